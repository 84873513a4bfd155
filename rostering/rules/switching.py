"""What another pack would mean for the settings that a team has."""

from dataclasses import dataclass

from accounts.models import Team
from rostering.policy.models import Policy
from rostering.rules.models import RuleSetting
from rostering.rules.packs import readable_pack_of
from solver.packs import Pack
from solver.rules import Rule


@dataclass(frozen=True)
class Switch:
    old: dict[str, Rule]
    """The rules of the pack that the team leaves; none if it cannot be read."""
    kept: list[RuleSetting]
    """Changes to rules that the new pack has too, to the letter."""
    dropped: list[RuleSetting]
    """Changes to rules that go. A reason or a consent was given for that rule alone."""
    in_the_way: list[RuleSetting]
    """House rules with the key of a new rule, which they would replace unnoticed."""

    @classmethod
    def to(cls, pack: Pack | None, team: Team) -> "Switch":
        current = readable_pack_of(team)
        old, new = ({r.id: r for r in each.rules} if each else {} for each in (current, pack))
        withdrawn = current.opt_outs - pack.opt_outs if current and pack else frozenset()
        settings = RuleSetting.objects.filter(team=team).select_related("contract__member")
        of_team = {each.key for each in settings if each.contract is None and each.rule}
        switch = cls(old, [], [], [])
        if pack and pack.key == Policy.of(team).rule_pack:
            return switch
        for setting in settings:
            key, is_lift = setting.key, setting.rule is None
            if key in old:
                stays = old[key] == new.get(key) and not (is_lift and key in withdrawn)
                (switch.kept if stays else switch.dropped).append(setting)
            elif setting.reason or (is_lift and key not in of_team):
                switch.dropped.append(setting)  # it departs from a rule that can no longer be read
            elif key in new:
                switch.in_the_way.append(setting)
        return switch
