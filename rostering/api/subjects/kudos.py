from typing import Any

from django.http import Http404
from rest_framework.serializers import CharField, DateField, FloatField, IntegerField

from accounts.models import Role
from accounts.views.member_pages import member_of
from rostering.api.core.endpoints import ApiRequest, endpoint, page_of
from rostering.api.core.forms import body_from, checked
from rostering.api.core.shapes import list_of, shape
from rostering.api.subjects.people import MEMBER
from rostering.api.subjects.periods import PERIOD, get_period
from rostering.kudos import actions
from rostering.kudos.forms import CorrectionForm
from rostering.kudos.ledger import accounts_of, balances
from rostering.kudos.models import Entry
from rostering.kudos.statement import Line, Statement
from rostering.kudos.stories import Story, stories_of
from rostering.publishing.queries import current_version

Balance = shape("Balance", member=IntegerField(), name=CharField(), kudos=FloatField())
EntryReply = shape("KudosEntry", Entry, "id kind amount reason created_at")
LineReply = shape(
    "KudosLine",
    entry=EntryReply(),
    total=FloatField(help_text="The balance after it."),
    explanation=CharField(),
)
Moved = shape(
    "MovedShift",
    title=CharField(),
    dates=(list_of(DateField), lambda story: list(map(story.calendar.date_of, story.move.days))),
    cause=CharField(source="move.cause"),
    why=(list_of(CharField), lambda story: list(filter(None, story.why))),
    why_yours=(list_of(CharField), lambda story: [] if story.is_personal else story.why_yours),
    earned=FloatField(),
    note=CharField(help_text="The planner's."),
)
Correction = body_from(
    "Correction",
    CorrectionForm,
    token=CharField(
        required=False, max_length=100, help_text="With the same one, a repeat counts once."
    ),
)


@endpoint("GET kudos/", None, each=Balance)
def list_balances(request: ApiRequest) -> list[dict[str, Any]]:
    """Kudos balances

    An employee gets only their own.
    """
    members = accounts_of(request.team)
    page = page_of(
        request, members if request.member.may_plan else members.filter(pk=request.member.pk)
    )
    held = balances(page)
    return [{"member": each.pk, "name": each.name, "kudos": held[each.pk]} for each in page]


@endpoint(f"GET {MEMBER}kudos/", None, each=LineReply)
def list_kudos_entries(request: ApiRequest, member_id: int) -> list[Line]:
    """One person's ledger

    An employee gets only their own.
    """
    if member_id != request.member.pk and not request.member.may_plan:
        raise Http404
    return Statement.of(member_of(request, member_id)).lines


@endpoint(f"POST {MEMBER}kudos/", Role.MANAGER, body=Correction, reply=EntryReply, status=201)
def correct_kudos(request: ApiRequest, member_id: int) -> Entry:
    """Add to a balance, or take from it"""
    member = member_of(request, member_id)
    checked(form := CorrectionForm(request.sent))
    return actions.correct_kudos(member=member, **form.correction(), by=request.user)


@endpoint(f"GET {PERIOD}moved-shifts/", Role.EMPLOYEE, each=Moved)
def list_moved_shifts(request: ApiRequest, period_id: int) -> list[Story]:
    """Your shifts that were moved: why, why yours, and what you got for it

    A worker settles a roster just after it is published. Until then the list is empty.
    """
    version = current_version(get_period(request, period_id))
    return stories_of(version, request.member) if version else []
