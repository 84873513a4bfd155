"""The tallies of some periods, by person and over time."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from django.utils.formats import date_format
from django.utils.translation import gettext as _

from accounts.models import Member
from rostering.display.chart import Chart, Series, line_chart
from rostering.fairness.measures import MEASURES, Figure, Measure
from rostering.fairness.tally import Tally
from rostering.periods.models import Period


@dataclass(frozen=True)
class Line:
    """Of a person, or of one of their periods."""

    subject: Member | Period
    due: int
    worked: int
    figures: list[Figure | None]


@dataclass(frozen=True)
class Bar:
    member: Member
    figure: Figure
    length: float
    mark: float
    """Both in % of the width."""


@dataclass(frozen=True)
class Trend:
    """Two figures after each period, for a chart and the table behind it."""

    names: tuple[str, str]
    rows: list[tuple[Period, float, float]]

    @property
    def says_something(self) -> bool:
        return len(self.rows) > 1 and any(main or other for _period, main, other in self.rows)

    @cached_property
    def chart(self) -> Chart | None:
        if len(self.rows) < 2:
            return None
        periods, main, reference = zip(*self.rows, strict=True)
        series = [
            Series(self.names[0], list(enumerate(main)), "marked"),
            Series(self.names[1], list(enumerate(reference)), "reference"),
        ]
        labels = [date_format(each.starts_on, "j M") for each in periods]
        return line_chart(series, list(enumerate(labels)))


@dataclass(frozen=True)
class Report:
    tallies: Sequence[Tally]

    @cached_property
    def by_member(self) -> dict[Member, list[Tally]]:
        grouped = defaultdict(list)
        for tally in sorted(self.tallies, key=lambda each: each.member.name.casefold()):
            grouped[tally.member].append(tally)
        return dict(grouped)

    @cached_property
    def by_period(self) -> dict[Period, list[Tally]]:
        grouped = defaultdict(list)
        for tally in self.tallies:
            grouped[tally.period].append(tally)
        return dict(grouped)

    def figures(self, measure: Measure) -> dict[Member, Figure]:
        average = measure.total(self.tallies)
        figures = {who: measure.figure(own, average) for who, own in self.by_member.items()}
        return {who: figure for who, figure in figures.items() if figure}

    def people(self) -> list[Line]:
        columns = [self.figures(measure) for measure in MEASURES]
        return [
            _line(who, own, [column.get(who) for column in columns])
            for who, own in self.by_member.items()
        ]

    def periods_of(self, member: Member) -> list[Line]:
        return [
            _line(
                own.period,
                [own],
                [each.figure([own], each.total(self.by_period[own.period])) for each in MEASURES],
            )
            for own in self.by_member.get(member, [])
        ]

    def bars(self, measure: Measure) -> list[Bar]:
        """The worst off first. None if there is nothing to share."""
        figures = self.figures(measure)
        most = max((max(each.had, each.fair) for each in figures.values()), default=0)
        if not most:
            return []
        scale = 100 / most if measure.is_burden else 100
        return [
            Bar(who, figure, scale * figure.had, scale * figure.fair)
            for who, figure in sorted(figures.items(), key=lambda each: -each[1].worse_by)
        ]

    def trend(self, measure: Measure) -> Trend:
        """Counted from the first period on, so that it shows whether things even out."""
        rows, so_far = [], list[Tally]()
        for period, tallies in self.by_period.items():
            so_far += tallies
            figures = list(Report(so_far).figures(measure).values())
            if figures and measure.is_burden:
                gaps = [each.worse_by for each in figures]
                rows.append((period, max(gaps), min(gaps)))
            elif figures:
                least = min(each.had for each in figures)
                rows.append((period, 100 * least, 100 * figures[0].fair))
        if measure.is_burden:
            return Trend((_("Furthest over their share"), _("Furthest under")), rows)
        return Trend((_("Worst off, in %"), _("Team average")), rows)

    def trend_of(self, member: Member, measure: Measure) -> Trend:
        """A burden adds up over the periods; a share is each period's own."""
        rows, own = [], self.by_member.get(member, [])
        for count, tally in enumerate(own, 1):
            average = measure.total(self.by_period[tally.period])
            figure = measure.figure(own[:count] if measure.is_burden else [tally], average)
            if figure:
                scale = 1 if measure.is_burden else 100
                rows.append((tally.period, scale * figure.had, scale * figure.fair))
        if measure.is_burden:
            return Trend((_("Worked so far"), _("Their share")), rows)
        return Trend((_("Theirs, in %"), _("Team average")), rows)


def _line(subject: Member | Period, tallies: Sequence[Tally], figures: list[Figure | None]) -> Line:
    due, worked = sum(each.due for each in tallies), sum(each.worked for each in tallies)
    return Line(subject, due, worked, figures)
