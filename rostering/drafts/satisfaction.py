"""How well a draft suits each person who stated preferences.

It is 1 for the best that they could have had, and 0 for a schedule by lot. Finding that ideal takes
a search, so a worker stores it with the draft, and the pages only add up utilities.
"""

import json
from collections.abc import Mapping
from dataclasses import asdict, replace
from hashlib import sha256
from typing import Any

from solver import Problem, Roster
from solver.appraisal import appraise
from solver.utility import Utility

Ideals = Mapping[str, Any]


def find_ideals(problem: Problem, roster: Roster) -> Ideals:
    """It loads Numba, so it needs a worker."""
    if not problem.has_preferences:
        return {}
    # Without proposals, an appraisal's `best` is by utility rather than in days.
    employees = tuple(replace(each, proposal=None, pinned=()) for each in problem.employees)
    best = {}
    for who, each in appraise(replace(problem, employees=employees), roster).items():
        utility = Utility(problem, problem.employees_by_id[who])
        if each.satisfaction:
            best[who] = utility.of(roster[who]) + (1 - each.satisfaction) * utility.stake
        elif each.satisfaction is not None:
            best[who] = each.best / (2 * each.shifts)
    return {"for": _digest(problem), "best": best}


def are_outdated(ideals: Ideals, problem: Problem) -> bool:
    """Whether anyone has said something new since they were found."""
    return problem.has_preferences and ideals.get("for") != _digest(problem)


def satisfaction_of(problem: Problem, roster: Roster, ideals: Ideals) -> dict[str, float]:
    if problem.blocks:  # their weights need no search
        found = appraise(problem, roster).items()
        return {who: each.satisfaction for who, each in found if each.satisfaction is not None}
    if not problem.has_preferences or are_outdated(ideals, problem):
        return {}
    return {
        each.id: Utility(problem, each).satisfaction(roster[each.id], best)
        for each in problem.employees
        if (best := ideals["best"].get(each.id)) is not None
    }


def _digest(problem: Problem) -> str:
    said = [(each.id, dict(each.preferences or {}), each.wishes) for each in problem.employees]
    # Read back as floats, or a stored 1 and a computed 1.0 would differ.
    figures = json.loads(json.dumps(said, default=asdict), parse_int=float)
    return sha256(json.dumps(figures, sort_keys=True).encode()).hexdigest()
