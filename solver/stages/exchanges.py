"""The local search in van der Veen's chapter 7: cyclic exchanges of weekends, then 2-opt.

Moves are found by a first guess at their cost. The row search then has the last word on each.
"""

from collections.abc import Iterator, Sequence

import numpy as np

from solver.rowsearch.menu import Array
from solver.stages.plan import Change, Plan
from solver.watch import Watch

LONGEST_CYCLE = 5
NOBODY = NO_WEEKEND = -1
MOST_TRIES = 6
"""Of other pairs, for one person's weekend."""
GAIN = -1e-6


def exchange_in_cycles(plan: Plan, weekends: range, watch: Watch) -> bool:
    """Each in a cycle takes a weekend from the one before, and passes one of their own on."""
    has_gained = False
    # By person, while their row stays the same: the true cost of giving one thing up for another.
    known: dict[int, dict[tuple[tuple[int, ...], tuple[int, ...]], float]] = {}
    while not watch.must_end():
        nodes = _nodes(plan, weekends)
        owners, held = nodes[:, 0], [tuple(each) for each in nodes[:, 1:].tolist()]
        costs = _edge_costs(plan, nodes)
        holding: dict[tuple[int, ...], list[int]] = {}
        for node, each in enumerate(held):
            holding.setdefault(each, []).append(node)
        for node, owner in enumerate(owners.tolist()):
            for (given, taken), cost in known.get(owner, {}).items():
                if given == held[node] and taken in holding:
                    costs[holding[taken], node] = cost
        costs[owners[:, None] == owners] = np.inf
        moved: set[int] = set()
        is_wiser = False
        for cycle in negative_cycles(costs, owners):
            if watch.must_end() or not moved.isdisjoint(owners[cycle].tolist()):
                continue
            changes: dict[int, Change] = {}
            for before, node in zip([cycle[-1], *cycle], cycle, strict=False):
                if (owner := int(owners[node])) == NOBODY:
                    continue
                (given, *_), (taken, p, q) = held[node], held[before]
                change = {given: (0, 0)} | {taken: (p, q)}
                change.pop(NO_WEEKEND, None)
                changes[owner], cost = change, plan.trial(owner, change)[1]
                is_wiser |= (held[node], held[before]) not in known.setdefault(owner, {})
                known[owner][held[node], held[before]] = cost
                if cost == np.inf:
                    break
            if plan.improve(changes):
                moved.update(changes)
        for owner in moved:
            del known[owner]
        has_gained |= bool(moved)
        if not (moved or is_wiser):
            break
    return has_gained


def negative_cycles(costs: Array, owners: Array) -> Iterator[list[int]]:
    """Cheapest first, with each owner at most once. For every start, the best path is grown."""
    paths, lengths = np.arange(len(costs))[:, None], np.zeros(len(costs))
    found: list[tuple[float, list[int]]] = []
    for _ in range(LONGEST_CYCLE - 1):
        longer = lengths[:, None] + costs[paths[:, -1]]
        for stop in paths.T:
            longer[owners[stop][:, None] == owners] = np.inf
        closed = longer + costs.T[paths[:, 0]]
        for path, end in enumerate(closed.argmin(axis=1).tolist()):
            if closed[path, end] < GAIN:
                found.append((closed[path, end], [*paths[path].tolist(), end]))
        # Any negative cycle has a start from which each part of the way is negative too.
        grown = np.append(np.arange(len(paths)), longer.argmin(axis=0))
        ends = np.append(longer.argmin(axis=1), np.arange(len(costs)))
        keep = longer[grown, ends] < GAIN
        if not keep.any():
            break
        paths, lengths = np.column_stack([paths[grown], ends])[keep], longer[grown, ends][keep]
    return (cycle for _, cycle in sorted(found))


def two_opt(plan: Plan, weekends: range, watch: Watch) -> bool:
    """Trade single shifts between two people, or with those that nobody has."""
    has_gained = False
    for weekend in weekends:
        for number in plan.ward.movable.tolist():
            if watch.must_end():
                return has_gained
            has_gained |= _take_another_pair(plan, number, weekend)
        for side in range(len(plan.weekends[weekend])):
            has_gained |= _swap_shifts(plan, weekend, side, watch)
    return has_gained


def _guesses(plan: Plan, number: int, weekend: int) -> Array:
    """By pair: what it would cost this person more than the one they have. Not the cover."""
    p, q = plan.pairs[number, weekend]
    others = plan.pairs[number].any(axis=1).sum() - bool(p or q)
    costs = plan.penalties[number, weekend] + plan.burdens[number, others + 1]
    if others >= plan.shares[number].most and not (p or q):
        costs[:] = np.inf
    costs[0, 0] = plan.penalties[number, weekend, 0, 0] + plan.burdens[number, others]
    return costs - costs[p, q]


