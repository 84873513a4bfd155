from typing import Any

from django.http import Http404, HttpResponse, HttpResponseBadRequest
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from accounts.access import Refused, TeamRequest, team_view
from accounts.models import Role
from rostering.display.grid import Grid, planning_grid
from rostering.display.shifts import shifts_by_code
from rostering.drafts import actions
from rostering.drafts.forms import CellForm, EditForm
from rostering.drafts.models import Draft
from rostering.drafts.overtaken import overtaken_people
from rostering.drafts.standing import Standing
from rostering.levels.curves import cover_on
from rostering.obstacles.findings import causes_of_gaps, clashes_of
from rostering.periods.models import Stage
from rostering.periods.views import period_or_404
from rostering.problems.build import roster_from
from rostering.problems.choices import weigh_choices
from rostering.problems.survey import current_problem
from rostering.runs.course import Course
from rostering.runs.forms import RunForm
from rostering.stages.summary import loose_locks_in, loosened_in, weekends_in
from solver import OFF, musts
from solver.formats import settings_from_json
from solver.obstacles import team_objections
from solver.score import staffing
from solver.work import LOOSE_LOCKS, can_work, shift_of

MOST_COMPARED = 4


def draft_or_404(request: TeamRequest, draft_id: int) -> Draft:
    drafts = Draft.objects.filter(period__team=request.team).select_related("period__team", "run")
    return get_object_or_404(drafts, pk=draft_id)


def grid_of(request: TeamRequest, standing: Standing, **options: Any) -> Grid:
    shifts = shifts_by_code(request.team)
    options["satisfaction"] = standing.satisfaction
    return planning_grid(standing.problem, standing.roster, standing.score, shifts, **options)


def checks_of(draft: Draft, standing: Standing) -> dict[str, Any]:
    """What the cards on rules, clashes and gaps show, in a draft and in its review."""
    staffed, edit = standing.score.staffed, draft.period.designs_shifts and draft.edits.last()
    day = edit.day if edit else None
    return {
        "draft": draft,
        "standing": standing,
        "overtaken": overtaken_people(draft, standing),
        "clashes": clashes_of(draft.period, standing.problem, draft),
        "cover_day": standing.problem.design and cover_on(standing.problem, staffed, day),
        "cover_url": reverse("draft-cover", args=[draft.period.team_id, draft.pk]),
        "causes": causes_of_gaps(draft.period, standing.problem, staffed),
    }


@team_view(Role.PLANNER)
def proposals(request: TeamRequest, period_id: int) -> HttpResponse:
    period = period_or_404(request, period_id)
    if period.from_preferences:
        return redirect(period)
    if request.method == "POST":
        return redirect(actions.draft_from_proposals(period=period, by=request.user))
    problem = current_problem(period)
    standing = Standing(problem, problem.adjusted())
    page = {"period": period, "standing": standing, "grid": grid_of(request, standing)}
    return render(request, "rostering/drafts/proposals.html", page)


@team_view(Role.PLANNER)
def draft(request: TeamRequest, draft_id: int) -> HttpResponse:
    draft = draft_or_404(request, draft_id)
    page = board_of(request, draft, actions.check_again(draft))
    if draft.run:
        initial = RunForm.like(settings_from_json(draft.run.settings))
        page |= {
            "run_form": RunForm(period=draft.period, initial=initial),
            "course": Course.of(draft.run),
        }
    else:
        page["run_form"] = RunForm(period=draft.period, initial={"keep": round(100 * draft.keep)})
    return render(request, "rostering/drafts/draft.html", page)


@team_view(Role.PLANNER)
def cell(request: TeamRequest, draft_id: int) -> HttpResponse:
    draft, form = draft_or_404(request, draft_id), CellForm(request.GET)
    if not form.is_valid() or draft.period.designs_shifts:
        return HttpResponseBadRequest()
    standing, who, day = (
        Standing.of(draft, current_problem(draft.period)),
        str(form.cleaned_data["member"]),
        form.cleaned_data["day"],
    )
    problem, shifts = standing.problem, shifts_by_code(request.team)
    if who not in standing.roster or day not in problem.calendar:
        raise Http404
    employee, row = problem.employees_by_id[who], standing.roster[who]
    duties = problem.duties_by_day[day].values()
    codes = [duty.code for duty in duties if can_work(duty.code, employee.places)]
    staffed = staffing(problem, standing.roster)
    options = []
    for choice in weigh_choices(problem, employee, row, day, [*codes, OFF], strict=True):
        covers = choice.duty.covers if choice.duty else ()
        demand = problem.demands_by_id[covers[0]] if len(covers) == 1 else None
        for_team = musts(team_objections(problem, standing.roster, who, day, choice.code))
        options.append(
            {
                "choice": choice,
                "objection": choice.objection or next((each.message for each in for_team), ""),
                "shift": shifts.get(shift_of(choice.code)),
                "name": problem.names.duty(choice.code) or _("Day off"),
                "demand": demand,
                "staffed": staffed[demand.id] if demand else None,
            }
        )
    page = {
        "draft": draft,
        "employee": employee,
        "day": day,
        "date": problem.calendar.date_of(day),
        "chosen": row[day],
        "proposed": employee.proposal and problem.names.shift(shift_of(employee.proposal[day])),
        "options": options,
        "note": draft.locks.get(who, {}).get(str(day)),
        "loose": draft.all_locks.kind(who, day).get("loose"),
        "loose_locks": loose_locks_in(draft, problem),
    }
    return render(request, "rostering/drafts/cell.html", page)


