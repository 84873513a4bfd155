"""A scenario's plan as the pages show it."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date, timedelta
from functools import cached_property

from django.utils.formats import date_format
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from accounts.models import Member
from rostering.display.chart import Chart, Series, line_chart
from rostering.year.forms import skill_names
from rostering.year.models import Candidate, Scenario, YearRun
from solver.formats.year import result_from_json, year_from_json
from solver.year import Worker, assess, shortages
from solver.year.problem import Weekly

CAUSES = {
    "nobody": gettext_lazy("Nobody who can do this work is there then."),
    "at-most": gettext_lazy(
        "Everyone who can do it already works the most that their week allows."
    ),
    "other-skill": gettext_lazy("Those who can do it are needed for other work."),
    "hours-spent": gettext_lazy("Those who could work more need their hours for other weeks."),
    "too-dear": gettext_lazy("Extra hours would cost more than leaving these open."),
}
NOTICEABLE = 0.5


@dataclass(frozen=True)
class Week:
    first: date
    needed: float
    contracted: float
    """What today's staff would work if no hours moved."""
    planned: float
    bought: float
    short: float
    price: float


@dataclass(frozen=True)
class Line:
    """One worker's year."""

    name: str
    member: Member | None
    cells: list[tuple[float, str]]
    """Hours, and whether that is "more" or "fewer" than usual, or they are "away"."""
    hours: float
    cost: float


@dataclass(frozen=True)
class Hire:
    candidate: Candidate
    contracts: list[float]
    """The hours a week of each who is hired."""
    hours: float
    cost: float


class Outlook:
    def __init__(self, scenario: Scenario, run: YearRun, reader: Member) -> None:
        self.scenario, self.year = scenario, year_from_json(run.problem)
        self.result = result_from_json(run.result)
        self.plan, self.assessment = self.result.plan, assess(self.year, self.result.plan)
        # A total would give a named cost away to whoever compares two scenarios.
        self.shows_costs = reader.is_manager or not run.has_named_costs
        names = skill_names(scenario.team)
        self.skills = {code: names.get(code, code) for code in self.year.demand}
        self._members = {str(each.pk): each for each in scenario.team.members.all()}
        self._candidates = list(scenario.candidates.prefetch_related("skills"))
        self._workers = {each.id: each for each in self.year.workers}

    @property
    def hours_needed(self) -> float:
        return sum(map(sum, self.year.needs.values()))

    @property
    def hours_bought(self) -> float:
        return sum(week.bought for week in self.weeks())

    @property
    def hours_spare(self) -> float:
        worked = sum(map(sum, self.assessment.worked.values()))
        return max(worked - self.hours_needed + self.assessment.hours_short, 0)

    @property
    def hired(self) -> int:
        return sum(len(each.contracts) for each in self.hires)

    @property
    def room(self) -> float | None:
        """The percentage by which another plan could be cheaper, if that is proven."""
        bound, cost = self.result.bound, self.assessment.cost
        return None if bound is None else 100 * max(cost - bound, 0) / (cost or 1)

    @cached_property
    def hires(self) -> list[Hire]:
        hires = []
        for candidate in self._candidates:
            ids = [who for who in candidate.worker_ids if who in self.plan.shares]
            size = {"fixed": candidate.most_hours, "min-max": candidate.least_hours}
            sizes = [size[candidate.kind]] if candidate.kind in size else []
            contracts = [float(each) * self.plan.shares[who] for who in ids for each in sizes]
            hours = sum(sum(self.plan.weeks_of(who)) for who in ids)
            hires.append(Hire(candidate, contracts, hours, sum(map(self._cost, ids))))
        return hires

    @property
    def not_needed(self) -> list[Member]:
        left_out = self._workers.keys() - self.plan.shares.keys()
        return [member for who, member in self._members.items() if who in left_out]

    @cached_property
    def gaps(self) -> list[dict[str, object]]:
        starts = self.scenario.week_starts
        return [
            {
                "skill": self.skills[each.skill],
                "first": starts[each.first],
                "last": starts[each.last] + timedelta(days=6),
                "hours": each.hours,
                "cause": CAUSES[each.cause],
            }
            for each in shortages(self.year, self.plan, self.assessment)
        ]

    def weeks(self, skill: str | None = None) -> list[Week]:
        """Of one skill, or of all. Somebody's contract counts toward their usual skill."""
        year, workers = self.year, self.year.workers
        skills = list(year.demand) if skill is None else [skill]

        def worked(among: Iterable[Worker]) -> Weekly:
            hours = (self.plan.hours.get(each.id, {}).items() for each in among)
            return self._sum(weeks for own in hours for code, weeks in own if skill in (None, code))

        staff = (each for each in workers if each.id in self._members)
        own = (each for each in staff if skill in (None, (*each.skills, "")[0]))
        columns = (
            self.scenario.week_starts,
            self._sum(year.needs[each] for each in skills),
            self._sum(year.limits[each.id].usual for each in own),
            worked(workers),
            worked(each for each in workers if each.kind == "subcontractor"),
            self._sum(self.assessment.short[each] for each in skills),
            map(max, zip(*(self.result.prices[each] for each in skills), strict=True)),
        )
        return [Week(*week) for week in zip(*columns, strict=True)]

    def chart(self, skill: str | None = None) -> Chart:
        weeks = list(enumerate(self.weeks(skill)))
        series = [
            Series(
                _("Today’s contracts"), [(x, each.contracted) for x, each in weeks], "unplanned"
            ),
            Series(_("Planned"), [(x, each.planned) for x, each in weeks]),
            Series(_("Needed"), [(x, each.needed) for x, each in weeks], "reference"),
        ]
        return line_chart(series, [(x, date_format(each.first, "j M")) for x, each in weeks])

    def lines(self) -> list[Line]:
        lines = [self._line(who, each.name) for who, each in self._members.items()]
        for candidate in self._candidates:
            is_agency = candidate.kind == Candidate.Kind.SUBCONTRACTOR
            label = _("Agency: %(skills)s") if is_agency else _("New: %(skills)s")
            lines += [
                self._line(who, label % {"skills": candidate}) for who in candidate.worker_ids
            ]
        return [line for line in lines if line.member or line.hours if line.cells]

    def _line(self, who: str, name: str) -> Line:
        hours, cells = self.plan.weeks_of(who), []
        for week, planned in enumerate(hours):
            limits = self.year.limits[who]
            change = planned - self.plan.shares[who] * limits.usual[week]
            mark = "more" if change > NOTICEABLE else "fewer" if change < -NOTICEABLE else ""
            cells.append((planned, mark if limits.most[week] else "away"))
        return Line(name, self._members.get(who), cells, sum(hours), self._cost(who))

    def _cost(self, who: str) -> float:
        return self.assessment.fixed.get(who, 0) + self.assessment.variable.get(who, 0)

    def _sum(self, rows: Iterable[Weekly]) -> Weekly:
        return tuple(map(sum, zip((0,) * self.year.weeks, *rows, strict=True)))


def outlook_of(scenario: Scenario, reader: Member) -> Outlook | None:
    run = getattr(scenario, "run", None)
    return Outlook(scenario, run, reader) if run and run.result else None
