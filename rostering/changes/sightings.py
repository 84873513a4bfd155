"""Who knows of a change to their shifts."""

from collections.abc import Iterable

from django.db import transaction
from django.db.models import Q
from django.utils.translation import gettext as _

from accounts.access import Refused, require_role
from accounts.models import Member, Role, User
from rostering.changes.difference import Difference, differences_among
from rostering.changes.models import Sighting
from rostering.publishing.models import Version


def note_seen(member: Member, version_ids: Iterable[int], told_by: Member | None = None) -> None:
    """The first time counts."""
    new = [Sighting(member=member, version_id=each, told_by=told_by) for each in version_ids]
    Sighting.objects.bulk_create(new, ignore_conflicts=True)


def look_at_roster(member: Member, version: Version) -> list[Difference]:
    """What has changed, up to that version, since they last looked. They have now seen it."""
    versions = Version.objects.filter(period=version.period_id, number__lte=version.number)
    looked_at = member.sightings.filter(on_roster=True).values("version")
    unseen = dict(versions.exclude(pk__in=looked_at).values_list("pk", "number"))
    if not unseen:
        return []
    later = {pk for pk, number in unseen.items() if number > 1}
    theirs = member.assignments.filter(Q(added_in__in=unseen) | Q(removed_in__in=unseen))
    shifts = list(theirs.select_related("shift", "skill"))
    touching = {pk for each in shifts for pk in (each.added_in_id, each.removed_in_id) if pk}
    if seen := touching & unseen.keys():
        with transaction.atomic():
            note_seen(member, seen)
            member.sightings.filter(version__in=seen).update(on_roster=True)
    return differences_among(shifts, later)


def is_amended_for(member: Member, version: Version) -> bool:
    """Whether a trade or the like has changed their shifts in that version's period."""
    theirs = member.assignments.filter(added_in__period=version.period_id)
    return theirs.filter(Q(added_in__settles=False) | Q(removed_in__settles=False)).exists()


@transaction.atomic
def note_told(*, version: Version, member: Member, by: User) -> None:
    """A planner has told them in person."""
    planner = require_role(by, version.period.team_id, Role.PLANNER)
    if not member.assignments.filter(Q(added_in=version) | Q(removed_in=version)).exists():
        raise Refused(_("That version changed nothing for this person."))
    note_seen(member, [version.pk], told_by=planner)
