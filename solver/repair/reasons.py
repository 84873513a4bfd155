"""The facts behind a repair: why these people, and why not the others."""

from collections import Counter
from collections.abc import Mapping, Sequence

from solver.amending import Amending
from solver.checker import check_row
from solver.repair.chains import Plan
from solver.repair.mending import Mending
from solver.repair.moves import NOTICEABLE, Move, Moves
from solver.repair.report import Helper, Hole, Obstacle, Repair, Step
from solver.rules import Either, Total
from solver.work import Row, skill_of


class Reasons:
    def __init__(
        self,
        amending: Amending,
        moves: Moves,
        mending: Mending,
        missed: Mapping[int, Sequence[int]],
        kudos_a_shift: float,
    ) -> None:
        self._amending, self._moves, self._mending, self._missed = amending, moves, mending, missed
        self._kudos_a_shift = kudos_a_shift
        self._costs: dict[tuple[str, Row], float] = {}

    def hole(self, day: int, code: str) -> Hole:
        found = [self._obstacle(who, day, code) for who in self._moves.people]
        obstacles = dict(Counter(each for each in found if each).most_common())
        return Hole(day=day, code=code, able=found.count(None), obstacles=obstacles)

    def repair(self, plan: Plan) -> Repair:
        added = Counter(need for move in plan for need in move.fills)
        added.subtract(need for move in plan for need in move.leaves)
        left = (day for day, needs in self._missed.items() if any(added[n] < 1 for n in needs))
        helpers = (self._helper(who, plan) for who in dict.fromkeys(move.who for move in plan))
        return Repair(helpers=tuple(helpers), left_open=tuple(left))

    def shoulds_bent(self, plan: Plan) -> int:
        """For how many of its people the rules that may be bent are bent further."""
        return sum(self._bends(who, plan) for who in {move.who for move in plan})

    def _helper(self, who: str, plan: Plan) -> Helper:
        own = sorted((move for move in plan if move.who == who), key=lambda move: move.day)
        sacrifice = sum(self._moves.sacrifice(who, move.day, move.code) for move in own)
        return Helper(
            who=who,
            steps=tuple(self._step(move, plan) for move in own),
            kudos=self._amending.problem.employees_by_id[who].kudos,
            reward=round(self._kudos_a_shift * sacrifice, 2),
            spare_minutes=self._moves.spare_minutes(who, self._row(who, plan)),
            bends_a_should=self._bends(who, plan),
        )

    def _step(self, move: Move, plan: Plan) -> Step:
        cell, refilled = (move.who, move.day, move.code), {n for each in plan for n in each.fills}
        left = [need for need in move.leaves if need < self._moves.needs.demands]
        liking = self._moves.liking(*cell)
        return Step(
            day=move.day,
            was=self._amending.roster[move.who][move.day],
            code=move.code,
            from_surplus=bool(left) and refilled.isdisjoint(left),
            liking=(liking > NOTICEABLE) - (liking < -NOTICEABLE),
            notice=self._moves.notice(*cell),
        )

    def _row(self, who: str, plan: Plan) -> Row:
        return self._amending.row_with(who, {(move.who, move.day): move.code for move in plan})

    def _bends(self, who: str, plan: Plan) -> bool:
        return self._cost(who, self._row(who, plan)) > self._cost(who, self._amending.roster[who])

    def _cost(self, who: str, row: Row) -> float:
        if (who, row) not in self._costs:
            problem = self._amending.problem
            found = check_row(problem, problem.employees_by_id[who], row)
            self._costs[who, row] = sum(each.cost or 0 for each in found)
        return self._costs[who, row]

    def _obstacle(self, who: str, day: int, code: str) -> Obstacle | None:
        if skill_of(code) not in ("", *self._amending.problem.employees_by_id[who].places):
            return "skill"
        if self._moves.is_away(who, day, code):
            return "away"
        move = next((each for each in self._moves.on(who, day) if each.code == code), None)
        if move is None or any(self._moves.needs.surplus[need] <= 0 for need in move.leaves):
            return "working"
        if set(self._missed[day]).isdisjoint(move.fills):
            return "skill"
        row = self._row(who, (move,))
        if self._mending.mends(who, row) is None:
            return None
        rules = map(self._mending.rule_of, self._mending.broken(who, row))
        return "hours" if all(isinstance(rule, Total | Either) for rule in rules) else "rest"
