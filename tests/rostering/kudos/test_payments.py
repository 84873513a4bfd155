from decimal import Decimal

import pytest
from django.core.exceptions import PermissionDenied

from accounts.access import Refused
from rostering.kudos.actions import correct_kudos, pay
from rostering.kudos.ledger import balance
from rostering.models import Entry
from rostering.policy.models import Policy
from tests.cast import hire, signed_in


def correct(ward, amount, reason="Covered Christmas", **more):
    data = {"amount": amount, "reason": reason, **more}
    return signed_in(ward.manager).post(ward.url("correct-kudos", ward.employee), data)


def test_a_correction_is_an_entry_whose_reason_colleagues_do_not_read(ward):
    assert correct(ward, "4.5", "<b>Christmas</b>").status_code == 302
    assert (balance(ward.employee), balance(ward.colleague)) == (54.5, 45.5)
    own = signed_in(ward.employee).get(ward.url("kudos")).text
    assert "Max Manager corrected your 50.00 by +4.50." in own
    assert "&lt;b&gt;Christmas" in own
    theirs = signed_in(ward.colleague).get(ward.url("kudos")).text
    assert "Your part: −4.50." in theirs
    assert "Christmas" not in theirs
    assert "Emma" not in theirs
    for url in (ward.url("fairness"), ward.url("fairness-of", ward.employee)):
        assert "Christmas" in signed_in(ward.manager).get(url).text
        assert "Christmas" not in signed_in(ward.planner).get(url).text


@pytest.mark.parametrize(
    ("amount", "reason", "field"),
    [
        ("3", " ", "reason"),
        ("0", "Why", "amount"),
        ("NaN", "Why", "amount"),
        ("51", "Why", "amount"),
    ],
)
def test_a_bad_correction_is_refused_at_its_field_and_leaves_no_entry(ward, amount, reason, field):
    form = correct(ward, amount, reason).context["form"]
    assert list(form.errors) == [field]
    assert form["amount"].value() == amount
    assert not Entry.objects.exists()


def test_a_form_that_is_sent_twice_corrects_once(ward):
    for token in ("one", "one", "another"):
        correct(ward, "2", token=token)
    assert balance(ward.employee) == 54


def test_only_a_manager_corrects_and_their_own_balance_only_if_nobody_else_can(ward):
    working = hire(ward.team, "Wim Working", is_manager=True)
    correction = {"member": working, "amount": Decimal(2), "reason": "Why"}
    with pytest.raises(PermissionDenied):
        correct_kudos(**correction, by=ward.planner.user)
    with pytest.raises(Refused, match="Another manager"):
        correct_kudos(**correction, by=working.user)
    ward.manager.is_manager, ward.manager.is_planner = False, True
    ward.manager.save()
    assert correct_kudos(**correction, by=working.user).is_self_made


@pytest.mark.parametrize(("scaling", "left"), [("multiply", [54, 36]), ("add", [55, 35])])
def test_an_award_is_paid_once_for_each_key_and_the_others_level_it(ward, scaling, left):
    Policy.objects.create(team=ward.team, scaling=scaling)
    others = [ward.colleague, hire(ward.team, "Tom Third")]
    for member, amount in zip(others, (60, 40), strict=True):
        member.kudos_entries.create(kind="opening", amount=amount)
    award = {"member": ward.employee, "amount": Decimal(10), "reason": "A night", "key": "open:1"}
    assert pay(**award) == pay(**award)
    assert list(map(balance, [ward.employee, *others])) == [60, *left]


def test_an_award_stops_at_the_ceiling_and_says_so(ward):
    assert pay(member=ward.employee, amount=Decimal(70), reason="Much", key="a").amount == 50
    assert "so it came to +50.00" in signed_in(ward.employee).get(ward.url("kudos")).text


def test_someone_who_is_no_employee_gets_no_award(ward):
    with pytest.raises(Refused, match="not an employee"):
        pay(member=ward.planner, amount=Decimal(1), reason="Why", key="a")
