"""Round after round of swaps, looking further each time that a round finds none."""

import numpy as np

from solver.cover import Cover
from solver.method import Settings
from solver.problem import Problem
from solver.rowsearch import Menu, compile_rules
from solver.rowsearch.menu import Array
from solver.starting import first_row, legal_proposal
from solver.swaps.mending import mend_team_musts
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
    people = _start(cover, settings)
    random = np.random.default_rng(abs(settings.seed))
    # As in the thesis, a shift keeps the score that it had before any swap.
    scores = 2 + np.sign(cover.gaps)
    movable = [person for person in people if person.is_legal]

    def report() -> None:
        changes = sum(person.changes for person in people)
        cost = cover.cost + sum(person.cost for person in people)
        watch.report(short=cover.short, changed_days=changes, cost=float(cost))

    def swap_while_it_helps() -> None:
        report()
        for reach in REACHES:
            while not cover.is_met and (
                swaps := _round(cover, movable, scores, reach, watch, random)
            ):
                for swap in swaps:
                    swap.person.apply(swap.edits)
                report()

    swap_while_it_helps()
    if cover.broken_musts:
        mend_team_musts(cover, movable)
        swap_while_it_helps()
    return {person.employee.id: menu.decode(person.row) for person in people}


def _start(cover: Cover, settings: Settings) -> list[Person]:
    """Runs to its end whatever the clock says: before it there is no roster to return."""
    employees = cover.menu.problem.employees
    rules = {each.id: compile_rules(cover.menu, each) for each in employees}
    rows: dict[str, Array] = {}
    for each in employees:
        if (row := legal_proposal(rules[each.id], each)) is not None:
            rows[each.id] = row
            cover.add(each, row)
    # Those with nothing to keep come last, when the gaps are known.
    for each in sorted(employees, key=lambda each: each.proposal is None):
        if each.id not in rows:
            rows[each.id] = first_row(cover, each)
            cover.add(each, rows[each.id])
    most = settings.most_changes(cover.menu.problem.days)
    return [Person(cover, each, rules[each.id], rows[each.id], most) for each in employees]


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
