"""The way to the organisation's provider and back."""

from collections.abc import Callable
from functools import wraps
from typing import Any

from allauth.account.decorators import reauthentication_required
from allauth.account.utils import get_next_redirect_url
from allauth.socialaccount.adapter import get_adapter
from allauth.socialaccount.providers.oauth2.views import OAuth2CallbackView
from django.conf import settings
from django.contrib import messages
from django.contrib.auth.decorators import login_not_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST
from requests import RequestException

from accounts.access import Refused, UserRequest, View
from accounts.provider import PROVIDER_ID, Client, disconnect_provider, unreachable
from accounts.views.two_factor import not_in_the_demo


def _asks_the_provider(view: Callable[..., HttpResponse]) -> View:
    @wraps(view)
    @never_cache
    def guarded(request: HttpRequest) -> HttpResponse:
        if not settings.OIDC:
            return redirect("account_login")
        try:
            return view(request)
        except (RequestException, KeyError) as error:  # a key that its reply should have had
            return unreachable(request, error)

    return guarded


def _send_there(request: HttpRequest, **state: Any) -> HttpResponse:
    """By a page that moves on at once. Were the form redirected, the content security policy would
    have to name every host through which the provider sends people."""
    address = get_adapter().get_provider(request, PROVIDER_ID).redirect(request, **state).url
    response = render(request, "socialaccount/onward.html", {"address": address})
    response["Refresh"] = f"0; url={address}"
    return response


@login_not_required
@_asks_the_provider
def sign_in(request: HttpRequest) -> HttpResponse:
    if request.method != "POST":
        return redirect("account_login")
    next_url, token = get_next_redirect_url(request), request.POST.get("invitation")
    return _send_there(request, process="login", next_url=next_url, data=token)


@login_not_required
@_asks_the_provider
def callback(request: HttpRequest) -> HttpResponse:
    return OAuth2CallbackView.adapter_view(Client(request, PROVIDER_ID))(request)


@require_POST
@not_in_the_demo
@reauthentication_required
@_asks_the_provider
def connect(request: UserRequest) -> HttpResponse:
    return _send_there(request, process="connect", next_url=reverse("profile"))


@require_POST
def disconnect(request: UserRequest) -> HttpResponse:
    try:
        disconnect_provider(by=request.user)
        messages.success(request, _("Your work account is disconnected."))
    except Refused as refusal:
        messages.error(request, refusal.message)
    return redirect("profile")
