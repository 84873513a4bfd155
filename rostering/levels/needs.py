"""A team's staffing levels: as they were typed, and for given dates."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import replace
from datetime import date

from accounts.models import Skill, Team
from rostering.demand.holidays import holidays_of
from rostering.demand.models import HOLIDAY
from rostering.demand.needs import dates_between
from rostering.levels.models import SLOTS, ShiftLimits
from rostering.levels.stretches import Stretch, joined, per_slot
from rostering.periods.models import Period
from rostering.policy.models import Policy
from solver.design.levels import Design, Level

Week = dict[tuple[int, Skill | None], list[Stretch]]
"""By weekday and skill."""


def week_of(team: Team) -> Week:
    week: Week = defaultdict(list)
    for level in team.staffing_levels.select_related("skill"):
        week[level.weekday, level.skill].append(level.stretch)
    return dict(week)


def levels_between(
    team: Team, first: date, last: date
) -> Iterator[tuple[date, Skill | None, list[Stretch]]]:
    """A holiday follows its weekday while it has no levels of its own."""
    week = week_of(team)
    skills = sorted({skill for _day, skill in week}, key=lambda skill: skill.pk if skill else 0)
    is_filled = any(weekday == HOLIDAY for weekday, _skill in week)
    holidays = holidays_of(team, first, last) if is_filled else {}
    for when in dates_between(first, last):
        for skill in skills:
            if stretches := week.get((HOLIDAY if when in holidays else when.weekday(), skill)):
                yield when, skill, stretches


def design_of(period: Period) -> Design:
    """A slot asks for the most that is wanted at any time in it."""
    design, calendar = ShiftLimits.of(period.team).design, period.calendar
    levels = (
        Level(
            day=calendar.day_of(when),
            start=start,
            end=end,
            skill=skill.code if skill else "",
            wanted=wanted,
        )
        for when, skill, stretches in levels_between(period.team, period.starts_on, period.ends_on)
        for start, end, wanted in joined(
            Stretch(at, at + design.slot, most)
            for at, most in per_slot(stretches, design.slot).items()
        )
    )
    return replace(design, levels=tuple(levels))


def designs_shifts_on(team: Team, when: date) -> bool:
    period = team.periods.filter(starts_on__lte=when, ends_on__gte=when).first()
    return not (period or Policy.of(team)).uses_shift_types


def peaks_between(team: Team, first: date, last: date) -> dict[date, Counter[Skill | None]]:
    """On the dates that go by levels, the most people at once in each skill, and in all."""
    ways = dict.fromkeys(dates_between(first, last), Policy.of(team).designs_shifts)
    for period in team.periods.filter(starts_on__lte=last, ends_on__gte=first):
        ways |= {when: period.designs_shifts for when in period.dates if when in ways}
    peaks = {when: Counter[Skill | None]() for when, by_levels in ways.items() if by_levels}
    in_all: dict[date, Counter[int]] = defaultdict(Counter)
    for when, skill, stretches in levels_between(team, first, last) if peaks else ():
        if when in peaks:
            in_all[when].update(per_slot(stretches, SLOTS[0]))
            peaks[when][skill] = max(each.wanted for each in stretches)
            peaks[when][None] = max(in_all[when].values())
    return peaks


def hours_in(stretches: list[Stretch]) -> float:
    return sum((end - start) * wanted for start, end, wanted in stretches) / 60
