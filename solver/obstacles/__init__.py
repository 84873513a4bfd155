"""Why something cannot be done. Only the search for a clash loads Numba, and only when called."""

from solver.obstacles.clashes import Clash, find_clash
from solver.obstacles.gaps import Hindrance, hindrances, team_objections
from solver.obstacles.parts import Part
from solver.obstacles.report import explain_obstacles, find_shortages
from solver.obstacles.shortage import Shortage

__all__ = [
    "Clash",
    "Hindrance",
    "Part",
    "Shortage",
    "explain_obstacles",
    "find_clash",
    "find_shortages",
    "hindrances",
    "team_objections",
]
