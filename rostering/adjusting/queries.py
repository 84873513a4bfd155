from collections import defaultdict

from django.db.models import QuerySet

from rostering.adjusting.models import VolunteeredMove
from rostering.periods.models import Period
from rostering.proposals.models import Proposal


def moves_in(period: Period) -> QuerySet[VolunteeredMove]:
    return VolunteeredMove.objects.filter(proposal__period=period)


def moves_by_proposal(period: Period) -> dict[int, list[VolunteeredMove]]:
    """Those that were not undone, in the order in which they were taken."""
    moves = defaultdict(list)
    for move in moves_in(period).filter(undone_at=None):
        moves[move.proposal_id].append(move)
    return moves


def own_moves(proposal: Proposal | None) -> list[VolunteeredMove]:
    """The same, of one proposal."""
    return list(proposal.moves.filter(undone_at=None)) if proposal else []
