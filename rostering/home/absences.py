"""Requests to answer, and answers to read."""

from collections.abc import Iterator
from datetime import timedelta

from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from accounts.models import Absence, Member
from rostering.absences.queries import dates_in_words, may_answer
from rostering.home.need import Need

NEWS_FOR = timedelta(days=7)


def absence_needs(member: Member) -> Iterator[Need]:
    if member.is_manager:
        yield from _requests(member)
    if member.is_employee:
        yield from _answers(member)


def _requests(manager: Member) -> Iterator[Need]:
    waiting = Absence.objects.waiting().filter(member__team=manager.team_id)
    theirs = [each for each in waiting.select_related("member") if may_answer(manager, each)]
    if not theirs:
        return
    title = ngettext(
        "%(count)d request for absence is waiting",
        "%(count)d requests for absence are waiting",
        len(theirs),
    )
    first = theirs[0]
    text = f"{first.member.name}: {_summary(first)}"
    if len(theirs) == 1:
        url = reverse("absence", args=[manager.team_id, first.pk])
    else:
        text = _("The soonest is from %(request)s") % {"request": text}
        url = reverse("absences", args=[manager.team_id])
    yield Need(title % {"count": len(theirs)}, text, _("Decide"), url)


def _answers(member: Member) -> Iterator[Need]:
    titles: dict[str, str] = {
        Absence.Status.APPROVED: _("Your absence is approved"),
        Absence.Status.DECLINED: _("Your request was declined"),
        Absence.Status.WITHDRAWN: _("Your absence was withdrawn"),
    }
    news = member.absences.filter(
        decided_at__gte=timezone.now() - NEWS_FOR, last_day__gte=member.team.today()
    )
    url = reverse("own-absences", args=[member.team_id])
    for absence in news.exclude(decided_by=member):
        title, text = titles[absence.status], _summary(absence)
        if absence.status == Absence.Status.APPROVED:
            text += " " + _("It goes before any shift that you proposed or pinned on those days.")
            if absence.entered_by_id != member.pk:
                title = _("An absence is recorded for you")
        if absence.note:
            text += f" “{absence.note}”"
        yield Need(title, text, _("See your absences"), url, urgent=False)


def _summary(absence: Absence) -> str:
    return f"{absence.get_kind_display()}, {dates_in_words(absence)}."
