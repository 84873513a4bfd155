"""Two-factor codes. allauth keeps and checks them; here is the way out for who has lost theirs."""

from allauth.mfa.adapter import DefaultMFAAdapter
from allauth.mfa.models import Authenticator
from django.db import transaction
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from accounts.access import Refused
from accounts.locale import as_read_by
from accounts.mail import queue_mail
from accounts.models import User
from accounts.users import require_administrator


class Adapter(DefaultMFAAdapter):
    error_messages = {
        **DefaultMFAAdapter.error_messages,
        "incorrect_code": gettext_lazy(
            "That code is wrong, or was used already. Try the next one that your app shows."
        ),
    }


def has_two_factor(user: User) -> bool:
    return Authenticator.objects.filter(user=user, type=Authenticator.Type.TOTP).exists()


def reset_two_factor(*, email: str, by: User) -> User:
    require_administrator(by)
    if email.lower() == by.email:
        # That page asks for a password or a code first, and this one does not.
        raise Refused(_("Turn off your own codes under Your account."))
    return remove_two_factor(email=email)


@transaction.atomic
def remove_two_factor(*, email: str) -> User:
    """Checks no role: it is for whoever runs the server."""
    user = User.objects.filter(email=email.strip().lower()).first()
    if user is None or not has_two_factor(user):
        raise Refused(_("Nobody signs in as %(email)s with two-factor codes.") % {"email": email})
    Authenticator.objects.filter(user=user).delete()
    with as_read_by(user):
        body = _(
            "An administrator has turned off your two-factor codes for Evenshift. You can turn "
            "them on again under Your account. If you did not ask for this, tell your manager."
        )
        queue_mail(to=user.email, subject=_("Your two-factor codes are off"), body=body)
    return user
