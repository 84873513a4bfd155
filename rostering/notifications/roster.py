"""Telling people of a new version of the roster."""

from collections import defaultdict
from collections.abc import Collection, Sequence

from django.urls import reverse
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from accounts.models import Member
from rostering.changes.difference import Difference, differences_of
from rostering.notifications.models import Event
from rostering.notifications.sending import Message, notify
from rostering.periods.models import Period
from rostering.publishing.models import Version


def tell_of_publication(version: Version) -> None:
    """The first version is news to the whole team, and a later one to those whom it changes."""
    if version.number > 1:
        tell_of_changed_shifts([version])
        return
    period = version.period

    def compose(member: Member) -> Message:
        title = _("The roster for %(period)s is published") % {"period": period}
        if count := sum(map(bool, version.cells.get(str(member.pk), ()))):
            text = ngettext("You have %(count)d shift.", "You have %(count)d shifts.", count)
            text %= {"count": count}
        else:
            text = _("You have no shifts in it.") if member.is_employee else ""
        return Message(title, text, _roster_path(member, period))

    readers = [
        member
        for member in period.team.members.all()
        if str(member.pk) in version.cells or (member.may_plan and member != version.published_by)
    ]
    notify(
        readers, Event.PUBLISHED, key=f"version:{version.pk}", compose=compose, versions=[version]
    )


def tell_of_changed_shifts(
    versions: Sequence[Version], *, except_for: Collection[Member] = ()
) -> None:
    """One message for all that one change did to a person. Leave out whoever is told otherwise."""
    by_member: dict[Member, list[Difference]] = defaultdict(list)
    first_period: dict[Member, Period] = {}
    for version in versions:
        for each in differences_of(version):
            if each.member not in except_for:
                by_member[each.member].append(each)
                first_period.setdefault(each.member, version.period)
    if not by_member:
        return

    def compose(member: Member) -> Message:
        text = "\n".join(map(str, by_member[member]))
        path = _roster_path(member, first_period[member])
        return Message(_("Your roster has changed"), text, path)

    key = f"version:{versions[0].pk}"
    notify(by_member, Event.SHIFT_CHANGED, key=key, compose=compose, versions=versions)


def _roster_path(member: Member, period: Period) -> str:
    page = "own-roster" if member.is_employee else "team-roster"
    return reverse(page, args=[period.team_id, period.pk])
