from accounts.models import Member
from rostering.periods.models import Period
from rostering.proposals.models import Proposal, Sketch
from solver import OFF


def latest_proposals(period: Period) -> dict[int, Proposal]:
    """By member."""
    return {proposal.member_id: proposal for proposal in period.proposals.all()}


def latest_proposal(period: Period, member: Member) -> Proposal | None:
    return period.proposals.filter(member=member).last()


def sketch_of(period: Period, member: Member) -> Sketch:
    """Unsaved if they have not begun."""
    return period.sketches.filter(member=member).first() or fresh_sketch(period, member)


def fresh_sketch(period: Period, member: Member) -> Sketch:
    sketch = Sketch(period=period, member=member, shifts=[OFF] * period.days)
    if proposal := latest_proposal(period, member):
        sketch.take_over(proposal)
    return sketch


def last_period_of(period: Period, member: Member) -> Proposal | None:
    """What they proposed for the latest earlier period."""
    earlier = member.proposals.filter(period__starts_on__lt=period.starts_on)
    return earlier.select_related("period").order_by("period__starts_on", "pk").last()
