"""One person's rules as arrays, and the search for their best rows. Importing this loads Numba."""

from solver.rowsearch.compiled import CompiledRules, compile_rules
from solver.rowsearch.menu import Menu
from solver.rowsearch.search import Found, RowSearch
from solver.rowsearch.walk import judge

__all__ = ["CompiledRules", "Found", "Menu", "RowSearch", "compile_rules", "judge"]
