"""Made-up shops like Thomas's: open day and night, in blocks of four hours."""

from datetime import date
from random import Random

from solver import Calendar, Employee, Problem
from solver.blocks.duties import with_blocks
from solver.blocks.week import Blocks, Painting, Span
from solver.design.levels import Level
from solver.rules import Total, Window

STARTS = range(0, 24 * 60, 240)


def coffee_shop(staff: int, days: int, wanted: int, seed: int, adjacent: float = 0) -> Problem:
    """A fifth of each week is impossible, and from a tenth to half of it is preferred."""
    chance, employees = Random(seed), []
    week = [Span(day, start, start + 240) for day in range(min(days, 7)) for start in STARTS]
    share = len(week) * wanted / staff
    window = Window("week") if days >= 7 else Window()
    load = Total(of="blocks", window=window, least=int(share) - 1, most=int(share) + 2)
    for number in range(staff):
        spans = chance.sample(week, len(week))
        barred, liked = len(week) // 5, round(len(week) * chance.uniform(0.1, 0.5))
        painting = Painting(
            impossible=tuple(spans[:barred]),
            preferred=tuple(spans[barred : barred + liked]),
            adjacent=chance.random() < adjacent,
        )
        employees.append(Employee(id=f"P{number}", rules=(load,), painting=painting))
    levels = tuple(
        Level(day=day, start=start, end=start + 240, wanted=wanted)
        for day in range(days)
        for start in STARTS
    )
    calendar = Calendar(date(2024, 1, 1), days)
    problem = Problem(calendar=calendar, demands=(), duties=(), employees=tuple(employees))
    return with_blocks(problem, Blocks(levels=levels))
