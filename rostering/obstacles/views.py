from http import HTTPStatus

from django.http import Http404, HttpResponse
from django.shortcuts import render

from accounts.access import TeamRequest, team_view
from accounts.models import Role
from rostering.drafts.views import draft_or_404
from rostering.levels.openings import with_shift_for
from rostering.obstacles.findings import clashes_of, obstacles_of
from rostering.periods.models import Stage
from rostering.periods.views import period_or_404
from rostering.problems.build import build_problem, roster_from
from rostering.problems.survey import current_problem
from solver import Settings
from solver.obstacles import hindrances
from solver.score import staffing


@team_view(Role.PLANNER)
def period_obstacles(request: TeamRequest, period_id: int) -> HttpResponse:
    """Polled until the worker has answered for everyone."""
    period = period_or_404(request, period_id)
    obstacles = obstacles_of(period)
    if obstacles.clashes.waiting:
        return HttpResponse(status=HTTPStatus.NO_CONTENT)
    page = {"period": period, "obstacles": obstacles}
    return render(request, "rostering/obstacles/period.html", page)


@team_view(Role.PLANNER)
def draft_clashes(request: TeamRequest, draft_id: int) -> HttpResponse:
    """Polled likewise."""
    draft = draft_or_404(request, draft_id)
    clashes = clashes_of(draft.period, current_problem(draft.period), draft)
    if clashes.waiting:
        return HttpResponse(status=HTTPStatus.NO_CONTENT)
    return render(request, "rostering/obstacles/clashes.html", {"draft": draft, "clashes": clashes})


@team_view(Role.PLANNER)
def gap(request: TeamRequest, draft_id: int) -> HttpResponse:
    draft = draft_or_404(request, draft_id)
    problem = build_problem(draft.period, locked=draft.locked_cells())
    demand = problem.demands_by_id.get(request.GET.get("demand", ""))
    if demand is None:
        raise Http404
    roster = roster_from(problem, draft.cells)
    name, among = problem.names.duty(demand.code), None
    if problem.design:
        problem, duty = with_shift_for(problem, roster, demand)
        name, among = problem.names.duty(duty.code), [duty]
    most_changes = Settings(keep=draft.keep).most_changes(problem.days)
    found = [
        (problem.employees_by_id[each.employee].label, each)
        for each in hindrances(problem, roster, demand, most_changes=most_changes, among=among)
    ]
    page = {
        "draft": draft,
        "demand": demand,
        "duty": name,
        "date": problem.calendar.date_of(demand.day),
        "staffed": staffing(problem, roster)[demand.id],
        "free": [each for each in found if each[1].reason == "nothing"],
        "stopped": [each for each in found if each[1].reason not in ("nothing", "skill")],
        "unskilled": [name for name, each in found if each.reason == "skill"],
        "skill": problem.names.skill(demand.skill),
        "editable": draft.period.stage == Stage.OPTIMISE and "reading" not in request.GET,
    }
    return render(request, "rostering/obstacles/gap.html", page)
