from collections.abc import Iterator

from django.urls import reverse
from django.utils.translation import gettext as _

from accounts.models import Member
from rostering.guide.checklist import checklist_for_home, essentials_of
from rostering.home.need import Need
from rostering.periods.models import Period


def planning_needs(member: Member) -> Iterator[Need]:
    """The first thing that the team lacks for its next roster, unless the checklist says so."""
    team = member.team
    if checklist_for_home(member):
        return
    ahead = team.periods.filter(ends_on__gte=team.today())
    if step := next((step for step in essentials_of(team) if not step.is_done), None):
        yield Need(step.title, step.text, _("Start"), reverse("guide", args=[team.pk]))
    elif not ahead.exclude(pk__in=Period.objects.published()).exists():
        text = _("Choose its days, and the deadline for proposals.")
        yield Need(
            _("Plan the next period"), text, _("Start"), reverse("period-add", args=[team.pk])
        )
