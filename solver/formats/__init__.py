"""The files that Evenshift reads and writes. `docs/formats.md` describes them."""

from solver.formats.errors import InputError
from solver.formats.grid import read_grid, write_grid
from solver.formats.json_format import (
    move_from_json,
    move_to_json,
    problem_from_json,
    problem_to_json,
    rule_from_json,
    rule_to_json,
    settings_from_json,
    settings_to_json,
    team_rule_from_json,
)
from solver.formats.problem_file import read_problem, read_run

__all__ = [
    "InputError",
    "move_from_json",
    "move_to_json",
    "problem_from_json",
    "problem_to_json",
    "read_grid",
    "read_problem",
    "read_run",
    "rule_from_json",
    "rule_to_json",
    "settings_from_json",
    "settings_to_json",
    "team_rule_from_json",
    "write_grid",
]
