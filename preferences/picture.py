"""A profile as bars."""

from collections.abc import Sequence
from dataclasses import dataclass

from preferences.offer import Offer, Option
from preferences.words import WORDINGS, Wording
from solver.preferences import Preferences, Scale, Subject, subject_weights


@dataclass(frozen=True)
class Bar:
    option: Option
    share: float


@dataclass(frozen=True)
class Panel:
    subject: Subject
    wording: Wording
    weight: float
    bars: list[Bar]


def bars_of(options: Sequence[Option], scale: Scale) -> list[Bar]:
    """Best first."""
    bars = (Bar(option, scale.share(option.code)) for option in options)
    return sorted(bars, key=lambda bar: -bar.share)


def picture_of(preferences: Preferences, offer: Offer) -> list[Panel]:
    """The subjects in which they have both a choice and a liking, the weightiest first."""
    bars = {
        subject: bars_of(offer.options[subject], preferences[subject])
        for subject in offer.subjects
        if subject in preferences
    }
    telling = [subject for subject, each in bars.items() if each[0].share > each[-1].share]
    weights = subject_weights({subject: preferences[subject] for subject in telling})
    panels = (Panel(key, WORDINGS[key], weight, bars[key]) for key, weight in weights.items())
    return sorted(panels, key=lambda panel: -panel.weight)
