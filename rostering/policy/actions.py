from decimal import Decimal

from django.db import transaction
from django.utils.translation import gettext as _

from accounts.access import Refused, require_role
from accounts.models import Role, Team, User
from accounts.teams import lock_team
from rostering.demand.holidays import regions
from rostering.levels.ways import DemandWay
from rostering.periods.locks import lock_period
from rostering.periods.models import Period, Stage
from rostering.policy.models import Policy


@transaction.atomic
def set_policy(
    *,
    team: Team,
    pin_budget: int,
    unavailable_budget: int | None,
    keep_percent: int,
    holiday_region: str = "",
    by: User,
) -> Policy:
    require_role(by, team, Role.MANAGER)
    lock_team(team.pk)
    if holiday_region and holiday_region not in regions():
        raise Refused(_("Choose a country or region from the list."))
    policy = Policy.of(team)
    policy.holiday_region = holiday_region
    policy.pin_budget = pin_budget
    policy.unavailable_budget = unavailable_budget
    policy.keep_percent = keep_percent
    policy.full_clean()
    policy.save()
    return policy


@transaction.atomic
def set_fairness(
    *,
    team: Team,
    from_preferences: bool,
    weighting: str,
    recalculation: str,
    scaling: str,
    normalisation: str,
    tolerance_percent: Decimal,
    by: User,
) -> list[Period]:
    """Returns the periods under way that keep the other way of rostering, as work has begun."""
    require_role(by, team, Role.MANAGER)
    lock_team(team.pk)
    policy = Policy.of(team)
    policy.from_preferences = from_preferences
    policy.weighting, policy.normalisation = weighting, normalisation
    policy.recalculation, policy.scaling = recalculation, scaling
    policy.tolerance_percent = tolerance_percent
    policy.full_clean()
    policy.save()
    others = team.periods.exclude(pk__in=Period.objects.published())
    others = others.filter(demand_way=DemandWay.SHIFTS)  # any other way has no proposals
    staying = []
    for each in others.exclude(from_preferences=from_preferences):
        period = lock_period(each.pk)
        is_early = period.stage in (Stage.DRAFT, Stage.PROPOSE)
        if is_early and not (period.proposals.exists() or period.drafts.exists()):
            period.from_preferences = from_preferences
            period.save(update_fields=["from_preferences"])
        else:
            staying.append(period)
    return staying


@transaction.atomic
def set_trading(
    *,
    team: Team,
    trades_need_approval: bool,
    window_hours: int,
    urgent_hours: int,
    open_shift_kudos: Decimal,
    by: User,
) -> None:
    """A trade that awaits approval still needs it, and an open window keeps its end and kudos."""
    require_role(by, team, Role.MANAGER)
    lock_team(team.pk)
    policy = Policy.of(team)
    policy.trades_need_approval, policy.open_shift_kudos = trades_need_approval, open_shift_kudos
    policy.window_hours, policy.urgent_hours = window_hours, urgent_hours
    policy.full_clean()
    policy.save()
