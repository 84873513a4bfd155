"""Check a table of worked hours against a rule pack."""

import json
import os
from argparse import ArgumentParser, Namespace
from collections.abc import Iterator, Sequence
from dataclasses import asdict
from pathlib import Path

from rostering.cli import report, status
from rostering.cli.inputs import add_sheet_argument
from solver.audit import Audit, audit
from solver.formats import InputError
from solver.formats.columns import Remark
from solver.formats.dates import AmbiguousDates, DateOrder, words_for
from solver.formats.errors import located
from solver.formats.hours import WorkedHours, parse_hours
from solver.formats.text import read_bytes
from solver.formats.times import parse_zone
from solver.packs import find_pack
from solver.words import one_of

MOST_OF_A_RULE = 3


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument(
        "hours", metavar="HOURS", help="CSV or a workbook with the columns employee, start, end"
    )
    parser.add_argument(
        "--rules",
        metavar="PACK",
        required=True,
        help="eu, nl, uk, de, a pack in the data folder's packs/, or a pack's file",
    )
    parser.add_argument(
        "--timezone",
        metavar="ZONE",
        required=True,
        help="where the work was done, such as Europe/Amsterdam",
    )
    parser.add_argument(
        "--dates",
        choices=[order.value for order in DateOrder],
        help="how to read a date such as 07/06/2027, if the table does not settle it",
    )
    add_sheet_argument(parser, "--sheet", "the hours")
    parser.add_argument(
        "--encoding",
        metavar="NAME",
        default="",
        help="of text that is not Unicode, such as windows-1250 (default: detected)",
    )
    parser.add_argument(
        "--opt-out",
        metavar="NAME",
        action="append",
        default=[],
        help="someone who has opted out of the rules for which the pack allows it; repeat for more",
    )
    parser.add_argument("--all", action="store_true", help="list every violation of each rule")
    parser.add_argument("--json", action="store_true", help="print everything, as JSON")


def run(arguments: Namespace) -> int:
    # Not through the settings, which would import Django and create the folder.
    data_folder = Path(os.environ.get("EVENSHIFT_DATA") or "evenshift-data").expanduser()
    pack = find_pack(arguments.rules, [data_folder / "packs"])
    hours = _read(arguments)
    result = audit(hours, pack, opted_out=arguments.opt_out)
    if arguments.json:
        print(json.dumps(_as_json(result, hours.notes), indent=2, default=str))
    else:
        report.show(
            _summary(result),
            _violations(result, most=None if arguments.all else MOST_OF_A_RULE),
            _section("Not checked in full", _unchecked(result)),
            _section("Never checked", pack.not_checked),
            _section("How the table was read", [str(note) for note in hours.notes]),
        )
    return status.RULE_BROKEN if result.violations else status.DONE


def _read(arguments: Namespace) -> WorkedHours:
    zone = parse_zone(arguments.timezone)
    order = DateOrder(arguments.dates) if arguments.dates else None
    with located(file=arguments.hours):
        try:
            data = read_bytes(arguments.hours)
            return parse_hours(
                data,
                zone,
                order=order,
                names=arguments.opt_out,
                sheet=arguments.sheet,
                encoding=arguments.encoding,
            )
        except AmbiguousDates as doubt:
            flags = one_of(f"--dates {each}" for each in doubt.readings)
            raise InputError(f"{doubt.cause} Add {flags}.", line=doubt.line) from doubt


def _as_json(result: Audit, notes: Sequence[Remark]) -> dict[str, object]:
    lists = {
        name: [
            {"employee": person.employee, **asdict(each)}
            for person in result.people
            for each in getattr(person, name)
        ]
        for name in ("violations", "unchecked", "shoulds")
    }
    return {**lists, "not_checked": result.pack.not_checked, "notes": list(map(asdict, notes))}


def _summary(result: Audit) -> Iterator[str]:
    people = report.count(len(result.people), "employee")
    days = f"{words_for(result.first_day)} – {words_for(result.last_day)}"
    yield report.entry("Rules", ", ".join(filter(None, (result.pack.name, result.pack.law))))
    yield report.entry("Table", f"{report.count(result.shifts, 'shift')} of {people}, {days}")
    if excused := [person.employee for person in result.people if person.opted_out]:
        rules = ", ".join(sorted(result.pack.opt_outs))
        yield report.entry("Opted out", f"{', '.join(excused)} [{rules}]")
    affected = report.count(sum(bool(person.violations) for person in result.people), "employee")
    found = f"{result.violations}, for {affected}" if result.violations else "none found"
    yield report.entry("Violations", found)


def _violations(result: Audit, most: int | None) -> Iterator[str]:
    for person in result.people:
        if person.violations or person.shoulds:
            yield person.employee
        for findings in person.by_rule():
            rule = findings[0].rule + "; a should" * findings[0].is_should
            for each in findings[:most]:
                yield f"  {each.message} [{'; '.join(filter(None, (rule, each.source)))}]"
            if most and len(findings) > most:
                yield f"  … and {len(findings) - most} more, which --all lists. [{rule}]"


def _unchecked(result: Audit) -> list[str]:
    return [f"{each.rule}: {each.message}" for each in result.unchecked_by_rule()]


def _section(title: str, lines: Sequence[str]) -> list[str]:
    return [title, *(f"  {line}" for line in lines)] if lines else []
