"""What matters to a person, as they state it: a scale for each of four subjects."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Literal, get_args

Subject = Literal["hours", "work", "part", "day"]
SUBJECTS: tuple[Subject, ...] = get_args(Subject)

HOURS = ("fewer", "contract", "more")
"""The least, the middle and the most of what the contract allows."""
PARTS = ("early", "day", "evening", "night")
DAYS = ("mon", "tue", "wed", "thu", "fri", "sat", "sun")
OPTIONS: Mapping[Subject, tuple[str, ...]] = {"hours": HOURS, "part": PARTS, "day": DAYS}
"""The options of "work" are the codes of skills."""

_PART_STARTS = ((21, "night"), (13, "evening"), (8, "day"), (5, "early"), (0, "night"))


@dataclass(frozen=True, kw_only=True)
class Scale:
    """How much someone likes working each option. Only the proportions of the differences count."""

    values: Mapping[str, float]
    weight: float = 1
    """What going from the worst option to the best is worth, against the other subjects."""

    @property
    def says_something(self) -> bool:
        return self.weight > 0 and len(set(self.values.values())) > 1

    def share(self, option: str) -> float:
        """0 for the worst option and 1 for the best. One that is not listed lies halfway."""
        return self._shares.get(option, 0.5)

    @cached_property
    def _shares(self) -> dict[str, float]:
        if not self.says_something:
            return {}
        worst, best = min(self.values.values()), max(self.values.values())
        return {option: (value - worst) / (best - worst) for option, value in self.values.items()}


Preferences = Mapping[Subject, Scale]


def part_of_day(clock: int) -> str:
    """Of a shift that starts so many minutes after midnight."""
    return next(part for hour, part in _PART_STARTS if clock >= 60 * hour)


def subject_weights(preferences: Preferences) -> dict[Subject, float]:
    """Of the subjects on which they said something. They add up to 1."""
    said = {name: scale.weight for name, scale in preferences.items() if scale.says_something}
    return {name: weight / sum(said.values()) for name, weight in said.items()}


def from_likes(likes: Mapping[Subject, Mapping[str, int]]) -> dict[Subject, Scale]:
    """Van Hoof's grid: 1 for like, 0 for neutral and -1 for dislike, for every option."""
    return {
        subject: Scale(values=dict(marks), weight=max(marks.values()) - min(marks.values()))
        for subject, marks in likes.items()
        if len(set(marks.values())) > 1
    }
