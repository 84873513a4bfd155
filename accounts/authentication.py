"""Where django-allauth is fitted to Evenshift."""

from datetime import timedelta
from typing import Any

from allauth.account.adapter import DefaultAccountAdapter
from allauth.account.auth_backends import AuthenticationBackend
from django.conf import settings
from django.http import HttpRequest
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from accounts.mail import queue_mail
from accounts.models import User


class Backend(AuthenticationBackend):
    def user_can_authenticate(self, user: User) -> bool:
        """Asked at each request, so a demo session ends with the demo."""
        return user.can_sign_in


class Adapter(DefaultAccountAdapter):
    error_messages = {
        **DefaultAccountAdapter.error_messages,
        "email_password_mismatch": _("That email address and password do not match."),
        "too_many_login_attempts": _("Too many wrong tries. Wait five minutes, then try again."),
    }

    def is_open_for_signup(self, request: HttpRequest) -> bool:
        return False

    def authenticate(self, request: HttpRequest, **credentials: Any) -> User | None:
        # allauth hands back a user whom the backend turned down, to show them a page of its own.
        user = super().authenticate(request, **credentials)
        return user if user and user.can_sign_in else None

    def _get_login_attempts_cache_key(self, request: HttpRequest, **credentials: Any) -> str:
        """allauth adds the Host header, in which each other port would give five more tries."""
        return credentials.get("email", "").lower()

    def is_reauthentication_required(self, **kwargs: Any) -> bool:
        """Someone who has only the provider has nothing to confirm with."""
        can_confirm = bool(self.get_reauthentication_methods(self.request.user))
        return can_confirm and super().is_reauthentication_required(**kwargs)

    def send_password_reset_mail(self, user: User, email: str, context: dict[str, Any]) -> None:
        if not user.is_demo:
            super().send_password_reset_mail(user, email, context)

    def send_mail(self, template_prefix: str, email: str, context: dict[str, Any]) -> None:
        mail = self.render_mail(template_prefix, email, context)
        expires_at = None
        if "password_reset_url" in context:
            expires_at = timezone.now() + timedelta(seconds=settings.PASSWORD_RESET_TIMEOUT)
        queue_mail(to=email, subject=mail.subject, body=mail.body, expires_at=expires_at)

    def get_password_change_redirect_url(self, request: HttpRequest) -> str:
        return reverse("profile")
