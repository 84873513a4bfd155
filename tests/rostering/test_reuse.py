"""What is kept between requests saves queries, and never outlives the data behind it."""

import re
from datetime import time, timedelta

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.utils import timezone

from accounts.models import Absence, Contract, Team
from rostering.models import Policy, ShiftType
from rostering.open_shifts import clock
from rostering.problems.build import build_problem
from rostering.problems.survey import current_problem
from rostering.reuse import Reused
from rostering.rules import packs
from solver.rules import Run
from tests.cast import signed_in
from tests.ward import MONDAY


def tap(ward, client, period, day, shift):
    url = ward.url("propose-day", period, day)
    return client.post(url, {"shift": shift}, headers={"HX-Request": "true"})


def test_a_result_is_reused_until_an_answer_changes_and_the_oldest_goes_first(db):
    worked = []

    def names(prefix):
        worked.append(prefix)
        return list(Team.objects.filter(name__startswith=prefix).values_list("name", flat=True))

    reused = Reused(names, most=2)
    assert [reused("A"), reused("A")] == [[], []]
    Team.objects.bulk_create([Team(name="A1"), Team(name="B1")])
    assert [reused("A"), reused("B")] == [["A1"], ["B1"]]
    Team.objects.filter(name="B1").update(name="B2")
    assert [reused("B"), reused("A"), reused("C"), reused("A")] == [["B2"], ["A1"], [], ["A1"]]
    assert reused("B") == ["B2"]
    assert "".join(worked) == "AABBCB"


def test_what_was_read_while_another_wrote_is_not_kept(db):
    team, meanwhile = Team.objects.create(name="Before"), ["During"]

    def write_first(execute, sql, *rest):
        if "LIMIT 21" in sql and "ORDER BY" not in sql and next(reads) == 2 and meanwhile:
            connection.connection.execute(f"UPDATE accounts_team SET name = '{meanwhile.pop()}'")
        return execute(sql, *rest)

    reads, reused = iter(range(1, 99)), Reused(lambda: Team.objects.get().name, most=1)
    with connection.execute_wrapper(write_first):  # after the digest, and before the query itself
        assert reused() == "During"
    team.save()
    assert reused() == "Before"


def test_a_later_tap_makes_few_queries(ward):
    period, client = ward.period(), signed_in(ward.employee)
    tap(ward, client, period, 0, "E")
    with CaptureQueriesContext(connection) as queries:
        assert "16 h" in tap(ward, client, period, 1, "E").text
    asked = [each for each in queries if "SAVEPOINT" not in str(each["sql"])]
    # SQLite is in this process, and is asked for each digest by itself.
    assert len(asked) <= (8 if connection.vendor == "postgresql" else 45)


def test_the_next_tap_shows_whatever_has_changed(ward, tmp_path, monkeypatch):
    period, client = ward.period(), signed_in(ward.employee)
    monkeypatch.setattr(packs, "PACK_FOLDERS", [tmp_path])

    def law(hours):
        rule = f'[[rules]]\nid = "length"\nkind = "length"\nmost = "{hours} h"\n'
        (tmp_path / "ours.toml").write_text(f'name = "Ours"\n{rule}')
        Policy.objects.update_or_create(team=ward.team, defaults={"rule_pack": "ours"})

    away = {"first_day": MONDAY + timedelta(days=4), "last_day": MONDAY + timedelta(days=4)}
    changes = {
        "of 12–28 h": lambda: Contract.objects.update(weekly_hours=20),
        "Dawn": lambda: ShiftType.objects.filter(code="E").update(name="Dawn"),
        "Training": lambda: Absence.objects.create(
            member=ward.employee, kind="training", status="approved", **away
        ),
        "3 (working )?days": lambda: ward.rule(Run(id="run", of="work", most=3)),
        r"\b13 h": lambda: law(13),
        r"\b7 h": lambda: law(7),
        "Only 0 h of rest": lambda: ward.published(
            "...NNNN", "EEEE...", starts_on=MONDAY - timedelta(days=7)
        ),
    }
    for sign, change in changes.items():
        assert not re.search(sign, tap(ward, client, period, 0, "E").text), sign
        if "rest" in sign:  # so that the earlier week can be published
            Policy.objects.update(rule_pack="")
            Contract.objects.update(weekly_hours=32)
            ward.rule(Run(id="run", of="work", most=5))
            tap(ward, client, period, 0, "E")
        change()
        assert re.search(sign, tap(ward, client, period, 0, "E").text), sign
    Contract.objects.update(ends_on=MONDAY - timedelta(days=1))
    assert tap(ward, client, period, 0, "L").status_code == 404
    assert period.sketches.get().shifts[0] == "E"


def test_a_planners_problem_is_the_same_one_until_it_would_be_another(ward):
    period = ward.proposed()
    first = current_problem(period)
    assert current_problem(period) is first
    ShiftType.objects.filter(code="E").update(ends=time(15))
    ward.propose(period, ward.employee, "...EEEE")
    assert first != current_problem(period) == build_problem(period)


@pytest.mark.standalone
@pytest.mark.parametrize(("periods", "most"), [(4, 4), (100, 5), (3000, 100)])
def test_the_clock_sees_every_period_in_five_minutes_and_few_at_once(monkeypatch, periods, most):
    began, seen = timezone.now(), set()
    for tick in range(30):
        monkeypatch.setattr(timezone, "now", lambda n=tick: began + timedelta(seconds=10 * n))
        turn = clock._in_turn(list(range(periods)))
        assert len(turn) <= most
        seen.update(turn)
    assert len(seen) == periods
