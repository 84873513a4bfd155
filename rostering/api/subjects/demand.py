from collections.abc import Iterable
from typing import Any

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _
from rest_framework.serializers import CharField, DateField, IntegerField

from accounts.models import Role
from rostering.api.core.endpoints import ApiRequest, endpoint
from rostering.api.core.forms import body_from, checked
from rostering.api.core.shapes import body, day_field, shape
from rostering.demand import actions, needs
from rostering.demand.forms import DatesForm
from rostering.demand.models import HOLIDAY

DATES = {"first": day_field(), "last": day_field(required=False)}
WEEKDAY = "0 is Monday, 6 is Sunday, and 7 stands for public holidays."

_line = {
    "shift": CharField(max_length=8, help_text="A shift type's code."),
    "skill": CharField(default="", allow_blank=True, help_text="A code, or empty for anyone."),
    "wanted": IntegerField(
        min_value=0,
        max_value=actions.MOST_PEOPLE,
        allow_null=True,
        help_text="With null the shift is not worked, and with 0 it may be.",
    ),
}
Weekly = body(
    "WeeklyNeed", weekday=IntegerField(min_value=0, max_value=HOLIDAY, help_text=WEEKDAY), **_line
)
Dated = body("DatedNeed", **_line)
_needed = {"shift": CharField(), "skill": CharField(), "wanted": IntegerField()}
WeeklyReply = shape("WeeklyNeed", weekday=IntegerField(help_text=WEEKDAY), **_needed)
DatedReply = shape("DatedNeed", date=DateField(), **_needed)


@endpoint("GET demand/weekly/", Role.PLANNER, each=WeeklyReply)
def list_weekly_demand(request: ApiRequest) -> list[dict[str, Any]]:
    """The weekly pattern"""
    numbers = needs.weekly_numbers(request.team).items()
    found = (_need(cell.line, wanted, weekday=cell.weekday) for cell, wanted in numbers)
    return sorted(found, key=lambda each: (each["weekday"], each["shift"], each["skill"]))


@endpoint(
    "POST demand/weekly/",
    Role.PLANNER,
    body=body("Pattern", needs=Weekly(many=True, max_length=5000)),
)
def set_weekly_demand(request: ApiRequest) -> None:
    """Set numbers in the weekly pattern

    What you do not name stays as it is.
    """
    numbers = {needs.Cell(line, each["weekday"]): each["wanted"] for line, each in _lines(request)}
    actions.set_pattern(team=request.team, numbers=numbers, by=request.user)


@endpoint("GET demand/dates/", Role.PLANNER, each=DatedReply, query=DATES)
def list_demand(request: ApiRequest) -> list[dict[str, Any]]:
    """What is needed on each date

    From the pattern, the holidays and the exceptions together, for at most a year.
    """
    found = needs.needs_between(request.team, **checked(DatesForm(request.asked)))
    return [_need(line, need.wanted, date=day) for day, line, need in found]


@endpoint(
    "POST demand/dates/",
    Role.PLANNER,
    body=body_from("Exceptions", DatesForm, needs=Dated(many=True, max_length=500)),
)
def set_demand_exceptions(request: ApiRequest) -> None:
    """Set other numbers for some dates"""
    dates = checked(DatesForm(request.sent))
    numbers = {
        needs.Cell(line, weekday): each["wanted"]
        for line, each in _lines(request)
        for weekday in range(7)
    }
    actions.set_exceptions(team=request.team, **dates, numbers=numbers, by=request.user)


@endpoint("DELETE demand/dates/", Role.PLANNER, query=DATES)
def remove_demand_exceptions(request: ApiRequest) -> None:
    """Let these dates follow the weekly pattern again"""
    dates = checked(DatesForm(request.asked))
    actions.remove_exceptions(team=request.team, **dates, by=request.user)


def _need(line: needs.Line, wanted: int | None, **when: Any) -> dict[str, Any]:
    return {"shift": line.shift.code, "skill": line.skill_code, "wanted": wanted, **when}


def _lines(request: ApiRequest) -> Iterable[tuple[needs.Line, dict[str, Any]]]:
    known = {(line.shift.code, line.skill_code): line for line in needs.lines_of(request.team)}
    for index, each in enumerate(request.sent["needs"]):
        line = known.get((each["shift"], each["skill"]))
        if line is None:
            text = _("One of these shifts or skills is not in use in this team.")
            raise ValidationError({f"needs.{index}": text})
        yield line, each
