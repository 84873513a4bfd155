"""The vitals for a monitor, which shows a token, and for an administrator."""

from dataclasses import asdict
from functools import wraps

from django.conf import settings
from django.contrib.auth.decorators import login_not_required
from django.db import Error
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import render
from django.utils.crypto import constant_time_compare
from django.utils.translation import gettext_lazy as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe
from prometheus_client.exposition import CONTENT_TYPE_PLAIN_0_0_4, generate_latest

from accounts.access import UserRequest, View
from accounts.users import administrators, require_administrator
from rostering.operations.metrics import VitalsCollector
from rostering.operations.vitals import Vitals, read_vitals

ADVICE = {
    "no_quick": _("No worker for short tasks is running, so mail and kudos wait. Start “quick”."),
    "no_solve": _("No worker for the optimiser is running, so runs wait. Start “solve”."),
    "no_clock": _("The clock is not running, so deadlines do not close. Start “clock”."),
    "quick_late": _("Short tasks have waited for over a minute. Look at the log of “quick”."),
    "solve_late": _("A run has waited for over 15 minutes. Another “solve” worker would help."),
    "tick_late": _("Deadlines and lost work have not been checked in the last minute."),
    "mail_late": _("Mail has waited for over 15 minutes. Check the mail server and its settings."),
}
JOB_NAMES = {"run": _("Rosters"), "comparison": _("Trade-offs"), "yearrun": _("Year plans")}


def for_monitors(view: View) -> View:
    @wraps(view)
    def guarded(request: HttpRequest) -> HttpResponse:
        if _shows_token(request) or _is_administrator(request):
            return view(request)
        return HttpResponse(
            "Send EVENSHIFT_METRICS_TOKEN as a bearer token, or sign in as an administrator.\n",
            content_type="text/plain",
            status=401,
            headers={"WWW-Authenticate": "Bearer"},
        )

    return login_not_required(never_cache(require_safe(guarded)))


def _shows_token(request: HttpRequest) -> bool:
    scheme, _space, token = request.headers.get("Authorization", "").partition(" ")
    wanted = settings.METRICS_TOKEN
    return bool(wanted) and scheme.lower() == "bearer" and constant_time_compare(token, wanted)


def _is_administrator(request: HttpRequest) -> bool:
    return request.user.is_authenticated and administrators().filter(pk=request.user.pk).exists()


def _vitals_if_any() -> Vitals | None:
    try:
        return read_vitals()
    except Error:
        return None


@for_monitors
def full_health(request: HttpRequest) -> HttpResponse:
    vitals = _vitals_if_any()
    if vitals is None:
        return JsonResponse({"ok": False, "problems": ["no_database"]}, status=503)
    report = {
        "ok": not vitals.problems,
        "problems": vitals.problems,
        "alive": vitals.alive,
        "queue_age_seconds": vitals.queue_age,
        "last_tick": vitals.last_tick,
        "mail": {"waiting": vitals.mail_waiting, "age_seconds": vitals.mail_age},
        "jobs": {kind: asdict(jobs) for kind, jobs in vitals.jobs.items()},
    }
    return JsonResponse(report, status=200 if report["ok"] else 503)


@for_monitors
def metrics(request: HttpRequest) -> HttpResponse:
    text = generate_latest(VitalsCollector(_vitals_if_any()))
    return HttpResponse(text, content_type=CONTENT_TYPE_PLAIN_0_0_4)


@never_cache
def status(request: UserRequest) -> HttpResponse:
    require_administrator(request.user)
    vitals = read_vitals()
    context = {
        "vitals": vitals,
        "advice": [ADVICE[problem] for problem in vitals.problems],
        "jobs": [(JOB_NAMES.get(kind, kind), jobs) for kind, jobs in vitals.jobs.items()],
    }
    return render(request, "rostering/operations/status.html", context)
