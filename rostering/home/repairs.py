"""Shifts that an absence has left without cover."""

from collections.abc import Iterator
from itertools import groupby

from django.utils.formats import date_format
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from accounts.models import Member
from rostering.home.need import Need
from rostering.repairs.models import Vacancy


def repair_needs(planner: Member) -> Iterator[Need]:
    uncovered = Vacancy.objects.uncovered().filter(call__member__team=planner.team_id)
    in_order = uncovered.select_related("call__member", "shift__shift")
    by_call = sorted(in_order, key=lambda each: each.call_id)
    groups = [list(group) for _id, group in groupby(by_call, key=lambda each: each.call_id)]
    for vacancies in sorted(groups, key=lambda group: group[0].shift.starts_at):
        call, first = vacancies[0].call, vacancies[0].shift
        title = ngettext(
            "%(count)d shift of %(name)s needs cover",
            "%(count)d shifts of %(name)s need cover",
            len(vacancies),
        ) % {"count": len(vacancies), "name": call.member.name}
        facts = {"shift": first.shift.name, "day": date_format(first.date, "l j F")}
        text = _("Next: %(shift)s on %(day)s.") % facts
        yield Need(title, text, _("Find cover"), call.get_absolute_url())
