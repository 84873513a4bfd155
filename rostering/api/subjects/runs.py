from django.db.models import QuerySet
from django.shortcuts import get_object_or_404
from django.urls import reverse
from rest_framework.serializers import BooleanField, CharField, ChoiceField, DictField, IntegerField

from accounts.models import Role
from rostering.api.core.endpoints import ApiRequest, endpoint
from rostering.api.core.forms import body_from, checked
from rostering.api.core.shapes import id_field, shape
from rostering.api.subjects.periods import PERIOD, get_period
from rostering.runs import actions
from rostering.runs.forms import RunForm
from rostering.runs.models import Run, Status

RUN = "runs/<int:run_id>/"
BY_PERIOD = {"period": (id_field(required=False), "period")}


def _address(run: Run) -> str:
    return reverse("api:get_run", args=[run.period.team_id, run.pk])


Reply = shape(
    "Run",
    Run,
    "id period status stop_wanted ending seconds started_by created_at started_at",
    url=(CharField(help_text="The address to poll."), _address),
    is_under_way=BooleanField(),
    settings=DictField(),
    draft=(
        IntegerField(allow_null=True, help_text="Its result, once it is done."),
        lambda run: run.draft.pk if hasattr(run, "draft") else None,
    ),
)
Start = body_from(
    "Run", RunForm, locks_of=id_field(required=False, help_text="A draft whose locked cells stay.")
)


@endpoint(
    f"POST {PERIOD}runs/", Role.PLANNER, body=Start, reply=Reply, status=202, location=_address
)
def start_run(request: ApiRequest, period_id: int) -> Run:
    """Start a run

    A worker makes the roster. Poll the address in `url` and in the Location header until
    `is_under_way` is false. `keep` is the percentage of each proposal to keep.
    """
    period, draft_id = get_period(request, period_id), request.sent.get("locks_of")
    draft = get_object_or_404(period.drafts, pk=draft_id) if draft_id else None
    checked(form := RunForm(request.sent, period=period))
    return actions.start_run(
        period=period, settings=form.settings(), locks_of=draft, by=request.user
    )


@endpoint(
    "GET runs/",
    Role.PLANNER,
    each=Reply,
    filters={**BY_PERIOD, "status": (ChoiceField(Status.values, required=False), "status")},
)
def list_runs(request: ApiRequest) -> QuerySet[Run]:
    """Runs"""
    runs = Run.objects.filter(period__team=request.team).select_related("period", "draft")
    return runs.defer("progress", "draft__cells", "draft__ideals")


@endpoint(f"GET {RUN}", Role.PLANNER, reply=Reply)
def get_run(request: ApiRequest, run_id: int) -> Run:
    """How a run stands"""
    return get_object_or_404(list_runs(request), pk=run_id)


@endpoint(f"POST {RUN}stop/", Role.PLANNER, reply=Reply, status=202, location=_address)
def stop_run(request: ApiRequest, run_id: int) -> Run:
    """End it early, and keep the best roster so far"""
    actions.stop_run(run=get_run(request, run_id), by=request.user)
    return get_run(request, run_id)


@endpoint(f"POST {RUN}cancel/", Role.PLANNER, reply=Reply)
def cancel_run(request: ApiRequest, run_id: int) -> Run:
    """End it without a roster"""
    actions.cancel_run(run=get_run(request, run_id), by=request.user)
    return get_run(request, run_id)
