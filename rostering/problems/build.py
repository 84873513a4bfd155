"""The one way from the database to a `Problem`."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import replace

from django.db.models import prefetch_related_objects

from accounts.models import Member
from preferences.models import Wish as StoredWish
from rostering.kudos.ledger import balances
from rostering.periods.models import Period
from rostering.problems.contracts import Terms
from rostering.problems.history import fixed_duties, proposed_before, published_span
from rostering.problems.skills import share_out_skills
from rostering.problems.work import work_of
from rostering.proposals.models import Schedule
from rostering.proposals.queries import latest_proposals
from rostering.rules.layers import rules_by_contract
from rostering.shifts.names import names_of
from solver import Absence, Employee, Problem, Row, Wish

# Enough to see the whole of any run of days that reaches into the period.
LEAST_REACH = 28


def build_problem(period: Period, *, locked: Mapping[str, Mapping[int, str]] = {}) -> Problem:
    """The period as it stands today, with the proposals that are in."""
    proposals = latest_proposals(period)
    # Days that someone cannot work hold even if they never got as far as submitting.
    schedules: dict[int, Schedule] = {each.member_id: each for each in period.sketches.all()}
    problem = _problem(period, list(period.employees()), schedules | proposals)
    employees = []
    for employee in problem.employees:
        employee = replace(employee, locked=locked.get(employee.id, {}))
        if proposal := proposals.get(int(employee.id)):
            row = problem.row_for(employee, tuple(proposal.shifts))
            employee = replace(employee, proposal=row, pinned=tuple(proposal.pinned))
        employees.append(employee)
    return share_out_skills(replace(problem, employees=tuple(employees)))


def build_own_problem(period: Period, member: Member, schedule: Schedule) -> Problem:
    """The period with one employee in it, who is writing this schedule."""
    return _problem(period, [member], {member.pk: schedule}, proposer=member)


def roster_from(problem: Problem, cells: Mapping[str, Sequence[str]]) -> dict[str, Row]:
    """Stored cells for today's staff: whoever has joined since has an empty row."""
    return {each.id: tuple(cells.get(each.id) or problem.empty_row()) for each in problem.employees}


def _problem(
    period: Period,
    members: list[Member],
    schedules: Mapping[int, Schedule],
    proposer: Member | None = None,
) -> Problem:
    prefetch_related_objects(members, "contracts", "skills")
    rules_of = rules_by_contract(period.team)
    terms = {member: Terms(member, period) for member in members}
    rules = {member: terms[member].rules(rules_of) for member in members}
    reach = max([LEAST_REACH, *(rule.reach for each in rules.values() for rule in each)])
    fixed = fixed_duties(period, members, reach)
    first_known, last_known = published_span(period)
    if proposer:
        expected, first_known = proposed_before(period, proposer, first_known)
        fixed[proposer.pk] += expected
    wishes = _wishes(period, members)
    kudos = balances(members)

    def employee(member: Member) -> Employee:
        unavailable = schedules[member.pk].unavailable if member.pk in schedules else []
        joined = min(contract.starts_on for contract in member.contracts.all())
        skills = sorted(member.skills.all(), key=lambda skill: skill.pk != member.main_skill_id)
        return Employee(
            id=str(member.pk),
            name=member.name,
            skills=tuple(skill.code for skill in skills),
            rules=rules[member],
            wishes=tuple(wishes[member.pk]),
            kudos=float(kudos[member.pk]),
            absences=(
                *terms[member].days_without_contract(),
                *(Absence(day=day) for day in unavailable),
            ),
            fixed=tuple(fixed[member.pk]),
            known_before=max(min((period.starts_on - max(first_known, joined)).days, reach), 0),
            known_after=min((last_known - period.ends_on).days, reach),
        )

    demands, duties = work_of(period)
    return Problem(
        name=f"{period.team}, {period}",
        calendar=period.calendar,
        names=names_of(period.team),
        demands=demands,
        duties=duties,
        employees=tuple(map(employee, members)),
    )


def _wishes(period: Period, members: Sequence[Member]) -> dict[int, list[Wish]]:
    wishes = defaultdict(list)
    dates = (period.starts_on, period.ends_on)
    for wish in StoredWish.objects.filter(member__in=members, date__range=dates):
        day = (wish.date - period.starts_on).days
        wishes[wish.member_id].append(
            Wish(day=day, shift=wish.shift_code, wanted=wish.wanted, weight=wish.weight)
        )
    return wishes
