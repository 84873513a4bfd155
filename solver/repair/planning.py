"""From chains for single gaps to a few whole repairs that really differ."""

from collections.abc import Collection, Mapping, Sequence

from solver.amending import Amending
from solver.repair.chains import Chains, Plan
from solver.repair.mending import Mending
from solver.repair.moves import Moves
from solver.repair.needs import Needs
from solver.repair.reasons import Reasons
from solver.repair.report import Outcome

EFFORT = 3_000_000
"""A few seconds. It is counted rather than timed, so the same case gives the same repairs."""
LONGEST_CHAIN = 6
BEAM = 8
CHAINS = 40
MOST_EXTRA = 3
"""An alternative with more extra changes than this is no real one."""


def find_repairs(
    amending: Amending,
    *,
    absent: str,
    shifts: Mapping[int, str],
    now: int,
    kudos_a_shift: float = 1,
    count: int = 4,
    effort: int = EFFORT,
) -> Outcome:
    """Cover for the `shifts`, by day, that have been taken out of the row of `absent`.

    Repairs rank by the places left open, the days changed, the people disturbed, and the burden
    on them. None changes a shift that has begun by the minute `now`, or leaves another one short.
    """
    needs = Needs(amending)
    moves = Moves(amending, needs, absent=absent, now=now)
    mending = Mending(amending, moves)
    missed = {day: needs.missed(absent, day, code) for day, code in sorted(shifts.items())}
    missed = {day: each for day, each in missed.items() if each}
    reasons = Reasons(amending, moves, mending, missed, kudos_a_shift)
    holes = tuple(reasons.hole(day, shifts[day]) for day in missed)
    goals = [need for each in missed.values() for need in each]
    plans = _Planner(Chains(moves, mending), reasons, effort).plans(goals, count) if goals else []
    return Outcome(holes=holes, repairs=tuple(map(reasons.repair, plans)))


def _people(plan: Plan) -> frozenset[str]:
    return frozenset(move.who for move in plan)


def _rank(plan: Plan) -> tuple[int, int, float]:
    return len(plan), len(_people(plan)), sum(move.burden for move in plan)


class _Planner:
    def __init__(self, chains: Chains, reasons: Reasons, effort: int) -> None:
        self._chains, self._reasons, self._effort = chains, reasons, effort

    def plans(self, goals: list[int], count: int) -> list[Plan]:
        each_goal = self._effort // (2 * len(goals))
        alone = {goal: self._shortest([()], [goal], each_goal) for goal in goals}
        # The hardest goes first, while all who could help with it are still free.
        order = sorted(filter(alone.get, goals), key=lambda g: (-len(alone[g][0]), len(alone[g])))
        met, beam = self._in_turn(order, alone, each_goal)
        if len(met) < len(order):
            # Where not all can be had, the easy ones may be more, or take fewer changes.
            ways = (met, beam), self._in_turn(order[::-1], alone, each_goal // 2)
            met, beam = min(ways, key=lambda way: (-len(way[0]), _rank(way[1][0])))
        if not met:
            return []
        best = self._best(self._shortened(beam, met))
        return sorted(self._with_others(best, met, count), key=self._full_rank)

    def _in_turn(
        self, order: list[int], alone: Mapping[int, list[Plan]], effort: int
    ) -> tuple[list[int], list[Plan]]:
        """The goals that were met, and the plans that meet them."""
        met: list[int] = []
        beam: list[Plan] = [()]
        for goal in [*order, *(goal for goal in alone if goal not in order)]:
            share = effort if alone[goal] else effort // 10
            if longer := self._shortest(beam, [*met, goal], share) if met else alone[goal]:
                met, beam = [*met, goal], longer
        return met, beam

    def _shortest(
        self, starts: Sequence[Plan], goals: list[int], effort: int, spared: Collection[str] = ()
    ) -> list[Plan]:
        """The best of the shortest plans that go on from one of these, which are equally long."""
        until = self._chains.effort + effort
        for length in range(LONGEST_CHAIN + 1):
            found: list[Plan] = []
            for start in starts[: BEAM if length > 1 else CHAINS]:
                count = CHAINS if length < 2 else max(BEAM // len(starts), 2)
                found += self._chains.find(
                    start, goals, length=length, count=count, until=until, spared=spared
                )
                if len(found) >= BEAM and length > 1:
                    break
            if found or self._chains.effort > until:
                return sorted(found, key=_rank)
        return []

    def _shortened(self, plans: list[Plan], goals: list[int]) -> list[Plan]:
        """One change can serve two gaps, which only a search for all of them at once will see."""
        until = self._chains.effort + self._effort // 3
        while len(goals) > 1 and (
            shorter := self._chains.find((), goals, length=len(plans[0]) - 1, count=1, until=until)
        ):
            plans = sorted(shorter, key=_rank)
        return plans

    def _with_others(self, best: Plan, goals: list[int], count: int) -> list[Plan]:
        """First without anyone who has been proposed so far, then without one of the best's."""
        chosen, until = [best], self._chains.effort + self._effort // 3
        while len(chosen) < count and self._chains.effort < until:
            everyone = frozenset().union(*map(_people, chosen))
            takers = {m.who for plan in chosen for m in plan if not set(goals).isdisjoint(m.fills)}
            keep_one = (everyone - {who} for who in sorted(_people(best)))
            without_one = ({who} for who in sorted(_people(best)))
            for spared in dict.fromkeys(
                map(frozenset, (everyone, takers, *keep_one, *without_one))
            ):
                plan = self._without(spared, goals, until)
                is_new = plan and not any(_people(each) <= _people(plan) for each in chosen)
                if is_new and len(plan) <= len(best) + MOST_EXTRA:
                    chosen.append(plan)
                    break
            else:
                break
        return chosen

    def _without(self, spared: Collection[str], goals: list[int], until: int) -> Plan:
        beam: list[Plan] = [()]
        for last in range(len(goals)):
            effort = min(self._effort // 20, until - self._chains.effort)
            beam = self._shortest(beam, goals[: last + 1], effort, spared)
            if not beam:
                return ()
        return self._best(beam)

    def _best(self, plans: list[Plan]) -> Plan:
        return min(plans[:BEAM], key=self._full_rank)

    def _full_rank(self, plan: Plan) -> tuple[int, int, float]:
        changes, people, burden = _rank(plan)
        return changes, people, burden + self._reasons.shoulds_bent(plan)
