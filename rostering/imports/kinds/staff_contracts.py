"""What a row of a staff list does to someone's contracts."""

from collections.abc import Iterator
from datetime import date, timedelta
from decimal import Decimal

from django.utils.formats import date_format, number_format
from django.utils.translation import gettext as _

from accounts.contracts import save_contract
from accounts.models import Contract, Member
from rostering.imports.job import Job, from_to
from rostering.imports.kinds.staff_table import Person


def holding(member: Member, day: date) -> Contract | None:
    """The contract of that day, or else the next one."""
    return member.contracts.during(day, date.max).first()


def update_contracts(job: Job, member: Member, person: Person) -> Iterator[str]:
    """Yields each change, in words."""
    today = job.team.today()
    day = min(max(person.first_day or today, today), member.last_day or date.max)
    contract = holding(member, day)
    if contract is None:
        yield from _begin(job, member, person, day)
        return
    if person.hours is not None and person.hours != contract.weekly_hours:
        yield from _change_hours(job, contract, person, person.hours, day)
    earliest, *later = member.contracts.all()
    first_day = person.first_day or earliest.starts_on
    has_worked = member.assignments.filter(date__lt=first_day).exists()
    is_later = first_day > earliest.starts_on and not later
    if is_later and has_worked:
        text = _("%(name)s has published shifts before this first day, so it stays as it is.")
        job.note(text % {"name": member.name}, person.line)
    elif first_day < earliest.starts_on or is_later:
        yield from_to(_("First day"), date_format(earliest.starts_on), date_format(first_day))
        earliest.starts_on = first_day
        save_contract(contract=earliest, by=job.by)


def _begin(job: Job, member: Member, person: Person, day: date) -> Iterator[str]:
    if person.hours is None:
        if member.is_employee and not member.has_left:
            text = _("%(name)s has no hours, and cannot be rostered until they have a contract.")
            job.note(text % {"name": member.name}, person.line)
        return
    starts_on = person.first_day
    if starts_on is None or member.contracts.during(starts_on, day).exists():
        starts_on = min(_since(job), member.last_day or date.max)
    contract = Contract(member=member, starts_on=starts_on, weekly_hours=person.hours)
    save_contract(contract=contract, by=job.by)
    yield _hours_from("", person.hours, starts_on)


def _change_hours(
    job: Job, contract: Contract, person: Person, hours: Decimal, day: date
) -> Iterator[str]:
    """The hours by which a published roster was made stay on record."""
    before, member = _figure(contract.weekly_hours), contract.member
    is_ahead = day > job.team.today()
    was_used = member.assignments.filter(date__range=(contract.starts_on, day)).exists()
    if contract.starts_on >= day or not (is_ahead or was_used):
        contract.weekly_hours = hours
        save_contract(contract=contract, by=job.by)
        yield _hours_from(before, hours, contract.starts_on)
        return
    following = Contract.objects.get(pk=contract.pk)
    following.pk, following._state.adding = None, True
    following.starts_on, following.weekly_hours = day, hours
    contract.ends_on = day - timedelta(days=1)
    save_contract(contract=contract, by=job.by)
    save_contract(contract=following, by=job.by)
    yield _hours_from(before, hours, day)
    if contract.rule_settings.exists():
        text = _("%(name)s gets a new contract. Set the old one’s own rules on it again.")
        job.note(text % {"name": member.name}, person.line)


def _since(job: Job) -> date:
    label = _("When does a contract without a first day start?")
    return job.ask_day("starts_on", label, job.team.today())


def _hours_from(before: str, hours: Decimal, day: date) -> str:
    facts = {"hours": f"{before} → " * bool(before) + _figure(hours), "day": date_format(day)}
    return _("%(hours)s hours a week from %(day)s") % facts


def _figure(hours: Decimal) -> str:
    return number_format(f"{hours.normalize():f}")
