"""What must hold whatever has happened. Each check yields what it finds wrong, in words."""

from collections import Counter
from collections.abc import Iterator, Sequence
from datetime import datetime, timedelta
from decimal import Decimal
from itertools import pairwise

from django.db.models import Count, Sum
from django.utils import timezone

from accounts.models import Member
from rostering.kudos.ledger import OPENING
from rostering.kudos.models import Entry, MovedShift
from rostering.models import Period, Proposal, Sketch
from rostering.publishing.models import Assignment, HoursEntry, Review, Version
from rostering.runs.models import Run, Status

LONGEST_STANDSTILL = 60


def lost_proposals(
    member: Member, submitted: Sequence[list[str]], sketched: list[str]
) -> Iterator[str]:
    """The site has confirmed these proposals in this order, and the taps that make `sketched`."""
    stored = list(Proposal.objects.filter(member=member).values_list("shifts", flat=True))
    if stored != list(submitted):
        yield f"{member} submitted {len(submitted)} proposals; the {len(stored)} stored differ."
    if not Sketch.objects.filter(member=member, shifts=sketched).exists():
        yield f"A saved tap of {member} is gone."


def half_published(period_id: int) -> Iterator[str]:
    """For a period that is published at most once: it has all of that, or none of it."""
    period = Period.objects.get(pk=period_id)
    versions = list(period.versions.all())
    shifts = Assignment.objects.current().filter(member__team=period.team_id)
    hours = HoursEntry.objects.filter(member__team=period.team_id)
    cells = versions[0].cells if versions else {}
    is_published = period.stage == "published"
    promised = Counter(
        (int(who), period.starts_on + timedelta(days=day), code)
        for who, row in cells.items()
        for day, code in enumerate(row)
        if code
    )
    answers = Review.objects.filter(draft__period=period).exclude(answered_at=None)
    agrees = {
        "versions": len(versions) == is_published,
        "shifts": Counter(shifts.values_list("member", "date", "shift__code")) == promised,
        "hours": sorted(hours.values_list("member", flat=True)) == sorted(map(int, cells)),
        "answered reviews": answers.count() == is_published,
    }
    for part in (part for part, is_right in agrees.items() if not is_right):
        yield f"Period {period.pk} is at {period.stage}, and its {part} do not agree with that."


def double_bookings() -> Iterator[str]:
    shifts = Assignment.objects.current().exclude(member__user=None)
    rows = shifts.order_by("member__user", "starts_at")
    for first, second in pairwise(rows.values_list("member__user", "starts_at", "ends_at")):
        if first[0] == second[0] and second[1] < first[2]:
            yield f"User {first[0]} is in two places at {second[1]:%F %R}."


def wrong_kudos() -> Iterator[str]:
    """For teams with one period: everyone in its roster is paid once, and the mean stays."""
    for version in Version.objects.select_related("period"):
        entries = Entry.objects.filter(member__team=version.period.team_id).order_by()
        paid = dict(entries.exclude(kind="opening").values_list("member").annotate(Count("pk")))
        for who in map(int, version.cells):
            if (times := paid.get(who, 0)) != 1:
                yield f"Member {who} was paid {times} times for version {version.pk}."
        total = entries.aggregate(total=Sum("amount"))["total"]
        if paid and abs(total - OPENING * len(version.cells)) > Decimal("0.005"):
            yield f"The kudos of team {version.period.team_id} add up to {total}."
    moves = MovedShift.objects.values_list("member", "facts")
    for (who, _facts), times in Counter((who, str(facts)) for who, facts in moves).items():
        if times > 1:
            yield f"A move of member {who} was rewarded {times} times."


class Standstills:
    """For each run, the longest time in which no worker gave a sign of working on it."""

    def __init__(self) -> None:
        self.longest: dict[int, float] = {}
        self._moved: dict[int, datetime] = {}
        self._ended: set[int] = set()

    def look(self) -> None:
        runs = Run.objects.exclude(pk__in=self._ended).exclude(status=Status.CANCELLED)
        for pk, status, made, heard in runs.values_list("pk", "status", "created_at", "heard_at"):
            last = self._moved.get(pk, made)
            still = (timezone.now() - last).total_seconds()
            self.longest[pk] = max(self.longest.get(pk, 0), still)
            if status == Status.RUNNING:  # of a queued run, it is only when it was last sent
                self._moved[pk] = heard
            elif status != Status.QUEUED:
                self._ended.add(pk)

    def stuck(self) -> Iterator[str]:
        for pk, seconds in self.longest.items():
            if seconds > LONGEST_STANDSTILL:
                yield f"Run {pk} stood still for {seconds:.0f} s."
        for run in Run.objects.exclude(status=Status.CANCELLED).annotate(drafts=Count("draft")):
            if (run.status, run.drafts) != (Status.DONE, 1):
                yield f"Run {run.pk} is {run.status}, with {run.drafts} drafts."
