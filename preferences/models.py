from django.db import models

from accounts.models import Member
from solver.preferences import SUBJECTS, Preferences, Scale, Subject


class Profile(models.Model):
    """What a member has said that they like. It holds for every period, until they change it."""

    member = models.OneToOneField(Member, models.CASCADE, related_name="profile")
    answers = models.JSONField(default=dict)
    """To the questionnaire, by topic."""
    likes = models.JSONField(default=dict)
    """From the quick grid, by subject and option."""
    uses_likes = models.BooleanField(default=False)
    """Whichever of the two was filled in last counts."""
    scales = models.JSONField(default=dict)
    """What follows from them, so that building a problem needs no linear program."""
    is_confirmed = models.BooleanField(default=False)
    """They recognised themselves in the sample weeks, and have changed nothing since."""

    def __str__(self) -> str:
        return f"Preferences of {self.member}"

    @property
    def preferences(self) -> dict[Subject, Scale]:
        return {each: Scale(**self.scales[each]) for each in SUBJECTS if each in self.scales}

    def set_preferences(self, preferences: Preferences) -> None:
        scales = {
            subject: {"values": dict(scale.values), "weight": scale.weight}
            for subject, scale in preferences.items()
            if scale.says_something
        }
        self.is_confirmed &= scales == self.scales
        self.scales = scales


class Wish(models.Model):
    """To work a shift on a date, or not to. To want the shift "" is to want the day off."""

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
