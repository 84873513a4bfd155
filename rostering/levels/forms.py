from collections.abc import Iterable
from typing import Any

from django import forms
from django.utils.dates import WEEKDAYS_ABBR
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from accounts.forms.widgets import TimeInput
from accounts.locale import weekdays
from accounts.models import Team
from rostering.demand.actions import MOST_PEOPLE
from rostering.demand.models import HOLIDAY
from rostering.levels.actions import require_sound
from rostering.levels.models import SLOTS, ShiftLimits
from rostering.levels.stretches import Stretch, minute_of, time_of
from rostering.policy.models import Policy
from solver import words
from solver.calendar import DAY

SPARE_LINES = 3


def day_names(team: Team) -> dict[int, str]:
    names = {weekday: str(WEEKDAYS_ABBR[weekday]) for weekday in weekdays()}
    return names | {HOLIDAY: str(_("Holiday"))} if Policy.of(team).holiday_region else names


class LineForm(forms.Form):
    """Emptying a line, or its number, removes it."""

    start = forms.TimeField(
        label=pgettext_lazy("time of day", "From"), widget=TimeInput(), required=False
    )
    end = forms.TimeField(
        label=pgettext_lazy("time of day", "Until"), widget=TimeInput(), required=False
    )
    wanted = forms.IntegerField(
        label=_("People"), min_value=0, max_value=MOST_PEOPLE, required=False
    )

    stretch: Stretch | None = None

    def __init__(self, *arguments: Any, **options: Any) -> None:
        super().__init__(*arguments, **options)
        for field in self.fields.values():
            field.widget.attrs["aria-label"] = field.label

    def clean(self) -> None:
        start, end, wanted = map(self.cleaned_data.get, ("start", "end", "wanted"))
        if self.errors or (wanted is None and (self.initial or not (start or end))):
            return
        if start is None or end is None or wanted is None:
            raise forms.ValidationError(_("Fill in from, until and how many."))
        self.stretch = Stretch(minute_of(start), minute_of(end) or DAY, wanted)
        require_sound(self.stretch)


def lines_form(data: Any, stretches: Iterable[Stretch], prefix: str) -> Any:
    initial = [
        {"start": time_of(start), "end": time_of(end), "wanted": wanted}
        for start, end, wanted in stretches
    ]
    lines = forms.formset_factory(LineForm, extra=SPARE_LINES, max_num=200, absolute_max=200)
    return lines(data, initial=initial, prefix=prefix)


class CopyForm(forms.Form):
    to = forms.TypedMultipleChoiceField(
        label=_("Copy it to"),
        coerce=int,
        widget=forms.CheckboxSelectMultiple,
        error_messages={"required": _("Tick at least one day.")},
    )

    def __init__(self, data: Any, days: dict[int, str]) -> None:
        super().__init__(data)
        self.fields["to"].choices = list(days.items())  # type: ignore[attr-defined]


def _length(minutes: int) -> str:
    return words.hours(minutes) if minutes >= 60 else _("%(count)d min") % {"count": minutes}


class LimitsForm(forms.ModelForm):
    CHOICES = {
        "slot": SLOTS,
        "step": (15, 30, 60, 120),
        "shortest": range(60, 721, 15),
        "longest": range(60, 841, 15),
        "least_stint": range(15, 481, 15),
        "break_minutes": range(0, 91, 15),
        "break_after": range(240, 601, 30),
    }

    class Meta:
        model = ShiftLimits
        fields = [
            *("earliest", "latest", "shortest", "longest", "slot", "step"),
            *("most_changes", "least_stint", "break_minutes", "break_after"),
        ]
        widgets = {"earliest": TimeInput(), "latest": TimeInput()}

    def __init__(self, *arguments: Any, **options: Any) -> None:
        super().__init__(*arguments, **options)
        for name, figures in self.CHOICES.items():
            self.fields[name] = forms.TypedChoiceField(
                label=self.fields[name].label,
                coerce=int,
                choices=[(each, _length(each)) for each in figures],
            )
