"""The shift that someone is on or has next, and the few after it."""

from dataclasses import dataclass
from datetime import datetime, timedelta

from django.db.models import Q
from django.utils import timezone
from django.utils.formats import date_format, time_format
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from accounts.models import Member
from rostering.publishing.models import Assignment

LATER_SHIFTS = 3


@dataclass(frozen=True, kw_only=True)
class NextShift:
    assignment: Assignment
    colleagues: list[str]
    later: list[Assignment]
    now: datetime

    @property
    def has_begun(self) -> bool:
        return self.assignment.starts_at <= self.now

    @property
    def when(self) -> str:
        if self.has_begun:
            return _("Until %(time)s") % {
                "time": time_format(timezone.localtime(self.assignment.ends_at))
            }
        start = timezone.localtime(self.assignment.starts_at)
        words = {0: _("Today at %(time)s"), 1: _("Tomorrow at %(time)s")}
        day = date_format(start, "l" if self._days_away < 7 else "l j F")
        sentence = words.get(self._days_away, _("%(day)s at %(time)s"))
        return sentence % {"day": day, "time": time_format(start)}

    @property
    def how_soon(self) -> str:
        """Never later than the truth: 1 hour 50 is told in minutes, and 2 hours 50 is 2 hours."""
        minutes = (self.assignment.starts_at - self.now) // timedelta(minutes=1)
        if minutes < 1:
            return _("now")
        if minutes < 120:
            count, words = minutes, ngettext("in %(count)d minute", "in %(count)d minutes", minutes)
        elif self._days_away < 2:
            count = minutes // 60
            words = ngettext("in %(count)d hour", "in %(count)d hours", count)
        else:
            count = self._days_away
            words = ngettext("in %(count)d day", "in %(count)d days", count)
        return words % {"count": count}

    @property
    def day(self) -> int:
        """Its place in its period."""
        return (self.assignment.date - self.assignment.added_in.period.starts_on).days

    @property
    def _days_away(self) -> int:
        return (timezone.localdate(self.assignment.starts_at) - timezone.localdate(self.now)).days


def next_shift_of(member: Member, now: datetime) -> NextShift | None:
    """In two queries. Its words are in the current time zone."""
    attended = Assignment.objects.current().attended()
    own = attended.filter(member=member, ends_at__gt=now)
    own = own.select_related("shift", "skill", "added_in__period")
    coming = list(own.defer("added_in__cells", "added_in__problem")[: 1 + LATER_SHIFTS])
    if not coming:
        return None
    first, *later = coming
    alongside = Q(shift=first.shift_id, date=first.date)
    if first.shift.is_designed:
        alongside = Q(member__team=member.team_id, date=first.date)
        alongside &= Q(starts_at__lt=first.ends_at, ends_at__gt=first.starts_at)
    others = attended.filter(alongside).exclude(member=member)
    names = others.order_by("member__name").values_list("member__name", flat=True)
    return NextShift(assignment=first, colleagues=list(names), later=later, now=now)
