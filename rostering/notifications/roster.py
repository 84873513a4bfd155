"""Telling people of a new version of the roster."""

from collections import defaultdict
from collections.abc import Collection, Sequence

from django.urls import reverse
from django.utils.translation import gettext as _

from accounts.models import Member
from rostering.changes.difference import Difference, differences_of
from rostering.notifications.models import Event
from rostering.notifications.sending import Message, notify
from rostering.publishing.models import Version


def tell_of_changed_shifts(
    versions: Sequence[Version], *, except_for: Collection[Member] = ()
) -> None:
    """One message for all that one change did to a person. Leave out whoever is told otherwise."""
    by_member: dict[Member, list[Difference]] = defaultdict(list)
    for version in versions:
        for each in differences_of(version):
            if each.member not in except_for:
                by_member[each.member].append(each)
    if not by_member:
        return
    period = versions[0].period
    path = reverse("own-roster", args=[period.team_id, period.pk])

    def compose(member: Member) -> Message:
        return Message(_("Your roster has changed"), "\n".join(map(str, by_member[member])), path)

    notify(by_member, Event.SHIFT_CHANGED, key=f"version:{versions[0].pk}", compose=compose)
