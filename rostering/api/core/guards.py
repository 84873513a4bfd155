"""Who is calling, whether their token may, and how often."""

from typing import Any

from django.utils import timezone
from django.utils.translation import gettext as _
from rest_framework.authentication import BaseAuthentication
from rest_framework.exceptions import AuthenticationFailed, PermissionDenied, Throttled
from rest_framework.permissions import SAFE_METHODS, BasePermission
from rest_framework.request import Request
from rest_framework.throttling import BaseThrottle

from accounts.guessing import WINDOW_SECONDS, TooManyGuesses, look_up
from accounts.models import User
from rostering.api.tokens.actions import count_request, token_for
from rostering.api.tokens.models import Token


class TokenAuthentication(BaseAuthentication):
    """A browser's session never counts, so no other site can call in a visitor's name."""

    def authenticate(self, request: Request) -> tuple[User, Token]:
        scheme, _space, secret = request.headers.get("Authorization", "").partition(" ")
        if scheme.lower() != "bearer":
            raise AuthenticationFailed(_("Send a token in the header “Authorization: Bearer …”."))
        try:
            token = look_up(request, "token", secret.strip(), token_for)
        except TooManyGuesses:
            raise Throttled(WINDOW_SECONDS) from None
        if token is None:
            raise AuthenticationFailed(_("This token is unknown, revoked or expired."))
        return token.user, token

    def authenticate_header(self, request: Request) -> str:
        return "Bearer"


class TokenPermission(BasePermission):
    def has_permission(self, request: Request, view: Any) -> bool:
        if request.auth and request.auth.is_read_only and request.method not in SAFE_METHODS:
            raise PermissionDenied(_("This token can only read."))
        return request.auth is not None


class TokenThrottle(BaseThrottle):
    def allow_request(self, request: Request, view: Any) -> bool:
        return count_request(request.auth)

    def wait(self) -> int:
        return 60 - timezone.now().second
