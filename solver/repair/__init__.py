"""Cover for an absence in a roster that is in force, by as few changes as can be found."""

from solver.repair.planning import find_repairs
from solver.repair.report import Helper, Hole, Outcome, Repair, Step

__all__ = ["Helper", "Hole", "Outcome", "Repair", "Step", "find_repairs"]
