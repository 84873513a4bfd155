"""The forms on which a team or a contract departs from its pack."""

from dataclasses import replace
from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from rostering.rules.figures import (
    LESS,
    MORE,
    Figure,
    exception_in,
    figures_of,
    without_exception,
)
from rostering.rules.forms import hours_field, to_hours, to_minutes
from solver import words
from solver.formats import InputError
from solver.formats.validation import validate_rule
from solver.rules import Either, Rule, Total

LONGEST_REASON = 300
_EXCEPTIONS = {
    "shortened": _("Allow a shorter rest now and then"),
    "otherwise": _("Allow the rest to be spread over a longer time"),
    "one": _("Hold it only for those who pass a threshold"),
}


class LawRuleForm(forms.Form):
    """A field for each figure of a pack's rule, filled in from the rule as it holds now."""

    def __init__(self, data: Any, *, law: Rule, current: Rule, reason: str = "") -> None:
        super().__init__(data)
        self.law, self.exception = law, exception_in(law)
        has_exception = bool(exception_in(current))
        if isinstance(law, Either) and isinstance(current, Total):
            current = replace(law, other=current)
        for figure in figures_of(law):
            if self._is_of_exception(figure) and "exception" not in self.fields:
                self.fields["exception"] = forms.BooleanField(
                    label=_EXCEPTIONS[self.exception],
                    required=False,
                    initial=has_exception,
                    help_text=_("Untick it to be stricter. The figures below then do not count."),
                )
            value = figure.of(current)
            self.fields[figure.path] = _field(
                figure, law, figure.of(law) if value is None else value
            )
        self.fields["reason"] = forms.CharField(
            label=_("Reason"),
            max_length=LONGEST_REASON,
            required=False,
            initial=reason,
            help_text=_(
                "Needed if the rule becomes looser than the law: name the agreement that allows "
                "it. It is kept and shown with your name."
            ),
        )

    def _is_of_exception(self, figure: Figure) -> bool:
        return figure.path.partition(".")[0] == self.exception

    def clean(self) -> None:
        keeps_exception = self.cleaned_data.get("exception")
        rule = self.law
        for figure in figures_of(self.law):
            if self._is_of_exception(figure) and not keeps_exception:
                self.errors.pop(figure.path, None)
            elif (value := self.cleaned_data.get(figure.path)) is not None:
                rule = figure.set(rule, to_minutes(value) if figure.unit == "hours" else value)
                self._check(figure, figure.set(self.law, figure.of(rule)))
        least, most = getattr(rule, "least", None), getattr(rule, "most", None)
        if least is not None and most is not None and least > most:
            self.add_error("most", _("This is less than the lower limit."))
        self.rule = rule if keeps_exception else without_exception(rule)

    def _check(self, figure: Figure, rule: Rule) -> None:
        try:
            validate_rule(rule)
        except InputError as error:
            # The solver's bounds are in minutes, which this form never shows.
            in_hours = _("This is too far from the law's figure to be checked.")
            self.add_error(figure.path, in_hours if figure.unit == "hours" else error.cause)


def _field(figure: Figure, law: Rule, value: Any) -> forms.Field:
    field: forms.Field
    if figure.unit == "hours":
        field, shown = hours_field(figure.label, 9999, required=True), words.hours(figure.of(law))
        value = to_hours(value)
    elif figure.unit == "clock":
        widget = forms.TimeInput(format="%H:%M", attrs={"type": "time"})
        field, shown = (
            forms.TimeField(label=figure.label, widget=widget),
            words.clock(figure.of(law)),
        )
    else:
        field = forms.IntegerField(label=figure.label, min_value=0, max_value=999)
        shown = str(figure.of(law))
    if figure.unit == "clock":
        text = _("The law has %(figure)s. Earlier is stricter.")
    elif figure.stricter == MORE:
        text = _("The law has %(figure)s. More is stricter.")
    elif figure.stricter == LESS:
        text = _("The law has %(figure)s. Less is stricter.")
    else:
        text = _("The law has %(figure)s. Any other figure needs a reason.")
    field.initial, field.help_text = value, text % {"figure": shown}
    return field


class LiftForm(forms.Form):
    reason = forms.CharField(
        label=_("Reason"),
        max_length=LONGEST_REASON,
        help_text=_("Name the agreement that allows it. It is kept and shown with your name."),
    )


class OptOutForm(forms.Form):
    consent = forms.BooleanField(
        label=_("They have agreed to this freely, and know that they can withdraw"),
        error_messages={"required": _("Without their consent there is no opt-out.")},
    )
    reason = forms.CharField(
        label=_("How and when they agreed"),
        max_length=LONGEST_REASON,
        help_text=_("Such as “Form signed on 3 March, in their file”. It is shown with your name."),
    )
