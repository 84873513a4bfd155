"""The construction in van der Veen's chapter 7: pair the shifts, then hand out the pairs."""

from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from random import Random

import numpy as np
import pulp

from solver.rowsearch.menu import Array

Pair = tuple[int, int]
"""The options of a Saturday and its Sunday. Option 0 is the day off."""


@dataclass(eq=False)
class Combination:
    weekend: int
    pair: Pair
    times: int
    penalties: dict[int, float]
    """For each person who may work it."""


def pair_shifts(
    saturday: Mapping[int, int], sunday: Mapping[int, int], penalties: Array
) -> Counter[Pair]:
    """The transportation problem. What finds no partner is paired with the day off.

    `penalties` is by person and the two options, and infinite where they may not work the pair.
    """
    staff, places = len(penalties), max(sum(saturday.values()), sum(sunday.values()))
    may = penalties < np.inf
    able, summed = may.sum(axis=0), np.where(may, penalties, 0).sum(axis=0)
    pairs = [(p, q) for p in saturday for q in sunday if able[p, q]]
    big = 1 + 2 * places * max((abs(summed[pair]) for pair in pairs), default=0)

    def cost(p: int, q: int) -> float:
        # The paper prints "<", but its own example counts equality as few.
        are_few = able[p, q] * places <= staff * min(saturday[p], sunday[q])
        return float(staff - able[p, q] if are_few else 0) + float(summed[p, q] / big)

    found: Counter[Pair] = Counter()
    if pairs:
        model = pulp.LpProblem("pairs", pulp.LpMinimize)
        times = {(p, q): model.add_variable(f"x{p}_{q}", 0, int(able[p, q])) for p, q in pairs}
        reward = (staff + 1) * (places + 1)  # as many pairs as can be, whatever they cost
        model += pulp.lpSum((cost(*pair) - reward) * each for pair, each in times.items())
        for side, wanted in enumerate((saturday, sunday)):
            for option in {pair[side] for pair in pairs}:
                model += pulp.lpSum(times[e] for e in pairs if e[side] == option) <= wanted[option]
        model.solve(pulp.HiGHS(msg=False))
        found.update({pair: round(each.value()) for pair, each in times.items()})
    for p, wanted_then in saturday.items():
        found[p, 0] = wanted_then - sum(found[p, q] for q in sunday)
    for q, wanted_then in sunday.items():
        found[0, q] = wanted_then - sum(found[p, q] for p in saturday)
    return +found


def hand_out(
    combinations: Sequence[Combination],
    shares: Sequence[float],
    give: Callable[[int, Combination], bool],
    random: Random,
    must_end: Callable[[], bool] = lambda: False,
) -> None:
    """The least flexible combination to the least busy person, until none can be given.

    `shares` are the weekends that each has yet to work. `give` may refuse.
    """
    room = list(shares)

    def urgency(each: Combination) -> tuple[bool, float, int, int, float]:
        is_whole = all(each.pair)
        ratio = each.times / len(each.penalties)
        return is_whole, ratio, -each.times, -each.weekend, random.random()

    while left := [each for each in combinations if each.times and each.penalties]:
        chosen = max(left, key=urgency)
        choices = Counter(person for each in left for person in each.penalties)
        queue = [
            (-round(room[person], 3), penalty, choices[person], random.random(), person)
            for person, penalty in chosen.penalties.items()
        ]
        for *_, person in sorted(queue):
            if must_end():
                return
            del chosen.penalties[person]
            if give(person, chosen):
                chosen.times -= 1
                room[person] -= 1
                for each in left:
                    if each.weekend == chosen.weekend:
                        each.penalties.pop(person, None)
                break
