"""Shifts that an absence has left without cover."""

from collections.abc import Iterator
from itertools import groupby

from django.utils.formats import date_format
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from accounts.models import Member
from rostering.home.need import Need
from rostering.publishing.models import Assignment
from rostering.repairs.models import Vacancy


def repair_needs(planner: Member) -> Iterator[Need]:
    uncovered = Vacancy.objects.uncovered().filter(call__member__team=planner.team_id)
    in_order = _not_refilled(list(uncovered.select_related("call__member", "shift__shift")))
    by_call = sorted(in_order, key=lambda each: each.call_id)
    groups = [list(group) for _id, group in groupby(by_call, key=lambda each: each.call_id)]
    for vacancies in sorted(groups, key=lambda group: group[0].shift.starts_at):
        call, first = vacancies[0].call, vacancies[0].shift
        title = ngettext(
            "%(count)d shift of %(name)s needs cover",
            "%(count)d shifts of %(name)s need cover",
            len(vacancies),
        ) % {"count": len(vacancies), "name": call.member.name}
        facts = {"shift": str(first.shift), "day": date_format(first.date, "l j F")}
        text = _("Next: %(shift)s on %(day)s.") % facts
        yield Need(title, text, _("Find cover"), call.get_absolute_url())


def _not_refilled(vacancies: list[Vacancy]) -> Iterator[Vacancy]:
    """A volunteer may have taken the place since the last search."""
    days, shifts = ({getattr(each.shift, name) for each in vacancies} for name in ("date", "shift"))
    ever = list(Assignment.objects.filter(date__in=days, shift__in=shifts))
    for vacancy in vacancies:
        left, version = vacancy.shift, vacancy.shift.removed_in_id or 0
        place = (left.date, left.shift_id, left.skill_id)
        alike = [each for each in ever if (each.date, each.shift_id, each.skill_id) == place]
        before = sum(
            each.added_in_id < version <= (each.removed_in_id or version) for each in alike
        )
        if sum(each.removed_in_id is None for each in alike) < before:
            yield vacancy
