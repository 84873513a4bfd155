from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from rostering.runs.models import JOBS, job_of
from solver import Settings
from solver.formats.validation import MOST_FIGURE, MOST_SEED


class RunForm(forms.Form):
    method = forms.ChoiceField(
        label=_("Method"),
        choices=JOBS,
        initial="best",
        help_text=_("From scratch sets the proposals aside, all but their pins."),
    )
    keep = forms.IntegerField(
        label=_("Keep of each proposal, in %"), min_value=0, max_value=100, initial=80
    )
    seconds = forms.IntegerField(
        label=_("Time limit, in seconds"), min_value=1, max_value=3600, initial=20
    )
    seed = forms.IntegerField(label=_("Seed"), min_value=0, max_value=MOST_SEED, initial=0)
    work = forms.IntegerField(
        label=_("Work limit"),
        min_value=1,
        max_value=MOST_FIGURE,
        required=False,
        help_text=_("A run that ends by this can be repeated exactly. A second is about 10."),
    )

    @staticmethod
    def like(settings: Settings) -> dict[str, Any]:
        """The initial values for another run like this one."""
        initial: dict[str, Any] = {"method": job_of(settings), "seconds": round(settings.seconds)}
        if not settings.from_scratch:
            initial["keep"] = round(100 * settings.keep)
        return initial | {"seed": settings.seed, "work": settings.work}

    def settings(self) -> Settings:
        asked = self.cleaned_data | {"keep": self.cleaned_data["keep"] / 100}
        if asked["method"] == "scratch":
            asked |= {"method": "best", "from_scratch": True, "keep": 0}
        return Settings(**asked)
