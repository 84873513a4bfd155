from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render

from accounts.access import TeamRequest, team_view
from accounts.forms.handling import posted, saved
from accounts.models import Role
from rostering.periods.views import period_or_404
from rostering.policy.models import Policy
from rostering.runs.actions import start_run
from rostering.stages.forms import StageForm


@team_view(Role.PLANNER)
def start(request: TeamRequest, period_id: int, draft_id: int | None = None) -> HttpResponse:
    period = period_or_404(request, period_id)
    draft = None if draft_id is None else get_object_or_404(period.drafts, pk=draft_id)
    initial: dict[str, object] = {
        "first": request.GET.get("first", "weekends"),
        "keep": round(100 * draft.keep) if draft else Policy.of(request.team).keep_percent,
    }
    form = StageForm(posted(request), period=period, initial=initial)

    def start_stage() -> None:
        start_run(period=period, settings=form.settings(), locks_of=draft, by=request.user)

    if saved(form, start_stage):
        return redirect(period)
    page = {"period": period, "draft": draft, "form": form}
    return render(request, "rostering/stages/start.html", page)
