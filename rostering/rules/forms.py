"""What the forms of the catalogue share."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, replace
from decimal import Decimal
from itertools import count
from typing import TYPE_CHECKING, Any, ClassVar

from django import forms
from django.utils.translation import gettext_lazy as _

from rostering.rules.layers import AnyRule
from rostering.rules.weights import IMPORTANCE, Scale
from solver.rules import Window

if TYPE_CHECKING:
    from django_stubs_ext import StrOrPromise

Values = dict[str, Any]

_NOT_ASKED = ("own_team", "with_absence")
"""A change keeps these as the stored rule has them."""


@dataclass(frozen=True, kw_only=True)
class Options:
    """What a form can offer: names by code, and the keys that are no longer free."""

    shifts: Mapping[str, str]
    skills: Mapping[str, str]
    people: Mapping[str, str]
    taken: Collection[str]
    """In the layer that the form is for."""
    used: Collection[str]
    """In any layer."""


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
    is_numbered: ClassVar[bool] = False
    """There may be any number of its rules."""
    scale: ClassVar[Scale] = IMPORTANCE
    counted: ClassVar["StrOrPromise"] = _("The points count for each time that it is not kept.")

    def __init__(self, data: Any, *, options: Options, stored: AnyRule | None = None) -> None:
        super().__init__(data, initial=self.read(stored) if stored else None)
        self.stored, self.options = stored, options
        for name, field in self.fields.items():
            if isinstance(field, ShiftsField):
                field.choices = list(options.shifts.items())
            elif isinstance(field, SkillField):
                field.choices = [("", "…"), *options.skills.items()]
            elif isinstance(field, PersonField):
                field.choices = [("", "…"), *options.people.items()]
            elif name == "shift" and isinstance(field, forms.ChoiceField):
                free = options.shifts if stored else self.free_shifts(options)
                field.choices = [(code, options.shifts[code]) for code in free]
                field.disabled = stored is not None
        self.weight = stored.weight if stored else self.scale.usual
        self.fields["weight"] = self.scale.field(self.weight, self.counted)

    @staticmethod
    def make(values: Values) -> AnyRule:
        raise NotImplementedError

    @staticmethod
    def read(rule: Any) -> Values:
        return {}

    @classmethod
    def key(cls, shift: str | None = None) -> str:
        return cls.slug if shift is None else f"{cls.slug}-{shift}"

    @classmethod
    def free_shifts(cls, options: Options) -> list[str]:
        return [code for code in options.shifts if cls.key(code) not in options.taken]

    @classmethod
    def can_add(cls, options: Options) -> bool:
        if "shift" in cls.base_fields:
            return bool(cls.free_shifts(options))
        return cls.is_numbered or cls.key() not in options.taken

    @classmethod
    def can_edit(cls, rule: AnyRule) -> bool:
        """Only if saving the form untouched would give the same rule, so that nothing is lost."""
        if not isinstance(rule, cls.kind):
            return False
        values = cls.read(rule)
        if not cls.is_numbered and rule.id != cls.key(values.get("shift")):
            return False
        return cls._rule(values, rule.id, rule.weight, like=rule) == replace(rule, source="")

    @classmethod
    def _rule(cls, values: Values, key: str, weight: float | None, like: AnyRule | None) -> AnyRule:
        kept = {name: getattr(like, name) for name in cls.not_asked() if hasattr(like, name)}
        return replace(cls.make(values), id=key, weight=weight, **kept)

    @classmethod
    def not_asked(cls) -> tuple[str, ...]:
        return _NOT_ASKED

    def rule(self) -> AnyRule:
        values = self.cleaned_data
        weight = self.scale.read(values["weight"]) if values["weight"] else self.weight
        return self._rule(values, self._key(), weight, like=self.stored)

    def _key(self) -> str:
        if self.stored:
            return self.stored.id
        if self.is_numbered:
            keys = (self.key(str(number)) for number in count(1))
            return next(key for key in keys if key not in self.options.used)
        return self.key(self.cleaned_data.get("shift"))

    def clean(self) -> None:
        if self.errors or not {"least", "most"} <= self.fields.keys():
            return
        least, most = self.cleaned_data["least"], self.cleaned_data["most"]
        if least is None and most is None:
            self.add_error(None, _("Fill in at least one of the two limits."))
        elif least is not None and most is not None and least > most:
            self.add_error("most", _("This is less than the lower limit."))


class ShiftsField(forms.MultipleChoiceField):
    widget = forms.CheckboxSelectMultiple


class SkillField(forms.ChoiceField):
    pass


class PersonField(forms.ChoiceField):
    pass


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
