from collections.abc import Mapping

from django.db import transaction
from django.utils.translation import gettext as _

from accounts.access import Refused, require_role
from accounts.models import Member, Role, Team, User
from accounts.teams import lock_team
from rostering.history.models import PastRecord, PastShift
from rostering.history.plan import Plan, Span, days_worked, plan_loading
from solver.formats.hours import WorkedHours


@transaction.atomic
def load_history(
    *, team: Team, hours: WorkedHours, matches: Mapping[str, Member], span: Span, by: User
) -> Plan:
    """For the members in `matches`, the table replaces whatever is on record within `span`."""
    require_role(by, team, Role.MANAGER)
    lock_team(team.pk)
    if not matches:
        raise Refused(_("No name in the table is matched to anyone in the team."))
    if any(member.team_id != team.pk for member in matches.values()):
        raise Refused(_("History can be loaded only for people in this team."))
    first, last = days_worked(hours, team)
    if span[0] > first or span[1] < last:
        raise Refused(_("The table has shifts outside the days that it is said to cover."))
    plan = plan_loading(team, hours, matches, span)
    for change in plan.changes:
        PastShift.objects.filter(pk__in=change.removed).delete()
        PastShift.objects.bulk_create(change.added, batch_size=1000)
        if not change.is_known_already:
            change.member.past_records.all().delete()
            PastRecord.objects.bulk_create(
                PastRecord(member=change.member, first_day=first_day, last_day=last_day)
                for first_day, last_day in change.known
            )
    return plan


@transaction.atomic
def remove_history(*, team: Team, member: Member | None, by: User) -> None:
    """One member's, or everyone's. Published rosters stay as they are."""
    require_role(by, team, Role.MANAGER)
    lock_team(team.pk)
    members = team.members.filter(pk=member.pk) if member else team.members.all()
    PastShift.objects.filter(member__in=members).delete()
    PastRecord.objects.filter(member__in=members).delete()
