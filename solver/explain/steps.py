"""Pairs the duties that someone left with those that they took."""

from collections.abc import Iterator
from itertools import product

from solver.explain.cover import Cell, Cover
from solver.explain.person import Person
from solver.work import OFF


class Step:
    """A move whose cause is yet to be found, or a change of skill, which may link two moves."""

    def __init__(self, person: Person, left: Cell | None, took: Cell | None, cover: Cover) -> None:
        self.person = person
        self.left = left
        self.took = took
        self.days = tuple(sorted({cell.day for cell in (left, took) if cell}))
        self.lost = cover.demands(left, beyond=took)
        self.gained = cover.demands(took, beyond=left)
        self.left_place = cover.place_left(left, self.lost) if left else None
        self.took_place = cover.place_taken(took, self.gained) if took else None
        self.is_switch = person.changed.isdisjoint(self.days)
        self.is_planners = any(_is_settled(person, day) for day in self.days)
        self.is_chosen = self.days[0] in person.chosen
        self.done = {day: person.row[day] for day in self.days}
        self.undone = {day: person.proposal[day] for day in self.days}


def pair_up(person: Person, cover: Cover) -> list[Step]:
    """A step for every cell that differs from the proposal, in order of day."""
    pairs: list[tuple[Cell | None, Cell | None]] = []
    dropped, added = [], []
    for day, (was, now) in enumerate(zip(person.proposal, person.row, strict=True)):
        if was == now:
            continue
        if now == OFF:
            dropped.append(Cell(day, was))
        elif was == OFF:
            added.append(Cell(day, now))
        else:
            pairs.append((Cell(day, was), Cell(day, now)))
    pairs.extend(_across_days(person, dropped, added, cover))
    steps = (Step(person, left, took, cover) for left, took in pairs)
    return sorted(steps, key=lambda step: step.days)


def _across_days(
    person: Person, dropped: list[Cell], added: list[Cell], cover: Cover
) -> Iterator[tuple[Cell | None, Cell | None]]:
    """Over-staffed with short first, and then the nearest. Cells pair by who changed them."""
    spare = {cell for cell in dropped if cover.is_surplus(cover.demands(cell))}
    short = {cell for cell in added if any(map(cover.is_gap, cover.demands(cell)))}

    def unlikeliness(pair: tuple[Cell, Cell]) -> tuple[bool, bool, int]:
        left, took = pair
        return took not in short, left not in spare, abs(left.day - took.day)

    def author(cell: Cell) -> tuple[int | None, bool]:
        chosen = person.chosen.get(cell.day)
        return chosen, chosen is None and _is_settled(person, cell.day)

    free = {*dropped, *added}
    for left, took in sorted(product(dropped, added), key=unlikeliness):
        if {left, took} <= free and author(left) == author(took):
            free -= {left, took}
            yield left, took
    yield from ((cell, None) for cell in dropped if cell in free)
    yield from ((None, cell) for cell in added if cell in free)


def _is_settled(person: Person, day: int) -> bool:
    """A loose lock accounts only for a change that it forces."""
    lock, admits = person.employee.locked.get(day), person.problem.admits
    if lock is None or not admits(lock, person.row[day]):
        return False
    return not admits(lock, person.proposal[day])
