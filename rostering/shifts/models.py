from typing import Self

from django.db import models
from django.db.models.functions import Lower
from django.utils.formats import time_format
from django.utils.translation import gettext_lazy as _

from accounts.models import Team


class Colour(models.TextChoices):
    AMBER = "amber", _("Amber")
    BLUE = "blue", _("Blue")
    VIOLET = "violet", _("Violet")
    GREEN = "green", _("Green")
    ROSE = "rose", _("Rose")
    TEAL = "teal", _("Teal")
    ORANGE = "orange", _("Orange")
    LIME = "lime", _("Lime")


class ShiftTypeQuerySet(models.QuerySet["ShiftType"]):
    def own(self) -> Self:
        """Those that the team has set up."""
        return self.filter(is_designed=False)


class ShiftType(models.Model):
    """A shift in wall-clock time. One that ends no later than it starts ends the next day."""

    team = models.ForeignKey(Team, models.CASCADE, related_name="shift_types")
    name = models.CharField(_("name"), max_length=40)
    # Proposals, rosters and rules refer to it, so it stays once the shift exists.
    code = models.CharField(_("letter"), max_length=255)
    starts = models.TimeField(_("starts"))
    ends = models.TimeField(_("ends"))
    break_minutes = models.PositiveSmallIntegerField(_("unpaid break, in minutes"), default=0)
    colour = models.CharField(_("colour"), max_length=10, choices=Colour, default=Colour.AMBER)
    is_retired = models.BooleanField(_("no longer in use"), default=False)
    is_designed = models.BooleanField(default=False)
    """A run or a planner made it for one roster, and its code says all of it. It is retired too."""

    objects = ShiftTypeQuerySet.as_manager()

    class Meta:
        ordering = ["starts", "code"]
        constraints = [models.UniqueConstraint("team", Lower("code"), name="shift_code_once")]

    def __str__(self) -> str:
        if self.is_designed:
            return f"{time_format(self.starts)}–{time_format(self.ends)} {self.name}"
        return self.name

    @property
    def mark(self) -> str:
        """What stands for it in a badge."""
        return time_format(self.starts) if self.is_designed else self.code
