from datetime import timedelta
from decimal import Decimal

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from accounts.access import Refused
from accounts.models import Absence
from preferences.models import Profile
from rostering.adjusting.actions import take_move, undo_move
from rostering.adjusting.offers import edit_from
from rostering.drafts.actions import set_cell
from rostering.kudos.actions import pay
from rostering.kudos.stories import stories_of
from rostering.kudos.sums import sum_behind
from rostering.models import Entry, VolunteeredMove
from rostering.periods.actions import close_adjusting, open_adjusting
from rostering.problems.build import build_problem
from rostering.publishing.legality import fingerprint
from solver.preferences import DAYS, from_likes
from solver.rules import Run
from tests.accounts.test_races import successes
from tests.cast import hire, signed_in
from tests.ward import MONDAY, notices, text_of


def take(period, member, text, **options):
    return take_move(period=period, edit=edit_from(text), by=member.user, **options)


def adjusted(period, member):
    return text_of(build_problem(period).adjusted()[str(member.pk)])


def likes(member, **days):
    profile, _ = Profile.objects.get_or_create(member=member)
    profile.set_preferences(from_likes({"day": dict.fromkeys(DAYS, 0) | days}))
    profile.save()


def close(ward, period):
    close_adjusting(period=period, by=ward.planner.user)
    period.refresh_from_db()


def earned(member):
    entry = member.kudos_entries.get(kind=Entry.Kind.PERIOD)
    return Decimal(entry.basis["earned"]), sum_behind(entry)


def test_a_tap_takes_the_best_move_once_and_a_colleague_sees_it_without_a_name(ward, period):
    likes(ward.employee, sat=1, tue=-1)
    emma, cas = signed_in(ward.employee), signed_in(ward.colleague)
    assert "3 places are still open" in emma.get(ward.url("home")).text
    best = emma.get(ward.url("adjust", period)).context["offers"][0]
    assert (best.text, best.suits_better) == ("1=,5=E", True)
    sunday = emma.get(ward.url("adjust", period), {"day": 6}).context["offers"]
    assert {each.fills[0] for each in sunday} == {"6/E"}
    poll = ward.url("adjust-cover", period)
    seen = {"seen": cas.get(poll).context["cover"].stamp, "fills": ["4/E", "5/E"]}
    with CaptureQueriesContext(connection) as queries:
        assert cas.get(poll, seen).status_code == 204
    assert len(queries) < 8

    for _tap in range(2):
        emma.post(ward.url("adjust-take", period), {"move": best.text, "kudos": best.kudos})
    assert VolunteeredMove.objects.get().kudos == best.kudos
    assert text_of(ward.employee.proposals.get().shifts) == "EEEE..."
    assert adjusted(period, ward.employee) == "E.EE.E."
    news = cas.get(poll, seen)
    assert "2 places open" in news.text
    assert news.context["filled"] == [1]
    assert ward.employee.name not in news.text + cas.get(ward.url("adjust", period)).text
    late = cas.post(ward.url("adjust-take", period), {"move": "0=,5=E", "kudos": "0"})
    assert "just ahead of you: Early on Sat 12 Jan" in notices(late)
    assert "filled: 1 of 3" in signed_in(ward.planner).get(ward.url("home")).text


def test_only_moves_on_offer_can_be_taken(ward, period):
    take(period, ward.colleague, "0=,4=E")
    ward.rule(Run(id="run", of="work", most=4))
    for text, reason in {
        "0=,5=E": "cannot spare anyone",
        "1=,5=L": "has enough people",
        "1=,2=,5=E,6=E": "no longer on offer",  # two moves in one, for more kudos
        "5=E,6=E": "would break a rule",
        "1=": "no longer on offer",
        "1=,99=E": "no longer on offer",
    }.items():
        with pytest.raises(Refused, match=reason):
            take(period, ward.employee, text)
    with pytest.raises(Refused, match="fewer kudos"):
        take(period, ward.employee, "1=,5=E", shown=Decimal(99))
    with pytest.raises(Refused, match="did not submit"):
        take(period, hire(ward.team, "Noor"), "5=E")
    client = signed_in(ward.employee)
    assert client.post(ward.url("adjust-take", period), {"move": "x"}).status_code == 400
    close(ward, period)
    with pytest.raises(Refused, match="not open"):
        take(period, ward.employee, "1=,5=E")
    assert adjusted(period, ward.employee) == "EEEE..."
    secret = ward.period(starts_on=MONDAY + timedelta(weeks=1))
    secret.adjust_closes_at = secret.proposals_close_at + timedelta(days=1)
    secret.save()
    for page in ("adjust", "adjust-cover"):
        assert "heat" not in client.get(ward.url(page, secret)).text


