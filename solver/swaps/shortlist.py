"""Of all legal swaps, the few that can help to close a gap in this round."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from solver.cover import Cover
from solver.rowsearch.menu import Array
from solver.swaps.person import Person, Swaps

# Burdens, as shares of the cheapest gap.
CHANGED_DAY = 0.02
UNTIDY = 0.004
ANY_SWAP = 0.0005


class Reach(NamedTuple):
    """How far a round looks."""

    staff: float
    """The share of the staff who are asked, from the lowest standing up."""
    chain: int
    """The most swaps in a chain: 1 for primary swaps, 2 for secondary ones."""
    block: int
    """The most days in a row that a swap drops or fills."""
    choices: int
    """Swaps offered for each place to be filled."""


class Offer(NamedTuple):
    person: Person
    edits: Array
    leaves: list[int]
    takes: list[int]
    burden: float


def shortlist(
    cover: Cover,
    asked: Sequence[tuple[Person, float, Swaps]],
    reach: Reach,
    random: np.random.Generator,
) -> list[Offer]:
    """`asked` holds each person with their standing and their swaps."""
    owners = np.repeat(np.arange(len(asked)), [len(swaps.edits) for *_, swaps in asked])
    edits, leaves, takes = (
        np.concatenate([getattr(swaps, name) for *_, swaps in asked])
        for name in ("edits", "leaves", "takes")
    )
    burdens = np.concatenate([_burdens(cover, *each) for each in asked])
    links = _links(cover, leaves, takes, reach.chain)

    needed = (cover.gaps > 0) & (cover.under_costs > 0)
    is_gap = needed.copy()
    chosen = np.zeros(len(edits), bool)
    for link in range(reach.chain, 0, -1):
        lines = np.flatnonzero(links == link)
        line, column = np.nonzero(needed[takes[lines]])
        demand, line = takes[lines[line], column], lines[line]
        # A swap that closes several gaps shares its burden among them.
        rank = burdens[line] / is_gap[takes[line]].sum(axis=1).clip(1)
        rank *= 1 + 1e-6 * random.random(len(line))
        picked = line[
            _best_for_each(demand, owners[line], rank, reach.choices + cover.gaps.clip(0))
        ]
        chosen[picked] = True
        left = leaves[picked].ravel()
        needed[left[cover.gaps[left] >= 0]] = True
        needed[cover.nothing] = False

    def real(demands: Array) -> list[int]:
        return [demand for demand in demands.tolist() if demand != cover.nothing]

    return [
        Offer(asked[owners[at]][0], edits[at], real(leaves[at]), real(takes[at]), burdens[at])
        for at in np.flatnonzero(chosen)
    ]


def _burdens(cover: Cover, person: Person, standing: float, swaps: Swaps) -> Array:
    """Always above zero, so that nobody is moved unless a gap gains by it."""
    weight = 1 + standing / (standing + 2) + 0.25 * person.changes / max(person.most_changes, 1)
    upset = CHANGED_DAY * swaps.changes.clip(0) + UNTIDY * swaps.untidiness.clip(0) + ANY_SWAP
    return cover.cheapest_gap * weight * upset + swaps.costs.clip(0)


def _links(cover: Cover, leaves: Array, takes: Array, longest: int) -> Array:
    """Each swap's earliest place in a chain that starts from a surplus, or 0 if it has none."""
    can_spare = cover.gaps < 0
    can_spare[cover.nothing] = True
    links = np.zeros(len(leaves), np.int8)
    for link in range(1, longest + 1):
        waiting = np.flatnonzero(links == 0)
        ready = waiting[can_spare[leaves[waiting]].all(axis=1)]
        links[ready] = link
        can_spare[takes[ready]] = True
    return links


def _best_for_each(demands: Array, owners: Array, ranks: Array, quotas: Array) -> Array:
    """The lowest ranks for each demand, everyone's best before anyone's second best."""
    order = np.lexsort((ranks, owners, demands))
    turn = _places(demands[order].astype(np.int64) << 32 | owners[order])
    order = order[np.lexsort((ranks[order], turn, demands[order]))]
    return order[_places(demands[order]) < quotas[demands[order]]]


def _places(keys: Array) -> Array:
    """For sorted keys, how many equal ones come before each."""
    return np.arange(len(keys)) - np.searchsorted(keys, keys)
