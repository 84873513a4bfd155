"""The roster as CSV, and as a workbook to print. Both can be imported again."""

from typing import Any

from django.utils.formats import date_format, time_format
from django.utils.translation import gettext as _

from rostering.exports.downloads import Download, table_download
from rostering.exports.roster import RosterExport
from rostering.exports.workbook import HEADER, Book, Style, Text, Value, as_hours
from solver.calendar import SATURDAY
from solver.work import shift_of

# The hues of evenshift.css.
FILLS = {
    "amber": "#FBE0A6",
    "blue": "#BFE3FF",
    "violet": "#EBD3FF",
    "green": "#C1F0C9",
    "rose": "#FFCFDB",
    "teal": "#A9F1F0",
    "orange": "#FFD3B5",
    "lime": "#DCEAB0",
}
WEEKEND, HOLIDAY = "#DDE1E6", "#F3D9C4"
BOXED: Style = {"border": 1, "border_color": "#C3C9D0", "valign": "vcenter"}
CELL: Style = {**BOXED, "align": "center", "shrink": True}
SHORT: Style = {"bold": True, "font_color": "#B3261E"}
HEADER_ROW = 3


def roster_download(export: RosterExport, extension: str) -> Download:
    if extension == "xlsx":
        return Download(export.name, extension, _Sheet(export).written())
    ids = export.needs_ids
    header: list[Value] = [*(["id", "name"] if ids else ["employee"]), *export.period.dates]
    rows: list[list[Value]] = [
        [*[each.id] * ids, Text(each.name), *map(Text, each.cells)] for each in export.people
    ]
    return table_download(export.name, extension, [header, *rows])


class _Sheet:
    def __init__(self, export: RosterExport) -> None:
        self.export, self.dates, self.book = export, export.period.dates, Book()
        self.sheet = self.book.sheet(_("Roster"))
        self.hours_column = len(self.dates) + 1
        self.row = 0

    def written(self) -> bytes:
        self._head()
        self._people()
        self._cover()
        self._legend()
        cells = [cell for each in self.export.people for cell in each.cells]
        names = [*(each.name for each in self.export.people), *self.export.cover]
        self.sheet.set_column(0, 0, min(max([18, *map(len, names)]) + 2, 36))
        self.sheet.set_column(1, len(self.dates), min(max([3, *map(len, cells)]) + 2, 10))
        self.sheet.set_column(self.hours_column, self.hours_column + 1, 8)
        self.sheet.freeze_panes(HEADER_ROW + 1, 1)
        self.sheet.hide_gridlines(2)
        self.sheet.fit_to_pages(1, 1)
        self.sheet.center_horizontally()
        return self.book.close()

    def _head(self) -> None:
        export, period = self.export, self.export.period
        self._line(f"{period.team}, {period}", {"bold": True, "font_size": 14})
        self._line(f"{export.edition} · {export.status}", {"font_color": "#555B63"})
        for day, when in enumerate(self.dates):
            self._write(day + 1, date_format(when, "D"), CELL, HEADER, self._shade(day))
        self._line("")
        for day, when in enumerate(self.dates):
            # A true date that shows only its day, so that the sheet reads back without doubt.
            self._write(day + 1, when, CELL, HEADER, self._shade(day), {"num_format": "d"})
        self._write(self.hours_column, _("Hours"), CELL, HEADER)
        if export.needs_ids:
            self._write(self.hours_column + 1, "Employee ID", CELL, HEADER)
        self._line(_("Name"), BOXED, HEADER)

    def _people(self) -> None:
        for person in self.export.people:
            self.sheet.set_row(self.row, 18)
            for day, cell in enumerate(person.cells):
                fill = self._fill(shift_of(cell)) or self._shade(day)
                if (shift := self.export.shifts.get(cell)) and shift.is_designed:
                    times = f"{time_format(shift.starts)}\n{time_format(shift.ends)}"
                    self.sheet.set_row(self.row, 30)
                    self._write(day + 1, times, CELL, fill, {"text_wrap": True, "shrink": False})
                else:
                    self._write(day + 1, cell, CELL, fill)
            self._write(self.hours_column, as_hours(person.minutes), BOXED)
            if self.export.needs_ids:
                self._write(self.hours_column + 1, person.id, BOXED)
            self._line(person.name, BOXED)

    def _cover(self) -> None:
        for name, days in self.export.cover.items():
            for day in range(len(self.dates)):
                staffed, wanted = days.get(day, (0, 0))
                text = f"{staffed}/{wanted}" if day in days else ""
                self._write(
                    day + 1, text, CELL, self._shade(day), SHORT if staffed < wanted else {}
                )
            self._line(name, BOXED)
        people = self.export.people
        for day in range(len(self.dates)):
            self._write(day + 1, sum(bool(each.cells[day]) for each in people), CELL, HEADER)
        minutes = sum(each.minutes for each in people)
        self._write(self.hours_column, as_hours(minutes), BOXED, HEADER)
        self._line(_("People at work"), BOXED, HEADER)

    def _legend(self) -> None:
        export = self.export
        self._line("")
        if export.period.designs_shifts:
            self._line(_("“20/22” means that 20 of the 22 hours needed are covered."))
        else:
            self._line(_("“2/3” means two people where three are wanted."))
        for code, times in export.times.items():
            spans = ", ".join(
                f"{time_format(starts)}–{time_format(ends)}" for starts, ends in times
            )
            self._key(code, self._fill(code), f"{export.shifts[code].name} {spans}")
        self._key("", {"bg_color": WEEKEND}, _("Weekend"))
        for when, name in export.holidays.items():
            self._key("", {"bg_color": HOLIDAY}, f"{name}, {date_format(when, 'D j M')}")
        self._line(_("Times are local, in %(zone)s.") % {"zone": export.period.team.timezone})

    def _key(self, letter: str, fill: Style, meaning: str) -> None:
        self._write(1, letter, CELL, fill)
        self._write(2, meaning, {"indent": 1})
        self.row += 1

    def _fill(self, code: str) -> Style:
        shift = self.export.shifts.get(code)
        return {"bg_color": FILLS[shift.colour], "bold": True} if shift else {}

    def _shade(self, day: int) -> Style:
        if self.dates[day] in self.export.holidays:
            return {"bg_color": HOLIDAY}
        return {"bg_color": WEEKEND} if self.dates[day].weekday() >= SATURDAY else {}

    def _line(self, title: str, *styles: Style) -> None:
        """Ends the row, with its title."""
        self._write(0, title, *styles)
        self.row += 1

    def _write(self, column: int, value: Value, *styles: Style) -> None:
        style: dict[str, Any] = {key: each[key] for each in styles for key in each}
        self.book.write(self.sheet, self.row, column, value, style)
