from django.core.validators import MaxValueValidator
from django.db import models
from django.utils.translation import gettext_lazy as _

from accounts.models import Team


class Policy(models.Model):
    """How a team self-rosters."""

    team = models.OneToOneField(Team, models.CASCADE, related_name="+")
    rule_pack = models.CharField(_("working-time law"), max_length=100, blank=True)
    holiday_region = models.CharField(_("public holidays"), max_length=40, blank=True)
    pin_budget = models.PositiveSmallIntegerField(
        _("pins per person in a period"),
        default=3,
        help_text=_("A pinned day is never moved. The more pins, the more gaps may stay open."),
    )
    unavailable_budget = models.PositiveSmallIntegerField(
        _("unavailable days per person in a period"),
        null=True,
        blank=True,
        help_text=_("Days that someone marks as “I cannot work”. Leave empty for no limit."),
    )
    keep_percent = models.PositiveSmallIntegerField(
        _("share of each proposal that is kept, in %"),
        default=80,
        validators=[MaxValueValidator(100)],
        help_text=_("Of all days, days off included. It holds for every employee."),
    )

    def __str__(self) -> str:
        return f"Policy of {self.team}"

    @classmethod
    def of(cls, team: Team) -> "Policy":
        """The defaults, unsaved, until the team changes them."""
        return cls.objects.filter(team=team).first() or cls(team=team)
