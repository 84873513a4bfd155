"""What refers to a shift type. Most records hold its code, which no foreign key guards."""

from collections.abc import Iterator
from itertools import chain

from django.utils.translation import gettext as _

from preferences.models import Wish
from rostering.adjusting.models import VolunteeredMove
from rostering.demand.models import DemandException, WeeklyDemand
from rostering.drafts.models import Draft
from rostering.proposals.models import Proposal, Sketch
from rostering.publishing.models import Version
from rostering.rules.layers import Layers
from rostering.rules.packs import readable_pack_of
from rostering.shifts.models import ShiftType
from solver.work import shift_of


def uses_of(shift: ShiftType) -> Iterator[str]:
    """Each kind of record that refers to it, in words."""
    team = shift.team
    if any(kind.objects.filter(shift=shift).exists() for kind in (WeeklyDemand, DemandException)):
        yield _("the demand")
    layers = Layers.over(readable_pack_of(team), team)
    if any(shift.code in rule.shifts_named for rule in (*layers.law.values(), *layers.stored())):
        yield _("rules")
    if Wish.objects.filter(member__team=team, shift_code=shift.code).exists():
        yield _("wishes")
    schedules = chain.from_iterable(
        kind.objects.filter(period__team=team).values_list("shifts", flat=True).iterator()
        for kind in (Sketch, Proposal)
    )
    moves = VolunteeredMove.objects.filter(proposal__period__team=team, undone_at=None)
    taken = (map(shift_of, cells.values()) for cells in moves.values_list("cells", flat=True))
    if any(shift.code in schedule for schedule in chain(schedules, taken)):
        yield _("proposals")
    rosters = chain.from_iterable(
        kind.objects.filter(period__team=team).values_list("cells", flat=True).iterator()
        for kind in (Draft, Version)
    )
    if any(shift.code in map(shift_of, row) for cells in rosters for row in cells.values()):
        yield _("rosters")
