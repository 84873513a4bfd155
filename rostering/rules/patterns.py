"""The catalogue's patterns of work and days off."""

from django import forms
from django.utils.dates import WEEKDAYS
from django.utils.text import capfirst
from django.utils.translation import gettext_lazy as _

from accounts import locale
from rostering.rules.forms import RuleForm, Values
from rostering.rules.layers import NO_NIGHTS
from solver.rules import (
    DaysOffTogether,
    Night,
    Rotation,
    Run,
    Total,
    Weekends,
    WholeWeekends,
    Window,
)


class RotationForm(RuleForm):
    slug, kind = "rotation", Rotation
    title = _("Forward rotation")
    summary = _("Early, then late, then night: never an earlier start than the day before.")

    @staticmethod
    def make(values: Values) -> Rotation:
        return Rotation()


class NoLoneDayForm(RuleForm):
    slug, kind = "no-lone-day", Run
    title = _("No lone working day")
    summary = _("No single shift between two days off.")

    @staticmethod
    def make(values: Values) -> Run:
        return Run(of="work", least=2)


class DaysOffTogetherForm(RuleForm):
    slug, kind = "days-off-together", DaysOffTogether
    title = _("Days off together each week")
    summary = _("Such as two days off in a row in every week, from Monday to Sunday.")

    days = forms.IntegerField(label=_("This many in a row"), min_value=1, max_value=6, initial=2)

    @staticmethod
    def make(values: Values) -> DaysOffTogether:
        return DaysOffTogether(days=values["days"])

    @staticmethod
    def read(rule: DaysOffTogether) -> Values:
        return {"days": rule.days}


class FixedDaysOffForm(RuleForm):
    slug, kind, for_team = "fixed-days-off", Total, False
    title = _("Fixed days off")
    summary = _("No shift starts on these days of the week.")

    weekdays = forms.TypedMultipleChoiceField(
        label=_("Off on"),
        choices=lambda: [(day, capfirst(WEEKDAYS[day])) for day in locale.weekdays()],
        coerce=int,
        widget=forms.CheckboxSelectMultiple,
        error_messages={"required": _("Tick at least one day.")},
    )

    @staticmethod
    def make(values: Values) -> Total:
        weekdays = tuple(sorted(set(values["weekdays"])))
        return Total(of="duties", weekdays=weekdays, most=0, own_team=True)

    @staticmethod
    def read(rule: Total) -> Values:
        return {"weekdays": list(rule.weekdays)}


class WholeWeekendsForm(RuleForm):
    slug, kind = "whole-weekends", WholeWeekends
    title = _("Whole weekends")
    summary = _("Saturday and Sunday are both worked, or both free.")

    @staticmethod
    def make(values: Values) -> WholeWeekends:
        return WholeWeekends()


class OtherWeekendForm(RuleForm):
    slug, kind = "other-weekend", Weekends
    title = _("Every other weekend off")
    summary = _("Nobody works two weekends in a row.")

    @staticmethod
    def make(values: Values) -> Weekends:
        return Weekends(most=1, window=Window("week", 2))


class NoNightsForm(RuleForm):
    slug, kind, for_team = NO_NIGHTS, Total, False
    title = _("No nights")
    summary = _("No shift that the team's working-time law counts as a night.")

    @staticmethod
    def make(values: Values) -> Total:
        return Total(of="duties", night=Night(), most=0, own_team=True)

    @classmethod
    def not_asked(cls) -> tuple[str, ...]:
        return *super().not_asked(), "night"
