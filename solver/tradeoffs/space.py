"""The rosters among which the front is sought, in the engine's arrays."""

from dataclasses import dataclass, replace

import numpy as np

from solver.cover import Cover
from solver.engine.ward import Ward
from solver.rowsearch import Menu, compile_rules, judge
from solver.rowsearch.menu import Array
from solver.tradeoffs.aims import Figures
from solver.tradeoffs.measures import Measures, rounded
from solver.work import Roster

TIE_BREAK = 1e-4
"""In wishes, for a person's dearest cell as the engine prices it: with kudos, weights and likes."""
SLACK = 1e-6


@dataclass(frozen=True)
class Candidate:
    options: Array
    """By person and day."""
    shoulds: Array
    excess: Array
    gaps: Array
    regret: float
    """The wishes given up, with the tie-break."""
    wishes: int

    @property
    def spread(self) -> float:
        return float(np.ptp(self.excess))

    @property
    def figures(self) -> Figures:
        return self.wishes, rounded(self.spread)


class Space:
    """Legal rows within the kept share, with no more shortage, surplus or broken shoulds than
    the roster that it starts from."""

    def __init__(self, measures: Measures, start: Roster) -> None:
        self.menu = menu = Menu(measures.problem)
        employees = menu.problem.employees
        options = self.encode(start)
        self.ward = ward = Ward(Cover(menu), measures.settings, options)
        self.days = np.arange(menu.problem.days)
        self.staff = np.arange(len(employees))
        self.loads = menu.of_duties("load", measures.load)
        self.shares = np.array([measures.shares[each.id] for each in employees])
        self.wishes = np.array(
            [
                [
                    [measures.given_up_in(each, day, code) for code in menu.codes]
                    for day in self.days.tolist()
                ]
                for each in employees
            ]
        )
        costs = np.array(
            [each.costs_near(row) for each, row in zip(ward.people, options, strict=True)]
        )
        self.regrets = self.wishes + TIE_BREAK * costs / (np.abs(costs).max() or 1)
        # The engine adds shoulds of its own, for comfort. Only the team's are held here.
        ward.people = [
            replace(
                person,
                rules=compile_rules(menu, each, most_changes=person.rules.most_changes),
                costs=np.zeros(menu.shape),
                change_costs=np.zeros(len(person.change_costs)),
                worth=None,
            )
            for person, each in zip(ward.people, employees, strict=True)
        ]
        self.start = self.candidate(options)
        self.limits = self.held(self.start)

    def encode(self, roster: Roster) -> Array:
        return np.array([self.menu.encode(roster[each.id]) for each in self.menu.problem.employees])

    def decode(self, candidate: Candidate) -> Roster:
        pairs = zip(self.menu.problem.employees, candidate.options, strict=True)
        return {each.id: self.menu.decode(row) for each, row in pairs}

    def shoulds(self, person: int, rows: Array) -> Array:
        """Infinite for a row that is illegal, or keeps too little."""
        return judge(self.ward.people[person].rules, np.ascontiguousarray(rows, np.int16))

    def candidate(self, options: Array, shoulds: Array | None = None) -> Candidate:
        if shoulds is None:
            shoulds = np.array([self.shoulds(n, row[None])[0] for n, row in enumerate(options)])
        loads = self.loads[self.days, options].sum(axis=1)
        cells = self.staff[:, None], self.days, options
        return Candidate(
            options=options,
            shoulds=shoulds,
            excess=loads - self.shares * loads.sum(),
            gaps=self.ward.rows(options, shoulds).gaps,
            regret=float(self.regrets[cells].sum()),
            wishes=int(self.wishes[cells].sum()),
        )

    def held(self, candidate: Candidate) -> Array:
        """The costs of its shortage, its surplus and its broken shoulds."""
        cover, gaps = self.ward.cover, candidate.gaps
        under, over = cover.under_costs @ gaps.clip(0), cover.over_costs @ (-gaps).clip(0)
        return np.array([under, over, candidate.shoulds.sum()])

    def holds(self, candidate: Candidate) -> bool:
        return bool((self.held(candidate) <= self.limits + SLACK).all())
