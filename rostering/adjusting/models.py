from django.db import models

from accounts.models import Member
from rostering.periods.models import Period
from rostering.proposals.models import Proposal
from solver.problem import Volunteered


class VolunteeredMove(models.Model):
    """A move that someone chose in the adjust round. It lies over a proposal, and ends with it."""

    proposal = models.ForeignKey(Proposal, models.PROTECT, related_name="moves")
    cells = models.JSONField()
    """For each day that it changes, a duty's code or "" for a day off."""
    closed = models.PositiveSmallIntegerField()
    """The open places that it filled."""
    kudos = models.DecimalField(max_digits=8, decimal_places=2)
    """As promised. Nothing is paid until the period is settled."""
    taken_at = models.DateTimeField(auto_now_add=True)
    undone_at = models.DateTimeField(null=True)

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return f"Move {self.pk} on {self.proposal}"

    @property
    def facts(self) -> Volunteered:
        cells = {int(day): code for day, code in self.cells.items()}
        return Volunteered(cells=dict(sorted(cells.items())), kudos=float(self.kudos))


class OpeningPreferences(models.Model):
    """Someone's preferences as the round opened, by which their moves are priced.

    Otherwise they could say that they hate a shift, take it at a high price, and say it no more.
    """

    period = models.ForeignKey(Period, models.CASCADE, related_name="opening_preferences")
    member = models.ForeignKey(Member, models.CASCADE, related_name="+")
    scales = models.JSONField()

    class Meta:
        constraints = [models.UniqueConstraint("period", "member", name="opening_preferences_once")]

    def __str__(self) -> str:
        return f"Preferences of {self.member} for {self.period}"
