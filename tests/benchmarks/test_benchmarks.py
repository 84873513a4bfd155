from dataclasses import replace

import pytest

from benchmarks import textbook, thesis_months
from benchmarks.cli import main
from benchmarks.harness import Measurement, data_files, measure
from benchmarks.suites import swaps
from solver import Settings, Wish, evaluate, solve
from solver.rules import Run, Succession, Total, Weekends
from tests.solver.wards import person, row, ward


def weeks_with_gaps(problem):
    score = evaluate(problem, problem.proposed())
    assert score.legal
    gaps = [(d.day // 7, d.wanted - score.staffed[d.id]) for d in problem.demands]
    return {week for week, gap in gaps if gap > 0}, {week for week, gap in gaps if gap < 0}


def test_random_demand_alternates_weeks_with_too_many_and_too_few():
    short, over = weeks_with_gaps(thesis_months.with_random_demand(30, seed=1))
    assert short == {1, 3}
    assert {0, 2} <= over <= {0, 2, 4}


def test_random_schedules_leave_both_in_every_week():
    short, over = weeks_with_gaps(thesis_months.with_random_schedules(30, seed=1))
    assert short & over >= {0, 1, 2, 3}


def test_missing_data_is_explained(tmp_path, capsys):
    assert main(["swaps", "--data", str(tmp_path)]) == 2
    assert "--data DIR" in capsys.readouterr().err


def test_files_come_in_the_order_of_their_numbers(tmp_path):
    for name in ("Ward10", "Ward9"):
        (tmp_path / name).touch()
    assert [path.name for path in data_files(tmp_path, "*")] == ["Ward9", "Ward10"]


@pytest.mark.parametrize(
    ("missed", "options", "status"), [([], ["--check"], 0), (["x"], [], 0), (["x"], ["--check"], 1)]
)
def test_only_check_fails_on_a_missed_target(monkeypatch, missed, options, status):
    monkeypatch.setattr(swaps, "run", lambda data: missed)
    assert main(["swaps", *options]) == status


def test_each_target_can_be_missed():
    problem = ward(person(proposal="EEEEE", pinned=(0,)), days=5)
    met = Measurement(
        evaluate(problem, {"Ada": row("EEEEL")}), 2, 1024, cost=0, bound=None, trace=[]
    )
    missed = replace(
        met, score=evaluate(problem, {"Ada": row("LLEEE")}), seconds=2.1, megabytes=1025
    )
    assert list(swaps.missed_targets("Ward", problem, met)) == []
    assert len(list(swaps.missed_targets("Ward", problem, missed))) == 4


def test_a_run_is_measured_in_a_process_of_its_own():
    (found,) = measure([ward(person(proposal="E"), days=1, wanted={"L": "1"})], Settings(keep=0))
    assert found.score.short == 0
    assert found.megabytes > 0


def test_the_textbook_model_has_the_optimum_that_the_engine_proves():
    rules = (
        Succession(first="N", then=("E", "L")),
        Run(of="work", least=2, most=4),
        Run(of="off", least=2),
        Total(of="minutes", least=4 * 480, most=6 * 480),
        Total(of="duties", shifts=("N",), most=2),
        Weekends(most=0),
    )
    wishes = (
        Wish(day=0, shift="N", wanted=True, weight=3),
        Wish(day=1, shift="E", wanted=False, weight=2),
    )
    problem = ward(*(person(name, rules=rules, wishes=wishes) for name in "ABC"), days=10)
    roster, trace = textbook.with_highs(problem, seconds=60)
    score = evaluate(problem, roster)
    assert score.legal
    assert score.cost.total == pytest.approx(trace[-1][1]) == solve(problem, Settings(work=50)).cost
