from typing import Any

from django.db import models
from django.utils.translation import gettext_lazy as _


class DemandWay(models.TextChoices):
    """How demand is stated. In every way but the first, shifts are made by the run."""

    SHIFTS = "shifts", _("People for each shift")
    LEVELS = "levels", _("Staffing levels")
    BLOCKS = "blocks", _("Blocks")


class HasDemandWay:
    """A team's policy has one, and each period keeps the one that it began with."""

    demand_way: Any

    @property
    def designs_shifts(self) -> bool:
        return self.demand_way == DemandWay.LEVELS

    @property
    def in_blocks(self) -> bool:
        return self.demand_way == DemandWay.BLOCKS

    @property
    def uses_shift_types(self) -> bool:
        return self.demand_way == DemandWay.SHIFTS
