"""Keeping the published roster in step with an absence. The caller checks who may."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from django.utils import timezone

from accounts.access import Refused
from accounts.models import Absence, Member
from rostering.absences.effect import shifts_left_open, touches
from rostering.changes.actions import Alteration, amend, checked_cells, lock_roster
from rostering.changes.live import Live, published_period
from rostering.changes.models import Cause
from rostering.notifications.roster import tell_of_changed_shifts
from rostering.publishing.models import Version
from rostering.repairs.models import Call, Vacancy
from solver import OFF


def bring_in_step(call: Call, made_by: Member) -> None:
    """Off the roster go the shifts that it touches, and back come those that are still theirs."""
    lock_roster(call.member.team)
    versions = [*_give_back(call, made_by), *_take_off(call, made_by)]
    tell_of_changed_shifts(versions)


def concerns(absence: Absence, member: Member) -> bool:
    has_shifts = absence.status == Absence.Status.APPROVED and shifts_left_open(absence, member)
    return bool(has_shifts) or absence.calls.filter(member=member).exists()


def freed(call: Call) -> list[Vacancy]:
    """The shifts to come on which the person is no longer absent."""
    ahead = call.vacancies.ahead().select_related("shift__shift", "shift__skill")
    return [each for each in ahead if not touches(call.absence, each.shift, call.member.team.zone)]


def restoring(vacancy: Vacancy) -> Alteration:
    shift = vacancy.shift
    return Alteration(member_id=shift.member_id, date=shift.date, was=OFF, code=vacancy.code)


def by_period(call: Call, vacancies: Sequence[Vacancy]) -> Iterator[tuple[Live, list[Vacancy]]]:
    """They are in the order of time."""
    while vacancies:
        period = published_period(call.member.team_id, vacancies[0].shift.date)
        assert period is not None
        within = [each for each in vacancies if each.shift.date <= period.ends_on]
        yield Live.of(period), within
        vacancies = vacancies[len(within) :]


def is_short(live: Live, vacancy: Vacancy) -> bool:
    day = live.problem.calendar.day_of(vacancy.shift.date)
    duty, demands = live.problem.duties_by_day[day].get(vacancy.code), live.problem.demands_by_id
    covers = duty.covers if duty else ()
    return any(live.amending.staffed[each] < demands[each].wanted for each in covers)


def _take_off(call: Call, made_by: Member) -> Iterator[Version]:
    if call.absence.status != Absence.Status.APPROVED:
        return
    shifts = shifts_left_open(call.absence, call.member)
    touched = [Vacancy(call=call, shift=each) for each in shifts if each.starts_at > timezone.now()]
    who = str(call.member_id)
    for live, vacancies in by_period(call, touched):
        taken, alterations = [], []
        for each in vacancies if who in live.roster else ():
            day = live.problem.calendar.day_of(each.shift.date)
            each.code = live.roster[who][day]
            if not live.has_begun(day, each.code):
                each.was_needed = live.amending.added_shortage({(who, day): OFF}) > 0
                taken.append(each)
                alterations.append(replace(restoring(each), was=each.code, code=OFF))
        if taken:
            yield from amend(alterations=alterations, cause=Cause.ABSENCE, made_by=made_by)
            call.vacancies.filter(shift__date__in=[each.shift.date for each in taken]).delete()
            Vacancy.objects.bulk_create(taken)


def _give_back(call: Call, made_by: Member) -> Iterator[Version]:
    """A colleague who has taken a shift over keeps it, so that nobody is disturbed twice."""
    for live, vacancies in by_period(call, freed(call)):
        theirs = [each for each in vacancies if is_short(live, each) or not each.was_needed]
        if not _is_legal(live, theirs):
            candidates, theirs = theirs, []
            for each in candidates:
                theirs += [each] if _is_legal(live, [*theirs, each]) else []
        if theirs:
            alterations = list(map(restoring, theirs))
            yield from amend(alterations=alterations, cause=Cause.REPAIR, made_by=made_by)
            call.vacancies.filter(pk__in=[each.pk for each in theirs]).delete()


def _is_legal(live: Live, vacancies: Sequence[Vacancy]) -> bool:
    try:
        checked_cells(live, list(map(restoring, vacancies)), Cause.REPAIR)
    except Refused:
        return False
    return True
