"""The adjust round, for those who can help and for those who watch."""

from django.urls import reverse
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from rostering.adjusting.cover import cover_of
from rostering.adjusting.queries import own_moves
from rostering.home.need import Need
from rostering.periods.announcements import moment_in_words, what_is_asked
from rostering.periods.models import Period
from rostering.proposals.models import Proposal
from rostering.templatetags.figures import signed


def volunteer_need(period: Period, proposal: Proposal) -> Need:
    url, short = reverse("adjust", args=[period.team_id, period.pk]), cover_of(period).short
    if moves := own_moves(proposal):
        text = ngettext(
            "You took %(count)d move, for %(kudos)s kudos.",
            "You took %(count)d moves, for %(kudos)s kudos.",
            len(moves),
        ) % {"count": len(moves), "kudos": signed(sum(each.kudos for each in moves) or "0")}
        return Need(_("Thank you for helping"), text, _("See the gaps"), url, False, period)
    if not short:
        text = _("Volunteers have filled them, so nothing is asked of you.")
        return Need(_("No gaps are left"), text, _("See the cover"), url, False, period)
    title = ngettext("%(count)d place is still open", "%(count)d places are still open", short)
    return Need(
        title % {"count": short}, what_is_asked(period), _("See your moves"), url, True, period
    )


def round_need(period: Period) -> Need:
    cover, url = cover_of(period), period.get_absolute_url()
    if not cover.short:
        text = _("You can close the round now, and make the roster.")
        return Need(_("Volunteers have filled every gap"), text, _("Go on"), url, True, period)
    text = _("Open places filled: %(closed)d of %(total)d. The round closes %(deadline)s.") % {
        "closed": cover.closed,
        "total": cover.short_as_proposed,
        "deadline": moment_in_words(period.deadline),
    }
    title = _("Volunteers are filling the gaps")
    return Need(title, text, _("Go to the period"), url, False, period)
