"""Writes to a member's own preferences. Nobody else may make them, not even a manager."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.utils.translation import gettext as _

from accounts.access import Refused, require_role
from accounts.models import Member, Role, User
from preferences.answers import Answers, Pair, Size
from preferences.models import Profile
from preferences.offer import Offer
from preferences.questionnaire import Questionnaire, Topic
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


@transaction.atomic
def rank(*, member: Member, offer: Offer, topic: str, order: Sequence[str], by: User) -> Topic:
    """Best first."""
    profile = own_profile(member, by)
    asked = _topic(profile, offer, topic)
    if sorted(order) != sorted(asked.by_code):
        raise Refused(_("The list has changed since you opened it. Put it in order once more."))
    answers = asked.answers.ranked([*order, *asked.last])
    return _store(profile, offer, topic, replace(answers, is_skipped=False))


@transaction.atomic
def judge(
    *, member: Member, offer: Offer, topic: str, sizes: Mapping[Pair, Size], by: User
) -> Topic:
    """Say how big differences are. A contradiction is kept, and changes no scale."""
    profile = own_profile(member, by)
    answers = _topic(profile, offer, topic).answers
    if not set(sizes) <= set(answers.pairs):
        raise Refused(_("Your order has changed since you opened that question."))
    if not all(0 <= low <= high <= 6 for low, high in sizes.values()):
        raise Refused(_("A difference lies between none and extreme."))
    answers = replace(answers, sizes={**answers.sizes, **sizes}, is_skipped=False)
    return _store(profile, offer, topic, answers)


@transaction.atomic
def skip(*, member: Member, offer: Offer, topic: str, by: User) -> Topic:
    """The topic does not count. Its answers stay, in case they take it up again."""
    profile = own_profile(member, by)
    answers = _topic(profile, offer, topic).answers
    return _store(profile, offer, topic, replace(answers, is_skipped=True))


@transaction.atomic
def use_answers(*, member: Member, offer: Offer, by: User) -> None:
    """Let the questionnaire count, in place of the quick grid."""
    _follow_answers(own_profile(member, by), offer)


@transaction.atomic
def confirm(*, member: Member, by: User) -> None:
    profile = own_profile(member, by)
    profile.is_confirmed = True
    profile.save(update_fields=["is_confirmed"])


def _topic(profile: Profile, offer: Offer, key: str) -> Topic:
    topic = Questionnaire(profile, offer).topics.get(key)
    if topic is None:
        raise Refused(_("There is nothing for you to choose in that subject."))
    return topic


def _store(profile: Profile, offer: Offer, key: str, answers: Answers) -> Topic:
    profile.answers[key] = answers.scaled().as_json()
    _follow_answers(profile, offer)
    return _topic(profile, offer, key)


def _follow_answers(profile: Profile, offer: Offer) -> None:
    profile.uses_likes = False
    profile.set_preferences(Questionnaire(profile, offer).preferences())
    profile.save()
