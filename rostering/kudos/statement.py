"""One person's ledger, ready for a page."""

from dataclasses import dataclass
from decimal import Decimal
from itertools import accumulate

from django.utils.formats import date_format
from django.utils.translation import gettext as _

from accounts.models import Member
from rostering.display.chart import Chart, Series, line_chart
from rostering.kudos.ledger import OPENING
from rostering.kudos.models import Entry
from rostering.kudos.sums import sum_behind


@dataclass(frozen=True)
class Line:
    entry: Entry
    total: Decimal

    @property
    def explanation(self) -> str:
        return sum_behind(self.entry)

    @property
    def label(self) -> str:
        settlement = self.entry.settlement
        return date_format(settlement.version.period.starts_on, "j M") if settlement else _("Start")


@dataclass(frozen=True)
class Statement:
    lines: list[Line]

    @classmethod
    def of(cls, member: Member) -> "Statement":
        entries = member.kudos_entries.select_related("settlement__version__period", "made_by")
        entries = entries.defer(
            "settlement__appraisals", "settlement__version__problem", "settlement__version__cells"
        )
        return cls(list(map(Line, entries, accumulate(entry.amount for entry in entries))))

    @property
    def balance(self) -> Decimal:
        return self.lines[-1].total if self.lines else OPENING

    @property
    def chart(self) -> Chart | None:
        if len(self.lines) < 2:
            return None
        mean = [(0, float(OPENING)), (len(self.lines) - 1, float(OPENING))]
        own = [(at, float(line.total)) for at, line in enumerate(self.lines)]
        series = [Series(_("Team average"), mean, "reference"), Series(_("Kudos"), own, "marked")]
        # Other entries would break the order of the periods' dates.
        dated = (Entry.Kind.OPENING, Entry.Kind.PERIOD)
        labels = [
            (at, each.label) for at, each in enumerate(self.lines) if each.entry.kind in dated
        ]
        return line_chart(series, labels)
