from datetime import date

import pytest
from django.urls import reverse

from tests.accounts.visits import about, text
from tests.cast import signed_in

HOURS = {"weekly_hours": "24", "hours_under": "8", "hours_over": "8"}


def spans(member):
    return list(member.contracts.values_list("starts_on", "ends_on"))


def add(cast, **typed):
    return signed_in(cast.manager).post(about(cast.employee, "add-contract"), HOURS | typed)


@pytest.mark.parametrize(
    ("starts_on", "ends_on", "fits"),
    [
        ("2021-01-01", "", True),
        ("2019-01-01", "2019-12-31", True),
        ("2020-12-31", "", False),
        ("2019-01-01", "2020-01-01", False),
        ("2019-01-01", "", False),
        ("2020-03-01", "2020-04-01", False),
    ],
)
def test_contracts_may_touch_but_not_overlap(cast, starts_on, ends_on, fits):
    cast.employee.contracts.update(ends_on=date(2020, 12, 31))
    page = add(cast, starts_on=starts_on, ends_on=ends_on)
    assert ("overlap" not in text(page)) == fits
    assert len(spans(cast.employee)) == 1 + fits


def test_a_new_contract_can_end_the_running_one(cast):
    assert "overlap" in text(add(cast, starts_on="2026-03-01"))
    add(cast, starts_on="2026-03-01", end_previous="on")
    assert spans(cast.employee) == [(date(2020, 1, 1), date(2026, 2, 28)), (date(2026, 3, 1), None)]


def test_changing_and_removing(cast):
    contract, client = cast.employee.contracts.get(), signed_in(cast.manager)
    where = [cast.team.pk, contract.pk]
    assert reverse("contract-rules", args=where) in text(client.get(about(cast.employee, "member")))
    client.post(reverse("change-contract", args=where), HOURS | {"starts_on": "2020-01-01"})
    assert cast.employee.contracts.get().weekly_hours == 24
    client.post(reverse("remove-contract", args=where))
    assert spans(cast.employee) == []


@pytest.mark.parametrize("name", ["change-contract", "remove-contract"])
def test_contracts_are_for_the_teams_manager(cast, name):
    contract = cast.employee.contracts.get()
    own = reverse(name, args=[cast.team.pk, contract.pk])
    foreign = reverse(name, args=[cast.outsider.team_id, contract.pk])
    assert signed_in(cast.planner).post(own).status_code == 403
    assert signed_in(cast.outsider).post(foreign).status_code == 404


@pytest.mark.parametrize("hours", ["40", "28.5"])
def test_hours_read_as_they_were_typed(cast, hours):
    cast.employee.contracts.update(weekly_hours=hours)
    page = signed_in(cast.planner).get(about(cast.employee, "member"))
    assert f">{hours} hours a week" in text(page)
