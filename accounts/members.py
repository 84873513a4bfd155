"""Adding people to a team, changing what they are in it, and their leaving."""

from collections.abc import Collection, Iterator
from contextlib import contextmanager
from datetime import date

from django.db import transaction
from django.dispatch import Signal
from django.utils.translation import gettext as _

from accounts.access import Refused
from accounts.models import Invitation, Member, Role, Skill, Team, User
from accounts.teams import lock_as

demoted = Signal()
"""Sent with the `member` who has lost a role."""


@transaction.atomic
def add_member(
    *,
    team: Team,
    name: str,
    roles: Collection[Role],
    skills: Collection[Skill] = (),
    main_skill: Skill | None = None,
    by: User,
) -> Member:
    lock_as(Role.MANAGER, team=team, by=by)
    member = Member(team=team)
    _describe(member, name, roles, skills, main_skill)
    return member


def update_member(
    *,
    member: Member,
    name: str,
    roles: Collection[Role],
    skills: Collection[Skill] = (),
    main_skill: Skill | None = None,
    by: User,
) -> None:
    with _changing(member, by):
        before = member.roles
        _describe(member, name, roles, skills, main_skill)
        if not all(map(member.holds, before)):
            demoted.send(Member, member=member)


def record_leaving(*, member: Member, last_day: date, at_once: bool = False, by: User) -> None:
    """Their access ends after the last day, or at once. Nothing of theirs is deleted."""
    with _changing(member, by):
        member.last_day, member.access_ended = last_day, at_once
        member.save()
        if not member.has_access:
            Invitation.objects.filter(member=member).delete()


def undo_leaving(*, member: Member, by: User) -> None:
    with _changing(member, by):
        member.last_day, member.access_ended = None, False
        member.save()


def disconnect_account(*, member: Member, by: User) -> None:
    """For an invitation that the wrong person used. The member can then be invited again."""
    with _changing(member, by):
        member.user = None
        member.save()


@contextmanager
def _changing(member: Member, by: User) -> Iterator[None]:
    """Change a member as they are now, unless that takes the team's last manager."""
    with transaction.atomic():
        lock_as(Role.MANAGER, team=member.team_id, by=by)
        member.refresh_from_db()
        if member.erased_at:
            raise Refused(_("This person has been erased. If they come back, add them anew."))
        managers = Member.objects.filter(team=member.team_id).lasting_managers()
        had_one = managers.exists()
        yield
        if had_one and not managers.exists():
            raise Refused(
                _("A team needs a manager who can sign in. Make someone else a manager first.")
            )


def _describe(
    member: Member,
    name: str,
    roles: Collection[Role],
    skills: Collection[Skill],
    main_skill: Skill | None,
) -> None:
    if not roles:
        raise Refused(_("Choose at least one role."))
    others = member.team.members.present(member.team.today()).exclude(pk=member.pk)
    if name != member.name and others.filter(name__iexact=name).exists():
        message = _("%(name)s is in this team already. For a namesake, add an initial.")
        raise Refused(message % {"name": name})
    if any(skill.team_id != member.team_id for skill in skills):
        raise Refused(_("Choose from this team’s own skills."))
    if main_skill is not None and main_skill not in skills:
        raise Refused(
            _("To work as %(skill)s, they need that skill. Tick it too.") % {"skill": main_skill}
        )
    member.name, member.main_skill = name, main_skill
    member.is_employee = Role.EMPLOYEE in roles
    member.is_planner = Role.PLANNER in roles
    member.is_manager = Role.MANAGER in roles
    member.save()
    member.skills.set(skills)
