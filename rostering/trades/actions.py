"""A trade's steps. Each takes the roster's lock first, and then looks at everything afresh."""

from django.db import transaction
from django.http import Http404
from django.utils import timezone
from django.utils.translation import gettext as _

from accounts.access import Refused, require_role
from accounts.models import Member, Role, Team, User
from rostering.changes.actions import Alteration, amend, lock_roster
from rostering.changes.live import Live
from rostering.changes.models import Cause
from rostering.open_shifts.rewards import hand_back_reward
from rostering.policy.models import Policy
from rostering.publishing.models import Assignment, Version
from rostering.trades.models import LONGEST_NOTE, PENDING, Status, Trade
from rostering.trades.options import Options
from rostering.trades.queries import may_approve
from rostering.trades.telling import tell


@transaction.atomic
def offer(
    *,
    given: Assignment,
    to: Member | None = None,
    asked: Assignment | None = None,
    message: str = "",
    by: User,
) -> Trade:
    """To one colleague, to the holder of the shift `asked` in return, or else to anyone."""
    giver = require_role(by, given.member.team_id, Role.EMPLOYEE)
    if given.member != giver:
        raise Http404
    lock_roster(giver.team)
    given.refresh_from_db()
    period, to = given.added_in.period, asked.member if asked else to
    _lapse(giver.team)
    if earlier := given.trades.pending().first():
        if (earlier.taker, earlier.asked) == (to, asked):
            return earlier
        raise Refused(_("This shift is on offer already. Withdraw that offer first."))
    options = Options(Live.of(period), given)
    if asked and asked.date not in period.dates:
        raise Refused(_("Both shifts of an exchange must be in the same period."))
    if to:
        options.alterations(to, asked, asker=giver)
    elif reason := options.obstacle or options.objection_to_giving():
        raise Refused(reason)
    if asked:
        able = [each.member for each in options.exchanges(asked.date) if each == asked]
    else:
        able = [each for each in options.takers() if to in (None, each)]
    if not able:
        raise Refused(_("Nobody can take up that offer now. Look at the choices again."))
    trade = period.trades.create(given=given, asked=asked, taker=to, message=_short(message))
    trade.offered_to.set(able)
    tell(trade, actor=giver)
    return trade


@transaction.atomic
def accept(*, trade: Trade, by: User) -> Trade:
    """It takes effect at once, unless the team wants trades approved."""
    member = require_role(by, trade.period.team_id, Role.EMPLOYEE)
    trade = _lock(trade)
    if trade.taker == member and trade.status in (Status.ACCEPTED, Status.DONE):
        return trade
    if member == trade.giver:
        raise Refused(_("This is your own offer."))
    if trade.taker not in (None, member):
        if trade.status == Status.OFFERED:
            raise Http404
        raise Refused(_("A colleague was ahead of you, so this shift is no longer on offer."))
    _require_pending(trade)
    trade.taker = member
    alterations = alterations_of(trade, Live.of(trade.period), asker=member)
    if Policy.of(member.team).trades_need_approval:
        return _move(trade, Status.ACCEPTED, member)
    return _move(trade, Status.DONE, member, _take_effect(trade, alterations))


@transaction.atomic
def back_out(*, trade: Trade, by: User) -> Trade:
    """Decline it, or withdraw from it, as either party may until it takes effect."""
    member = require_role(by, trade.period.team_id, Role.EMPLOYEE)
    trade = _lock(trade)
    if member not in trade.parties:
        raise Http404
    _require_pending(trade)
    is_asked = member == trade.taker and trade.status == Status.OFFERED
    return _move(trade, Status.DECLINED if is_asked else Status.WITHDRAWN, member)


@transaction.atomic
def decide(*, trade: Trade, approve: bool, note: str = "", by: User) -> Trade:
    manager = require_role(by, trade.period.team_id, Role.MANAGER)
    trade = _lock(trade)
    _require_pending(trade)
    if trade.status != Status.ACCEPTED:
        raise Refused(_("No colleague has accepted this trade yet."))
    if not may_approve(manager, trade):
        raise Refused(_("Another manager must decide on your own trade."))
    trade.note = _short(note)
    if not approve:
        if not trade.note:
            raise Refused(_("Say in the note why you refuse it."))
        return _move(trade, Status.REFUSED, manager)
    trade.is_self_approved = manager in trade.parties
    alterations = alterations_of(trade, Live.of(trade.period), asker=manager)
    return _move(trade, Status.DONE, manager, _take_effect(trade, alterations, manager))


def lapse_overtaken_trades() -> None:
    for team in Team.objects.filter(pk__in=Trade.objects.overtaken().values("period__team")):
        with transaction.atomic():
            lock_roster(team)
            _lapse(team)


def alterations_of(trade: Trade, live: Live, *, asker: Member) -> list[Alteration]:
    """Refuses a trade that cannot take effect now. An offer to anyone is weighed for the asker."""
    return Options(live, trade.given).alterations(trade.taker or asker, trade.asked, asker=asker)


def _take_effect(
    trade: Trade, alterations: list[Alteration], manager: Member | None = None
) -> Version:
    (version,) = amend(
        alterations=alterations,
        cause=Cause.TRADE,
        made_by=trade.giver,
        approved_by=manager,
        is_self_approved=trade.is_self_approved,
    )
    for shift in filter(None, (trade.given, trade.asked)):
        hand_back_reward(shift)
    return version


def _lapse(team: Team) -> None:
    for trade in Trade.objects.overtaken().filter(period__team=team).in_full():
        _move(trade, Status.LAPSED, None)


def _lock(trade: Trade) -> Trade:
    lock_roster(trade.period.team)
    return Trade.objects.in_full().get(pk=trade.pk)


def _require_pending(trade: Trade) -> None:
    if not Trade.objects.pending().filter(pk=trade.pk).exists():
        status = Status.LAPSED if trade.status in PENDING else Status(trade.status)
        reasons = {
            Status.DONE: _("This trade has gone through already."),
            Status.DECLINED: _("This trade has been declined."),
            Status.WITHDRAWN: _("This trade has been withdrawn."),
            Status.REFUSED: _("This trade has been refused."),
            Status.LAPSED: _("This trade has lapsed, as a shift in it has begun or changed."),
        }
        raise Refused(reasons[status])


def _move(trade: Trade, status: Status, by: Member | None, version: Version | None = None) -> Trade:
    trade.status, trade.decided_by, trade.decided_at = status, by, timezone.now()
    trade.save()
    tell(trade, actor=by, version=version)
    return trade


def _short(text: str) -> str:
    if len(text := text.strip()) > LONGEST_NOTE:
        raise Refused(_("Write at most %(most)d characters.") % {"most": LONGEST_NOTE})
    return text
