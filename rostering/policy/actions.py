from django.db import transaction

from accounts.access import require_role
from accounts.models import Role, Team, User
from accounts.teams import lock_team
from rostering.policy.models import Policy


@transaction.atomic
def set_policy(
    *, team: Team, pin_budget: int, unavailable_budget: int | None, keep_percent: int, by: User
) -> Policy:
    require_role(by, team, Role.MANAGER)
    lock_team(team.pk)
    policy = Policy.of(team)
    policy.pin_budget = pin_budget
    policy.unavailable_budget = unavailable_budget
    policy.keep_percent = keep_percent
    policy.full_clean()
    policy.save()
    return policy
