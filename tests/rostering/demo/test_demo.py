import pytest

from accounts.access import Refused
from accounts.models import Team, User
from rostering.demo.seed import ensure_demo
from rostering.kudos.ledger import balances
from rostering.models import Period, Version
from rostering.problems.build import build_problem
from solver import check_row, evaluate, musts
from solver.packs import find_pack


def test_the_demo_has_a_legal_past_and_gaps_to_close(db):
    ensure_demo()
    ensure_demo()
    ready = Period.objects.get(stage="optimise")
    problem = build_problem(ready)
    assert len(problem.employees) == 30
    assert set(find_pack("nl").rules) <= set(problem.employees[0].rules)
    assert evaluate(problem, problem.proposed()).short > 10
    for employee in problem.employees:
        assert not employee.proposal or not musts(check_row(problem, employee, employee.proposal))
    assert Version.objects.filter(overridden=[], settlement__isnull=False).count() == 5
    kudos = balances(ready.employees()).values()
    assert sum(kudos) == 30 * 50
    assert len(set(kudos)) > 10
    assert sum(bool(each.preferences) for each in problem.employees) == 29
    seniors = [each.kudos for each in problem.employees if "senior" in each.skills]
    assert min(seniors) < 50 < max(seniors)


def test_the_demo_stays_out_of_a_real_installation(db):
    User.objects.create_user("it@example.org", name="IT", is_administrator=True)
    with pytest.raises(Refused, match="real installation"):
        ensure_demo()
    assert not Team.objects.exists()
