"""The one way from a scenario to a `Year`."""

from calendar import monthrange
from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import date
from decimal import Decimal

from rostering.demand.needs import dates_between
from rostering.rules.layers import rules_by_contract
from rostering.rules.models import CONTRACT_HOURS
from rostering.year.demand import demand_of
from rostering.year.models import Candidate, Scenario
from rostering.year.staff import Employment, published_days, staff_of
from solver.year import Part, Worker, Year
from solver.year.problem import Kind, Weekly

FULL_TIME = 36
WEEKS_A_YEAR = 52


def build_year(scenario: Scenario) -> Year:
    builder = _Builder(scenario)
    staff = [builder.employee(each) for each in staff_of(scenario)]
    candidates = scenario.candidates.prefetch_related("skills")
    year = Year(
        start=scenario.starts_on,
        weeks=scenario.weeks,
        demand=builder.demand,
        short_cost=float(scenario.short_cost),
        workers=(*staff, *(worker for each in candidates for worker in builder.posts(each))),
    )
    workers = (replace(each, parts=tuple(_parts(scenario, year, each))) for each in year.workers)
    return replace(year, workers=tuple(workers))


class _Builder:
    def __init__(self, scenario: Scenario) -> None:
        self.demand = demand_of(scenario)
        self._scenario, self._rules_of = scenario, rules_by_contract(scenario.team)
        self._dates = dates_between(scenario.starts_on, scenario.ends_on)
        published = published_days(scenario.team, scenario.starts_on, scenario.ends_on)
        today = scenario.team.today()
        self._settled = _by_week([day < today or day in published for day in self._dates])
        self._leave = [
            scenario.leave_season[day.month - 1] / monthrange(day.year, day.month)[1]
            for day in self._dates
        ]

    def employee(self, employment: Employment) -> Worker:
        member, arranged, scenario = employment.member, employment.arrangement, self._scenario
        skills = sorted(member.skills.all(), key=lambda skill: skill.pk != member.main_skill_id)
        codes = [each.code for each in (*skills, arranged.learns) if each]
        rate = float(_either(arranged.hourly_cost, scenario.hourly_cost))
        hours, band = _by_week(employment.paid), _either(arranged.band, scenario.band)
        contracts = (
            each
            for each in member.contracts.all()
            if each.starts_on <= scenario.ends_on
            and (each.ends_on or date.max) >= scenario.starts_on
        )
        if any(rule.id == CONTRACT_HOURS for each in contracts for rule in self._rules_of(each)):
            band = Decimal(0)  # that rule sets their hours, whatever a plan says
        worker = Worker(
            id=str(member.pk),
            kind=_annualised(max(hours)),
            skills=self._asked(codes),
            hours=hours,
            most=(float(scenario.longest_week),),
            away=self._away(employment.employed, employment.present, employment.leave_booked),
            band=self._band(band),
            fixed_cost=round(rate * sum(hours), 2),
            optional=arranged.is_optional,
        )
        if arranged.most_hours is None:
            return worker
        most = _by_week([float(arranged.most_hours) / 7 * each for each in employment.employed])
        weeks = zip(self._settled, hours, most, strict=True)
        most = tuple(usual if settled else top for settled, usual, top in weeks)
        return replace(worker, kind="min-max", most=most, band=(0,), hourly_cost=rate)

    def posts(self, candidate: Candidate) -> Iterator[Worker]:
        scenario, least, most = self._scenario, candidate.least_hours, candidate.most_hours
        rate = float(_either(candidate.hourly_cost, scenario.hourly_cost))
        there = [day >= (candidate.first_day or date.min) for day in self._dates]

        def weekly(hours: Decimal) -> Weekly:
            return _by_week([float(hours) / 7 * each for each in there])

        worker = Worker(
            id="",
            kind="subcontractor",
            skills=self._asked([each.code for each in candidate.skills.all()]),
            most=weekly(most),
            hourly_cost=rate,
        )
        if candidate.kind != Candidate.Kind.SUBCONTRACTOR:
            hours = weekly(most if candidate.kind == Candidate.Kind.FIXED else least)
            worker = replace(
                worker,
                kind="min-max",
                hours=hours,
                away=self._away(there, there, 0),
                fixed_cost=round(rate * sum(hours), 2),
                optional=not candidate.is_certain,
            )
        if candidate.kind == Candidate.Kind.FIXED:
            worker = replace(
                worker,
                kind=_annualised(float(most)),
                most=(float(scenario.longest_week),),
                band=self._band(scenario.band),
                hourly_cost=0,
                least_share=max(float(least / most), 0.01),
            )
        return (replace(worker, id=each) for each in candidate.worker_ids)

    def _asked(self, codes: Sequence[str]) -> tuple[str, ...]:
        return tuple(code for code in dict.fromkeys(codes) if code in self.demand)

    def _band(self, percent: Decimal) -> Weekly:
        """No hours move into or out of a week that is past or published."""
        return tuple(0 if settled else float(percent) / 100 for settled in self._settled)

    def _away(self, employed: Sequence[bool], present: Sequence[bool], booked: float) -> Weekly:
        """Known absence, then the rest of their leave by the season, then sickness."""
        scenario = self._scenario
        days_due = float(scenario.leave_weeks) * sum(employed) / WEEKS_A_YEAR
        weight = sum(each for each, there in zip(self._leave, present, strict=True) if there)
        scale = max(days_due - 7 * booked, 0) / weight if weight else 0
        well = 1 - float(scenario.sickness) / 100
        days = zip(present, self._leave, strict=True)
        left = _by_week([there * max(1 - scale * leave, 0) * well for there, leave in days])
        weeks = zip(left, _by_week(employed), strict=True)
        return tuple(round(1 - net / gross, 5) if gross else 0 for net, gross in weeks)


def _parts(scenario: Scenario, year: Year, worker: Worker) -> Iterator[Part]:
    band, usual = float(scenario.part_band) / 100, year.limits[worker.id].usual
    if worker.is_annualised and band < max(worker.band):
        for first in range(0, year.weeks, scenario.part_weeks):
            weeks = usual[first : first + scenario.part_weeks]
            least, most = (1 - band) * sum(weeks), (1 + band) * sum(weeks)
            yield Part(first=first, last=first + len(weeks) - 1, least=least, most=most)


def _by_week(days: Sequence[float]) -> Weekly:
    return tuple(round(sum(days[first : first + 7]), 4) for first in range(0, len(days), 7))


def _either(own: Decimal | None, usual: Decimal) -> Decimal:
    return usual if own is None else own


def _annualised(hours: float) -> Kind:
    return "full-time" if hours >= FULL_TIME else "part-time"
