from datetime import datetime, time, timedelta

import pytest

from accounts.access import Refused
from accounts.models import Absence
from rostering.changes.actions import Alteration, Illegal, amend
from rostering.changes.difference import differences_of
from rostering.changes.live import Live
from rostering.changes.models import Cause
from rostering.kudos.ledger import balances
from rostering.models import Assignment, ShiftType
from rostering.publishing.actions import reopen
from solver.rules import Presence, Total
from tests.ward import MONDAY, text_of


@pytest.fixture
def period(ward):
    return ward.published("EEEE...", "..L.EEE")


def alter(member, day, was, code):
    return Alteration(member_id=member.pk, date=MONDAY + timedelta(day), was=was, code=code)


def give(ward, day, code="E", cause=Cause.TRADE):
    """From the employee to the colleague."""
    both = [alter(ward.employee, day, code, ""), alter(ward.colleague, day, "", code)]
    return amend(alterations=both, cause=cause, made_by=ward.employee)


def test_a_change_makes_a_version_and_leaves_the_last_as_it_was(ward, period):
    (version,) = give(ward, 0)
    rows = [text_of(each.cells[str(ward.employee.pk)]) for each in period.versions.all()]
    assert rows == ["EEEE...", ".EEE..."]
    assert (version.number, version.change.cause) == (2, "trade")
    assert [(each.member, str(each)) for each in differences_of(version)] == [
        (ward.colleague, "Mon 7 Jan: Early instead of a day off"),
        (ward.employee, "Mon 7 Jan: a day off instead of Early"),
    ]
    hours = ward.employee.hours_entries.order_by("pk").values_list("minutes", flat=True)
    assert list(hours) == [0, -480]


def test_only_the_altered_shifts_are_written(ward, period):
    ShiftType.objects.filter(code="L").update(starts=time(13), ends=time(21))
    (version,) = give(ward, 0)
    assert Assignment.objects.filter(added_in=version).count() == 1


def test_what_has_changed_since_is_refused(ward, period):
    give(ward, 0)
    with pytest.raises(Refused, match="changed in the meantime"):
        give(ward, 0)


def test_a_broken_rule_is_refused_without_telling_a_colleagues_business(ward, period):
    Absence.objects.create(
        member=ward.colleague, first_day=MONDAY, last_day=MONDAY, status="approved"
    )
    with pytest.raises(Illegal) as refusal:
        give(ward, 0)
    assert "absence" in {each.rule for each in refusal.value.violations}
    assert "absence" not in refusal.value.message
    assert period.versions.count() == 1


def test_a_rule_that_was_broken_before_may_not_get_worse(ward, period):
    ward.rule(Total(id="few", of="duties", most=3), ward.colleague)
    amending, colleague = Live.of(period).amending, str(ward.colleague.pk)
    assert not amending.broken_by({(colleague, 2): "", (colleague, 0): "E"})
    assert [each.rule for each in amending.broken_by({(colleague, 0): "E"})] == ["few"]


def test_rules_about_the_team_count(ward, period):
    ward.employee.skills.create(team=ward.team, code="icu", name="ICU")
    ward.rule(Presence(id="icu", skill="icu"))
    with pytest.raises(Illegal) as refusal:
        give(ward, 0)
    assert [(each.rule, each.days) for each in refusal.value.violations] == [("icu", (0,))]


def test_the_effect_on_cover(ward, period):
    amending, who = Live.of(period).amending, str(ward.colleague.pk)
    assert amending.added_shortage({(who, 2): ""}) == 0
    assert amending.added_shortage({(who, 4): "L", (who, 5): ""}) == 2


def test_a_shift_that_has_begun_never_changes(ward, period, monkeypatch):
    now = datetime.combine(MONDAY, time(6), ward.team.zone)
    monkeypatch.setattr("django.utils.timezone.now", lambda: now)
    with pytest.raises(Refused, match="has begun"):
        give(ward, 0, cause=Cause.REPAIR)
    assert give(ward, 1)


def test_while_a_roster_is_revised_only_what_cannot_wait_goes_through(ward, period):
    reopen(period=period, by=ward.planner.user)
    with pytest.raises(Refused, match="revising"):
        give(ward, 0)
    assert give(ward, 0, cause=Cause.REPAIR)


def test_republishing_pays_nothing_for_a_trade(ward, period):
    staff = [ward.employee, ward.colleague]
    own = [alter(ward.employee, 0, "E", "L"), alter(ward.employee, 1, "E", "")]
    amend(alterations=own, cause=Cause.TRADE, made_by=ward.employee)
    before = balances(staff)
    version = ward.publish(reopen(period=period, by=ward.planner.user))
    assert text_of(version.cells[str(ward.employee.pk)]) == "L.EE..."
    assert balances(staff) == before
    assert not version.settlement.moves.exists()
