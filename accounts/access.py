"""Who may do what. Every write and every team page asks here."""

from collections.abc import Callable, Iterable
from functools import wraps
from typing import Any

from django.contrib import messages
from django.core.exceptions import PermissionDenied, ValidationError
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils import timezone
from django.utils.http import url_has_allowed_host_and_scheme
from django_htmx.http import HttpResponseClientRefresh

from accounts.models import Member, Role, Team, User


class Refused(ValidationError):
    """A write that cannot be done now, with a reason that a person can read."""


class UserRequest(HttpRequest):
    """What a view receives unless it is open to everyone."""

    user: User


class TeamRequest(UserRequest):
    """What a view under `team_view` receives."""

    member: Member
    team: Team


def require_role(by: User, team: Team | int, role: Role | None = None) -> Member:
    """The user's place in the team. To an outsider or a leaver, the team does not exist."""
    return admit(member_of(by.pk, team), role)


def member_of(user_id: int, team: Team | int) -> Member | None:
    places = Member.objects.filter(user=user_id, team=team).select_related("team").order_by()
    return next((each for each in places if each.user_id), None)  # None must not match no account


def admit(member: Member | None, role: Role | None) -> Member:
    if member is None or not member.has_access:
        raise Http404
    if role is not None and not member.holds(role):
        raise PermissionDenied
    return member


def is_only_manager(member: Member, besides: Iterable[Member] = ()) -> bool:
    """Whether no other manager, who can sign in, could decide a matter of their own."""
    concerned = [member.pk, *(each.pk for each in besides)]
    others = member.team.members.present(member.team.today()).exclude(pk__in=concerned)
    able = User.objects.able_to_sign_in()
    return not others.filter(is_manager=True, access_ended=False, user__in=able).exists()


View = Callable[..., HttpResponse]


def team_view(role: Role | None = None) -> Callable[[View], View]:
    """Guard a view whose address holds `team_id`, and run it in the team's time zone.

    A refusal that the view does not handle is shown on the page from which it was asked.
    """

    def guard(view: View) -> View:
        @wraps(view)
        def guarded(request: TeamRequest, team_id: int, **arguments: Any) -> HttpResponse:
            request.member = require_role(request.user, team_id, role)
            request.team = request.member.team
            with timezone.override(request.team.zone):
                try:
                    return view(request, **arguments)
                except Refused as refusal:
                    return _go_back(request, refusal)

        guarded.role = role  # type: ignore[attr-defined]
        return guarded

    return guard


def _go_back(request: TeamRequest, refusal: Refused) -> HttpResponse:
    for reason in refusal.messages:
        messages.error(request, reason)
    if request.headers.get("HX-Request"):
        return HttpResponseClientRefresh()
    origin = request.headers.get("Referer", "")
    if request.method == "POST" and url_has_allowed_host_and_scheme(origin, request.get_host()):
        return redirect(origin)
    if request.path == reverse("home", args=[request.team.pk]):
        return render(request, "base.html", status=409)  # there is no page further back
    return redirect("home", request.team.pk)
