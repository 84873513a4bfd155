from collections import defaultdict
from contextlib import suppress
from datetime import date
from typing import Any

from django.contrib import messages
from django.db.models import prefetch_related_objects
from django.http import Http404, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils import timezone
from django.utils.translation import gettext as _

from accounts.access import TeamRequest, team_view
from accounts.models import Role
from rostering.blocks.outcome import own_blocks
from rostering.changes.sightings import is_amended_for, look_at_roster
from rostering.demand.holidays import holidays_of
from rostering.display.grid import Grid, Line, Painter
from rostering.display.month import Day, Month, marks_of
from rostering.display.shifts import shifts_by_code
from rostering.kudos.ledger import settlement_of
from rostering.kudos.stories import stories_of
from rostering.periods.models import Period
from rostering.problems.absences import credit_on, own_days_away
from rostering.problems.carry import balance_after
from rostering.problems.contracts import Terms
from rostering.problems.history import recorded_duties
from rostering.problems.places import places_of
from rostering.proposals.queries import latest_proposal
from rostering.publishing.models import Assignment, Version
from rostering.publishing.queries import current_version, period_to_show
from rostering.roster.printing import printout_of, published_weeks, week_of
from rostering.shifts.designed import activities_of
from rostering.shifts.names import names_of


@team_view()
def roster(request: TeamRequest) -> HttpResponse:
    period = period_to_show(request.team)
    if period is None:
        return render(request, "rostering/roster/none.html")
    page = "own-roster" if request.member.is_employee else "team-roster"
    return redirect(page, request.team.pk, period.pk)


@team_view(Role.EMPLOYEE)
def own(request: TeamRequest, period_id: int) -> HttpResponse:
    period, version = _published(request, period_id)
    shifts = request.member.assignments.filter(
        removed_in=None, date__range=(period.starts_on, period.ends_on)
    ).select_related("shift")
    by_date = {assignment.date: assignment.shift for assignment in shifts}
    away = own_days_away(request.member, period.starts_on, period.ends_on)
    recorded = recorded_duties(period, places_of([request.member]), 0)[request.member.pk]
    elsewhere = {duty.day for duty in recorded if duty.elsewhere}
    prefetch_related_objects([request.member], "contracts", "planned_hours")
    settlement, stories = settlement_of(version), stories_of(version, request.member)
    moved = {day for story in stories for day in story.move.days}
    # What the page fetches by itself, nobody has looked at.
    news = [] if request.headers.get("HX-Request") else look_at_roster(request.member, version)
    changed = {period.calendar.day_of(each.date) for each in news}
    today = [period.calendar.day_of(request.team.today())]
    days = [
        Day(
            index=day,
            date=when,
            shift=by_date.get(when),
            absence=away.get(when),
            marks=marks_of(day, moved=moved, changed=changed, today=today, elsewhere=elsewhere),
        )
        for day, when in enumerate(period.dates)
    ]
    page = _neighbours(period) | {
        "month": Month(days),
        "shifts": len(shifts),
        "minutes": sum(assignment.paid_minutes for assignment in shifts),
        "credit": sum(
            credit_on(request.member, absence, when)
            for when, absence in away.items()
            if when not in by_date
        ),
        "due": Terms(request.member, period).due(),
        "planned": Terms(request.member, period).planned(),
        "balance": balance_after(version, request.member),
        "stories": stories,
        "news": news,
        "is_amended": is_amended_for(request.member, version),
        "kept": period.days - len(moved),
        "is_rostered": str(request.member.pk) in version.cells,
        "has_proposed": latest_proposal(period, request.member) is not None,
        "is_settled": settlement is not None,
        "appraisal": settlement and settlement.appraised.get(str(request.member.pk)),
    }
    if period.in_blocks:
        blocks = own_blocks(period, request.member, version.cells.get(str(request.member.pk), ()))
        page |= {"blocks": blocks, "preferred": sum(each.is_preferred for each in blocks)}
    return render(request, "rostering/roster/own.html", page)


@team_view()
def team(request: TeamRequest, period_id: int) -> HttpResponse:
    period, version = _published(request, period_id)
    shifts = shifts_by_code(request.team)
    painter = Painter(shifts, names_of(request.team), period.dates)
    members = request.team.members.filter(pk__in=list(version.cells))
    lines = [
        Line(id=str(member.pk), name=member.name, cells=painter.row(version.cells[str(member.pk)]))
        for member in sorted(members, key=lambda member: member != request.member)
    ]
    page = _neighbours(period) | {
        "version": version,
        "grid": Grid(dates=period.dates, lines=lines),
        "shifts": [
            shift for shift in shifts.values() if period.uses_shift_types and not shift.is_retired
        ],
        "today": request.team.today(),
        "own_line": str(request.member.pk),
    }
    return render(request, "rostering/roster/team.html", page)


@team_view()
def day(request: TeamRequest, period_id: int, day: int) -> HttpResponse:
    period, version = _published(request, period_id)
    if day not in period.calendar:
        raise Http404
    when = period.calendar.date_of(day)
    assignments = (
        Assignment.objects.current().attended().filter(member__team=request.team, date=when)
    )
    crews, names = defaultdict(list), names_of(request.team)
    for each in assignments.select_related("shift", "member").order_by("starts_at", "member__name"):
        crews[each.shift].append(each)
    order = list(crews)
    if period.designs_shifts:  # with a shift for nearly everyone, one's own would be hard to find
        order.sort(key=lambda shift: all(each.member != request.member for each in crews[shift]))
    page = {
        "date": when,
        "holiday": holidays_of(request.team, when, when).get(when),
        "crews": [(shift, crews[shift], list(activities_of(shift.code, names))) for shift in order],
        "tradable": assignments.filter(member=request.member, starts_at__gt=timezone.now()).first(),
        "stories": [each for each in stories_of(version, request.member) if day in each.move.days],
    }
    return render(request, "rostering/roster/day.html", page)


@team_view()
def on_paper(request: TeamRequest) -> HttpResponse:
    weeks = published_weeks(request.team)
    if not weeks:
        return render(request, "rostering/roster/none.html")
    first = _first_week(request, weeks)
    printout = printout_of(request.team, first)
    page = {"weeks": weeks, "first": first, "last": printout.grid.dates[-1], "printout": printout}
    return render(request, "rostering/roster/print.html", page)


def _first_week(request: TeamRequest, weeks: list[date]) -> date:
    """The one that was asked for, or else this one, the next or the last that is published."""
    if asked := request.GET.get("from"):
        with suppress(ValueError, OverflowError):
            when = date.fromisoformat(asked)
            if (first := when if when in weeks else week_of(when)) in weeks:
                return first
        messages.warning(request, _("No roster is published for that week. Choose another one."))
    this_week = week_of(request.team.today())
    return next((week for week in weeks if week >= this_week), weeks[-1])


def _published(request: TeamRequest, period_id: int) -> tuple[Period, Version]:
    period = get_object_or_404(request.team.periods, pk=period_id)
    version = current_version(period)
    if version is None:
        raise Http404
    return period, version


def _neighbours(period: Period) -> dict[str, Any]:
    published = Period.objects.published().filter(team=period.team_id)
    return {
        "period": period,
        "earlier": published.filter(starts_on__lt=period.starts_on).last(),
        "later": published.filter(starts_on__gt=period.starts_on).first(),
    }
