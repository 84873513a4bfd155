"""The ways in to the optimisers. They load Numba and HiGHS only when called."""

from collections.abc import Collection
from datetime import date
from functools import cache, partial
from importlib import import_module
from types import ModuleType

from solver.calendar import DAY, Calendar
from solver.design.duties import with_duties
from solver.explain import explain
from solver.method import Progress, Result, Settings
from solver.problem import Employee, Problem
from solver.rules import WeeklyRest
from solver.score import evaluate
from solver.watch import Watch
from solver.work import OFF, Demand, Duty, Row

_MODULES = {
    "best": "solver.engine",
    "swaps": "solver.swaps",
    "design": "solver.design.search",
    "blocks": "solver.blocks.search",
}
"""Each has `make_roster(problem, settings, watch) -> Roster`."""

METHODS = tuple(_MODULES)


def solve(problem: Problem, settings: Settings, progress: Progress | None = None) -> Result:
    """Make a roster by `settings.method`. Its score is the checker's, not the method's."""
    if settings.method not in METHODS:
        raise ValueError(
            f"There is no method {settings.method!r}. Choose from: {', '.join(METHODS)}."
        )
    method = _compiled(settings.method)  # before the clock starts: the first time takes long
    stages = _stages() if settings.first else None
    watch = Watch(settings.seconds, progress or Progress())
    if stages:
        roster, settled = stages.in_two_stages(problem, settings, watch, method.make_roster)
    else:
        roster, settled = method.make_roster(problem, settings, watch), None
    problem = with_duties(problem, roster)
    return Result(
        roster=roster,
        score=evaluate(problem, roster),
        explain=partial(explain, problem, roster, settings),
        ending=watch.ending,
        seconds=watch.seconds,
        cost=watch.cost,
        bound=watch.bound,
        settled=settled,
    )


def complete(
    problem: Problem, employee: Employee, *, wanted: Row, keep: Collection[int] = ()
) -> Row | None:
    """The legal row nearest to `wanted`, or None if there is none.

    The days in `keep` change only if they must, and the empty days outside it are filled freely.
    Without `keep`, all of `wanted` is copied as far as the rules allow, unless it is empty.
    """
    from solver.completion import nearest_row

    return nearest_row(problem, employee, wanted, keep)


def engine() -> ModuleType:
    """With its kernels ready, for other searches that build on it."""
    return _compiled("best")


def warm_up() -> None:
    """Compile or load every kernel now, so that the first real run does not wait for it."""
    for method in METHODS:
        _compiled(method)


def _stages() -> ModuleType:
    _compiled("best")  # whose kernels they use
    return import_module("solver.stages.locking")


@cache
def _compiled(name: str) -> ModuleType:
    method = import_module(_MODULES[name])
    if name == "design":
        method.warm_up()
    duties = tuple(
        Duty(day=day, shift="D", start=day * DAY, end=day * DAY + 60, paid=60, covers=(f"D{day}",))
        for day in range(2)
    )
    law = WeeklyRest(minutes=DAY)
    problem = Problem(
        calendar=Calendar(date(2024, 1, 1), 2),
        demands=tuple(Demand(id=f"D{day}", day=day, shift="D", wanted=3) for day in range(2)),
        duties=duties,
        employees=(Employee(id="A", rules=(law,)), Employee(id="B", proposal=(OFF, OFF))),
    )
    method.make_roster(problem, Settings(method=name, keep=0, work=1000), Watch(600, Progress()))
    return method
