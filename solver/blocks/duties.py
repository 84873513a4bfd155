"""From blocks to an ordinary problem: a demand for each, and a duty for each day's choice."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import accumulate, pairwise

from solver.blocks.week import Blocks
from solver.calendar import DAY, Calendar, wall_minute
from solver.design.codes import Designed, Part, parse
from solver.design.duties import duty_on
from solver.design.levels import Level
from solver.problem import Problem
from solver.work import Demand, Duty


def with_blocks(problem: Problem, blocks: Blocks) -> Problem:
    calendar = problem.calendar
    by_day: list[list[Level]] = [[] for _day in range(problem.days)]
    for level in blocks.levels:
        if _lasts(calendar, level.day, level.start, level.end) > 0:  # a clock change can swallow it
            by_day[level.day].append(level)
    demands, duties = [], []
    for day, levels in enumerate(by_day):
        ids: dict[Level, str] = {}
        for choice in choices(levels, blocks.most):
            code = _code(calendar, choice)
            if parse(code) is None:  # 25 hours, when the clocks go back
                continue
            ids.setdefault(choice[0], f"{day}/{code}")
            covers = tuple(ids[level] for level in choice if level in ids)
            duties.append(replace(duty_on(calendar, code, day), covers=covers))
        demands += [
            Demand(
                id=key,
                day=day,
                shift=_code(calendar, (level,)),
                wanted=level.wanted,
                under_cost=blocks.under_cost,
                over_cost=blocks.over_cost,
            )
            for level, key in ids.items()
        ]
    return replace(problem, blocks=blocks, demands=tuple(demands), duties=tuple(duties))


def choices(levels: Sequence[Level], most: int) -> Iterator[tuple[Level, ...]]:
    """All that one person could take of a day's blocks: the single ones first."""
    ordered = sorted(levels, key=lambda level: (level.start, level.end, level.skill))
    shorter: list[tuple[Level, ...]] = [()]
    for _count in range(most):
        longer = []
        for choice in shorter:
            for level in ordered:
                if not choice or choice[-1].end <= level.start < level.end <= choice[0].start + DAY:
                    longer.append((*choice, level))
                    yield longer[-1]
        shorter = longer


def single_blocks(problem: Problem) -> dict[str, Duty]:
    """By the id of its demand, the duty of working that block alone."""
    return {each.id: problem.duties_by_day[each.day][each.shift] for each in problem.demands}


def block_starts(code: str) -> list[int]:
    """In minutes after midnight."""
    shift = parse(code)
    if shift is None:
        return []
    starts = accumulate((part.minutes for part in shift.parts), initial=shift.start)
    return [start for start, part in zip(starts, shift.parts, strict=False) if part.kind == "work"]


def _code(calendar: Calendar, choice: Sequence[Level]) -> str:
    """Each block stays a part of its own, so that the code tells how many there are."""
    day = choice[0].day
    parts = [Part(_lasts(calendar, day, choice[0].start, choice[0].end), choice[0].skill)]
    for before, level in pairwise(choice):
        if (pause := _lasts(calendar, day, before.end, level.start)) > 0:
            parts.append(Part(pause, kind="pause"))
        parts.append(Part(_lasts(calendar, day, level.start, level.end), level.skill))
    return Designed(choice[0].start, tuple(parts)).code


def _lasts(calendar: Calendar, day: int, start: int, end: int) -> int:
    return wall_minute(calendar, day, end) - wall_minute(calendar, day, start)
