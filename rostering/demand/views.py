from datetime import date, timedelta

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.dates import WEEKDAYS_ABBR
from django.utils.formats import date_format
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from accounts.access import Refused, TeamRequest, team_view
from accounts.forms.handling import posted, saved
from accounts.locale import weekdays
from accounts.models import Role
from rostering.demand import actions, needs
from rostering.demand.forms import DatesForm, MatrixForm
from rostering.demand.holidays import holidays_of
from rostering.demand.models import HOLIDAY
from rostering.levels.ways import DemandWay
from rostering.policy.models import Policy

COMING_HOLIDAYS = 5


@team_view(Role.PLANNER)
def pattern(request: TeamRequest) -> HttpResponse:
    team = request.team
    way = Policy.of(team).demand_way
    if way != DemandWay.SHIFTS and request.method == "GET" and "shifts" not in request.GET:
        return redirect(way, team.pk)  # each other way has a page by its name
    numbers = needs.weekly_numbers(team)
    columns = {weekday: str(WEEKDAYS_ABBR[weekday]) for weekday in weekdays()}
    if Policy.of(team).holiday_region:
        columns[HOLIDAY] = _("Holiday")
    form = MatrixForm(posted(request), lines=needs.lines_of(team), columns=columns, numbers=numbers)
    if saved(form, lambda: actions.set_pattern(team=team, numbers=form.numbers(), by=request.user)):
        messages.success(request, _("The weekly pattern is saved."))
        return redirect("demand", team.pk)
    asked, contracted = needs.hours_asked(numbers), needs.hours_contracted(team)
    holidays = holidays_of(team, team.today(), team.today() + timedelta(days=365))
    context = {
        "form": form,
        "has_holidays": HOLIDAY in columns,
        "holidays": list(holidays.items())[:COMING_HOLIDAYS],
        "is_set": bool(numbers),
        "asked": asked,
        "contracted": contracted,
        "difference": abs(contracted - asked),
        "coming": len({day for day, _line in needs.exceptions_of(team, team.today(), date.max)}),
    }
    return render(request, "rostering/demand/pattern.html", context)


@team_view(Role.PLANNER)
def exceptions(request: TeamRequest) -> HttpResponse:
    return _exceptions_page(request, DatesForm())


@team_view(Role.PLANNER)
def change_dates(request: TeamRequest) -> HttpResponse:
    team, dates = request.team, DatesForm(request.GET)
    if not dates.is_valid():
        return _exceptions_page(request, dates)
    first, last = dates.cleaned_data["first"], dates.cleaned_data["last"]
    days = needs.dates_between(first, last)
    by_weekday = len(days) > len(WEEKDAYS_ABBR)
    if by_weekday:
        columns = {weekday: str(WEEKDAYS_ABBR[weekday]) for weekday in weekdays()}
    else:
        columns = {day.weekday(): date_format(day, "D j") for day in days}
    numbers = needs.numbers_between(team, first, last)
    form = MatrixForm(posted(request), lines=needs.lines_of(team), columns=columns, numbers=numbers)

    def save() -> None:
        if "closed" in request.POST:
            actions.close_dates(team=team, first=first, last=last, by=request.user)
        else:
            actions.set_exceptions(
                team=team, first=first, last=last, numbers=form.numbers(), by=request.user
            )

    if saved(form, save):
        if needs.exceptions_of(team, first, last):
            messages.success(request, _("The exception is saved."))
        else:
            messages.success(request, _("These dates follow the weekly pattern."))
        return redirect("demand-exceptions", team.pk)
    context = {
        "form": form,
        "first": first,
        "last": last,
        "by_weekday": by_weekday,
        "holidays": holidays_of(team, first, last).items(),
        "replaces": by_weekday and bool(needs.exceptions_of(team, first, last)),
    }
    return render(request, "rostering/demand/dates.html", context)


@team_view(Role.PLANNER)
@require_POST
def remove_exceptions(request: TeamRequest) -> HttpResponse:
    dates = DatesForm(request.POST)
    if not dates.is_valid():
        raise Refused(_("Choose the dates whose exceptions are to be removed."))
    actions.remove_exceptions(team=request.team, by=request.user, **dates.cleaned_data)
    messages.success(request, _("These dates follow the weekly pattern."))
    return redirect("demand-exceptions", request.team.pk)


def _exceptions_page(request: TeamRequest, dates: DatesForm) -> HttpResponse:
    team, past = request.team, "past" in request.GET
    if past:
        stretches = needs.stretches_of(team, date.min, team.today() - timedelta(days=1))[::-1]
    else:
        stretches = needs.stretches_of(team, team.today(), date.max)
    context = {"form": dates, "stretches": stretches, "past": past}
    return render(request, "rostering/demand/exceptions.html", context)
