"""What a draft's page shows of the stages that it came from."""

from dataclasses import dataclass
from datetime import date

from django.utils.translation import gettext as _

from rostering.drafts.models import Draft
from rostering.drafts.standing import Standing
from solver import Employee, Problem
from solver.stages.shares import Share, Tally, fair_shares, half_share, tallies, weekends_of
from solver.work import ANY_SHIFT, DAY_SHIFT, NIGHT_SHIFT


@dataclass(frozen=True)
class WeekendLine:
    employee: Employee
    tally: Tally
    share: Share

    @property
    def marks(self) -> list[str]:
        return ["whole" if all(e) else "half" if any(e) else "free" for e in self.tally.weekends]

    @property
    def is_uneven(self) -> bool:
        return abs(self.tally.worked - self.share.fair) >= 1


@dataclass(frozen=True, kw_only=True)
class Weekends:
    dates: list[date]
    lines: list[WeekendLine]
    short: int

    @property
    def halves(self) -> int:
        return sum(line.tally.halves for line in self.lines)

    @property
    def half_share(self) -> float:
        return half_share([line.tally for line in self.lines])

    @property
    def uneven(self) -> int:
        return sum(line.is_uneven for line in self.lines)


def weekends_in(draft: Draft, standing: Standing) -> Weekends | None:
    if "weekends" not in draft.stages:
        return None
    problem = standing.problem
    weekends, shares = weekends_of(problem), fair_shares(problem)
    counted, days = tallies(problem, standing.roster), {day for each in weekends for day in each}
    return Weekends(
        dates=[problem.calendar.date_of(each[0]) for each in weekends],
        lines=[WeekendLine(each, counted[each.id], shares[each.id]) for each in problem.employees],
        short=sum(g.demand.wanted - g.staffed for g in standing.gaps if g.demand.day in days),
    )


def loosened_in(draft: Draft, standing: Standing) -> list[tuple[str, list[date]]]:
    """By name, the days that its stage had to leave open."""
    loosened, problem = draft.run.loosened if draft.run else {}, standing.problem
    return [
        (each.label, [problem.calendar.date_of(day) for day in loosened[each.id]])
        for each in problem.employees
        if each.id in loosened
    ]


def loose_locks_in(draft: Draft, problem: Problem) -> list[tuple[str, str]]:
    """With their labels. Only a planner who settles days first is offered them."""
    if not draft.stages - {"weekends"}:
        return []
    locks = [
        (ANY_SHIFT, _("Works")),
        (DAY_SHIFT, _("Works by day")),
        (NIGHT_SHIFT, _("Works at night")),
    ]
    return locks if problem.night_shifts else locks[:1]
