"""Each check of `python -m benchmarks faults` passes sound data, and finds planted damage."""

from datetime import timedelta

import pytest
from django.db import transaction
from django.db.models import QuerySet
from django.utils import timezone

from benchmarks.faults import checks, wards
from benchmarks.faults.scene import Pages
from rostering.kudos.models import Entry, MovedShift
from rostering.models import Draft, Period, Proposal, Run, Sketch
from rostering.proposals.actions import choose_shift, submit
from rostering.publishing.actions import publish
from rostering.publishing.models import Assignment, HoursEntry, Review
from tests.ward import row, tasks_run

pytestmark = [pytest.mark.standalone, pytest.mark.django_db]


def found_after(damage, check):
    with transaction.atomic():
        damage()
        found = " ".join(check())
        transaction.set_rollback(True)
    return found


def erase(model, **which):
    """Past the guard on frozen rows."""
    return lambda: QuerySet(model).filter(**which)._raw_delete("default")


def again(kind, **changes):
    def copy():
        fields = kind.objects.values().last()
        kind.objects.create(**fields | {"id": None} | changes)

    return copy


def test_a_lost_proposal_or_tap_is_found():
    ward = wards.open_ward(people=1)
    (nurse,) = ward.staff
    for day in range(4):
        choose_shift(period=ward.period, day=day, shift="E", by=nurse.user)
    submit(period=ward.period, by=nurse.user)

    def check():
        return checks.lost_proposals(nurse, [row("EEEE...")], row("EEEE..."))

    assert not list(check())
    assert "the 0 stored differ" in found_after(erase(Proposal), check)
    assert "tap" in found_after(lambda: Sketch.objects.update(shifts=row("EEE....")), check)


def test_half_a_roster_and_wrong_kudos_are_found():
    ward = wards.proposed_ward()
    review = wards.in_review(ward)

    def check():
        whole = checks.half_published(ward.period.pk)
        return [*whole, *checks.double_bookings(), *checks.wrong_kudos()]

    assert not check()
    assert "versions" in found_after(lambda: Period.objects.update(stage="published"), check)
    with tasks_run():
        publish(review=review, by=ward.boss)
    assert not check()
    for words, damage in {
        "versions": lambda: Period.objects.update(stage="review"),
        "shifts": erase(Assignment, date=wards.MONDAY),
        "hours": erase(HoursEntry, member=ward.staff[0]),
        "reviews": lambda: Review.objects.update(answered_at=None),
        "two places": again(Assignment),
        "paid 2 times": again(Entry, settlement_id=None),
        "paid 0 times": erase(Entry, kind="period"),
        "add up to": lambda: QuerySet(Entry).filter(kind="period").update(amount=1),
        "rewarded 2 times": again(MovedShift),
    }.items():
        assert words in found_after(damage, check)


def test_a_run_that_stands_still_is_found_however_often_it_is_sent():
    ward, now = wards.proposed_ward(), timezone.now()
    wards.in_review(ward)
    run = Run.objects.create(
        period=ward.period, settings={}, started_by=ward.managers[0], heard_at=now
    )

    def check():
        standstills = checks.Standstills()
        standstills.look()
        return standstills.stuck()

    long_ago = now - timedelta(seconds=61)
    assert "stood still" in found_after(lambda: Run.objects.update(created_at=long_ago), check)
    Run.objects.update(status="done")
    assert "with 0 drafts" in " ".join(check())
    Draft.objects.update(run=run)
    assert not list(check())
    assert "is failed" in found_after(lambda: Run.objects.update(status="failed"), check)


def test_a_page_without_the_words_is_found():
    pages = Pages()
    pages.expect("Settling", "<p>Kudos are being settled.</p>", "being settled")
    pages.expect("Away", "<h1>Server Error</h1>", "Back in a moment")
    assert [each.partition(":")[0] for each in pages.wrong] == ["Away"]
