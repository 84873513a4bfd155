"""Telling the staff that a round has opened, or is about to close."""

from collections.abc import Iterable
from datetime import datetime

from django.urls import reverse
from django.utils import timezone
from django.utils.formats import date_format, time_format
from django.utils.translation import gettext as _

from accounts.models import Member
from rostering.notifications.models import Event
from rostering.notifications.sending import Message, notify
from rostering.periods.models import Period, Stage


def moment_in_words(moment: datetime) -> str:
    moment = timezone.localtime(moment)
    return f"{date_format(moment, 'l j F')}, {time_format(moment)}"


def announce_round(period: Period) -> None:
    def compose(_member: Member) -> Message:
        if period.stage == Stage.ADJUST:
            return _message(period, _("Help to fill the gaps in %(period)s"))
        if period.from_preferences:
            return _message(period, _("Have your say in %(period)s"))
        return _message(period, _("Propose your schedule for %(period)s"))

    key = _key("opened", period, period.round_opened_at or period.deadline)
    notify(period.employees(), Event.ROUND_OPENED, key=key, compose=compose)


def remind(period: Period, members: Iterable[Member]) -> None:
    def compose(_member: Member) -> Message:
        if period.stage == Stage.ADJUST:
            return _message(period, _("The adjust round for %(period)s closes soon"))
        if period.from_preferences:
            return _message(period, _("Your preferences for %(period)s are due soon"))
        return _message(period, _("Your proposal for %(period)s is due soon"))

    notify(members, Event.DEADLINE, key=_key("due", period, period.deadline), compose=compose)


def warn_planners(period: Period, reasons: list[str]) -> None:
    """That the period did not open at the time that they set."""

    def compose(_member: Member) -> Message:
        title = _("%(period)s could not open by itself") % {"period": period}
        return Message(title, " ".join(reasons), period.get_absolute_url())

    planners = (each for each in period.team.members.all() if each.may_plan)
    key = _key("unopened", period, period.opens_at or period.deadline)
    notify(planners, Event.ROUND_OPENED, key=key, compose=compose)


def what_is_asked(period: Period) -> str:
    if period.stage == Stage.ADJUST:
        text = _("Earn kudos by moving to a shift that needs people, until %(deadline)s.")
    elif period.in_blocks:
        text = _("Paint your week, or check that it still holds, by %(deadline)s.")
    elif period.from_preferences:
        text = _("Give your wishes, and the days on which you cannot work, by %(deadline)s.")
    else:
        text = _("Write the schedule that you want, and submit it by %(deadline)s.")
    return text % {"deadline": moment_in_words(period.deadline)}


def _message(period: Period, title: str) -> Message:
    page = "adjust" if period.stage == Stage.ADJUST else "propose"
    path = reverse(page, args=[period.team_id, period.pk])
    return Message(title % {"period": period}, what_is_asked(period), path)


def _key(occasion: str, period: Period, moment: datetime) -> str:
    return f"{occasion}:{period.pk}:{period.stage}:{moment.timestamp()}"
