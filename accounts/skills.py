"""A team's skills."""

from itertools import chain, count

from django.db import transaction
from django.db.models import ProtectedError
from django.utils.text import slugify
from django.utils.translation import gettext as _

from accounts.access import Refused
from accounts.models import Member, Role, Skill, Team, User
from accounts.teams import lock_as


@transaction.atomic
def add_skill(*, team: Team, name: str, by: User) -> Skill:
    lock_as(Role.PLANNER, team=team, by=by)
    skill = Skill(team=team, name=name, code=unused_code(team, name))
    _require_own_name(skill, name)
    skill.save()
    return skill


def unused_code(team: Team, name: str) -> str:
    """A slug of the name that is not empty, holds no colon, and is new to the team."""
    stem = slugify(name)[:50] or "skill"
    taken = set(team.skills.values_list("code", flat=True))
    candidates = chain([stem], (f"{stem}-{number}" for number in count(2)))
    return next(code for code in candidates if code not in taken)


@transaction.atomic
def rename_skill(*, skill: Skill, name: str, by: User) -> None:
    lock_as(Role.PLANNER, team=skill.team_id, by=by)
    _require_own_name(skill, name)
    skill.name = name
    skill.save(update_fields=["name"])


@transaction.atomic
def remove_skill(*, skill: Skill, by: User) -> None:
    lock_as(Role.PLANNER, team=skill.team_id, by=by)
    holders = [str(m) for m in Member.objects.present(skill.team.today()).filter(skills=skill)]
    if holders:
        raise Refused(
            _("%(skill)s cannot be removed while these people have it: %(people)s.")
            % {"skill": skill, "people": ", ".join(holders[:5] + ["…"] * (len(holders) > 5))}
        )
    try:
        skill.delete()
    except ProtectedError:
        raise Refused(
            _("%(skill)s cannot be removed: the demand or a published roster uses it.")
            % {"skill": skill}
        ) from None


def _require_own_name(skill: Skill, name: str) -> None:
    # Compared here because SQLite knows the case of ASCII letters only.
    for other in skill.team.skills.all():
        if other != skill and other.name.casefold() == name.casefold():
            raise Refused(_("There is already a skill called %(skill)s.") % {"skill": other})
