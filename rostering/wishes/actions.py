"""Wishes for a date. A day has one thing that is wanted, or any shifts that are not."""

from datetime import date, timedelta

from django.db import transaction
from django.utils.translation import gettext as _

from accounts.access import Refused
from accounts.models import Member, Team, User
from preferences.actions import own_profile
from rostering.periods.models import Stage
from solver import OFF

FURTHEST = timedelta(days=730)


@transaction.atomic
def make_wish(*, member: Member, day: date, shift: str, wanted: bool, by: User) -> None:
    """Wanting the shift `OFF` is wanting the day off. Earlier wishes that disagree make way."""
    own_profile(member, by)
    _require_open(member.team, day)
    is_worked = member.team.shift_types.filter(code=shift, is_retired=False).exists()
    if not (is_worked or (shift == OFF and wanted)):
        raise Refused(_("The team has no shift “%(shift)s”.") % {"shift": shift})
    wishes = member.wishes.filter(date=day)
    (wishes if wanted else wishes.filter(wanted=True) | wishes.filter(shift_code=shift)).delete()
    member.wishes.create(date=day, shift_code=shift, wanted=wanted)


@transaction.atomic
def drop_wishes(*, member: Member, day: date, shift: str | None = None, by: User) -> None:
    """All of that day's, or the one about a shift."""
    own_profile(member, by)
    _require_open(member.team, day)
    wishes = member.wishes.filter(date=day)
    (wishes if shift is None else wishes.filter(shift_code=shift)).delete()


def closed_days(team: Team, first: date, last: date) -> dict[date, str]:
    """The days between those two that take no wishes, each with the reason."""
    today = team.today()
    closed: dict[date, str] = {}
    for period in team.periods.filter(starts_on__lte=last, ends_on__gte=first):
        if period.stage != Stage.DRAFT and not period.takes_proposals:
            reason = _("It is too late for wishes: %(period)s has closed.") % {"period": period}
            closed |= dict.fromkeys(period.dates, reason)
    for day in (first + timedelta(days=each) for each in range((last - first).days + 1)):
        if day < today:
            closed[day] = _("That day has passed.")
        elif day > today + FURTHEST:
            closed[day] = _("You can wish up to two years ahead.")
    return closed


def _require_open(team: Team, day: date) -> None:
    if reason := closed_days(team, day, day).get(day):
        raise Refused(reason)
