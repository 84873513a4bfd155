from django.db import transaction
from django.utils.translation import gettext as _

from accounts.access import Refused, require_role
from accounts.models import Role, Team, User
from accounts.teams import lock_team
from rostering.demand.holidays import regions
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
