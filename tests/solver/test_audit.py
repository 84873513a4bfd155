from datetime import date, timedelta
from zoneinfo import ZoneInfo

import pytest

from solver.audit import audit
from solver.formats import InputError
from solver.formats.hours import parse_hours
from solver.packs import find_pack, parse_pack

MONDAY = date(2027, 4, 5)
NIGHT, LONG_NIGHT = "23:00-07:00", "20:00-07:00"


def on(days, times):
    days = [days] if isinstance(days, int) else days
    return [f"Ada,{MONDAY + timedelta(days=day)},{times.replace('-', ',')}" for day in days]


def weeks(count, weekdays, times):
    return on([7 * week + day for week in range(count) for day in weekdays], times)


def verdict(pack, rows, **options):
    text = "\n".join(["employee,date,start,end", *rows])
    hours = parse_hours(text.encode(), ZoneInfo("UTC"))
    return audit(hours, find_pack(pack) if isinstance(pack, str) else pack, **options).people[0]


def broken(pack, rows, **options):
    return {each.rule for each in verdict(pack, rows, **options).violations}


LATE = on(0, "14:00-22:00")
LIMITS = [
    ("eu", "daily-rest", LATE + on(1, "09:00-17:00"), LATE + on(1, "08:59-17:00")),
    ("eu", "shift-length", on(0, "07:00-20:00"), on(0, "07:00-20:01")),
    ("eu", "weekly-rest", on(range(11), "09:00-15:00"), on(range(14), "09:00-15:00")),
    ("eu", "average-hours", weeks(17, range(6), "09:00-17:00"), weeks(17, range(6), "09:00-17:01")),
    ("eu", "night-workers-hours", weeks(17, range(6), NIGHT), weeks(17, range(6), "23:00-07:01")),
    ("uk", "daily-rest", LATE + on(1, "09:00-17:00"), LATE + on(1, "08:59-17:00")),
    ("uk", "weekly-rest", on(range(12), "09:00-15:00"), on(range(13), "09:00-15:00")),
    ("uk", "average-hours", weeks(17, range(4), "08:00-20:00"), weeks(14, range(5), "08:00-20:00")),
    (
        "de",
        "shift-length",
        on(0, "07:00-12:00") + on(0, "13:00-18:00"),
        on(0, "07:00-12:00") + on(0, "13:00-18:01"),
    ),
    ("de", "daily-rest", LATE + on(1, "08:00-16:00"), LATE + on(1, "07:59-16:00")),
    ("de", "average-hours", weeks(24, range(6), "09:00-17:00"), weeks(24, range(5), "07:00-17:00")),
    ("de", "night-workers-hours", weeks(4, range(6), NIGHT), weeks(4, range(5), "21:00-07:00")),
    ("de", "free-sundays", weeks(37, [6], "09:00-17:00"), weeks(38, [6], "09:00-17:00")),
    ("nl", "daily-rest", LATE + on(1, "06:00-14:00"), LATE + on(1, "05:59-14:00")),
    ("nl", "weekly-rest", on(range(11), "09:00-15:00"), on(range(12), "09:00-15:00")),
    ("nl", "hours-in-a-week", on(range(6), "08:00-18:00"), on(range(6), "08:00-18:01")),
    (
        "nl",
        "hours-in-4-weeks",
        weeks(4, range(5), "07:00-18:00"),
        weeks(4, range(5), "07:00-18:01"),
    ),
    ("nl", "average-hours", weeks(16, range(4), "07:00-19:00"), weeks(16, range(5), "07:00-17:00")),
    ("nl", "night-length", on(0, "19:00-07:00"), on(0, "19:00-07:01")),
    (
        "nl",
        "long-nights-in-14-days",
        on(range(0, 10, 2), LONG_NIGHT),
        on(range(0, 12, 2), LONG_NIGHT),
    ),
    ("nl", "long-nights-in-a-year", weeks(22, [0], LONG_NIGHT), weeks(23, [0], LONG_NIGHT)),
    (
        "nl",
        "rest-after-long-night",
        on(0, LONG_NIGHT) + on(1, "19:00-23:00"),
        on(0, LONG_NIGHT) + on(1, "18:59-23:00"),
    ),
    (
        "nl",
        "rest-after-night",
        on([0, 3], NIGHT) + on([1, 4], "21:00-23:00"),
        on([0, 3], NIGHT) + on([1, 4], "20:00-23:00"),
    ),
    (
        "nl",
        "rest-after-nights",
        on(range(3), NIGHT) + on(5, "05:00-13:00"),
        on(range(3), NIGHT) + on(4, "14:00-22:00"),
    ),
    ("nl", "night-series", on(range(7), NIGHT), on(range(8), NIGHT)),
    ("nl", "nights-in-16-weeks", weeks(12, range(3), NIGHT), weeks(13, range(3), NIGHT)),
    (
        "nl",
        "night-workers-hours",
        weeks(16, range(4), "08:00-16:00") + weeks(16, [4], NIGHT),
        weeks(16, range(4), "08:00-16:01") + weeks(16, [4], NIGHT),
    ),
    ("nl", "free-sundays", weeks(39, [6], "09:00-17:00"), weeks(40, [6], "09:00-17:00")),
]


