"""What people are told of a trade. Whoever took a step is not told of it."""

from collections.abc import Iterable

from django.urls import reverse
from django.utils import timezone
from django.utils.formats import date_format, time_format
from django.utils.translation import gettext as _

from accounts.models import Member
from rostering.changes.sightings import note_seen
from rostering.notifications.models import Event
from rostering.notifications.sending import Message, notify
from rostering.publishing.models import Assignment, Version
from rostering.trades.models import Status, Trade
from rostering.trades.queries import may_approve


def summary(trade: Trade) -> str:
    facts = {
        "giver": trade.giver.name,
        "taker": trade.taker.name if trade.taker else "",
        "given": _shift(trade.given),
    }
    if trade.asked:
        text = _("%(taker)s works %(given)s, and %(giver)s works %(asked)s.")
        return text % (facts | {"asked": _shift(trade.asked)})
    if trade.taker:
        return _("%(taker)s works %(given)s, instead of %(giver)s.") % facts
    return _("%(given)s, instead of %(giver)s.") % facts


def as_offered(trade: Trade) -> str:
    """To someone who has yet to answer."""
    given = {"given": _shift(trade.given)}
    if trade.asked:
        text = _("You would work %(given)s, instead of %(asked)s.")
        return text % (given | {"asked": _shift(trade.asked)})
    return _("You would work %(given)s as an extra shift.") % given


def headline(trade: Trade) -> str:
    titles: dict[str, str] = {
        Status.OFFERED: _("%(giver)s offers a shift"),
        Status.ACCEPTED: _("A trade is waiting for approval"),
        Status.DONE: _("Your trade has gone through"),
        Status.DECLINED: _("%(name)s has declined your trade"),
        Status.WITHDRAWN: _("%(name)s has withdrawn from your trade"),
        Status.REFUSED: _("%(name)s has refused your trade"),
        Status.LAPSED: _("Your trade has lapsed, as a shift in it has begun or changed"),
    }
    if trade.asked:
        titles[Status.OFFERED] = _("%(giver)s asks you for an exchange")
    name = trade.decided_by.name if trade.decided_by else ""
    return titles[trade.status] % {"giver": trade.giver.name, "name": name}


def tell(trade: Trade, *, actor: Member | None, version: Version | None = None) -> None:
    """Of the status that it has just reached."""
    readers: Iterable[Member] = trade.parties
    key, words = f"trade:{trade.pk}:{trade.status}", trade.note
    if trade.status == Status.OFFERED:
        readers, words = trade.offered_to.select_related("team", "user"), trade.message
        if trade.taker is None:
            key = f"offer:{trade.given_id}"  # offering it again does not ring the whole team again
    elif trade.status == Status.ACCEPTED:
        managers = trade.period.team.members.filter(is_manager=True)
        readers = {trade.giver, *(each for each in managers if may_approve(each, trade))}
    elif version:
        key = f"version:{version.pk}"  # it is their word of a changed shift as well
    path = reverse("trades", args=[trade.period.team_id])

    def compose(_member: Member) -> Message:
        return Message(headline(trade), summary(trade) + (words and f"\n“{words}”"), path)

    others, versions = (each for each in readers if each != actor), [version] if version else []
    notify(others, Event.TRADE, key=key, compose=compose, versions=versions)
    if version and actor and actor in trade.parties:
        note_seen(actor, [version.pk])


def _shift(shift: Assignment) -> str:
    starts, ends = (time_format(timezone.localtime(at)) for at in (shift.starts_at, shift.ends_at))
    return _("%(shift)s on %(day)s (%(starts)s–%(ends)s)") % {
        "shift": shift.shift.name,
        "day": date_format(shift.date, "D j M"),
        "starts": starts,
        "ends": ends,
    }
