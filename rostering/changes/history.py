"""A period's versions, as one member may read them."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

from django.db.models import Q
from django.utils.translation import gettext as _

from accounts.models import Member
from rostering.changes.difference import Difference, differences_among
from rostering.changes.models import Cause, Change, Sighting
from rostering.publishing.models import Assignment, Version

# Beside the shifts that went, any other cause could tell the team who is absent.
CAUSES_FOR_ALL = (Cause.TRADE, Cause.OPEN_SHIFT)


@dataclass(frozen=True)
class Affected:
    member: Member
    differences: list[Difference]
    sighting: Sighting | None

    @property
    def cannot_look(self) -> bool:
        user = self.member.user
        return user is None or not user.is_active or not self.member.has_access


@dataclass(frozen=True)
class Step:
    version: Version
    title: str
    change: Change | None
    """None where there is none, or where the reader may not know it."""
    affected: list[Affected]

    @property
    def seen_by(self) -> int:
        return sum(each.sighting is not None for each in self.affected)


def steps_of(versions: Sequence[Version], reader: Member) -> list[Step]:
    """Only a planner gets the sightings, and with them the people of the first version."""
    later = [each for each in versions if each.number > 1]
    touched = Assignment.objects.filter(Q(added_in__in=later) | Q(removed_in__in=later))
    shifts = list(touched.select_related("member__user", "member__team", "shift", "skill"))
    sightings = {}
    if reader.may_plan:
        found = Sighting.objects.filter(version__in=versions).select_related("told_by")
        sightings = {(each.version_id, each.member_id): each for each in found}
    steps = []
    for version in versions:
        by_member: dict[Member, list[Difference]] = defaultdict(list)
        if version.number > 1:
            for each in differences_among(shifts, {version.pk}):
                by_member[each.member].append(each)
        elif reader.may_plan:
            by_member = {member: [] for member in _rostered_in(version)}
        affected = [
            Affected(member, differences, sightings.get((version.pk, member.pk)))
            for member, differences in by_member.items()
        ]
        affected.sort(key=lambda each: (each.member != reader, each.member.name.casefold()))
        change = getattr(version, "change", None)
        if change and not (reader.may_plan or change.cause in CAUSES_FOR_ALL):
            change = None
        steps.append(Step(version, _title(version, change), change, affected))
    return steps


def _rostered_in(version: Version) -> list[Member]:
    with_shifts = Assignment.objects.filter(added_in=version).values("member")
    return list(Member.objects.filter(pk__in=with_shifts).select_related("user", "team"))


def _title(version: Version, change: Change | None) -> str:
    if change:
        return change.get_cause_display()
    return _("First published") if version.number == 1 else _("Changed by planning")
