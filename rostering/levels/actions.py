from collections.abc import Collection, Sequence
from typing import Any

from django.db import transaction
from django.utils.translation import gettext as _

from accounts.access import Refused
from accounts.models import Role, Skill, Team, User
from accounts.teams import lock_as
from rostering.demand.actions import MOST_PEOPLE
from rostering.demand.models import HOLIDAY
from rostering.levels.models import SLOTS, ShiftLimits, StaffingLevel
from rostering.levels.stretches import Stretch, first_overlap, joined, span_in_words
from rostering.levels.ways import DemandWay
from rostering.policy.models import Policy
from solver.calendar import DAY
from solver.formats import InputError
from solver.formats.design import validate_limits


@transaction.atomic
def choose_way(*, team: Team, way: str, by: User) -> None:
    """For the periods that are made from now on. The other way's figures are kept."""
    lock_as(Role.PLANNER, team=team, by=by)
    if way not in DemandWay.values:
        raise Refused(_("Choose one of these."))
    Policy.objects.update_or_create(team=team, defaults={"demand_way": way})


@transaction.atomic
def set_levels(
    *,
    team: Team,
    weekdays: Collection[int],
    skill: Skill | None,
    stretches: Sequence[Stretch],
    by: User,
) -> None:
    """They take the place of all that this skill had on those weekdays."""
    lock_as(Role.PLANNER, team=team, by=by)
    if (skill and skill.team_id != team.pk) or not set(weekdays) <= {*range(HOLIDAY + 1)}:
        raise Refused(_("Choose one of these."))
    for stretch in stretches:
        require_sound(stretch)
    if pair := first_overlap(stretches):
        one, other = (span_in_words(each.start, each.end) for each in pair)
        raise Refused(_("%(first)s overlaps %(second)s.") % {"first": one, "second": other})
    team.staffing_levels.filter(weekday__in=weekdays, skill=skill).delete()
    StaffingLevel.objects.bulk_create(
        StaffingLevel(team=team, skill=skill, weekday=weekday, **stretch._asdict())
        for weekday in set(weekdays)
        for stretch in joined(stretches)
    )


@transaction.atomic
def copy_day(*, team: Team, weekday: int, to: Collection[int], by: User) -> None:
    lock_as(Role.PLANNER, team=team, by=by)
    levels = list(team.staffing_levels.filter(weekday=weekday))
    for skill in (None, *team.skills.all()):
        stretches = [each.stretch for each in levels if each.skill_id == (skill and skill.pk)]
        set_levels(team=team, weekdays=to, skill=skill, stretches=stretches, by=by)


@transaction.atomic
def set_limits(*, team: Team, by: User, **figures: Any) -> ShiftLimits:
    """Takes the fields of `ShiftLimits`. Those that are not named stay as they are."""
    lock_as(Role.PLANNER, team=team, by=by)
    limits = ShiftLimits.of(team)
    for name, figure in figures.items():
        setattr(limits, name, figure)
    if limits.latest < limits.earliest:
        raise Refused({"latest": _("This is before the earliest start.")})
    if limits.longest < limits.shortest:
        raise Refused({"longest": _("This is less than the shortest shift.")})
    if limits.least_stint > limits.shortest:
        raise Refused({"least_stint": _("This is more than the shortest shift.")})
    for name in ("step", "shortest", "longest", "least_stint", "break_minutes"):
        if getattr(limits, name) % limits.slot:
            text = _("It must be a multiple of %(slot)s minutes.")
            raise Refused({name: text % {"slot": limits.slot}})
    try:
        validate_limits(limits.design)
    except InputError as error:
        field = str(error.path[0])
        raise Refused({field: error.cause} if field in figures else error.cause) from None
    limits.save()
    return limits


def require_sound(stretch: Stretch) -> None:
    span = {"span": span_in_words(stretch.start, stretch.end)}
    if not 0 <= stretch.start < stretch.end <= DAY:
        text = _(
            "%(span)s does not end after it starts. Put the time past midnight on the next day."
        )
        raise Refused(text % span)
    if stretch.start % SLOTS[0] or stretch.end % SLOTS[0]:
        raise Refused(_("%(span)s does not start and end on a quarter of an hour.") % span)
    if not 0 <= stretch.wanted <= MOST_PEOPLE:
        raise Refused(
            _("%(span)s needs from 0 to %(most)d people.") % (span | {"most": MOST_PEOPLE})
        )
