"""The pages' forms check the API's input too. A body made from one checks only JSON's types."""

from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from rest_framework import serializers
from rest_framework.serializers import Field

from rostering.api.core.shapes import Shape, body, id_field

_KINDS = {  # a subclass goes before its base
    forms.BooleanField: serializers.BooleanField,
    forms.DateTimeField: serializers.DateTimeField,
    forms.DateField: serializers.DateField,
    forms.TimeField: serializers.TimeField,
    forms.DecimalField: serializers.DecimalField,
    forms.IntegerField: serializers.IntegerField,
    forms.CharField: serializers.CharField,
}


def body_from(title: str, form: Any, /, without: str = "", **more: Field) -> Shape:
    """What the form starts with is the default."""
    left_out = {*without.split(), *more}
    fields = {name: _like(each) for name, each in form.base_fields.items() if name not in left_out}
    return body(title, **fields, **more)


def checked(form: forms.BaseForm) -> dict[str, Any]:
    if not form.is_valid():
        raise ValidationError(form.errors.as_data())
    return form.cleaned_data


def _like(field: Any) -> Field:
    options: dict[str, Any] = {"required": field.required}
    if field.initial is not None and not callable(field.initial):
        options = {"default": field.initial}
    if isinstance(field, forms.ModelChoiceField):
        return id_field(**options)
    if isinstance(field, forms.ChoiceField):
        choices = [value for value, _label in field.choices]  # type: ignore[union-attr,misc]
        if isinstance(field, forms.MultipleChoiceField):
            return serializers.ListField(child=serializers.ChoiceField(choices), **options)
        return serializers.ChoiceField(choices, **options)
    kind = next(ours for theirs, ours in _KINDS.items() if isinstance(field, theirs))
    for limit in ("min_value", "max_value", "max_length"):
        if getattr(field, limit, None) is not None:
            options[limit] = getattr(field, limit)
    if isinstance(field, forms.DecimalField):
        options |= {"max_digits": field.max_digits or 10, "decimal_places": field.decimal_places}
    if not field.required and not isinstance(field, forms.BooleanField):
        options["allow_blank" if isinstance(field, forms.CharField) else "allow_null"] = True
    return kind(**options)
