"""Reading one's notifications, and choosing which to get."""

from collections.abc import Collection
from datetime import timedelta

from django.db import transaction
from django.utils import timezone

from accounts.models import User
from rostering.changes.sightings import note_seen
from rostering.notifications.models import Event, Notification, Subscription
from rostering.notifications.queries import notifications_of

KEPT_FOR = timedelta(days=90)
CLEARED_AT_ONCE = 500


@transaction.atomic
def open_notification(*, notification_id: int, by: User) -> Notification | None:
    """None if it is not theirs, or is gone."""
    notification = notifications_of(by).filter(pk=notification_id).first()
    if notification:
        Notification.objects.filter(pk=notification.pk, read_at=None).update(read_at=timezone.now())
        note_seen(notification.member, notification.versions.values_list("pk", flat=True))
    return notification


@transaction.atomic
def mark_all_read(*, up_to: int, by: User) -> None:
    """Not those that came after the page was shown. Nor does a change count as seen by it."""
    notifications_of(by).filter(read_at=None, pk__lte=up_to).update(read_at=timezone.now())


@transaction.atomic
def subscribe(*, in_app: Collection[str], by_mail: Collection[str] | None, by: User) -> None:
    """With None for `by_mail`, those choices stay as they are."""
    for event in Event:
        ways = {"in_app": event in in_app}
        if by_mail is not None:
            ways["by_mail"] = event in by_mail
        Subscription.objects.update_or_create(user=by, event=event, defaults=ways)


def clear_old_notifications() -> None:
    old = Notification.objects.filter(created_at__lt=timezone.now() - KEPT_FOR)
    if some := list(old.order_by("created_at").values_list("pk", flat=True)[:CLEARED_AT_ONCE]):
        Notification.objects.filter(pk__in=some).delete()
