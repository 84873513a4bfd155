"""Swap selection, after van der Veen's thesis on personnel preferences, chapter 9."""

from solver.swaps.rounds import make_roster

__all__ = ["make_roster"]
