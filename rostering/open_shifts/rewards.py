"""The kudos of open shifts, which cannot be earned by passing shifts around."""

from datetime import date
from decimal import Decimal

from django.utils.translation import gettext_lazy as _

from accounts.locale import as_read_by
from accounts.models import Member
from rostering.changes.models import Cause
from rostering.kudos.actions import pay
from rostering.open_shifts.gaps import Gap, duty_in_words
from rostering.open_shifts.models import Claim
from rostering.publishing.models import Assignment


def days_given_up(member: Member) -> set[date]:
    """On these they earn nothing, as they would only be coming back to work."""
    causes = (Cause.TRADE, Cause.ABSENCE)
    shifts = member.assignments.filter(
        removed_in__change__cause__in=causes, date__gte=member.team.today()
    )
    return set(shifts.values_list("date", flat=True))


def pay_for(claim: Claim, gap: Gap, *, is_contested: bool) -> Decimal:
    """Going before a colleague costs, or whoever has most kudos would win every time."""
    if is_contested:
        amount, text = -claim.price, _("You went before a colleague for an open shift: %(shift)s.")
    else:
        amount, text = claim.reward, _("You took an open shift: %(shift)s.")
    if not amount or (amount > 0 and gap.date in days_given_up(claim.member)):
        return Decimal(0)
    with as_read_by(claim.member.user):
        reason = str(text) % {"shift": gap}
    return pay(member=claim.member, amount=amount, reason=reason, key=f"claim:{claim.pk}").amount


def reward_for(shift: Assignment) -> Decimal:
    """What its holder earned by taking it."""
    claim = Claim.objects.filter(assignment=shift, kudos__gt=0).first()
    return claim.kudos if claim else Decimal(0)


def hand_back_reward(shift: Assignment) -> None:
    if reward := reward_for(shift):
        text = _("You traded away an open shift that had earned kudos: %(shift)s.")
        with as_read_by(shift.member.user):
            reason = str(text) % {"shift": duty_in_words(shift.shift.name, shift.date)}
        pay(member=shift.member, amount=-reward, reason=reason, key=f"handed-back:{shift.pk}")
