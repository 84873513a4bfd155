import json
import os
import sqlite3
import subprocess
import sys
from contextlib import closing
from dataclasses import replace

from django.urls import reverse

from rostering.cli.main import main
from solver import Names, Settings
from solver.formats import problem_to_json
from tests.solver.wards import person, ward


def load(tmp_path, problem, *arguments, settings=None):
    """In a process of its own, as the command makes and migrates its database."""
    (tmp_path / "ward.json").write_text(json.dumps(problem_to_json(problem, settings)))
    environment = os.environ | {"EVENSHIFT_DATA": str(tmp_path), "DATABASE_URL": ""}
    program = "import sys; from rostering.cli.main import main; sys.exit(main())"
    command = [sys.executable, "-c", program, "load", str(tmp_path / "ward.json"), *arguments]
    return subprocess.run(command, env=environment, capture_output=True, text=True)


def test_it_says_what_it_made_and_a_refusal_adds_nothing(tmp_path):
    grid = tmp_path / "grid.csv"
    grid.write_text("employee,1,2,3\nAda,E,,N\n")
    problem = ward(person("Ada"), person("Bob", locked={0: "E"}), days=3)
    done = load(tmp_path, problem, f"--proposals={grid}", "--name=Elm", settings=Settings(seed=7))
    assert done.returncode == 0, done.stderr
    assert "Employees: 2. Proposals: 1. Stage: Optimise." in done.stdout
    assert reverse("period", args=[1, 1]) in done.stdout
    assert "locked cells: Bob." in done.stdout
    assert "settings of the run" in done.stdout

    refused = load(tmp_path, replace(problem, names=Names(shifts={"a b": "x"})))
    assert refused.returncode == 2
    assert "ward.json: The shift 'a b'" in refused.stderr
    with closing(sqlite3.connect(tmp_path / "evenshift.sqlite3")) as database:
        assert database.execute("select name from accounts_team").fetchall() == [("Elm",)]


def test_a_broken_file_is_refused_before_any_database_is_opened(tmp_path, capsys):
    (tmp_path / "ward.txt").write_text("SECTION_HORIZON\n7\nSECTION_SHIFT\n")
    assert main(["load", str(tmp_path / "ward.txt")]) == 2
    assert "line 3" in capsys.readouterr().err
