"""How each demand was staffed in the proposals, how it is now, and who came and went."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from solver.explain.person import Edits, Person, edited
from solver.moves import Place
from solver.problem import Problem
from solver.rules.team import Condition
from solver.score import staffing
from solver.work import Roster


class Cell(NamedTuple):
    day: int
    code: str


class Cover:
    def __init__(self, problem: Problem, roster: Roster, people: Iterable[Person]) -> None:
        self._problem = problem
        self._rosters = problem.proposed(), roster
        self._wanted = {demand.id: demand.wanted for demand in problem.demands}
        self._proposed, self._staffed = (staffing(problem, each) for each in self._rosters)
        self._conditions: dict[tuple[str, int], list[tuple[str, Condition]]] = defaultdict(list)
        for rule in problem.team_rules:
            for condition in rule.conditions(problem):
                for who in (*condition.on, *condition.off):
                    self._conditions[who, condition.day].append((rule.id or rule.kind, condition))
        self._arrived: Counter[str] = Counter()
        # Rows made for those who proposed nothing, and changes of skill, count here. Moves do not.
        self._unmoved = self._staffed.copy()
        for person in people:
            for day, (was, now) in enumerate(zip(person.proposal, person.row, strict=True)):
                if was == now:
                    continue
                left, took = Cell(day, was), Cell(day, now)
                self._arrived.update(self.demands(took, beyond=left))
                if day in person.changed:
                    self._unmoved.update(self.demands(left))
                    self._unmoved.subtract(self.demands(took))

    def demands(self, cell: Cell | None, *, beyond: Cell | None = None) -> tuple[str, ...]:
        """What a duty covers, less what another covers too."""
        duty = self._problem.duties_by_day[cell.day].get(cell.code) if cell else None
        if duty is None:
            return ()
        others = self.demands(beyond)
        return tuple(demand for demand in duty.covers if demand not in others)

    def team_rule_against(self, who: str, edits: Edits) -> str:
        """The id of a rule of the team that these edits to one row would break, or break more."""
        roster = self._rosters[1]
        for day in edits:
            for rule, condition in self._conditions[who, day]:
                count = condition.count({**roster, who: edited(roster[who], edits)})
                if count < min(condition.least, condition.count(roster)):
                    return rule
        return ""

    def is_needed(self, demand: str) -> bool:
        """It would be short without those who came to it."""
        return self._staffed[demand] - self._arrived[demand] < self._wanted[demand]

    def is_gap(self, demand: str) -> bool:
        return self._proposed[demand] < self._wanted[demand] and self.is_needed(demand)

    def is_surplus(self, demands: Sequence[str]) -> bool:
        """Without the moves one of them has too many, and with the moves none has too few."""
        had_spare = any(self._unmoved[each] > self._wanted[each] for each in demands)
        return had_spare and all(self._staffed[each] >= self._wanted[each] for each in demands)

    def place_left(self, cell: Cell, lost: Sequence[str]) -> Place:
        """Of a duty that covers many demands, the fullest speaks for it."""
        demands = lost or self.demands(cell)
        return self._place(cell, max(demands, key=self._spare, default=None))

    def place_taken(self, cell: Cell, gained: Sequence[str]) -> Place:
        """Of a duty that covers many demands, the shortest that needed it speaks for it."""
        demands = list(filter(self.is_needed, gained)) or gained or self.demands(cell)
        return self._place(cell, min(demands, key=self._spare, default=None))

    def _spare(self, demand: str) -> int:
        return self._proposed[demand] - self._wanted[demand]

    def _place(self, cell: Cell, demand: str | None) -> Place:
        if demand is None:
            wanted = 0
            proposed, staffed = (
                sum(row[cell.day] == cell.code for row in each.values()) for each in self._rosters
            )
        else:
            wanted = self._wanted[demand]
            proposed, staffed = self._proposed[demand], self._staffed[demand]
        return Place(
            day=cell.day, code=cell.code, wanted=wanted, proposed=proposed, staffed=staffed
        )
