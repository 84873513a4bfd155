from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from accounts.forms.widgets import TimeInput
from rostering.shifts.actions import LONGEST_CODE
from rostering.shifts.models import Colour
from solver.calendar import DAY


class ShiftTypeForm(forms.Form):
    name = forms.CharField(label=_("Name"), max_length=40)
    code = forms.CharField(
        label=_("Letter"),
        max_length=LONGEST_CODE,
        help_text=_("Shown in rosters, such as E or D2. It cannot be changed later."),
    )
    starts = forms.TimeField(label=_("Starts"), widget=TimeInput())
    ends = forms.TimeField(label=_("Ends"), widget=TimeInput(), help_text=_("It may be next day."))
    break_minutes = forms.IntegerField(
        label=_("Unpaid break, in minutes"), min_value=0, max_value=DAY, initial=0
    )
    colour = forms.ChoiceField(label=_("Colour"), choices=Colour.choices)

    def __init__(self, data: Any, *, initial: dict[str, Any]) -> None:
        super().__init__(data, initial=initial)
        self.fields["code"].disabled = "code" in initial
