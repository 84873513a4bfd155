"""Holds hours that were worked, here or anywhere, against a rule pack."""

from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import date, timedelta
from zoneinfo import ZoneInfo

from solver import words
from solver.calendar import Calendar
from solver.checker import judge, overlaps
from solver.formats.dates import words_for
from solver.formats.errors import InputError, quoted, suggestion
from solver.formats.hours import WorkedHours
from solver.formats.stints import Stint, shifts_of
from solver.formats.text import fold
from solver.packs import Pack
from solver.rules import Either, FreeSundays, Rule, Total, Violation, Weekends, Window
from solver.rules.timeline import Timeline
from solver.words import _
from solver.work import Duty, Names


@dataclass(frozen=True, kw_only=True)
class Finding:
    rule: str
    source: str
    description: str
    message: str
    first_day: date
    last_day: date
    lines: tuple[int, ...]
    """The table's lines for the shifts on the days concerned."""
    found: float
    allowed: float
    is_should: bool


@dataclass(frozen=True, kw_only=True)
class Unchecked:
    rule: str
    source: str
    description: str
    message: str
    checked_from: date | None = None
    """The day from which it could be checked in full. None if hours can never show it."""
    is_reached: bool = False
    """Whether the person's shifts go on until that day."""


@dataclass(frozen=True, kw_only=True)
class Verdict:
    """On one person."""

    employee: str
    first_day: date
    last_day: date
    shifts: int
    violations: Sequence[Finding]
    shoulds: Sequence[Finding]
    unchecked: Sequence[Unchecked]
    opted_out: bool

    def by_rule(self) -> list[list[Finding]]:
        """The violations, and then the shoulds, in a list for each rule."""
        by_rule: dict[str, list[Finding]] = {}
        for finding in (*self.violations, *self.shoulds):
            by_rule.setdefault(finding.rule, []).append(finding)
        return list(by_rule.values())


@dataclass(frozen=True, kw_only=True)
class UncheckedRule:
    """A rule that was not checked in full, over all the people for whom that is so."""

    rule: str
    source: str
    description: str
    message: str


@dataclass(frozen=True)
class Audit:
    pack: Pack
    people: Sequence[Verdict]

    @property
    def violations(self) -> int:
        return sum(len(person.violations) for person in self.people)

    @property
    def shifts(self) -> int:
        return sum(person.shifts for person in self.people)

    @property
    def first_day(self) -> date:
        return min(person.first_day for person in self.people)

    @property
    def last_day(self) -> date:
        return max(person.last_day for person in self.people)

    def unchecked_by_rule(self) -> list[UncheckedRule]:
        by_rule: dict[str, list[Unchecked]] = {rule.id: [] for rule in self.pack.rules}
        for person in self.people:
            for each in person.unchecked:
                by_rule[each.rule].append(each)
        return [_in_short(entries, len(self.people)) for entries in by_rule.values() if entries]


def audit(hours: WorkedHours, pack: Pack, *, opted_out: Collection[str] = ()) -> Audit:
    """Those in `opted_out` have agreed to do without the rules for which the pack allows it."""
    excused = _excused(opted_out, hours, pack)
    return Audit(
        pack,
        [
            _verdict(name, rows, hours.zone, pack, opted_out=fold(name) in excused)
            for name, rows in hours.people.items()
        ],
    )


class _DatedCalendar(Calendar):
    """A table can span years."""

    def label(self, first: int, last: int | None = None) -> str:
        if last is None or last == first:
            return words_for(self.date_of(first))
        return super().label(first, last)


class _WorkedTimeline(Timeline):
    """Worked shifts have no names, so they go by their times."""

    def __init__(self, calendar: Calendar, stints: Iterable[Stint]) -> None:
        zone = ZoneInfo(calendar.timezone)
        self.lines: dict[int, list[int]] = {}
        duties = []
        for stint in stints:
            day = calendar.day_of(stint.start.astimezone(zone).date())
            start, end = calendar.minute_of(stint.start), calendar.minute_of(stint.end)
            pauses = tuple((calendar.minute_of(a), calendar.minute_of(b)) for a, b in stint.pauses)
            duties.append(
                Duty(day=day, shift="", start=start, end=end, paid=stint.paid, pauses=pauses)
            )
            self.lines.setdefault(day, []).extend(stint.lines)
        super().__init__(calendar=calendar, names=Names(), duties=duties)

    def label(self, duty: Duty) -> str:
        return _("%(start)s–%(end)s on %(day)s") % {
            "start": words.clock(self.calendar.moment(duty.start).time()),
            "end": words.clock(self.calendar.moment(duty.end).time()),
            "day": self.calendar.label(duty.day),
        }

    def finding(self, violation: Violation, description: str) -> Finding:
        days = violation.days or (0, self.calendar.days - 1)
        lines = {line for day in violation.days for line in self.lines.get(day, ())}
        return Finding(
            rule=violation.rule,
            source=violation.source,
            description=description,
            message=violation.message,
            first_day=self.calendar.date_of(min(days)),
            last_day=self.calendar.date_of(max(days)),
            lines=tuple(sorted(lines)),
            found=violation.found,
            allowed=violation.allowed,
            is_should=violation.cost is not None,
        )


