"""Choose the workforce by one of two methods, then share out its hours."""

from typing import get_args

from solver.method import Progress
from solver.watch import Watch
from solver.year.checker import assess
from solver.year.problem import Method, Year, YearResult

METHODS: tuple[Method, ...] = get_args(Method)
LEAST_FOR_CROSS_ENTROPY = 20
SECONDS, FALLBACK_SECONDS = 20, 1


def method_for(year: Year) -> Method:
    """By the figures of `benchmarks/planning/cross_entropy.py`.

    A contract whose size is open takes up the slack, and then the program wins at any size.
    """
    has_sizes = any(each.least_share < 1 for each in year.workers)
    is_small = sum(each.optional for each in year.workers) < LEAST_FOR_CROSS_ENTROPY
    return "milp" if has_sizes or is_small else "cross-entropy"


def plan_year(
    year: Year,
    *,
    method: Method | None = None,
    seconds: float = SECONDS,
    seed: int = 0,
    progress: Progress | None = None,
) -> YearResult:
    """`seconds` limits the choice of workforce. Sharing out its hours always runs to the end."""
    # Here, so that a web process can read plans without loading the optimisers.
    from solver.year import cross_entropy, milp
    from solver.year.evening import even_plan
    from solver.year.tables import Tables

    method, watch = method or method_for(year), Watch(seconds, progress or Progress())
    tables = Tables(year)
    choose = milp.choose if method == "milp" else cross_entropy.choose
    is_open = any(each.is_open for each in year.workers)
    shares = choose(tables, watch, seed) if is_open else tables.everyone
    if shares is None:
        method = "cross-entropy"
        shares = cross_entropy.choose(tables, Watch(FALLBACK_SECONDS, Progress()), seed)
    plan, prices = even_plan(tables, shares)
    assessment = assess(year, plan)
    if assessment.violations:
        raise RuntimeError(f"The plan fails its check. {assessment.violations[0]}")
    bound = watch.bound if is_open else assessment.cost
    watch.bound = None if bound is None else min(bound, assessment.cost)
    watch.report(short=round(assessment.hours_short), changed_days=0, cost=assessment.cost)
    return YearResult(
        plan=plan,
        method=method,
        ending=watch.ending,
        seconds=watch.seconds,
        bound=watch.bound,
        prices=prices,
    )
