"""The solver's dataclasses as JSON values, and back."""

import json
from collections.abc import Callable
from dataclasses import replace
from functools import cache
from typing import Annotated, Any, TypeVar

from pydantic import ConfigDict, Discriminator, TypeAdapter, ValidationError
from pydantic_core import ErrorDetails

from solver.blocks.duties import with_blocks
from solver.design.duties import with_levels
from solver.formats.blocks import validate_blocks, validate_paintings
from solver.formats.design import validate_design
from solver.formats.errors import InputError, located, quoted
from solver.formats.validation import validate_problem, validate_rule, validate_settings
from solver.method import Settings
from solver.moves import Move
from solver.problem import Problem
from solver.rules import Night, Rule, TeamRule
from solver.rules.base import Statement

FORMAT = "evenshift-problem"
VERSION = 1

Json = dict[str, Any]
T = TypeVar("T")

_TAGGED_RULE = Annotated[Rule, Discriminator("kind")]
_TAGGED_TEAM_RULE = Annotated[TeamRule, Discriminator("kind")]
_ENVELOPE = ("format", "version", "settings")
_RULES = {"employees": {"__all__": {"rules"}}, "team_rules": True}
_CAUSES = {
    "missing": "This key is missing.",
    "unexpected_keyword_argument": "There is no such key.",
    "union_tag_not_found": "A rule needs a 'kind'.",
    "union_tag_invalid": "There is no rule of the kind {tag}. The kinds are {expected_tags}.",
}


def problem_to_json(problem: Problem, settings: Settings | None = None) -> Json:
    """With the settings of a run, `evenshift solve` replays that run."""
    if problem.design:  # its demands follow from the levels
        problem = replace(problem, demands=())
    if problem.blocks:
        problem = replace(problem, demands=(), duties=())
    data = dump_record(Problem, problem, exclude={0: _RULES})
    if problem.team_rules:
        data["team_rules"] = [rule_to_json(rule) for rule in problem.team_rules]
    for entry, employee in zip(data["employees"], problem.employees, strict=True):
        if employee.rules:
            entry["rules"] = [rule_to_json(rule) for rule in employee.rules]
    run = {"settings": settings_to_json(settings)} if settings else {}
    return {"format": FORMAT, "version": VERSION, **run, **data}


def problem_from_json(data: object) -> Problem:
    body = open_envelope(data)
    if body.get("design") is not None or body.get("blocks") is not None:
        body = {"demands": [], "duties": [], **body}
    # Rules are read apart, so that `kind` decides their class and an error speaks of that alone.
    entries = body.get("employees")
    if isinstance(entries, list):
        body["employees"] = [_without(entry, "rules") for entry in entries]
    with located(path=("team_rules",)):
        team_rules = _each(team_rule_from_json, body.pop("team_rules", []))
    problem: Problem = load_record(Problem, body)
    employees = []
    for index, (employee, entry) in enumerate(zip(problem.employees, entries or (), strict=True)):
        with located(path=("employees", index, "rules")):
            employees.append(replace(employee, rules=_each(rule_from_json, entry.get("rules", []))))
    problem = replace(problem, employees=tuple(employees), team_rules=team_rules)
    validate_paintings(problem)
    if problem.blocks:
        validate_blocks(problem)
        problem = with_blocks(problem, problem.blocks)
    if problem.design:
        validate_design(problem)
        made = with_levels(problem, problem.design)
        duties = {(duty.day, duty.code): duty for duty in (*problem.duties, *made.duties)}
        problem = replace(made, duties=tuple(duties.values()))
    validate_problem(problem)
    return problem


def rule_to_json(rule: Statement) -> Json:
    return {"kind": rule.kind, **dump_record(type(rule), rule)}


def rule_from_json(data: object) -> Rule:
    return _statement(_TAGGED_RULE, data)


def team_rule_from_json(data: object) -> TeamRule:
    return _statement(_TAGGED_TEAM_RULE, data)


def night_from_json(data: object) -> Night:
    return load_record(Night, data)


def _statement(shape: Any, data: object) -> Any:
    try:
        rule = load_record(shape, data)
    except InputError as error:
        error.path = error.path[1:]  # pydantic puts the kind before the key
        raise
    validate_rule(rule)
    return rule


def move_to_json(move: Move) -> Json:
    return dump_record(Move, move)


def move_from_json(data: object) -> Move:
    return load_record(Move, data)


def settings_to_json(settings: Settings) -> Json:
    """In full, so that a run replays alike after a default has changed."""
    return dump_record(Settings, settings, exclude_defaults=False)


def settings_from_json(data: object) -> Settings:
    settings: Settings = load_record(Settings, data)
    validate_settings(settings)
    return settings


def open_envelope(data: object, name: str = FORMAT) -> Json:
    if not isinstance(data, dict) or data.get("format") != name:
        raise InputError(f'A problem is a JSON object with "format": "{name}".')
    version = data.get("version")
    if type(version) is not int or version < 1:
        raise InputError(f"It must be a whole number, such as {VERSION}.", path=("version",))
    if version > VERSION:
        cause = (
            f"This is version {version} of the format, and this Evenshift reads up to version "
            f"{VERSION}. Upgrade Evenshift."
        )
        raise InputError(cause, path=("version",))
    return _without(data, *_ENVELOPE)


def _each(read: Callable[[object], T], entries: object) -> tuple[T, ...]:
    if not isinstance(entries, list):
        raise InputError("It should be an array of rules.")
    rules = []
    for index, entry in enumerate(entries):
        with located(path=(index,)):
            rules.append(read(entry))
    return tuple(rules)


def _without(entry: Any, *keys: str) -> Any:
    if not isinstance(entry, dict):
        return entry
    return {key: value for key, value in entry.items() if key not in keys}


@cache
def _adapter(shape: Any) -> TypeAdapter[tuple[Any]]:
    # A plain dataclass takes its configuration only from what holds it: hence the tuple of one.
    config = ConfigDict(extra="forbid", strict=True, allow_inf_nan=False)
    return TypeAdapter(tuple[shape], config=config)


def dump_record(
    shape: Any, value: object, *, exclude_defaults: bool = True, exclude: Any = None
) -> Json:
    return _adapter(shape).dump_python(
        (value,), mode="json", exclude_defaults=exclude_defaults, exclude=exclude
    )[0]


def load_record(shape: Any, data: object) -> Any:
    try:
        # Only as text does strict pydantic take arrays for tuples and strings for dates.
        return _adapter(shape).validate_json(json.dumps([data]))[0]
    except ValidationError as error:
        # A misspelt key is also a missing one, and the misspelling is what to show.
        first = min(error.errors(), key=lambda each: each["type"] == "missing")
        path = tuple(step for step in first["loc"][1:] if step != "[key]")
        raise InputError(_cause(first), path=path) from error


def _cause(error: ErrorDetails) -> str:
    if error["type"] in _CAUSES:
        facts = error.get("ctx", {})
        return _CAUSES[error["type"]].format_map(facts | {"tag": quoted(facts.get("tag"))})
    cause, found = error["msg"].replace("Input should", "It should"), error["input"]
    if error["type"] == "json_invalid" or isinstance(found, dict | list):
        return f"{cause}."
    return f"{cause}; found {quoted(found) if isinstance(found, str) else json.dumps(found)}."
