"""More hours of blocks than people can give, on a day or in the whole period."""

from collections import defaultdict
from collections.abc import Iterator

from solver import words
from solver.blocks.duties import single_blocks
from solver.obstacles.shortage import Shortage, on_days
from solver.obstacles.supply import Supply
from solver.words import _


def shortages_of_blocks(supply: Supply) -> Iterator[Shortage]:
    """Each only where it tells more than the narrower ones: a block, then a day, then all."""
    problem = supply.problem
    needed, fillable = [0] * problem.days, [0] * problem.days
    for key, block in single_blocks(problem).items():
        wanted = problem.demands_by_id[key].wanted
        needed[block.day] += wanted * block.paid
        fillable[block.day] += min(wanted, len(supply.able[key])) * block.paid
    offered = [0] * problem.days
    for numbers in supply.open_to.values():
        longest: dict[int, int] = defaultdict(int)
        for duty in map(problem.duties.__getitem__, numbers):
            longest[duty.day] = max(longest[duty.day], duty.paid)
        for day, minutes in longest.items():
            offered[day] += minutes
    alike = defaultdict(list)
    for day in range(problem.days):
        if offered[day] < fillable[day]:
            alike[needed[day], offered[day]].append(day)
    for (need, offer), days in alike.items():
        text = _(
            "The blocks need %(needed)s of work %(when)s, "
            "and those who can come may give at most %(available)s."
        )
        when = on_days(problem.calendar, days)
        yield Shortage(
            kind="day",
            message=text % (_in_hours(need, offer) | {"when": when}),
            needed=need,
            available=offer,
            days=tuple(days),
            demands=tuple(each.id for each in problem.demands if each.day in days),
        )
    paid = {number: duty.paid for number, duty in enumerate(problem.duties)}
    available = sum(supply.most(who, paid) for who in supply.open_to)
    if available < sum(map(min, fillable, offered)):
        text = _(
            "The blocks need %(needed)s of work in this period, "
            "and contracts, rules and people's own figures allow at most %(available)s."
        )
        yield Shortage(
            kind="hours",
            message=text % _in_hours(sum(needed), available),
            needed=sum(needed),
            available=available,
            demands=tuple(problem.demands_by_id),
        )


def _in_hours(needed: int, available: int) -> dict[str, str]:
    return {"needed": words.hours(needed), "available": words.hours(available)}
