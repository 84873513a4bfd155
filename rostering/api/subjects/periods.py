from datetime import date
from typing import Any

from django.core.exceptions import ValidationError
from django.db.models import QuerySet
from django.forms import model_to_dict
from django.shortcuts import get_object_or_404
from django.utils.translation import gettext as _
from rest_framework.serializers import BooleanField, ChoiceField

from accounts.models import Role
from rostering.api.core.endpoints import ApiRequest, endpoint
from rostering.api.core.forms import body_from, checked
from rostering.api.core.shapes import body, day_field, shape
from rostering.periods import actions
from rostering.periods.forms import AdjustForm, DeadlineForm, PeriodForm, fix_settled_dates
from rostering.periods.models import Period, Stage
from rostering.policy.models import Policy

PERIOD = "periods/<int:period_id>/"

PeriodReply = shape(
    "Period",
    Period,
    "id stage starts_on ends_on opens_at proposals_close_at adjust_closes_at publish_by "
    "from_preferences is_reopened",
)
PeriodBody = body_from("Period", PeriodForm)
Opening = body(
    "Opening",
    despite=BooleanField(default=False, help_text="Even though some of it is known not to work."),
)
Closing = body("Closing", skip_adjusting=BooleanField(default=False))


@endpoint(
    "GET periods/",
    None,
    each=PeriodReply,
    filters={
        "stage": (ChoiceField(Stage.values, required=False), "stage"),
        "first": (day_field(required=False), "ends_on__gte"),
        "last": (day_field(required=False), "starts_on__lte"),
    },
)
def list_periods(request: ApiRequest) -> QuerySet[Period]:
    """Periods

    An employee gets those that have been opened.
    """
    periods = request.team.periods.all()
    return periods if request.member.may_plan else periods.exclude(stage=Stage.DRAFT)


@endpoint("POST periods/", Role.PLANNER, body=PeriodBody, reply=PeriodReply, status=201)
def create_period(request: ApiRequest) -> Period:
    """Make a period

    Without `adjust_closes_at` it has no adjust round. With `opens_at` it opens by itself.
    """
    form = PeriodForm(request.sent, from_preferences=Policy.of(request.team).is_without_proposals)
    return actions.create_period(team=request.team, **_dates(request, form), by=request.user)


@endpoint(f"GET {PERIOD}", None, reply=PeriodReply)
def get_period(request: ApiRequest, period_id: int) -> Period:
    """One period"""
    return get_object_or_404(list_periods(request), pk=period_id)


@endpoint(f"PATCH {PERIOD}", Role.PLANNER, body=PeriodBody, reply=PeriodReply)
def change_period(request: ApiRequest, period_id: int) -> Period:
    """Change its dates and deadlines

    Its days are fixed once it has been opened.
    """
    period = get_period(request, period_id)
    now = model_to_dict(period)
    form = PeriodForm(now | request.sent, initial=now, from_preferences=period.from_preferences)
    fix_settled_dates(form, period)
    return actions.change_period(period=period, **_dates(request, form), by=request.user)


@endpoint(f"DELETE {PERIOD}", Role.PLANNER)
def delete_period(request: ApiRequest, period_id: int) -> None:
    """Delete a period on which nobody has worked"""
    actions.delete_period(period=get_period(request, period_id), by=request.user)


@endpoint(f"POST {PERIOD}open/", Role.PLANNER, body=Opening, reply=PeriodReply)
def open_period(request: ApiRequest, period_id: int) -> Period:
    """Open it for proposals"""
    actions.open_proposals(period=get_period(request, period_id), **request.sent, by=request.user)
    return get_period(request, period_id)


@endpoint(
    f"POST {PERIOD}reopen/",
    Role.PLANNER,
    body=body_from("Deadlines", DeadlineForm),
    reply=PeriodReply,
)
def reopen_period(request: ApiRequest, period_id: int) -> Period:
    """Open it for proposals again, with new deadlines"""
    period = get_period(request, period_id)
    dates = _dates(request, DeadlineForm(request.sent, from_preferences=period.from_preferences))
    closes_at = dates.pop("proposals_close_at")
    actions.open_proposals(period=period, closes_at=closes_at, **dates, by=request.user)
    return get_period(request, period_id)


@endpoint(f"POST {PERIOD}close/", Role.PLANNER, body=Closing, reply=PeriodReply)
def close_period(request: ApiRequest, period_id: int) -> Period:
    """Close the proposals now

    The adjust round follows if the period has one and there are gaps.
    """
    actions.close_proposals(period=get_period(request, period_id), **request.sent, by=request.user)
    return get_period(request, period_id)


@endpoint(
    f"POST {PERIOD}open-adjusting/",
    Role.PLANNER,
    body=body_from("AdjustDeadline", AdjustForm),
    reply=PeriodReply,
)
def open_adjusting(request: ApiRequest, period_id: int) -> Period:
    """Open the adjust round, after it was skipped or has closed"""
    period = get_period(request, period_id)
    closes_at = checked(AdjustForm(request.sent))["adjust_closes_at"]
    actions.open_adjusting(period=period, closes_at=closes_at, by=request.user)
    return get_period(request, period_id)


@endpoint(f"POST {PERIOD}close-adjusting/", Role.PLANNER, reply=PeriodReply)
def close_adjusting(request: ApiRequest, period_id: int) -> Period:
    """Close the adjust round now"""
    actions.close_adjusting(period=get_period(request, period_id), by=request.user)
    return get_period(request, period_id)


def day_in(period: Period, when: date, field: str = "date") -> int:
    day = period.calendar.day_of(when)
    if day not in period.calendar:
        raise ValidationError({field: _("That day is not in this period.")})
    return day


def _dates(request: ApiRequest, form: DeadlineForm) -> dict[str, Any]:
    """A form passes over what it does not offer, where a caller must be told."""
    for name, value in request.sent.items():
        is_fixed = name not in form.fields or form.fields[name].disabled
        if is_fixed and value != form.initial.get(name):
            raise ValidationError({name: _("This cannot be set for this period now.")})
    return checked(form)
