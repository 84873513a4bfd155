from datetime import date

import pytest

from solver import Calendar, evaluate
from solver.formats import InputError, problem_from_json, problem_to_json, read_grid, read_problem
from solver.score import Cost
from tests.solver.formats.samples import GRID, WEEK, saved
from tests.solver.wards import row


@pytest.fixture
def problem(tmp_path):
    return read_problem(saved(tmp_path, WEEK))


@pytest.fixture
def roster(tmp_path, problem):
    return read_grid(saved(tmp_path, GRID), problem)


def test_the_cost_is_the_benchmarks(problem, roster):
    score = evaluate(problem, roster)
    assert score.cost == Cost(under=2 * 100, over=2 * 1 + 2, wishes=3 + 5, shoulds=0)
    assert score.legal


@pytest.mark.parametrize(
    ("who", "text", "rules"),
    [
        ("A", "NE.....", ["after-N"]),
        ("A", "NNN....", ["cap-N"]),
        ("A", "..EE...", ["absence"]),
        ("A", "E......", ["contract-hours"]),
        ("B", "EEEEE..", ["work-run"]),
        ("B", "E..E...", ["work-run"]),
        ("B", "EE.EE..", ["off-run"]),
        ("B", "....EE.", ["weekends"]),
        ("A", "E.....E", []),
        ("A", ".NN..EE", []),
    ],
)
def test_each_hard_rule(problem, roster, who, text, rules):
    score = evaluate(problem, roster | {who: row(text)})
    assert [each.rule for each in score.violations] == rules


def test_times_are_made_up_in_order_and_before_midnight(problem):
    assert problem.calendar == Calendar(date(2027, 1, 4), 7, "UTC")
    early, night = problem.duties_by_day[0].values()
    assert (early.start, early.end, night.start, night.end) == (360, 840, 840, 1440)
    assert problem_from_json(problem_to_json(problem)) == problem


@pytest.mark.parametrize(
    "content",
    [
        WEEK.replace("\n", "\r\n").encode("utf-8-sig"),
        WEEK.encode("utf-16"),
        WEEK.replace("Made up", "Équipe").encode("cp1252"),
        WEEK.replace(",", " , ").replace("SECTION_COVER", "section_cover,,"),
        WEEK.replace("E,480,", "E,480").replace("0,N,0,", "0,N,-0,"),
    ],
    ids=["windows", "utf-16", "legacy", "spaces", "spelling"],
)
def test_other_ways_of_saving(tmp_path, problem, content):
    assert read_problem(saved(tmp_path, content)) == problem


@pytest.mark.parametrize(
    ("old", "new", "line", "cause"),
    [
        ("\n7\n", "\nseven\n", 3, "Days must be a whole number, not 'seven'"),
        ("\n7\n", "\n99999999\n", 3, "Days must be from 1 to 732"),
        ("N,600,E", "N,600,X", 7, "no shift 'X'"),
        ("N,600,E", "E,600,", 7, "already on line 6"),
        ("N,600,E", "N,1500,E", 7, "Length must be from 1 to 1440"),
        ("N=2", "N2", 10, "MaxShifts"),
        ("N=2,2400,960", "N=2,960,2400", 10, "MinTotalMinutes is more than"),
        ("4,2,2,0", "4,2,2", 11, "this has 7 values"),
        ("A,3,4", "A,3,7", 15, "from 0 to 6, not 7"),
        ("B,0,N,3", "Z,0,N,3", 20, "no employee 'Z'"),
        ("B,0,N,3", "B,0,N,-3", 20, "Weight must be from 0"),
        ("SECTION_COVER", "SECTION_CUVER", 26, "Did you mean 'SECTION_COVER'"),
        ("1,E,1,100", "0,E,1,100", 29, "already on line 27"),
        ("6,N,0,50,2\n", "", 39, "without a line for N on day 6"),
        (WEEK[WEEK.index("SECTION_COVER") :], "", 24, "without anything in SECTION_COVER"),
        (WEEK, GRID, 1, "This is neither"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_a_broken_file_gets_its_line_and_cause(tmp_path, old, new, line, cause):
    path = saved(tmp_path, WEEK.replace(old, new, 1))
    with pytest.raises(InputError, match=cause) as caught:
        read_problem(path)
    assert str(caught.value).startswith(f"{path}, line {line}: ")
