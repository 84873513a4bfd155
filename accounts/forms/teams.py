from functools import cache
from typing import Any
from zoneinfo import available_timezones

from django import forms
from django.utils.translation import gettext_lazy as _

from accounts.models import Team

_REGIONS = (
    *("Africa/", "America/", "Antarctica/", "Arctic/", "Asia/"),
    *("Atlantic/", "Australia/", "Europe/", "Indian/", "Pacific/", "UTC"),
)


@cache
def _zones() -> frozenset[str]:
    return frozenset(zone for zone in available_timezones() if zone.startswith(_REGIONS))


class TeamForm(forms.ModelForm):
    timezone = forms.ChoiceField(
        label=_("Time zone"), help_text=_("Shifts and deadlines follow the clock of this place.")
    )

    class Meta:
        model = Team
        fields = ["name", "timezone"]

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        zones = sorted(_zones() | {"", self.initial.get("timezone") or ""})
        self.fields["timezone"].choices = [(zone, zone.replace("_", " ")) for zone in zones]  # type: ignore[attr-defined]


class AdministratorForm(forms.Form):
    email = forms.EmailField(
        label=_("Email"), help_text=_("The address with which they already sign in.")
    )
