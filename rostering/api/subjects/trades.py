from typing import Any

from django.db.models import Q, QuerySet
from django.shortcuts import get_object_or_404
from rest_framework.serializers import BooleanField, CharField, ChoiceField, IntegerField

from accounts.models import Role
from rostering.api.core.endpoints import ApiRequest, endpoint
from rostering.api.core.forms import body_from, checked
from rostering.api.core.shapes import day_field, id_field, shape
from rostering.api.subjects.periods import day_in
from rostering.api.subjects.publishing import AssignmentReply
from rostering.api.subjects.runs import BY_PERIOD
from rostering.changes.live import Live
from rostering.trades import actions
from rostering.trades.forms import DecisionForm, OfferForm
from rostering.trades.models import Status, Trade
from rostering.trades.options import Options
from rostering.trades.queries import offers_to, trades_of

TRADE = "trades/<int:trade_id>/"

Reply = shape(
    "Trade",
    Trade,
    "id period status taker message note offered_at decided_at",
    given=AssignmentReply(),
    asked=AssignmentReply(allow_null=True),
)
Choices = shape(
    "TradeOptions",
    obstacle=CharField(help_text='Why it cannot be traded at all, or "".'),
    takers=shape("Colleague", id=IntegerField(), name=CharField())(many=True),
    exchanges=AssignmentReply(many=True),
)
Offer = body_from(
    "Trade",
    OfferForm,
    given=id_field(help_text="Your own assignment."),
    to=id_field(required=False, help_text="A member. Without this or `asked`, anyone."),
    asked=id_field(required=False, help_text="The assignment that you want in return."),
)
Decision = body_from("Decision", DecisionForm, approve=BooleanField())


@endpoint(
    "GET assignments/<int:assignment_id>/trade-options/",
    Role.EMPLOYEE,
    reply=Choices,
    query={"date": day_field(required=False, help_text="Of the shifts to get in return.")},
)
def get_trade_options(request: ApiRequest, assignment_id: int) -> dict[str, Any]:
    """Who could legally take your shift, and for what it could be exchanged"""
    given = get_object_or_404(request.member.assignments, pk=assignment_id)
    period, on = given.added_in.period, request.asked.get("date", given.date)
    day_in(period, on)
    options = Options(Live.of(period), given)
    if obstacle := options.obstacle:
        return {"obstacle": obstacle, "takers": [], "exchanges": []}
    return {"obstacle": "", "takers": options.takers(), "exchanges": options.exchanges(on)}


@endpoint(
    "GET trades/",
    None,
    each=Reply,
    filters={**BY_PERIOD, "status": (ChoiceField(Status.values, required=False), "status")},
)
def list_trades(request: ApiRequest) -> QuerySet[Trade]:
    """Trades

    An employee gets their own, and those that are on offer to them.
    """
    member = request.member
    trades = trades_of(member).select_related("asked__member")
    if member.may_plan:
        return trades
    offered = offers_to(member).filter(offered_to=member).values("pk")
    return trades.filter(Q(pk__in=trades.involving(member).values("pk")) | Q(pk__in=offered))


@endpoint("POST trades/", Role.EMPLOYEE, body=Offer, reply=Reply, status=201)
def offer_trade(request: ApiRequest) -> Trade:
    """Give a shift away, or offer an exchange"""
    given = get_object_or_404(request.member.assignments, pk=request.sent["given"])
    form = OfferForm(request.sent, request.team, is_exchange="asked" in request.sent)
    return actions.offer(given=given, **checked(form), by=request.user)


@endpoint(f"POST {TRADE}accept/", Role.EMPLOYEE, reply=Reply)
def accept_trade(request: ApiRequest, trade_id: int) -> Trade:
    """Accept an offer

    It takes effect at once, unless the team wants trades approved.
    """
    return actions.accept(trade=_trade(request, trade_id), by=request.user)


@endpoint(f"POST {TRADE}back-out/", Role.EMPLOYEE, reply=Reply)
def back_out_of_trade(request: ApiRequest, trade_id: int) -> Trade:
    """Decline an offer, or withdraw from a trade"""
    return actions.back_out(trade=_trade(request, trade_id), by=request.user)


@endpoint(f"POST {TRADE}decide/", Role.MANAGER, body=Decision, reply=Reply)
def decide_trade(request: ApiRequest, trade_id: int) -> Trade:
    """Approve a trade, or refuse it with a note"""
    trade, note = _trade(request, trade_id), checked(DecisionForm(request.sent))["note"]
    return actions.decide(trade=trade, approve=request.sent["approve"], note=note, by=request.user)


def _trade(request: ApiRequest, trade_id: int) -> Trade:
    """The actions turn away whoever is no party to it."""
    return get_object_or_404(trades_of(request.member), pk=trade_id)
