from datetime import date, timedelta

import pytest
from django.core.exceptions import PermissionDenied
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from accounts.access import Refused
from rostering.demand import actions
from rostering.demand.models import DemandException, WeeklyDemand
from rostering.demand.needs import Cell, Line, hours_contracted
from rostering.periods.models import Period
from rostering.problems.work import work_of
from rostering.shifts.actions import add_usual_shift_types, set_retired
from tests.cast import hire, signed_in

MONDAY = date(2035, 1, 1)


@pytest.fixture
def early(cast):
    """Two on the early shift from Monday to Friday."""
    shift = add_usual_shift_types(team=cast.team, by=cast.planner.user)[0]
    for weekday in range(5):
        WeeklyDemand.objects.create(shift=shift, weekday=weekday, wanted=2, under_cost=7)
    return shift


def cell(shift, weekday, skill=None):
    return f"need-{shift.pk}-{skill.pk if skill else 'any'}-{weekday}"


def dates_page(cast, first, last=None):
    until = "" if last is None else MONDAY + timedelta(days=last)
    address = reverse("change-demand-dates", args=[cast.team.pk])
    return f"{address}?first={MONDAY + timedelta(days=first)}&last={until}"


def send(cast, address, changes):
    """Fill in the page as a browser would: all its cells go back."""
    client = signed_in(cast.planner)
    form = client.get(address).context["form"]
    shown = {field.name: "" if field.value() is None else field.value() for field in form}
    return client.post(address, shown | changes, follow=True)


def wanted(cast, code="E", days=14):
    period = Period(team=cast.team, starts_on=MONDAY, ends_on=MONDAY + timedelta(days=days - 1))
    found = {demand.id: demand.wanted for demand in work_of(period)[0]}
    return "".join(str(found.get(f"{day}/{code}", ".")) for day in range(days))


def test_empty_is_not_worked_and_nought_is_not_needed(cast, early):
    senior = cast.team.skills.create(name="Senior", code="senior")
    changes = {cell(early, 0): "", cell(early, 1): " 3 ", cell(early, 5): 0}
    send(cast, reverse("demand", args=[cast.team.pk]), changes | {cell(early, 6, senior): 1})
    assert wanted(cast, days=7) == ".32220."
    assert wanted(cast, "E:senior", days=7) == "......1"
    assert WeeklyDemand.objects.get(weekday=1).under_cost == 7


@pytest.mark.parametrize("typed", ["two", "-1", "1.5", "1000"])
def test_a_bad_cell_is_named_and_nothing_is_saved_or_lost(cast, early, typed):
    changes = {cell(early, 1): typed, cell(early, 2): 88}
    page = send(cast, reverse("demand", args=[cast.team.pk]), changes).text
    assert "Early, Tue: Type a whole number" in page
    assert 'value="88"' in page
    assert wanted(cast, days=7) == "22222.."


def test_cells_that_were_not_on_the_page_are_left_alone(cast, early):
    signed_in(cast.planner).post(reverse("demand", args=[cast.team.pk]), {cell(early, 0): 5})
    assert wanted(cast, days=7) == "52222.."


def test_a_retired_shift_keeps_its_demand(cast, early):
    set_retired(shift=early, retired=True, by=cast.planner.user)
    assert send(cast, reverse("demand", args=[cast.team.pk]), {}).context["asked"] == 0
    set_retired(shift=early, retired=False, by=cast.planner.user)
    assert wanted(cast, days=7) == "22222.."


def test_hours_asked_stand_beside_those_of_todays_contracts(cast, early):
    hire(cast.team, "Lea Leaver", last_day=date(2021, 1, 1))
    hire(cast.team, "Sam Starter").contracts.update(starts_on=MONDAY)
    page = signed_in(cast.planner).get(reverse("demand", args=[cast.team.pk]))
    assert (page.context["asked"], page.context["contracted"]) == (80, 64)
    assert "16 h short each week" in page.text


def test_a_team_that_has_yet_to_start_counts_its_first_contracts(cast):
    cast.outsider.contracts.update(starts_on=MONDAY)
    assert hours_contracted(cast.outsider.team) == 32


