from datetime import date, time

import pytest

from solver import Calendar
from solver.rules import Either, Length, Night, NightSeries, RestAfterNights, Total, Window
from tests.solver.rules.placings import verdicts
from tests.solver.wards import MONDAY, broken, duty, figures

H = 60
NIGHT = Night()


@pytest.mark.parametrize(
    ("inside", "outside"),
    [
        (Night(minutes=7 * H), Night(minutes=7 * H + 1)),
        (Night(starts=time(0), minutes=6 * H), Night(starts=time(0), minutes=6 * H + 1)),
        (Night(ends_after=time(6, 59)), Night(ends_after=time(7))),
        (Night(longer_than=8 * H - 1), Night(longer_than=8 * H)),
        (Night(up_to=8 * H), Night(up_to=8 * H - 1)),
    ],
)
def test_a_night_is_defined_to_the_minute(inside, outside):
    calendar = Calendar(MONDAY, 1)
    assert inside.holds(duty(calendar, 0, "N"), calendar)
    assert not outside.holds(duty(calendar, 0, "N"), calendar)
    assert not inside.holds(duty(calendar, 0, "L"), calendar)


@pytest.mark.parametrize(("eve", "hours"), [(date(2026, 3, 28), 7), (date(2026, 10, 24), 9)])
def test_a_night_across_a_clock_change_has_its_true_length(eve, hours):
    place = {"start": eve, "timezone": "Europe/Amsterdam"}
    assert broken(Length(most=hours * H), "N", **place) == []
    assert len(broken(Length(most=hours * H - 1), "N", **place)) == 1


def test_a_length_concerns_only_its_own_duties():
    rule = Length(most=8 * H - 1, night=NIGHT)
    assert [each.days for each in broken(rule, "ELN")] == [(2,)]
    assert broken(rule, "..", before="N", after="N", others=[(0, "N")]) == []


def test_a_series_with_a_night_holds_to_the_shift():
    rule = NightSeries(night=NIGHT, most=3)
    assert verdicts(rule, "ELN") == verdicts(rule, "EELL") == {False}
    assert verdicts(rule, "EELN") == {True}
    assert broken(rule, "..E", before="NNNN") == []


def test_a_long_rest_ends_a_series():
    assert verdicts(NightSeries(night=NIGHT, most=3, apart=40 * H), "NN.NN") == {False}
    assert verdicts(NightSeries(night=NIGHT, most=3, apart=40 * H + 1), "NN.NN") == {True}


def test_rest_after_nights_holds_to_the_minute_and_the_night():
    inside, outside = (RestAfterNights(night=NIGHT, nights=3, minutes=48 * H + n) for n in (0, 1))
    assert verdicts(inside, "NNN..E") == verdicts(outside, "NN..E") == {False}
    assert verdicts(outside, "NNN..E") == {True}
    assert figures(broken(inside, "NNN.N")) == [(40 * H, 48 * H)]
    assert broken(inside, "NNNNN") == []


def test_a_total_can_count_nights_or_weekdays_alone():
    nights = Total(of="duties", night=NIGHT, most=1, window=Window("week"))
    assert (verdicts(nights, "NLN"), verdicts(nights, "NLL")) == ({True}, {False})
    wednesdays = Total(of="duties", weekdays=(2,), most=0)
    assert broken(wednesdays, "EN.EEEE") == broken(wednesdays, "...", others=[(2, "E")]) == []
    assert [each.days for each in broken(wednesdays, "EEE")] == [(2,)]


@pytest.mark.parametrize(
    ("nights", "minutes", "is_broken"),
    [(1, 24 * H - 1, True), (2, 24 * H - 1, False), (1, 24 * H, False)],
)
def test_either_total_will_do(nights, minutes, is_broken):
    rule = Either(
        one=Total(of="duties", night=NIGHT, most=nights, window=Window("week")),
        other=Total(of="minutes", most=minutes, window=Window("week")),
    )
    assert verdicts(rule, "ENN") == {is_broken}
    assert broken(rule, ".", after="ENN") == []
