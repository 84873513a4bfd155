"""The notice of a roster that the team's law asks for."""

from datetime import date, timedelta

from django.utils.formats import date_format
from django.utils.translation import gettext as _

from rostering.periods.models import Period, Stage
from rostering.rules.packs import pack_of


def late_notice(period: Period, planned: date | None = None) -> str:
    """A warning if publishing today, or on the day that is planned, is too late."""
    pack = pack_of(period.team)
    if not (pack and pack.notice_days) or period.stage == Stage.PUBLISHED or period.is_reopened:
        return ""
    latest = period.starts_on - timedelta(days=pack.notice_days)
    if period.team.today() > latest:
        text = _(
            "%(law)s asks for %(days)d days' notice of a roster, unless otherwise agreed. "
            "The last day for that was %(latest)s."
        )
    elif planned and planned > latest:
        text = _(
            "%(law)s asks for %(days)d days' notice of a roster, unless otherwise agreed. "
            "Publish by %(latest)s, which is earlier than you have planned."
        )
    else:
        return ""
    return text % {
        "law": pack.law,
        "days": pack.notice_days,
        "latest": date_format(latest, "D j M"),
    }
