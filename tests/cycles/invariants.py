"""The five invariants of docs/architecture.md, each read from the database."""

from collections import Counter, defaultdict
from datetime import timedelta
from decimal import Decimal
from itertools import pairwise

from django.utils import timezone

from accounts.models import Absence
from rostering import models
from rostering.kudos.ledger import balances
from rostering.problems.build import build_problem, roster_from
from solver import evaluate, musts
from tests.cast import signed_in

UNCHANGING = (
    models.Proposal,
    models.RunInput,
    models.Version,
    models.HoursEntry,
    models.Settlement,
    models.Entry,
    models.MovedShift,
)


def secret_of(member):
    """What is written as the reason of their absences and corrections."""
    return f"Private to {member.name.split()[0]}"


def broken_in(problem, cells):
    found = musts(evaluate(problem, roster_from(problem, cells)).violations)
    return {(each.employee, each.rule) for each in found}


class Invariants:
    def __init__(self, ward):
        self.ward, self.last_version, self.written = ward, 0, {}

    def check_new_versions(self):
        """1, at the moment of publishing."""
        for version in models.Version.objects.filter(pk__gt=self.last_version).order_by("pk"):
            self.last_version = version.pk
            problem = build_problem(version.period)
            broken = broken_in(problem, version.cells)
            if version.settles:
                assert not broken or version.override_reason, f"Published illegally: {broken}"
                assert broken <= {(each["employee"], each["rule"]) for each in version.overridden}
            elif version.change.cause != "absence":
                before = version.period.versions.get(number=version.number - 1)
                new = broken - broken_in(problem, before.cells)
                assert not new, f"Changed illegally by a {version.change.cause}: {new}"
            if not version.override_reason:
                self._check_rest(version)

    def _check_rest(self, version):
        """Without the checker, and across the edge between the two weeks."""
        shifts = models.Assignment.objects.current().order_by("member_id", "starts_at")
        for one, other in pairwise(shifts):
            if one.member_id == other.member_id and version.pk in (
                one.added_in_id,
                other.added_in_id,
            ):
                assert other.starts_at - one.ends_at >= timedelta(hours=11), "Too little rest"

    def check_rosters(self):
        """1: the shifts are those of the latest versions, and nobody is to work while away."""
        shifts = list(models.Assignment.objects.current().select_related("shift"))
        versions = models.Version.objects.order_by("number")
        latest = dict(versions.values_list("period__starts_on", "cells"))
        assert sorted((each.member_id, each.date, each.shift.code) for each in shifts) == sorted(
            (int(who), starts_on + timedelta(day), code)
            for starts_on, cells in latest.items()
            for who, row in cells.items()
            for day, code in enumerate(row)
            if code
        ), "Half published"
        for away in Absence.objects.filter(status="approved"):
            for each in shifts:
                if each.member_id == away.member_id and each.starts_at > timezone.now():
                    assert not away.first_day <= each.date <= away.last_day, "Works while away"

    def check_nothing_was_rewritten(self):
        """2, and the first half of 3."""
        rows = {(kind, row["id"]): row for kind in UNCHANGING for row in kind.objects.values()}
        for key, row in self.written.items():
            assert rows.get(key) == row, f"Rewritten: {key}"
        self.written = rows

    def check_kudos(self):
        """3."""
        members = list(self.ward.team.members.filter(is_employee=True))
        entries = models.Entry.objects.values_list(
            "member", "kind", "amount", "settlement__version__period"
        )
        sums, paid = defaultdict(Decimal), Counter()
        for who, kind, amount, period in entries:
            sums[who] += amount
            paid[who, period] += kind == "period"
        assert max(paid.values(), default=0) <= 1, "A period was paid twice"
        held = balances(members)
        assert held == {each.pk: sums.get(each.pk, 50) for each in members}
        assert all(0 <= each <= 100 for each in held.values()), f"Out of bounds: {held}"
        if not any(each.last_day for each in members):  # a leaver takes their balance along
            assert sum(held.values()) == 50 * len(members), f"Kudos were made or lost: {held}"

    def check_no_work_is_left(self):
        """4, once the clock has had its turn."""
        waiting = [
            *models.Run.objects.filter(status__in=["queued", "running"]),
            *models.Version.objects.filter(settles=True, settlement=None),
            *models.Call.objects.exclude(asked_at=None),
            *models.Sketch.objects.exclude(help_wanted=""),
        ]
        assert not waiting, f"Lost with the queue: {waiting}"

    def check_page(self, member, url):
        """5."""
        page = signed_in(member).get(url, follow=True)
        assert page.status_code in ((200, 404) if member.has_access else (404,)), url
        for other in self.ward.team.members.exclude(pk=member.pk):
            assert secret_of(other) not in page.text, f"{url} gives away {other}"
        assert signed_in(self.ward.outsider).get(url).status_code == 404, f"{url} is open to all"
        return page.status_code
