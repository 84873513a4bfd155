"""First stages: weekends, or days off, are settled and locked before the rest of a roster.

`shares` and `fit` are plain Python. The other modules load Numba and HiGHS.
"""
