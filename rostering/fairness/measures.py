"""The five measures of fairness, and what tallies come to by each."""

from collections.abc import Iterable
from dataclasses import dataclass
from statistics import fmean
from typing import Any

from django.utils.formats import number_format
from django.utils.translation import gettext_lazy as _

from rostering.fairness.tally import BURDENS, Tally
from rostering.templatetags.figures import percent

NOTABLE_COUNT, NOTABLE_PART = 2, 0.25
"""A burden stands out once it passes the fair share by both of these."""
NOTABLE_SHARE = {"kept": 0.05, "satisfaction": 0.15}
"""A share stands out once it is this far below the team's average."""


@dataclass(frozen=True)
class Measure:
    key: str
    name: Any
    meaning: Any
    when_empty: Any

    @property
    def is_burden(self) -> bool:
        """A count of which less is better. The others are shares of which more is better."""
        return self.key in BURDENS

    def total(self, tallies: Iterable[Tally]) -> float | None:
        values = [each.had[self.key] for each in tallies if self.key in each.had]
        if not values:
            return None
        return sum(values) if self.is_burden else fmean(values)

    def figure(self, tallies: Iterable[Tally], average: float | None) -> "Figure | None":
        """A burden against the fair share, and a share against the team's `average`."""
        tallies = list(tallies)
        had = self.total(tallies)
        if had is None:
            return None
        if self.is_burden:
            return Figure(self, had, sum(each.fair[self.key] for each in tallies))
        return Figure(self, had, had if average is None else average)


@dataclass(frozen=True)
class Figure:
    measure: Measure
    had: float
    fair: float

    @property
    def worse_by(self) -> float:
        return self.had - self.fair if self.measure.is_burden else self.fair - self.had

    @property
    def stands_out(self) -> bool:
        if self.measure.is_burden:
            return self.worse_by >= max(NOTABLE_COUNT, NOTABLE_PART * self.fair)
        return self.worse_by >= NOTABLE_SHARE[self.measure.key]

    @property
    def text(self) -> str:
        return f"{self.had:.0f}" if self.measure.is_burden else percent(self.had)

    @property
    def fair_text(self) -> str:
        if self.measure.is_burden:
            return number_format(round(float(self.fair), 1), 1)
        return percent(self.fair)


MEASURES = [
    Measure(
        "kept",
        _("Kept"),
        _("The share of their days that stayed as they proposed. The line is the team's average."),
        _("Nobody proposed a schedule in these periods."),
    ),
    Measure(
        "satisfaction",
        _("Satisfaction"),
        _(
            "How well their schedules suited their preferences: a full bar is the best possible, "
            "an empty one no better than random. The line is the team's average."
        ),
        _("Nobody had stated preferences for these periods. Ask your people to fill them in."),
    ),
    Measure(
        "nights",
        _("Nights"),
        _("Nights worked, asked for or not. The line is their fair share by contract hours."),
        _("Nobody worked a night in these periods."),
    ),
    Measure(
        "weekends",
        _("Weekends"),
        _("Weekends with a shift. The line is their fair share by contract hours."),
        _("Nobody worked a weekend in these periods."),
    ),
    Measure(
        "holidays",
        _("Holidays"),
        _("Public holidays worked. The line is their fair share by contract hours."),
        _("Nobody worked a public holiday in these periods, or no region is chosen under Set-up."),
    ),
]
