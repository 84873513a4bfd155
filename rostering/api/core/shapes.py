"""Serializers for replies and for bodies, each declared in one expression."""

from collections.abc import Callable
from typing import Any

from django.db.models import Model
from django.utils.translation import gettext as _
from rest_framework import serializers
from rest_framework.serializers import Field

from rostering.periods.forms import LIKELY

LARGEST_ID = 10**18 - 1

Shape = Any
"""A serializer's class."""


def shape(title: str, model: type[Model] | None = None, names: str = "", /, **more: Any) -> Shape:
    """A reply: the named fields of a model, and more. Each of those is a field, or a pair of a
    field and the function that gives its value."""
    getters: dict[str, Callable[[Any], Any]] = {
        name: each[1] for name, each in more.items() if isinstance(each, tuple)
    }
    declared = {name: each[0] if name in getters else each for name, each in more.items()}
    base: Any = serializers.ModelSerializer if model else serializers.Serializer

    def get_fields(self: Any) -> dict[str, Field]:
        fields = base.get_fields(self)
        for name, field in fields.items():
            field.required, field.validators = True, []
            for limit in ("min_value", "max_value"):  # those of the column say nothing
                if hasattr(field, limit):
                    setattr(field, limit, None)
            if name in getters:
                field.get_attribute = getters[name]
        return fields

    options = {"model": model, "fields": [*names.split(), *more], "validators": []}
    members = {"Meta": type("Meta", (), options), "get_fields": get_fields}
    return type(title, (base,), declared | members)


class Strict(serializers.Serializer):
    # A misspelt name that was passed over would do something other than what was meant.
    def to_internal_value(self, data: Any) -> Any:
        if isinstance(data, dict) and (unknown := sorted(set(data) - set(self.fields))):
            text = _("This name is not known here. Known are: %(names)s.")
            names = ", ".join(self.fields) or "–"
            raise serializers.ValidationError(dict.fromkeys(unknown[:20], text % {"names": names}))
        return super().to_internal_value(data)


def body(title: str, /, **fields: Field) -> Shape:
    return type(title, (Strict,), fields)


def id_field(**options: Any) -> Field:
    return serializers.IntegerField(min_value=1, max_value=LARGEST_ID, **options)


def day_field(**options: Any) -> Field:
    return serializers.DateField(validators=LIKELY, **options)


def duty_field(**options: Any) -> Field:
    text = 'A shift\'s code, with its skill after a colon if it has one, or "" for a day off.'
    return serializers.CharField(allow_blank=True, max_length=255, help_text=text, **options)


def list_of(kind: type[Field], **options: Any) -> Field:
    return serializers.ListField(child=kind(), **options)
