"""A designed shift as a planner types it: a start, and then each activity with its end."""

from collections.abc import Iterator, Mapping
from datetime import time
from typing import Any

from django import forms
from django.forms import BoundField
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from accounts.forms.widgets import TimeInput
from rostering.levels.stretches import minute_of
from solver import Calendar
from solver.calendar import DAY
from solver.design.codes import Designed, Part, parse
from solver.design.duties import wall_minute

BREAK, ANYTHING = ":break", ":work"
"""No skill's code has a colon."""
LEAST_LINES, SPARE_LINES, LONGEST_CODE = 4, 2, 255


class ShiftForm(forms.Form):
    start = forms.TimeField(label=_("Starts"), widget=TimeInput())

    def __init__(
        self, data: Any, *, code: str, skills: Mapping[str, str], calendar: Calendar, day: int
    ) -> None:
        super().__init__(data)
        self._calendar, self._day, self.code = calendar, day, ""
        held = parse(code)
        self._count = max(len(held.parts) + SPARE_LINES if held else 0, LEAST_LINES)
        choices = {skill or ANYTHING: name for skill, name in skills.items()} | {BREAK: _("Break")}
        for line in range(self._count):
            what = forms.ChoiceField(label=_("Activity"), choices=choices, required=False)
            until = forms.TimeField(
                label=pgettext_lazy("time of day", "Until"), widget=TimeInput(), required=False
            )
            for name, field in (("what", what), ("until", until)):
                field.widget.attrs["aria-label"] = f"{field.label} {line + 1}"
                self.fields[f"{name}{line}"] = field
        if held:
            at = wall_minute(calendar, day, held.start)
            self.initial["start"] = calendar.moment(at).time()
            for line, part in enumerate(held.parts):
                at += part.minutes
                is_work = part.kind == "work"
                self.initial[f"what{line}"] = (part.skill or ANYTHING) if is_work else BREAK
                self.initial[f"until{line}"] = calendar.moment(at).time()

    @property
    def lines(self) -> list[tuple[BoundField, BoundField]]:
        return [(self[f"what{line}"], self[f"until{line}"]) for line in range(self._count)]

    def clean(self) -> None:
        if self.errors:
            return
        shift = Designed(minute_of(self.cleaned_data["start"]), tuple(self._parts()))
        if not shift.parts:
            raise forms.ValidationError(_("Say until when the first activity lasts."))
        if shift.minutes > DAY or any(part.minutes <= 0 for part in shift.parts):
            raise forms.ValidationError(_("Each activity must end after the one before it."))
        if parse(shift.code) is None:
            raise forms.ValidationError(_("A shift cannot start or end with a break."))
        if len(shift.code) > LONGEST_CODE:
            raise forms.ValidationError(_("This shift has too many activities."))
        self.code = shift.code

    def _parts(self) -> Iterator[Part]:
        """A time that is earlier than the one before it is on the next day."""
        clock = minute_of(self.cleaned_data["start"])
        for line in range(self._count):
            what = self.cleaned_data[f"what{line}"] or ANYTHING
            until: time | None = self.cleaned_data[f"until{line}"]
            if until is not None:
                begins, clock = clock, clock + (minute_of(until) - clock) % DAY
                start, end = (wall_minute(self._calendar, self._day, at) for at in (begins, clock))
                skill = "" if what in (BREAK, ANYTHING) else what
                yield Part(end - start, skill, "break" if what == BREAK else "work")
