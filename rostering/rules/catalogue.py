"""The house rules that a manager can set. To offer another, add its form to a group."""

from django.utils.translation import gettext_lazy as _

from rostering.rules import colleagues, limits, patterns
from rostering.rules.forms import RuleForm
from rostering.rules.layers import AnyRule
from solver.rules import Rest, Rule, Run, Total, Weekends, Window

GROUPS: dict[object, tuple[type[RuleForm], ...]] = {
    _("Rest and order of shifts"): (limits.RestForm, limits.SuccessionForm, patterns.RotationForm),
    _("Days on and off"): (
        limits.WorkRunForm,
        patterns.NoLoneDayForm,
        limits.OffRunForm,
        patterns.DaysOffTogetherForm,
        patterns.FixedDaysOffForm,
    ),
    _("Weekends"): (patterns.WholeWeekendsForm, patterns.OtherWeekendForm, limits.WeekendsForm),
    _("Hours and nights"): (
        limits.WeekHoursForm,
        limits.PeriodHoursForm,
        limits.ContractHoursForm,
        limits.CapForm,
        patterns.NoNightsForm,
    ),
    _("Skills and colleagues"): (
        colleagues.PresenceForm,
        colleagues.StandInForm,
        colleagues.TogetherForm,
        colleagues.ApartForm,
    ),
}

CATALOGUE = {entry.slug: entry for entries in GROUPS.values() for entry in entries}

STARTING_RULES: tuple[Rule, ...] = (
    Rest(id="rest", minutes=11 * 60),
    Run(id="work-run", of="work", most=6),
    Total(id="week-hours", of="minutes", window=Window("week"), most=48 * 60, with_absence=True),
    Weekends(id="weekends", most=3, window=Window("week", 4)),
)


def entry_for(rule: AnyRule) -> type[RuleForm] | None:
    """The entry that can edit a stored rule, if any can."""
    return next((entry for entry in CATALOGUE.values() if entry.can_edit(rule)), None)
