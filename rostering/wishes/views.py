from calendar import monthrange
from collections import defaultdict
from dataclasses import dataclass
from datetime import date, timedelta

from django.http import HttpResponse, HttpResponseBadRequest
from django.shortcuts import redirect, render
from django.urls import reverse

from accounts.access import TeamRequest, team_view
from accounts.models import Role, Team
from preferences.models import Wish
from rostering.demand.holidays import holidays_of
from rostering.display.month import Day, Month
from rostering.display.shifts import shifts_by_code
from rostering.levels.needs import designs_shifts_on
from rostering.shifts.models import ShiftType
from rostering.wishes import actions
from solver import OFF


@dataclass(frozen=True, kw_only=True)
class WishDay(Day):
    wishes: list[tuple[Wish, ShiftType | None]]


@team_view(Role.EMPLOYEE)
def wishes(request: TeamRequest) -> HttpResponse:
    day = _date(request.GET.get("month", "") + "-01") or _first_open_day(request.team)
    return render(request, "preferences/wishes.html", _month_of(request, day))


@team_view(Role.EMPLOYEE)
def wish(request: TeamRequest) -> HttpResponse:
    day, member = _date(request.GET.get("date", "")), request.member
    if day is None:
        return HttpResponseBadRequest()
    if request.method != "POST":
        made = {each.shift_code: each.wanted for each in member.wishes.filter(date=day)}
        shifts = request.team.shift_types.filter(is_retired=False)
        if designs_shifts_on(request.team, day):
            shifts = shifts.none()
        page = {
            "date": day,
            "holiday": holidays_of(request.team, day, day).get(day),
            "shifts": [(shift, made.get(shift.code)) for shift in shifts],
            "wants_off": made.get(OFF),
            "has_wishes": bool(made),
        }
        return render(request, "preferences/wish.html", page)
    if "want" in request.POST or "avoid" in request.POST:
        wanted = "want" in request.POST
        shift = request.POST["want" if wanted else "avoid"]
        actions.make_wish(member=member, day=day, shift=shift, wanted=wanted, by=request.user)
    elif "drop" in request.POST or "clear" in request.POST:
        actions.drop_wishes(member=member, day=day, shift=request.POST.get("drop"), by=request.user)
    else:
        return HttpResponseBadRequest()
    if request.headers.get("HX-Request"):
        return render(request, "preferences/wish_month.html", _month_of(request, day))
    return redirect(reverse("wishes", args=[request.team.pk], query={"month": f"{day:%Y-%m}"}))


def _date(text: str) -> date | None:
    try:
        day = date.fromisoformat(text)
    except ValueError:
        return None
    return day if date.min.year < day.year < date.max.year else None


def _first_open_day(team: Team) -> date:
    day = team.today()
    closed = actions.closed_days(team, day, day + actions.FURTHEST)
    while day in closed:
        day += timedelta(days=1)
    return day


def _month_of(request: TeamRequest, day: date) -> dict[str, object]:
    team, today = request.team, request.team.today()
    dates = [day.replace(day=each + 1) for each in range(monthrange(day.year, day.month)[1])]
    first, last, shifts = dates[0], dates[-1], shifts_by_code(team)
    made = defaultdict(list)
    for each in request.member.wishes.filter(date__gte=min(first, today)):
        made[each.date].append((each, shifts.get(each.shift_code)))
    days: list[Day] = [WishDay(index=each.day, date=each, wishes=made[each]) for each in dates]
    closed = actions.closed_days(team, first, last)
    return {
        "month": Month(days),
        "first": first,
        "earlier": first - timedelta(days=1) if first > today else None,
        "later": last + timedelta(days=1) if last < today + actions.FURTHEST else None,
        "closed": closed,
        "has_closed_days": any(each in closed for each in dates),
        "holidays": holidays_of(team, first, last),
        "coming": [(when, each) for when, each in sorted(made.items()) if each and when >= today],
    }
