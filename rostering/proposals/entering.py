"""A planner enters a schedule that someone proposed outside Evenshift."""

from collections.abc import Sequence

from django.db import transaction
from django.utils.translation import gettext as _

from accounts.access import Refused, require_role
from accounts.models import Member, Role, User
from rostering.adjusting.queries import own_moves
from rostering.periods.locks import lock_period
from rostering.periods.models import Period, Stage
from rostering.proposals.feedback import Feedback
from rostering.proposals.models import Proposal
from rostering.proposals.queries import latest_proposal, sketch_of


@transaction.atomic
def enter_proposal(*, period: Period, member: Member, shifts: Sequence[str], by: User) -> Proposal:
    """It must keep their rules. Their unavailable days stay, as do pins on days that do."""
    require_role(by, period.team_id, Role.PLANNER)
    period = lock_period(period.pk, Stage.PROPOSE, Stage.OPTIMISE)
    earlier, sketch = latest_proposal(period, member), sketch_of(period, member)
    if period.is_reopened:
        raise Refused(_("Proposals for this period are closed."))
    if period.from_preferences:
        raise Refused(_("This roster is made from preferences, so nobody writes a schedule."))
    if not period.employees().filter(pk=member.pk).exists():
        raise Refused(_("%(name)s has no contract on these days.") % {"name": member.name})
    if own_moves(earlier):
        text = _("%(name)s has volunteered for a move, so their proposal stays as it is.")
        raise Refused(text % {"name": member.name})
    own = earlier or sketch
    proposal = Proposal(
        period=period,
        member=member,
        shifts=list(shifts),
        pinned=[day for day in own.pinned if own.shifts[day] == shifts[day]],
        unavailable=own.unavailable,
    )
    feedback = Feedback(period, proposal)
    if feedback.lost:
        text = _("The shift of %(day)s falls on, or runs into, a day on which %(name)s is away.")
        raise Refused(text % {"day": period.calendar.label(feedback.lost[0]), "name": member.name})
    if feedback.broken:
        raise Refused([each.message for each in feedback.broken])
    proposal.save()
    # What they have written and not submitted is theirs, and stays.
    if sketch.pk and (sketch.same_as(earlier) if earlier else not any(sketch.shifts)):
        sketch.take_over(proposal)
        sketch.save(update_fields=["shifts", "pinned", "unavailable"])
    return proposal
