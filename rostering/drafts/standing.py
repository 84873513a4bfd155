"""A draft, checked against today's data."""

from dataclasses import dataclass, field
from functools import cached_property
from statistics import fmean
from typing import Any

from django.utils.translation import gettext as _

from rostering.drafts.models import Draft
from rostering.drafts.satisfaction import Ideals, are_outdated, satisfaction_of
from rostering.levels.cover import run_in_words, runs_of
from rostering.problems.build import build_problem, roster_from
from rostering.problems.survey import Survey
from solver import Demand, Problem, Roster, Score, evaluate, musts, unchecked
from solver.design.duties import with_duties
from solver.obstacles.shortage import cited
from solver.rules import Violation
from solver.score import staffing


@dataclass(frozen=True)
class Gap:
    demand: Demand
    label: str
    staffed: int


@dataclass(frozen=True)
class Standing:
    problem: Problem
    roster: Roster
    ideals: Ideals = field(default_factory=dict)

    def __post_init__(self) -> None:
        """Designed shifts are in a problem only once it is told of the roster that has them."""
        object.__setattr__(self, "problem", with_duties(self.problem, self.roster))

    @classmethod
    def of(cls, draft: Draft, problem: Problem | None = None) -> "Standing":
        # Without its locks, so that a pin which the planner went against still shows.
        problem = problem or build_problem(draft.period)
        return cls(problem, roster_from(problem, draft.cells), draft.ideals)

    @cached_property
    def score(self) -> Score:
        return evaluate(self.problem, self.roster, Survey.of(self.problem).check(self.roster))

    @cached_property
    def satisfaction(self) -> dict[str, float]:
        return satisfaction_of(self.problem, self.roster, self.ideals)

    @cached_property
    def awaits_ideals(self) -> bool:
        return are_outdated(self.ideals, self.problem)

    @property
    def broken(self) -> list[Violation]:
        return musts(self.score.violations)

    @property
    def findings(self) -> list[tuple[str, Violation]]:
        """Each violation with the person's name, the musts first."""
        ordered = sorted(self.score.violations, key=lambda each: each.cost is not None)
        names = self.problem.names_with_people
        return [(names.person(each.employee) or _("Team"), each) for each in ordered]

    @cached_property
    def unchecked(self) -> dict[str, list[str]]:
        """Each rule that needs more history than there is, with the people for whom it does."""
        people: dict[str, list[str]] = {}
        for employee in self.problem.employees:
            for rule in dict.fromkeys(cited(r, self.problem.names) for r in unchecked(employee)):
                people.setdefault(rule, []).append(employee.label)
        return people

    @property
    def gaps(self) -> list[Gap]:
        names, calendar, staffed = self.problem.names, self.problem.calendar, self.score.staffed
        if self.problem.design:  # a stretch of slots is one gap, as deep as its worst slot
            runs = runs_of(self.problem, lambda each: staffed[each.id] < each.wanted)
            return [
                Gap(worst, run_in_words(self.problem, run), staffed[worst.id])
                for run in runs
                for worst in [min(run, key=lambda each: staffed[each.id] - each.wanted)]
            ]
        return [
            Gap(
                demand,
                f"{names.duty(demand.code)}, {calendar.label(demand.day)}",
                staffed[demand.id],
            )
            for demand in self.problem.demands
            if staffed[demand.id] < demand.wanted
        ]

    @cached_property
    def figures(self) -> dict[str, Any]:
        score, proposed = self.score, staffing(self.problem, self.problem.proposed())
        return {
            "short": score.short,
            "short_as_proposed": sum(
                max(demand.wanted - proposed[demand.id], 0) for demand in self.problem.demands
            ),
            "beyond_swaps": score.short - score.avoidable_short,
            "over": score.over,
            "changed_days": score.changed_days,
            "people_moved": sum(kept < 1 for kept in score.kept.values()),
            "mean_kept": score.mean_kept,
            "least_kept": score.least_kept,
            "mean_satisfaction": fmean(self.satisfaction.values()) if self.satisfaction else None,
            "least_satisfaction": min(self.satisfaction.values(), default=None),
            "broken": len(self.broken),
        }
