"""What the forms of the catalogue share."""

from collections.abc import Collection, Mapping
from dataclasses import replace
from decimal import Decimal
from typing import TYPE_CHECKING, Any, ClassVar

from django import forms
from django.utils.translation import gettext_lazy as _

from solver.rules import Rule, Window

if TYPE_CHECKING:
    from django_stubs_ext import StrOrPromise

Values = dict[str, Any]

_NOT_ASKED = ("weight", "own_team", "with_absence")
"""A change keeps these as the stored rule has them."""


class RuleForm(forms.Form):
    """One entry of the catalogue: it makes a rule from plain answers, and reads them back.

    An entry with a field `shift` makes one rule for each shift type.
    """

    slug: ClassVar[str]
    """Its name in addresses, and the key of its rule or the start of that key."""
    title: ClassVar["StrOrPromise"]
    summary: ClassVar["StrOrPromise"]
    kind: ClassVar[type]
    for_team: ClassVar[bool] = True
    for_contract: ClassVar[bool] = True

    def __init__(
        self,
        data: Any,
        *,
        shifts: Mapping[str, str],
        stored: Rule | None = None,
        taken: Collection[str] = (),
    ) -> None:
        super().__init__(data, initial=self.read(stored) if stored else None)
        self.stored = stored
        for name, field in self.fields.items():
            if isinstance(field, ShiftsField):
                field.choices = list(shifts.items())
            elif name == "shift" and isinstance(field, forms.ChoiceField):
                free = shifts if stored else self.free_shifts(shifts, taken)
                field.choices = [(code, shifts[code]) for code in free]
                field.disabled = stored is not None

    @staticmethod
    def make(values: Values) -> Rule:
        raise NotImplementedError

    @staticmethod
    def read(rule: Any) -> Values:
        raise NotImplementedError

    @classmethod
    def key(cls, shift: str | None = None) -> str:
        return cls.slug if shift is None else f"{cls.slug}-{shift}"

    @classmethod
    def free_shifts(cls, shifts: Collection[str], taken: Collection[str]) -> list[str]:
        return [code for code in shifts if cls.key(code) not in taken]

    @classmethod
    def can_add(cls, shifts: Collection[str], taken: Collection[str]) -> bool:
        if "shift" in cls.base_fields:
            return bool(cls.free_shifts(shifts, taken))
        return cls.key() not in taken

    @classmethod
    def can_edit(cls, rule: Rule) -> bool:
        """Only if saving the form untouched would give the same rule, so that nothing is lost."""
        if not rule.id.startswith(cls.slug) or not isinstance(rule, cls.kind):
            return False
        return cls._rule(cls.read(rule), like=rule) == replace(rule, source="")

    @classmethod
    def _rule(cls, values: Values, like: Rule | None) -> Rule:
        kept = {name: getattr(like, name) for name in _NOT_ASKED if hasattr(like, name)}
        return replace(cls.make(values), id=cls.key(values.get("shift")), **kept)

    def rule(self) -> Rule:
        return self._rule(self.cleaned_data, like=self.stored)

    def clean(self) -> None:
        if self.errors or "least" not in self.fields:
            return
        least, most = self.cleaned_data["least"], self.cleaned_data["most"]
        if least is None and most is None:
            self.add_error(None, _("Fill in at least one of the two limits."))
        elif least is not None and most is not None and least > most:
            self.add_error("most", _("This is less than the lower limit."))


class ShiftsField(forms.MultipleChoiceField):
    widget = forms.CheckboxSelectMultiple


def hours_field(label: "StrOrPromise", most: int, *, required: bool = False) -> forms.DecimalField:
    return forms.DecimalField(
        label=label, min_value=0, max_value=most, decimal_places=2, required=required
    )


def days_field(label: "StrOrPromise") -> forms.IntegerField:
    return forms.IntegerField(label=label, min_value=1, max_value=366, required=False)


def weeks_field() -> forms.IntegerField:
    return forms.IntegerField(
        label=_("In any so many weeks in a row"),
        min_value=1,
        max_value=52,
        required=False,
        help_text=_("Leave empty to count in each period, however long it is."),
    )


def to_minutes(hours: Decimal | None) -> int | None:
    return None if hours is None else round(hours * 60)


def to_hours(minutes: int | None) -> Decimal | None:
    return None if minutes is None else Decimal(f"{minutes / 60:.2f}".rstrip("0").rstrip("."))


def to_window(weeks: int | None) -> Window:
    return Window("week", weeks) if weeks else Window()


def to_weeks(window: Window) -> int | None:
    return window.length if window.per == "week" else None
