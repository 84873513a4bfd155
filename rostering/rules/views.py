"""Each view serves a contract's rules, or without `contract_id` the team's."""

from django.contrib import messages
from django.db.models import Count, Q
from django.db.models.functions import Lower
from django.http import Http404, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from accounts.access import Refused, TeamRequest, team_view
from accounts.forms.handling import posted, saved
from accounts.models import Contract, Role, Team
from rostering.rules import actions
from rostering.rules.catalogue import CATALOGUE, STARTING_RULES
from rostering.rules.layers import NO_NIGHTS, Layers
from rostering.rules.listing import (
    addable_groups,
    house_rows,
    law_rows,
    names_with_people,
    options_for,
)
from rostering.rules.models import CONTRACT_HOURS
from rostering.rules.packs import Shelf
from solver.rules import Night


@team_view(Role.PLANNER)
def rules(request: TeamRequest, contract_id: int | None = None) -> HttpResponse:
    team, contract = request.team, contract_in(request, contract_id)
    try:
        layers, fault = Layers.of(team), ""
    except Refused as refusal:
        layers, fault = Layers.over(None, team), refusal.messages[0]
    names, options = names_with_people(team), options_for(team, layers, contract)
    law = law_rows(team, layers, contract, names)
    context: dict[str, object] = {
        "contract": contract,
        "here": page_of(team, contract),
        "pack": layers.pack,
        "fault": fault,
        "may_change": request.member.is_manager and not fault,
        "law": law,
        "rows": house_rows(layers, contract, names, options),
        "catalogue": [
            (title, [(entry.slug, entry.title, entry.summary) for entry in entries])
            for title, entries in addable_groups(options, contract)
        ],
    }
    if contract:
        by_the_week = CONTRACT_HOURS not in {**layers.inherited(contract), **layers.own(contract)}
        context["has_weekly_hours"] = by_the_week
        context["personal_law"] = [row for row in law if row.is_own or row.may_opt_out]
        context["common_law"] = [row for row in law if not (row.is_own or row.may_opt_out)]
        return render(request, "rostering/rules/contract.html", context)
    context["shelf"] = Shelf.read()
    context["starting"] = [rule.describe(names) for rule in STARTING_RULES]
    context["differing"] = (
        Contract.objects.filter(member__team=team)
        .annotate(
            differences=Count("rule_settings"),
            of_law=Count("rule_settings", filter=Q(rule_settings__key__in=list(layers.law))),
        )
        .filter(differences__gt=0)
        .select_related("member")
        .order_by(Lower("member__name"), "starts_on")
    )
    return render(request, "rostering/rules/team.html", context)


@team_view(Role.MANAGER)
def edit(request: TeamRequest, entry: str, contract_id: int | None = None) -> HttpResponse:
    """Change the house rule whose key is in the query, or else add one."""
    team, contract = request.team, contract_in(request, contract_id)
    if entry not in CATALOGUE:
        raise Http404
    layers, form_class, back = Layers.of(team), CATALOGUE[entry], page_of(team, contract)
    stored = layers.house_rules(contract).get(request.GET.get("key", entry))
    options = options_for(team, layers, contract, stored)
    if stored:
        possible = form_class.can_edit(stored)
    else:
        possible = any(
            form_class in entries for _title, entries in addable_groups(options, contract)
        )
    if not possible:
        messages.error(request, _("That rule cannot be set here."))
        return redirect(back)
    form = form_class(posted(request), options=options, stored=stored)
    if saved(
        form,
        lambda: actions.set_rule(team=team, contract=contract, rule=form.rule(), by=request.user),
    ):
        sentence = form.rule().describe(names_with_people(team))
        messages.success(request, _("Saved: %(rule)s") % {"rule": sentence})
        return redirect(back)
    night = (layers.pack.night if layers.pack else Night()).describe() if entry == NO_NIGHTS else ""
    whom = _("For %(name)s only.") % {"name": contract.member} if contract else ""
    intro = f"{form.summary} {night} {whom}"
    context = {"layout": "setup.html", "title": form.title, "intro": intro}
    return render(request, "form_page.html", {**context, "form": form, "back": back})


@team_view(Role.MANAGER)
@require_POST
def lift(request: TeamRequest, contract_id: int) -> HttpResponse:
    contract, key = contract_in(request, contract_id), request.POST.get("key", "")
    actions.lift_rule(team=request.team, contract=contract, key=key, by=request.user)
    messages.success(request, _("The rule is lifted."))
    return redirect(page_of(request.team, contract))


@team_view(Role.MANAGER)
@require_POST
def remove(request: TeamRequest, contract_id: int | None = None) -> HttpResponse:
    contract, key = contract_in(request, contract_id), request.POST.get("key", "")
    actions.remove_rule(team=request.team, contract=contract, key=key, by=request.user)
    restored = key in Layers.of(request.team).holding(contract)
    messages.success(request, _("The rule is restored.") if restored else _("The rule is removed."))
    return redirect(page_of(request.team, contract))


@team_view(Role.MANAGER)
@require_POST
def add_starting(request: TeamRequest) -> HttpResponse:
    actions.add_starting_rules(team=request.team, by=request.user)
    messages.success(request, _("The rules are added. Change them to fit your agreements."))
    return redirect("rules", request.team.pk)


def contract_in(request: TeamRequest, contract_id: int | None) -> Contract | None:
    if contract_id is None:
        return None
    contracts = Contract.objects.filter(member__team=request.team).select_related("member")
    return get_object_or_404(contracts, pk=contract_id)


def page_of(team: Team, contract: Contract | None) -> str:
    if contract:
        return reverse("contract-rules", args=[team.pk, contract.pk])
    return reverse("rules", args=[team.pk])
