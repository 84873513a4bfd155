"""A rule must judge the same days alike, wherever the period's edges fall."""

from datetime import timedelta

from tests.solver.wards import MONDAY, broken


def verdicts(rule, text, *, elsewhere=True):
    """Whether days from a Monday break it: in the period, across its start, across its end, and
    with the last in another team."""
    last = len(text) - 1
    found = [
        broken(rule, text),
        broken(rule, text[-1], before=text[:-1], start=MONDAY + timedelta(days=last)),
        broken(rule, text[0], after=text[1:]),
    ]
    if elsewhere:
        found.append(broken(rule, text[:-1] + ".", others=[(last, text[-1])]))
    return set(map(bool, found))
