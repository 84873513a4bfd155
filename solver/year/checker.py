"""What a plan costs, and which bounds it breaks. Plain code, which no optimiser uses."""

from collections.abc import Iterator
from dataclasses import dataclass

from solver.year.problem import Plan, Weekly, Worker, Year

SLACK = 1e-3
"""Hours by which a figure may be off: under four seconds."""


@dataclass(frozen=True, kw_only=True)
class Assessment:
    fixed: dict[str, float]
    variable: dict[str, float]
    """Costs, by worker."""
    worked: dict[str, Weekly]
    short: dict[str, Weekly]
    """Hours, by skill."""
    short_cost: float
    violations: tuple[str, ...]

    @property
    def wages(self) -> float:
        return sum(self.fixed.values()) + sum(self.variable.values())

    @property
    def hours_short(self) -> float:
        return sum(map(sum, self.short.values()))

    @property
    def cost(self) -> float:
        return self.wages + self.short_cost * self.hours_short


def assess(year: Year, plan: Plan) -> Assessment:
    fixed, variable = {}, {}
    worked = {skill: [0.0] * year.weeks for skill in year.demand}
    for worker in year.workers:
        share, hours = plan.shares.get(worker.id, 0), plan.hours.get(worker.id, {})
        extra = sum(plan.weeks_of(worker.id)) - share * sum(year.limits[worker.id].usual)
        fixed[worker.id] = share * worker.fixed_cost
        variable[worker.id] = worker.hourly_cost * extra if extra > SLACK else 0
        for skill, weeks in hours.items():
            for week, amount in enumerate(weeks):
                worked.setdefault(skill, [0.0] * year.weeks)[week] += amount
    short = {}
    for skill, needs in year.needs.items():
        gaps = (need - done for need, done in zip(needs, worked[skill], strict=True))
        short[skill] = tuple(gap if gap > SLACK else 0 for gap in gaps)
    unknown = sorted({*plan.shares, *plan.hours} - year.limits.keys())
    return Assessment(
        fixed=fixed,
        variable=variable,
        worked={skill: tuple(weeks) for skill, weeks in worked.items()},
        short=short,
        short_cost=year.short_cost,
        violations=(
            *(f"{who}: there is no such worker." for who in unknown),
            *(
                f"{each.id}: {fault}"
                for each in year.workers
                for fault in _faults(year, plan, each)
            ),
        ),
    )


def _faults(year: Year, plan: Plan, worker: Worker) -> Iterator[str]:
    share, limits = plan.shares.get(worker.id, 0), year.limits[worker.id]
    if not (worker.least_share <= share <= 1 or (worker.optional and share == 0)):
        yield f"employed for {share:.0%}, and {worker.least_share:.0%} to 100% is allowed."
    for skill, weeks in plan.hours.get(worker.id, {}).items():
        if min(weeks) < -SLACK:
            yield f"negative hours as {skill!r}."
        if max(weeks) > SLACK and not worker.can_do(skill):
            yield f"works as {skill!r} without that skill."
    hours = plan.weeks_of(worker.id) or (0,) * year.weeks
    spans = [
        (f"week {week + 1}", hours[week], limits.least[week], limits.most[week])
        for week in range(year.weeks)
    ]
    for part in limits.parts:
        found = sum(hours[week] for week in part.weeks)
        spans.append((f"weeks {part.first + 1} to {part.last + 1}", found, part.least, part.most))
    for when, found, least, most in spans:
        if not share * least - SLACK <= found <= share * most + SLACK:
            yield f"{found:.2f} h in {when}; {share * least:.2f} to {share * most:.2f} is allowed."
