"""Trades to answer, and shifts that are short of people."""

from collections.abc import Iterator

from django.urls import reverse
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from accounts.models import Member
from rostering.home.need import Need
from rostering.open_shifts.gaps import gaps_of, periods_in_force
from rostering.problems.absences import own_days_away
from rostering.trades.queries import awaiting_approval_by, offers_to
from rostering.trades.telling import as_offered, headline, summary
from solver.work import skill_of

MOST_OFFERS = 3


def trade_needs(member: Member) -> Iterator[Need]:
    url = reverse("trades", args=[member.team_id])
    if waiting := awaiting_approval_by(member):
        title = ngettext(
            "%(count)d trade is waiting for approval",
            "%(count)d trades are waiting for approval",
            len(waiting),
        ) % {"count": len(waiting)}
        first = reverse("trade-decide", args=[member.team_id, waiting[0].pk])
        yield Need(title, summary(waiting[0]), _("Decide"), url if waiting[1:] else first)
    if member.is_employee:
        offers = offers_to(member).filter(offered_to=member)
        for trade in sorted(offers, key=lambda each: each.taker is None)[:MOST_OFFERS]:
            action = _("Answer") if trade.taker else _("See the offer")
            yield Need(headline(trade), as_offered(trade), action, url, trade.taker is not None)
    yield from _open_shifts(member)


def _open_shifts(member: Member) -> Iterator[Need]:
    """Rules are left to the page itself, as checking them would slow Home down."""
    gaps = [gap for each in periods_in_force(member.team) for gap in gaps_of(each).values()]
    if gaps and not member.may_plan:
        first, last = gaps[0].date, gaps[-1].date
        shifts = member.assignments.current().filter(date__range=(first, last))
        busy = {*shifts.values_list("date", flat=True), *own_days_away(member, first, last)}
        skills = {"", *member.skills.values_list("code", flat=True)}
        gaps = [gap for gap in gaps if gap.date not in busy and skill_of(gap.code) in skills]
    if not gaps:
        return
    if member.may_plan:
        title = ngettext(
            "%(count)d shift is short of people", "%(count)d shifts are short of people", len(gaps)
        )
    else:
        title = ngettext(
            "%(count)d open shift on your days off",
            "%(count)d open shifts on your days off",
            len(gaps),
        )
    yield Need(
        title % {"count": len(gaps)},
        _("The soonest is %(shift)s.") % {"shift": gaps[0]},
        _("See open shifts"),
        reverse("open-shifts", args=[member.team_id]),
        any(gap.is_urgent if member.may_plan else gap.is_marked for gap in gaps),
    )
