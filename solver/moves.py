"""What happened to a proposal, and why, in facts that anyone can check against the roster."""

from dataclasses import dataclass
from typing import Literal

Cause = Literal[
    "gap",
    "chain",
    "makes-room",
    "rule",
    "team",
    "surplus",
    "planner",
    "volunteered",
    "weekends",
    "days-off",
    "other",
]


@dataclass(frozen=True, kw_only=True)
class Place:
    """A duty, and how well it was staffed in the proposals and is now."""

    day: int
    code: str
    wanted: int
    proposed: int
    staffed: int


@dataclass(frozen=True, kw_only=True)
class Colleagues:
    """The others who proposed the duty that was left, counted by why they are, or are not, on it.

    Where none was left, they are the others with the skill who proposed that day off.
    Each is counted once, under the first reason that holds.
    """

    moved_too: int = 0
    held: int = 0
    """Pinned or locked on one of the days."""
    barred: int = 0
    """The same move would break a rule for them, or they work that day already."""
    at_limit: int = 0
    """It would take them below the kept share."""
    more_kudos: int = 0
    gave_as_much: int = 0
    """They have at least as many days changed."""
    other: int = 0


@dataclass(frozen=True, kw_only=True)
class Move:
    """One proposed duty given up, one other taken, or both."""

    employee: str
    left: Place | None
    took: Place | None
    days: tuple[int, ...]
    """The changed days that this move accounts for. Each is in exactly one move."""
    cause: Cause
    """
    gap: `took` was short in the proposals.
    chain: `took` was staffed, and taking it freed a colleague, in the end for `serves`.
    makes-room: without it, this person's move to `serves` would break a rule.
    rule: the proposal no longer keeps the rules.
    team: without it, a rule on who works with whom would be broken.
    surplus: `left` had too many, and no gap is served.
    planner: the planner settled one of its days.
    volunteered: they chose it themselves, in the adjust round.
    weekends: the weekends were settled first, and this is, or makes room for, a change to theirs.
    days-off: the working days were settled first, and no other cause can be shown.
    other: none of these can be shown.
    """
    serves: Place | None = None
    rule: str = ""
    """For "makes-room", "rule" and "team": the id of the rule that would be broken."""
    colleagues: Colleagues = Colleagues()