def test_moves_are_undone_latest_first_and_leave_nothing_behind(ward, period):
    first, second = (take(period, ward.employee, each) for each in ("0=,4=E", "1=,5=E"))
    with pytest.raises(Refused, match="later move first"):
        undo_move(period=period, move_id=first.pk, by=ward.employee.user)
    undo_move(period=period, move_id=first.pk, by=ward.colleague.user)  # not theirs
    for _tap in range(2):
        signed_in(ward.employee).post(ward.url("adjust-undo", period), {"move": second.pk})
    assert adjusted(period, ward.employee) == ".EEEE.."
    assert take(period, ward.employee, "1=,5=E").kudos == second.kudos
    friday = MONDAY + timedelta(days=4)
    Absence.objects.create(
        member=ward.employee, first_day=friday, last_day=friday, status="approved"
    )
    assert adjusted(period, ward.employee) == "E.EE.E."
    assert "has lapsed" in signed_in(ward.employee).get(ward.url("adjust", period)).text


@pytest.mark.parametrize("method", ["best", "swaps"])
def test_a_run_keeps_volunteered_days_and_settlement_pays_what_was_shown(ward, period, method):
    moves = [take(period, ward.employee, each) for each in ("0=,6=E", "3=,4=E")]
    assert [str(each.kudos) for each in moves] == ["20.00", "46.67"]  # 50 × 7/5, then 50 × 7/3
    close(ward, period)
    draft = ward.optimise(period, method=method, keep=0.4)
    # Her four changed days are all that may be changed, so the last gap falls to her colleague.
    assert text_of(draft.cells[str(ward.employee.pk)]) == ".EE.E.E"
    assert (draft.figures["short"], draft.figures["broken"]) == (0, 0)
    stories = stories_of(ward.publish(draft), ward.employee)
    assert [(each.move.days, each.earned) for each in stories] == [
        ((0, 6), moves[0].kudos),
        ((3, 4), moves[1].kudos),
    ]
    assert earned(ward.employee)[0] == Decimal("66.67")
    assert "includes the +66.67 promised" in earned(ward.employee)[1]
    assert "You chose this" in signed_in(ward.employee).get(ward.url("own-roster", period)).text


def test_a_promise_outlasts_new_kudos_and_preferences_but_not_the_move(ward, period):
    close(ward, period)
    open_adjusting(
        period=period, closes_at=period.deadline + timedelta(days=9), by=ward.planner.user
    )
    likes(ward.employee, mon=1, sun=-1)  # too late to raise the price
    assert take(period, ward.employee, "0=,6=E").kudos == 20
    take(period, ward.colleague, "1=,5=E")
    pay(member=ward.employee, amount=Decimal(10), reason="An open shift", key="open")
    close(ward, period)
    draft = ward.draft(period)
    for day, code in ((1, "E"), (5, "")):
        edit = {"member_id": ward.colleague.pk, "day": day, "code": code}
        standing = set_cell(draft=draft, **edit, by=ward.planner.user)
    assert "volunteered for" in standing.broken[0].message
    ward.publish(draft, override_reason="Agreed", seen=fingerprint(standing.broken))
    assert earned(ward.employee)[0] == 20
    assert "To pay exactly the +20.00" in earned(ward.employee)[1]
    assert earned(ward.colleague)[0] == 0


@pytest.mark.django_db(transaction=True)
def test_the_last_gap_has_one_taker_and_a_double_tap_counts_once(ward, period):
    told = []

    def volunteer(member):
        try:
            take(period, member, "6=E")
        except Refused as refusal:
            told.extend(refusal.messages)
            raise

    rivals = [ward.employee, ward.colleague]
    assert successes(volunteer, rivals) == 1
    assert "just ahead of you" in told[0]
    loser = next(each for each in rivals if not each.proposals.get().moves.exists())
    assert successes(lambda member: take(period, member, "0=,5=E"), [loser] * 2) == 2
    assert VolunteeredMove.objects.count() == 2


def test_a_move_is_not_undone_into_a_broken_rule(ward, period):
    move = take(period, ward.employee, "0=,5=E")
    ward.rule(Run(id="short-runs", of="work", most=3), ward.employee)
    with pytest.raises(Refused, match="would now break a rule"):
        undo_move(period=period, move_id=move.pk, by=ward.employee.user)
    assert adjusted(period, ward.employee) == ".EEE.E."
