"""What goes when a password changes or a role is taken away. The app connects these at start."""

from typing import Any
from urllib.parse import urlsplit

from allauth.account.signals import password_changed, password_reset
from django.contrib import messages
from django.dispatch import receiver
from django.http import HttpRequest
from django.urls import Resolver404, resolve
from django.utils.translation import gettext as _

from accounts.members import demoted
from accounts.models import Member, Role, User


@receiver([password_changed, password_reset])
def revoke_tokens(request: HttpRequest, user: User, **_others: Any) -> None:
    """Whoever knew the old password may have made one."""
    if user.tokens.all().delete()[0]:
        text = _(
            "Your API tokens are revoked with your old password. Make new ones if you need them."
        )
        messages.warning(request, text)


@receiver(demoted)
def clear_notifications(member: Member, **_others: Any) -> None:
    """Those that lead to a page of the lost role tell of colleagues, such as who asks for leave."""
    paths = set(member.notifications.values_list("path", flat=True))
    closed = [path for path in paths if (role := _role_for(path)) and not member.holds(role)]
    member.notifications.filter(path__in=closed).delete()


def _role_for(path: str) -> Role | None:
    try:
        role = getattr(resolve(urlsplit(path).path).func, "role", None)
    except Resolver404:
        return None
    return None if role is Role.EMPLOYEE else role
