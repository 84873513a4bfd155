"""Shifts designed from staffing levels. Only `solver.design.search` loads Numba and HiGHS."""
