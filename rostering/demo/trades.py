"""A trade for the demo's employee to answer, and a shift that they can take."""

from datetime import timedelta
from itertools import islice

from django.utils import timezone

from accounts.models import Absence, Member
from rostering.changes.live import Live
from rostering.open_shifts.gaps import periods_in_force
from rostering.publishing.models import Assignment
from solver.trading import Trading


def add_trade_and_open_shift(employee: Member, manager: Member) -> None:
    """Each as far as the roster has room for it."""
    period = periods_in_force(employee.team)[0]
    trading, who = Trading(Live.of(period).amending), str(employee.pk)
    coming = Assignment.objects.current().filter(
        added_in__period=period, starts_at__gt=timezone.now() + timedelta(days=3)
    )
    own, others = coming.filter(member=employee), list(coming.exclude(member=employee))
    day_of, demands = period.calendar.day_of, trading.problem.demands_by_id

    def is_tradable(given: Assignment, asked: Assignment) -> bool:
        cells = trading.cells(str(given.member_id), day_of(given.date), who, day_of(asked.date))
        return bool(cells and trading.is_legal(cells))

    def would_open(shift: Assignment) -> bool:
        day = day_of(shift.date)
        code = trading.roster[str(shift.member_id)][day]
        covers = trading.problem.duties_by_day[day][code].covers
        is_needed = all(trading.amending.staffed[each] <= demands[each].wanted for each in covers)
        return is_needed and trading.can_add(who, day, code)

    pairs = ((given, asked) for asked in own for given in others if is_tradable(given, asked))
    for given, asked in islice(pairs, 1):
        trade = period.trades.create(
            given=given, asked=asked, taker=employee, message="It is my sister's birthday."
        )
        trade.offered_to.add(employee)
        others = [each for each in others if each.member_id != given.member_id]
    for shift in islice(filter(would_open, others), 1):
        shift.member.absences.create(
            kind=Absence.Kind.TRAINING,
            first_day=shift.date,
            last_day=shift.date,
            status=Absence.Status.APPROVED,
            entered_by=manager,
            decided_by=manager,
            decided_at=timezone.now(),
        )
