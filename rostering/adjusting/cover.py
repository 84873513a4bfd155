"""How the period is covered so far, in figures that name nobody."""

from dataclasses import dataclass
from hashlib import sha256

from django.core.cache import cache
from django.db.models import Count

from rostering.adjusting.queries import moves_in
from rostering.periods.models import Period
from rostering.problems.build import build_problem
from solver import Demand, Problem
from solver.score import staffing

FRESH_FOR = 30
"""Seconds. A move shows at once; this is for the rest, such as leave or a change of demand."""


@dataclass(frozen=True)
class Cover:
    lacking: dict[Demand, int]
    """Below 0 where there are too many."""
    short_as_proposed: int
    moves: int
    volunteers: int
    without_proposal: int

    @classmethod
    def of(cls, problem: Problem) -> "Cover":
        proposed, staffed = (staffing(problem, r) for r in (problem.proposed(), problem.adjusted()))
        return cls(
            lacking={each: each.wanted - staffed[each.id] for each in problem.demands},
            short_as_proposed=sum(max(d.wanted - proposed[d.id], 0) for d in problem.demands),
            moves=sum(len(each.volunteered) for each in problem.employees),
            volunteers=sum(bool(each.volunteered) for each in problem.employees),
            without_proposal=sum(each.proposal is None for each in problem.employees),
        )

    @property
    def gaps(self) -> set[str]:
        return {demand.id for demand, lacking in self.lacking.items() if lacking > 0}

    @property
    def short(self) -> int:
        return sum(max(each, 0) for each in self.lacking.values())

    @property
    def closed(self) -> int:
        return max(self.short_as_proposed - self.short, 0)

    @property
    def stamp(self) -> str:
        """Differs whenever a page would."""
        figures = (list(self.lacking.values()), self.short_as_proposed, self.moves)
        return sha256(repr(figures).encode()).hexdigest()[:16]


def cover_of(period: Period) -> Cover:
    """Worked out once for each change, however many people are watching."""
    key = _key(period)
    cover: Cover | None = cache.get(key)
    if cover is None:
        cache.set(key, cover := Cover.of(build_problem(period)), FRESH_FOR)
    return cover


def fresh_problem(period: Period) -> tuple[Problem, Cover]:
    """The cover is kept, so that the page's next poll does not bring an older one."""
    key, problem = _key(period), build_problem(period)
    cache.set(key, cover := Cover.of(problem), FRESH_FOR)
    return problem, cover


def _key(period: Period) -> str:
    changes = sum(moves_in(period).aggregate(Count("pk"), Count("undone_at")).values())
    return f"cover:{period.pk}:{period.proposals_close_at.timestamp()}:{changes}"
