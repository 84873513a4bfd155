import json
import subprocess
import sys
from dataclasses import replace

import pytest

from rostering.cli.main import main
from solver.formats import problem_to_json
from solver.rules import Total, Window
from tests.solver.formats.samples import GRID, WEEK, saved
from tests.solver.formats.sheets import xlsx
from tests.solver.wards import person, ward


@pytest.fixture
def check(tmp_path, capsys):
    def run(grid, *flags, problem=WEEK):
        files = saved(tmp_path, problem, "week"), saved(tmp_path, grid, "grid.csv")
        return main(["check", *map(str, (*files, *flags))]), *capsys.readouterr()

    return run


def test_a_legal_roster(check):
    status, out, _ = check(GRID)
    assert status == 0
    assert "212 (under 200, over 4, wishes 8, shoulds 0)" in out
    assert "day 2   Tue 5 Jan   E 0/1 (-1), N 1/0 (+1)" in out
    assert "Kept" not in out


def test_a_broken_rule(check):
    status, out, _ = check(GRID.replace("E,N,N", "E,N,E"))
    assert status == 1
    assert "no, 1 violation" in out
    assert "A: E, Wed 6 Jan may not follow N, Tue 5 Jan. [after-N; days 2-3]" in out


def test_the_kept_share(check, tmp_path):
    _, out, _ = check(GRID.replace("E,N,N", "E,E,N"), "--proposals", saved(tmp_path, GRID))
    assert "mean 95.2%, least 85.7%, 1 day changed" in out


def test_a_should_is_listed_and_names_stay_text(check):
    ada = person(rules=(Total(of="duties", most=0, weight=2.5),))
    problem = problem_to_json(ward(replace(ada, name="[/red]\x1b[2J"), days=1))
    status, out, _ = check("employee,1\nAda,E\n", problem=json.dumps(problem))
    assert status == 0
    assert "[/red]\ufffd[2J: 1 shift" in out
    assert "a should, costs 2.5" in out


@pytest.mark.parametrize(
    ("grid", "message"),
    [
        (GRID.replace("B,E", "B,Q"), "grid.csv, line 3: Day 1 has 'Q'"),
        (GRID[: GRID.index("C,")], "grid.csv: There is no row for 'C'."),
    ],
)
def test_input_that_cannot_be_used(check, grid, message):
    status, out, err = check(grid)
    assert (status, out) == (2, "")
    assert message in err


def test_a_missing_file(tmp_path, capsys):
    assert main(["check", str(tmp_path / "none.txt"), "grid.csv"]) == 2
    assert "none.txt: The file cannot be read" in capsys.readouterr().err


def test_it_loads_neither_django_nor_the_optimisers(tmp_path):
    script = (
        "import sys; from rostering.cli.main import main; assert main() == 0; "
        "assert not {'django', 'celery', 'numpy', 'numba', 'pulp'} & set(sys.modules)"
    )
    files = saved(tmp_path, WEEK, "week"), saved(tmp_path, GRID)
    done = subprocess.run([sys.executable, "-c", script, "check", *files], capture_output=True)
    assert done.returncode == 0, done.stderr


def test_it_names_the_rules_that_lack_history(check):
    ada = person(rules=(Total(id="month", of="duties", most=20, window=Window("week", 4)),))
    status, out, _ = check(
        "employee,1\nAda,E\n", problem=json.dumps(problem_to_json(ward(ada, days=1)))
    )
    assert status == 0
    assert "for want of history\n  Everyone: At most 20 shifts in any 4 weeks. [month]" in out


def test_a_workbook_with_the_roster_and_the_proposals(check, tmp_path):
    grids = {"Asked": GRID, "Made": GRID.replace("E,N,N", "E,N,E")}
    book = xlsx({name: [x.split(",") for x in grid.splitlines()] for name, grid in grids.items()})
    status, _, said = check(book)
    assert status == 0
    assert "Only the sheet 'Asked' is read, and not 'Made'." in said
    proposals = "--proposals", saved(tmp_path, book), "--proposals-sheet", "Asked"
    status, out, said = check(book, "--sheet", "made", *proposals)
    assert (status, "Kept" in out, said) == (1, True, "")