def _take_another_pair(plan: Plan, number: int, weekend: int) -> bool:
    costs, gaps = _guesses(plan, number, weekend), plan.gaps_without(number, weekend)
    for side, day in enumerate(plan.weekends[weekend]):
        prices = plan.prices(number, day, gaps)
        costs += np.expand_dims(prices - prices[plan.rows[number, day]], 1 - side)
    return any(plan.improve({number: {weekend: pair}}) for pair in _gainful(costs)[:MOST_TRIES])


def _swap_shifts(plan: Plan, weekend: int, side: int, watch: Watch) -> bool:
    people = plan.ward.movable.tolist()
    pairs = plan.pairs[people, weekend]
    costs = np.array(
        [
            _guesses(plan, number, weekend).take(pair[1 - side], axis=1 - side)[pairs[:, side]]
            for number, pair in zip(people, pairs, strict=True)
        ]
    )
    moved: set[int] = set()
    for one, other in _gainful(np.triu(costs + costs.T)):
        if watch.must_end() or not moved.isdisjoint((one, other)):
            continue
        mine, theirs = pairs[one].tolist(), pairs[other].tolist()
        mine[side], theirs[side] = theirs[side], mine[side]
        if plan.improve({people[one]: {weekend: mine}, people[other]: {weekend: theirs}}):
            moved |= {one, other}
    return bool(moved)


def _gainful(costs: Array) -> Sequence[tuple[int, int]]:
    places = np.argwhere(costs < GAIN)[np.argsort(costs[costs < GAIN], kind="stable")]
    return [(row, column) for row, column in places.tolist()]


def _nodes(plan: Plan, weekends: range) -> Array:
    """Owner, weekend and pair: what each holds, their empty hands, and the pairs that are open."""
    nodes = [(NOBODY, NO_WEEKEND, 0, 0)]
    for number in plan.ward.movable.tolist():
        nodes.append((number, NO_WEEKEND, 0, 0))
        held = zip(weekends, plan.pairs[number, weekends].tolist(), strict=True)
        nodes += [(number, weekend, p, q) for weekend, (p, q) in held if p or q]
    for weekend in weekends:
        prices = (plan.prices(0, day, plan.gaps) for day in plan.weekends[weekend])
        short: list[list[int]] = [np.flatnonzero(each < 0).tolist() for each in prices]
        saturday, sunday = ([0, *each] for each in [*short, []][:2])
        nodes += [(NOBODY, weekend, p, q) for p in saturday for q in sunday if p or q]
    return np.array(nodes)


def _edge_costs(plan: Plan, nodes: Array) -> Array:
    """From a to b: b's owner takes what a holds, and gives up what b holds."""
    owners, weekends, p, q = nodes.T
    is_real, everyone = weekends != NO_WEEKEND, np.arange(len(nodes))
    takes = plan.penalties[:, weekends, p, q][owners].T
    frees = plan.penalties[owners, weekends, 0, 0]
    free_before = plan.penalties[:, weekends, 0, 0][owners].T
    same = (weekends[:, None] == weekends) & is_real
    is_busy = plan.pairs.max(axis=2)[:, weekends][owners].T > 0
    with np.errstate(invalid="ignore"):
        taking = np.where(is_real[:, None], np.where(is_busy, np.inf, takes - free_before), 0)
        giving = np.where(is_real, frees - takes[everyone, everyone], 0)
        costs = np.where(same, takes - takes[everyone, everyone], taking + giving)
    counts = plan.counts[owners]
    after = counts + is_real[:, None] - is_real
    costs += plan.burdens[owners, after.clip(0, len(plan.weekends))] - plan.burdens[owners, counts]
    most = np.array([each.most for each in plan.shares])[owners]
    costs[np.isnan(costs) | (after > np.maximum(most, counts))] = np.inf

    # What goes to nobody is lost to the cover, and what comes from nobody is won.
    worth = np.zeros(len(nodes))
    for node, (owner, weekend, *pair) in enumerate(nodes.tolist()):
        if weekend != NO_WEEKEND:
            gaps = plan.gaps if owner == NOBODY else plan.gaps_without(owner, weekend)
            days = zip(plan.weekends[weekend], pair, strict=False)
            worth[node] = -sum(plan.prices(max(owner, 0), day, gaps)[each] for day, each in days)
    costs[:, owners == NOBODY] = worth[:, None] - worth[owners == NOBODY]
    return costs
