"""The search for repairs. It is short, and on the quick queue, so it never waits for a solve."""

from datetime import timedelta

from django.db import transaction
from django.utils import timezone

from accounts.teams import lock_team
from rostering.celery import app
from rostering.changes.actions import lock_roster
from rostering.changes.live import Live
from rostering.operations.outage import OUTAGE
from rostering.policy.models import Policy
from rostering.repairs.models import Call, Vacancy
from rostering.repairs.offers import Offer
from rostering.repairs.vacating import bring_in_step, by_period
from solver.repair import find_repairs

PATIENCE = timedelta(seconds=30)


@app.task
def answer_call(call_id: int) -> None:
    waiting = Call.objects.filter(pk=call_id, asked_at__isnull=False)
    call = waiting.select_related("member__team").first()
    if call is None:
        return
    if call.is_behind:
        _catch_up(call)
    covered: list[int] = []
    try:
        offers = []
        for live, vacancies in by_period(call, list(call.vacancies.uncovered())):
            offers.append(offer := _search(call, live, vacancies))
            short = {offer.date_of(hole.day) for hole in offer.holes}
            covered += [each.pk for each in vacancies if each.shift.date not in short]
        found = [each.to_json() for each in offers if each.holes]
    except OUTAGE:
        raise  # the search has not failed: the clock asks again
    except Exception:
        _answer(call, None, covered)
        raise
    _answer(call, found, covered)


@transaction.atomic
def _answer(call: Call, found: object, covered: list[int]) -> None:
    """If it has been asked anew in the meantime, this answer is out of date."""
    lock_team(call.member.team_id)
    current = Call.objects.filter(pk=call.pk, asked_at=call.asked_at)
    if current.update(asked_at=None, found=found, found_at=timezone.now()):
        call.vacancies.filter(pk__in=covered).update(is_covered=True)


def requeue_lost_calls() -> None:
    for call in Call.objects.filter(asked_at__lt=timezone.now() - PATIENCE):
        answer_call.delay(call.pk)


@transaction.atomic
def _catch_up(call: Call) -> None:
    """Apart from the absence's own transaction, which holds another team's lock and people."""
    lock_roster(call.member.team)
    if Call.objects.filter(pk=call.pk, is_behind=True).update(is_behind=False):
        bring_in_step(call, made_by=call.member)


def _search(call: Call, live: Live, vacancies: list[Vacancy]) -> Offer:
    shifts = {live.problem.calendar.day_of(each.shift.date): each.code for each in vacancies}
    outcome = find_repairs(
        live.amending,
        absent=str(call.member_id),
        shifts=shifts,
        now=live.now,
        kudos_a_shift=float(Policy.of(call.member.team).open_shift_kudos),
    )
    return Offer(
        version_id=live.version.pk,
        starts_on=live.period.starts_on,
        holes=outcome.holes,
        repairs=outcome.repairs,
        added_shortages=tuple(live.amending.added_shortage(each.cells) for each in outcome.repairs),
    )
