import json
from random import Random

import pytest

from solver import Settings
from solver.formats import (
    InputError,
    move_from_json,
    move_to_json,
    problem_from_json,
    problem_to_json,
    read_problem,
    read_run,
    rule_from_json,
    rule_to_json,
    settings_to_json,
)
from solver.moves import Colleagues, Move, Place
from solver.rules import Rest, Total, Window
from tests.solver.formats.samples import saved
from tests.solver.random_wards import random_ward
from tests.solver.wards import person, ward

RULE = Total(id="nights", of="duties", most=2, shifts=("N",), window=Window("week", 2))
PROBLEM = ward(person("Zoë", "E.", rules=(RULE,), locked={1: "L"}), person("Bo"), days=2)
TEXT = json.dumps(problem_to_json(PROBLEM, Settings(seed=4)), indent=1, ensure_ascii=False)


@pytest.mark.parametrize("seed", range(20))
def test_a_problem_round_trips(seed):
    problem = random_ward(Random(seed), days=9, staff=3, skills=("senior", "junior"))
    assert problem_from_json(json.loads(json.dumps(problem_to_json(problem)))) == problem


def test_a_run_keeps_all_its_settings(tmp_path):
    assert read_run(saved(tmp_path, TEXT)) == (PROBLEM, Settings(seed=4))
    assert {"method", "keep", "seconds", "seed"} <= settings_to_json(Settings()).keys()


def test_a_whole_number_may_have_a_point(tmp_path):
    assert read_problem(saved(tmp_path, TEXT.replace('"days": 2', '"days": 2.0'))) == PROBLEM


def test_a_rule_has_its_kind_and_no_defaults():
    assert rule_to_json(Rest(minutes=660)) == {"kind": "rest", "minutes": 660}
    assert rule_from_json(rule_to_json(RULE)) == RULE


def test_a_move_round_trips():
    place = Place(day=1, code="E", wanted=2, proposed=3, staffed=2)
    move = Move(
        employee="A",
        left=place,
        took=None,
        days=(1,),
        cause="makes-room",
        serves=place,
        colleagues=Colleagues(barred=2),
    )
    assert move_from_json(json.loads(json.dumps(move_to_json(move)))) == move


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ('"version": 1', '"version": 2', "version: This is version 2 .* Upgrade"),
        ('"seed": 4', '"seed": -4', "settings.seed: It must be from 0"),
        ('"days": 2', '"days": 0', "calendar.days: It must be from 1"),
        ('"days": 2', '"days": "2"', "calendar.days: It should be a valid integer; found '2'"),
        ('"days": 2', '"days": 2, "timezone": "Mars/Base"', "'Mars/Base' is not a time zone"),
        ('"days": 2', '"days": 2, "timezone": "Europe"', "'Europe' is not a time zone"),
        ('"days": 2', '"days": 2 2', "not valid JSON"),
        ("2026-01-05", "2026-02-30", "calendar.start: It should be a valid date"),
        ('"wanted": 1', '"wantde": 1', r"demands\[0\].wantde: There is no such key"),
        ('"wanted": 1', '"wanted": -1', r"demands\[0\].wanted: It must be at least 0"),
        ('"wanted": 1', '"wanted": 1, "over_cost": NaN', "over_cost: .* finite"),
        ('"day": 1', '"day": 2', r"demands\[3\].day: It must be from 0 to 1, not 2"),
        ('"start": 1860', '"start": 420', r"duties\[3\].start: Minute 420 is not on day 1"),
        ('"end": 900', '"end": 60', r"duties\[0\].end: It must be at least 420"),
        ('"0/L"\n', '"0/X"\n', r"covers\[0\]: There is no demand '0/X'"),
        ('"1": "L"', '"2": "L"', "locked.2: It must be from 0 to 1"),
        ('"1": "L"', '"1": "X"', "locked.1: There is no shift 'X'"),
        ('"id": "Bo"', '"id": "Bo", "pinned": [5]', r"employees\[1\].pinned\[0\]"),
        ('"id": "Bo"', '"id": "Bo", "proposal": ["E"]', "proposal: It has 1 days"),
        ('"length": 2', '"length": 0', r"employees\[0\].rules\[0\].window.length: .* from 1"),
        ('"most": 2', '"most": -2', r"rules\[0\].most: It must be at least 0"),
        ('"most": 2', '"mots": 2', r"rules\[0\].mots: There is no such key"),
    ],
)
def test_a_fault_gets_its_line_path_and_cause(tmp_path, old, new, message):
    line = TEXT.count("\n", 0, TEXT.index(old)) + 1
    with pytest.raises(InputError, match=f"file, line {line}[,:] .*{message}"):
        read_problem(saved(tmp_path, TEXT.replace(old, new, 1)))


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (TEXT.replace('"Bo"', '"Zoë"'), r"employees\[1\]: It has the same id as employees\[0\]"),
        (TEXT.replace('"total"', '"sum"'), "no rule of the kind 'sum'"),
        (TEXT.replace('"kind": "total",', ""), "needs a 'kind'"),
        (TEXT.replace('"N"\n', '"X"\n'), r"rules\[0\]: There is no shift 'X'"),
        (TEXT.replace('"days": 2', '"days": 2, "days": 3'), "key 'days' twice"),
        (TEXT.encode("cp1252"), "line .* Save the file as UTF-8"),
        ("[]", '"format": "evenshift-problem"'),
        ("[" * 100_000, "nested too deeply"),
    ],
    ids=range(8),
)
def test_other_faults(tmp_path, content, message):
    with pytest.raises(InputError, match=message):
        read_problem(saved(tmp_path, content))


def slots(value):
    for key in value if isinstance(value, dict) else range(len(value)):
        yield value, key
        if isinstance(value[key], dict | list):
            yield from slots(value[key])


def test_no_wrong_value_gets_further_than_an_input_error():
    random = Random(0)
    data = problem_to_json(random_ward(random, days=2, staff=2))
    refused = 0
    for holder, key in random.sample(list(slots(data)), 100):
        right = holder[key]
        for wrong in (None, -(10**30), 1e308, "\ud800", "", [[]], {"a": 1}):
            holder[key] = wrong
            try:
                problem_from_json(data)
            except InputError:
                refused += 1
        holder[key] = right
    assert refused > 650
