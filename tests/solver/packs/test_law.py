"""Each rule of each pack at the law's figure, and one minute or one shift beyond it."""

import pytest

from solver import Calendar, Duty, Names
from solver.packs import find_pack
from solver.rules.timeline import Timeline
from tests.solver.wards import MONDAY

H, DAY = 60, 24 * 60


def shift(day, hour, hours, *, longer=0, earlier=0):
    start = day * DAY + round(hour * H) - earlier
    return start, start + round(hours * H) + longer


def rest_of(hours, after=None):
    after = after or shift(0, 10, 8)
    return lambda over: [after, (start := after[1] + hours * H - over, start + 4 * H)]


def length_of(hours, hour=7):
    return lambda over: [shift(0, hour, hours, longer=over)]


def weeks_of(weeks, hours, nights=0):
    """Six equal shifts a week, of which the first `nights` are at night."""
    days = [7 * week + day for week in range(weeks) for day in range(6)]
    return lambda over: [
        shift(day, 0 if n < nights else 9, hours / 6, longer=over * (n == 0))
        for n, day in enumerate(days)
    ]


def night_worker_from(nights, weeks, hours):
    return lambda over: weeks_of(weeks, hours, nights - 1 + over)(1)


def nights_on(days, hours=8):
    """The last of the days is the one too many."""
    return lambda over: [shift(day, 21, hours) for day in list(days)[: len(days) - 1 + over]]


def sundays(free):
    return lambda over: [shift(7 * week + 6, 9, 8) for week in range(52 - free + over)]


def work_with_rests(*rests):
    """Short shifts every 12 h for a fortnight, but for rests of (from hour, hours). The last rest
    is the one that falls short."""

    def case(over):
        spans = [(at * H, (at + hours) * H) for at, hours in rests]
        spans[-1] = spans[-1][0], spans[-1][1] - over
        edges = [0, *(minute for span in spans for minute in span), 14 * DAY]
        stretches = zip(edges[::2], edges[1::2], strict=True)
        starts = {s for a, b in stretches if b > a for s in (*range(a, b - H, 12 * H), b - H)}
        return [(start, start + H) for start in sorted(starts)]

    return case


def twice_shortened(before):
    def case(over):
        end = before[1]
        pair = [before, (end + 8 * H, end + 12 * H)]
        return pair + [(a + (7 - over) * DAY, b + (7 - over) * DAY) for a, b in pair]

    return case


def never_made_up(over):
    """Rests of 10 h and of 11 h for four weeks, after or without one of 12 h."""
    return [
        shift(day, 7, 14 if day == 27 else 13) if day else shift(0, 7, 12, longer=over)
        for day in range(29)
    ]


COMMON = [
    ("daily-rest", rest_of(11)),
    ("shift-length", length_of(13)),
    ("average-hours", weeks_of(17, 48)),
    ("night-workers-hours", weeks_of(17, 48, nights=17)),
    ("night-workers-hours", night_worker_from(17, 17, 48)),
]
CASES = {
    "eu": [
        *COMMON,
        ("weekly-rest", work_with_rests((120, 35))),
        ("weekly-rest", work_with_rests((264, 59))),
    ],
    "uk": [
        *COMMON,
        ("weekly-rest", work_with_rests((120, 24))),
        ("weekly-rest", work_with_rests((264, 48))),
        ("weekly-rest", work_with_rests((200, 24), (280, 24))),
    ],
    "de": [
        ("daily-rest", rest_of(10)),
        ("daily-rest", never_made_up),
        ("shift-length", length_of(10)),
        ("weekly-rest", work_with_rests((120, 35))),
        ("weekly-rest", work_with_rests((264, 59))),
        ("average-hours", weeks_of(24, 48)),
        ("night-workers-hours", weeks_of(4, 48, nights=4)),
        ("night-workers-hours", night_worker_from(4, 4, 48)),
        ("free-sundays", sundays(15)),
    ],
    "nl": [
        ("daily-rest", rest_of(8)),
        ("daily-rest", twice_shortened(shift(0, 14, 8))),
        (
            "daily-rest",
            lambda over: [shift(0, 15, 8), shift(1, 7, 13), shift(2, 7, 8, earlier=over)],
        ),
        ("weekly-rest", work_with_rests((120, 36))),
        ("weekly-rest", work_with_rests((240, 72))),
        ("weekly-rest", work_with_rests((180, 41), (280, 32))),
        ("shift-length", length_of(12)),
        ("hours-in-a-week", weeks_of(1, 60)),
        ("hours-in-4-weeks", weeks_of(4, 55)),
        ("average-hours", weeks_of(16, 48)),
        ("night-length", length_of(12, hour=20)),
        ("long-nights-in-14-days", nights_on([0, 2, 4, 6, 8, 13], hours=11)),
        ("long-nights-in-14-days", lambda over: [shift(d, 21, 10, longer=over) for d in range(6)]),
        ("long-nights-in-a-year", nights_on(range(0, 23 * 16, 16), hours=11)),
        ("rest-after-long-night", rest_of(12, after=shift(0, 20, 11))),
        ("rest-after-night", rest_of(8, after=shift(0, 23, 8))),
        ("rest-after-night", twice_shortened(shift(0, 23, 8))),
        (
            "rest-after-night",
            lambda over: [shift(0, 23, 8), shift(1, 21, 10, earlier=over), shift(2, 15, 8)],
        ),
        (
            "rest-after-nights",
            lambda over: [shift(0, 23, 8), shift(1, 23, 8), *rest_of(46, shift(2, 23, 8))(over)],
        ),
        ("night-series", nights_on(range(8))),
        ("nights-in-16-weeks", nights_on(range(0, 37 * 3, 3))),
        ("night-workers-hours", weeks_of(16, 40, nights=16)),
        ("night-workers-hours", night_worker_from(16, 16, 40)),
        ("free-sundays", sundays(13)),
    ],
}


def timeline(spans):
    duties = [Duty(day=a // DAY, shift="S", start=a, end=b, paid=b - a) for a, b in spans]
    return Timeline(calendar=Calendar(MONDAY, duties[-1].day + 1), names=Names(), duties=duties)


@pytest.mark.parametrize(
    ("key", "rule_id", "case"), [(key, *case) for key, cases in CASES.items() for case in cases]
)
def test_a_rule_holds_at_the_laws_figure_and_no_further(key, rule_id, case):
    [rule] = (rule for rule in find_pack(key).rules if rule.id == rule_id)
    assert list(rule.violations(timeline(case(0)))) == []
    assert {each.source for each in rule.violations(timeline(case(1)))} == {rule.source}


@pytest.mark.parametrize("key", CASES)
def test_every_rule_has_a_case_and_an_article(key):
    rules = find_pack(key).rules
    assert {rule.id for rule in rules} == {rule_id for rule_id, _ in CASES[key]}
    assert all(rule.source for rule in rules)


@pytest.mark.parametrize(
    ("key", "until"), [("eu", 26 * H), ("uk", 26 * H), ("nl", 25 * H + 1), ("de", 25 * H + 1)]
)
def test_each_pack_has_its_own_night(key, until):
    late = timeline([(18 * H, until - 1), (18 * H, until)])
    night = find_pack(key).night
    assert [night.holds(duty, late.calendar) for duty in late.duties] == [False, True]
