from django.db import models

from accounts.models import Member


class Wish(models.Model):
    """To work a shift on a date, or not to."""

    member = models.ForeignKey(Member, models.CASCADE, related_name="wishes")
    date = models.DateField()
    shift_code = models.CharField(max_length=8)
    wanted = models.BooleanField()
    weight = models.FloatField(default=1)

    class Meta:
        ordering = ["date", "pk"]
        indexes = [models.Index(fields=["member", "date"])]

    def __str__(self) -> str:
        return f"{self.member}, {self.date}, {self.shift_code}"
