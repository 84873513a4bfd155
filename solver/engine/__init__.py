"""The whole-period engine. `docs/engine.md` explains it on one page."""

from solver.engine.search import make_roster

__all__ = ["make_roster"]
