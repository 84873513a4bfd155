from dataclasses import replace
from decimal import Decimal
from typing import Any

from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models
from django.utils.translation import gettext_lazy as _

from accounts.models import Team
from rostering.levels.ways import DemandWay, HasDemandWay
from rostering.policy.choices import Normalisation, Recalculation, Scaling, Weighting
from solver import Settings


class Policy(HasDemandWay, models.Model):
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
    from_preferences = models.BooleanField(default=False)
    """The team rosters from preferences and kudos alone, and nobody proposes a schedule."""
    demand_way = models.CharField(max_length=10, choices=DemandWay, default=DemandWay.SHIFTS)
    weighting = models.CharField(max_length=12, choices=Weighting, default=Weighting.ROOT)
    recalculation = models.CharField(
        max_length=12, choices=Recalculation, default=Recalculation.BEST
    )
    scaling = models.CharField(max_length=12, choices=Scaling, default=Scaling.MULTIPLY)
    normalisation = models.CharField(
        max_length=12, choices=Normalisation, default=Normalisation.EXTREME
    )
    tolerance_percent = models.DecimalField(
        _("room for preferences, in %"),
        max_digits=4,
        decimal_places=1,
        default=Decimal(2),
        validators=[MinValueValidator(0), MaxValueValidator(100)],
        help_text=_(
            "A roster made from preferences first finds the best cover. It may then be this much "
            "worse, if that suits people better. At 0, cover is never given up."
        ),
    )
    trades_need_approval = models.BooleanField(
        _("a manager approves each trade"),
        default=True,
        help_text=_("Otherwise a legal trade takes effect as soon as the colleague accepts it."),
    )
    window_hours = models.PositiveSmallIntegerField(
        _("hours to ask for an open shift"),
        default=24,
        validators=[MinValueValidator(1), MaxValueValidator(336)],
        help_text=_("Counted from the first person who asks. Then kudos decide who gets it."),
    )
    urgent_hours = models.PositiveSmallIntegerField(
        _("hours before its start that an open shift is urgent"),
        default=48,
        validators=[MinValueValidator(1), MaxValueValidator(336)],
        help_text=_("An urgent shift goes to the first person who takes it."),
    )
    open_shift_kudos = models.DecimalField(
        _("kudos for an open shift"),
        max_digits=3,
        decimal_places=1,
        default=Decimal(1),
        validators=[MinValueValidator(0), MaxValueValidator(10)],
        help_text=_(
            "Earned for a shift that nobody else wants, and half as much again at night, in a "
            "weekend or on a holiday. Going before a colleague costs half of it."
        ),
    )

    def __str__(self) -> str:
        return f"Policy of {self.team}"

    @classmethod
    def of(cls, team: Team) -> "Policy":
        """The defaults, unsaved, until the team changes them."""
        return cls.objects.filter(team=team).first() or cls(team=team)

    @property
    def is_without_proposals(self) -> bool:
        return self.from_preferences or not self.uses_shift_types

    def applied_to(self, settings: Settings) -> Settings:
        """A run's settings, with those that are the team's to choose."""
        chosen: dict[str, Any] = {
            "weighting": str(self.weighting),
            "normalisation": str(self.normalisation),
        }
        return replace(settings, tolerance=float(self.tolerance_percent / 100), **chosen)
