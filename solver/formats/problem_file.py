"""A problem from a file: our JSON or the benchmark's text, told apart by content."""

import json
import re
from collections import Counter
from collections.abc import ValuesView
from pathlib import Path
from typing import Any

from solver.formats.benchmark import is_benchmark, parse_benchmark
from solver.formats.errors import FilePath, InputError, JsonPath, located, quoted
from solver.formats.json_format import problem_from_json, settings_from_json
from solver.formats.limits import MOST_JSON_DEPTH
from solver.formats.text import decode, read_bytes
from solver.method import Settings
from solver.problem import Problem

_BETWEEN_VALUES = re.compile(r"[\s,:]*")


def read_problem(path: FilePath) -> Problem:
    return read_run(path)[0]


def read_run(path: FilePath) -> tuple[Problem, Settings]:
    """The problem with the settings stored beside it, or else the default ones."""
    with located(file=path):
        data = read_bytes(path)
        # JSON is Unicode by its standard. Benchmark text may have comments in any code page.
        text = decode(data, known=() if data.lstrip().startswith(b"{") else ("SECTION_",))
        if text.lstrip().startswith(("{", "[")):
            return _parse_run(text)
        if is_benchmark(text):
            return parse_benchmark(text, name=Path(path).stem), Settings()
        cause = "A problem is JSON, or benchmark text with a SECTION_HORIZON. This is neither."
        raise InputError(cause, line=1)


def _parse_run(text: str) -> tuple[Problem, Settings]:
    data = parse_json(text)
    try:
        problem = problem_from_json(data)
        with located(path=("settings",)):
            return problem, settings_from_json(data.get("settings", {}))
    except InputError as error:
        error.line = line_of(error.path, text)
        raise


def parse_json(text: str) -> Any:
    try:
        data = json.loads(text, object_pairs_hook=_object, parse_float=_number)
    except InputError:
        raise
    except json.JSONDecodeError as error:
        cause = f"This is not valid JSON. {error.msg.removesuffix(' at')} at column {error.colno}."
        raise InputError(cause, line=error.lineno) from error
    except (RecursionError, ValueError) as error:
        raise InputError("The JSON is nested too deeply, or a number is too long.") from error
    level = [data]
    for _depth in range(MOST_JSON_DEPTH):
        inner = (each.values() if isinstance(each, dict) else each for each in level)
        holders = (each for each in inner if isinstance(each, list | ValuesView))
        level = [value for each in holders for value in each if isinstance(value, dict | list)]
    if level:
        raise InputError(f"The JSON is nested too deeply: over {MOST_JSON_DEPTH} levels.")
    return data


def _number(text: str) -> float:
    """JSON does not tell 5.0 from 5, and many programs write the first."""
    number = float(text)
    return int(number) if number.is_integer() and abs(number) < 2**53 else number


def _object(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    entries = dict(pairs)
    if len(entries) < len(pairs):
        [(key, _count)] = Counter(key for key, _value in pairs).most_common(1)
        first, second, *_more = (quoted(value) for each, value in pairs if each == key)
        raise InputError(f"An object has the key {quoted(key)} twice: {first} and {second}.")
    return entries


def line_of(path: JsonPath, text: str) -> int:
    """The line of the value at a path in valid JSON, or of the nearest value that holds it."""
    position = _skip(text, 0)
    for step in path:
        inner = _position_of(step, text, position)
        if inner is None:
            break
        position = inner
    return text.count("\n", 0, position) + 1


def _position_of(step: str | int, text: str, opening: int) -> int | None:
    if text[opening] not in "{[":
        return None
    read = json.JSONDecoder().raw_decode
    position, index = _skip(text, opening + 1), 0
    while text[position] not in "}]":
        key = index
        if text[opening] == "{":
            key, end = read(text, position)
            position = _skip(text, end)
        if key == step:
            return position
        position, index = _skip(text, read(text, position)[1]), index + 1
    return None


def _skip(text: str, position: int) -> int:
    between = _BETWEEN_VALUES.match(text, position)
    return between.end() if between else position
