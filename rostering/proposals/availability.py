"""The open period of a team without proposals: no schedule, only the days one cannot work."""

from typing import Any

from django.http import HttpResponse, HttpResponseBadRequest
from django.shortcuts import render

from accounts.access import Refused, TeamRequest
from preferences.models import Wish
from rostering.demand.holidays import holidays_of
from rostering.display.month import Day, Month, marks_of
from rostering.periods.models import Period
from rostering.periods.turnout import stated_by
from rostering.policy.models import Policy
from rostering.problems.absences import own_days_away
from rostering.proposals import actions
from rostering.proposals.queries import sketch_of

MARKS = {"unavailable": actions.mark_unavailable, "available": actions.mark_available}


def overview(
    request: TeamRequest, period: Period, refusals: list[str] | None = None
) -> HttpResponse:
    member, dates = request.member, (period.starts_on, period.ends_on)
    unavailable, away = sketch_of(period, member).unavailable, own_days_away(member, *dates)
    days = [
        Day(
            index=day,
            date=when,
            absence=away.get(when),
            marks=marks_of(day, unavailable=unavailable),
        )
        for day, when in enumerate(period.dates)
    ]
    page = {
        "period": period,
        "month": Month(days),
        "marked": sum(period.calendar.date_of(day) not in away for day in unavailable),
        "budget": Policy.of(request.team).unavailable_budget,
        "has_preferences": stated_by(period, [member]).exists(),
        "wishes": Wish.objects.filter(member=member, date__range=dates).count(),
        "refusals": refusals,
    }
    part = "availability_editor" if request.headers.get("HX-Request") else "availability"
    return render(request, f"rostering/proposals/{part}.html", page)


def day(request: TeamRequest, period: Period, day: int) -> HttpResponse:
    if request.method != "POST":
        return render(request, "rostering/proposals/day.html", _day(request, period, day))
    if not (mark := MARKS.get(request.POST.get("do", ""))):
        return HttpResponseBadRequest()
    try:
        mark(period=period, day=day, by=request.user)
    except Refused as refusal:
        return overview(request, period, refusal.messages)
    return overview(request, period)


def _day(request: TeamRequest, period: Period, day: int) -> dict[str, Any]:
    when = period.calendar.date_of(day)
    return {
        "period": period,
        "day": day,
        "date": when,
        "holiday": holidays_of(request.team, when, when).get(when),
        "absence": own_days_away(request.member, when, when).get(when),
        "is_unavailable": day in sketch_of(period, request.member).unavailable,
    }
