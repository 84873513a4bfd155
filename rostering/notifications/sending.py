"""Telling people what has happened."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass

from django.db.models import prefetch_related_objects
from django.template.loader import render_to_string
from django.urls import reverse
from django.utils import timezone
from django.utils.text import Truncator

from accounts.locale import as_read_by
from accounts.mail import absolute_url, can_be_mailed, queue_mails
from accounts.models import Mail, Member, User
from rostering.notifications.models import Event, Notification, Subscription
from rostering.publishing.models import Version

LONGEST_TITLE = 300


@dataclass(frozen=True)
class Message:
    title: str
    text: str
    path: str
    """The page on which they can look, or act."""


def notify(
    members: Iterable[Member],
    event: Event,
    *,
    key: str,
    compose: Callable[[Member], Message],
    versions: Sequence[Version] = (),
) -> None:
    """Once for each member and `key`, in the caller's transaction.

    `compose` runs for each reader in their language and their team's zone, so translate inside it.
    Whoever opens the message has seen what the `versions` did to their shifts.
    """
    readers = list(members)
    prefetch_related_objects(readers, "user", "team")
    chosen = Subscription.objects.filter(event=event, user__in=[each.user_id for each in readers])
    subscriptions = {each.user_id: each for each in chosen}
    mails = []
    for member in readers:
        if member.user is None or not member.has_access:
            continue
        wanted = subscriptions.get(member.user.pk) or Subscription()
        with as_read_by(member.user), timezone.override(member.team.zone):
            message = compose(member)
            fields = {
                "event": event,
                "title": Truncator(message.title).chars(LONGEST_TITLE),
                "text": str(message.text),
                "path": message.path,
                "in_app": wanted.in_app,
            }
            notification, is_new = member.notifications.get_or_create(key=key, defaults=fields)
            if is_new and versions:
                notification.versions.add(*versions)
            if is_new and wanted.by_mail and can_be_mailed(member.user):
                mails.append(_as_mail(notification, member.user))
    queue_mails(mails)


def _as_mail(notification: Notification, user: User) -> Mail:
    facts = {
        "notification": notification,
        "name": user.name,
        "link": absolute_url(reverse("notification", args=[notification.pk])),
        "choices": absolute_url(reverse("notification-choices")),
    }
    return Mail(
        to=user.email,
        subject=f"{notification.title} · {notification.member.team}",
        body=render_to_string("rostering/notifications/mail.txt", facts),
    )
