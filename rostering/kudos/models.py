from collections.abc import Mapping, Sequence
from decimal import Decimal
from typing import Any

from django.db import models
from django.db.models import Q

from accounts.models import Member
from rostering.frozen import Frozen
from rostering.policy.choices import Recalculation, Scaling
from rostering.publishing.models import Version
from solver import kudos
from solver.appraisal import Appraisal


class Settlement(Frozen):
    """That a version's kudos have been paid. There can be only one, so they are paid once."""

    version = models.OneToOneField(Version, models.PROTECT, related_name="settlement")
    recalculation = models.CharField(
        max_length=12, choices=Recalculation, default=Recalculation.BEST
    )
    scaling = models.CharField(max_length=12, choices=Scaling, default=Scaling.MULTIPLY)
    appraisals = models.JSONField(default=dict)
    """For each member's id, the fields of their `Appraisal`."""
    settled_at = models.DateTimeField(auto_now_add=True)

    def __str__(self) -> str:
        return f"Settlement of {self.version}"

    @property
    def appraised(self) -> dict[str, Appraisal]:
        return {who: Appraisal(**fields) for who, fields in self.appraisals.items()}

    def settle(self, standings: Sequence[kudos.Standing]) -> dict[str, kudos.Settlement]:
        """By its own recalculation and scaling, whatever the team has chosen since."""
        ways: dict[str, Any] = {"recalculation": self.recalculation, "scaling": self.scaling}
        return {each.id: each for each in kudos.settle(standings, **ways)}

    def settle_from(self, before: Mapping[str, Decimal]) -> dict[str, kudos.Settlement]:
        """Whoever is not in the roster stays as they were."""
        appraisals = self.appraised
        return self.settle(
            [
                appraisals[who].standing(who, held)
                if who in appraisals
                else kudos.Standing(who, held, 0, 0, frozen=True)
                for who, held in before.items()
            ]
        )

    def basis(self, sums: kudos.Settlement) -> dict[str, Any]:
        """What someone's entry keeps, so that it can be explained without the roster."""
        figures = {name: str(getattr(sums, name)) for name in ("before", "earned", "levelling")}
        ways = {"recalculation": self.recalculation, "scaling": self.scaling}
        return {
            **figures,
            **ways,
            "from_preferences": self.version.period.from_preferences,
            "appraisal": self.appraisals.get(sums.id),
        }


class Entry(Frozen):
    """A line in the kudos ledger. A balance is the sum of a member's entries."""

    class Kind(models.TextChoices):
        OPENING = "opening"
        PERIOD = "period"
        REVISION = "revision"
        """The difference that a later version of a period makes."""
        CORRECTION = "correction"
        AWARD = "award"
        LEVELLING = "levelling"
        """A colleague's part in a correction or an award."""

    member = models.ForeignKey(Member, models.PROTECT, related_name="kudos_entries")
    kind = models.CharField(max_length=12, choices=Kind)
    amount = models.DecimalField(max_digits=6, decimal_places=2)
    settlement = models.ForeignKey(Settlement, models.PROTECT, related_name="entries", null=True)
    basis = models.JSONField(default=dict)
    """The figures behind the amount."""
    reason = models.CharField(max_length=300, blank=True)
    made_by = models.ForeignKey(Member, models.PROTECT, related_name="+", null=True)
    key = models.CharField(max_length=100, blank=True)
    """Names the occasion of a correction or an award, so that it is paid once."""
    created_at = models.DateTimeField(auto_now_add=True)

    redactable = ("reason",)

    class Meta:
        ordering = ["pk"]
        constraints = [
            models.UniqueConstraint("member", "settlement", name="settled_once"),
            models.UniqueConstraint("member", condition=Q(kind="opening"), name="opened_once"),
            models.UniqueConstraint("key", "member", condition=~Q(key=""), name="paid_once"),
        ]

    def __str__(self) -> str:
        return f"{self.member}: {self.amount:+}"

    @property
    def is_self_made(self) -> bool:
        return self.kind == self.Kind.CORRECTION and self.made_by_id == self.member_id


class MovedShift(Frozen):
    """One move from a proposal to the published roster: why, why this person, and their reward."""

    settlement = models.ForeignKey(Settlement, models.PROTECT, related_name="moves")
    member = models.ForeignKey(Member, models.PROTECT, related_name="+")
    facts = models.JSONField()
    rule = models.JSONField(null=True)
    """The one that the facts name, as it was then."""
    note = models.TextField(blank=True)
    """The planner's, where it was made by hand."""
    earned = models.DecimalField(max_digits=8, decimal_places=2)

    redactable = ("note",)

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return f"Move {self.pk} of {self.member}"
