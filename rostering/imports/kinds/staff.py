"""A staff list: people, their contracts, skills and roles. Nobody is ever removed by it."""

from collections.abc import Collection, Iterator, Mapping, Sequence

from django.utils.formats import date_format
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from accounts.access import Refused
from accounts.invitations import prepare_invitation
from accounts.members import add_member, record_leaving, update_member
from accounts.models import Member, Role, Skill, Team
from rostering.imports.job import Job, Kind, Rows, from_to
from rostering.imports.kinds.staff_contracts import holding, update_contracts
from rostering.imports.kinds.staff_table import Person, read_staff
from rostering.imports.people import NOBODY, People
from rostering.imports.preview import Outcome
from rostering.imports.sheet import Sheet
from rostering.imports.skills import Skills
from solver.formats.errors import quoted
from solver.formats.text import fold

_NEAR = 0.85


def _store(job: Job, table: tuple[Sheet, list[Person]]) -> None:
    sheet, rows = table
    people, skills = People(job, [each.name for each in rows]), Skills(job)
    by_email = {email: each for each in people.members if (email := _email_of(each))}
    seen: dict[object, Person] = {}
    column = sheet.columns.title(sheet.name_field)
    for person in rows:
        member = people.matched.get(person.name) or by_email.get(person.email)
        if member is None and people.nearest(person.name, _NEAR):
            member = people.chosen(people.ask(person.name, nobody=_("Someone new"), usual=NOBODY))
        if (earlier := seen.setdefault(member or fold(person.name), person)) is not person:
            cause = _("%(name)s already has a row, on line %(line)d.")
            say = job.note if earlier == person else job.fault
            say(cause % {"name": quoted(person.name), "line": earlier.line}, person.line, column)
            continue
        own = list(dict.fromkeys(skills.obtain(name, person.line) for name in person.skills))
        with job.attempt(person.line):
            _store_person(job, person, member, own)


def _store_person(job: Job, person: Person, member: Member | None, skills: Sequence[Skill]) -> None:
    is_new, roles = member is None, _roles(job, person, member)
    if member is None:
        member = add_member(team=job.team, name=person.name, roles=roles, skills=skills, by=job.by)
        changes = [_roles_in_words(roles)]
        changes += [from_to(_("Skills"), "", _listed(skills))] * bool(skills)
    else:
        changes = list(_describe(job, member, roles, skills))
        if fold(member.name) != fold(person.name):
            text = _("%(name)s is taken to be %(member)s, whose name stays as it is.")
            job.note(text % {"name": quoted(person.name), "member": member.name}, person.line)
    if person.last_day and person.last_day != member.last_day:
        if member.user == job.by and person.last_day < job.team.today():
            raise Refused(_("This last day would shut you out. Ask another manager to set it."))
        before = member.last_day and date_format(member.last_day)
        changes.append(from_to(_("Last day"), before, date_format(person.last_day)))
        at_once = member.access_ended
        record_leaving(member=member, last_day=person.last_day, at_once=at_once, by=job.by)
    if member.is_employee:
        changes += update_contracts(job, member, person)
    changes += _invite(job, member, person)
    outcome = Outcome.ADDED if is_new else Outcome.CHANGED if changes else Outcome.SAME
    job.report(outcome, member.name, *changes)


def _roles(job: Job, person: Person, member: Member | None) -> set[Role]:
    roles = set(person.roles or (member.roles if member else [Role.EMPLOYEE]))
    if person.hours:
        roles.add(Role.EMPLOYEE)
    if member and member.user == job.by and Role.MANAGER not in roles:
        job.note(_("You stay a manager. An import does not take that away."), person.line)
        roles |= set(member.roles) - {Role.EMPLOYEE}
    return roles


def _describe(
    job: Job, member: Member, roles: Collection[Role], skills: Sequence[Skill]
) -> Iterator[str]:
    had_roles, had_skills = member.roles, list(member.skills.all())
    skills = skills or had_skills
    if set(roles) != set(had_roles):
        yield from_to(_("Roles"), _roles_in_words(had_roles), _roles_in_words(roles))
    if set(skills) != set(had_skills):
        yield from_to(_("Skills"), _listed(had_skills), _listed(skills))
    if (set(roles), set(skills)) != (set(had_roles), set(had_skills)):
        main = member.main_skill if member.main_skill in skills else None
        update_member(
            member=member, name=member.name, roles=roles, skills=skills, main_skill=main, by=job.by
        )


def _invite(job: Job, member: Member, person: Person) -> Iterator[str]:
    known = _email_of(member)
    if not person.email or person.email == known or not member.has_access:
        return
    if member.user_id:
        text = _("%(name)s already has an account, and its address stays as it is.")
        job.note(text % {"name": member.name}, person.line)
        return
    if hasattr(member, "invitation") and not member.invitation.has_expired:
        yield _("The earlier link will stop working.")
    prepare_invitation(member=member, email=person.email, by=job.by)
    yield from_to(_("Invitation prepared, not sent"), known, person.email)


def _email_of(member: Member) -> str:
    if member.user:
        return member.user.email
    return member.invitation.email if hasattr(member, "invitation") else ""


def _roles_in_words(roles: Collection[Role]) -> str:
    names = {Role.EMPLOYEE: _("Employee"), Role.PLANNER: _("Planner"), Role.MANAGER: _("Manager")}
    return ", ".join(name for role, name in names.items() if role in roles)


def _listed(skills: Sequence[Skill], between: str = ", ") -> str:
    return between.join(skill.name for skill in skills)


def _template(team: Team, answers: Mapping[str, str]) -> Rows:
    header = [_("Name"), _("Email"), _("Hours a week"), _("Skills"), _("Roles")]
    rows: Rows = [[*header, _("First day"), _("Last day")]]
    members = team.members.present(team.today()).select_related("user", "invitation")
    for member in members.prefetch_related("skills"):
        contract = holding(member, team.today()) if member.is_employee else None
        rows.append(
            [
                member.name,
                _email_of(member),
                contract and contract.weekly_hours,
                _listed(list(member.skills.all()), "; "),
                _roles_in_words(member.roles),
                contract and contract.starts_on,
                member.last_day,
            ]
        )
    return rows


STAFF = Kind(
    title=gettext_lazy("Import staff"),
    tab=gettext_lazy("Staff"),
    lead=gettext_lazy(
        "A row for each person: a name, and any of email, hours a week or FTE, skills, roles, "
        "first day and last day. An empty cell changes nothing, nobody is removed, and no mail is "
        "sent."
    ),
    role=Role.MANAGER,
    read=read_staff,
    store=_store,
    template=_template,
    page="people",
)
