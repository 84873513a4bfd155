from uuid import uuid4

from django.db import models

from accounts.models import User


class Feed(models.Model):
    user = models.OneToOneField(User, models.CASCADE, related_name="feed")
    key = models.CharField(max_length=64, unique=True, null=True)  # noqa: DJ001
    """The secret in its address. None while it is switched off."""
    namespace = models.UUIDField(default=uuid4)
    """Its events' UIDs derive from this, so they outlast a new address."""

    def __str__(self) -> str:
        return f"Calendar of {self.user}"
