"""What the roster must go on providing: the demands, and the musts on who works with whom."""

from collections import defaultdict

from solver.amending import Amending
from solver.work import OFF, shift_of


class Needs:
    """Numbered, with the demands first. No repair may leave one worse off than it is."""

    def __init__(self, amending: Amending) -> None:
        problem, demands = amending.problem, amending.problem.demands
        musts = (rule for rule in problem.team_rules if rule.weight is None)
        conditions = [each for rule in musts for each in rule.conditions(problem)]
        self._duties = problem.duties_by_day
        self._numbers = {demand.id: number for number, demand in enumerate(demands)}
        self._counted: dict[tuple[str, int], list[tuple[int, str, bool]]] = defaultdict(list)
        for need, condition in enumerate(conditions, len(demands)):
            for people, is_on in ((condition.on, True), (condition.off, False)):
                for who in people:
                    self._counted[who, condition.day].append((need, condition.shift, is_on))
        self.days = [*(each.day for each in demands), *(each.day for each in conditions)]
        self.surplus = [
            *(amending.staffed[each.id] - each.wanted for each in demands),
            *(each.count(amending.roster) - each.least for each in conditions),
        ]
        self.demands = len(demands)
        self.widest = max((len(duty.covers) for duty in problem.duties), default=1)
        """The most demands that one changed day can fill."""

    def met(self, who: str, day: int, code: str) -> set[int]:
        duty, counted = self._duties[day].get(code), self._counted.get((who, day), ())
        return {
            *(self._numbers[each] for each in (duty.covers if duty else ())),
            *(need for need, shift, is_on in counted if (shift_of(code) == shift) == is_on),
        }

    def missed(self, who: str, day: int, code: str) -> list[int]:
        """Those that are short, and that this person would meet if they were there."""
        lost = self.met(who, day, code) - self.met(who, day, OFF)
        return sorted(need for need in lost if self.surplus[need] < 0)
