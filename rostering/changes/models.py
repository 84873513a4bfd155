from django.db import models
from django.utils.translation import gettext_lazy as _

from accounts.models import Member
from rostering.frozen import Frozen
from rostering.publishing.models import Version


class Cause(models.TextChoices):
    TRADE = "trade", _("Trade")
    OPEN_SHIFT = "open-shift", _("Open shift")
    ABSENCE = "absence", _("Absence")
    REPAIR = "repair", _("Cover for an absence")


class Change(Frozen):
    """Why a version came about without a review. Its `published_by` is who set it off."""

    version = models.OneToOneField(Version, models.PROTECT, related_name="change")
    cause = models.CharField(max_length=12, choices=Cause)
    approved_by = models.ForeignKey(Member, models.PROTECT, related_name="+", null=True)
    is_self_approved = models.BooleanField(default=False)
    """The team's only manager approved a matter of their own."""

    def __str__(self) -> str:
        return f"{self.version}: {self.cause}"


class Sighting(models.Model):
    """A member knows what a version did to their shifts."""

    member = models.ForeignKey(Member, models.CASCADE, related_name="sightings")
    version = models.ForeignKey(Version, models.CASCADE, related_name="sightings")
    seen_at = models.DateTimeField(auto_now_add=True)
    told_by = models.ForeignKey(Member, models.PROTECT, related_name="+", null=True)
    """The planner who told them in person, before they had looked."""
    on_roster = models.BooleanField(default=False)
    """Until they have seen it on their own roster, its days stay marked there."""

    class Meta:
        constraints = [models.UniqueConstraint("member", "version", name="sighted_once")]

    def __str__(self) -> str:
        return f"{self.member} saw {self.version}"
