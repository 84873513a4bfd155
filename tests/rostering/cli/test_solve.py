import json
import signal

import pytest

from rostering.cli import solve as command
from rostering.cli.main import main
from rostering.cli.progress import terminal_progress
from solver import Settings, Update
from solver.formats import problem_to_json
from solver.rules import Total
from tests.solver.formats.samples import GRID, WEEK, saved
from tests.solver.wards import person, ward

ONE_SHIFT = (Total(of="duties", most=1),)
PAIR = ward(
    person("A", "E....", rules=ONE_SHIFT),
    person("B", "E....", rules=ONE_SHIFT, kudos=60),
    days=5,
    wanted={"E": "11000"},
)


@pytest.fixture
def out(tmp_path):
    return tmp_path / "out.csv"


@pytest.fixture
def solve(tmp_path, out, capsys):
    def run(problem, *flags, settings=None):
        if not isinstance(problem, str):
            problem = json.dumps(problem_to_json(problem, settings))
        arguments = "solve", saved(tmp_path, problem, "problem"), "--out", out, *flags
        return main(list(map(str, arguments))), *capsys.readouterr()

    return run


def test_proposals_become_a_roster_that_check_passes(solve, tmp_path, out):
    proposals = saved(tmp_path, GRID[: GRID.index("C,")])
    status, text, err = solve(WEEK, "--proposals", proposals, "--method", "swaps")
    assert (status, err) == (0, "")
    assert "Short            0 (proposed: 4)" in text
    assert main(["check", str(tmp_path / "problem"), str(out)]) == 0


def test_stored_settings_are_the_defaults_and_flags_go_first(solve, out):
    stored = Settings(keep=1)
    assert "Short            1 (proposed: 1)" in solve(PAIR, settings=stored)[1]
    assert "Short            0 (proposed: 1)" in solve(PAIR, "--keep", "0.6", settings=stored)[1]
    assert out.read_text() == "employee,1,2,3,4,5\nA,,E,,,\nB,E,,,,\n"


def test_rules_that_cannot_be_kept_are_named(solve, out):
    impossible = Total(id="hours", of="duties", least=9)
    status, text, _ = solve(ward(person(rules=(impossible,)), person("Bo")))
    assert status == 1
    assert "[hours]" in text
    assert out.exists()


@pytest.mark.parametrize(
    ("flags", "settings", "message"),
    [
        (("--keep", "80"), None, "--keep: It must be from 0 to 1, not 80"),
        (("--seconds", "nan"), None, "--seconds: "),
        (("--seed", "-1"), None, "--seed: "),
        ((), Settings(method="magic"), "settings.method: There is no method 'magic'"),
    ],
)
def test_senseless_settings(solve, out, flags, settings, message):
    status, _, err = solve(PAIR, *flags, settings=settings)
    assert status == 2
    assert message in err
    assert not out.exists()


@pytest.mark.parametrize(
    ("name", "message"),
    [("no/out.csv", "cannot be written"), (".", "cannot be written"), ("problem", "overwrite")],
)
def test_the_output_is_checked_before_the_wait(solve, tmp_path, monkeypatch, name, message):
    monkeypatch.setattr(command, "solve", lambda *_: pytest.fail("It began to solve."))
    status, _, err = solve(PAIR, "--out", tmp_path / name)
    assert status == 2
    assert message in err


@pytest.mark.parametrize("presses", [1, 2])
def test_ctrl_c_keeps_the_roster_and_a_second_gives_it_up(solve, out, monkeypatch, presses):
    real = command.solve

    def interrupted(*arguments):
        for _ in range(presses):
            signal.raise_signal(signal.SIGINT)
        return real(*arguments)

    monkeypatch.setattr(command, "solve", interrupted)
    status, text, _ = solve(PAIR, "--keep", "0.6")
    assert (status, out.exists()) == ((0, True) if presses == 1 else (130, False))
    assert ("was stopped" in text) == (presses == 1)
    assert signal.getsignal(signal.SIGINT) is signal.default_int_handler


def test_progress_shows_on_a_terminal(capsys, monkeypatch):
    monkeypatch.setenv("FORCE_COLOR", "1")
    monkeypatch.setenv("TERM", "xterm")
    monkeypatch.setattr("sys.stderr.isatty", lambda: True)
    with terminal_progress() as progress:
        progress.report(Update(seconds=1, short=7, changed_days=3, cost=700))
    assert "7 short, 3 days changed, cost 700" in capsys.readouterr().err
