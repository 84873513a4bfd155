"""The best activities for every start and length, by dynamic programming, and sweeps over them.

A day of a row is its option, then an activity for each slot of the day's window: 0 for none.
"""

from typing import NamedTuple

import numpy as np

# By another name, since no kernel here calls one elsewhere and a change concerns this file alone.
from solver.rowsearch.kernel import kernel_allocating as compiled
from solver.rowsearch.menu import Array


class Shapes(NamedTuple):
    """In slots. Option 0 is the day off, then come starts × lengths, then the given shifts."""

    starts: Array
    """By day, within its window."""
    lengths: Array
    breaks: Array
    given: Array
    """By day, given shift and slot."""
    grid: int
    """Divides every difference between two starts, or two lengths."""
    stint: int
    margin: int
    layers: int
    """One more than the most changes."""
    step: int
    """The layers that a change uses up: 0 where changes have no limit."""


class Market(NamedTuple):
    needs: Array
    """By day, slot and activity."""
    surplus: Array
    """The same: what a cell costs in which nobody more is needed."""
    frames: Array
    """By seat, day and option: what it costs its owner."""
    likes: Array
    """By seat and activity: the same for one slot."""
    skills: Array
    """By seat: how many activities they have, and then which."""
    under: Array
    over: Array
    gaps: Array
    prices: Array


@compiled
def _stretch(shapes: Shapes, sums: Array, origins: Array, way: int, reach: int) -> Array:
    """Unbroken work from each origin, forwards or backwards: its least cost by changes allowed,
    last activity, length and origin. After the activities comes the best of them."""
    count, stint, width = len(sums), shapes.stint, len(origins)
    plain = np.empty((count, reach + 1, width))
    for each in range(count):
        for length in range(reach + 1):
            for at in range(width):
                there = min(max(origins[at] + way * length, 0), sums.shape[1] - 1)
                plain[each, length, at] = way * (sums[each, there] - sums[each, origins[at]])
    table = np.empty((shapes.layers, count + 1, reach + 1, width))
    saved = np.zeros((shapes.layers, count, width))  # by the best change to this activity so far
    for length in range(stint, reach + 1):
        for layer in range(shapes.layers):
            before, change = layer - shapes.step, length - stint
            for each in range(count):
                for at in range(width if change >= stint and before >= 0 else 0):
                    cost = table[before, count, change, at] - plain[each, change, at]
                    saved[layer, each, at] = _less(cost, saved[layer, each, at])
                for at in range(width):
                    table[layer, each, length, at] = (
                        saved[layer, each, at] + plain[each, length, at]
                    )
            for at in range(width):
                table[layer, count, length, at] = table[layer, 0, length, at]
            for each in range(1, count):
                for at in range(width):
                    cost = table[layer, each, length, at]
                    table[layer, count, length, at] = _less(cost, table[layer, count, length, at])
    return table


@compiled
def _less(one: float, other: float) -> float:
    return one if one < other else other  # unlike `min`, this is vectorised


@compiled
def _sums(cells: Array, own: Array) -> Array:
    sums = np.zeros((len(own), len(cells) + 1))
    for each in range(len(own)):
        for slot in range(len(cells)):
            sums[each, slot + 1] = sums[each, slot] + cells[slot, own[each]]
    return sums


@compiled
def _beyond(shapes: Shapes, layer: int, is_any: bool) -> int:
    """The changes left after the break. To go on with any activity is one more."""
    return shapes.layers - 1 - layer - (shapes.step if is_any else 0)


@compiled
def cost_options(shapes: Shapes, day: int, cells: Array, own: Array, costs: Array) -> None:
    """Add to each option's cost that of its best activities, out of someone's `own`."""
    given, lengths = shapes.given[day], shapes.lengths
    for number in range(len(given)):
        for slot in range(len(cells)):
            costs[len(costs) - len(given) + number] += cells[slot, given[number, slot]]
    if shapes.stint > 1 or shapes.step or shapes.breaks[-1]:
        _cost_frames(shapes, day, _sums(cells, own), costs)
        return
    # Where nothing ties one slot to the next, each takes its best activity, as in the thesis.
    sums = np.zeros(len(cells) + 1)
    for slot in range(len(cells)):
        least = np.inf
        for each in own:
            least = _less(cells[slot, each], least)
        sums[slot + 1] = sums[slot] + least
    for at, start in enumerate(shapes.starts[day]):
        for number in range(len(lengths)):
            if start + lengths[number] < len(sums):
                costs[1 + at * len(lengths) + number] += sums[start + lengths[number]] - sums[start]


