"""The one way from the database to a `Problem`."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import replace
from datetime import timedelta

from django.db.models import prefetch_related_objects
from django.utils.translation import gettext as _

from accounts.models import Member
from preferences.models import Profile
from preferences.models import Wish as StoredWish
from rostering.adjusting.queries import moves_by_proposal
from rostering.blocks.people import with_paintings
from rostering.kudos.ledger import balances
from rostering.periods.models import Period
from rostering.problems import history
from rostering.problems.absences import absences_of, days_away, overtake, touches, with_unavailable
from rostering.problems.carry import carried_into
from rostering.problems.contracts import Terms
from rostering.problems.employment import known_before, without_contract
from rostering.problems.places import places_of
from rostering.problems.skills import share_out_skills
from rostering.problems.volunteers import with_moves
from rostering.problems.work import with_work
from rostering.proposals.models import Schedule
from rostering.proposals.queries import latest_proposals
from rostering.rules.layers import rules_by_contract, team_rules_of
from rostering.shifts.names import names_of
from solver import Employee, Names, Problem, Row, Wish
from solver.design.duties import with_duties
from solver.rules import Apart, TeamRule, Together

# Enough to see the whole of any run of days that reaches into the period.
LEAST_REACH = 28


def build_problem(period: Period, *, locked: Mapping[str, Mapping[int, str]] = {}) -> Problem:
    """The period as it stands today, with the proposals that are in and the volunteers' moves."""
    proposals = latest_proposals(period)
    # Days that someone cannot work hold even if they never got as far as submitting.
    schedules: dict[int, Schedule] = {each.member_id: each for each in period.sketches.all()}
    problem = _problem(period, list(period.employees()), schedules | proposals)
    if problem.design and locked:  # so that an absence can overtake a locked night
        held = {
            who: [days.get(day, "") for day in range(period.days)] for who, days in locked.items()
        }
        problem = with_duties(problem, roster_from(problem, held))
    employees, moves = [], moves_by_proposal(period)
    for employee in problem.employees:
        employee = replace(employee, locked=locked.get(employee.id, {}))
        if proposal := proposals.get(int(employee.id)):
            row = problem.row_for(employee, tuple(proposal.shifts))
            employee = replace(employee, proposal=row, pinned=tuple(proposal.pinned))
            employee = with_moves(problem, employee, (each.facts for each in moves[proposal.pk]))
        employees.append(overtake(problem, employee))
    if not period.uses_shift_types:
        return with_duties(replace(problem, employees=tuple(employees)))
    team_rules = _team_rules(period, employees)
    return share_out_skills(replace(problem, employees=tuple(employees), team_rules=team_rules))


def build_own_problem(period: Period, member: Member) -> Problem:
    """The period with one employee in it, who is about to write a schedule."""
    return _problem(period, [member], {}, proposer=member)


def roster_from(problem: Problem, cells: Mapping[str, Sequence[str]]) -> dict[str, Row]:
    """Stored cells for today's staff: whoever has joined since has an empty row."""
    return {each.id: tuple(cells.get(each.id) or problem.empty_row()) for each in problem.employees}


def _problem(
    period: Period,
    members: list[Member],
    schedules: Mapping[int, Schedule],
    proposer: Member | None = None,
) -> Problem:
    prefetch_related_objects(members, "contracts", "skills", "planned_hours")
    calendar, rules_of = period.calendar, rules_by_contract(period.team)
    carried = carried_into(period, members, rules_of)
    planned = [each for each in members if each.planned_hours.all()]
    lapsing = days_away(places_of(planned), period.starts_on, period.ends_on) if planned else {}
    rules = {
        each: Terms(each, period).rules(rules_of, carried.get(each.pk, 0), lapsing.get(each.pk, ()))
        for each in members
    }
    reach = max([LEAST_REACH, *(rule.reach for each in rules.values() for rule in each)])
    places, margin = places_of(members), timedelta(days=reach)
    recorded = history.recorded_duties(period, places, reach)
    away = days_away(places, period.starts_on - margin, period.ends_on + margin)
    published, imported = history.published_spans(period), history.imported_spans(members)
    wishes = _wishes(period, members)
    profiles = Profile.objects.filter(member__in=members).only("member", "scales")
    preferences = {profile.member_id: profile.preferences for profile in profiles}
    kudos = balances(members)

    def employee(member: Member) -> Employee:
        duties, spans = recorded[member.pk], [*published, *imported[member.pk]]
        worked = {calendar.date_of(duty.day) for duty in duties if not duty.elsewhere}
        absent = list(absences_of(member, away[member.pk], calendar, worked))
        fixed = [duty for duty in duties if duty.elsewhere or duty.day not in calendar]
        if member == proposer:
            expected, more = history.proposed_before(period, member, spans)
            days = {each.day for each in absent}
            fixed += [duty for duty in expected if not touches(duty, days, calendar)]
            spans += more
        first, last = history.known_span(period, spans)
        before = known_before(period, member, first, imported[member.pk], rules[member], reach)
        after = min((last - period.ends_on).days, reach)
        unavailable = schedules[member.pk].unavailable if member.pk in schedules else []
        absences = [
            *absent,
            *without_contract(member, calendar, range(-before, period.days), imported[member.pk]),
        ]
        skills = sorted(member.skills.all(), key=lambda skill: skill.pk != member.main_skill_id)
        return Employee(
            id=str(member.pk),
            name=member.name,
            skills=tuple(skill.code for skill in skills),
            rules=rules[member],
            wishes=tuple(wishes[member.pk]),
            preferences=preferences.get(member.pk),
            kudos=float(kudos[member.pk]),
            absences=with_unavailable(absences, unavailable),
            fixed=tuple(sorted(fixed, key=lambda duty: duty.start)),
            known_before=before,
            known_after=after,
        )

    employees = tuple(map(employee, members))
    if not period.uses_shift_types:
        employees = tuple(map(_without_shift_types, employees))
    if period.in_blocks:
        employees = with_paintings(period, members, employees, rules_of)
    problem = Problem(
        name=f"{period.team}, {period}",
        calendar=calendar,
        names=_names(period, employees),
        demands=(),
        duties=(),
        employees=employees,
    )
    return with_work(problem, period)


def _without_shift_types(employee: Employee) -> Employee:
    """A rule or a wish that names one has no meaning where shifts are designed."""
    rules = tuple(rule for rule in employee.rules if not rule.shifts_named)
    wishes = tuple(wish for wish in employee.wishes if not wish.shift)
    return replace(employee, rules=rules, wishes=wishes)


def _names(period: Period, employees: Sequence[Employee]) -> Names:
    names = names_of(period.team)
    if any(duty.shift == history.PAST_SHIFT for each in employees for duty in each.fixed):
        return replace(names, shifts={**names.shifts, history.PAST_SHIFT: _("an earlier shift")})
    return names


def _team_rules(period: Period, employees: Sequence[Employee]) -> tuple[TeamRule, ...]:
    present = {employee.id for employee in employees}
    return tuple(
        rule
        for rule in team_rules_of(period.team)
        if not isinstance(rule, Apart | Together) or {rule.one, rule.other} <= present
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