def test_only_what_differs_on_a_date_becomes_an_exception(cast, early):
    page = send(cast, dates_page(cast, 2), {cell(early, 2): 4}).text
    assert "Wed 3 Jan 2035" in page
    assert wanted(cast) == "22422..22222.."
    assert DemandException.objects.get().under_cost == 7
    send(cast, dates_page(cast, 2), {})
    assert wanted(cast) == "22422..22222.."
    send(cast, dates_page(cast, 2), {cell(early, 2): 2})
    assert not DemandException.objects.exists()


def test_a_long_range_is_set_by_weekday(cast, early):
    send(cast, dates_page(cast, 1, 12), {cell(early, 0): 1, cell(early, 1): "", cell(early, 5): 3})
    assert wanted(cast) == "2.2223.1.2223."


def test_closed_dates_are_listed_as_one_and_can_be_removed(cast, early):
    send(cast, dates_page(cast, 8), {cell(early, 1): 5})
    page = send(cast, dates_page(cast, 1, 3), {"closed": ""})
    assert wanted(cast) == "2...2..25222.."
    closed, _other = page.context["stretches"]
    assert (closed.first.day, closed.last.day) == (2, 4)
    dates = {"first": closed.first, "last": closed.last}
    signed_in(cast.planner).post(reverse("remove-demand-exceptions", args=[cast.team.pk]), dates)
    assert wanted(cast) == "22222..25222.."


def test_a_closed_date_stays_closed_when_the_pattern_grows(cast, early):
    [stretch] = send(cast, dates_page(cast, 4, 7), {"closed": ""}).context["stretches"]
    assert stretch.is_closed
    send(cast, reverse("demand", args=[cast.team.pk]), {cell(early, 5): 1})
    assert wanted(cast) == "2222....22221."
    send(cast, dates_page(cast, 4), {cell(early, 4): 1})
    assert wanted(cast) == "22221...22221."
    assert DemandException.objects.get(wanted=1).under_cost == 7


def test_past_exceptions_are_listed_apart(cast, early):
    DemandException.objects.create(shift=early, date=date(2021, 3, 1), wanted=1)
    client, address = signed_in(cast.planner), reverse("demand-exceptions", args=[cast.team.pk])
    assert "1 Mar 2021" not in client.get(address).text
    assert "1 Mar 2021" in client.get(address + "?past").text


@pytest.mark.parametrize(("last", "reason"), [(-1, "before the first"), (366, "a year at most")])
def test_a_senseless_range_is_refused(cast, early, last, reason):
    assert reason in signed_in(cast.planner).get(dates_page(cast, 0, last)).text


def test_only_planners_set_demand_and_only_for_their_own_shifts(cast, early):
    numbers = {Cell(Line(early, None), 0): 9}
    with pytest.raises(PermissionDenied):
        actions.set_pattern(team=cast.team, numbers=numbers, by=cast.employee.user)
    with pytest.raises(Refused):
        actions.set_pattern(team=cast.outsider.team, numbers=numbers, by=cast.outsider.user)


def test_without_shifts_the_page_leads_to_them(cast):
    assert (
        "Go to Shifts" in signed_in(cast.planner).get(reverse("demand", args=[cast.team.pk])).text
    )


@pytest.mark.parametrize("name", ["demand", "demand-exceptions"])
def test_queries_do_not_grow(cast, early, name):
    client = signed_in(cast.planner)

    def queries(number):
        skill = cast.team.skills.create(name=f"Skill {number}", code=f"s{number}")
        WeeklyDemand.objects.create(shift=early, skill=skill, weekday=0, wanted=1)
        DemandException.objects.create(shift=early, skill=skill, date=MONDAY, wanted=2)
        hire(cast.team, f"Person {number}")
        with CaptureQueriesContext(connection) as captured:
            assert client.get(reverse(name, args=[cast.team.pk])).status_code == 200
        return len(captured)

    assert queries(1) == queries(2)
