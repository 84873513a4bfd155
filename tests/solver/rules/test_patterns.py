from datetime import date, timedelta

import pytest

from solver import Absence
from solver.rules import DaysOffTogether, FreeSundays, Rotation, Weekends, WholeWeekends, Window
from tests.solver.rules.placings import verdicts
from tests.solver.wards import MONDAY, broken

SATURDAY, SUNDAY = MONDAY + timedelta(days=5), MONDAY + timedelta(days=6)


def test_rotation_goes_forwards_within_this_team():
    for text in ("EE", "ELN", "L.E"):
        assert verdicts(Rotation(), text) == {False}
    assert verdicts(Rotation(), "LE", elsewhere=False) == {True}
    assert broken(Rotation(), "L.", others=[(1, "E")]) == []
    assert broken(Rotation(), ".", before="LE", after="LE") == []


def test_rotation_goes_by_the_clock_when_it_changes():
    assert broken(Rotation(), "EE", start=date(2026, 3, 28), timezone="Europe/Amsterdam") == []


def test_weekends_are_whole():
    rule = WholeWeekends()
    assert verdicts(rule, ".....EE") == verdicts(rule, "....N...E") == {False}
    assert len(broken(rule, ".....E.")) == len(broken(rule, "......E")) == 1
    assert broken(rule, ".....E.", absences=(Absence(day=6),)) == []


def test_half_a_weekend_across_an_edge_counts_once_the_other_half_is_known():
    rule = WholeWeekends()
    assert broken(rule, "E", start=SATURDAY) == broken(rule, "E", start=SUNDAY) == []
    assert broken(rule, "E", start=SATURDAY, after=".")
    assert broken(rule, ".", start=SUNDAY, before="E")


def test_every_other_weekend_is_free():
    rule = Weekends(most=1, window=Window("week", 2))
    for gap, is_broken in ((6, True), (13, False)):
        history, future = "E" + "." * gap, "." * gap + "E"
        assert bool(broken(rule, "E", start=SATURDAY, before=history)) == is_broken
        assert bool(broken(rule, "E", start=SATURDAY, after=future)) == is_broken
        assert (
            bool(broken(rule, history + ".", start=SATURDAY, others=[(gap + 1, "E")])) == is_broken
        )


@pytest.mark.parametrize(
    ("text", "is_broken"),
    [("EE..EEE", False), ("EE.E.EE", True), ("EEEEE", False), ("EEEEEE", True)],
)
def test_two_days_off_fall_together_in_a_week(text, is_broken):
    assert verdicts(DaysOffTogether(), text) == {is_broken}


def test_a_sunday_and_monday_off_are_in_different_weeks():
    assert len(broken(DaysOffTogether(), "EEEEEE..EEEEEE")) == 2


@pytest.mark.parametrize(("weeks", "is_broken"), [(3, False), (2, True)])
def test_free_sundays_hold_to_the_sunday(weeks, is_broken):
    rule = FreeSundays(least=1, weeks=weeks)
    for row, beside in [
        ("E......E", {}),
        ("E", {"before": "E......"}),
        ("E", {"after": "......E"}),
        ("E.......", {"others": [(7, "E")]}),
    ]:
        assert bool(broken(rule, row, start=SUNDAY, **beside)) == is_broken


def test_a_night_from_saturday_takes_the_sunday():
    rule = FreeSundays(least=1, weeks=1)
    assert broken(rule, "L", start=SATURDAY) == broken(rule, ".", start=SUNDAY, before="N") == []
    assert broken(rule, "N", start=SATURDAY)
