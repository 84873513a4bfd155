from datetime import date, timedelta
from decimal import Decimal
from typing import Any

from django import forms
from django.utils.dates import MONTHS, MONTHS_3
from django.utils.formats import date_format
from django.utils.translation import gettext_lazy as _

from accounts.forms.widgets import DateInput
from accounts.models import Team
from rostering.year.demand import seasonal_demand
from rostering.year.models import Scenario
from solver.year import ANYONE

FURTHEST = timedelta(days=20 * 366)


class NewScenarioForm(forms.Form):
    name = forms.CharField(label=_("name"), max_length=60)
    starts_on = forms.DateField(label=_("From the week of"), widget=DateInput())

    def __init__(self, data: Any, *, team: Team, **options: Any) -> None:
        super().__init__(data, **options)
        self._today = team.today()

    def clean_starts_on(self) -> date:
        if abs(self.cleaned_data["starts_on"] - self._today) > FURTHEST:
            raise forms.ValidationError(_("Choose a day within twenty years of today."))
        return self.cleaned_data["starts_on"]


class PlainFiguresForm(forms.ModelForm):
    """Shows 48 where the database has 48.00."""

    def get_initial_for_field(self, field: forms.Field, field_name: str) -> Any:
        value = super().get_initial_for_field(field, field_name)
        return f"{value.normalize():f}" if isinstance(value, Decimal) else value


class AssumptionsForm(PlainFiguresForm):
    class Meta:
        model = Scenario
        fields = [
            "name",
            "weeks",
            "band",
            "longest_week",
            "part_weeks",
            "part_band",
            "leave_weeks",
            "sickness",
            "with_asked_leave",
            "hourly_cost",
            "short_cost",
        ]
        help_texts = {
            "band": _("With 0, every week asks just the contract’s hours."),
            "part_band": _("It keeps anyone from running far ahead or behind."),
            "leave_weeks": _("Leave that is booked already counts toward this."),
            "hourly_cost": _("The team’s average, in your own currency. Leave is paid too."),
            "short_cost": _("The plan leaves an hour open when filling it costs more."),
        }

    def __init__(self, data: Any, *, instance: Scenario) -> None:
        super().__init__(data, instance=instance)
        for key, label in (
            ("season", _("Demand in %(month)s")),
            ("leave_season", _("Leave in %(month)s")),
        ):
            for month, figure in enumerate(getattr(instance, key), start=1):
                self.fields[f"{key}{month}"] = forms.IntegerField(
                    label=label % {"month": MONTHS[month]},
                    min_value=0,
                    max_value=500,
                    initial=figure,
                )

    def months(self) -> list[tuple[Any, ...]]:
        return [
            (name, self[f"season{n}"], self[f"leave_season{n}"]) for n, name in MONTHS_3.items()
        ]

    def clean(self) -> None:
        super().clean()
        if all(self.cleaned_data.get(f"leave_season{month}") == 0 for month in MONTHS):
            raise forms.ValidationError(_("Leave must fall in at least one month."))

    def changes(self) -> dict[str, Any]:
        data = self.cleaned_data
        return {name: data[name] for name in self.Meta.fields} | {
            key: [data[f"{key}{month}"] for month in MONTHS] for key in ("season", "leave_season")
        }


class FiguresForm(forms.Form):
    """A field for each skill and week. An empty one follows the team's demand."""

    def __init__(self, data: Any, *, scenario: Scenario) -> None:
        super().__init__(data)
        self._weeks, seasonal = scenario.week_starts, seasonal_demand(scenario)
        self.skills = skill_names(scenario.team)
        for column, (code, name) in enumerate(self.skills.items()):
            for week, first in enumerate(self._weeks):
                facts = {"skill": name, "day": date_format(first, "j M")}
                self.fields[f"hours{column}_{week}"] = forms.FloatField(
                    label=_("%(skill)s, week of %(day)s") % facts,
                    required=False,
                    min_value=0,
                    max_value=99_999,
                    initial=scenario.figures.get(code, {}).get(str(first)),
                    widget=forms.NumberInput({"placeholder": f"{seasonal[code][week]:.0f}"}),
                )

    def rows(self) -> list[tuple[date, list[forms.BoundField]]]:
        return [
            (first, [self[f"hours{column}_{week}"] for column in range(len(self.skills))])
            for week, first in enumerate(self._weeks)
        ]

    def changes(self) -> dict[str, Any]:
        figures: dict[str, dict[str, float]] = {}
        for first, fields in self.rows():
            for code, field in zip(self.skills, fields, strict=True):
                if (hours := self.cleaned_data[field.name]) is not None:
                    figures.setdefault(code, {})[str(first)] = hours
        return {"figures": figures}


def skill_names(team: Team) -> dict[str, str]:
    return dict(team.skills.values_list("code", "name")) | {ANYONE: str(_("Anyone"))}
