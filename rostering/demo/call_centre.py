"""A made-up call centre that states staffing levels, with a fortnight that is ready for a run."""

from datetime import date, datetime, time, timedelta
from itertools import pairwise

from accounts.models import Contract, Member, Skill, Team
from preferences.models import Profile
from rostering.demo.tastes import likes_of
from rostering.demo.ward import user_of
from rostering.levels.actions import choose_way, set_levels, set_limits
from rostering.levels.stretches import Stretch
from rostering.levels.ways import DemandWay
from rostering.periods.models import Period, Stage
from rostering.rules.actions import choose_pack
from solver.calendar import SATURDAY
from solver.preferences import from_likes

AGENTS = {
    "Aisha Rahman": (36, "phone chat"),
    "Bas Kuiper": (32, "phone"),
    "Chloe Martin": (32, "phone chat"),
    "Diego Alvarez": (28, "phone"),
    "Eva Lindgren": (24, "chat phone"),
    "Finn de Groot": (36, "phone chat"),
    "Grace Mensah": (32, "chat phone"),
    "Hugo Peeters": (24, "phone"),
    "Ines Costa": (28, "chat"),
    "Jonas Weber": (32, "phone chat"),
    "Keiko Mori": (20, "phone chat"),
    "Luca Romano": (24, "phone"),
}
Day = dict[str, dict[float, int]]
"""By skill, the people wanted from each hour on."""
WEEKDAY: Day = {
    "phone": {8: 2, 9: 4, 9.75: 5, 12: 3, 13.25: 4, 16: 3, 18: 2, 20: 0},
    "chat": {9: 1, 11: 2, 14.5: 1, 17: 2, 20: 0},
}
WEEKEND: Day = {"phone": {9: 2, 10.5: 3, 14: 2, 17: 0}, "chat": {10: 1, 16: 0}}


def add_call_centre(cast: dict[str, Member], starts_on: date) -> Period:
    """The ward's planner and manager run it too."""
    team = Team.objects.create(name="Linden call centre", timezone="Europe/Amsterdam")
    for role in ("planner", "manager"):
        roles = {"is_employee": False, f"is_{role}": True}
        Member.objects.create(team=team, user=cast[role].user, name=cast[role].name, **roles)
    by = user_of(cast["manager"])
    skills = {
        code: Skill.objects.create(team=team, code=code, name=code.title()) for code in WEEKDAY
    }
    for name, (hours, codes) in AGENTS.items():
        theirs = [skills[code] for code in codes.split()]
        member = Member.objects.create(team=team, name=name, main_skill=theirs[0])
        member.skills.set(theirs)
        Contract.objects.create(member=member, starts_on=starts_on, weekly_hours=hours)
        profile = Profile(member=member, likes=likes_of(name), uses_likes=True)
        profile.set_preferences(from_likes(profile.likes))
        profile.save()
    choose_pack(team=team, key="nl", by=by)
    choose_way(team=team, way=DemandWay.LEVELS, by=by)
    set_limits(team=team, earliest=time(8), latest=time(16), by=by)
    for weekdays, day in ((range(SATURDAY), WEEKDAY), ([SATURDAY], WEEKEND)):
        for code, wanted in day.items():
            stretches = [Stretch(int(60 * a), int(60 * b), wanted[a]) for a, b in pairwise(wanted)]
            set_levels(team=team, weekdays=weekdays, skill=skills[code], stretches=stretches, by=by)
    return Period.objects.create(
        team=team,
        starts_on=starts_on,
        ends_on=starts_on + timedelta(days=13),
        proposals_close_at=datetime.combine(team.today() - timedelta(1), time(23, 59), team.zone),
        stage=Stage.OPTIMISE,
        from_preferences=True,
        demand_way=DemandWay.LEVELS,
    )
