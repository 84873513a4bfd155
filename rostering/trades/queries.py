from accounts.access import is_only_manager
from accounts.models import Member
from rostering.trades.models import Status, Trade, TradeQuerySet


def may_approve(member: Member, trade: Trade) -> bool:
    """A manager's own trade goes to a manager who is no party to it, if the team has one."""
    if not member.is_manager:
        return False
    return member not in trade.parties or is_only_manager(member, besides=trade.parties)


def trades_of(member: Member) -> TradeQuerySet:
    """All of their team's."""
    return Trade.objects.filter(period__team=member.team_id).in_full()


def awaiting_approval_by(member: Member) -> list[Trade]:
    if not member.is_manager:
        return []
    accepted = trades_of(member).pending().filter(status=Status.ACCEPTED)
    return [each for each in accepted.order_by("given__starts_at") if may_approve(member, each)]


def offers_to(member: Member) -> TradeQuerySet:
    """Those to them, and those to anyone, whether or not they could take them."""
    offers = trades_of(member).pending().filter(status=Status.OFFERED).order_by("given__starts_at")
    return offers.filter(taker=member) | offers.filter(taker=None).exclude(given__member=member)
