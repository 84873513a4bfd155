"""The demo ward's people, shifts, demand and rules. All of it is made up."""

from datetime import date, time

from accounts.demo import DEMO_EMAILS
from accounts.models import Contract, Member, Skill, Team, User
from rostering.demand.models import WeeklyDemand
from rostering.policy.models import Policy
from rostering.rules.actions import choose_pack, set_rule
from rostering.shifts.models import Colour, ShiftType
from solver.rules import Rotation, Rule, Run, Total, Weekends, WholeWeekends

SENIORS = {
    "Anouk Verbeek": 36,
    "Daniel Osei": 32,
    "Farah El Idrissi": 32,
    "Ingrid Solberg": 28,
    "Joost van Dam": 36,
    "Marta Kowalczyk": 24,
    "Ruben Hoekstra": 32,
    "Yasmin Demir": 28,
}
NURSES = {
    "Noor Jansen": 32,
    "Amara Nwosu": 36,
    "Bram de Wit": 24,
    "Carla Mendes": 28,
    "Daan Visser": 32,
    "Elif Kaya": 20,
    "Femke Bos": 24,
    "Gio Moretti": 36,
    "Hana Sato": 16,
    "Isaac Boateng": 32,
    "Jana Novák": 24,
    "Kiran Rao": 28,
    "Lotte Smit": 16,
    "Milan Petrović": 32,
    "Nina Vos": 20,
    "Omar Haddad": 28,
    "Pien Mulder": 16,
    "Rosa Jiménez": 24,
    "Sem Dekker": 28,
    "Tess Willems": 20,
    "Wei Lin": 24,
    "Zoë Müller": 24,
}
ACCOUNTS = {
    "employee": "Noor Jansen",
    "planner": "Priya Nair",
    "manager": "Maarten Blom",
    "administrator": "Alex Rivera",
}
SHIFTS = [
    ("E", "Early", time(7), time(15, 30), Colour.AMBER),
    ("L", "Late", time(14, 30), time(23), Colour.BLUE),
    ("N", "Night", time(22, 45), time(7, 15), Colour.VIOLET),
]
# On a weekday, and in the weekend.
DEMAND = {
    ("E", "senior"): (2, 1),
    ("E", "nurse"): (5, 4),
    ("L", "senior"): (1, 1),
    ("L", "nurse"): (4, 3),
    ("N", "senior"): (1, 1),
    ("N", "nurse"): (2, 2),
}
RULES: list[Rule] = [
    Rotation(id="rotation"),
    Run(id="work-run", of="work", most=5),
    Total(id="cap-N", of="duties", shifts=("N",), most=7),
    Weekends(id="weekends", most=3),
    WholeWeekends(id="whole-weekends", weight=5),
]


def make_ward(since: date) -> tuple[Team, dict[str, Member]]:
    """The team, and who plays each role in it."""
    team = Team.objects.create(name="Juniper ward", timezone="Europe/Amsterdam")
    senior = Skill.objects.create(team=team, code="senior", name="Senior")
    nurse = Skill.objects.create(team=team, code="nurse", name="Nurse")
    for staff, skills in ((SENIORS, [senior, nurse]), (NURSES, [nurse])):
        for name, hours in staff.items():
            member = Member.objects.create(team=team, name=name, main_skill=skills[0])
            member.skills.set(skills)
            Contract.objects.create(member=member, starts_on=since, weekly_hours=hours)
    cast = {role: _give_account(team, role, name) for role, name in ACCOUNTS.items()}
    for code, name, starts, ends, colour in SHIFTS:
        shift = ShiftType.objects.create(
            team=team,
            code=code,
            name=name,
            starts=starts,
            ends=ends,
            break_minutes=30,
            colour=colour,
        )
        WeeklyDemand.objects.bulk_create(
            WeeklyDemand(
                shift=shift, skill=skill, weekday=day, wanted=DEMAND[code, skill.code][day > 4]
            )
            for skill in (senior, nurse)
            for day in range(7)
        )
    Policy.objects.create(team=team, holiday_region="NL")
    choose_pack(team=team, key="nl", by=user_of(cast["manager"]))
    for rule in RULES:
        set_rule(team=team, rule=rule, by=user_of(cast["manager"]))
    return team, cast


def user_of(member: Member) -> User:
    assert member.user is not None
    return member.user


def _give_account(team: Team, role: str, name: str) -> Member:
    user = User.objects.create_user(
        DEMO_EMAILS[role], name=name, is_demo=True, is_administrator=role == "administrator"
    )
    roles = {
        "user": user,
        "is_employee": role == "employee",
        "is_planner": role == "planner",
        "is_manager": role in ("manager", "administrator"),
    }
    return Member.objects.update_or_create(team=team, name=name, defaults=roles)[0]
