from datetime import date, datetime, time, timedelta
from typing import Any

from django import forms
from django.core.validators import MaxValueValidator, MinValueValidator
from django.utils.translation import gettext_lazy as _

from accounts.forms.widgets import DateInput, DateTimeInput
from accounts.models import Team

DEADLINE_TIME = time(23, 59)
# A year typed with a digit too few or too many is a slip, not a plan.
LIKELY = [MinValueValidator(date(2000, 1, 1)), MaxValueValidator(date(2100, 1, 1))]


class DeadlineForm(forms.Form):
    proposals_close_at = forms.DateTimeField(
        label=_("Proposals close"), widget=DateTimeInput(), help_text=_("In the team's time zone.")
    )

    def __init__(self, *arguments: Any, from_preferences: bool = False, **options: Any) -> None:
        super().__init__(*arguments, **options)
        if from_preferences:
            self.fields["proposals_close_at"].label = _("Preferences are due")

    def clean_proposals_close_at(self) -> datetime:
        moment: datetime = self.cleaned_data["proposals_close_at"]
        for check in LIKELY:
            check(moment.date())
        return moment


class PeriodForm(DeadlineForm):
    starts_on = forms.DateField(label=_("First day"), widget=DateInput(), validators=LIKELY)
    ends_on = forms.DateField(label=_("Last day"), widget=DateInput(), validators=LIKELY)
    publish_by = forms.DateField(
        label=_("Publish by"),
        widget=DateInput(),
        required=False,
        validators=LIKELY,
        help_text=_("The day on which staff can expect the roster."),
    )

    field_order = ["starts_on", "ends_on", "proposals_close_at", "publish_by"]


def next_period(team: Team) -> dict[str, Any]:
    """A guess: straight after the last, as long, and with deadlines as far ahead."""
    today = team.today()
    if last := team.periods.last():
        starts_on, days = last.ends_on + timedelta(days=1), last.days
        notice = last.starts_on - last.proposals_close_at.astimezone(team.zone).date()
    else:
        starts_on, days = today + timedelta(days=49 - today.weekday()), 28
        notice = timedelta(days=36)
    closes_on = max(starts_on - notice, today + timedelta(days=7))
    return {
        "starts_on": starts_on,
        "ends_on": starts_on + timedelta(days=days - 1),
        "proposals_close_at": datetime.combine(closes_on, DEADLINE_TIME),
        "publish_by": closes_on + timedelta(days=7),
    }