@pytest.mark.parametrize(
    ("pack", "rule", "inside", "outside"), LIMITS, ids=[f"{each[0]}-{each[1]}" for each in LIMITS]
)
def test_either_side_of_a_limit(pack, rule, inside, outside):
    assert broken(pack, inside) == set()
    assert rule in broken(pack, outside)


def test_rows_within_13_hours_are_one_shift():
    assert verdict("eu", on(0, "07:00-11:00") + on(0, "16:00-20:00")).shifts == 1
    assert broken("eu", on(0, "07:00-11:00") + on(0, "16:00-20:01")) == {"daily-rest"}
    assert broken("eu", on(0, "06:00-14:00") + LATE) == {"daily-rest"}


def test_a_part_joins_the_nearer_neighbour():
    rows = on(0, "20:00-22:00") + on(1, "06:00-09:00") + on(1, "09:00-14:00")
    assert broken("nl", rows) == set()


def test_a_repeated_row_is_an_overlap_whose_hours_count_once():
    week = on(range(5), "07:00-19:00")
    (finding,) = verdict("nl", [*week, week[0]]).violations
    assert (finding.rule, finding.lines) == ("overlap", (2, 7))
    assert "07:00–19:00 on Mon 5 Apr 2027" in finding.message


def test_an_opt_out_lifts_only_what_the_pack_allows():
    rows = weeks(17, range(5), "07:00-19:00") + on(5, "01:00-02:00")
    assert broken("uk", rows, opted_out=["ada"]) == {"daily-rest"}
    with pytest.raises(InputError, match="Did you mean 'Ada'"):
        verdict("uk", rows, opted_out=["Adda"])
    with pytest.raises(InputError, match="Nobody can opt out"):
        verdict("de", rows, opted_out=["Ada"])


def test_what_is_unchecked_and_from_when():
    person = verdict("nl", weeks(5, [2], "09:00-17:00"))
    since = {each.rule: each.checked_from for each in person.unchecked}
    assert since["hours-in-a-week"] == MONDAY + timedelta(weeks=1)
    assert since["hours-in-4-weeks"] == MONDAY + timedelta(weeks=4)
    assert since["average-hours"] == MONDAY + timedelta(weeks=16)
    assert "average-hours" not in {each.rule for each in person.unchecked if each.is_reached}
    assert "shift-length" not in since


def test_a_rule_about_periods_is_not_judged_and_a_should_is_no_violation():
    rules = b"""rules = [
        {id = "period", kind = "total", of = "duties", most = 1},
        {id = "short", kind = "length", most = "7 h", weight = 1},
    ]"""
    person = verdict(parse_pack(rules, key="own"), on(range(2), "09:00-17:00"))
    assert (len(person.violations), len(person.shoulds)) == (0, 2)
    assert [each.rule for each in person.unchecked] == ["period"]


def test_sleeping_between_the_parts_of_a_shift_makes_no_night():
    def evenings_and_mornings(morning):
        return on(range(3), "21:00-23:00") + on(range(1, 4), morning) + on(4, "09:00-17:00")

    assert "rest-after-nights" not in broken("nl", evenings_and_mornings("06:00-08:00"))
    assert "rest-after-nights" in broken("nl", evenings_and_mornings("04:00-08:00"))
