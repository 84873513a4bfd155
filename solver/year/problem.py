"""A year's demand, the people who could meet it, and a plan. All amounts are hours or money."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import date
from functools import cached_property
from typing import Literal

from solver.method import Ending

ANYONE = ""
"""The skill of work that everybody can do."""

Kind = Literal["full-time", "part-time", "min-max", "subcontractor"]
Method = Literal["milp", "cross-entropy"]
Weekly = tuple[float, ...]
"""A figure for each week. In a problem, one figure alone stands for every week."""


@dataclass(frozen=True, kw_only=True)
class Part:
    """Bounds on the hours of some weeks together. Weeks count from 0, and `last` is one of them."""

    first: int
    last: int
    least: float = 0
    most: float

    @property
    def weeks(self) -> range:
        return range(self.first, self.last + 1)


@dataclass(frozen=True, kw_only=True)
class Worker:
    id: str
    name: str = ""
    kind: Kind = "full-time"
    skills: tuple[str, ...] = ()
    """The first is the one that they usually work in."""
    hours: Weekly = (0,)
    """The contract's week. For min-max, that is the minimum."""
    most: Weekly = ()
    """The most in a week without leave."""
    away: Weekly = (0,)
    """The share of the week that goes to leave, training and sickness."""
    band: Weekly = (0,)
    """The share by which a full-time or part-time week may differ from the contract's."""
    parts: tuple[Part, ...] = ()
    fixed_cost: float = 0
    hourly_cost: float = 0
    """Of each hour above the contract's."""
    optional: bool = False
    """The plan decides whether they are employed."""
    least_share: float = 1
    """Below 1, the plan also chooses the size of the contract, from this share of it up."""

    @property
    def is_annualised(self) -> bool:
        """They work exactly their contract's hours over the year."""
        return self.kind in ("full-time", "part-time")

    @property
    def is_open(self) -> bool:
        return self.optional or self.least_share < 1

    def can_do(self, skill: str) -> bool:
        return skill == ANYONE or skill in self.skills


@dataclass(frozen=True)
class Limits:
    """What any kind of contract comes to, net of leave and at its full size."""

    usual: Weekly
    least: Weekly
    most: Weekly
    parts: tuple[Part, ...]
    """The whole year comes first."""


@dataclass(frozen=True, kw_only=True)
class Year:
    name: str = ""
    start: date | None = None
    weeks: int = 52
    demand: Mapping[str, Weekly]
    """By skill."""
    short_cost: float
    """Of each hour of demand that nobody works."""
    workers: tuple[Worker, ...]

    def each_week(self, figures: Weekly) -> Weekly:
        return figures * self.weeks if len(figures) == 1 else figures

    @cached_property
    def needs(self) -> dict[str, Weekly]:
        return {skill: self.each_week(hours) for skill, hours in self.demand.items()}

    @cached_property
    def limits(self) -> dict[str, Limits]:
        return {worker.id: self._limits_of(worker) for worker in self.workers}

    def _limits_of(self, worker: Worker) -> Limits:
        def net(figures: Weekly) -> Weekly:
            weeks = zip(self.each_week(figures), self.each_week(worker.away), strict=True)
            return tuple(hours * (1 - away) for hours, away in weeks)

        least = usual = net(worker.hours)
        ceiling = tuple(map(max, usual, net(worker.most))) if worker.most else ()
        if worker.is_annualised:
            weeks = list(zip(usual, self.each_week(worker.band), strict=True))
            least = tuple(hours * (1 - band) for hours, band in weeks)
            most = tuple(hours * (1 + band) for hours, band in weeks)
            most = tuple(map(min, most, ceiling or most))
        else:
            most = ceiling or usual
        in_all = sum(usual if worker.is_annualised else most)
        whole = Part(first=0, last=self.weeks - 1, least=sum(usual), most=in_all)
        return Limits(usual, least, most, (whole, *worker.parts))


@dataclass(frozen=True, kw_only=True)
class Plan:
    shares: Mapping[str, float]
    """Who is employed, and for what share of their contract."""
    hours: Mapping[str, Mapping[str, Weekly]]
    """By worker, then by skill."""

    def weeks_of(self, who: str) -> Weekly:
        return tuple(map(sum, zip(*self.hours.get(who, {}).values(), strict=True)))


@dataclass(frozen=True, kw_only=True)
class YearResult:
    plan: Plan
    method: Method
    ending: Ending
    seconds: float
    bound: float | None = None
    """Proven: no plan costs less."""
    prices: Mapping[str, Weekly] = field(default_factory=dict)
    """By skill and week, what one more hour of demand would cost with this workforce."""
