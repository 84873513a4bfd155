"""Someone's shifts as an iCalendar file. It holds nothing about anyone else."""

from collections.abc import Callable
from datetime import UTC, date, timedelta
from functools import cache
from uuid import uuid5

from django.db.models import QuerySet
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _
from icalendar import Calendar, Event, Timezone, vDuration

from accounts.mail import absolute_url
from accounts.models import Team, User
from accounts.teams import memberships
from accounts.text import one_line
from rostering.feeds.models import Feed
from rostering.publishing.models import Assignment
from rostering.shifts.designed import activities_of
from rostering.shifts.names import names_of
from solver import Names

PAST_SHOWN = timedelta(days=90)
REFRESH = timedelta(hours=1)


def calendar_of(feed: Feed) -> bytes:
    calendar = Calendar()
    calendar.add("prodid", "-//Evenshift//Shifts//EN")
    calendar.add("version", "2.0")
    for name in ("name", "x-wr-calname"):
        calendar.add(name, _("My shifts"))
    calendar.add("refresh-interval", vDuration(REFRESH), parameters={"VALUE": "DURATION"})
    calendar.add("x-published-ttl", vDuration(REFRESH).to_ical().decode())
    names_in = cache(names_of)
    for shift in _shifts_of(feed.user):
        calendar.add_component(_event(shift, feed, names_in))
    if not calendar.subcomponents:  # the format asks for at least one part
        span = {"first_date": date(2020, 1, 1), "last_date": date(2020, 1, 2)}
        calendar.add_component(Timezone.from_tzinfo(UTC, "UTC", **span))
    return calendar.to_ical()


def _shifts_of(user: User) -> QuerySet[Assignment]:
    places = memberships(user)
    since = (timezone.now() - PAST_SHOWN).date()
    shifts = Assignment.objects.current().attended().filter(member__in=places, date__gte=since)
    named = shifts.select_related("member__team", "shift", "skill", "added_in")
    return named.defer("added_in__cells", "added_in__problem").order_by("starts_at", "pk")


def _event(shift: Assignment, feed: Feed, names_in: Callable[[Team], Names]) -> Event:
    team, version = shift.member.team, shift.added_in
    name = f"{shift.shift.name} ({shift.skill})" if shift.skill else shift.shift.name
    event = Event()
    # By person and day: a shift that replaces another takes over its event.
    event.add("uid", str(uuid5(feed.namespace, f"{shift.member_id}/{shift.date}")))
    event.add("sequence", version.number - 1)
    event.add("dtstamp", version.published_at.astimezone(UTC))
    event.add("last-modified", version.published_at.astimezone(UTC))
    # In UTC, no calendar's idea of a zone or of a doubled hour can move them.
    event.add("dtstart", shift.starts_at.astimezone(UTC))
    event.add("dtend", shift.ends_at.astimezone(UTC))
    event.add("summary", one_line(f"{name} · {team.name}"))
    if shift.shift.is_designed and (lines := list(activities_of(shift.shift.code, names_in(team)))):
        event.add("description", "\n".join(map(one_line, lines)))
    event.add("url", absolute_url(reverse("own-roster", args=[team.pk, version.period_id])))
    return event
