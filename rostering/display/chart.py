"""The geometry of a line chart. `templates/rostering/chart.html` draws it."""

from collections.abc import Sequence
from dataclasses import dataclass
from math import ceil, floor, log10

WIDTH, HEIGHT = 360, 170
LEFT, RIGHT, TOP, BOTTOM = 38, 338, 10, 146
MOST_LABELS = 5

Point = tuple[float, float]


@dataclass(frozen=True)
class Series:
    label: str
    points: Sequence[Point]
    style: str = "main"


@dataclass(frozen=True)
class Mark:
    """A label at a place on an axis."""

    at: int
    label: str


@dataclass(frozen=True)
class Stroke:
    label: str
    style: str
    points: list[tuple[int, int]]


@dataclass(frozen=True)
class Chart:
    strokes: list[Stroke]
    rows: list[Mark]
    columns: list[Mark]
    width = WIDTH
    height = HEIGHT
    left = LEFT
    right = RIGHT


def line_chart(series: Sequence[Series], labels: Sequence[tuple[float, str]]) -> Chart:
    xs, ys = zip(*(point for each in series for point in each.points), strict=True)
    ticks = round_figures(min(ys), max(ys))

    def across(x: float) -> int:
        return round(LEFT + (RIGHT - LEFT) * (x - min(xs)) / (max(xs) - min(xs) or 1))

    def up(y: float) -> int:
        return round(BOTTOM - (BOTTOM - TOP) * (y - ticks[0]) / (ticks[-1] - ticks[0]))

    return Chart(
        strokes=[
            Stroke(each.label, each.style, [(across(x), up(y)) for x, y in each.points])
            for each in series
        ],
        rows=[Mark(up(tick), f"{tick:.0f}") for tick in ticks],
        columns=[
            Mark(across(x), text) for x, text in labels[:: ceil(len(labels) / MOST_LABELS) or 1]
        ],
    )


def round_figures(low: float, high: float) -> list[float]:
    """A few round figures that span the values."""
    rough = max(high - low, 3) / 3
    magnitude = 10 ** floor(log10(rough))
    step = next(each * magnitude for each in (1, 2, 5, 10) if each * magnitude >= rough)
    first = floor(low / step)
    return [step * each for each in range(first, max(ceil(high / step), first + 1) + 1)]
