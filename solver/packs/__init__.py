"""Rule packs: a country's working-time law, or an organisation's agreement, as a TOML file."""

import tomllib
from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cache
from pathlib import Path
from typing import Any

from solver.calendar import DAY
from solver.formats.errors import InputError, located, quoted
from solver.formats.json_format import night_from_json, rule_from_json
from solver.formats.text import decode
from solver.rules import Night, Rule

BUILT_IN = Path(__file__).parent
SUFFIX = ".toml"
_LONGEST_NOTICE = 366
_KEYS = {"name", "law", "extends", "notice_days", "not_checked", "night", "rules"}
_IN_MINUTES = {"minutes", "part", "apart", "made_up", "longer_than", "up_to", "least", "most"}


@dataclass(frozen=True, kw_only=True)
class Pack:
    key: str
    name: str
    law: str = ""
    night: Night = Night()
    rules: tuple[Rule, ...] = ()
    opt_outs: frozenset[str] = frozenset()
    """The ids of the rules that an employee may agree to do without."""
    notice_days: int | None = None
    """How long before its first day a roster must be published."""
    not_checked: tuple[str, ...] = ()


def pack_files(folders: Iterable[Path] = ()) -> dict[str, Path]:
    """By key, which is the file's name. One in `folders` replaces a built-in one."""
    return {
        path.stem.lower(): path
        for folder in (BUILT_IN, *folders)
        for path in sorted(folder.glob(f"*{SUFFIX}"))
    }


def find_pack(key_or_path: str, folders: Iterable[Path] = ()) -> Pack:
    files = pack_files(folders)
    if path := files.get(key_or_path.strip().lower()):
        return read_pack(path)
    if Path(key_or_path).is_file():
        return read_pack(Path(key_or_path))
    raise InputError(
        f"There is no rule pack {quoted(key_or_path)}. "
        f"Choose from {', '.join(files)}, or name a file."
    )


def read_pack(path: Path) -> Pack:
    with located(file=path):
        try:
            return parse_pack(path.read_bytes(), key=path.stem.lower())
        except OSError as error:
            raise InputError(f"It cannot be read: {error.strerror}.") from error


@cache
def parse_pack(data: bytes, *, key: str) -> Pack:
    try:
        table = tomllib.loads(decode(data))
    except (tomllib.TOMLDecodeError, RecursionError) as error:
        raise InputError(f"This is not TOML: {str(error)[:200]}.") from error
    except InputError:
        raise
    except ValueError as error:
        raise InputError("A number is too long.") from error
    for unknown in table.keys() - _KEYS:
        raise InputError("There is no such key.", path=(unknown,))
    base = _base(_value(table, "extends", str, "").strip().lower()) or Pack(key=key, name=key)
    night = _value(table, "night", dict, None)
    with located(path=("night",)):
        definition = base.night if night is None else night_from_json(_plain(night, {}))
        if not 0 < definition.minutes <= DAY:
            raise InputError(f"It must be from 1 to {DAY}.", path=("minutes",))
    notice_days = _value(table, "notice_days", int, base.notice_days)
    if not 0 <= (notice_days or 0) <= _LONGEST_NOTICE:
        raise InputError(f"It must be from 0 to {_LONGEST_NOTICE}.", path=("notice_days",))
    rules = {rule.id: _with_night(rule, definition) for rule in base.rules}
    opt_outs = set(base.opt_outs)
    seen = set()
    for index, entry in enumerate(_value(table, "rules", list, [])):
        with located(path=("rules", index)):
            rule, may_opt_out = _rule(entry, definition)
            if rule.id in seen:
                raise InputError("Another rule has this id.", path=("id",))
        seen.add(rule.id)
        rules[rule.id] = rule
        opt_outs = opt_outs | {rule.id} if may_opt_out else opt_outs - {rule.id}
    if not rules:
        raise InputError("A pack needs at least one rule, under [[rules]].")
    return Pack(
        key=key,
        name=_value(table, "name", str, "").strip() or key,
        law=_value(table, "law", str, base.law),
        night=definition,
        rules=tuple(rules.values()),
        opt_outs=frozenset(opt_outs),
        notice_days=notice_days,
        not_checked=tuple(map(str, _value(table, "not_checked", list, base.not_checked))),
    )


def _base(key: str) -> Pack | None:
    files = pack_files()
    if key and key not in files:
        raise InputError(f"It must be one of {', '.join(files)}.", path=("extends",))
    return read_pack(files[key]) if key else None


def _with_night(part: Any, night: Night) -> Any:
    """A rule of the base under the extending pack's night, with what narrows it down kept."""
    if isinstance(part, Night):
        return replace(part, starts=night.starts, ends=night.ends, minutes=night.minutes)
    inner = {name: getattr(part, name, None) for name in ("night", "after", "one", "other")}
    return replace(part, **{name: _with_night(each, night) for name, each in inner.items() if each})


def _value(table: dict[str, Any], key: str, kind: type, default: Any) -> Any:
    if key in table and type(table[key]) is not kind:
        names = {str: "text", int: "a whole number", list: "a list", dict: "a table", bool: "true"}
        raise InputError(f"It should be {names[kind]}.", path=(key,))
    return table.get(key, default)


def _rule(entry: object, night: Night) -> tuple[Rule, bool]:
    if not isinstance(entry, dict) or not entry.get("id"):
        raise InputError("A rule is a table with an id.")
    may_opt_out = _value(entry, "opt_out", bool, False)
    data = {key: value for key, value in entry.items() if key != "opt_out"}
    defined = {"starts": night.starts, "ends": night.ends, "minutes": night.minutes}
    return rule_from_json(_plain(data, defined)), may_opt_out


def _plain(value: Any, night: dict[str, Any], key: str = "") -> Any:
    """As the JSON format has it: "11 h" in minutes, and the pack's night written out."""
    if key in ("night", "after") and (value is True or isinstance(value, dict)):
        value = night | ({} if value is True else value)
    if isinstance(value, dict):
        return {name: _plain(each, night, name) for name, each in value.items()}
    if isinstance(value, list):
        return [_plain(each, night) for each in value]
    if key in _IN_MINUTES and isinstance(value, str) and value.endswith("h"):
        try:
            return round(float(value[:-1].replace(",", ".")) * 60)
        except (ValueError, OverflowError):
            return value
    return value.isoformat() if hasattr(value, "isoformat") else value
