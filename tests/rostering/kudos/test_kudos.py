from datetime import timedelta
from decimal import Decimal

import pytest
from django.db.models import QuerySet
from django.utils import timezone

from rostering.drafts.actions import set_cell
from rostering.frozen import FrozenError
from rostering.kudos.ledger import balance
from rostering.kudos.tasks import settle_kudos
from rostering.models import Entry, MovedShift, Version
from rostering.publishing.actions import publish
from rostering.tasks import tick
from solver.rules import Run
from tests.cast import hire, signed_in
from tests.ward import MONDAY


def one_move(ward, **options):
    """Emma, who has the fewer kudos, goes from Thursday's early to its late."""
    ward.demand("E", 2, 2, 2, 1, 0, 0, 0)
    ward.demand("L", 0, 0, 0, 1, 0, 0, 0)
    ward.colleague.kudos_entries.get_or_create(kind="opening", amount=55)
    ward.employee.kudos_entries.get_or_create(kind="opening", amount=45)
    return ward.optimise(ward.proposed(**options))


def test_kudos_follow_the_thesis_and_keep_their_mean(ward):
    ward.publish(one_move(ward))
    # 45 × 7 ÷ 6 = 52.5 and 55, scaled from 107.5 to 100.
    assert (balance(ward.employee), balance(ward.colleague)) == (Decimal("48.84"), Decimal("51.16"))


def test_a_period_settles_once(ward):
    version = ward.publish(one_move(ward))
    settle_kudos(version.pk)
    assert balance(ward.employee) == Decimal("48.84")
    assert MovedShift.objects.count() == 1


def test_the_clock_settles_what_the_queue_lost(ward):
    publish(review=ward.review(one_move(ward)), by=ward.manager.user)
    assert "being worked out" in signed_in(ward.employee).get(ward.url("roster"), follow=True).text
    QuerySet(Version).update(published_at=timezone.now() - timedelta(minutes=1))
    tick()
    assert balance(ward.employee) == Decimal("48.84")


def test_the_ledger_is_append_only(ward):
    ward.publish(one_move(ward))
    entry = Entry.objects.first()
    for change in (entry.save, entry.delete, Entry.objects.all().delete):
        with pytest.raises(FrozenError):
            change()


def test_whoever_proposed_nothing_is_frozen_and_a_newcomer_starts_at_the_mean(ward):
    newcomer = hire(ward.team, "Nel New", hours=0)
    version = ward.publish(one_move(ward))
    assert [entry.amount for entry in newcomer.kudos_entries.all()] == [50, 0]
    assert "made for you" in signed_in(newcomer).get(ward.url("own-roster", version.period)).text


def test_a_moved_shift_says_why_why_theirs_and_what_they_earned(ward):
    period = ward.publish(one_move(ward)).period
    client = signed_in(ward.employee)
    for url in (ward.url("own-roster", period), ward.url("roster-day", period, 3)):
        page = client.get(url).text
        assert "Early on Thu 10 Jan had too many: 2 proposed, 1 needed." in page
        assert "Late on Thu 10 Jan had too few: 0 proposed, 1 needed." in page
        assert "1 has more kudos than you" in page
        assert "You earned +7.50 kudos" in page
    assert (
        "exactly what you proposed"
        in signed_in(ward.colleague).get(ward.url("own-roster", period)).text
    )


def test_moves_by_hand_carry_the_planners_note_and_share_the_kudos_to_the_cent(ward):
    draft = ward.draft(ward.proposed())
    for day, code in ((0, ""), (3, "L"), (6, "N")):
        set_cell(
            draft=draft,
            member_id=ward.employee.pk,
            day=day,
            code=code,
            note="<b>Course</b>",
            by=ward.planner.user,
        )
    version = ward.publish(draft)
    page = signed_in(ward.employee).get(ward.url("own-roster", version.period)).text
    assert "The planner made this change by hand." in page
    assert "&lt;b&gt;Course&lt;/b&gt;" in page
    assert sum(move.earned for move in MovedShift.objects.all()) == Decimal("37.50")


def test_the_history_gives_the_sum_behind_each_entry(ward):
    ward.publish(one_move(ward))
    ward.publish(one_move(ward, starts_on=MONDAY + timedelta(days=7)))
    response = signed_in(ward.employee).get(ward.url("kudos"))
    assert "6 of your 7 days were kept, so your 45.00 was multiplied by 7/6: +7.50" in response.text
    assert "back to 50: −3.66" in response.text
    assert len(response.context["chart"].strokes[-1].points) == 3


def test_a_move_that_a_new_rule_forced_names_that_rule(ward):
    period = ward.proposed(colleague=None)
    ward.rule(Run(id="work-run", of="work", most=3))
    ward.publish(ward.optimise(period))
    page = signed_in(ward.employee).get(ward.url("own-roster", period)).text
    assert "The rule: At most 3 working days in a row." in page
