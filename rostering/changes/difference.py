"""What a version changed, shift by shift."""

from collections.abc import Iterable, Set
from dataclasses import dataclass
from datetime import date

from django.db.models import Q
from django.utils.formats import date_format
from django.utils.translation import gettext as _

from accounts.models import Member
from rostering.publishing.models import Assignment, Version
from rostering.publishing.records import facts_of


@dataclass(frozen=True)
class Difference:
    member: Member
    date: date
    was: Assignment | None
    now: Assignment | None

    def __str__(self) -> str:
        """In the language that is active."""
        return _("%(day)s: %(now)s instead of %(was)s") % {
            "day": date_format(self.date, "D j M"),
            "now": _shift_name(self.now, self.was),
            "was": _shift_name(self.was, self.now),
        }


def differences_of(version: Version) -> list[Difference]:
    """From the version before, by day and name. All the shifts of a first version are new."""
    touched = Assignment.objects.filter(Q(added_in=version) | Q(removed_in=version))
    named = touched.select_related("member__user", "member__team", "shift", "skill")
    return differences_among(named, {version.pk})


def differences_among(shifts: Iterable[Assignment], version_ids: Set[int]) -> list[Difference]:
    """What a row of versions came to together: a change that was undone is none."""
    sides: dict[tuple[Member, date], list[Assignment | None]] = {}
    for each in shifts:
        is_new = each.added_in_id in version_ids
        if is_new != (each.removed_in_id in version_ids):
            sides.setdefault((each.member, each.date), [None, None])[is_new] = each
    found = (
        Difference(member, day, was, now)
        for (member, day), (was, now) in sides.items()
        if not (was and now and facts_of(was) == facts_of(now))
    )
    return sorted(found, key=lambda each: (each.date, each.member.name))


def _shift_name(shift: Assignment | None, other: Assignment | None) -> str:
    """With as much as tells it from the other."""
    if shift is None:
        return _("a day off")
    if other is None or other.shift_id != shift.shift_id:
        return str(shift.shift)
    if other.skill_id != shift.skill_id:
        return f"{shift.shift.name} ({shift.skill})" if shift.skill else shift.shift.name
    zone = shift.member.team.zone
    times = (each.astimezone(zone) for each in (shift.starts_at, shift.ends_at))
    return f"{shift.shift.name} {'–'.join(date_format(each, 'TIME_FORMAT') for each in times)}"
