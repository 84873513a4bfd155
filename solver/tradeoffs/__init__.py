"""What a fairer load costs in wishes, after Taghizadehalvandi and Kamisli Ozturk (2019)."""

from solver.tradeoffs.front import Front, Point, find_front
from solver.tradeoffs.measures import Measures, Weights, usual_weights

__all__ = ["Front", "Measures", "Point", "Weights", "find_front", "usual_weights"]
