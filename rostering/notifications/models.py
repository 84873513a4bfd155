from django.db import models
from django.utils.translation import gettext_lazy as _

from accounts.models import Member, User


class Event(models.TextChoices):
    ROUND_OPENED = "round-opened", _("A round has opened")
    DEADLINE = "deadline", _("A deadline is near")
    PUBLISHED = "published", _("A roster is published")
    SHIFT_CHANGED = "shift-changed", _("One of your shifts has changed")
    TRADE = "trade", _("Trades")
    OPEN_SHIFT = "open-shift", _("Open shifts")
    LEAVE = "leave", _("Leave")


class Notification(models.Model):
    member = models.ForeignKey(Member, models.CASCADE, related_name="notifications")
    event = models.CharField(max_length=20, choices=Event)
    key = models.CharField(max_length=100)
    """Names what happened, so that nobody is told of it twice."""
    title = models.CharField(max_length=300)
    text = models.TextField(blank=True)
    path = models.CharField(max_length=300)
    created_at = models.DateTimeField(auto_now_add=True)
    read_at = models.DateTimeField(null=True)
    in_app = models.BooleanField(default=True)
    """Otherwise it is kept out of the inbox, and only its mail leads to it."""
    versions = models.ManyToManyField("rostering.Version", related_name="+")
    """Those that it tells of. Whoever opens it has seen them."""

    class Meta:
        ordering = ["-pk"]
        constraints = [models.UniqueConstraint("member", "key", name="notified_once")]
        indexes = [
            models.Index(
                fields=["member"], condition=models.Q(read_at=None, in_app=True), name="unread"
            ),
            models.Index(fields=["created_at"], name="notification_age"),
        ]

    def __str__(self) -> str:
        return self.title


class Subscription(models.Model):
    """How someone hears of one kind of event. Without a row, they hear in both ways."""

    user = models.ForeignKey(User, models.CASCADE, related_name="subscriptions")
    event = models.CharField(max_length=20, choices=Event)
    in_app = models.BooleanField(default=True)
    by_mail = models.BooleanField(default=True)

    class Meta:
        constraints = [models.UniqueConstraint("user", "event", name="subscribed_once")]

    def __str__(self) -> str:
        return f"{self.user}: {self.event}"
