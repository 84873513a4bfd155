from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from accounts.forms.widgets import DateInput
from rostering.year.forms import PlainFiguresForm
from rostering.year.models import Arrangement, Candidate, Scenario


class ArrangementForm(PlainFiguresForm):
    class Meta:
        model = Arrangement
        fields = [
            "is_optional",
            "last_day",
            "weekly_hours",
            "most_hours",
            "band",
            "learns",
            "away_from",
            "away_until",
            "hourly_cost",
        ]
        widgets = {name: DateInput() for name in ("last_day", "away_from", "away_until")}
        help_texts = {
            "most_hours": _("Their hours a week are then the minimum, and extra hours are paid."),
            "hourly_cost": _("Only managers see this, and then the costs of this scenario."),
        }

    def __init__(self, data: Any, *, instance: Arrangement, with_cost: bool) -> None:
        super().__init__(data, instance=instance)
        _offer_skills(self.fields["learns"], instance.scenario)
        if not with_cost:
            del self.fields["hourly_cost"]

    def clean(self) -> None:
        super().clean()
        first, last = (self.cleaned_data.get(name) for name in ("away_from", "away_until"))
        if bool(first) != bool(last):
            self.add_error("away_until" if first else "away_from", _("Give both days, or neither."))
        elif first and last and last < first:
            self.add_error("away_until", _("The last day is before the first."))
        scenario, most = self.instance.scenario, self.cleaned_data.get("most_hours")
        contracts = self.instance.member.contracts.during(scenario.starts_on, scenario.ends_on)
        least = self.cleaned_data.get("weekly_hours")
        if least is None:
            least = max((each.weekly_hours for each in contracts), default=0)
        if most is not None and most < least:
            self.add_error("most_hours", _("The most hours cannot be fewer than the least."))


class CandidateForm(PlainFiguresForm):
    class Meta:
        model = Candidate
        fields = [
            "kind",
            "skills",
            "least_hours",
            "most_hours",
            "count",
            "first_day",
            "hourly_cost",
            "is_certain",
        ]
        widgets = {"first_day": DateInput(), "skills": forms.CheckboxSelectMultiple}
        help_texts = {
            "most_hours": _(
                "For full-time or part-time, the plan chooses a contract between the least and "
                "the most. Min-max is always paid the least. An agency has no least."
            ),
            "hourly_cost": _("Left empty, it is the team’s average."),
        }

    def __init__(self, data: Any, *, instance: Candidate) -> None:
        super().__init__(data, instance=instance)
        if not _offer_skills(self.fields["skills"], instance.scenario):
            del self.fields["skills"]

    def clean(self) -> None:
        super().clean()
        data = self.cleaned_data
        is_agency = data.get("kind") == Candidate.Kind.SUBCONTRACTOR
        if is_agency:
            data["least_hours"] = 0
        if (most := data.get("most_hours")) is None:
            return
        if most < max(data.get("least_hours", 0), 1):
            self.add_error("most_hours", _("Give at least 1 hour, and no fewer than the least."))
        elif most > 80 and not is_agency:
            self.add_error("most_hours", _("One person works 80 hours a week at most."))


def _offer_skills(field: Any, scenario: Scenario) -> bool:
    field.queryset = scenario.team.skills.all()
    return field.queryset.exists()
