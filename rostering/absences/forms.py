from decimal import Decimal
from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from accounts.forms.widgets import DateInput
from accounts.models import Absence, Member
from rostering.absences.actions import ASKED_FOR
from rostering.periods.forms import LIKELY


class MinutesField(forms.DecimalField):
    """Typed in hours."""

    def __init__(self) -> None:
        super().__init__(
            label=_("Hours that each day counts for"),
            help_text=_("Leave empty for a seventh of the contract's week, weekends included."),
            required=False,
            min_value=0,
            max_value=24,
            decimal_places=2,
        )

    def clean(self, value: Any) -> int | None:
        hours = super().clean(value)
        return None if hours is None else round(60 * hours)


def as_typed(minutes: int | None) -> Decimal | None:
    return None if minutes is None else round(Decimal(minutes) / 60, 2)


class DaysForm(forms.Form):
    first_day = forms.DateField(label=_("First day"), widget=DateInput(), validators=LIKELY)
    last_day = forms.DateField(
        label=_("Last day"), widget=DateInput(), required=False, validators=LIKELY
    )

    def clean(self) -> None:
        if not self.errors:
            dates = self.cleaned_data
            dates["last_day"] = dates["last_day"] or dates["first_day"]


class AskForm(DaysForm):
    kind = forms.ChoiceField(
        label=_("What for"),
        choices=[(kind.value, kind.label) for kind in ASKED_FOR],
        initial=Absence.Kind.LEAVE,
        widget=forms.RadioSelect,
    )
    reason = forms.CharField(
        label=_("Reason"),
        required=False,
        max_length=300,
        help_text=_("Only your planners and managers see it."),
    )

    field_order = ["kind"]


class ChangeForm(DaysForm):
    minutes_a_day = MinutesField()

    def __init__(self, data: Any, *, by: Member, **options: Any) -> None:
        super().__init__(data, **options)
        if not by.is_manager:
            del self.fields["minutes_a_day"]


class RecordForm(ChangeForm):
    member = forms.ModelChoiceField(
        Member.objects.none(), label=_("Who"), empty_label=_("Choose someone")
    )
    kind = forms.ChoiceField(
        label=_("What for"),
        choices=Absence.Kind.choices,
        initial=Absence.Kind.SICKNESS,
        widget=forms.RadioSelect,
    )
    reason = forms.CharField(
        label=_("Note"),
        required=False,
        max_length=300,
        help_text=_("This person, planners and managers see it. Leave out medical details."),
    )

    field_order = ["member", "kind"]

    def __init__(self, data: Any, *, by: Member) -> None:
        team = by.team
        super().__init__(data, by=by, initial={"first_day": team.today()})
        field = self.fields["member"]
        assert isinstance(field, forms.ModelChoiceField)
        field.queryset = team.members.present(team.today()).filter(is_employee=True)


class AnswerForm(forms.Form):
    note = forms.CharField(label=_("Note with your answer"), required=False, max_length=300)
    minutes_a_day = MinutesField()
