import pytest
from django.apps import apps

from accounts.models import Member, User
from rostering.frozen import FrozenError
from rostering.models import Entry, Proposal, Version
from rostering.privacy.inventory import HOLDINGS
from rostering.privacy.mentions import Mentions


def models_with_a_path_to_a_person():
    found, everything = {Member, User}, apps.get_models(include_auto_created=True)
    while more := {
        model
        for model in everything
        if model not in found
        if any(field.related_model in found for field in model._meta.concrete_fields)
    }:
        found |= more
    return found


def test_every_model_with_a_path_to_a_person_is_exported_and_erased_or_says_why_not():
    listed = sorted(each.model._meta.label for each in HOLDINGS)
    wanted = sorted(model._meta.label for model in models_with_a_path_to_a_person())
    assert listed == wanted, "Give each a `Holding` in rostering/privacy/inventory.py."
    for each in HOLDINGS:
        assert bool(each.title and each.owners) != bool(each.not_exported), each.label
        assert [each.deleted, bool(each.blanked), bool(each.kept)].count(True) == 1, each.label


def test_no_secret_is_exported_and_no_free_text_is_overlooked():
    for each in HOLDINGS:
        names = {field.name for field in each.model._meta.concrete_fields}
        secrets = {
            n for n in names if any(w in n for w in ("password", "hash", "secret", "digest"))
        }
        assert not each.title or secrets <= set(each.omitted), each.label
        words = {n for n in names if n.endswith(("reason", "note", "message", "comment"))}
        assert each.deleted or words <= set(each.notes), each.label


@pytest.mark.parametrize(
    ("model", "field"), [(Version, "cells"), (Entry, "amount"), (Proposal, "shifts")]
)
def test_redacting_reaches_no_shift_and_no_kudos(model, field):
    with pytest.raises(FrozenError, match=field):
        model.objects.redact(**{field: 0})


@pytest.mark.parametrize(
    ("text", "left"),
    [
        ("Ask JAN  van Dijk, or jan@example.org.", "Ask X, or X."),
        ("Jan's van, on Mon 7 Jan", "X's van, on Mon 7 Jan"),
        ("Janet and Mr Dijk", "Janet and Mr Dijk"),
        ("Jan van Dijk jr swaps with Eva Dijk", "Jan van Dijk jr swaps with Eva Dijk"),
    ],
)
def test_a_name_goes_and_dates_and_colleagues_stay(text, left):
    names = ["Jan van Dijk", "jan@example.org", ""]
    colleagues = ["Eva Dijk", *(["Jan van Dijk jr"] if "jr" in text else [])]
    assert Mentions(names, colleagues=colleagues, stand_in="X").removed_from(text) == left
