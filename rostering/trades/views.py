from collections.abc import Callable
from functools import cache
from typing import Any

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils import timezone
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from accounts.access import Refused, TeamRequest, team_view
from accounts.forms.handling import posted, saved
from accounts.models import Member, Role
from rostering.changes.live import Live
from rostering.open_shifts.rewards import reward_for
from rostering.periods.models import Period
from rostering.policy.models import Policy
from rostering.trades import actions
from rostering.trades.forms import DecisionForm, OfferForm
from rostering.trades.models import PENDING, Status, Trade
from rostering.trades.options import Options
from rostering.trades.queries import awaiting_approval_by, may_approve, offers_to, trades_of

EARLIER = 20
COMING = 6


@team_view()
def trades(request: TeamRequest) -> HttpResponse:
    member, live_of = request.member, cache(Live.of)
    seen = trades_of(member) if member.may_plan else trades_of(member).involving(member)
    offers = [
        (each, _objection(each, member, live_of))
        for each in (offers_to(member) if member.is_employee else ())
    ]
    to_decide = awaiting_approval_by(member)
    shown = [(each, objection) for each, objection in offers if each.taker or not objection]
    listed = {*to_decide, *(each for each, _objection in shown)}
    coming = member.assignments.current().filter(starts_at__gt=timezone.now())
    page = {
        "to_decide": to_decide,
        "offers": shown,
        "pending": [each for each in seen.pending() if each not in listed],
        "earlier": seen.exclude(status__in=PENDING).order_by("-decided_at")[:EARLIER],
        "coming": coming.exclude(trades__status__in=PENDING).select_related("shift")[:COMING],
    }
    return render(request, "rostering/trades/trades.html", page)


@team_view(Role.EMPLOYEE)
def give(request: TeamRequest, assignment_id: int) -> HttpResponse:
    def choices(options: Options) -> dict[str, Any]:
        return {"takers": options.takers(), "objection": options.objection_to_giving()}

    return _offer_page(request, assignment_id, choices, is_exchange=False)


@team_view(Role.EMPLOYEE)
def exchange(request: TeamRequest, assignment_id: int) -> HttpResponse:
    def choices(options: Options) -> dict[str, Any]:
        days = list(options.exchange_days())
        wanted = request.GET.get("on", str(options.given.date))
        usable = sorted(days, key=lambda day: (str(day.date) != wanted, bool(day.objection)))
        if not usable:
            return {}
        on = usable[0].date
        found = {"shifts": options.exchanges(on), "objections": options.objections_on(on)}
        return {"days": days, "on": on, **found}

    return _offer_page(request, assignment_id, choices, is_exchange=True)


@team_view(Role.EMPLOYEE)
@require_POST
def accept(request: TeamRequest, trade_id: int) -> HttpResponse:
    trade = actions.accept(trade=_trade(request, trade_id), by=request.user)
    if trade.status == Status.DONE:
        messages.success(request, _("The trade has gone through, and your roster has changed."))
    else:
        messages.success(request, _("You have accepted. Nothing changes until it is approved."))
    return redirect("trades", request.team.pk)


@team_view(Role.EMPLOYEE)
@require_POST
def back_out(request: TeamRequest, trade_id: int) -> HttpResponse:
    actions.back_out(trade=_trade(request, trade_id), by=request.user)
    messages.success(request, _("The trade is off. The roster stays as it was."))
    return redirect("trades", request.team.pk)


@team_view(Role.MANAGER)
def decide(request: TeamRequest, trade_id: int) -> HttpResponse:
    trade, form = _trade(request, trade_id), DecisionForm(posted(request))
    approve = "approve" in request.POST

    def save() -> None:
        actions.decide(trade=trade, approve=approve, by=request.user, **form.cleaned_data)

    if saved(form, save):
        text = _("The trade has gone through.") if approve else _("The trade is refused.")
        messages.success(request, text)
        return redirect("trades", request.team.pk)
    page: dict[str, Any] = {"trade": trade, "form": form}
    if Trade.objects.pending().filter(pk=trade.pk, status=Status.ACCEPTED).exists():
        live = Live.of(trade.period)
        page |= {
            "is_waiting": True,
            "may_approve": may_approve(request.member, trade),
            "objection": _objection(trade, request.member, lambda _period: live),
            "broken": Options(live, trade.given).broken(trade.parties[-1], trade.asked),
        }
    return render(request, "rostering/trades/decide.html", page)


def _offer_page(
    request: TeamRequest,
    assignment_id: int,
    choices: Callable[[Options], dict[str, Any]],
    *,
    is_exchange: bool,
) -> HttpResponse:
    given = get_object_or_404(request.member.assignments, pk=assignment_id)
    form = OfferForm(posted(request), request.team, is_exchange=is_exchange)
    if saved(form, lambda: actions.offer(given=given, by=request.user, **form.cleaned_data)):
        messages.success(request, _("Your offer is out. The shift is yours until it goes through."))
        return redirect("trades", request.team.pk)
    options = Options(Live.of(given.added_in.period), given)
    obstacle = options.obstacle
    if not obstacle and given.trades.pending().exists():
        obstacle = _("This shift is on offer already. Withdraw that offer first.")
    page = {
        "given": given,
        "form": form,
        "obstacle": obstacle,
        "is_exchange": is_exchange,
        "reward": reward_for(given),
        "needs_approval": Policy.of(request.team).trades_need_approval,
        **({} if obstacle else choices(options)),
    }
    name = "exchange" if is_exchange else "give"
    return render(request, f"rostering/trades/{name}.html", page)


def _objection(trade: Trade, member: Member, live_of: Callable[[Period], Live]) -> str:
    try:
        actions.alterations_of(trade, live_of(trade.period), asker=member)
    except Refused as refusal:
        return refusal.messages[0]
    return ""


def _trade(request: TeamRequest, trade_id: int) -> Trade:
    return get_object_or_404(trades_of(request.member), pk=trade_id)
