from collections.abc import Collection, Sequence
from itertools import combinations

from django.db import transaction
from django.utils.translation import gettext as _

from accounts.access import Refused
from accounts.models import Member, Role, Team, User
from accounts.teams import lock_as
from preferences.actions import own_profile
from rostering.blocks import canvas
from rostering.blocks.models import Block, BlockPlan, PaintedWeek, Unit
from rostering.blocks.people import is_volunteer
from rostering.blocks.plans import first_unpublished_day, levels_on
from rostering.demand.actions import MOST_PEOPLE
from solver.calendar import DAY
from solver.formats import InputError
from solver.formats.blocks import MOST_IN_A_DAY, validate_day

MOST_IN_A_WEEK = 168


@transaction.atomic
def set_blocks(
    *, team: Team, blocks: Sequence[Block], most: int, closed_on_holidays: bool = False, by: User
) -> BlockPlan:
    """For every period after the last published one. The blocks are unsaved."""
    lock_as(Role.PLANNER, team=team, by=by)
    if not 1 <= most <= MOST_IN_A_DAY:
        raise Refused(_("Choose one of these."))
    for block in blocks:
        _require_sound(block, team)
    for one, other in combinations(blocks, 2):
        is_same_day = any(map(min, one.wanted, other.wanted))
        if is_same_day and one.skill == other.skill and one.start == other.start:
            text = _("%(first)s and %(second)s start together on the same day. Keep one of them.")
            raise Refused(text % {"first": one, "second": other})
    try:
        for weekday in range(7):
            validate_day(levels_on(blocks, weekday), most)
    except InputError as error:
        raise Refused(error.cause) from None
    since = first_unpublished_day(team)
    team.block_plans.filter(since__gte=since).delete()
    plan = team.block_plans.create(since=since, most=most, closed_on_holidays=closed_on_holidays)
    for block in blocks:
        block.plan = plan
    Block.objects.bulk_create(blocks)
    return plan


@transaction.atomic
def paint(*, member: Member, cells: Collection[str], mark: str, by: User) -> None:
    """The cells are those of their own week, by key."""
    week = _open_week(member, by)
    known = canvas.cells_in(canvas.rows_of(member, week.painting))
    if mark not in canvas.MARKS:
        raise Refused(_("Choose one of these."))
    if not known.keys() >= set(cells):
        raise Refused(_("The team's blocks have changed. Paint that again."))
    canvas.paint_over(week, (known[key].span for key in cells), mark)
    week.save()


@transaction.atomic
def set_adjacent(*, member: Member, adjacent: bool, by: User) -> None:
    week = _open_week(member, by)
    week.adjacent = adjacent
    week.save()


@transaction.atomic
def set_figures(*, member: Member, least: int, most: int, unit: str, by: User) -> None:
    """How much a volunteer takes in a week."""
    week = _open_week(member, by)
    if not is_volunteer(member, max(week.since, member.team.today())):
        raise Refused(_("Your contract says how much you work."))
    if unit not in Unit.values or not 0 <= most <= MOST_IN_A_WEEK:
        raise Refused(_("Choose one of these."))
    if not 0 <= least <= most:
        raise Refused({"least": _("This is more than your most.")})
    week.least, week.most, week.unit = least, most, unit
    week.save()


def _open_week(member: Member, by: User) -> PaintedWeek:
    """Their latest, or a copy of it if a period that has closed stands on that."""
    own_profile(member, by)
    week, since = canvas.latest_week(member), canvas.first_open_day(member)
    if week.since != since:
        member.painted_weeks.filter(since__gte=since).delete()
        week.pk, week.since, week._state.adding = None, since, True
    return week


def _require_sound(block: Block, team: Team) -> None:
    facts = {"span": block, "most": MOST_PEOPLE}
    is_foreign = block.skill and block.skill.team_id != team.pk
    if is_foreign or not (0 <= block.start < DAY and 0 < block.end - block.start <= DAY):
        raise Refused(_("Choose one of these."))
    if block.start % canvas.QUARTER or block.end % canvas.QUARTER:
        raise Refused(_("%(span)s does not start and end on a quarter of an hour.") % facts)
    if len(block.wanted) != 7 or not all(0 <= each <= MOST_PEOPLE for each in block.wanted):
        raise Refused(_("%(span)s needs from 0 to %(most)d people.") % facts)
