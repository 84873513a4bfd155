from typing import Self

from django.db import models
from django.db.models import Q
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from accounts.models import Member
from rostering.periods.models import Period
from rostering.publishing.models import Assignment

LONGEST_NOTE = 300


class Status(models.TextChoices):
    OFFERED = "offered", _("Waiting for a colleague")
    ACCEPTED = "accepted", _("Waiting for approval")
    DONE = "done", _("Done")
    DECLINED = "declined", _("Declined")
    WITHDRAWN = "withdrawn", _("Withdrawn")
    REFUSED = "refused", _("Refused")
    LAPSED = "lapsed", _("Lapsed")


PENDING = (Status.OFFERED, Status.ACCEPTED)


def _shifts_stand() -> Q:
    now = timezone.now()
    asked = Q(asked=None) | Q(asked__removed_in=None, asked__starts_at__gt=now)
    return Q(given__removed_in=None, given__starts_at__gt=now) & asked


class TradeQuerySet(models.QuerySet["Trade"]):
    def pending(self) -> Self:
        return self.filter(_shifts_stand(), status__in=PENDING)

    def overtaken(self) -> Self:
        """A shift of theirs has begun or changed, and they are not yet marked as lapsed."""
        return self.filter(status__in=PENDING).exclude(_shifts_stand())

    def involving(self, member: Member) -> Self:
        return self.filter(Q(given__member=member) | Q(taker=member))

    def in_full(self) -> Self:
        shifts = (f"{side}__{part}" for side in ("given", "asked") for part in ("shift", "skill"))
        people = ("given__member__team", "taker__team", "decided_by")
        return self.select_related("period__team", *shifts, *people)


class Trade(models.Model):
    """A shift on offer, for nothing or in exchange for another."""

    period = models.ForeignKey(Period, models.PROTECT, related_name="trades")
    given = models.ForeignKey(Assignment, models.PROTECT, related_name="trades")
    asked = models.ForeignKey(Assignment, models.PROTECT, related_name="+", null=True)
    taker = models.ForeignKey(Member, models.PROTECT, related_name="+", null=True)
    """Nobody, while it is on offer to anyone."""
    offered_to = models.ManyToManyField(Member, related_name="+")
    """Those for whom it was legal when it was offered."""
    message = models.CharField(max_length=LONGEST_NOTE, blank=True)
    status = models.CharField(max_length=10, choices=Status, default=Status.OFFERED)
    offered_at = models.DateTimeField(auto_now_add=True)
    decided_by = models.ForeignKey(Member, models.PROTECT, related_name="+", null=True)
    decided_at = models.DateTimeField(null=True)
    note = models.CharField(max_length=LONGEST_NOTE, blank=True)
    """What came with the manager's answer."""
    is_self_approved = models.BooleanField(default=False)

    objects = TradeQuerySet.as_manager()

    class Meta:
        ordering = ["pk"]
        indexes = [models.Index(fields=["status"])]
        constraints = [
            models.UniqueConstraint("given", condition=Q(status__in=PENDING), name="offered_once")
        ]

    def __str__(self) -> str:
        return f"Trade of {self.given}"

    @property
    def giver(self) -> Member:
        return self.given.member

    @property
    def parties(self) -> list[Member]:
        return [self.giver, self.taker] if self.taker else [self.giver]
