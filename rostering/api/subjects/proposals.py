from typing import Any

from django.core.exceptions import ValidationError
from django.db import transaction
from django.db.models import Max, QuerySet
from rest_framework.serializers import BooleanField, CharField, ChoiceField, DateField

from accounts.access import Refused
from accounts.models import Role, User
from rostering.api.core.endpoints import ApiRequest, endpoint, own_unless_planner
from rostering.api.core.shapes import body, day_field, list_of, shape
from rostering.api.subjects.people import BY_MEMBER
from rostering.api.subjects.periods import PERIOD, day_in, get_period
from rostering.api.subjects.rosters import SHIFTS, Finding, findings_of
from rostering.periods.actions import LONGEST_PERIOD
from rostering.periods.models import Period
from rostering.proposals import actions
from rostering.proposals.feedback import Feedback
from rostering.proposals.models import Proposal, Sketch
from rostering.proposals.queries import latest_proposal, sketch_of
from rostering.proposals.views import own_period


def _dates(name: str) -> tuple[Any, Any]:
    return list_of(DateField), lambda it: list(map(it.period.calendar.date_of, getattr(it, name)))


_schedule = {"shifts": SHIFTS, "pinned": _dates("pinned"), "unavailable": _dates("unavailable")}
ProposalReply = shape("Proposal", Proposal, "id period member submitted_at", **_schedule)
SketchReply = shape(
    "Sketch",
    schedule=shape("Schedule", Sketch, "help_wanted help_failed", **_schedule)(),
    is_submitted=BooleanField(help_text="It equals your latest proposal."),
    violations=Finding(many=True),
)
Day = body(
    "SketchDay",
    date=day_field(),
    shift=CharField(
        required=False, allow_blank=True, max_length=8, help_text='A code, or "" for a day off.'
    ),
    pinned=BooleanField(required=False),
    unavailable=BooleanField(required=False, help_text="You cannot work that day."),
)


@endpoint(f"GET {PERIOD}sketch/", Role.EMPLOYEE, reply=SketchReply)
def get_sketch(request: ApiRequest, period_id: int) -> dict[str, Any]:
    """The schedule that you are writing, and the rules that it breaks"""
    period = own_period(request, period_id)
    sketch, proposal = sketch_of(period, request.member), latest_proposal(period, request.member)
    violations = [] if period.from_preferences else Feedback(period, sketch).violations
    return {
        "schedule": sketch,
        "is_submitted": proposal is not None and proposal.same_as(sketch),
        "violations": findings_of(period, violations),
    }


@endpoint(
    f"POST {PERIOD}sketch/",
    Role.EMPLOYEE,
    body=body("SketchDays", days=Day(many=True, max_length=LONGEST_PERIOD)),
    reply=SketchReply,
)
def write_sketch(request: ApiRequest, period_id: int) -> dict[str, Any]:
    """Fill in days of your schedule

    All of them are saved, or none. It counts only once you submit it.
    """
    period = own_period(request, period_id)
    with transaction.atomic():
        for index, asked in enumerate(request.sent["days"]):
            day = day_in(period, asked["date"], f"days.{index}.date")
            try:
                _write(period, day, asked, request.user)
            except Refused as refusal:
                if not period.takes_proposals:
                    raise
                raise ValidationError({f"days.{index}": refusal.messages}) from None
    return get_sketch(request, period_id)


@endpoint(
    f"POST {PERIOD}sketch/help/",
    Role.EMPLOYEE,
    body=body("Help", kind=ChoiceField(Sketch.Help.values)),
    reply=SketchReply,
    status=202,
)
def ask_for_help(request: ApiRequest, period_id: int) -> dict[str, Any]:
    """Have your schedule finished, or the last period's copied

    Poll the sketch until `help_wanted` is empty.
    """
    period, kind = own_period(request, period_id), Sketch.Help(request.sent["kind"])
    actions.ask_for_help(period=period, kind=kind, by=request.user)
    return get_sketch(request, period_id)


@endpoint(f"GET {PERIOD}proposals/", None, each=ProposalReply, filters=BY_MEMBER)
def list_proposals(request: ApiRequest, period_id: int) -> QuerySet[Proposal]:
    """Each person's latest proposal

    An employee gets only their own.
    """
    proposals = get_period(request, period_id).proposals
    latest = proposals.order_by().values("member").annotate(latest=Max("pk")).values("latest")
    return own_unless_planner(request, proposals.filter(pk__in=latest))


@endpoint(f"POST {PERIOD}proposals/", Role.EMPLOYEE, reply=ProposalReply, status=201)
def submit_proposal(request: ApiRequest, period_id: int) -> Proposal:
    """Submit your schedule

    It is refused while it breaks a rule.
    """
    return actions.submit(period=own_period(request, period_id), by=request.user)


def _write(period: Period, day: int, asked: dict[str, Any], by: User) -> None:
    if "shift" in asked:
        actions.choose_shift(period=period, day=day, shift=asked["shift"], by=by)
    if "unavailable" in asked:
        mark = actions.mark_unavailable if asked["unavailable"] else actions.mark_available
        mark(period=period, day=day, by=by)
    if "pinned" in asked:
        actions.pin(period=period, day=day, pinned=asked["pinned"], by=by)
