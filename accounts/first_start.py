"""Making the first administrator, which only the operator of the installation may do."""

from django.conf import settings
from django.db import transaction
from django.urls import reverse
from django.utils import timezone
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
    return f"{reverse('first-start')}?code={_setup_code(0)}" if is_first_start() else None


def is_setup_code(code: str) -> bool:
    """A code holds on the day on which it is printed, and on the next."""
    return any(constant_time_compare(code, _setup_code(days_ago)) for days_ago in (0, 1))


def _setup_code(days_ago: int) -> str:
    day = str(timezone.now().toordinal() - days_ago)
    return salted_hmac("accounts.first_start", day, algorithm="sha256").hexdigest()[:24]


@transaction.atomic
def make_first_administrator(*, code: str, name: str, email: str, password: str) -> User:
    if not is_setup_code(code):
        if settings.PRODUCTION:  # where a start does not print it
            reason = _("That set-up code is wrong or too old. For a new one, run: %(command)s")
            raise Refused(reason % {"command": "python -m rostering.operations setup"})
        raise Refused(_("That set-up code is wrong or too old. Restart the server for a new one."))
    lock_administrators()
    if not is_first_start():
        raise Refused(_("This installation already has an administrator."))
    user = make_account(email=email, password=password, name=name, is_administrator=True)
    adopt_unmanaged_teams(user)
    return user
