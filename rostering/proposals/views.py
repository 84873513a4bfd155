from typing import Any

from django.contrib import messages
from django.http import Http404, HttpResponse, HttpResponseBadRequest
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from accounts.access import Refused, TeamRequest, team_view
from accounts.models import Role
from rostering.display.month import Day, Month, marks_of
from rostering.periods.models import Period, Stage
from rostering.proposals import actions, availability
from rostering.proposals.feedback import Feedback
from rostering.proposals.ground import Ground, ground_of
from rostering.proposals.models import Sketch
from rostering.proposals.queries import sketch_of
from rostering.rules.models import CONTRACT_HOURS
from solver.work import shift_of


@team_view(Role.EMPLOYEE)
def propose(request: TeamRequest, period_id: int) -> HttpResponse:
    period = own_period(request, period_id)
    if period.from_preferences:
        return availability.overview(request, period)
    return _editor(request, period, sketch_of(period, request.member))


@team_view(Role.EMPLOYEE)
def day(request: TeamRequest, period_id: int, day: int) -> HttpResponse:
    period = _opened_period(request, period_id)
    if day not in period.calendar:
        raise Http404
    if period.from_preferences:
        return availability.day(request, own_period(request, period_id), day)
    if request.method != "POST":
        return render(request, "rostering/proposals/day.html", _day(request, period, day))
    do, by = request.POST.get("do"), request.user
    try:
        if do == "unavailable":
            sketch = actions.mark_unavailable(period=period, day=day, by=by)
        elif do in ("pin", "unpin"):
            sketch = actions.pin(period=period, day=day, pinned=do == "pin", by=by)
        elif "shift" in request.POST:
            shift = request.POST["shift"]
            sketch = actions.choose_shift(period=period, day=day, shift=shift, by=by)
        else:
            return HttpResponseBadRequest()
    except Refused as refusal:
        return _editor(request, period, sketch_of(period, request.member), refusal.messages)
    return _editor(request, period, sketch)


@team_view(Role.EMPLOYEE)
@require_POST
def fill(request: TeamRequest, period_id: int) -> HttpResponse:
    period, do = own_period(request, period_id), request.POST.get("do", "")
    if do in Sketch.Help.values:
        sketch = actions.ask_for_help(period=period, kind=Sketch.Help(do), by=request.user)
    elif do == "undo":
        sketch = actions.undo_help(period=period, by=request.user)
    elif do == "clear":
        sketch = actions.clear(period=period, by=request.user)
    else:
        return HttpResponseBadRequest()
    return _editor(request, period, sketch)


@team_view(Role.EMPLOYEE)
@require_POST
def submit(request: TeamRequest, period_id: int) -> HttpResponse:
    period = own_period(request, period_id)
    actions.submit(period=period, by=request.user)
    messages.success(request, _("Your proposal is in. You can change it until the deadline."))
    return redirect("propose", request.team.pk, period.pk)


def own_period(request: TeamRequest, period_id: int) -> Period:
    period = _opened_period(request, period_id)
    if not period.employees().filter(pk=request.member.pk).exists():
        raise Http404
    return period


def _opened_period(request: TeamRequest, period_id: int) -> Period:
    period = get_object_or_404(Period, pk=period_id)
    if period.team_id != request.team.pk or period.stage == Stage.DRAFT:
        raise Http404
    period.team = request.team
    return period


def _ground(request: TeamRequest, period: Period) -> Ground:
    if ground := ground_of(period, request.member):
        return ground
    raise Http404


def _editor(
    request: TeamRequest, period: Period, sketch: Sketch, refusals: list[str] | None = None
) -> HttpResponse:
    ground = _ground(request, period)
    proposal = ground.proposal
    if proposal and not period.takes_proposals:
        sketch.take_over(proposal)
    feedback = Feedback(period, sketch, ground.problem)
    page = {
        "period": period,
        "sketch": sketch,
        "proposal": proposal,
        "is_submitted": proposal is not None and proposal.same_as(sketch),
        "is_empty": not any(sketch.shifts),
        "is_legal": not feedback.broken,
        "hours": feedback.hours,
        "credit": sum(
            each.credit for each in feedback.employee.absences if each.day in period.calendar
        ),
        "carried": ground.carried,
        "lost": [period.calendar.date_of(day) for day in feedback.lost],
        # The bar above the calendar speaks for the contract's hours.
        "broken": [each for each in feedback.broken if each.rule != CONTRACT_HOURS],
        "advice": [each for each in feedback.violations if each.cost is not None],
        "rules": ground.rules,
        "month": _month(period, sketch, feedback, ground),
        "shift_codes": list(dict.fromkeys(duty.shift for duty in feedback.problem.duties)),
        "can_copy": ground.can_copy,
        "refusals": refusals,
    }
    part = "editor" if request.headers.get("HX-Request") else "propose"
    return render(request, f"rostering/proposals/{part}.html", page)


def _month(period: Period, sketch: Sketch, feedback: Feedback, ground: Ground) -> Month:
    shifts, away = ground.shifts, ground.away
    absent = {each.day for each in feedback.employee.absences if each.kind != "unavailable"}
    broken = {
        day
        for violation in feedback.broken
        if not violation.unfinished and violation.rule != CONTRACT_HOURS
        for day in violation.days
    }
    elsewhere = {duty.day for duty in feedback.employee.fixed if duty.elsewhere}
    days = []
    for index, (when, code) in enumerate(zip(period.dates, feedback.row, strict=True)):
        marks = marks_of(
            index,
            pinned=set(sketch.pinned) - feedback.overtaken,
            elsewhere=elsewhere,
            unavailable=sketch.unavailable,
            off=[] if code else sketch.days_off,
            absent=absent,
            broken=broken,
        )
        shift = shifts.get(shift_of(code))
        days.append(Day(index=index, date=when, shift=shift, absence=away.get(when), marks=marks))
    return Month(days, ground.holidays)


def _day(request: TeamRequest, period: Period, day: int) -> dict[str, Any]:
    sketch = sketch_of(period, request.member)
    unavailable = day in sketch.unavailable
    # Choosing a shift lifts the mark, so the mark is no objection to one.
    sketch.unavailable = [each for each in sketch.unavailable if each != day]
    ground = _ground(request, period)
    feedback, when = Feedback(period, sketch, ground.problem), period.calendar.date_of(day)
    choices, pinned = feedback.choices(day), set(sketch.pinned) - feedback.overtaken
    return {
        "period": period,
        "day": day,
        "date": when,
        "holiday": ground.holidays.get(when),
        "absence": ground.away.get(when),
        "chosen": shift_of(feedback.row[day]),
        "choices": [(ground.shifts[shift_of(choice.code)], choice) for choice in choices],
        "is_off": day in sketch.days_off and not sketch.shifts[day] and not unavailable,
        "is_unavailable": unavailable,
        "is_pinned": day in pinned,
        "pins_left": max(ground.pin_budget - len(pinned), 0),
    }
