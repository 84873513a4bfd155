"""What a preset would add to a team. It fills only what is empty, so it is harmless to repeat."""

from dataclasses import dataclass

from accounts.models import Team
from rostering.demand.needs import hours_contracted, pattern_of
from rostering.guide.presets import Post, Preset
from rostering.policy.models import Policy
from rostering.rules.catalogue import STARTING_RULES
from rostering.shifts.hours import paid_minutes
from rostering.shifts.models import ShiftType
from solver.rules import Rule

SHARE_ASKED = 0.85
"""Of the contracts' hours. The rest is room for leave, sickness and training."""


@dataclass(frozen=True)
class Plan:
    new_shifts: list[ShiftType]
    wanted: dict[Post, int]
    rules: list[Rule]
    rules_without_law: list[Rule]
    """Rest and hours, which a law would otherwise see to."""
    has_law: bool
    hours_contracted: float

    @classmethod
    def of(cls, preset: Preset, team: Team) -> "Plan":
        own = list(team.shift_types.own())
        in_use = {_essence(shift) for shift in own if not shift.is_retired}
        fits = not own or in_use >= set(map(_essence, preset.shifts))
        hours = hours_contracted(team)
        has_law = bool(Policy.of(team).rule_pack)
        rules = [] if team.rule_settings.filter(contract=None).exists() else preset.rules
        basic = [rule for rule in STARTING_RULES if rule.id not in {each.id for each in rules}]
        return cls(
            new_shifts=[] if own else preset.shifts,
            wanted=scaled(preset.posts, hours) if fits and not pattern_of(team) else {},
            rules=rules,
            rules_without_law=basic if rules and not has_law else [],
            has_law=has_law,
            hours_contracted=hours,
        )

    @property
    def is_empty(self) -> bool:
        return self.has_law and not (self.new_shifts or self.wanted or self.rules)

    @property
    def hours_asked(self) -> float:
        return _hours(self.wanted)

    @property
    def week(self) -> list[tuple[ShiftType, list[int | None]]]:
        """Each shift, with the people wanted from Monday to Sunday."""
        rows: dict[str, tuple[ShiftType, list[int | None]]] = {}
        for post, count in self.wanted.items():
            _shift, numbers = rows.setdefault(post.shift.code, (post.shift, [None] * 7))
            for day in post.days:
                numbers[day] = count
        return list(rows.values())


def scaled(posts: list[Post], hours_a_week: float) -> dict[Post, int]:
    """One person on each post, and then more in proportion while the hours last."""
    if not hours_a_week:
        return {post: post.usual for post in posts}
    wanted = dict.fromkeys(posts, 1)
    while True:
        emptiest = min(posts, key=lambda post: (wanted[post] + 0.5) / post.usual)
        more = wanted | {emptiest: wanted[emptiest] + 1}
        if _hours(more) > hours_a_week * SHARE_ASKED:
            return wanted
        wanted = more


def _hours(wanted: dict[Post, int]) -> float:
    return sum(paid_minutes(post.shift) * len(post.days) * n for post, n in wanted.items()) / 60


def _essence(shift: ShiftType) -> tuple[object, ...]:
    return shift.code, shift.starts, shift.ends, shift.break_minutes
