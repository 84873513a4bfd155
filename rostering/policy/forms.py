from django import forms
from django.utils.translation import gettext_lazy as _

from rostering.demand.holidays import regions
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
