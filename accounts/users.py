"""Accounts, and which of them administer the installation."""

from django.core.exceptions import PermissionDenied
from django.db import IntegrityError, transaction
from django.db.models import QuerySet
from django.utils.translation import gettext as _

from accounts.access import Refused
from accounts.models import AdministratorsLock, User


def make_account(
    *, email: str, password: str | None, name: str, is_administrator: bool = False
) -> User:
    """Always a new account: an address that is taken is refused, never taken over."""
    try:
        with transaction.atomic():
            return User.objects.create_user(
                email, password, name=name, is_administrator=is_administrator
            )
    except IntegrityError:
        raise Refused(
            _("There is already an account for %(email)s. Sign in with it instead.")
            % {"email": email}
        ) from None


def rename_self(*, name: str, by: User) -> None:
    by.name = name
    by.save(update_fields=["name"])


def choose_reading(
    *, language: str, clock: int | None, first_weekday: int | None, by: User
) -> None:
    by.language, by.clock, by.first_weekday = language, clock, first_weekday
    by.save(update_fields=["language", "clock", "first_weekday"])


def note_browser_language(*, language: str, by: User) -> None:
    if by.browser_language != language:
        by.browser_language = language
        by.save(update_fields=["browser_language"])


def administrators() -> QuerySet[User]:
    return User.objects.able_to_sign_in().filter(is_administrator=True).order_by("name", "pk")


def lock_administrators() -> None:
    AdministratorsLock.objects.select_for_update().get_or_create(pk=1)


def require_administrator(by: User) -> None:
    if not administrators().filter(pk=by.pk).exists():
        raise PermissionDenied


@transaction.atomic
def make_administrator(*, email: str, by: User) -> User:
    lock_administrators()
    require_administrator(by)
    user = User.objects.able_to_sign_in().filter(email=email.lower()).first()
    if user is None:
        raise Refused(
            _("Nobody signs in as %(email)s. Invite them to a team first.") % {"email": email}
        )
    user.is_administrator = True
    user.save(update_fields=["is_administrator"])
    return user


@transaction.atomic
def unmake_administrator(*, user: User, by: User) -> None:
    lock_administrators()
    require_administrator(by)
    if not administrators().exclude(pk=user.pk).exists():
        raise Refused(_("There must be one administrator. Make someone else one first."))
    user.is_administrator = False
    user.save(update_fields=["is_administrator"])
