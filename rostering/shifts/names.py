from accounts.models import Team
from solver import Names


def names_of(team: Team) -> Names:
    """What the team calls its shifts and skills. Retired shifts stay, as old rosters hold them."""
    return Names(
        shifts=dict(team.shift_types.own().values_list("code", "name")),
        skills=dict(team.skills.values_list("code", "name")),
    )
