"""Two made-up weeks, by which someone can tell whether their profile has them right."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from itertools import permutations
from statistics import fmean

from django.utils.dates import WEEKDAYS_ABBR

from accounts.locale import weekdays
from preferences.offer import Offer, Option
from preferences.picture import Panel
from solver.preferences import DAYS, Subject

CLEAR_LEAD = 0.03
"""Of utility. Between weeks that are closer than this, nobody could be expected to choose."""


@dataclass(frozen=True)
class Week:
    days: list[tuple[str, bool]]
    """Each day's name, and whether it is worked."""
    shift: Option | None
    notes: list[Option]
    utility: float


@dataclass(frozen=True)
class Samples:
    better: Week
    worse: Week
    trade: tuple[Panel, Panel] | None = None
    """The subjects in which the better and the worse week have the advantage."""


def samples_of(picture: Sequence[Panel], offer: Offer) -> Samples | None:
    """One subject traded for another, which tests the weights. Failing that, best and worst."""
    if not picture:
        return None
    for won, lost in permutations(picture, 2):
        better, worse = _week(picture, offer, [lost.subject]), _week(picture, offer, [won.subject])
        if won.weight > lost.weight and better.utility > worse.utility + CLEAR_LEAD:
            return Samples(better, worse, (won, lost))
    everything = [panel.subject for panel in picture]
    return Samples(_week(picture, offer, []), _week(picture, offer, everything))


def _week(picture: Sequence[Panel], offer: Offer, spoilt: Collection[Subject]) -> Week:
    """At its best in every subject, but at its worst in the spoilt ones."""
    bars = {each.subject: each.bars[:: -1 if each.subject in spoilt else 1] for each in picture}
    chosen = {subject: each[0].option for subject, each in bars.items()}
    hours = offer.weekly_hours.get(chosen["hours"].code if "hours" in chosen else "contract", 32)
    shifts = min(max(round(hours / offer.shift_hours), 1), 5)
    worked = [bar.option.code for bar in bars["day"][:shifts]] if "day" in bars else DAYS[:shifts]
    utility = sum(
        each.weight
        * fmean(bar.share for bar in bars[each.subject][: shifts if each.subject == "day" else 1])
        for each in picture
    )
    return Week(
        days=[(str(WEEKDAYS_ABBR[day]), DAYS[day] in worked) for day in weekdays()],
        shift=chosen.get("part") or next(iter(offer.options["part"]), None),
        notes=[chosen[subject] for subject in ("part", "hours", "work") if subject in chosen],
        utility=utility,
    )
