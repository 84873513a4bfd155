from collections.abc import Iterator, Mapping
from typing import Any

from django import forms
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from accounts.forms.widgets import DateInput
from rostering.demand.actions import MOST_PEOPLE, check_range
from rostering.demand.needs import Cell, Line, Numbers
from rostering.periods.forms import LIKELY


class MatrixForm(forms.Form):
    """A number for each line under each column. The columns are weekdays, with their titles."""

    def __init__(
        self, data: Any, *, lines: list[Line], columns: Mapping[int, str], numbers: Numbers
    ) -> None:
        super().__init__(data)
        self.lines, self.columns = lines, columns
        self.has_skills = any(line.skill for line in lines)
        self.cells = [Cell(line, weekday) for line in lines for weekday in columns]
        for cell in self.cells:
            self.fields[_name(cell)] = self._field(cell, numbers.get(cell))

    def rows(self) -> Iterator[tuple[Line, list[forms.BoundField]]]:
        for line in self.lines:
            yield line, [self[_name(Cell(line, weekday))] for weekday in self.columns]

    def numbers(self) -> Numbers:
        """Only the cells that were on the page: a shift added since then is left alone."""
        sent = (cell for cell in self.cells if _name(cell) in self.data)
        return {cell: self.cleaned_data[_name(cell)] for cell in sent}

    def _field(self, cell: Cell, initial: int | None) -> forms.IntegerField:
        shift, skill = cell.line
        who = [str(skill or gettext("Anyone"))] if self.has_skills else []
        label = ", ".join([shift.name, *who, self.columns[cell.weekday]])
        error = gettext("Type a whole number from 0 to %(most)d, or nothing.")
        # A number input would change under the scroll wheel, and spend its width on arrows.
        attributes = {"inputmode": "numeric", "autocomplete": "off", "size": 2, "aria-label": label}
        return forms.IntegerField(
            label=label,
            required=False,
            initial=initial,
            min_value=0,
            max_value=MOST_PEOPLE,
            widget=forms.TextInput(attributes),
            error_messages=dict.fromkeys(
                ("invalid", "min_value", "max_value"), error % {"most": MOST_PEOPLE}
            ),
        )


def _name(cell: Cell) -> str:
    shift, skill = cell.line
    return f"need-{shift.pk}-{skill.pk if skill else 'any'}-{cell.weekday}"


class DatesForm(forms.Form):
    first = forms.DateField(label=_("Date"), widget=DateInput(), validators=LIKELY)
    last = forms.DateField(label=_("Until"), widget=DateInput(), required=False, validators=LIKELY)

    def clean(self) -> None:
        if not self.errors:
            dates = self.cleaned_data
            dates["last"] = dates["last"] or dates["first"]
            check_range(dates["first"], dates["last"])
