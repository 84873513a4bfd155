"""Each view serves a contract's rules, or without `contract_id` the team's."""

from django.contrib import messages
from django.db.models import Count
from django.db.models.functions import Lower
from django.http import Http404, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from accounts.access import TeamRequest, team_view
from accounts.forms.handling import posted, saved
from accounts.models import Contract, Role, Team
from rostering.rules import actions
from rostering.rules.catalogue import CATALOGUE, STARTING_RULES
from rostering.rules.layers import Layers, shifts_named_by
from rostering.rules.listing import addable_entries, listed_rules
from rostering.rules.models import CONTRACT_HOURS
from rostering.shifts.names import names_of
from solver.rules import Rule


@team_view(Role.PLANNER)
def rules(request: TeamRequest, contract_id: int | None = None) -> HttpResponse:
    team, contract = request.team, _contract(request, contract_id)
    layers, names = Layers.of(team), names_of(team)
    entries = addable_entries(layers, contract, list(_shift_choices(team)))
    context: dict[str, object] = {
        "contract": contract,
        "here": _page(team, contract),
        "rows": listed_rules(layers, contract, names),
        "catalogue": [(entry.slug, entry.title, entry.summary) for entry in entries],
    }
    if contract:
        by_the_week = CONTRACT_HOURS not in {**layers.inherited(contract), **layers.own(contract)}
        context["has_weekly_hours"] = by_the_week
        return render(request, "rostering/rules/contract.html", context)
    context["starting"] = [rule.describe(names) for rule in STARTING_RULES]
    context["differing"] = (
        Contract.objects.filter(member__team=team)
        .annotate(differences=Count("rule_settings"))
        .filter(differences__gt=0)
        .select_related("member")
        .order_by(Lower("member__name"), "starts_on")
    )
    return render(request, "rostering/rules/team.html", context)


@team_view(Role.MANAGER)
def edit(request: TeamRequest, entry: str, contract_id: int | None = None) -> HttpResponse:
    """Change the rule whose key is in the query, or else add one."""
    team, contract = request.team, _contract(request, contract_id)
    if entry not in CATALOGUE:
        raise Http404
    layers, form_class, back = Layers.of(team), CATALOGUE[entry], _page(team, contract)
    holding = layers.holding(contract)
    stored = holding.get(request.GET.get("key", entry))
    shifts = _shift_choices(team, stored)
    if stored:
        possible = form_class.can_edit(stored)
    else:
        possible = form_class in addable_entries(layers, contract, list(shifts))
    if not possible:
        messages.error(request, _("That rule cannot be set here."))
        return redirect(back)
    form = form_class(posted(request), shifts=shifts, stored=stored, taken=holding)
    if saved(
        form,
        lambda: actions.set_rule(team=team, contract=contract, rule=form.rule(), by=request.user),
    ):
        sentence = form.rule().describe(names_of(team))
        messages.success(request, _("Saved: %(rule)s") % {"rule": sentence})
        return redirect(back)
    whom = _("For %(name)s only.") % {"name": contract.member} if contract else ""
    context = {"layout": "setup.html", "title": form.title, "intro": f"{form.summary} {whom}"}
    return render(request, "form_page.html", {**context, "form": form, "back": back})


@team_view(Role.MANAGER)
@require_POST
def lift(request: TeamRequest, contract_id: int | None = None) -> HttpResponse:
    contract, key = _contract(request, contract_id), request.POST.get("key", "")
    actions.lift_rule(team=request.team, contract=contract, key=key, by=request.user)
    messages.success(request, _("The rule is lifted."))
    return redirect(_page(request.team, contract))


@team_view(Role.MANAGER)
@require_POST
def remove(request: TeamRequest, contract_id: int | None = None) -> HttpResponse:
    contract, key = _contract(request, contract_id), request.POST.get("key", "")
    actions.remove_rule(team=request.team, contract=contract, key=key, by=request.user)
    restored = key in Layers.of(request.team).holding(contract)
    messages.success(request, _("The rule is restored.") if restored else _("The rule is removed."))
    return redirect(_page(request.team, contract))


@team_view(Role.MANAGER)
@require_POST
def add_starting(request: TeamRequest) -> HttpResponse:
    actions.add_starting_rules(team=request.team, by=request.user)
    messages.success(request, _("The rules are added. Change them to fit your agreements."))
    return redirect("rules", request.team.pk)


def _contract(request: TeamRequest, contract_id: int | None) -> Contract | None:
    if contract_id is None:
        return None
    contracts = Contract.objects.filter(member__team=request.team).select_related("member")
    return get_object_or_404(contracts, pk=contract_id)


def _page(team: Team, contract: Contract | None) -> str:
    if contract:
        return reverse("contract-rules", args=[team.pk, contract.pk])
    return reverse("rules", args=[team.pk])


def _shift_choices(team: Team, stored: Rule | None = None) -> dict[str, str]:
    """The shifts in use, and the retired ones that the stored rule still names."""
    named = shifts_named_by(stored) if stored else ()
    shifts = team.shift_types.all()
    return {each.code: each.name for each in shifts if not each.is_retired or each.code in named}
