"""The way in. It loads Numba and HiGHS only when called."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cache
from math import hypot, inf

from solver.checker import check_team, is_legal_row, musts
from solver.method import Ending, Progress, Settings
from solver.problem import Problem
from solver.score import staffing
from solver.solving import engine
from solver.tradeoffs.aims import Figures
from solver.tradeoffs.measures import Measures, Weights
from solver.watch import Watch
from solver.work import Roster, Row

FIRST_ROSTER = 0.3
"""The share of the time in which the engine seeks the best cover."""
MOST_POINTS = 12
SHOW_EVERY = 1.0


@dataclass(frozen=True, kw_only=True)
class Point:
    roster: Roster
    wishes: int
    spread: float
    short: int


@dataclass(frozen=True, kw_only=True)
class Front:
    points: tuple[Point, ...]
    """Fewest wishes given up first. Empty if no legal roster was found."""
    first: Roster
    """The engine's roster. Without points, it shows what stands in the way."""
    ending: Ending
    seconds: float


def find_front(
    problem: Problem,
    settings: Settings,
    weights: Weights,
    progress: Progress | None = None,
    *,
    draft: Roster | None = None,
    show: Callable[[tuple[Point, ...]], object] = lambda points: None,
) -> Front:
    """Legal rosters of which none beats another on both wishes and spread.

    `show` gets the points as they come. A `draft` that is legal and keeps enough is a second
    start, and sets the cover unless the engine's is better.
    """
    from solver.tradeoffs.search import Search
    from solver.tradeoffs.space import Space

    if problem.design or not problem.employees:
        raise ValueError("A front needs employees, and shifts that are fixed beforehand.")
    method, measures = engine(), Measures(problem, weights, settings)
    watch = Watch(settings.seconds, progress or Progress())
    with watch.stage(FIRST_ROSTER) as stage:
        first = method.make_roster(problem, replace(settings, tolerance=0), stage)
    is_legal = _checker(problem)
    if not is_legal(first):
        return Front(points=(), first=first, ending=watch.ending, seconds=watch.seconds)
    space = Space(measures, first)
    starts = [space.start]
    if draft and is_legal(draft):
        other = space.candidate(space.encode(draft))
        held = space.held(other)
        if held[2] < inf and held[0] <= space.limits[0]:
            starts.append(other)
            space.limits = held if held[0] < space.limits[0] else space.limits.clip(held)
            space.start = other
    search, shown_at = Search(space, watch, settings.seed), -inf
    for each in starts:
        search.offer(each)

    def points() -> tuple[Point, ...]:
        chosen = thinned([each.figures for each in search.front])
        rosters = (space.decode(each) for each in search.front if each.figures in chosen)
        return tuple(_point(measures, roster) for roster in rosters if is_legal(roster))

    def show_now_and_then() -> None:
        nonlocal shown_at
        if watch.seconds >= shown_at + SHOW_EVERY:
            show(points())
            shown_at = watch.seconds

    show_now_and_then()
    search.run(show_now_and_then)
    return Front(points=points(), first=first, ending=watch.ending, seconds=watch.seconds)


def thinned(front: Sequence[Figures]) -> list[Figures]:
    """Few enough to choose from: both ends, and the others as evenly apart as may be."""
    left = list(front)
    wide, high = left[-1][0] - left[0][0], left[0][1] - left[-1][1]

    def room(at: int) -> float:
        a, b = left[at - 1], left[at + 1]
        return hypot((b[0] - a[0]) / wide, (a[1] - b[1]) / high)

    while len(left) > MOST_POINTS:
        del left[min(range(1, len(left) - 1), key=room)]
    return left


def _checker(problem: Problem) -> Callable[[Roster], bool]:
    """The points share most of their rows, so each row is checked once."""

    @cache
    def passes(who: str, row: Row) -> bool:
        return is_legal_row(problem, problem.employees_by_id[who], row)

    return lambda roster: (
        all(passes(*each) for each in roster.items()) and not musts(check_team(problem, roster))
    )


def _point(measures: Measures, roster: Roster) -> Point:
    staffed = staffing(measures.problem, roster)
    return Point(
        roster=roster,
        wishes=measures.given_up(roster),
        spread=measures.spread(roster),
        short=sum(max(each.wanted - staffed[each.id], 0) for each in measures.problem.demands),
    )
