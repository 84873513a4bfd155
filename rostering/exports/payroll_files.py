"""Payroll's two tables: a row for each person, and a row for each shift."""

from collections.abc import Iterator
from datetime import datetime

from django.utils.formats import date_format
from django.utils.translation import gettext as _

from rostering.exports.downloads import Download, table_download
from rostering.exports.payroll import Payroll
from rostering.exports.workbook import Book, Text, Value, as_hours


def measures() -> dict[str, str]:
    """The title of each of a line's `minutes`."""
    return {
        "worked": _("Worked"),
        "night": _("Nights"),
        "weekend": _("Weekends"),
        "holiday": _("Holidays"),
        "leave": _("Leave"),
        "sickness": _("Sickness"),
        "training": _("Training"),
        "absent": _("All absence"),
        "contract": _("Contract"),
        "difference": _("Over or under"),
    }


def method(payroll: Payroll) -> list[str]:
    return [
        _("Hours are true elapsed time, less the unpaid break, also when the clock changes."),
        _("A shift counts whole on the day on which it starts, even if it runs past midnight."),
        payroll.night.describe(),
        _("Nights, weekends and holidays are part of the hours worked, and can overlap."),
        _("A shift on a day of absence counts as absence, not as worked."),
    ]


def gap_in(payroll: Payroll) -> str:
    if not payroll.unpublished:
        return ""
    text = _("Days without a published roster: %(count)d, the first on %(day)s.")
    day = date_format(payroll.unpublished[0], "D j M Y")
    return text % {"count": len(payroll.unpublished), "day": day}


def payroll_download(payroll: Payroll, extension: str, *, single_shifts: bool = False) -> Download:
    """A workbook has both tables. A CSV has the people, or else the single shifts."""
    subject = _("Shifts") if single_shifts and extension == "csv" else _("Hours")
    name = f"{subject} {payroll.team} {payroll.first} {payroll.last}"
    if extension == "csv":
        return table_download(name, extension, (_shifts if single_shifts else _people)(payroll))
    book = Book()
    book.table(_("Hours"), _people(payroll))
    book.table(_("Shifts"), _shifts(payroll))
    days = (date_format(day, "j F Y") for day in (payroll.first, payroll.last))
    notes = [f"{payroll.team}, {' – '.join(days)}", *method(payroll), gap_in(payroll)]
    book.table(_("How it is counted"), ([note] for note in notes))
    return Download(name, extension, book.close())


def _people(payroll: Payroll) -> Iterator[list[Value]]:
    titles = measures()
    yield [_("Name"), "ID", _("Shifts"), *titles.values(), _("Days away")]
    for line in payroll.lines:
        hours = map(as_hours, map(line.minutes.__getitem__, titles))
        yield [Text(line.member.name), line.member.pk, len(line.shifts), *hours, line.days_away]


def _shifts(payroll: Payroll) -> Iterator[list[Value]]:
    """A table of worked hours, as the audit and the history read it."""
    times = [_("Date"), _("Start time"), _("End time"), _("Break (minutes)")]
    yield [_("Name"), _("Shift"), *times, _("Hours"), _("Nights"), _("Weekends"), _("Holidays")]
    for line in payroll.lines:
        for each in line.shifts:
            parts = (True, each.is_night, each.is_weekend, each.is_holiday)
            yield [
                Text(line.member.name),
                Text(each.name),
                each.date,
                _on_the_clock(each.starts_at),
                _on_the_clock(each.ends_at),
                each.break_minutes,
                *(as_hours(each.minutes * counts) for counts in parts),
            ]


def _on_the_clock(moment: datetime) -> Value:
    """In the hour that comes twice, only the offset tells which it is."""
    if moment.replace(fold=0).utcoffset() != moment.replace(fold=1).utcoffset():
        return moment.isoformat(" ", "minutes")
    return moment.replace(tzinfo=None)
