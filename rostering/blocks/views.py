from collections import Counter
from datetime import date
from typing import Any

from django.contrib import messages
from django.forms import model_to_dict
from django.http import HttpResponse, JsonResponse
from django.shortcuts import redirect, render
from django.utils.dates import WEEKDAYS_ABBR
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from accounts.access import TeamRequest, UserRequest, team_view
from accounts.forms.handling import posted, saved
from accounts.locale import weekdays
from accounts.models import Role
from preferences.views.profile import overview
from rostering.blocks import actions, canvas
from rostering.blocks.forms import FiguresForm, PlanForm, blocks_form
from rostering.blocks.people import is_volunteer
from rostering.blocks.plans import blocks_in, first_unpublished_day
from rostering.demand.needs import hours_contracted
from rostering.levels.stretches import time_of
from rostering.levels.ways import DemandWay
from rostering.policy.models import Policy
from rostering.rules.layers import team_rules_of


@team_view(Role.PLANNER)
def blocks(request: TeamRequest) -> HttpResponse:
    team, policy = request.team, Policy.of(request.team)
    if not policy.in_blocks:
        return render(request, "rostering/blocks/choose.html")
    plan = team.block_plans.last()
    stored = blocks_in(plan)
    lines = blocks_form(posted(request), stored, list(team.skills.all()))
    form = PlanForm(posted(request), initial=model_to_dict(plan) if plan else None)

    def save() -> None:
        typed = [line.block for line in lines if line.block]
        actions.set_blocks(team=team, blocks=typed, by=request.user, **form.cleaned_data)

    if not policy.holiday_region:
        del form.fields["closed_on_holidays"]
    if lines.is_valid() and saved(form, save):
        messages.success(request, _("The blocks are saved."))
        return redirect("blocks", team.pk)
    page = {
        "lines": lines,
        "form": form,
        "is_set": bool(stored),
        "asked": sum(sum(each.wanted) * (each.end - each.start) for each in stored) / 60,
        "contracted": hours_contracted(team),
        "since": _if_ahead(first_unpublished_day(team), request),
        "has_team_rules": bool(team_rules_of(team)),
        "has_other_periods": team.periods.filter(ends_on__gte=team.today())
        .exclude(demand_way=DemandWay.BLOCKS)
        .exists(),
    }
    return render(request, "rostering/blocks/blocks.html", page)


def preferences(request: UserRequest, team_id: int, **more: Any) -> HttpResponse:
    """In a team of blocks, the painted week takes the place of the questionnaire."""
    policies = Policy.objects.filter(team=team_id, demand_way=DemandWay.BLOCKS)
    if policies.exists():
        return week(request, team_id=team_id)
    return overview(request, team_id=team_id, **more)


@team_view(Role.EMPLOYEE)
def week(request: TeamRequest) -> HttpResponse:
    member = request.member
    painted, since = canvas.latest_week(member), canvas.first_open_day(member)
    figures = FiguresForm(posted(request), initial=model_to_dict(painted))
    by = request.user
    if saved(figures, lambda: actions.set_figures(member=member, by=by, **figures.cleaned_data)):
        messages.success(request, _("Your figures are saved."))
        return redirect("own-week", request.team.pk)
    rows = canvas.rows_of(member, painted.painting)
    page = {
        "week": painted,
        "weekdays": [WEEKDAYS_ABBR[weekday] for weekday in weekdays()],
        "rows": [(time_of(start), time_of(end), cells) for (start, end), cells in rows.items()],
        "marks": canvas.MARKS,
        "summary": _summary(rows),
        "since": _if_ahead(since, request),
        "figures": figures,
        "is_volunteer": is_volunteer(member, max(since, request.team.today())),
    }
    return render(request, "rostering/blocks/week.html", page)


@team_view(Role.EMPLOYEE)
@require_POST
def paint(request: TeamRequest) -> HttpResponse:
    member, asked, by = request.member, request.POST, request.user
    if "cell" in asked:
        actions.paint(member=member, cells=asked.getlist("cell"), mark=asked.get("mark", ""), by=by)
    else:
        actions.set_adjacent(member=member, adjacent="adjacent" in asked, by=by)
    if not request.headers.get("HX-Request"):
        return redirect("own-week", request.team.pk)
    # A stroke also changes the blocks that overlap it.
    rows = canvas.rows_of(member, canvas.latest_week(member).painting)
    marks = {key: cell.mark for key, cell in canvas.cells_in(rows).items()}
    return JsonResponse({"marks": marks, "summary": _summary(rows)})


def _summary(rows: canvas.Rows) -> str:
    counts = Counter(cell.mark for cell in canvas.cells_in(rows).values())
    text = _("Preferred: %(preferred)d. Possible: %(possible)d. Impossible: %(impossible)d.")
    return text % counts


def _if_ahead(since: date, request: TeamRequest) -> date | None:
    return since if since > request.team.today() else None
