from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from rostering.periods.models import Period
from rostering.runs.models import JOBS, from_scratch, job_of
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
    seed = forms.IntegerField(
        label=_("Seed"),
        min_value=0,
        max_value=MOST_SEED,
        initial=0,
        help_text=_("Another number may give another roster."),
    )
    work = forms.IntegerField(
        label=_("Work limit"),
        min_value=1,
        max_value=MOST_FIGURE,
        required=False,
        help_text=_("A run that ends by this can be repeated exactly. A second is about 10."),
    )

    def __init__(self, *arguments: Any, period: Period | None = None, **options: Any) -> None:
        super().__init__(*arguments, **options)
        if period and period.from_preferences:
            del self.fields["method"], self.fields["keep"]

    @staticmethod
    def like(settings: Settings) -> dict[str, Any]:
        """The initial values for another run like this one."""
        initial: dict[str, Any] = {"method": job_of(settings), "seconds": round(settings.seconds)}
        if not settings.from_scratch:
            initial["keep"] = round(100 * settings.keep)
        return initial | {"seed": settings.seed, "work": settings.work}

    def settings(self) -> Settings:
        asked = self.cleaned_data
        settings = Settings(**asked | {"keep": asked.get("keep", 0) / 100})
        return from_scratch(settings) if asked.get("method", "scratch") == "scratch" else settings
