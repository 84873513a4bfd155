"""Following an absence, asking for repairs, and applying one."""

from datetime import timedelta
from decimal import Decimal

from django.db import transaction
from django.db.models import F
from django.utils import timezone
from django.utils.translation import gettext as _

from accounts.access import Refused, require_role
from accounts.models import Absence, Member, Role, User
from rostering.changes.actions import amend, lock_roster
from rostering.changes.live import Live, published_period
from rostering.changes.models import Cause
from rostering.kudos.actions import pay
from rostering.kudos.ledger import accounts_of
from rostering.notifications.roster import tell_of_changed_shifts
from rostering.problems.places import places_of
from rostering.publishing.models import Version
from rostering.queue import enqueue
from rostering.repairs.models import Call
from rostering.repairs.offers import Offer, offers_of
from rostering.repairs.tasks import answer_call
from rostering.repairs.telling import reward_reason, tell_helpers
from rostering.repairs.vacating import bring_in_step, concerns, freed, restoring
from solver.repair import Repair

FRESH_FOR = timedelta(minutes=15)


def follow_absence(absence: Absence, made_by: Member) -> None:
    """After any change to it, in that transaction. Their other teams follow in a worker."""
    places = Member.objects.filter(pk__in=list(places_of([absence.member])))
    for member in places.select_related("team"):
        if concerns(absence, member):
            call, _is_new = absence.calls.get_or_create(member=member)
            if member == absence.member:
                bring_in_step(call, made_by)
            else:
                Call.objects.filter(pk=call.pk).update(is_behind=True)
            _ask(call)


@transaction.atomic
def search_again(*, call: Call, by: User) -> None:
    require_role(by, call.member.team_id, Role.PLANNER)
    _ask(call)


def is_out_of_date(call: Call) -> bool:
    """Whether the roster, or the clock, has moved on since its repairs were found."""
    if call.asked_at or not call.found or not call.found_at:
        return False
    seen = Version.objects.filter(pk__in=[each.version_id for each in offers_of(call)])
    newer = seen.filter(period__versions__number__gt=F("number"))
    return timezone.now() - call.found_at > FRESH_FOR or newer.exists()


@transaction.atomic
def apply_repair(*, call: Call, token: str, by: User) -> list[Member]:
    """Only if it is legal now, and covers what it promised. Returns the people changed."""
    planner = require_role(by, call.member.team_id, Role.PLANNER)
    lock_roster(planner.team)
    call.refresh_from_db()
    offer, repair = _still_good(call, token)
    alterations = offer.alterations(repair)
    (version,) = amend(alterations=alterations, cause=Cause.REPAIR, made_by=planner)
    people = planner.team.members.in_bulk([int(each.who) for each in repair.helpers])
    helpers = {people[int(each.who)]: each for each in repair.helpers}
    paid = {
        member: pay(
            member=member,
            amount=Decimal(str(helpers[member].reward)),
            reason=reward_reason(member, offer, helpers[member]),
            key=f"repair:{version.pk}",
            made_by=planner,
        ).amount
        for member in accounts_of(planner.team).filter(pk__in=people)
        if helpers[member].reward
    }
    tell_helpers(version, helpers, paid)
    closed = [offer.date_of(hole.day) for hole in offer.holes if hole.day not in repair.left_open]
    call.vacancies.filter(shift__date__in=closed).update(is_covered=True)
    _ask(call)
    return list(helpers)


@transaction.atomic
def give_back(*, call: Call, vacancy_id: int, by: User) -> None:
    """To someone who is back, also where a colleague has taken it over and stays on it."""
    planner = require_role(by, call.member.team_id, Role.PLANNER)
    lock_roster(planner.team)
    call.refresh_from_db()
    vacancy = next((each for each in freed(call) if each.pk == vacancy_id), None)
    if vacancy is None:
        raise Refused(_("That shift can no longer be given back."))
    versions = amend(alterations=[restoring(vacancy)], cause=Cause.REPAIR, made_by=planner)
    tell_of_changed_shifts(versions)
    vacancy.delete()
    _ask(call)


def _still_good(call: Call, token: str) -> tuple[Offer, Repair]:
    for offer in offers_of(call):
        for repair, promised in zip(offer.repairs, offer.added_shortages, strict=True):
            if offer.token_of(repair) == token:
                period = published_period(call.member.team_id, offer.starts_on)
                amending = period and Live.of(period).amending
                are_here = amending and all(each.who in amending.roster for each in repair.helpers)
                if amending and are_here and amending.added_shortage(repair.cells) <= promised:
                    return offer, repair
    raise Refused(_("The roster has changed since that was suggested, so nothing was applied."))


def _ask(call: Call) -> None:
    Call.objects.filter(pk=call.pk).update(asked_at=timezone.now(), found=None)
    enqueue(answer_call, call.pk)
