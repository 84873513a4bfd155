"""The shifts and hours that a version writes down: only what differs from the one before."""

from collections.abc import Collection, Iterator

from django.db.models import Sum

from rostering.display.shifts import shifts_by_code
from rostering.drafts.standing import Standing
from rostering.problems.contracts import Terms
from rostering.problems.hours import hours_of
from rostering.publishing.models import Assignment, HoursEntry, Version


def record(
    version: Version, standing: Standing, only: Collection[tuple[str, int]] | None = None
) -> None:
    """With `only`, all other people and days stay as they were written down."""

    def counts(each: Assignment) -> bool:
        day = standing.problem.calendar.day_of(each.date)
        return only is None or (str(each.member_id), day) in only

    held = Assignment.objects.current().filter(added_in__period=version.period)
    old = {facts_of(each): each.pk for each in held if counts(each)}
    new = {facts_of(each): each for each in _assignments(version, standing) if counts(each)}
    held.filter(pk__in=[old[each] for each in old if each not in new]).update(removed_in=version)
    Assignment.objects.bulk_create(new[each] for each in new if each not in old)
    HoursEntry.objects.bulk_create(_hours_entries(version, standing))


def facts_of(assignment: Assignment) -> tuple[object, ...]:
    return (
        assignment.member_id,
        assignment.shift_id,
        assignment.skill_id,
        assignment.starts_at.timestamp(),
        assignment.ends_at.timestamp(),
        assignment.paid_minutes,
    )


def _assignments(version: Version, standing: Standing) -> Iterator[Assignment]:
    team, problem = version.period.team, standing.problem
    shifts, skills = shifts_by_code(team), {skill.code: skill for skill in team.skills.all()}
    for who, row in standing.roster.items():
        for duties, code in zip(problem.duties_by_day, row, strict=True):
            if duty := duties.get(code):
                yield Assignment(
                    member_id=int(who),
                    date=problem.calendar.date_of(duty.day),
                    shift=shifts.stored(duty.shift),
                    skill=skills.get(duty.skill),
                    starts_at=problem.calendar.moment(duty.start),
                    ends_at=problem.calendar.moment(duty.end),
                    paid_minutes=duty.paid,
                    added_in=version,
                )


def _hours_entries(version: Version, standing: Standing) -> Iterator[HoursEntry]:
    """Counted less due, less what the period's earlier versions have entered."""
    period, problem = version.period, standing.problem
    earlier = HoursEntry.objects.filter(version__period=period)
    entered = dict(earlier.values_list("member").annotate(Sum("minutes")))
    members = period.team.members.filter(pk__in=list(standing.roster))
    for member in members.prefetch_related("contracts", "planned_hours"):
        employee = problem.employees_by_id[str(member.pk)]
        counted = hours_of(problem, employee, standing.roster[employee.id]).counted
        minutes = counted - Terms(member, period).due() - entered.get(member.pk, 0)
        yield HoursEntry(member=member, version=version, minutes=minutes)
    for gone in entered.keys() - set(map(int, version.cells)):
        yield HoursEntry(member_id=gone, version=version, minutes=-entered[gone])
