from django.http import HttpResponse, JsonResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_POST
from django_htmx.http import HttpResponseClientRedirect

from accounts.access import TeamRequest, team_view
from accounts.forms.handling import saved
from accounts.models import Role
from rostering.periods.overview import overview_of
from rostering.periods.views import period_or_404
from rostering.runs import actions
from rostering.runs.course import Course
from rostering.runs.forms import RunForm
from rostering.runs.models import Run, Status


@team_view(Role.PLANNER)
@require_POST
def start(request: TeamRequest, period_id: int, draft_id: int | None = None) -> HttpResponse:
    period = period_or_404(request, period_id)
    draft = None if draft_id is None else get_object_or_404(period.drafts, pk=draft_id)
    form = RunForm(request.POST, period=period)

    def start_run() -> None:
        actions.start_run(period=period, settings=form.settings(), locks_of=draft, by=request.user)

    if saved(form, start_run):
        return redirect(period)
    page = overview_of(period, form) | {"locks_of": draft}
    return render(request, "rostering/periods/period.html", page)


@team_view(Role.PLANNER)
def progress(request: TeamRequest, run_id: int) -> HttpResponse:
    run = _run(request, run_id)
    if run.is_under_way:
        page = {"run": run, "period": run.period, "course": Course.of(run)}
        return render(request, "rostering/runs/progress.html", page)
    where = run.draft if run.status == Status.DONE else run.period
    return HttpResponseClientRedirect(where.get_absolute_url())


@team_view(Role.PLANNER)
@require_POST
def stop(request: TeamRequest, run_id: int) -> HttpResponse:
    run = _run(request, run_id)
    actions.stop_run(run=run, by=request.user)
    return redirect(run.period)


@team_view(Role.PLANNER)
@require_POST
def cancel(request: TeamRequest, run_id: int) -> HttpResponse:
    run = _run(request, run_id)
    actions.cancel_run(run=run, by=request.user)
    return redirect(run.period)


@team_view(Role.PLANNER)
def download(request: TeamRequest, run_id: int) -> HttpResponse:
    run = _run(request, run_id)
    attachment = {"Content-Disposition": f'attachment; filename="run-{run.pk}.json"'}
    return JsonResponse(run.input.problem | {"settings": run.settings}, headers=attachment)


def _run(request: TeamRequest, run_id: int) -> Run:
    runs = Run.objects.filter(period__team=request.team).select_related("period")
    return get_object_or_404(runs, pk=run_id)
