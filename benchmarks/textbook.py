"""The textbook integer program for the public wards, and two general solvers that are given it.

A binary for each person, day and shift, as in Curtois and Qu's own description, with the forbidden
successions in their tighter, summed form. A solver's clock starts once its model is built.
"""

from collections import defaultdict
from collections.abc import Hashable, Iterator
from dataclasses import dataclass, field
from time import perf_counter
from typing import Any

from solver import OFF, Employee, Problem, Roster
from solver.rules import Run, Succession, Total, Weekends
from solver.rules.weekends import weekends_within

Terms = dict[Hashable, int]
Trace = list[tuple[float, float]]
"""Seconds and cost, at each better roster."""

CP_SAT_WORKERS = 8


@dataclass
class Model:
    """Whole numbers from 0, and sums of them with a least and a most."""

    most: dict[Hashable, int] = field(default_factory=dict)
    sums: list[tuple[Terms, int | None, int | None]] = field(default_factory=list)
    costs: dict[Hashable, float] = field(default_factory=lambda: defaultdict(float))
    constant: float = 0


def textbook_model(problem: Problem) -> Model:
    model = Model()
    staffing: dict[str, Terms] = defaultdict(dict)
    for employee in problem.employees:
        away = {absence.day for absence in employee.absences}
        cells: list[dict[str, Hashable]] = [{} for _ in range(problem.days)]
        for duty in problem.duties:
            if duty.day not in away:
                name = cells[duty.day][duty.shift] = (employee.id, duty.day, duty.shift)
                model.most[name] = 1
                for covered in duty.covers:
                    staffing[covered][name] = 1
        model.sums += _rules(model, problem, employee, cells)
        for wish in employee.wishes:
            model.constant += wish.weight if wish.wanted else 0
            if wish.shift in cells[wish.day]:
                model.costs[cells[wish.day][wish.shift]] += (
                    -wish.weight if wish.wanted else wish.weight
                )
    for demand in problem.demands:
        under, over = ("under", demand.id), ("over", demand.id)
        model.most |= {under: demand.wanted, over: len(problem.employees)}
        model.costs[under], model.costs[over] = demand.under_cost, demand.over_cost
        model.sums.append(
            (staffing[demand.id] | {under: 1, over: -1}, demand.wanted, demand.wanted)
        )
    return model


def _rules(
    model: Model, problem: Problem, employee: Employee, cells: list[dict[str, Hashable]]
) -> Iterator[tuple[Terms, int | None, int | None]]:
    days = problem.days

    def works(*among: int, sign: int = 1) -> Terms:
        return {name: sign for day in among for name in cells[day].values()}

    yield from ((works(day), None, 1) for day in range(days))
    for rule in employee.rules:
        if isinstance(rule, Succession):
            for day in range(days - 1):
                if rule.first in cells[day]:
                    then = {
                        cells[day + 1][shift]: 1 for shift in rule.then if shift in cells[day + 1]
                    }
                    yield then | {cells[day][rule.first]: 1}, None, 1
        elif isinstance(rule, Total):
            duties = (duty for duty in problem.duties if duty.shift in cells[duty.day])
            amounts = {cells[d.day][d.shift]: rule.amount(d, problem.calendar) for d in duties}
            yield {name: each for name, each in amounts.items() if each}, rule.least, rule.most
        elif isinstance(rule, Weekends):
            weekends = weekends_within(problem.calendar, 0, days - 1)
            worked: list[Hashable] = [("weekend", employee.id, each) for each in weekends]
            model.most |= dict.fromkeys(worked, 1)
            for name, weekend in zip(worked, weekends, strict=True):
                yield from ((works(day) | {name: -1}, None, 0) for day in weekend)
            yield dict.fromkeys(worked, 1), None, rule.most
        elif isinstance(rule, Run):
            most = days if rule.most is None else rule.most
            for first in range(days - most):
                yield works(*range(first, first + most + 1)), None, most
            # No run of this length between two days of the other kind.
            sign = 1 if rule.of == "work" else -1
            for length in range(1, rule.least or 0):
                for first in range(1, days - length):
                    inside = works(*range(first, first + length), sign=sign)
                    beside = works(first - 1, first + length, sign=-sign)
                    yield inside | beside, None, length - 1 if rule.of == "work" else 1
        else:
            raise ValueError(f"The textbook model has no rule of the kind {rule.kind!r}.")


def with_cp_sat(problem: Problem, seconds: float) -> tuple[Roster | None, Trace]:
    from ortools.sat.python import cp_model

    model, built, trace = textbook_model(problem), cp_model.CpModel(), []
    numbers = {name: built.new_int_var(0, most, "") for name, most in model.most.items()}
    for terms, least, most in model.sums:
        total = cp_model.LinearExpr.weighted_sum(
            [numbers[name] for name in terms], [*terms.values()]
        )
        built.add_linear_constraint(
            total, -(10**9) if least is None else least, 10**9 if most is None else most
        )
    built.minimize(sum(round(cost) * numbers[name] for name, cost in model.costs.items()))

    class Recorder(cp_model.CpSolverSolutionCallback):
        def on_solution_callback(self) -> None:
            trace.append((perf_counter() - started, self.objective_value + model.constant))

    sat = cp_model.CpSolver()
    sat.parameters.max_time_in_seconds, sat.parameters.num_workers = seconds, CP_SAT_WORKERS
    started = perf_counter()
    sat.solve(built, Recorder())
    chosen = {name for name, number in numbers.items() if sat.value(number)} if trace else None
    return _roster(problem, chosen), trace


def with_highs(problem: Problem, seconds: float) -> tuple[Roster | None, Trace]:
    import highspy
    import pulp

    model, built, trace = textbook_model(problem), pulp.LpProblem("ward"), []
    numbers = {
        name: built.add_variable(f"x{number}", 0, most, pulp.LpInteger)
        for number, (name, most) in enumerate(model.most.items())
    }
    built += pulp.LpAffineExpression([(numbers[name], cost) for name, cost in model.costs.items()])
    for terms, least, most in model.sums:
        total = pulp.LpAffineExpression([(numbers[name], each) for name, each in terms.items()])
        if terms and least == most:
            built += total == most
            continue
        if terms and least is not None:
            built += total >= least
        if terms and most is not None:
            built += total <= most

    def record(_kind: int, _text: str, state: Any, _control: object, _data: object) -> None:
        trace.append((state.running_time, state.objective_function_value + model.constant))

    improving = highspy.cb.HighsCallbackType.kCallbackMipImprovingSolution
    options = {"callbackTuple": (record, None), "callbacksToActivate": [improving]}
    built.solve(pulp.HiGHS(msg=False, timeLimit=seconds, gapRel=0, **options))
    chosen = (
        {name for name, number in numbers.items() if (number.value() or 0) > 0.5} if trace else None
    )
    return _roster(problem, chosen), trace


def _roster(problem: Problem, chosen: set[Hashable] | None) -> Roster | None:
    if chosen is None:
        return None
    return {
        each.id: tuple(
            next((code for code in duties if (each.id, day, code) in chosen), OFF)
            for day, duties in enumerate(problem.duties_by_day)
        )
        for each in problem.employees
    }
