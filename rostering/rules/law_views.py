"""Choosing the team's pack, and departing from one of its rules. The rule's key is in the query."""

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _

from accounts.access import TeamRequest, team_view
from accounts.forms.handling import posted, saved
from accounts.models import Role
from rostering.policy.models import Policy
from rostering.rules import actions
from rostering.rules.law_forms import LawRuleForm, LiftForm, OptOutForm
from rostering.rules.layers import Layers
from rostering.rules.listing import described, law_rows, names_with_people
from rostering.rules.packs import Shelf
from rostering.rules.switching import Switch
from rostering.rules.views import contract_in, page_of
from rostering.shifts.names import names_of

NO_PACK = ""


@team_view(Role.MANAGER)
def choose(request: TeamRequest) -> HttpResponse:
    """The packs; with `pack` in the query, that one and what choosing it would change."""
    team, shelf, back = request.team, Shelf.read(), page_of(request.team, None)
    if "pack" in request.POST:
        actions.choose_pack(team=team, key=request.POST["pack"], by=request.user)
        messages.success(request, _("Saved. It holds for every period that is not yet published."))
        return redirect(back)
    key = request.GET.get("pack")
    pack = next((each for each in shelf.packs if each.key == key), None)
    context = {"shelf": shelf, "current": Policy.of(team).rule_pack, "back": back}
    if pack is None and key != NO_PACK:
        return render(request, "rostering/rules/packs.html", context)
    switch, names = Switch.to(pack, team), names_with_people(team)
    preview = {
        "pack": pack,
        "sentences": [(rule.describe(names), rule.source) for rule in pack.rules] if pack else [],
        "dropped": described(switch.dropped, switch, names),
        "kept": described(switch.kept, switch, names),
    }
    return render(request, "rostering/rules/pack.html", context | preview)


@team_view(Role.MANAGER)
def change(request: TeamRequest, contract_id: int | None = None) -> HttpResponse:
    team, contract = request.team, contract_in(request, contract_id)
    layers, key, back = Layers.of(team), request.GET.get("key", ""), page_of(team, contract)
    if key not in layers.law:
        return _gone(request, back)
    law, names = layers.law[key], names_of(team)
    row = next(row for row in law_rows(team, layers, contract, names) if row.key == key)
    form = LawRuleForm(
        posted(request),
        law=law,
        current=layers.holding(contract).get(key, law),
        reason=row.setting.reason if row.setting and row.holds else "",
    )
    if saved(
        form,
        lambda: actions.set_rule(
            team=team,
            contract=contract,
            rule=form.rule,
            reason=form.cleaned_data["reason"],
            by=request.user,
        ),
    ):
        messages.success(request, _("Saved: %(rule)s") % {"rule": form.rule.describe(names)})
        return redirect(back)
    if contract:
        title = _("Change a rule of the law for %(name)s") % {"name": contract.member}
    else:
        title = _("Change a rule of the law for the team")
    context = {"layout": "setup.html", "title": title, "intro": f"{row.law} {row.source}"}
    page = {"form": form, "back": back, "row": row, "contract": contract}
    return render(request, "rostering/rules/change_law.html", context | page)


@team_view(Role.MANAGER)
def lift(request: TeamRequest, contract_id: int | None = None) -> HttpResponse:
    team, contract = request.team, contract_in(request, contract_id)
    layers, key, back = Layers.of(team), request.GET.get("key", ""), page_of(team, contract)
    if layers.pack is None or key not in layers.law:
        return _gone(request, back)
    form: LiftForm | OptOutForm = LiftForm(posted(request))
    action, done = _("Lift the rule"), _("The rule is lifted.")
    if contract is None:
        title = _("Lift a rule of the law for the team")
    elif key in layers.pack.opt_outs:
        form, title = OptOutForm(posted(request)), _("Opt-out for %(name)s")
        action, done = _("Record the opt-out"), _("The opt-out is recorded.")
    else:
        title = _("Lift a rule of the law for %(name)s")
    if saved(
        form,
        lambda: actions.lift_rule(
            team=team,
            contract=contract,
            key=key,
            reason=form.cleaned_data["reason"],
            by=request.user,
        ),
    ):
        messages.success(request, done)
        return redirect(back)
    law = layers.law[key]
    sentence = f"{law.describe(names_of(team))} {law.source}"
    context = {
        "layout": "setup.html",
        "title": title % {"name": contract.member} if contract else title,
        "intro": _("This will no longer be checked: %(rule)s") % {"rule": sentence},
    }
    page = {"form": form, "back": back, "action": action}
    return render(request, "form_page.html", context | page)


def _gone(request: TeamRequest, back: str) -> HttpResponse:
    messages.error(request, _("The team's law has no such rule. It may have been changed."))
    return redirect(back)
