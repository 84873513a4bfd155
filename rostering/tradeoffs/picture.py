"""A comparison's points in words and as a chart, with the current draft among them."""

from dataclasses import dataclass
from typing import Any

from django.utils.formats import number_format
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from rostering.display.chart import Series, line_chart, round_figures
from rostering.problems.build import roster_from
from rostering.tradeoffs.models import Comparison
from solver import Problem
from solver.formats import settings_from_json
from solver.tradeoffs import Measures


@dataclass(frozen=True)
class Option:
    number: int
    wishes: int
    spread: float
    short: int
    words: str
    at: tuple[int, int]


def picture_of(comparison: Comparison, problem: Problem | None) -> dict[str, Any]:
    """With today's problem, the newest draft that is not one of the points is marked."""
    if not (points := comparison.points):
        return {}
    figures = [(each["wishes"], each["spread"]) for each in points]
    marked = []
    draft = comparison.period.drafts.exclude(point__comparison=comparison, edits=None).last()
    if draft and problem:
        settings = settings_from_json(comparison.settings)
        measures = Measures(problem, comparison.load_weights, settings)
        roster = roster_from(problem, draft.cells)
        marked.append((measures.given_up(roster), measures.spread(roster)))
    wishes = [x for x, _y in (*figures, *marked)]
    ticks = round_figures(min(wishes), max(wishes))
    frame = [(ticks[0], 0.0), (ticks[-1], 0.0)]
    chart = line_chart(
        [Series("", each) for each in (figures, marked, frame)],
        [(tick, f"{tick:.0f}") for tick in ticks],
    )
    line, mark, _frame = (stroke.points for stroke in chart.strokes)
    options = [
        Option(n + 1, *figures[n], each["short"], _in_words(figures, n), line[n])
        for n, each in enumerate(points)
    ]
    current = {"draft": draft, "figures": marked[0], "at": mark[0]} if marked else None
    return {"chart": chart, "options": options, "current": current}


def _in_words(figures: list[tuple[int, float]], at: int) -> str:
    if len(figures) == 1:
        return _("The best found on both counts: there is nothing to trade.")
    if not at:
        return _("The fewest wishes given up.")
    (wishes, spread), (before, wider) = figures[at], figures[at - 1]
    return ngettext(
        "%(count)d more wish given up buys a spread smaller by %(gain)s.",
        "%(count)d more wishes given up buy a spread smaller by %(gain)s.",
        wishes - before,
    ) % {"count": wishes - before, "gain": number_format(round(wider - spread, 1), 1)}
