from datetime import date, datetime, time, timedelta
from typing import Any

from django import forms
from django.core.validators import MaxValueValidator, MinValueValidator
from django.utils.translation import gettext_lazy as _

from accounts.forms.widgets import DateInput, DateTimeInput
from accounts.models import Team
from rostering.periods.models import WITH_STAFF, Period, Stage

DEADLINE_TIME = time(23, 59)
# A year typed with a digit too few or too many is a slip, not a plan.
LIKELY = [MinValueValidator(date(2000, 1, 1)), MaxValueValidator(date(2100, 1, 1))]
ADJUST_DAYS = timedelta(days=3)


class MomentField(forms.DateTimeField):
    """In the team's zone. Django refuses a time that a clock change skips or repeats."""

    widget = DateTimeInput

    def validate(self, value: datetime | None) -> None:
        super().validate(value)
        for check in LIKELY if value else ():
            check(value and value.date())


class AdjustForm(forms.Form):
    adjust_closes_at = MomentField(
        label=_("Adjust round closes"), help_text=_("In the team's time zone.")
    )


class DeadlineForm(forms.Form):
    proposals_close_at = MomentField(
        label=_("Proposals close"), help_text=_("In the team's time zone.")
    )
    adjust_closes_at = MomentField(
        label=_("Adjust round closes"),
        required=False,
        help_text=_("Until then, volunteers can fill the gaps. Leave empty to skip that round."),
    )

    def __init__(self, *arguments: Any, from_preferences: bool = False, **options: Any) -> None:
        super().__init__(*arguments, **options)
        if from_preferences:
            self.fields["proposals_close_at"].label = _("Preferences are due")
            del self.fields["adjust_closes_at"]


class PeriodForm(DeadlineForm):
    starts_on = forms.DateField(label=_("First day"), widget=DateInput(), validators=LIKELY)
    ends_on = forms.DateField(label=_("Last day"), widget=DateInput(), validators=LIKELY)
    opens_at = MomentField(
        label=_("Opens by itself"),
        required=False,
        help_text=_("Leave empty to open it yourself."),
    )
    publish_by = forms.DateField(
        label=_("Publish by"),
        widget=DateInput(),
        required=False,
        validators=LIKELY,
        help_text=_("The day on which staff can expect the roster."),
    )

    field_order = ["starts_on", "ends_on", "opens_at", "proposals_close_at", "adjust_closes_at"]


def fix_settled_dates(form: PeriodForm, period: Period) -> None:
    """Those that its stage has put beyond change."""
    for fixed in ("starts_on", "ends_on"):
        form.fields[fixed].disabled = period.stage != Stage.DRAFT
    if period.stage != Stage.DRAFT:
        del form.fields["opens_at"]
    if period.stage not in WITH_STAFF:
        form.fields.pop("adjust_closes_at", None)
    form.fields["proposals_close_at"].disabled = period.stage == Stage.ADJUST


def adjust_deadline(opens_on: date) -> datetime:
    """By the wall clock, so that a clock change in between does not shift it."""
    return datetime.combine(opens_on + ADJUST_DAYS, DEADLINE_TIME)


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
        "adjust_closes_at": adjust_deadline(closes_on),
        "publish_by": closes_on + timedelta(days=7),
    }
