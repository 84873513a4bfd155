"""Whatever a file holds, it is read or clearly refused. docs/security.md tells how to go deeper."""

import gzip
import io
import json
from dataclasses import replace
from pathlib import Path
from random import Random
from zoneinfo import ZoneInfo

import pytest

from accounts.access import Refused
from accounts.models import Team
from rostering.backups import schema
from rostering.backups.restoring import check, restore
from rostering.backups.saving import back_up
from rostering.cli.main import main
from rostering.exports.downloads import format_csv
from rostering.imports.actions import preview_import
from rostering.imports.kinds import KINDS
from rostering.models import Policy
from solver import Names, Settings
from solver.design import codes
from solver.formats import InputError, problem_to_json, read_problem
from solver.formats.benchmark import parse_benchmark
from solver.formats.grid import parse_grid
from solver.formats.hours import parse_hours
from solver.formats.workbook import read_sheets
from solver.formats.year import read_year, year_to_json
from solver.packs import pack_files, parse_pack
from solver.rules import Rest
from tests.cast import hire
from tests.security import mutating
from tests.security.mutating import crashes, damaged_bytes, damaged_json, damaged_text, damaged_zip
from tests.security.planting import HOSTILE
from tests.solver import test_blocks, test_design, wards
from tests.solver.formats.samples import GRID, WEEK, saved
from tests.solver.formats.sheets import xlsx
from tests.solver.random_wards import random_ward, with_team_rule
from tests.solver.year.test_year import tiny
from tests.ward import MONDAY

HOURS = [
    "employee,start,end,break\nEmma Employee,2021-06-14 22:00,2021-06-15 06:30,30\n"
    "Cas Colleague,2021-06-15T07:00+02:00,15:00,\n",
    "naam;datum;van;tot\nEmma;14-6-2021;22u00;6:30\nEmma;16 juni 2021;7am;15.00\n",
]


def as_json(*things):
    return [json.dumps(each).encode() for each in things]


def problems():
    random = Random(1)
    plain = [with_team_rule(random, random_ward(random, days=7, staff=2)) for _ in range(6)]
    designed = test_design.floor([wards.person()], {(0, ""): "1221"}, shortest=120, longest=240)
    blocks = test_blocks.desk(test_blocks.person("Ada", likes=[8], bars=[12]))
    return as_json(*(problem_to_json(each, Settings()) for each in [*plain, designed, blocks]))


def read_grid(data):
    return parse_grid(data, parse_benchmark(WEEK))


def read_code(data):
    shift = codes.parse(code := data.decode(errors="replace"))
    assert shift is None or (shift.code == code and shift.label())


def parsers(folder):
    """The reader, its sound samples, the damage, and how many tries that takes."""
    workbook = xlsx({"Week": [line.split(",") for line in GRID.splitlines()]})
    old_workbook = (Path(wards.__file__).parent / "formats/merged.xls").read_bytes()
    zone = ZoneInfo("Europe/Amsterdam")

    def from_file(read):
        return lambda data: read(saved(folder, data))

    return {
        "problem": (from_file(read_problem), problems(), damaged_json, 250),
        "year": (from_file(read_year), as_json(year_to_json(tiny(1))), damaged_json, 150),
        "benchmark": (from_file(read_problem), [WEEK.encode()], damaged_text, 150),
        "grid": (read_grid, [GRID.encode()], damaged_text, 80),
        "hours": (
            lambda data: parse_hours(data, zone),
            [*map(str.encode, HOURS)],
            damaged_text,
            120,
        ),
        "xlsx": (read_grid, [workbook], damaged_zip, 4),
        "xls": (
            lambda data: read_sheets(data, sheet="", most_rows=99),
            [old_workbook],
            damaged_bytes,
            3,
        ),
        "pack": (
            lambda data: parse_pack.__wrapped__(data, key="own"),
            [path.read_bytes() for path in pack_files().values()],
            damaged_text,
            100,
        ),
        "code": (read_code, [b"0900+120.phone+30b+240.a%20b+60p+60"], damaged_text, 200),
    }


@pytest.mark.standalone
@pytest.mark.parametrize("name", "problem year benchmark grid hours xlsx xls pack code".split())  # noqa: SIM905
def test_a_damaged_file_is_read_or_refused(name, tmp_path):
    read, samples, damage, tries = parsers(tmp_path)[name]
    found = crashes(read, samples, damage, tries=tries, refusal=InputError, folder=tmp_path)
    assert not found, "\n".join(found)


