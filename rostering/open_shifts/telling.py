"""What people are told of open shifts. Nobody learns a colleague's balance."""

from collections.abc import Sequence

from django.urls import reverse
from django.utils import timezone
from django.utils.formats import number_format
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from accounts.models import Member
from rostering.changes.live import Live
from rostering.notifications.models import Event
from rostering.notifications.sending import Message, notify
from rostering.open_shifts.gaps import Gap, duty_in_words
from rostering.open_shifts.models import Claim
from rostering.periods.models import Period
from rostering.shifts.names import names_of
from solver.trading import Trading

LISTED = 5


def outcome(claim: Claim) -> str:
    kudos = {"kudos": number_format(abs(claim.kudos), 2)}
    if claim.kudos > 0:
        return _("It is yours, and you earned %(kudos)s kudos.") % kudos
    if claim.kudos < 0:
        return _("It is yours. Going before a colleague cost you %(kudos)s kudos.") % kudos
    return claim.get_status_display()


def tell_claimant(claim: Claim) -> None:
    period = claim.period
    shift = names_of(period.team).duty(claim.code), period.calendar.date_of(claim.day)
    # A shift that is granted is their word of a changed roster as well.
    key = f"version:{claim.assignment.added_in_id}" if claim.assignment else f"claim:{claim.pk}"

    def compose(_member: Member) -> Message:
        title = _("You work %(shift)s") if claim.assignment else _("You did not get %(shift)s")
        return Message(title % {"shift": duty_in_words(*shift)}, outcome(claim), _path(period))

    versions = [claim.assignment.added_in] if claim.assignment else []
    notify([claim.member], Event.OPEN_SHIFT, key=key, compose=compose, versions=versions)


def tell_planners(claim: Claim, gap: Gap) -> None:
    def compose(_member: Member) -> Message:
        text = _("%(name)s works %(shift)s.") % {"name": claim.member.name, "shift": gap}
        return Message(_("An urgent shift has been taken"), text, _path(gap.period))

    others = gap.period.team.members.exclude(pk=claim.member_id)
    planners = [each for each in others if each.may_plan]
    notify(planners, Event.OPEN_SHIFT, key=f"claim:{claim.pk}", compose=compose)


def announce(period: Period, gaps: Sequence[Gap], *, key: str) -> None:
    """One message each, of those that they could legally take."""
    trading = Trading(Live.of(period).amending)
    theirs = {
        member: able
        for member in period.employees().exclude(user=None).select_related("team", "user")
        if (able := [gap for gap in gaps if trading.can_add(str(member.pk), *gap.key)])
    }

    def compose(member: Member) -> Message:
        able = theirs[member]
        title = ngettext(
            "%(count)d open shift that you can take",
            "%(count)d open shifts that you can take",
            len(able),
        ) % {"count": len(able)}
        urgent = _("%(shift)s: urgent, it goes to the first")
        lines = [urgent % {"shift": gap} if gap.is_urgent else str(gap) for gap in able[:LISTED]]
        return Message(title, "\n".join(lines), _path(period))

    notify(theirs, Event.OPEN_SHIFT, key=key, compose=compose)
    for gap in gaps:
        period.openings.filter(day=gap.day, code=gap.code).update(announced_at=timezone.now())


def _path(period: Period) -> str:
    return reverse("open-shifts", args=[period.team_id])
