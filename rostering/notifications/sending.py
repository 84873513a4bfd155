"""Telling people what has happened."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass

from django.utils import timezone

from accounts.models import Member
from rostering.notifications.models import Event, Notification


@dataclass(frozen=True)
class Message:
    title: str
    text: str
    path: str
    """The page on which they can look, or act."""


def notify(
    members: Iterable[Member], event: Event, *, key: str, compose: Callable[[Member], Message]
) -> None:
    """Once for each member and `key`, in the caller's transaction.

    `compose` runs for each reader in their language and their team's zone, so translate inside it.
    """
    for member in members:
        if member.user_id and member.has_access:
            with timezone.override(member.team.zone):
                message = compose(member)
            fields = {"event": event, **vars(message)}
            Notification.objects.get_or_create(member=member, key=key, defaults=fields)
