"""The demo's past and present, played through the product's own solver and kudos."""

from dataclasses import replace
from datetime import date, datetime, time, timedelta
from random import Random

from django.db import models, transaction
from django.utils import timezone

import solver
from accounts.access import Refused
from accounts.demo import DEMO_EMAILS
from accounts.models import Absence, Member, Team, User
from preferences.models import Profile
from rostering.demo.call_centre import add_call_centre
from rostering.demo.tastes import likes_of, propose
from rostering.demo.trades import add_trade_and_open_shift
from rostering.demo.ward import make_ward, user_of
from rostering.demo.year import add_year_plan
from rostering.drafts.actions import add_draft
from rostering.kudos.settling import settle_version
from rostering.periods.models import Period, Stage
from rostering.periods.rounds import end_proposals
from rostering.problems.build import build_problem
from rostering.proposals.models import Proposal
from rostering.publishing.actions import ask_for_review, publish
from rostering.publishing.models import Version
from rostering.runs.actions import start_run
from rostering.runs.models import Status
from solver.preferences import from_likes
from solver.work import shift_of

LENGTH = timedelta(weeks=4)
PUBLISHED = 5
ABSENCES = [
    ("Daan Visser", Absence.Kind.LEAVE, 7, 7, Absence.Status.APPROVED),
    ("Kiran Rao", Absence.Kind.TRAINING, 16, 2, Absence.Status.APPROVED),
    ("Ruben Hoekstra", Absence.Kind.LEAVE, 63, 7, Absence.Status.ASKED),
]


@transaction.atomic
def ensure_demo() -> None:
    """Five published periods up to today's, then one each to optimise, adjust and propose."""
    if User.objects.filter(is_administrator=True, is_demo=False).exists():
        raise Refused(
            "This data folder holds a real installation, and the demo lets anyone sign in. "
            "Set EVENSHIFT_DATA to another folder."
        )
    if not User.objects.filter(is_demo=True).exists():
        _make_demo()
    _adopt_loaded_teams()


def _make_demo() -> None:
    today = timezone.localdate()
    first = today - timedelta(days=today.weekday()) - (PUBLISHED - 1) * LENGTH
    team, cast = make_ward(since=first)
    _give_preferences(team, but=cast["employee"])
    for number in range(PUBLISHED):
        period = _period(team, first + number * LENGTH, Stage.OPTIMISE)
        _take_proposals(period, silent=1, speaks=cast["employee"])
        _publish(period, cast)
    ready = _period(team, first + PUBLISHED * LENGTH, Stage.OPTIMISE)
    _add_absences(ready, cast["manager"])
    _take_proposals(ready, silent=2, speaks=cast["employee"])
    _open_adjust_round(_period(team, ready.starts_on + LENGTH, Stage.PROPOSE), cast["employee"])
    _period(team, ready.starts_on + 2 * LENGTH, Stage.PROPOSE)
    add_trade_and_open_shift(cast["employee"], cast["manager"])
    add_year_plan(cast["manager"])
    add_call_centre(cast, ready.starts_on)


def _open_adjust_round(period: Period, visitor: Member) -> None:
    """As if the planner had closed its proposals early, just now."""
    _take_proposals(period, silent=1, speaks=visitor)
    period.adjust_closes_at = period.proposals_close_at + timedelta(days=3)
    end_proposals(period)


def _give_preferences(team: Team, *, but: Member) -> None:
    """The visitor fills in their own. The others have no account by which to save theirs."""
    for member in team.members.filter(is_employee=True).exclude(pk=but.pk):
        profile = Profile(member=member, likes=likes_of(member.name), uses_likes=True)
        profile.set_preferences(from_likes(profile.likes))
        profile.save()


def _period(team: Team, starts_on: date, stage: Stage) -> Period:
    closes_on = starts_on - timedelta(weeks=5, days=1)
    return Period.objects.create(
        team=team,
        starts_on=starts_on,
        ends_on=starts_on + LENGTH - timedelta(days=1),
        proposals_close_at=datetime.combine(closes_on, time(23, 59), team.zone),
        publish_by=closes_on + timedelta(weeks=1),
        stage=stage,
    )


def _add_absences(period: Period, manager: Member) -> None:
    """Two that are approved, and a request for the open period that waits for an answer."""
    for name, kind, first, days, status in ABSENCES:
        member, first_day = period.team.members.get(name=name), period.starts_on + timedelta(first)
        is_decided = status == Absence.Status.APPROVED
        member.absences.create(
            kind=kind,
            first_day=first_day,
            last_day=first_day + timedelta(days - 1),
            status=status,
            entered_by=member,
            decided_by=manager if is_decided else None,
            decided_at=period.proposals_close_at - LENGTH if is_decided else None,
        )


def _take_proposals(period: Period, *, silent: int, speaks: Member) -> None:
    problem, chance = build_problem(period), Random(str(period.starts_on))
    # Their likes are in their wishes already, which then count at their plain weights.
    plain = tuple(replace(each, preferences=None) for each in problem.employees)
    problem = replace(problem, employees=plain)
    others = [each for each in problem.employees if each.id != str(speaks.pk)]
    quiet = chance.sample(others, silent)
    for employee in problem.employees:
        if employee not in quiet and (row := propose(problem, employee)):
            free = [day for day, code in enumerate(row) if not code]
            Proposal.objects.create(
                period=period,
                member_id=int(employee.id),
                shifts=[shift_of(code) for code in row],
                pinned=sorted(chance.sample(free, chance.choice([0, 1, 2]))),
            )


def _publish(period: Period, cast: dict[str, Member]) -> None:
    planner, manager = user_of(cast["planner"]), user_of(cast["manager"])
    settings, problem = solver.Settings(seconds=20, work=1), build_problem(period)
    run = start_run(period=period, settings=settings, by=planner)
    result = solver.solve(problem, settings)
    run.status, run.ending, run.seconds = Status.DONE, result.ending, result.seconds
    run.save()
    draft = add_draft(
        period=period, problem=problem, roster=result.roster, keep=settings.keep, run=run
    )
    version = publish(review=ask_for_review(draft=draft, by=planner), by=manager)
    settle_version(version)
    # Past the guard on versions, as only a made-up past may.
    on_time = period.proposals_close_at + timedelta(days=4, hours=12)
    models.QuerySet(Version).filter(pk=version.pk).update(published_at=on_time)


def _adopt_loaded_teams() -> None:
    """`evenshift load` may have run before the demo's accounts existed."""
    unmanaged = list(Team.objects.exclude(members__is_manager=True))
    for role in ("planner", "manager"):
        user = User.objects.get(email=DEMO_EMAILS[role])
        roles = {"is_employee": False, f"is_{role}": True}
        for team in unmanaged:
            Member.objects.get_or_create(team=team, user=user, defaults={"name": user.name} | roles)
