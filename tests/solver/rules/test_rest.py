import pytest

from solver.rules import Night, Rest, Shortening, Spread, WeeklyRest
from tests.solver.rules.placings import verdicts
from tests.solver.wards import broken, figures

H = 60
ONCE = Rest(minutes=11 * H, shortened=Shortening(minutes=8 * H, times=1, days=7))


def test_a_shortened_rest_has_its_own_floor():
    assert verdicts(ONCE, "LE") == {False}
    floor = Rest(minutes=11 * H, shortened=Shortening(minutes=8 * H + 1, times=1, days=7))
    assert verdicts(floor, "LE") == {True}


def test_a_shortened_rest_is_counted_over_its_days():
    assert verdicts(ONCE, "LE.....LE") == {False}
    assert verdicts(ONCE, "LE....LE") == {True}
    assert figures(broken(ONCE, "LE....LE")) == [(2, 1)]
    assert broken(ONCE, ".", before="LELE") == []


def test_a_shortened_rest_must_be_made_up():
    def rule(made_up):
        return Rest(minutes=11 * H, shortened=Shortening(minutes=8 * H, made_up=made_up, days=2))

    assert verdicts(rule(16 * H), "LLE") == {False}
    assert verdicts(rule(16 * H + 1), "LLE") == {True}


def test_rest_after_a_night_leaves_other_shifts_alone():
    assert verdicts(Rest(minutes=8 * H, after=Night()), "NL") == {False}
    assert verdicts(Rest(minutes=8 * H + 1, after=Night()), "NL") == {True}
    assert verdicts(Rest(minutes=14 * H, after=Night()), "LE") == {False}


def test_weekly_rest_holds_to_the_minute():
    assert verdicts(WeeklyRest(minutes=40 * H), "EEEEE.EE") == {False}
    assert verdicts(WeeklyRest(minutes=40 * H + 1), "EEEEE.EE") == {True}


def test_unknown_days_count_as_weekly_rest_as_far_as_the_week_goes():
    assert verdicts(WeeklyRest(minutes=40 * H), "EEEEEE") == {False}
    assert verdicts(WeeklyRest(minutes=40 * H + 1), "EEEEEE") == {True}
    assert broken(WeeklyRest(minutes=36 * H), "..E", before="E" * 9) == []


@pytest.mark.parametrize(
    ("minutes", "part", "is_broken"),
    [(80 * H, 40 * H, False), (80 * H + 1, 40 * H, True), (80 * H, 40 * H + 1, True)],
)
def test_weekly_rest_may_be_spread(minutes, part, is_broken):
    rule = WeeklyRest(minutes=36 * H, otherwise=Spread(minutes=minutes, days=14, part=part))
    assert verdicts(rule, "EEEEEEEE.EEEE") == {is_broken}
