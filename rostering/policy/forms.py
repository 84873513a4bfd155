from collections.abc import Iterator
from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from rostering.demand.holidays import regions
from rostering.policy.choices import Normalisation, Recalculation, Scaling, Weighting
from rostering.policy.explanations import EXPLANATIONS
from rostering.policy.models import Policy


class PolicyForm(forms.ModelForm):
    holiday_region = forms.ChoiceField(
        label=_("Public holidays"),
        required=False,
        choices=lambda: [("", _("None")), *regions().items()],
        help_text=_("Your country, or your part of it. Holidays can have their own demand."),
    )

    class Meta:
        model = Policy
        fields = ["holiday_region", "keep_percent", "pin_budget", "unavailable_budget"]


class ExplainedChoice(forms.BoundField):
    def options(self) -> Iterator[tuple[Any, Any, bool]]:
        """Each radio button with what it means, and whether it is the default."""
        usual = str(getattr(Policy(), self.name))
        for button in self.subwidgets:
            value = str(button.data["value"])
            yield button, EXPLANATIONS[self.name][value], value == usual


def _choice(label: Any, choices: Any, **options: Any) -> forms.TypedChoiceField:
    options |= {"template_name": "rostering/policy/choice.html"}
    options |= {"bound_field_class": ExplainedChoice}
    return forms.TypedChoiceField(label=label, choices=choices, widget=forms.RadioSelect, **options)


class FairnessForm(forms.ModelForm):
    from_preferences = _choice(
        _("The team rosters from"),
        [(False, _("Proposals")), (True, _("Preferences and kudos alone"))],
        coerce=lambda value: value == "True",
    )
    weighting = _choice(_("When not everyone can have their way"), Weighting.choices)
    normalisation = _choice(_("Comparing people's preferences"), Normalisation.choices)
    recalculation = _choice(_("What a period earns"), Recalculation.choices)
    scaling = _choice(_("Levelling the team back to 50"), Scaling.choices)

    class Meta:
        model = Policy
        fields = [
            "from_preferences",
            "weighting",
            "normalisation",
            "tolerance_percent",
            "recalculation",
            "scaling",
        ]


class TradingForm(forms.ModelForm):
    class Meta:
        model = Policy
        fields = ["trades_need_approval", "window_hours", "urgent_hours", "open_shift_kudos"]
