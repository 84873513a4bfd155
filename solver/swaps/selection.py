"""The integer program that picks at most one swap for each employee."""

from collections import defaultdict
from collections.abc import Sequence

import highspy
import pulp

from solver.cover import Cover
from solver.swaps.person import Person
from solver.swaps.shortlist import Offer
from solver.watch import Watch

MOST_NODES = 50
"""A limit on work, unlike one on time, lets a seed repeat a run. Later rounds catch the rest."""

Terms = list[tuple[pulp.LpVariable, float]]


def select(cover: Cover, offers: Sequence[Offer], watch: Watch, seed: int) -> list[Offer]:
    """The swaps that close the most gaps at the least burden, and open or deepen none."""
    model = pulp.LpProblem("swaps", pulp.LpMinimize)
    picks = [model.add_variable(f"swap{n:06}", cat=pulp.LpBinary) for n in range(len(offers))]
    objective: Terms = []
    by_person: defaultdict[Person, Terms] = defaultdict(list)
    arrivals: defaultdict[int, Terms] = defaultdict(list)
    for pick, offer in zip(picks, offers, strict=True):
        # Less surplus alone is no reason to move anyone.
        surplus = cover.over_costs[offer.takes].sum() - cover.over_costs[offer.leaves].sum()
        objective.append((pick, offer.burden + max(surplus, 0)))
        by_person[offer.person].append((pick, 1))
        for demands, people in ((offer.takes, 1), (offer.leaves, -1)):
            for demand in demands:
                arrivals[demand].append((pick, people))

    for terms in by_person.values():
        model += pulp.LpAffineExpression(terms) <= 1
    for demand, terms in arrivals.items():
        gap = int(cover.gaps[demand])
        if gap > 0:
            closed = model.add_variable(f"closed{demand}", 0, gap)
            objective.append((closed, -cover.under_costs[demand]))
            terms.append((closed, -1))
        model += pulp.LpAffineExpression(terms) >= min(gap, 0)
    model += pulp.LpAffineExpression(objective)

    def interrupt(
        _kind: int,
        _text: str,
        state: highspy.cb.HighsCallbackOutput,
        control: highspy.cb.HighsCallbackInput,
        _data: object,
    ) -> None:
        # HiGHS has a node limit of its own, but PuLP fails on the status that it gives.
        control.user_interrupt = state.mip_node_count > MOST_NODES or watch.must_end()

    model.solve(
        pulp.HiGHS(
            msg=False,
            timeLimit=watch.seconds_left,
            gapRel=0,
            # These programs are small: restarts and strong branching cost more than they save.
            mip_allow_restart=False,
            mip_pscost_minreliable=0,
            random_seed=seed % 2**31,
            callbackTuple=(interrupt, None),
            callbacksToActivate=[highspy.cb.HighsCallbackType.kCallbackMipInterrupt],
        )
    )
    if model.solverModel.getInfo().primal_solution_status != highspy.kSolutionStatusFeasible:
        return []
    if pulp.value(model.objective) >= 0:
        return []
    return [offer for pick, offer in zip(picks, offers, strict=True) if pick.value() > 0.5]
