"""The week as its owner sees it, and what a stroke does to it."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date
from itertools import groupby

from django.utils.dates import WEEKDAYS
from django.utils.translation import gettext_lazy as _

from accounts.locale import weekdays
from accounts.models import Member
from rostering.blocks.models import PaintedWeek
from rostering.blocks.plans import blocks_in, day_after
from rostering.levels.stretches import span_in_words
from rostering.periods.models import Stage
from solver import Calendar, Duty
from solver.blocks.week import Mark, Painting, Span
from solver.calendar import DAY

MARKS = {"preferred": _("Preferred"), "possible": _("Possible"), "impossible": _("Impossible")}
QUARTER = 15
ANY_WEEK = Calendar(date(2024, 1, 1), 7)


@dataclass(frozen=True)
class Cell:
    span: Span
    mark: Mark

    @property
    def key(self) -> str:
        return f"{self.span.weekday}-{self.span.start}-{self.span.end}"

    @property
    def name(self) -> str:
        return f"{WEEKDAYS[self.span.weekday]} {span_in_words(self.span.start, self.span.end)}"

    @property
    def mark_name(self) -> str:
        return str(MARKS[self.mark])


Rows = dict[tuple[int, int], list[Cell | None]]
"""By start and end, with the weekdays in the reader's order."""


def first_open_day(member: Member) -> date:
    """From which a change to their week holds."""
    periods = member.team.periods.exclude(stage=Stage.DRAFT)
    return day_after(each for each in periods if not each.takes_proposals)


def latest_week(member: Member) -> PaintedWeek:
    return member.painted_weeks.last() or PaintedWeek(member=member)


def rows_of(member: Member, painting: Painting) -> Rows:
    """The times of the blocks for which they have the skill."""
    skills = {None, *member.skills.values_list("pk", flat=True)}
    rows: Rows = {}
    for block in blocks_in(member.team.block_plans.last()):
        for column, weekday in enumerate(weekdays()):
            if block.wanted[weekday] and block.skill_id in skills:
                start, end = (weekday * DAY + each for each in (block.start, block.end))
                duty = Duty(day=weekday, shift="", start=start, end=end, paid=end - start)
                cell = Cell(Span(weekday, block.start, block.end), painting.mark(duty, ANY_WEEK))
                rows.setdefault((block.start, block.end), [None] * 7)[column] = cell
    return rows


def cells_in(rows: Rows) -> dict[str, Cell]:
    return {cell.key: cell for row in rows.values() for cell in row if cell}


def paint_over(week: PaintedWeek, spans: Iterable[Span], mark: str) -> None:
    painting, quarters = week.painting, ["possible"] * (7 * DAY // QUARTER)
    layers = ("preferred", painting.preferred), ("impossible", painting.impossible), (mark, spans)
    for layer, painted in layers:
        for span in painted:
            for minute in range(span.start, span.end, QUARTER):
                quarters[(span.weekday * DAY + minute) // QUARTER % len(quarters)] = layer
    found: dict[str, list[list[int]]] = {each: [] for each in MARKS}
    minutes = range(0, 7 * DAY, QUARTER)
    for (weekday, layer), run in groupby(minutes, lambda at: (at // DAY, quarters[at // QUARTER])):
        clocks = [minute % DAY for minute in run]
        found[layer].append([weekday, clocks[0], clocks[-1] + QUARTER])
    week.preferred, week.impossible = found["preferred"], found["impossible"]