@compiled
def _cost_frames(shapes: Shapes, day: int, sums: Array, costs: Array) -> None:
    count, lengths, slots = len(sums), shapes.lengths, sums.shape[1] - 1
    starts, grid = shapes.starts[day], shapes.grid
    first = starts.min()
    origins = np.arange(first, min(starts.max(), slots) + 1, grid)
    ahead = back = _stretch(shapes, sums, origins, 1, lengths[-1])
    plain = len(lengths) - np.count_nonzero(shapes.breaks)
    if plain < len(lengths):
        ends = np.arange(first + lengths[plain], slots + 1, grid)
        back = _stretch(shapes, sums, ends, -1, lengths[-1] - shapes.breaks[-1] - shapes.margin)
    best = np.empty(len(origins))
    for number in range(len(lengths)):
        for at in range(len(best)):
            best[at] = ahead[-1, count, lengths[number], at] if number < plain else np.inf
        for layer in range(shapes.layers if number >= plain else 0):
            work = lengths[number] - shapes.breaks[number]
            lag = (lengths[number] - lengths[plain]) // grid
            width, skip = max(min(len(best), back.shape[3] - lag), 0), np.uint64(lag)
            for each in range(count + 1):
                other = _beyond(shapes, layer, each == count)
                for part in range(shapes.margin, work - shapes.margin + 1 if other >= 0 else 0):
                    left = work - part
                    for place in range(np.uint64(width)):
                        cost = ahead[layer, each, part, place]
                        cost += back[other, each, left, place + skip]
                        best[place] = _less(cost, best[place])
        for at in range(len(starts)):
            if costs[1 + at * len(lengths) + number] < np.inf:
                costs[1 + at * len(lengths) + number] += best[(starts[at] - first) // grid]


@compiled
def _trace(
    shapes: Shapes,
    sums: Array,
    own: Array,
    table: Array,
    end: tuple[int, int, int, int, int],
    row: Array,
) -> None:
    """Write the activities behind a value of `_stretch`, with no needless change."""
    origin, way, length, layer, each = end
    count = len(own)
    while length:
        if each == count:
            each = 0
            for other in range(count):
                if table[layer, other, length, 0] < table[layer, each, length, 0]:
                    each = other
        begins, least = 0, -way * sums[each, origin]
        if layer >= shapes.step:
            for at in range(shapes.stint, length - shapes.stint + 1):
                cost = (
                    table[layer - shapes.step, count, at, 0] - way * sums[each, origin + way * at]
                )
                if cost < least - 1e-9:
                    begins, least = at, cost
        for at in range(begins, length):
            row[1 + origin + at if way > 0 else origin - at] = own[each]
        length, layer, each = begins, layer - shapes.step, count


@compiled
def fill_day(shapes: Shapes, day: int, cells: Array, own: Array, option: int, row: Array) -> None:
    """Write the option and its best activities."""
    number, at = divmod(option - 1, len(shapes.lengths))
    given = option - 1 - shapes.starts.shape[1] * len(shapes.lengths)
    row[0] = option
    for slot in range(len(cells)):
        row[1 + slot] = shapes.given[day, given, slot] if given >= 0 else 0
    if option == 0 or given >= 0:
        return
    sums, start, length = _sums(cells, own), shapes.starts[day, number], shapes.lengths[at]
    work = length - shapes.breaks[at]
    ahead = _stretch(shapes, sums, np.full(1, start), 1, work)
    least, best = np.inf, (length, shapes.layers - 1, len(own))
    if work < length:
        back = _stretch(shapes, sums, np.full(1, start + length), -1, work - shapes.margin)
        for layer in range(shapes.layers):
            for each in range(len(own) + 1):
                other = _beyond(shapes, layer, each == len(own))
                for part in range(shapes.margin, work - shapes.margin + 1 if other >= 0 else 0):
                    cost = ahead[layer, each, part, 0] + back[other, each, work - part, 0]
                    if cost < least - 1e-9:
                        least, best = cost, (part, layer, each)
        other = _beyond(shapes, best[1], best[2] == len(own))
        _trace(shapes, sums, own, back, (start + length, -1, work - best[0], other, best[2]), row)
    _trace(shapes, sums, own, ahead, (start, 1, best[0], best[1], best[2]), row)


@compiled
def shift_cover(market: Market, row: Array, people: int) -> None:
    for day in range(len(row)):
        for slot in range(row.shape[1] - 1):
            market.gaps[market.needs[day, slot, row[day, 1 + slot]]] -= people


@compiled
def charge(market: Market, seat: int, pull: float, joins: float, cells: Array) -> None:
    """What each cell costs: a need's price, plus a pull towards the number wanted."""
    needs, likes = market.needs, market.likes[seat]
    for day in range(len(cells)):
        for slot in range(cells.shape[1]):
            cells[day, slot, 0] = 0
            for activity in range(1, len(likes)):
                need = needs[day, slot, activity]
                price = market.prices[need] + pull * (joins / 2 - market.gaps[need])
                price = min(max(price, -market.under[need]), market.over[need])
                price += market.surplus[day, slot, activity]
                cells[day, slot, activity] = price + likes[activity]


@compiled
def cost_cells(market: Market, seat: int, row: Array) -> float:
    """What a row's activities cost their owner, with the surplus that is certain."""
    cost = 0.0
    for day in range(len(row)):
        for slot in range(row.shape[1] - 1):
            activity = row[day, 1 + slot]
            if activity:
                cost += market.surplus[day, slot, activity] + market.likes[seat, activity]
    return cost


@compiled
def blend(
    market: Market, cells: Array, pull: float, row: Array, extra: float, shares: Array
) -> float:
    """Move someone's shares of the cells towards a row whose frames cost `extra` more, as far
    as pays. Returns how far."""
    slope, bend = extra, 1e-12
    for day in range(len(cells)):
        for slot in range(cells.shape[1]):
            for activity in range(1, cells.shape[2]):
                move = (row[day, 1 + slot] == activity) - shares[day, slot, activity]
                slope += move * cells[day, slot, activity]
                bend += pull * move * move * (market.under[market.needs[day, slot, activity]] > 0)
    step = min(max(-slope / bend, 0.0), 1.0)
    for day in range(len(cells)):
        for slot in range(cells.shape[1]):
            for activity in range(1, cells.shape[2]):
                move = step * ((row[day, 1 + slot] == activity) - shares[day, slot, activity])
                shares[day, slot, activity] += move
                market.gaps[market.needs[day, slot, activity]] -= move
    return step


@compiled
def sweep_day(
    shapes: Shapes,
    market: Market,
    order: Array,
    pull: float,
    noise: Array,
    rows: Array,
    own: Array,
    shares: Array,
) -> None:
    """On a single day the options' costs hold all the rules, so no row need be searched.

    With `shares`, rows are blended in, and `own` is what each mix costs in frames.
    """
    cells, costs = np.empty(market.needs.shape), np.empty(market.frames.shape[2])
    joins = int(len(shares) == 0)
    for seat in order:
        skills, row = market.skills[seat, 1 : 1 + market.skills[seat, 0]], rows[seat]
        shift_cover(market, row, -joins)
        charge(market, seat, pull, float(joins), cells)
        for option in range(len(costs)):
            costs[option] = market.frames[seat, 0, option] + noise[seat + option]
        cost_options(shapes, 0, cells[0], skills, costs)
        best = 0
        for option in range(len(costs)):
            if costs[option] < costs[best]:
                best = option
        fill_day(shapes, 0, cells[0], skills, best, row[0])
        shift_cover(market, row, joins)
        if joins:
            own[seat] = market.frames[seat, 0, best] + cost_cells(market, seat, row)
        else:
            extra = market.frames[seat, 0, best] - own[seat]
            own[seat] += extra * blend(market, cells, pull, row, extra, shares[seat])