@pytest.mark.parametrize("kind", KINDS)
def test_a_damaged_import_is_previewed_or_refused(ward, kind, tmp_path):
    period = ward.period("propose" if kind == "proposals" else "optimise")
    if kind == "levels":
        Policy.objects.update_or_create(team=ward.team, defaults={"demand_way": "levels"})
    ward.employee.absences.create(
        first_day=MONDAY.replace(month=3), last_day=MONDAY.replace(month=4), status="approved"
    )
    answers = {"period": str(period.pk)}
    days = ",".join(str(MONDAY.replace(day=day)) for day in range(7, 14))
    grid = f"employee,{days}\nEmma Employee,E,E,L,,N,,\nCas Colleague,,,E,E,E,L,\n"
    own = {"hours": HOURS[0], "roster": grid, "proposals": grid}.get(kind)
    sample = own.encode() if own else format_csv(KINDS[kind].template(ward.team, answers))

    def read(data):
        asked = {"kind": kind, "team": ward.team, "answers": answers, "by": ward.manager.user}
        preview = preview_import(data=data, **asked)
        assert preview.digest
        assert data != sample or (preview.entries and not preview.faults), (sample, preview)

    found = crashes(read, [sample], damaged_text, tries=12, refusal=Refused, folder=tmp_path)
    assert not found, "\n".join(found)


def test_a_damaged_backup_is_restored_or_refused(migrated, django_db_blocker, tmp_path):
    def damage(random, data):
        lines = gzip.decompress(data).splitlines()
        if random.random() < 0.2:
            return damaged_bytes(random, data)
        rows = [at for at, line in enumerate(lines) if line.startswith(b"[")]
        at = random.choice([0, -1, rows[0] - 1, *[random.choice(rows)] * 3])
        lines[at] = damaged_json(random, lines[at])
        return gzip.compress(b"\n".join(lines))

    def read(data):
        # A file that names other migrations has the schema rebuilt, which takes seconds.
        if check(io.BytesIO(data))[0].migrations == schema.applied():
            restore(io.BytesIO(data), replace=True)

    with migrated.queried(django_db_blocker):
        hire(Team.objects.create(name="Birch ward", timezone="UTC"), "Emma")
        back_up(path := tmp_path / "backup")
        options = {"tries": 4, "refusal": InputError, "folder": tmp_path}
        found = crashes(read, [path.read_bytes()], damage, **options)
    assert not found, "\n".join(found)


@pytest.mark.standalone
def test_the_fuzzer_finds_a_crash_a_hang_and_a_glutton(tmp_path, monkeypatch):
    monkeypatch.setattr(mutating, "MOST_SECONDS", 0.05)
    monkeypatch.setattr(mutating, "DEPTH", 1)
    faults = iter([int, lambda: 1 / 0, lambda: sum(1 for _ in iter(int, 1)), lambda: bytes(2**32)])
    options = {"tries": 3, "refusal": InputError, "folder": tmp_path}
    found = crashes(lambda _data: next(faults)(), [b"a,b"], damaged_text, **options)
    assert [each.split()[0] for each in found] == ["ZeroDivisionError", "TooSlow", "MemoryError"]


@pytest.mark.standalone
def test_no_name_reaches_a_terminal_as_a_command(tmp_path, capsys):
    name = f"{HOSTILE}[bold]\x9b2J"
    person = replace(wards.person("A", "LE.", rules=(Rest(id=name, minutes=660),)), name=name)
    problem = replace(wards.ward(person, days=3), name=name, names=Names(shifts={"E": name}))
    path = saved(tmp_path, json.dumps(problem_to_json(problem)), name)
    grid = saved(tmp_path, "employee,1,2,3\nA,L,E,\n", "grid")
    cell = '"' + name.replace('"', '""') + '"'
    shifts = f"employee,start,end\n{cell},2027-06-07 14:00,22:00\n{cell},2027-06-08 06:00,14:00"
    for command in (
        ["check", path, grid],
        ["check", path, path],
        ["solve", path, "--method", "swaps", "--work", "1", "--out", tmp_path / "out"],
        ["audit", saved(tmp_path, shifts, "hours"), "--rules", "eu", "--timezone", "UTC"],
    ):
        main([*map(str, command)])
        printed = "".join(capsys.readouterr())
        assert "Evil" in printed or command[0] == "solve", command
        assert not {"\x1b", "\x9b", "\r"} & set(printed), command
        assert "\nEvil" not in printed, command
