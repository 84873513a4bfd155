"""What loading a table of worked hours would do to a team's history."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import date
from itertools import groupby, pairwise

from accounts.models import Member, Team
from rostering.history.models import PastRecord, PastShift
from rostering.periods.models import Period
from solver.formats.hours import WorkedHours
from solver.formats.stints import Stint, shifts_of
from solver.formats.text import fold, unaccented

Span = tuple[date, date]


@dataclass(frozen=True, kw_only=True)
class Change:
    """To one member's history."""

    member: Member
    names: Sequence[str]
    added: Sequence[PastShift]
    removed: Sequence[int]
    kept: int
    left_out: int
    """Shifts on days of a published period."""
    repeated: int
    overlapping: int
    known: Sequence[Span]
    is_known_already: bool

    @property
    def is_empty(self) -> bool:
        return self.is_known_already and not (self.added or self.removed)


@dataclass(frozen=True)
class Plan:
    changes: Sequence[Change]
    published: Sequence[Period]
    """Those whose days are left out."""

    @property
    def is_empty(self) -> bool:
        return all(change.is_empty for change in self.changes)


def match_names(names: Collection[str], members: Sequence[Member]) -> dict[str, Member]:
    """Letter case, spaces, accents and word order aside. A name that fits two matches neither."""
    matches: dict[str, Member] = {}
    for key in (_words_in, lambda name: unaccented(name).replace(" ", ""), fold):
        by_key = defaultdict(list)
        for member in members:
            by_key[key(member.name)].append(member)
        matches |= {name: fits[0] for name in names if len(fits := by_key[key(name)]) == 1}
    return matches


def _words_in(name: str) -> str:
    return " ".join(sorted(unaccented(name).replace(",", " ").split()))


def days_worked(hours: WorkedHours, team: Team) -> Span:
    """The first and last day on which a row starts."""
    starts = [row.start for rows in hours.people.values() for row in rows]
    return min(starts).astimezone(team.zone).date(), max(starts).astimezone(team.zone).date()


def plan_loading(team: Team, hours: WorkedHours, matches: Mapping[str, Member], span: Span) -> Plan:
    """Within `span`, the table is all the work of the matched members."""
    periods = Period.objects.published().filter(team=team)
    published = list(periods.filter(starts_on__lte=span[1], ends_on__gte=span[0]))
    days = _days([span]) - _days((each.starts_on, each.ends_on) for each in published)
    names = defaultdict(list)
    for name, member in matches.items():
        names[member].append(name)
    stored: dict[int, dict[Stint, int]] = defaultdict(dict)
    shifts = PastShift.objects.filter(member__in=names, date__range=span)
    columns = ("pk", "member", "date", "starts_at", "ends_at", "paid_minutes")
    for pk, member_id, day, start, end, paid in shifts.values_list(*columns):
        if day in days:
            stored[member_id][Stint(start, end, paid)] = pk
    records = recorded_spans(team)

    def change(member: Member) -> Change:
        rows = [row for name in names[member] for row in hours.people[name]]
        # A split shift's pauses are not stored, so they must not make it differ from its record.
        whole = (replace(each, pauses=()) for each in shifts_of(rows))
        dated = {each: each.start.astimezone(team.zone).date() for each in whole}
        wanted = {each: day for each, day in dated.items() if day in days}
        present, known = stored[member.pk], _spans(_days(records[member.pk]) | days)
        return Change(
            member=member,
            names=names[member],
            added=[
                PastShift(
                    member=member,
                    date=day,
                    starts_at=each.start,
                    ends_at=each.end,
                    paid_minutes=each.paid,
                )
                for each, day in wanted.items()
                if each not in present
            ],
            removed=[pk for each, pk in present.items() if each not in wanted],
            kept=len(present.keys() & wanted.keys()),
            left_out=len(dated) - len(wanted),
            repeated=len(rows) - len(set(rows)),
            overlapping=sum(after.start < before.end for before, after in pairwise(wanted)),
            known=known,
            is_known_already=known == records[member.pk],
        )

    return Plan([change(each) for each in sorted(names, key=lambda m: fold(m.name))], published)


def recorded_spans(team: Team) -> defaultdict[int, list[Span]]:
    """By member, in order."""
    spans = defaultdict(list)
    for record in PastRecord.objects.filter(member__team=team):
        spans[record.member_id].append((record.first_day, record.last_day))
    return spans


def _days(spans: Iterable[Span]) -> set[date]:
    ordinals = (range(first.toordinal(), last.toordinal() + 1) for first, last in spans)
    return {date.fromordinal(day) for days in ordinals for day in days}


def _spans(days: set[date]) -> list[Span]:
    runs = groupby(enumerate(sorted(days)), key=lambda pair: pair[1].toordinal() - pair[0])
    return [(run[0][1], run[-1][1]) for run in (list(group) for _key, group in runs)]
