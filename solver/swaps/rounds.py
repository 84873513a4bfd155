"""Round after round of swaps, looking further each time that a round finds none."""

import numpy as np

from solver.cover import Cover
from solver.method import Settings
from solver.problem import Problem
from solver.rowsearch import Menu, compile_rules
from solver.rowsearch.menu import Array
from solver.starting import starting_rows
from solver.swaps.person import Person
from solver.swaps.selection import select
from solver.swaps.shortlist import Offer, Reach, shortlist
from solver.watch import Watch
from solver.work import Roster

REACHES = (
    Reach(staff=0.5, chain=1, block=1, choices=3),
    Reach(staff=1, chain=1, block=1, choices=3),
    Reach(staff=1, chain=2, block=3, choices=3),
    Reach(staff=1, chain=5, block=3, choices=8),
)


def make_roster(problem: Problem, settings: Settings, watch: Watch) -> Roster:
    menu = Menu(problem)
    cover = Cover(menu)
    people = [
        Person(cover, each, compile_rules(menu, each), row, settings)
        for each, row in zip(problem.employees, starting_rows(cover, settings), strict=True)
    ]
    random = np.random.default_rng(abs(settings.seed))
    # As in the thesis, a shift keeps the score that it had before any swap.
    scores = 2 + np.sign(cover.gaps)
    movable = [person for person in people if person.is_legal]

    def report() -> None:
        changes = sum(person.changes for person in people)
        cost = cover.cost + sum(person.cost for person in people)
        watch.report(short=cover.short, changed_days=changes, cost=float(cost))

    report()
    # Who minds a move least can only be found by asking everyone.
    for reach in REACHES[1:] if problem.has_preferences else REACHES:
        while not cover.is_met and (swaps := _round(cover, movable, scores, reach, watch, random)):
            for swap in swaps:
                swap.person.apply(swap.edits)
            report()
    return {person.employee.id: menu.decode(person.row) for person in people}


def _round(
    cover: Cover,
    people: list[Person],
    scores: Array,
    reach: Reach,
    watch: Watch,
    random: np.random.Generator,
) -> list[Offer]:
    standings = np.array([person.standing(scores) for person in people])
    order = np.lexsort((random.random(len(people)), standings))
    asked = []
    for at in order[: int(np.ceil(reach.staff * len(people)))]:
        if watch.must_end():
            return []
        asked.append((people[at], standings[at], people[at].swaps(reach.block, random)))
    offers = shortlist(cover, asked, reach, random) if asked else []
    swaps = select(cover, offers, watch, int(random.integers(2**31))) if offers else []
    if not swaps:
        watch.must_end()  # A round cut short is no proof that the work is finished.
    return swaps
