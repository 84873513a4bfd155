from typing import Any

from django.db.models import QuerySet
from rest_framework.serializers import (
    BooleanField,
    CharField,
    ChoiceField,
    DateField,
    DateTimeField,
    FloatField,
    IntegerField,
)

from accounts.models import Role
from rostering.api.core.endpoints import ApiRequest, endpoint
from rostering.api.core.shapes import body, day_field, duty_field, list_of, shape
from rostering.api.subjects.periods import PERIOD, day_in, get_period
from rostering.open_shifts import actions
from rostering.open_shifts.listing import Listed, open_to
from rostering.open_shifts.models import Claim

Reply = shape(
    "OpenShift",
    period=IntegerField(source="gap.period.pk"),
    date=DateField(source="gap.date"),
    duty=duty_field(source="gap.code"),
    starts_at=DateTimeField(source="gap.starts_at"),
    ends_at=DateTimeField(source="gap.ends_at"),
    places=IntegerField(source="gap.places"),
    is_urgent=BooleanField(source="gap.is_urgent"),
    reward=FloatField(source="gap.reward"),
    can_take=BooleanField(),
    objection=CharField(),
    has_asked=BooleanField(),
    closes_at=DateTimeField(allow_null=True),
    claimants=(
        list_of(IntegerField, help_text="For planners only."),
        lambda listed: [each.pk for each in listed.claimants],
    ),
)
ClaimReply = shape(
    "Claim",
    Claim,
    "id period status made_at closes_at reward kudos assignment",
    date=(DateField(), lambda claim: claim.period.calendar.date_of(claim.day)),
    duty=duty_field(source="code"),
)
_place = {"date": day_field(), "duty": CharField(max_length=255)}
Place = body("OpenShift", **_place)
Urgency = body("Urgency", **_place, is_urgent=BooleanField(default=True))


@endpoint("GET open-shifts/", None, each=Reply)
def list_open_shifts(request: ApiRequest) -> list[Listed]:
    """The places that the published rosters leave short"""
    return list(open_to(request.member))


@endpoint(
    "GET claims/",
    Role.EMPLOYEE,
    each=ClaimReply,
    filters={"status": (ChoiceField(Claim.Status.values, required=False), "status")},
)
def list_claims(request: ApiRequest) -> QuerySet[Claim]:
    """The open shifts that you asked for, and how each ended"""
    return request.member.claims.select_related("period__team")


@endpoint(f"POST {PERIOD}open-shifts/claim/", Role.EMPLOYEE, body=Place, reply=ClaimReply)
def claim_shift(request: ApiRequest, period_id: int) -> Claim:
    """Ask for an open shift

    An urgent one is yours at once. Any other is given out at `closes_at`.
    """
    return actions.claim_shift(**_where(request, period_id))


@endpoint(f"POST {PERIOD}open-shifts/withdraw/", Role.EMPLOYEE, body=Place)
def withdraw_claim(request: ApiRequest, period_id: int) -> None:
    """No longer ask for it"""
    actions.withdraw_claim(**_where(request, period_id))


@endpoint(f"POST {PERIOD}open-shifts/urgent/", Role.PLANNER, body=Urgency)
def mark_urgent(request: ApiRequest, period_id: int) -> None:
    """Mark an open shift as urgent, or no longer so"""
    actions.mark_urgent(**_where(request, period_id), is_urgent=request.sent["is_urgent"])


def _where(request: ApiRequest, period_id: int) -> dict[str, Any]:
    period = get_period(request, period_id)
    day = day_in(period, request.sent["date"])
    return {"period": period, "day": day, "code": request.sent["duty"], "by": request.user}
