"""The way back: a `Problem` becomes a team with one period, from which it can be built again."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import datetime, timedelta
from decimal import Decimal
from itertools import count

from django.db import transaction
from django.db.models import Q
from django.utils import timezone

from accounts.demo import DEMO_EMAILS
from accounts.models import Absence, Member, Skill, Team, User
from preferences.models import Wish
from rostering.kudos.models import Entry
from rostering.periods.actions import LONGEST_PERIOD
from rostering.periods.forms import DEADLINE_TIME
from rostering.periods.models import Period, Stage
from rostering.policy.models import Policy
from rostering.problems.load_notes import MOST_KUDOS, notes_on
from rostering.problems.load_terms import store_terms
from rostering.problems.load_work import fitting, store_work
from rostering.proposals.models import Proposal, Sketch
from solver import Employee, Problem
from solver.calendar import DAY
from solver.formats import InputError
from solver.problem import MEAN_KUDOS
from solver.work import shift_of

LONGEST_NAME = 100
TIME_TO_PROPOSE = timedelta(days=14)


@dataclass(frozen=True)
class Loaded:
    period: Period
    members: Mapping[str, Member]
    """By the employee's id in the problem."""
    planners: Sequence[Member]
    notes: Sequence[str]


@transaction.atomic
def load_problem(problem: Problem, *, name: str = "") -> Loaded:
    """Raises InputError for what a team cannot express, and notes what it leaves out."""
    team = Team.objects.create(
        name=_free_name(name.strip() or problem.name.strip() or "Loaded team"),
        timezone=problem.calendar.timezone,
    )
    period = _store_period(team, problem)
    skills = store_work(team, problem)
    members = _store_members(team, problem.employees, skills)
    store_terms(period, members, problem)
    staff = list(zip(members, problem.employees, strict=True))
    _store_wishes(problem, staff)
    _store_schedules(period, problem, staff)
    _store_absences(problem, staff)
    _store_kudos(staff)
    return Loaded(
        period=period,
        members={employee.id: member for member, employee in staff},
        planners=_let_planners_in(team),
        notes=list(notes_on(problem)),
    )


def _free_name(name: str) -> str:
    fitting(name, LONGEST_NAME, "The team's name")
    taken = {each.casefold() for each in Team.objects.values_list("name", flat=True)}
    endings = ("" if number == 1 else f" ({number})" for number in count(1))
    names = (name[: LONGEST_NAME - len(ending)] + ending for ending in endings)
    return next(each for each in names if each.casefold() not in taken)


def _store_period(team: Team, problem: Problem) -> Period:
    if problem.days > LONGEST_PERIOD:
        cause = f"A team's period has at most {LONGEST_PERIOD} days, and this has {problem.days}."
        raise InputError(cause)
    is_proposed = any(employee.proposal for employee in problem.employees)
    deadline = datetime.combine(team.today() + TIME_TO_PROPOSE, DEADLINE_TIME, team.zone)
    return team.periods.create(
        starts_on=problem.calendar.start,
        ends_on=problem.calendar.date_of(problem.days - 1),
        proposals_close_at=timezone.now() if is_proposed else deadline,
        stage=Stage.OPTIMISE if is_proposed else Stage.PROPOSE,
    )


def _store_members(
    team: Team, employees: Sequence[Employee], skills: Mapping[str, Skill]
) -> list[Member]:
    held = [[skills[code] for code in dict.fromkeys(each.skills) if code] for each in employees]
    members = Member.objects.bulk_create(
        Member(
            team=team,
            name=fitting(employee.label, LONGEST_NAME, "The name"),
            main_skill=own[0] if own else None,
        )
        for employee, own in zip(employees, held, strict=True)
    )
    Member.skills.through.objects.bulk_create(
        Member.skills.through(member=member, skill=skill)
        for member, own in zip(members, held, strict=True)
        for skill in own
    )
    return members


def _store_wishes(problem: Problem, staff: Sequence[tuple[Member, Employee]]) -> None:
    Wish.objects.bulk_create(
        Wish(
            member=member,
            date=problem.calendar.date_of(wish.day),
            shift_code=wish.shift,
            wanted=wish.wanted,
            weight=wish.weight,
        )
        for member, employee in staff
        for wish in employee.wishes
    )


def _store_schedules(
    period: Period, problem: Problem, staff: Sequence[tuple[Member, Employee]]
) -> None:
    sketches, proposals = [], []
    for member, employee in staff:
        schedule = {
            "shifts": list(map(shift_of, employee.adjusted or problem.empty_row())),
            "pinned": sorted(set(employee.pinned)) if employee.proposal else [],
            "unavailable": sorted(
                {
                    each.day
                    for each in employee.absences
                    if each.day in problem.calendar and each.kind != "absent"
                }
            ),
        }
        if employee.proposal or schedule["unavailable"]:
            sketches.append(Sketch(period=period, member=member, **schedule))
        if employee.proposal:
            proposals.append(Proposal(period=period, member=member, **schedule))
    Sketch.objects.bulk_create(sketches)
    Proposal.objects.bulk_create(proposals)
    policy = Policy.of(period.team)
    policy.pin_budget = max([policy.pin_budget, *(len(each.pinned) for each in proposals)])
    policy.save()


def _store_absences(problem: Problem, staff: Sequence[tuple[Member, Employee]]) -> None:
    """Days in a row that count for the same become one approved leave."""
    stored: list[Absence] = []
    for member, employee in staff:
        credits = {each.day: each.credit for each in employee.absences if each.kind == "absent"}
        for day, credit in sorted(credits.items()):
            if credit > DAY:
                raise InputError(f"An absence of {employee.label} counts for more than 24 hours.")
            when = problem.calendar.date_of(day)
            if credits.get(day - 1) != credit:
                stored.append(
                    Absence(
                        member=member,
                        first_day=when,
                        minutes_a_day=credit,
                        status=Absence.Status.APPROVED,
                    )
                )
            stored[-1].last_day = when
    Absence.objects.bulk_create(stored)


def _store_kudos(staff: Sequence[tuple[Member, Employee]]) -> None:
    Entry.objects.bulk_create(
        Entry(
            member=member,
            kind=Entry.Kind.OPENING,
            amount=round(Decimal(min(employee.kudos, MOST_KUDOS)), 2),
        )
        for member, employee in staff
        if employee.kudos != MEAN_KUDOS
    )


def _let_planners_in(team: Team) -> list[Member]:
    """Administrators join as managers, and the demo's planner and manager as what they are."""
    in_demo = Q(is_demo=True, email__in=(DEMO_EMAILS["planner"], DEMO_EMAILS["manager"]))
    users = User.objects.filter(Q(is_administrator=True) | in_demo, is_active=True).order_by("pk")
    return Member.objects.bulk_create(
        Member(
            team=team,
            user=user,
            name=user.name,
            is_employee=False,
            is_planner=True,
            is_manager=user.is_administrator or user.email == DEMO_EMAILS["manager"],
        )
        for user in users
    )
