from django.db import models

from accounts.models import Team


class HiddenGuide(models.Model):
    """This team keeps the checklist off its Home. What is done is read from the data."""

    team = models.OneToOneField(Team, models.CASCADE, related_name="+")

    def __str__(self) -> str:
        return f"Hidden guide of {self.team}"
