"""Blocks by painted weeks, after Thomas (2013). Only `solver.blocks.search` loads Numba."""