@team_view(Role.PLANNER)
@require_POST
def edit(request: TeamRequest, draft_id: int) -> HttpResponse:
    draft, form = draft_or_404(request, draft_id), EditForm(request.POST)
    if not form.is_valid():
        return HttpResponseBadRequest()
    asked = form.cleaned_data
    where = {"draft": draft, "member_id": asked["member"], "day": asked["day"], "by": request.user}
    try:
        if asked["do"] in LOOSE_LOCKS:
            standing = actions.lock_loosely(lock=asked["do"], note=asked["note"], **where)
        elif asked["do"]:
            standing = actions.lock_cell(locked=asked["do"] == "lock", **where)
        else:
            standing = actions.set_cell(code=asked["code"], note=asked["note"], **where)
    except Refused as refusal:
        return _refused(request, draft, refusal)
    return render(request, "rostering/drafts/board.html", board_of(request, draft, standing))


@team_view(Role.PLANNER)
@require_POST
def undo(request: TeamRequest, draft_id: int) -> HttpResponse:
    draft = draft_or_404(request, draft_id)
    try:
        standing = actions.undo(draft=draft, by=request.user)
    except Refused as refusal:
        return _refused(request, draft, refusal)
    return render(request, "rostering/drafts/board.html", board_of(request, draft, standing))


@team_view(Role.PLANNER)
def compare(request: TeamRequest, period_id: int) -> HttpResponse:
    period = period_or_404(request, period_id)
    numbers = request.GET.getlist("draft")
    drafts = [each for each in period.drafts.select_related("run") if str(each.number) in numbers]
    if not 2 <= len(drafts) <= MOST_COMPARED:
        raise Refused(_("Tick from 2 to %(most)d drafts to compare.") % {"most": MOST_COMPARED})
    problem = current_problem(period)
    standings = [
        Standing(problem, roster_from(problem, each.cells), each.ideals) for each in drafts
    ]
    shares = [
        each.satisfaction if period.from_preferences else each.score.kept for each in standings
    ]
    for draft, standing in zip(drafts, standings, strict=True):
        actions.ask_for_ideals(draft, standing)
    page = {
        "period": period,
        "columns": list(zip(drafts, standings, strict=True)),
        "people": [
            (employee, [each.get(employee.id) for each in shares])
            for employee in problem.employees
            if any(employee.id in each for each in shares)
        ],
        "has_satisfaction": any(each.satisfaction for each in standings),
        "first": drafts[0],
        "last": drafts[-1],
        "grid": grid_of(request, standings[-1], baseline=standings[0].roster),
    }
    return render(request, "rostering/drafts/compare.html", page)


def board_of(request: TeamRequest, draft: Draft, standing: Standing) -> dict[str, Any]:
    locks = draft.locked_cells()
    duties = () if standing.problem.design or standing.problem.blocks else standing.problem.duties
    return checks_of(draft, standing) | {
        "period": draft.period,
        "grid": grid_of(request, standing, locks=locks),
        "weekends": weekends_in(draft, standing),
        "loosened": loosened_in(draft, standing),
        "editable": draft.period.stage == Stage.OPTIMISE,
        "edits": draft.edits.count(),
        "locks": sum(map(len, locks.values())),
        "shift_codes": " ".join(dict.fromkeys(duty.shift for duty in duties)),
    }


def _refused(request: TeamRequest, draft: Draft, refusal: Refused) -> HttpResponse:
    draft = draft_or_404(request, draft.pk)
    page = board_of(request, draft, Standing.of(draft, current_problem(draft.period))) | {
        "refusals": refusal.messages
    }
    return render(request, "rostering/drafts/board.html", page)
