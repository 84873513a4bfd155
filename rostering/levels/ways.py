from django.db import models
from django.utils.translation import gettext_lazy as _


class DemandWay(models.TextChoices):
    """How demand is stated. In every way but the first, shifts are made by the run."""

    SHIFTS = "shifts", _("People for each shift")
    LEVELS = "levels", _("Staffing levels")
    BLOCKS = "blocks", _("Blocks")
