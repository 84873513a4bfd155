from django.db import models
from django.db.models.functions import Coalesce

from accounts.models import Contract, Member, Team

CONTRACT_HOURS = "contract-hours"
"""The key of the rule that a contract's hours make for each period."""


class RuleSetting(models.Model):
    """A rule of the team, or of one contract, in the solver's vocabulary.

    A contract's setting replaces the team's of the same key. One without a rule lifts it.
    """

    team = models.ForeignKey(Team, models.CASCADE, related_name="rule_settings")
    contract = models.ForeignKey(
        Contract, models.CASCADE, related_name="rule_settings", null=True, blank=True
    )
    key = models.CharField(max_length=100)
    rule = models.JSONField(null=True, blank=True)
    reason = models.CharField(max_length=300, blank=True)
    """Why it departs from the law: the agreement that allows it, or the employee's consent."""
    set_by = models.ForeignKey(Member, models.PROTECT, related_name="+", null=True)
    set_at = models.DateTimeField(auto_now=True)

    class Meta:
        ordering = ["pk"]
        constraints = [
            models.UniqueConstraint(
                "team",
                Coalesce("contract", 0, output_field=models.BigIntegerField()),
                "key",
                name="rule_key_once",
            )
        ]

    def __str__(self) -> str:
        return self.key
