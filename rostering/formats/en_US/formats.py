import re

from rostering.formats import rewriting, with_clock

DATE_FORMAT = "M j, Y"
DATETIME_FORMAT = with_clock("M j, Y, ")


def _month_first(pattern: str) -> str:
    return re.sub("j ([MF])", r"\1 j", pattern).replace("j Y", "j, Y").replace("l F", "l, F")


__getattr__ = rewriting(_month_first)
