"""The ways in which a team can share the burden. The values are the solver's own names."""

from django.db import models
from django.utils.translation import gettext_lazy as _


class Weighting(models.TextChoices):
    ROOT = "root", _("Spread the losses")
    SHARE = "share", _("Every loss alike")
    SQUARE = "square", _("Keep schedules whole")
    PRODUCT = "product", _("Every shift alike")
    SUM = "sum", _("Ignore kudos")


class Recalculation(models.TextChoices):
    BEST = "best", _("Against the best they could have had")
    RATIO = "ratio", _("Against a neutral schedule")
    BOUNDED = "bounded", _("Against a neutral schedule, gently")
    DIFFERENCE = "difference", _("Point for point")


class Scaling(models.TextChoices):
    MULTIPLY = "multiply", _("In proportion")
    ADD = "add", _("By the same amount")


class Normalisation(models.TextChoices):
    EXTREME = "extreme", _("Each on their own scale")
    SOCIAL = "social", _("Against what colleagues want")
