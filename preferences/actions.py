"""Writes to a member's own preferences. Nobody else may make them, not even a manager."""

from collections.abc import Mapping

from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.utils.translation import gettext as _

from accounts.access import Refused, require_role
from accounts.models import Member, Role, User
from preferences.models import Profile
from solver.preferences import OPTIONS, SUBJECTS, Subject, from_likes

Likes = Mapping[Subject, Mapping[str, int]]


def own_profile(member: Member, by: User) -> Profile:
    """Locked until the transaction ends, and made if there is none."""
    if require_role(by, member.team_id, Role.EMPLOYEE) != member:
        raise PermissionDenied
    return Profile.objects.select_for_update().get_or_create(member=member)[0]


@transaction.atomic
def save_likes(*, member: Member, likes: Likes, by: User) -> Profile:
    """1 for like, 0 for neutral and -1 for dislike. Answers to the questionnaire are set aside."""
    profile = own_profile(member, by)
    skills = member.team.skills.values_list("code", flat=True)
    for subject, marks in likes.items():
        for option, mark in marks.items():
            if subject not in SUBJECTS or option not in OPTIONS.get(subject, skills):
                raise Refused(_("There is no “%(option)s” to choose.") % {"option": option})
            if mark not in (-1, 0, 1):
                raise Refused(
                    _("Choose like, neutral or dislike for “%(option)s”.") % {"option": option}
                )
    profile.likes = {subject: dict(marks) for subject, marks in likes.items()}
    profile.uses_likes = True
    profile.set_preferences(from_likes(likes))
    profile.save()
    return profile
