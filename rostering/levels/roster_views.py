"""A designed roster's curves, and its cells."""

from collections.abc import Mapping

from django.http import Http404, HttpResponse, HttpResponseBadRequest
from django.shortcuts import get_object_or_404, render
from django.utils.translation import gettext as _
from django_htmx.http import reswap, retarget

from accounts.access import Refused, TeamRequest, team_view
from accounts.forms.handling import posted
from accounts.models import Role
from rostering.drafts.actions import set_cell
from rostering.drafts.forms import CellForm
from rostering.drafts.standing import Standing
from rostering.drafts.views import board_of, draft_or_404
from rostering.levels.curves import cover_on
from rostering.levels.published import bare_problem, on_each_slot, published_duties
from rostering.levels.shift_form import ShiftForm
from rostering.open_shifts.gaps import attending
from solver import Problem
from solver.design.codes import parse
from solver.score import staffing
from solver.work import skill_shares


@team_view(Role.PLANNER)
def draft_cover(request: TeamRequest, draft_id: int) -> HttpResponse:
    standing = Standing.of(draft_or_404(request, draft_id))
    return _cover(request, standing.problem, staffing(standing.problem, standing.roster))


@team_view()
def roster_cover(request: TeamRequest, period_id: int) -> HttpResponse:
    period = get_object_or_404(request.team.periods.published(), pk=period_id)
    if not period.designs_shifts:
        return HttpResponseBadRequest()
    problem = bare_problem(period)
    duties = published_duties(period, problem)
    return _cover(request, problem, on_each_slot(duties, attending(period, duties)))


@team_view(Role.PLANNER)
def cell(request: TeamRequest, draft_id: int) -> HttpResponse:
    draft, where = draft_or_404(request, draft_id), CellForm(request.GET)
    if not (where.is_valid() and draft.period.designs_shifts):
        return HttpResponseBadRequest()
    standing, member, day = Standing.of(draft), *map(where.cleaned_data.__getitem__, where.fields)
    problem, who = standing.problem, str(member)
    if who not in standing.roster or day not in problem.calendar:
        raise Http404
    employee, code = problem.employees_by_id[who], standing.roster[who][day]
    assert problem.design is not None
    asked = [each for each in problem.design.skills if each in ("", *employee.places)]
    skills = [*asked, *(skill_shares(code) if parse(code) else ())] or [""]
    form = ShiftForm(
        posted(request),
        code=code,
        skills={each: problem.names.skill(each) or _("Work") for each in skills},
        calendar=problem.calendar,
        day=day,
    )
    if form.is_valid():
        try:
            standing = set_cell(
                draft=draft, member_id=member, day=day, code=form.code, by=request.user
            )
        except Refused as refusal:
            form.add_error(None, refusal)
        else:
            board = board_of(request, draft, standing)
            return render(request, "rostering/drafts/board.html", board)
    page = {
        "draft": draft,
        "employee": employee,
        "day": day,
        "date": problem.calendar.date_of(day),
        "form": form,
        "works": bool(code),
        "is_locked": str(day) in draft.locks.get(who, {}),
    }
    response = render(request, "rostering/levels/cell.html", page)
    return reswap(retarget(response, "#sheet"), "innerHTML")


def _cover(request: TeamRequest, problem: Problem, staffed: Mapping[str, int]) -> HttpResponse:
    if problem.design is None:
        return HttpResponseBadRequest()
    day = next((each for each in range(problem.days) if str(each) == request.GET.get("day")), None)
    page = {"cover_day": cover_on(problem, staffed, day), "cover_url": request.path}
    return render(request, "rostering/levels/cover.html", page)