def _excused(names: Collection[str], hours: WorkedHours, pack: Pack) -> set[str]:
    if names and not pack.opt_outs:
        raise InputError(_("Nobody can opt out of a rule of %(pack)s.") % {"pack": pack.name})
    known = set(map(fold, hours.people))
    for name in names:
        if fold(name) not in known:
            cause = _("%(name)s has opted out, but is not in the table.") % {"name": quoted(name)}
            raise InputError(cause + suggestion(name, hours.people))
    return set(map(fold, names))


def _verdict(
    name: str, rows: Sequence[Stint], zone: ZoneInfo, pack: Pack, *, opted_out: bool
) -> Verdict:
    """Only the days from a person's first shift to their last are taken as known."""
    first, last = (row.start.astimezone(zone).date() for row in (min(rows), max(rows)))
    calendar = _DatedCalendar(first, (last - first).days + 1, zone.key)
    shifts = shifts_of(rows)
    timeline = _WorkedTimeline(calendar, shifts)
    as_written = timeline if len(shifts) == len(rows) else _WorkedTimeline(calendar, rows)
    rules = [rule for rule in pack.rules if not (opted_out and rule.id in pack.opt_outs)]
    findings = [
        as_written.finding(each, _("Shifts never overlap.")) for each in overlaps(as_written)
    ]
    for rule in filter(_applies, rules):
        description = rule.describe(timeline.names)
        findings += [timeline.finding(each, description) for each in judge(rule, timeline)]
    findings.sort(key=lambda each: each.first_day)
    return Verdict(
        employee=name,
        first_day=first,
        last_day=last,
        shifts=len(timeline.duties),
        violations=[each for each in findings if not each.is_should],
        shoulds=[each for each in findings if each.is_should],
        unchecked=[each for rule in rules for each in _unchecked(rule, first, last)],
        opted_out=opted_out,
    )


def _window(rule: Rule) -> Window:
    if isinstance(rule, Either):
        return rule.one.window
    if isinstance(rule, Total | Weekends | FreeSundays):
        return rule.window
    return Window("day", rule.history_needed)


def _applies(rule: Rule) -> bool:
    return not (rule.shifts_named or rule.skills_named or _window(rule).per == "period")


def _unchecked(rule: Rule, first: date, last: date) -> Iterator[Unchecked]:
    window = _window(rule)
    if window.per == "week":
        # The first week in which a window ends that opens on a known Monday.
        whole = first + timedelta(days=-first.weekday() % 7 + window.days - 7)
    else:
        whole = first + timedelta(days=window.days - 1)
    if _applies(rule) and whole <= first:
        return
    entry = Unchecked(
        rule=rule.id,
        source=rule.source,
        description=rule.describe(Names()),
        message=_("Not checked: a table of hours has no periods, shift names or skills."),
    )
    if _applies(rule):
        if whole <= last:
            text = _("Checked in full from %(whole)s; nothing is known before %(first)s.")
        else:
            text = _("Could be checked in full from %(whole)s; nothing is known before %(first)s.")
        message = text % {"whole": words_for(whole), "first": words_for(first)}
        entry = replace(entry, message=message, checked_from=whole, is_reached=whole <= last)
    yield entry


def _in_short(entries: Sequence[Unchecked], people: int) -> UncheckedRule:
    dates = sorted(each.checked_from for each in entries if each.checked_from and each.is_reached)
    facts: dict[str, object] = {"never": len(entries) - len(dates), "people": people}
    sentences = []
    if dates:
        facts |= {"first": words_for(dates[0]), "last": words_for(dates[-1])}
        if dates[0] == dates[-1]:
            sentences.append(_("Checked in full from %(first)s."))
        else:
            sentences.append(_("Checked in full from %(first)s, for some only from %(last)s."))
    if facts["never"]:
        sentences.append(_("The table is too short for %(never)d of %(people)d people."))
    one = entries[0]
    is_alike = len(entries) == people and len({each.message for each in entries}) == 1
    is_alike |= one.checked_from is None
    message = one.message if is_alike else " ".join(sentences) % facts
    return UncheckedRule(
        rule=one.rule, source=one.source, description=one.description, message=message
    )
