from django.db import models

from accounts.models import Member


class PastRecord(models.Model):
    """Days from before Evenshift on which all of a member's work is known."""

    member = models.ForeignKey(Member, models.CASCADE, related_name="past_records")
    first_day = models.DateField()
    last_day = models.DateField()

    class Meta:
        ordering = ["first_day"]

    def __str__(self) -> str:
        return f"{self.member}, {self.first_day} to {self.last_day}"


class PastShift(models.Model):
    """Work from before Evenshift. It counts for the rules as a published shift does."""

    member = models.ForeignKey(Member, models.CASCADE, related_name="past_shifts")
    date = models.DateField()
    starts_at = models.DateTimeField()
    ends_at = models.DateTimeField()
    paid_minutes = models.PositiveSmallIntegerField()

    class Meta:
        ordering = ["starts_at"]
        indexes = [models.Index(fields=["member", "date"])]

    def __str__(self) -> str:
        return f"{self.member}, {self.starts_at}"
