from dataclasses import replace

import pytest

from solver import Names
from solver.formats import InputError, read_grid, write_grid
from tests.solver.formats.samples import saved
from tests.solver.wards import person, row, ward

PROBLEM = replace(
    ward(replace(person("A"), name="Łucja Wójcik"), person("B"), person("C"), days=3),
    names=Names(shifts={"E": "Early"}),
)
CLEAN = "employee,1,2,3\nA,E,,N\nB,,L,\n"
NAMED = CLEAN.replace("A,", "Łucja Wójcik,")
ROWS = {"A": row("E.N"), "B": row(".L.")}


def test_what_is_written(tmp_path):
    write_grid(tmp_path / "out", PROBLEM, ROWS)
    assert (tmp_path / "out").read_bytes() == CLEAN.encode()


@pytest.mark.parametrize(
    "content",
    [
        CLEAN,
        *(NAMED.encode(name) for name in ("utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1250")),
        *(CLEAN.replace(",", separator) for separator in (";", "\t", "|", " ,\xa0")),
        *(CLEAN.replace("\n", end) for end in ("\r\n", "\r", "\n,,,\n\n", ",,\n")),
        NAMED.upper(),
        CLEAN.lower(),
        "Ward 4, January 2026\n\n" + CLEAN.replace(",", ";"),
        "sep=;\n" + CLEAN.replace(",", ";"),
        ",Nurse,Day 1,Day 2,Day 3,Notes\n,A,early,off,N,new\n,B,-,L,\n",
        "3,Name,1,2\nN,A,E,\n,B,,L\n",
        ",2026-01-05,2026-01-06,2026-01-07\nA,E,,N\nB,,L,",
        'employee,1,2,3\n"A","E","","N"\nemployee,1,2,3\nB, "", "L",\n',
    ],
)
def test_any_ordinary_way_of_saving_reads_alike(tmp_path, content):
    assert read_grid(saved(tmp_path, content), PROBLEM) == ROWS


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (CLEAN.replace(",L,", ",X,"), "line 3: Day 2 has 'X', which is no shift"),
        (CLEAN.replace(",L,", ",L:cook,"), "line 3: .* no such skill"),
        (NAMED.replace("Wój", "Woj"), "line 2: .* Did you mean 'Łucja Wójcik'"),
        (CLEAN + "\na,,,\n", "line 5: .* already has a row, on line 2"),
        (CLEAN + ",E,,\n", "line 4: This row names no employee"),
        (CLEAN + "C,E,\n", "line 4: The header has 4 cells, and this row has 3"),
        (CLEAN + "C,,,,E\n", "line 4: The header has 4 cells, and this row has 5"),
        (CLEAN.replace("A,E", 'A,"E'), "line 2: "),
        ("employee,1,2\nA,E,\n", "line 1: The header lacks day 3"),
        ("employee,0,1,2\nA,E,,\n", "line 1: The header has day 0"),
        ("employee,1,2,2,3\n", "line 1: The header has day 2 twice"),
        ("A,E,,N\n", "line 1: No header"),
        (" \n", "is empty"),
        (b"PK\x03\x04...", "workbook"),
        (bytes(range(255)), "not a text file"),
    ],
)
def test_a_broken_grid_gets_its_line_and_cause(tmp_path, content, message):
    with pytest.raises(InputError, match=f"^{tmp_path}.*{message}"):
        read_grid(saved(tmp_path, content), PROBLEM)


def test_a_complete_grid_has_everyone(tmp_path):
    with pytest.raises(InputError, match="no row for 'C'"):
        read_grid(saved(tmp_path, CLEAN), PROBLEM, complete=True)


def test_a_name_that_two_share_is_not_guessed(tmp_path):
    problem = ward(*(replace(person(who), name="Sam") for who in "AB"), days=1)
    with pytest.raises(InputError, match="'Sam' could be any of 'A', 'B'"):
        read_grid(saved(tmp_path, "name,1\nSam,E\n"), problem)


def test_awkward_ids_stay_text_and_round_trip(tmp_path):
    ids = ["=1+1", "'=1+1", "@x", "-", "'t Hart", 'a,"b";', "Zoë Müller", "a", "A", "employee"]
    problem = ward(*map(person, ids), days=1)
    roster = dict.fromkeys(ids, ("E",))
    write_grid(tmp_path / "out", problem, roster)
    text = (tmp_path / "out").read_text("utf-8")
    assert text.startswith("\ufeffemployee,1\n'=1+1,E\n''=1+1,E\n'@x,E\n'-,E\n't Hart,E\n")
    assert read_grid(tmp_path / "out", problem) == roster


def test_a_skill_is_written_only_where_it_is_not_the_usual_one(tmp_path):
    skills = ("senior", "junior")
    problem = ward(person(skills=skills), days=3, skills=("", *skills))
    roster = {"Ada": ("E:senior", "E:junior", "E")}
    write_grid(tmp_path / "out", problem, roster)
    assert (tmp_path / "out").read_text().endswith("Ada,E,E:junior,E:\n")
    assert read_grid(tmp_path / "out", problem) == roster
