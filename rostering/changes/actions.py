"""The one way in which a published roster changes without a review."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import date

from django.db import transaction
from django.utils.translation import gettext as _

from accounts.access import Refused
from accounts.models import Member, Team
from accounts.teams import lock_people, lock_team
from rostering.changes.live import Live, published_period
from rostering.changes.models import Cause, Change
from rostering.drafts.standing import Standing
from rostering.periods.locks import lock_period
from rostering.periods.models import Period
from rostering.publishing.models import Version
from rostering.publishing.records import record
from solver.amending import Cells
from solver.formats import problem_to_json
from solver.rules import Violation

# An absence holds whatever it breaks, and its cover cannot wait for a new version to be reviewed.
UNCHECKED = (Cause.ABSENCE,)
CANNOT_WAIT = (Cause.ABSENCE, Cause.REPAIR)


@dataclass(frozen=True, kw_only=True)
class Alteration:
    member_id: int
    date: date
    was: str
    """The duty's code as its author saw it. If that has changed since, nothing happens."""
    code: str


class Illegal(Refused):
    """Its message names no rule, as a rule can give away a colleague's contract or absence."""

    def __init__(self, violations: Sequence[Violation]) -> None:
        super().__init__(_("That would break a rule of the roster, so nothing has changed."))
        self.violations = violations


def lock_roster(team: Team) -> None:
    """Changes to a team's published shifts take turns, also with its people's other teams."""
    lock_team(team.pk)
    lock_people(team.members.all())


@transaction.atomic
def amend(
    *,
    alterations: Sequence[Alteration],
    cause: Cause,
    made_by: Member,
    approved_by: Member | None = None,
    is_self_approved: bool = False,
) -> list[Version]:
    """A new version of each period that it touches, checked at this moment, or none at all.

    The caller checks who may, pays any kudos, and tells the people concerned.
    """
    lock_roster(made_by.team)
    by_period: dict[Period, list[Alteration]] = defaultdict(list)
    for each in sorted(alterations, key=lambda each: each.date):
        period = published_period(made_by.team, each.date)
        if period is None:
            raise Refused(_("No roster has been published for that day."))
        by_period[period].append(each)
    versions = []
    for period, theirs in by_period.items():
        live = Live.of(lock_period(period.pk))
        version = _next_version(live, checked_cells(live, theirs, cause), made_by)
        Change.objects.create(
            version=version, cause=cause, approved_by=approved_by, is_self_approved=is_self_approved
        )
        versions.append(version)
    return versions


def checked_cells(live: Live, alterations: Sequence[Alteration], cause: Cause) -> Cells:
    """Refuses what `amend` would refuse now."""
    if live.period.is_reopened and cause not in CANNOT_WAIT:
        raise Refused(_("The planner is revising this roster. Try again when it is published."))
    cells = {}
    for each in alterations:
        who, day = str(each.member_id), live.problem.calendar.day_of(each.date)
        if who not in live.roster or live.roster[who][day] != each.was:
            raise Refused(_("The roster has changed in the meantime. Look at it again."))
        cells[who, day] = each.code
    if live.touches_the_past(cells):
        raise Refused(_("That shift has begun, so it can no longer change."))
    if cause not in UNCHECKED and (broken := live.amending.broken_by(cells)):
        raise Illegal(broken)
    return cells


def _next_version(live: Live, cells: Cells, made_by: Member) -> Version:
    rows = {who: live.amending.row_with(who, cells) for who, _day in cells}
    # With everyone's year of history, each trade would store a megabyte.
    theirs = tuple(live.problem.employees_by_id[who] for who in rows)
    problem = replace(live.problem, employees=theirs, team_rules=())
    version = Version.objects.create(
        period=live.period,
        number=live.version.number + 1,
        cells=live.version.cells | rows,
        problem=problem_to_json(problem),
        published_by=made_by,
        settles=False,
    )
    record(version, Standing(problem, rows), only=cells.keys())
    return version
