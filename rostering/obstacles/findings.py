"""What a page says cannot work, each with the way to where it can be mended."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from urllib.parse import urlencode

from django.core.cache import cache
from django.urls import reverse
from django.utils.translation import gettext as _

from accounts.models import Contract
from rostering.drafts.models import Draft
from rostering.levels.shortages import level_shortages
from rostering.obstacles.clashes import asked_key, in_doubt
from rostering.obstacles.tasks import search_for_clashes
from rostering.periods.models import Period
from rostering.problems.survey import Survey, current_problem
from rostering.queue import enqueue
from rostering.rules.models import CONTRACT_HOURS
from solver import Problem
from solver.obstacles import Clash, Part, Shortage

PATIENCE = 20
"""Seconds after which a search that the broker may have lost is asked for again."""

Link = tuple[str, str]
"""A label and an address."""


@dataclass(frozen=True)
class Finding:
    message: str
    links: list[Link]
    parts: tuple[str, ...] = ()


@dataclass(frozen=True)
class Clashes:
    found: list[Finding]
    waiting: int
    """People for whom the worker has not answered yet."""


@dataclass(frozen=True)
class Obstacles:
    shortages: list[Finding]
    clashes: Clashes

    @property
    def any(self) -> bool:
        return bool(self.shortages or self.clashes.found)


def obstacles_of(period: Period) -> Obstacles:
    problem = current_problem(period)
    if problem.design:
        return Obstacles(_level_findings(period, problem), Clashes([], 0))
    return Obstacles(_findings(period, Survey.of(problem).shortages), clashes_of(period, problem))


def causes_of_gaps(period: Period, problem: Problem, staffed: Mapping[str, int]) -> list[Finding]:
    """Leaves out a shortage that the planner has filled by going against a pin or a rule."""
    short = {demand.id for demand in problem.demands if staffed[demand.id] < demand.wanted}
    if problem.design:
        return _level_findings(period, problem) if short else []
    shortages = Survey.of(problem).shortages if short else []
    return _findings(period, (each for each in shortages if short.intersection(each.demands)))


def clashes_of(period: Period, problem: Problem, draft: Draft | None = None) -> Clashes:
    """Those that are known. A worker is asked for the others."""
    doubted, draft_id = in_doubt(problem, draft), draft.pk if draft else 0
    known = cache.get_many(doubted)
    waiting = len(doubted) - len(known)
    if waiting and cache.add(asked_key(period.pk, draft_id), True, PATIENCE):
        enqueue(search_for_clashes, period.pk, draft_id)
    clashes = filter(None, map(known.get, doubted))
    return Clashes([_clash_finding(period, problem, clash) for clash in clashes], waiting)


def _level_findings(period: Period, problem: Problem) -> list[Finding]:
    pages = {"levels": _("Staffing levels"), "people": _("People")}
    links = [(label, reverse(name, args=[period.team_id])) for name, label in pages.items()]
    return [Finding(message, links) for message in level_shortages(problem)]


def _findings(period: Period, shortages: Iterable[Shortage]) -> list[Finding]:
    return [Finding(each.message, _shortage_links(period, each)) for each in shortages]


def _shortage_links(period: Period, shortage: Shortage) -> list[Link]:
    def link(label: str, name: str) -> Link:
        return label, reverse(name, args=[period.team_id])

    demand = link(_("Demand"), "demand")
    if len(shortage.days) == 1 and not period.in_blocks:
        when = period.calendar.date_of(shortage.days[0])
        label, address = link(_("Demand on that day"), "change-demand-dates")
        demand = label, f"{address}?{urlencode({'first': when, 'last': when})}"
    people, rules = link(_("People"), "people"), link(_("Rules"), "rules")
    return {
        "barred": [demand if period.in_blocks else link(_("Shifts"), "shift-types"), rules],
        "presence": [people, rules],
        "capped": [demand, rules],
        "weekends": [demand, rules],
    }.get(shortage.kind, [demand, people])


def _clash_finding(period: Period, problem: Problem, clash: Clash) -> Finding:
    contracts = Contract.objects.filter(member=int(clash.employee)).order_by("starts_on")
    contract = contracts.during(period.starts_on, period.ends_on).last()
    links = (_part_link(period, contract, part) for part in clash.parts if contract)
    parts = tuple(clash.details(problem))
    return Finding(clash.headline(problem), list(dict.fromkeys(filter(None, links))), parts)


def _part_link(period: Period, contract: Contract, part: Part) -> Link | None:
    team = period.team_id
    if part.kind == "no-contract" or (part.rule and part.rule.id == CONTRACT_HOURS):
        return _("Their contract"), reverse("change-contract", args=[team, contract.pk])
    if part.rule:
        return _("Their rules"), reverse("contract-rules", args=[team, contract.pk])
    if part.kind in ("pin", "unavailable"):
        return _("Proposals"), reverse("proposals", args=[team, period.pk])
    if part.kind == "absent":
        return _("Absence"), reverse("absences", args=[team])
    return None
