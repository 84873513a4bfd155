"""Changes to the next days' shifts that have not reached the people concerned."""

from collections.abc import Iterator
from datetime import timedelta

from django.db.models import Exists, OuterRef
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from accounts.models import Member
from rostering.changes.models import Sighting
from rostering.home.need import Need
from rostering.publishing.models import Assignment

SOON = timedelta(days=3)


def change_needs(planner: Member) -> Iterator[Need]:
    """Someone who does not know of a new shift will not turn up for it."""
    now = timezone.now()
    seen = Sighting.objects.filter(member=OuterRef("member"), version=OuterRef("added_in"))
    unknown = Assignment.objects.current().attended().exclude(member=planner)
    unknown = unknown.filter(
        ~Exists(seen),
        member__team=planner.team_id,
        date__gte=planner.team.today(),
        starts_at__range=(now, now + SOON),
        added_in__number__gt=1,
    )
    names: dict[int, dict[int, str]] = {}
    for period, who, name in unknown.values_list("added_in__period", "member", "member__name"):
        names.setdefault(period, {})[who] = name
    for period, people in names.items():
        title = ngettext(
            "%(count)d person has not seen a new shift that starts soon",
            "%(count)d people have not seen a new shift that starts soon",
            len(people),
        ) % {"count": len(people)}
        url = reverse("versions", args=[planner.team_id, period])
        yield Need(title, ", ".join(people.values()), _("See whom to tell"), url)
