"""Reading scenarios, and the steps that take one click."""

from decimal import Decimal

from django.contrib import messages
from django.http import Http404, HttpResponse, JsonResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST
from django_htmx.http import HttpResponseClientRedirect

from accounts.access import TeamRequest, team_view
from accounts.forms.handling import posted, saved
from accounts.models import Role
from rostering.exports.downloads import TABLE_FORMATS, table_download
from rostering.exports.workbook import Text, Value
from rostering.periods.models import Stage
from rostering.runs.course import Course
from rostering.year import accepting, actions
from rostering.year.build import build_year
from rostering.year.forms import NewScenarioForm
from rostering.year.models import Scenario, YearRun
from rostering.year.outlook import outlook_of
from rostering.year.own import own_weeks
from solver.formats.year import year_to_json

MOST_COMPARED = 6


def scenario_or_404(request: TeamRequest, scenario_id: int) -> Scenario:
    return get_object_or_404(request.team.scenarios.select_related("run"), pk=scenario_id)


@team_view(Role.PLANNER)
def scenarios(request: TeamRequest) -> HttpResponse:
    first = actions.next_year_of(request.team)
    initial = {"starts_on": first, "name": _("Plan %(year)d") % {"year": first.isocalendar().year}}
    form, made = NewScenarioForm(posted(request), team=request.team, initial=initial), []

    def create() -> None:
        made.append(
            actions.create_scenario(team=request.team, **form.cleaned_data, by=request.user)
        )

    if saved(form, create):
        return redirect(made[0])
    page = {"form": form, "scenarios": request.team.scenarios.all()}
    return render(request, "rostering/year/list.html", page)


@team_view(Role.PLANNER)
def plan(request: TeamRequest, scenario_id: int) -> HttpResponse:
    scenario = scenario_or_404(request, scenario_id)
    run, outlook = getattr(scenario, "run", None), outlook_of(scenario, request.member)
    page = {"scenario": scenario, "run": run, "outlook": outlook}
    if run and outlook:
        skill = request.GET.get("skill")
        skill = skill if skill in outlook.skills else None
        periods = request.team.periods.filter(
            starts_on__lte=scenario.ends_on, ends_on__gte=scenario.starts_on, is_reopened=False
        )
        page |= {
            "skill": skill,
            "weeks": outlook.weeks(skill),
            "chart": outlook.chart(skill),
            "is_stale": not scenario.accepted_at
            and year_to_json(build_year(scenario)) != run.problem,
            "rivals": accepting.rivals_of(scenario),
            "begun": periods.exclude(stage__in=(Stage.DRAFT, Stage.PUBLISHED)),
        }
    return render(request, "rostering/year/plan.html", page)


@team_view(Role.PLANNER)
def progress(request: TeamRequest, scenario_id: int) -> HttpResponse:
    scenario = scenario_or_404(request, scenario_id)
    run = getattr(scenario, "run", None)
    if not (run and run.is_under_way):
        return HttpResponseClientRedirect(scenario.get_absolute_url())
    latest = Course.of(run).latest if request.member.is_manager or not run.has_named_costs else None
    page = {"scenario": scenario, "run": run, "latest": latest}
    return render(request, "rostering/year/progress.html", page)


@team_view(Role.PLANNER)
def compare(request: TeamRequest) -> HttpResponse:
    chosen = set(request.GET.getlist("scenario"))
    ids = [pk for pk in request.team.scenarios.values_list("pk", flat=True) if str(pk) in chosen]
    found = request.team.scenarios.filter(pk__in=ids).select_related("run")
    outlooks = [each for one in found[:MOST_COMPARED] if (each := outlook_of(one, request.member))]
    if len(outlooks) < 2 or len(ids) > MOST_COMPARED:
        text = _("Tick from 2 to %(most)d scenarios that have been worked out.")
        messages.error(request, text % {"most": MOST_COMPARED})
        return redirect("year-plans", request.team.pk)
    return render(request, "rostering/year/compare.html", {"outlooks": outlooks})


@team_view(Role.PLANNER)
@require_POST
def act(request: TeamRequest, scenario_id: int, step: str) -> HttpResponse:
    scenario, by = scenario_or_404(request, scenario_id), request.user
    if step == "delete":
        actions.delete_scenario(scenario=scenario, by=by)
        return redirect("year-plans", request.team.pk)
    if step == "copy":
        twin = actions.copy_scenario(scenario=scenario, by=by)
        return redirect("year-assumptions", request.team.pk, twin.pk)
    if step == "again":
        actions.work_out(scenario=scenario, by=by)
    else:
        actions.end_run(scenario=scenario, keep_best=step == "stop", by=by)
    return redirect(scenario)


@team_view(Role.MANAGER)
@require_POST
def accept(request: TeamRequest, scenario_id: int) -> HttpResponse:
    scenario, seen = scenario_or_404(request, scenario_id), request.POST.get("run", "")
    run_id = int(seen) if seen.isdecimal() and len(seen) < 18 else 0
    accepting.accept_plan(scenario=scenario, run_id=run_id, by=request.user)
    return redirect(scenario)


@team_view(Role.MANAGER)
@require_POST
def withdraw(request: TeamRequest, scenario_id: int) -> HttpResponse:
    scenario = scenario_or_404(request, scenario_id)
    accepting.withdraw_plan(scenario=scenario, by=request.user)
    messages.success(request, _("The plan is withdrawn. Published periods keep their hours."))
    return redirect(scenario)


@team_view(Role.PLANNER)
def hours_file(request: TeamRequest, scenario_id: int, extension: str) -> HttpResponse:
    scenario = scenario_or_404(request, scenario_id)
    outlook = outlook_of(scenario, request.member)
    if outlook is None or extension not in TABLE_FORMATS:
        raise Http404
    rows: list[list[Value]] = [
        [Text(line.name), *(Decimal(f"{hours:.2f}") for hours, _mark in line.cells)]
        for line in outlook.lines()
    ]
    header: list[Value] = [_("Name"), *scenario.week_starts]
    return table_download(scenario.name, extension, [header, *rows]).response()


@team_view(Role.MANAGER)
def problem_file(request: TeamRequest, scenario_id: int) -> HttpResponse:
    run = get_object_or_404(YearRun, scenario=scenario_or_404(request, scenario_id))
    attachment = {"Content-Disposition": f'attachment; filename="year-{scenario_id}.json"'}
    return JsonResponse(run.problem, headers=attachment)


@team_view(Role.EMPLOYEE)
def own(request: TeamRequest) -> HttpResponse:
    return render(request, "rostering/year/own.html", {"weeks": own_weeks(request.member)})
