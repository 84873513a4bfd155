from copy import copy

from django.contrib import messages
from django.db import transaction
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _

from accounts.access import TeamRequest, team_view
from accounts.forms.handling import posted, saved
from accounts.forms.teams import TeamForm
from accounts.models import Role
from accounts.teams import update_team
from rostering.policy.actions import set_fairness, set_policy, set_trading
from rostering.policy.forms import FairnessForm, PolicyForm, TradingForm
from rostering.policy.models import Policy

LAYOUT = "rostering/policy/layout.html"


@team_view(Role.MANAGER)
def team_settings(request: TeamRequest) -> HttpResponse:
    team = request.team
    # A model form writes into its instance, and the page's header must not show what was refused.
    form = TeamForm(posted(request), instance=copy(team))
    policy_form = PolicyForm(posted(request), instance=Policy.of(team))

    @transaction.atomic
    def save() -> None:
        set_policy(team=team, by=request.user, **policy_form.cleaned_data)
        update_team(team=team, by=request.user, **form.cleaned_data)

    if policy_form.is_valid() and saved(form, save):
        messages.success(request, _("The settings are saved."))
        return redirect("team-settings", team.pk)
    context = {"layout": LAYOUT, "title": _("Team"), "form": form, "policy_form": policy_form}
    return render(request, "rostering/policy/settings.html", context)


@team_view(Role.MANAGER)
def fairness_settings(request: TeamRequest) -> HttpResponse:
    form = FairnessForm(posted(request), instance=Policy.of(request.team))

    def save() -> None:
        staying = set_fairness(team=request.team, by=request.user, **form.cleaned_data)
        messages.success(request, _("The settings are saved."))
        for period in staying:
            if period.from_preferences:
                text = _("%(period)s is under way, so it is still made from preferences.")
            else:
                text = _("%(period)s is under way, so it is still made from proposals.")
            messages.warning(request, text % {"period": period})

    if saved(form, save):
        return redirect("fairness-settings", request.team.pk)
    return render(request, "rostering/policy/fairness.html", {"form": form})


@team_view(Role.MANAGER)
def trading_settings(request: TeamRequest) -> HttpResponse:
    form = TradingForm(posted(request), instance=Policy.of(request.team))
    if saved(form, lambda: set_trading(team=request.team, by=request.user, **form.cleaned_data)):
        messages.success(request, _("The settings are saved."))
        return redirect("trading-settings", request.team.pk)
    page = {"layout": LAYOUT, "title": _("Trades and open shifts"), "form": form}
    return render(request, "form_page.html", page)
