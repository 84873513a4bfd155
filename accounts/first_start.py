"""Making the first administrator, which only the operator of the installation may do."""

from django.conf import settings
from django.db import transaction
from django.urls import reverse
from django.utils.crypto import constant_time_compare, salted_hmac
from django.utils.translation import gettext as _

from accounts.access import Refused
from accounts.models import User
from accounts.teams import adopt_unmanaged_teams
from accounts.users import administrators, lock_administrators, make_account


def is_first_start() -> bool:
    return not settings.DEMO and not administrators().exists()


def setup_path() -> str | None:
    """Where the operator makes the administrator, secret code included. None once it is done."""
    return f"{reverse('first-start')}?code={_setup_code()}" if is_first_start() else None


def is_setup_code(code: str) -> bool:
    return constant_time_compare(code, _setup_code())


def _setup_code() -> str:
    return salted_hmac("accounts.first_start", "code", algorithm="sha256").hexdigest()[:24]


@transaction.atomic
def make_first_administrator(*, code: str, name: str, email: str, password: str) -> User:
    if not is_setup_code(code):
        raise Refused(_("That is not the set-up code of this installation."))
    lock_administrators()
    if not is_first_start():
        raise Refused(_("This installation already has an administrator."))
    user = make_account(email=email, password=password, name=name, is_administrator=True)
    adopt_unmanaged_teams(user)
    return user
