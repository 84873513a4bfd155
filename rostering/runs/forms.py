from django import forms
from django.utils.translation import gettext_lazy as _

from rostering.runs.models import METHOD_NAMES
from solver import Settings


class RunForm(forms.Form):
    method = forms.ChoiceField(label=_("Method"), choices=METHOD_NAMES)
    keep = forms.IntegerField(
        label=_("Keep of each proposal, in %"), min_value=0, max_value=100, initial=80
    )
    seconds = forms.IntegerField(
        label=_("Time limit, in seconds"), min_value=1, max_value=3600, initial=60
    )
    seed = forms.IntegerField(label=_("Seed"), min_value=0, max_value=2**31 - 1, initial=0)

    def settings(self) -> Settings:
        return Settings(**self.cleaned_data | {"keep": self.cleaned_data["keep"] / 100})
