"""The organisation's OpenID Connect provider, and whom it lets in.

An account's address is not verified, so an identity never joins an account by its address.
"""

import hashlib
import logging
import re
from typing import Any

from allauth.core.exceptions import ImmediateHttpResponse
from allauth.socialaccount.adapter import DefaultSocialAccountAdapter
from allauth.socialaccount.models import SocialAccount, SocialApp, SocialLogin
from allauth.socialaccount.providers.openid_connect.provider import OpenIDConnectProvider
from allauth.socialaccount.providers.openid_connect.views import OpenIDConnectOAuth2Adapter
from django.conf import settings
from django.contrib import messages
from django.core.exceptions import ValidationError
from django.core.validators import validate_email
from django.db import IntegrityError, transaction
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from requests import RequestException

from accounts import invitations
from accounts.access import Refused
from accounts.logs import Harmless
from accounts.models import User

PROVIDER_ID = "oidc"
# The codes of OAuth and OpenID Connect. The rest of a refusal can be anyone's text.
ERROR_CODES = re.compile(
    r"invalid_(client|grant|request|scope)|unauthorized_client|unsupported_(grant|response)_type"
    r"|server_error|temporarily_unavailable|(login|consent|interaction)_required|id_token"
)
logger = logging.getLogger(__name__)


def button_label() -> str:
    """Empty if the installation has no provider."""
    if not settings.OIDC:
        return ""
    return settings.OIDC["label"] or _("Sign in with your work account")


def identities_of(user: User) -> QuerySet[Any]:
    """Those at today's issuer."""
    if not settings.OIDC:
        return SocialAccount.objects.none()
    return SocialAccount.objects.filter(user=user, uid__startswith=_issuer_mark())


def _issuer_mark() -> str:
    return hashlib.sha256(settings.OIDC["issuer"].encode()).hexdigest()[:16]


class Client(OpenIDConnectOAuth2Adapter):
    @property
    def basic_auth(self) -> bool:
        """The standard's default, for a provider that does not say how it takes the secret."""
        is_silent = "token_endpoint_auth_methods_supported" not in self.openid_config
        return is_silent or super().basic_auth

    def get_callback_url(self, request: HttpRequest, app: SocialApp) -> str:
        return request.build_absolute_uri(reverse("provider-callback"))


class Provider(OpenIDConnectProvider):
    oauth2_adapter_class = Client

    def extract_uid(self, data: dict[str, Any]) -> str:
        """A subject is unique only at its issuer: another issuer's "17" is someone else."""
        return _issuer_mark() + hashlib.sha256(super().extract_uid(data).encode()).hexdigest()

    def extract_extra_data(self, data: dict[str, Any]) -> dict[str, Any]:
        """All that is kept of what the provider tells."""
        claims = data.get("userinfo") or data["id_token"]
        email = str(claims.get("email") or "")
        try:
            validate_email(email)
        except ValidationError:
            email = ""
        if len(email) > 254 or not email.isascii():  # "K" for kelvin would lower to a plain "k"
            email = ""
        is_verified = str(claims.get("email_verified")).lower() == "true"
        return {"email": email.lower(), "email_verified": is_verified}


class Adapter(DefaultSocialAccountAdapter):
    def list_apps(self, request: HttpRequest, *args: Any, **kwargs: Any) -> list[SocialApp]:
        if not settings.OIDC:
            return []
        app = SocialApp(
            provider=Provider.id,
            provider_id=PROVIDER_ID,
            name=button_label(),
            client_id=settings.OIDC["client_id"],
            secret=settings.OIDC["secret"],
            settings={"server_url": settings.OIDC["issuer"], "oauth_pkce_enabled": True},
        )
        return [app]

    def is_open_for_signup(self, request: HttpRequest, sociallogin: SocialLogin) -> bool:
        return False

    def populate_user(self, request: HttpRequest, sociallogin: SocialLogin, data: Any) -> User:
        return sociallogin.user

    def pre_social_login(self, request: HttpRequest, sociallogin: SocialLogin) -> None:
        """After this, allauth signs in the identity's user, and asks for their code if need be."""
        try:
            if sociallogin.state.get("process") == "connect":
                _connect(request, sociallogin)
                messages.success(request, _("Your work account is connected."))
                raise ImmediateHttpResponse(redirect("profile"))
            if not sociallogin.is_existing:
                _admit(request, sociallogin)
            elif not sociallogin.user.can_sign_in:
                raise Refused(_("This account can no longer sign in."))
        except Refused as refusal:
            raise ImmediateHttpResponse(failure(request, refusal.message, 403)) from None

    def on_authentication_error(
        self, request: HttpRequest, provider: Any, exception: Exception | None = None, **more: Any
    ) -> None:
        if isinstance(exception, RequestException):
            raise ImmediateHttpResponse(unreachable(request, exception))
        if request.GET.get("error") == "access_denied":
            reason = _("The sign-in was cancelled, or your organisation does not allow it.")
        elif "state" not in more["extra_context"]:
            reason = _("This sign-in took too long, or began in another browser. Start again.")
        else:
            code = ERROR_CODES.search(str(exception or request.GET.get("error")))
            cause = Harmless(code[0] if code else "no known code")
            logger.error("The provider refused a sign-in: %s", cause, exc_info=exception)
            reason = _(
                "Your organisation's sign-in service did not confirm who you are. If it happens "
                "again, tell your administrator: the server's log has the cause."
            )
        raise ImmediateHttpResponse(failure(request, reason, 403))


def failure(request: HttpRequest, reason: object, status: int) -> HttpResponse:
    return render(request, "socialaccount/failure.html", {"reason": reason}, status=status)


def unreachable(request: HttpRequest, error: Exception) -> HttpResponse:
    logger.error("No usable answer from EVENSHIFT_OIDC_ISSUER.", exc_info=error)
    reason = _(
        "Your organisation's sign-in service does not answer. Try again in a few minutes, or use "
        "your password if you have one."
    )
    return failure(request, reason, 503)


@transaction.atomic
def _admit(request: HttpRequest, login: SocialLogin) -> None:
    """A new identity gets a new account, by an invitation's link or by its verified address."""
    email, token = login.account.extra_data["email"], login.state.get("data")
    if token:
        user = invitations.accept_with_new_account(token=token, name="", email=email, password=None)
        login.state["next"] = reverse("start")  # the link is used up
    elif login.account.extra_data["email_verified"] and invitations.invitations_to(email):
        user = invitations.accept_by_address(email=email)
    else:
        raise Refused(
            _(
                "Your work account is not known here. If you have an invitation, open its link. "
                "If you have a password, sign in with it, and connect your work account under "
                "Your account. Otherwise, ask your manager to invite you."
            )
        )
    _attach(request, login, user)


@transaction.atomic
def _connect(request: HttpRequest, login: SocialLogin) -> None:
    user = request.user
    if not isinstance(user, User):
        raise Refused(_("This sign-in took too long, or began in another browser. Start again."))
    if not login.is_existing:
        SocialAccount.objects.filter(user=user).delete()
        _attach(request, login, user)
    elif login.user != user:
        raise _taken()


def _attach(request: HttpRequest, login: SocialLogin, user: User) -> None:
    try:
        login.connect(request, user)
    except IntegrityError:
        raise _taken() from None


def _taken() -> Refused:
    return Refused(_("That work account is already connected to another account here."))


def disconnect_provider(*, by: User) -> None:
    if not by.has_usable_password():
        raise Refused(_("You have no password, so without it you could not sign in any more."))
    SocialAccount.objects.filter(user=by).delete()
