from decimal import Decimal
from itertools import accumulate

from django.http import HttpResponse
from django.shortcuts import render
from django.utils.dateformat import format as format_date
from django.utils.translation import gettext as _

from accounts.access import TeamRequest, team_view
from accounts.models import Role
from rostering.display.chart import Chart, Series, line_chart
from rostering.kudos.ledger import OPENING
from rostering.kudos.models import Entry


@team_view(Role.EMPLOYEE)
def kudos(request: TeamRequest) -> HttpResponse:
    ledger = request.member.kudos_entries.select_related("settlement__version__period")
    entries = list(ledger.defer("settlement__version__problem", "settlement__version__cells"))
    running = list(accumulate(entry.amount for entry in entries))
    page = {
        "balance": running[-1] if running else OPENING,
        "mean": OPENING,
        "history": list(zip(entries, running, strict=True))[::-1],
        "chart": _chart(entries, running) if len(entries) > 1 else None,
    }
    return render(request, "rostering/kudos/kudos.html", page)


def _chart(entries: list[Entry], running: list[Decimal]) -> Chart:
    labels = [
        format_date(entry.settlement.version.period.starts_on, "j M") if entry.settlement else ""
        for entry in entries
    ]
    mean = [(0, float(OPENING)), (len(entries) - 1, float(OPENING))]
    own = list(enumerate(map(float, running)))
    series = [Series(_("Team average"), mean, "reference"), Series(_("Your kudos"), own, "marked")]
    return line_chart(series, list(enumerate([_("Start"), *labels[1:]])))
