from django import forms
from django.utils.translation import gettext_lazy as _

from rostering.periods.models import Period
from rostering.runs.forms import RunForm
from solver import Settings


class StageForm(RunForm):
    first = forms.ChoiceField(
        label=_("What do you want to settle first?"),
        choices={
            "weekends": _("The weekends: whole, and evenly shared"),
            "days-off": _("Who works on which day"),
            "days-nights": _("Who works on which day, and who has the nights"),
        },
        widget=forms.RadioSelect,
    )

    def __init__(self, data: object, *, period: Period, initial: dict[str, object]) -> None:
        super().__init__(data, period=period, initial=initial)
        self.fields.pop("method", None)

    def settings(self) -> Settings:
        asked = self.cleaned_data
        return Settings(**asked | {"keep": asked.get("keep", 0) / 100}, stage_only=True)
