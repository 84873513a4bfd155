"""An employee takes a move, or takes it back. The period's lock puts the volunteers in a line."""

from decimal import Decimal

from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from accounts.access import Refused, require_role
from accounts.models import Role, User
from rostering.adjusting.models import VolunteeredMove
from rostering.adjusting.offers import Offers, volunteer_of
from rostering.adjusting.queries import own_moves
from rostering.periods.locks import lock_period
from rostering.periods.models import Period
from rostering.problems.build import build_problem
from rostering.proposals.queries import latest_proposal
from solver.rules import Violation
from solver.volunteering import Edit, Volunteer, edit_of
from solver.work import shift_of


@transaction.atomic
def take_move(
    *, period: Period, edit: Edit, shown: Decimal = Decimal(), by: User
) -> VolunteeredMove:
    """It is refused if it would now earn less than the kudos that they were `shown`."""
    member = require_role(by, period.team_id, Role.EMPLOYEE)
    period = _lock_open(period)
    proposal = latest_proposal(period, member)
    for move in own_moves(proposal):
        if edit_of(move.facts.cells) == edit:
            return move  # a double tap
    volunteer = volunteer_of(period, build_problem(period), str(member.pk))
    if proposal is None or volunteer is None:
        raise Refused(_("You did not submit a proposal, so you have no shifts to move."))
    _require_allowed(volunteer, edit)
    kudos = Offers(period, member, volunteer).kudos(edit)
    if kudos < shown:
        raise Refused(_("That move now earns fewer kudos than you were shown. Look again."))
    return proposal.moves.create(
        cells={str(day): code for day, code in edit},
        closed=-volunteer.added_shortage(edit),
        kudos=kudos,
    )


@transaction.atomic
def undo_move(*, period: Period, move_id: int, by: User) -> None:
    """Only the latest, since each move was checked and priced on top of those before it."""
    member = require_role(by, period.team_id, Role.EMPLOYEE)
    period = _lock_open(period)
    moves = own_moves(latest_proposal(period, member))
    if move_id not in (each.pk for each in moves):
        return  # a double tap
    move = moves[-1]
    if move.pk != move_id:
        raise Refused(_("Undo your later move first."))
    volunteer = volunteer_of(period, build_problem(period), str(member.pk))
    if volunteer and volunteer.employee.proposal:
        employee, days = volunteer.employee, move.facts.cells.keys()
        if days <= employee.volunteered_cells.keys():  # else it has lapsed
            back = tuple((day, volunteer.employee.proposal[day]) for day in days)
            _require_way_back(volunteer, back, move)
    move.undone_at = timezone.now()
    move.save(update_fields=["undone_at"])


def _lock_open(period: Period) -> Period:
    period = lock_period(period.pk)
    if not period.takes_volunteers:
        raise Refused(_("The adjust round is not open, so nothing was changed."))
    return period


def _require_allowed(volunteer: Volunteer, edit: Edit) -> None:
    if volunteer.allows(edit):
        return
    problem, moved = volunteer.problem, volunteer.employee.volunteered_cells
    taken = [(day, code) for day, code in edit if code]
    if taken and all(day in problem.calendar and day not in moved for day, _code in edit):
        if not volunteer.gaps_filled(edit):
            text = _("A colleague was just ahead of you: %(shift)s on %(day)s has enough people.")
            day, code = taken[0]
            shift = problem.names.shift(shift_of(code))
            raise Refused(text % {"shift": shift, "day": problem.calendar.label(day)})
        if volunteer.leaves_a_gap(edit):
            raise Refused(_("The shift that you would leave cannot spare anyone now."))
        if broken := volunteer.broken_by(edit):
            raise Refused(_("That move would break a rule.") + _own_reason(broken))
    raise Refused(_("That move is no longer on offer. Choose one of those below."))


def _require_way_back(volunteer: Volunteer, back: Edit, move: VolunteeredMove) -> None:
    if volunteer.added_shortage(back) > move.closed:
        raise Refused(_("A colleague has since moved, counting on you, so this cannot be undone."))
    if broken := volunteer.broken_by(back):
        raise Refused(_("Undoing this would now break a rule.") + _own_reason(broken))


def _own_reason(broken: list[Violation]) -> str:
    """A rule of the team may name a colleague, and so give their proposal away."""
    return next((f" {each.message}" for each in broken if each.employee), "")
