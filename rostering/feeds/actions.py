import secrets

from django.db import transaction

from accounts.models import User
from rostering.feeds.models import Feed


@transaction.atomic
def renew_feed(*, by: User) -> Feed:
    """Give it an address in place of any earlier one."""
    key = secrets.token_urlsafe(24)
    return Feed.objects.update_or_create(user=by, defaults={"key": key})[0]


@transaction.atomic
def switch_off_feed(*, by: User) -> None:
    Feed.objects.filter(user=by).update(key=None)
