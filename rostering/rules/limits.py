"""The catalogue's limits on rest, runs, hours and shifts."""

from django import forms
from django.utils.translation import gettext_lazy as _

from rostering.rules.forms import (
    RuleForm,
    ShiftsField,
    Values,
    days_field,
    hours_field,
    to_hours,
    to_minutes,
    to_weeks,
    to_window,
    weeks_field,
)
from rostering.rules.models import CONTRACT_HOURS
from solver.rules import Rest, Run, Succession, Total, Weekends, Window

_BY_THE_HOUR = _("The points count for each hour that it is out.")


class RestForm(RuleForm):
    slug, kind = "rest", Rest
    title = _("Rest between shifts")
    summary = _("The time from the end of one shift to the start of the next.")
    counted = _BY_THE_HOUR

    hours = hours_field(_("At least this many hours"), 72, required=True)

    @staticmethod
    def make(values: Values) -> Rest:
        return Rest(minutes=to_minutes(values["hours"]) or 0)

    @staticmethod
    def read(rule: Rest) -> Values:
        return {"hours": to_hours(rule.minutes)}


class SuccessionForm(RuleForm):
    slug, kind = "after", Succession
    title = _("What may not follow a shift")
    summary = _("Such as no early shift on the day after a late one.")

    shift = forms.ChoiceField(label=_("After this shift"))
    then = ShiftsField(
        label=_("None of these on the next day"),
        error_messages={"required": _("Tick at least one shift.")},
    )

    @staticmethod
    def make(values: Values) -> Succession:
        return Succession(first=values["shift"], then=tuple(values["then"]))

    @staticmethod
    def read(rule: Succession) -> Values:
        return {"shift": rule.first, "then": list(rule.then)}


class _RunForm(RuleForm):
    kind = Run
    counted = _("The points count for each day too many or too few.")

    least = days_field(_("At least this many days"))
    most = days_field(_("At most this many days"))

    @staticmethod
    def read(rule: Run) -> Values:
        return {"least": rule.least, "most": rule.most}


class WorkRunForm(_RunForm):
    slug = "work-run"
    title = _("Working days in a row")
    summary = _("The shortest and the longest stretch of work.")

    @staticmethod
    def make(values: Values) -> Run:
        return Run(of="work", least=values["least"], most=values["most"])


class OffRunForm(_RunForm):
    slug = "off-run"
    title = _("Days off in a row")
    summary = _("The shortest and the longest stretch of days off.")

    @staticmethod
    def make(values: Values) -> Run:
        return Run(of="off", least=values["least"], most=values["most"])


class _HoursForm(RuleForm):
    kind, counted = Total, _BY_THE_HOUR

    least = hours_field(_("At least this many hours"), 9999)
    most = hours_field(_("At most this many hours"), 9999)

    @staticmethod
    def read(rule: Total) -> Values:
        return {"least": to_hours(rule.least), "most": to_hours(rule.most)}


def _hours(values: Values, window: Window, *, own_team: bool) -> Total:
    return Total(
        of="minutes",
        window=window,
        least=to_minutes(values["least"]),
        most=to_minutes(values["most"]),
        own_team=own_team,
        with_absence=True,
    )


class WeekHoursForm(_HoursForm):
    slug = "week-hours"
    title = _("Hours in a week")
    summary = _("Paid hours from Monday to Sunday.")

    least = hours_field(_("At least this many hours"), 7 * 24)
    most = hours_field(_("At most this many hours"), 7 * 24)

    @staticmethod
    def make(values: Values) -> Total:
        return _hours(values, Window("week"), own_team=False)


class PeriodHoursForm(_HoursForm):
    slug, for_contract = "period-hours", False
    title = _("Hours in a period")
    summary = _("One limit for everyone, which holds as well as the hours in their contract.")

    @staticmethod
    def make(values: Values) -> Total:
        return _hours(values, Window(), own_team=True)


class ContractHoursForm(PeriodHoursForm):
    slug, for_team, for_contract = CONTRACT_HOURS, False, True
    summary = _("Takes the place of the contract's weekly hours, however long the period is.")


class CapForm(RuleForm):
    slug, kind = "cap", Total
    title = _("How often a shift is worked")
    summary = _("Such as at most four nights in a period, or none at all.")

    shift = forms.ChoiceField(label=_("Shift"))
    most = forms.IntegerField(
        label=_("At most this many times"), min_value=0, max_value=366, help_text=_("0 is never.")
    )
    weeks = weeks_field()

    @staticmethod
    def make(values: Values) -> Total:
        window = to_window(values["weeks"])
        return Total(of="duties", shifts=(values["shift"],), most=values["most"], window=window)

    @staticmethod
    def read(rule: Total) -> Values:
        shift = rule.shifts[0] if rule.shifts else ""
        return {"shift": shift, "most": rule.most, "weeks": to_weeks(rule.window)}


class WeekendsForm(RuleForm):
    slug, kind = "weekends", Weekends
    title = _("How many weekends are worked")
    summary = _("A weekend is worked when a shift starts on its Saturday or Sunday.")

    most = forms.IntegerField(label=_("At most this many weekends"), min_value=0, max_value=53)
    weeks = weeks_field()

    @staticmethod
    def make(values: Values) -> Weekends:
        return Weekends(most=values["most"], window=to_window(values["weeks"]))

    @staticmethod
    def read(rule: Weekends) -> Values:
        return {"most": rule.most, "weeks": to_weeks(rule.window)}
