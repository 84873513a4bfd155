"""What happens to people and their shifts. Each step takes the world, and a source of chance."""

from datetime import timedelta
from decimal import Decimal

from accounts.contracts import save_contract
from accounts.members import record_leaving, undo_leaving
from accounts.models import Absence
from rostering.absences import actions as absences
from rostering.changes.live import Live
from rostering.kudos.actions import correct_kudos
from rostering.models import Call, Trade
from rostering.open_shifts.actions import claim_shift, mark_urgent
from rostering.open_shifts.gaps import gaps_of
from rostering.repairs.actions import apply_repair, give_back
from rostering.repairs.offers import offers_of
from rostering.tasks import tick
from rostering.trades import actions as trades
from rostering.trades.options import Options
from tests.cycles.invariants import secret_of
from tests.ward import MONDAY


def fall_away(world, chance):
    member, manager = chance.choice(world.staff()), world.ward.manager.user
    first = MONDAY + timedelta(chance.randrange(11))
    last = first + timedelta(chance.randrange(3))
    days = {"first_day": first, "last_day": last, "reason": secret_of(member)}
    if chance.randrange(3) < 2:
        world.attempt(absences.record, member=member, kind="sickness", by=manager, **days)
    elif asked := world.attempt(
        absences.ask, team=member.team, kind="leave", by=member.user, **days
    ):
        world.attempt(absences.answer, absence=asked, approve=chance.randrange(4) < 3, by=manager)


def come_back(world, chance):
    if not (away := list(Absence.objects.approved().order_by("pk"))):
        return
    absence, manager = chance.choice(away), world.ward.manager.user
    if chance.randrange(2):
        day = absence.last_day + timedelta(chance.choice([-1, 0, 1]))
        days = {"first_day": day, "last_day": day, "minutes_a_day": None}
        world.attempt(absences.change, absence=absence, by=manager, **days)
    else:
        world.attempt(absences.withdraw, absence=absence, by=manager)
    for call in absence.calls.all():
        for vacancy in call.vacancies.all()[:1]:
            world.attempt(give_back, call=call, vacancy_id=vacancy.pk, by=manager)


def repair(world, chance):
    """With what was found earlier, however much has happened since."""
    if not Call.objects.exclude(found=None).exists():
        world.work()
    choices = [
        (call, offer.token_of(each))
        for call in Call.objects.order_by("pk")
        for offer in offers_of(call)
        for each in offer.repairs
    ]
    if choices:
        call, token = chance.choice(choices)
        world.attempt(apply_repair, call=call, token=token, by=world.ward.planner.user)


def change_contract(world, chance):
    contract = chance.choice(world.staff()).contracts.get()
    contract.weekly_hours = chance.choice([24, 32, 40, 16])
    world.attempt(save_contract, contract=contract, by=world.ward.manager.user)


def leave(world, chance):
    manager = world.ward.manager.user
    if leaver := world.ward.team.members.exclude(last_day=None).first():
        world.attempt(undo_leaving, member=leaver, by=manager)
    else:
        when = {"last_day": MONDAY + timedelta(chance.randrange(-3, 12))}
        member, at_once = chance.choice(world.staff()), bool(chance.randrange(2))
        world.attempt(record_leaving, member=member, at_once=at_once, by=manager, **when)


def offer_trade(world, chance):
    giver = chance.choice(world.staff())
    if shifts := list(giver.assignments.current()):
        given = chance.choice(shifts)
        options = Options(Live.of(given.added_in.period), given)
        day = chance.choice([given.date, *given.added_in.period.dates])
        asked = chance.choice([None, *options.exchanges(day)])
        world.attempt(trades.offer, given=given, asked=asked, by=giver.user)
    for _ in range(chance.randrange(3)):
        answer_trade(world, chance)


def answer_trade(world, chance):
    if not (pending := list(Trade.objects.filter(status__in=["offered", "accepted"]))):
        return
    trade, staff = chance.choice(sorted(pending, key=lambda each: each.pk)), world.staff()
    if chance.randrange(6) == 5 and trade.giver in staff:
        world.attempt(trades.back_out, trade=trade, by=trade.giver.user)
    elif trade.status == "accepted":
        verdict = {"approve": chance.randrange(5) < 4, "note": "Seen"}
        world.attempt(trades.decide, trade=trade, by=world.ward.manager.user, **verdict)
    elif able := [each for each in staff if each in trade.offered_to.all()]:
        world.attempt(trades.accept, trade=trade, by=chance.choice(able).user)


def claim(world, chance, period):
    if gaps := sorted(gaps_of(period)):
        place = dict(zip(("day", "code"), chance.choice(gaps), strict=True), period=period)
        for member in chance.sample(world.staff(), 2):
            world.attempt(claim_shift, by=member.user, **place)
        if chance.randrange(2):
            world.attempt(mark_urgent, by=world.ward.planner.user, **place)


def correct(world, chance):
    member, amount = chance.choice(world.staff()), chance.choice(["0.01", "-7.77", "45", "-49"])
    facts = {"amount": Decimal(amount), "reason": secret_of(member), "key": chance.choice("abcde")}
    world.attempt(correct_kudos, member=member, by=world.ward.manager.user, **facts)


def wait(world, hours):
    world.now += timedelta(hours=hours)
    world.deliver(tick, ())


def recover(world):
    """From a queue that has lost everything."""
    world.queue.clear()
    wait(world, 1 / 60)
    world.work()
    world.invariants.check_no_work_is_left()


def look(world, chance):
    ward, period = world.ward, chance.choice(world.periods)
    member = chance.choice(list(ward.team.members.filter(is_employee=True).order_by("pk")))
    names = ["home", "kudos", "own-absences", "trades", "open-shifts"]
    pages = [ward.url(name) for name in names]
    pages += [ward.url(name, period) for name in ("own-roster", "team-roster", "versions")]
    for url in chance.sample(pages, 2):
        world.invariants.check_page(member, url)
