"""Telling those who cover for an absence what changed, why them, and what they earned."""

from collections.abc import Mapping
from decimal import Decimal

from django.urls import reverse
from django.utils.formats import date_format, number_format
from django.utils.translation import gettext as _

from accounts.locale import as_read_by
from accounts.models import Member
from rostering.changes.difference import differences_of
from rostering.notifications.models import Event
from rostering.notifications.sending import Message, notify
from rostering.publishing.models import Version
from rostering.repairs.offers import Offer
from rostering.repairs.wording import why_you
from solver.repair import Helper


def tell_helpers(
    version: Version, helpers: Mapping[Member, Helper], paid: Mapping[Member, Decimal]
) -> None:
    differences = differences_of(version)
    path = reverse("own-roster", args=[version.period.team_id, version.period_id])

    def compose(member: Member) -> Message:
        lines = [str(each) for each in differences if each.member == member]
        lines.append(" ".join(why_you(helpers[member])))
        if paid.get(member):
            earned = {"kudos": number_format(paid[member], 2)}
            lines.append(_("You earn %(kudos)s kudos for it.") % earned)
        return Message(_("Your roster has changed, to cover an absence"), "\n".join(lines), path)

    key = f"version:{version.pk}"
    notify(helpers, Event.SHIFT_CHANGED, key=key, compose=compose, versions=[version])


def reward_reason(member: Member, offer: Offer, helper: Helper) -> str:
    with as_read_by(member.user):
        day = date_format(offer.date_of(helper.steps[0].day), "D j M")
        return _("You helped to cover an absence, from %(day)s.") % {"day": day}
