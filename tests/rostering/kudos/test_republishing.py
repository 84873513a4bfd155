from datetime import timedelta
from decimal import Decimal

from django.db.models import Sum

from rostering.drafts.actions import set_cell
from rostering.kudos.actions import pay
from rostering.kudos.ledger import balance
from rostering.kudos.tasks import settle_kudos
from rostering.models import Assignment, Entry, HoursEntry
from rostering.policy.models import Policy
from rostering.publishing.actions import reopen
from tests.cast import signed_in
from tests.ward import MONDAY


def with_thursday(ward, draft, code):
    set_cell(draft=draft, member_id=ward.employee.pk, day=3, code=code, by=ward.planner.user)
    return draft


def published_with_a_move(ward, **options):
    """50 × 7 ÷ 6 and 50, levelled: Emma has 53.84."""
    return ward.publish(with_thursday(ward, ward.draft(ward.proposed(**options)), "L")).period


def next_draft(ward, period):
    return reopen(period=period, by=ward.planner.user)


def test_the_same_roster_again_pays_and_writes_nothing(ward):
    period = published_with_a_move(ward)
    before = balance(ward.employee), Entry.objects.count(), Assignment.objects.count()
    hours = HoursEntry.objects.aggregate(Sum("minutes"))
    Policy.objects.create(team=ward.team, recalculation="difference")
    assert ward.publish(next_draft(ward, period)).number == 2
    assert before[0] > 53
    assert (balance(ward.employee), Entry.objects.count(), Assignment.objects.count()) == before
    assert HoursEntry.objects.aggregate(Sum("minutes")) == hours
    assert "1 of your shifts was moved" in signed_in(ward.employee).get(ward.url("home")).text


def test_undoing_a_move_takes_back_what_it_paid_once(ward):
    period = published_with_a_move(ward)
    paid = balance(ward.employee) - 50
    version = ward.publish(with_thursday(ward, next_draft(ward, period), "E"))
    settle_kudos(version.pk)
    assert (balance(ward.employee), balance(ward.colleague)) == (50, 50)
    assert {each.shift.code for each in Assignment.objects.current()} == {"E"}
    client = signed_in(ward.employee)
    assert f"a difference of −{paid}." in client.get(ward.url("kudos")).text
    assert "exactly what you proposed" in client.get(ward.url("own-roster", period)).text


def test_what_was_settled_in_between_stands(ward):
    period = published_with_a_move(ward)
    paid = balance(ward.employee) - 50
    published_with_a_move(ward, starts_on=MONDAY + timedelta(weeks=1))
    held = balance(ward.employee)
    ward.publish(with_thursday(ward, next_draft(ward, period), "E"))
    assert (balance(ward.employee), balance(ward.colleague)) == (held - paid, 100 - held + paid)


def test_taking_back_leaves_no_balance_below_nothing(ward):
    period = published_with_a_move(ward)
    pay(member=ward.employee, amount=1 - balance(ward.employee), reason="Why", key="a")
    ward.publish(with_thursday(ward, next_draft(ward, period), "E"))
    assert (balance(ward.employee), balance(ward.colleague)) == (0, Decimal(100))


def test_the_published_roster_holds_while_the_next_is_made_and_can_be_kept(ward):
    period = published_with_a_move(ward)
    planner, employee = signed_in(ward.planner), signed_in(ward.employee)
    page = planner.post(ward.url("period-revise", period), follow=True)
    assert "The team still sees the published roster" in page.text
    assert "A new version is being made" in planner.get(ward.url("home")).text
    assert "Your roster is out" in employee.get(ward.url("home")).text
    assert "Early became Late" in employee.get(ward.url("roster"), follow=True).text
    planner.post(ward.url("period-keep", period))
    period.refresh_from_db()
    assert (period.stage, period.is_reopened, period.versions.count()) == ("published", False, 1)
