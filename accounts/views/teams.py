"""The pages above any one team."""

from django.contrib import messages
from django.db.models import Count, Q
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from accounts import users
from accounts.access import Refused, UserRequest
from accounts.forms.handling import posted, saved
from accounts.forms.teams import AdministratorForm, TeamForm
from accounts.models import Team, User
from accounts.teams import create_team, join_as_manager, memberships


def start(request: UserRequest) -> HttpResponse:
    places = memberships(request.user)
    return redirect("home", places[0].team_id) if len(places) == 1 else redirect("teams")


def teams(request: UserRequest) -> HttpResponse:
    places = memberships(request.user)
    others = Team.objects.none()
    if request.user.is_administrator:
        others = Team.objects.exclude(pk__in=[place.team_id for place in places])
    staying = Count("members", filter=Q(members__last_day=None))
    context = {"places": places, "others": others.annotate(size=staying).order_by("name", "pk")}
    return render(request, "accounts/teams.html", context)


def new_team(request: UserRequest) -> HttpResponse:
    users.require_administrator(request.user)
    form = TeamForm(posted(request))
    if form.is_valid():
        return redirect("home", create_team(**form.cleaned_data, by=request.user).pk)
    context = {
        "form": form,
        "title": _("New team"),
        "intro": _("A team shares one roster. You become its manager and planner."),
        "action": _("Make the team"),
        "back": reverse("teams"),
    }
    return render(request, "accounts/new_team.html", context)


@require_POST
def join_team(request: UserRequest, team_pk: int) -> HttpResponse:
    users.require_administrator(request.user)
    team = get_object_or_404(Team, pk=team_pk)
    join_as_manager(team=team, by=request.user)
    messages.success(request, _("You are now a manager of %(team)s.") % {"team": team})
    return redirect("home", team.pk)


def administrators(request: UserRequest) -> HttpResponse:
    users.require_administrator(request.user)
    form = AdministratorForm(posted(request))
    if saved(form, lambda: users.make_administrator(**form.cleaned_data, by=request.user)):
        return redirect("administrators")
    context = {"form": form, "administrators": users.administrators()}
    return render(request, "accounts/administrators.html", context)


@require_POST
def unmake_administrator(request: UserRequest, user_id: int) -> HttpResponse:
    users.require_administrator(request.user)
    user = get_object_or_404(User, pk=user_id)
    try:
        users.unmake_administrator(user=user, by=request.user)
    except Refused as refusal:
        messages.error(request, refusal.message)
        return redirect("administrators")
    messages.success(request, _("%(name)s is no longer an administrator.") % {"name": user})
    return redirect("teams" if user == request.user else "administrators")
