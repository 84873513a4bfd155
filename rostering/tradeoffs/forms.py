from typing import Any

from django import forms
from django.utils.translation import gettext as _

from rostering.periods.models import Period
from rostering.policy.models import Policy
from rostering.runs.forms import RunForm
from rostering.tradeoffs.models import Comparison
from solver import Problem, Settings
from solver.formats import settings_from_json
from solver.tradeoffs import Weights, usual_weights
from solver.tradeoffs.measures import MOST_WEIGHT, USUAL_SECONDS


class ComparisonForm(forms.Form):
    """It opens with the weights that the team used last."""

    def __init__(self, data: Any, *, period: Period, problem: Problem) -> None:
        super().__init__(data)
        last = Comparison.objects.filter(period__team=period.team_id).defer("points").last()
        weights = last.load_weights if last else Weights()
        self._shifts = usual_weights(problem)
        for code, usual in self._shifts.items():
            self._ask(f"shift-{code}", problem.names.shift(code), weights.shifts.get(code, usual))
        self._ask("weekend", _("Extra in the weekend"), weights.weekend)
        self._ask("holiday", _("Extra on a public holiday"), weights.holiday)
        self.fields |= {
            n: f for n, f in RunForm(period=period).fields.items() if n in ("keep", "seconds")
        }
        self.initial = {"keep": Policy.of(period.team).keep_percent, "seconds": USUAL_SECONDS}
        if last and last.period_id == period.pk:
            self.initial |= RunForm.like(settings_from_json(last.settings))
        drafts = period.drafts.order_by("-number")
        if newest := drafts.first():
            self.fields["draft"] = forms.ModelChoiceField(
                drafts, label=_("Keep the locks of"), required=False, initial=newest
            )

    def weights(self) -> Weights:
        asked = self.cleaned_data
        shifts = {code: asked[f"shift-{code}"] for code in self._shifts}
        return Weights(shifts=shifts, weekend=asked["weekend"], holiday=asked["holiday"])

    def settings(self) -> Settings:
        asked = self.cleaned_data
        return Settings(keep=asked.get("keep", 0) / 100, seconds=asked["seconds"])

    def _ask(self, name: str, label: str, initial: float) -> None:
        self.fields[name] = forms.FloatField(
            label=label, min_value=0, max_value=MOST_WEIGHT, initial=initial
        )
