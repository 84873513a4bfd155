"""The steps that every page with one form shares."""

from collections.abc import Callable
from typing import Any

from django.core.exceptions import ValidationError
from django.forms import BaseForm
from django.http import HttpRequest


def posted(request: HttpRequest) -> Any:
    """The data to bind a form to: None until it is sent."""
    return request.POST if request.method == "POST" else None


def saved(form: BaseForm, save: Callable[[], object]) -> bool:
    """Save a valid form. A refusal is shown in the form, with all that was typed still there."""
    if not form.is_valid():
        return False
    try:
        save()
    except ValidationError as refusal:
        form.add_error(None, refusal)
        return False
    return True
