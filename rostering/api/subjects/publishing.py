from typing import Any

from django.db.models import QuerySet
from django.shortcuts import get_object_or_404
from rest_framework.serializers import BooleanField, CharField, DateField, IntegerField

from accounts.models import Role
from rostering.api.core.endpoints import ApiRequest, endpoint
from rostering.api.core.forms import body_from, checked
from rostering.api.core.shapes import day_field, id_field, list_of, shape
from rostering.api.subjects.drafts import DRAFT, Summary
from rostering.api.subjects.people import BY_MEMBER
from rostering.api.subjects.periods import PERIOD, PeriodReply, get_period
from rostering.api.subjects.rosters import Row, rows_of
from rostering.changes.difference import Difference, differences_of
from rostering.drafts.models import Draft
from rostering.drafts.views import draft_or_404
from rostering.periods.models import Period
from rostering.publishing import actions
from rostering.publishing.forms import PublishForm, SendBackForm
from rostering.publishing.models import Assignment, Review, Version

REVIEW, VERSION = "reviews/<int:review_id>/", f"{PERIOD}versions/<int:number>/"

ReviewReply = shape("Review", Review, "id draft asked_by asked_at answered_by answered_at note")
VersionReply = shape("Version", Version, "period number published_at")
Roster = shape(
    "Roster",
    version=VersionReply(),
    rows=Row(many=True),
    overridden=list_of(CharField, help_text="The rules that it breaks. For planners only."),
    override_reason=CharField(help_text="For planners only."),
)
AssignmentReply = shape(
    "Assignment",
    Assignment,
    "id member date starts_at ends_at paid_minutes",
    name=CharField(source="member.name"),
    shift=CharField(source="shift.code"),
    skill=(CharField(), lambda each: each.skill.code if each.skill else ""),
)
DifferenceReply = shape(
    "Difference",
    member=IntegerField(source="member.pk"),
    date=DateField(),
    was=AssignmentReply(allow_null=True),
    now=AssignmentReply(allow_null=True),
)


@endpoint(f"POST {DRAFT}review/", Role.PLANNER, reply=ReviewReply, status=201)
def ask_for_review(request: ApiRequest, draft_id: int) -> Review:
    """Put a draft before the managers"""
    return actions.ask_for_review(draft=draft_or_404(request, draft_id), by=request.user)


@endpoint(
    "GET reviews/",
    Role.PLANNER,
    each=ReviewReply,
    filters={
        "period": (id_field(required=False), "draft__period"),
        "is_open": (BooleanField(required=False), "answered_at__isnull"),
    },
)
def list_reviews(request: ApiRequest) -> QuerySet[Review]:
    """Reviews"""
    return Review.objects.filter(draft__period__team=request.team)


@endpoint(f"DELETE {REVIEW}", Role.PLANNER)
def withdraw_review(request: ApiRequest, review_id: int) -> None:
    """Take a draft back from review"""
    actions.withdraw(review=_review(request, review_id), by=request.user)


@endpoint(
    f"POST {REVIEW}send-back/",
    Role.MANAGER,
    body=body_from("SendBack", SendBackForm),
    reply=ReviewReply,
)
def send_back(request: ApiRequest, review_id: int) -> Review:
    """Send it back to the planner, with a note"""
    review = _review(request, review_id)
    actions.send_back(review=review, **checked(SendBackForm(request.sent)), by=request.user)
    return review


@endpoint(
    f"POST {REVIEW}publish/",
    Role.MANAGER,
    body=body_from("Publish", PublishForm),
    reply=VersionReply,
    status=201,
)
def publish(request: ApiRequest, review_id: int) -> Version:
    """Publish it

    It is checked once more. To override broken rules, give a reason and the draft's `seen`.
    """
    review = _review(request, review_id)
    return actions.publish(review=review, **checked(PublishForm(request.sent)), by=request.user)


@endpoint(f"POST {PERIOD}revise/", Role.PLANNER, reply=Summary, status=201)
def revise_period(request: ApiRequest, period_id: int) -> Draft:
    """Begin the next version of a published roster, as a draft"""
    return actions.reopen(period=get_period(request, period_id), by=request.user)


@endpoint(f"POST {PERIOD}keep/", Role.PLANNER, reply=PeriodReply)
def keep_published(request: ApiRequest, period_id: int) -> Period:
    """Give up on the next version"""
    actions.keep_published(period=get_period(request, period_id), by=request.user)
    return get_period(request, period_id)


@endpoint(f"GET {PERIOD}versions/", None, each=VersionReply)
def list_versions(request: ApiRequest, period_id: int) -> QuerySet[Version]:
    """A period's published versions

    The last one holds.
    """
    return get_period(request, period_id).versions.defer("cells", "problem")


@endpoint(f"GET {VERSION}", None, reply=Roster)
def get_version(request: ApiRequest, period_id: int, number: int) -> dict[str, Any]:
    """The roster of one version"""
    version = get_object_or_404(list_versions(request, period_id), number=number)
    overridden = version.overridden if request.member.may_plan else []
    return {
        "version": version,
        "rows": rows_of(version.period, version.cells),
        "overridden": [f"{each['name']}: {each['message']}" for each in overridden],
        "override_reason": version.override_reason if overridden else "",
    }


@endpoint(f"GET {VERSION}differences/", None, each=DifferenceReply)
def list_differences(request: ApiRequest, period_id: int, number: int) -> list[Difference]:
    """What a version changed from the one before"""
    return differences_of(get_object_or_404(list_versions(request, period_id), number=number))


@endpoint(
    "GET assignments/",
    None,
    each=AssignmentReply,
    filters={
        **BY_MEMBER,
        "period": (id_field(required=False), "added_in__period"),
        "shift": (CharField(required=False, max_length=255), "shift__code"),
        "first": (day_field(required=False), "date__gte"),
        "last": (day_field(required=False), "date__lte"),
    },
)
def list_assignments(request: ApiRequest) -> QuerySet[Assignment]:
    """The published shifts as they stand now, in true time"""
    shifts = Assignment.objects.current().filter(member__team=request.team)
    return shifts.select_related("member", "shift", "skill").order_by("starts_at", "pk")


def _review(request: ApiRequest, review_id: int) -> Review:
    return get_object_or_404(list_reviews(request), pk=review_id)
