from collections.abc import Iterable
from typing import Any

from django.utils.translation import gettext as _
from rest_framework.serializers import (
    BooleanField,
    CharField,
    DateField,
    DecimalField,
    FloatField,
    IntegerField,
)

from accounts.access import Refused
from accounts.models import Role
from rostering.adjusting import actions
from rostering.adjusting.cover import cover_of
from rostering.adjusting.models import VolunteeredMove
from rostering.adjusting.offers import Offers, volunteer_of
from rostering.adjusting.queries import own_moves
from rostering.adjusting.views import has_begun
from rostering.api.core.endpoints import ApiRequest, endpoint
from rostering.api.core.shapes import body, day_field, duty_field, list_of, shape
from rostering.api.subjects.periods import PERIOD, day_in, get_period
from rostering.periods.models import Period
from rostering.problems.build import build_problem
from rostering.proposals.queries import latest_proposal
from solver.volunteering import edit_of

Cell = shape("Cell", date=DateField(), duty=duty_field())
Cover = shape(
    "Cover",
    date=DateField(),
    duty=duty_field(),
    wanted=IntegerField(),
    lacking=IntegerField(help_text="Below 0 where there are too many."),
)
Offer = shape(
    "MoveOffer",
    cells=Cell(many=True),
    kudos=FloatField(),
    suits_better=BooleanField(),
    advice=list_of(CharField),
)
Move = shape(
    "VolunteeredMove",
    VolunteeredMove,
    "id kudos closed taken_at",
    cells=(Cell(many=True), lambda move: _cells(move.proposal.period, move.facts.cells.items())),
)
Taking = body(
    "Move",
    cells=body("Cell", date=day_field(), duty=duty_field())(
        many=True, allow_empty=False, max_length=20
    ),
    kudos=DecimalField(8, 2, default=0, help_text="It is refused if it would now earn less."),
)


@endpoint(f"GET {PERIOD}cover/", None, each=Cover)
def list_cover(request: ApiRequest, period_id: int) -> list[dict[str, Any]]:
    """Where the proposals leave too few or too many

    From the start of the adjust round. It names nobody.
    """
    period = get_period(request, period_id)
    if not has_begun(period):
        raise Refused(_("This period is not in an adjust round."))
    date_of = period.calendar.date_of
    return [
        {"date": date_of(need.day), "duty": need.code, "wanted": need.wanted, "lacking": lacking}
        for need, lacking in cover_of(period).lacking.items()
    ]


@endpoint(
    f"GET {PERIOD}move-offers/",
    Role.EMPLOYEE,
    each=Offer,
    query={"date": day_field(required=False)},
)
def list_move_offers(request: ApiRequest, period_id: int) -> list[dict[str, Any]]:
    """The best moves by which you could fill a gap"""
    period = get_period(request, period_id)
    if not period.takes_volunteers:
        raise Refused(_("This period is not in an adjust round."))
    day = day_in(period, request.asked["date"]) if "date" in request.asked else None
    volunteer = volunteer_of(period, build_problem(period), str(request.member.pk))
    offers = Offers(period, request.member, volunteer).best(day) if volunteer else []
    return [vars(each) | {"cells": _cells(period, each.edit)} for each in offers]


@endpoint(f"GET {PERIOD}moves/", Role.EMPLOYEE, each=Move)
def list_moves(request: ApiRequest, period_id: int) -> list[VolunteeredMove]:
    """The moves that you took"""
    return own_moves(latest_proposal(get_period(request, period_id), request.member))


@endpoint(f"POST {PERIOD}moves/", Role.EMPLOYEE, body=Taking, reply=Move, status=201)
def take_move(request: ApiRequest, period_id: int) -> VolunteeredMove:
    """Take a move

    Send the `cells` and `kudos` of an offer.
    """
    period, sent = get_period(request, period_id), request.sent
    edit = edit_of({day_in(period, each["date"], "cells"): each["duty"] for each in sent["cells"]})
    return actions.take_move(period=period, edit=edit, shown=sent["kudos"], by=request.user)


@endpoint(f"DELETE {PERIOD}moves/<int:move_id>/", Role.EMPLOYEE)
def undo_move(request: ApiRequest, period_id: int, move_id: int) -> None:
    """Undo your latest move"""
    actions.undo_move(period=get_period(request, period_id), move_id=move_id, by=request.user)


def _cells(period: Period, cells: Iterable[tuple[int, str]]) -> list[dict[str, Any]]:
    return [{"date": period.calendar.date_of(day), "duty": code} for day, code in cells]
