from django.db import models
from django.utils.translation import gettext_lazy as _

from accounts.models import Member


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

    class Meta:
        ordering = ["-pk"]
        constraints = [models.UniqueConstraint("member", "key", name="notified_once")]

    def __str__(self) -> str:
        return self.title
