"""Utilities steer every method."""

import json
from dataclasses import replace

import pytest

from solver import Settings, solve
from solver.completion import nearest_row
from solver.formats import InputError, problem_to_json, read_problem
from solver.preferences import DAYS, Scale
from solver.rules import Total
from tests.solver.wards import person, row, ward


def likes(*parts):
    """Best first."""
    return {"part": Scale(values={part: -rank for rank, part in enumerate(parts)})}


def shifts(number):
    return (Total(of="minutes", least=480 * number, most=480 * number),)


def roster(problem, **settings):
    return solve(problem, Settings(work=2, **settings)).roster


@pytest.mark.parametrize("method", ["best", "swaps"])
@pytest.mark.parametrize("owl", ["Ada", "Bo"])
def test_whoever_minds_least_is_moved(method, owl):
    tastes = {True: likes("early", "night", "evening"), False: likes("early", "evening", "night")}
    staff = [person(name, "EEEE...", preferences=tastes[name == owl]) for name in ("Ada", "Bo")]
    wanted = {"E": "2221000", "L": "1111000", "N": "0001000"}
    problem = ward(*staff, person("Cy", "LLLL..."), wanted=wanted)
    assert roster(problem, method=method)[owl] == row("EEEN...")


@pytest.mark.parametrize("method", ["best", "swaps"])
@pytest.mark.parametrize(("second", "code"), [("night", "N"), ("evening", "L")])
def test_they_get_the_shift_that_they_like_next_best(method, second, code):
    (last,) = {"night", "evening"} - {second}
    ada = person("Ada", "E......", preferences=likes("early", second, last), rules=shifts(1))
    problem = ward(ada, wanted={"L": "1000000", "N": "1000000"})
    assert roster(problem, method=method)["Ada"][0] == code


@pytest.mark.parametrize(("part", "code"), [("night", "N"), ("evening", "L")])
def test_finishing_a_row_heeds_preferences(part, code):
    others = {"early", "evening", "night"} - {part}
    ada = person(preferences=likes(part, *sorted(others)), rules=shifts(4))
    assert set(nearest_row(ward(ada), ada, row("......."), ())) == {code, ""}


@pytest.mark.parametrize("weighting", ["root", "share", "square", "product"])
@pytest.mark.parametrize("richer", ["Ada", "Bo"])
def test_without_proposals_more_kudos_get_more_of_what_both_want(richer, weighting):
    staff = [
        person(name, preferences=likes("early", "night"), kudos=60 if name == richer else 40)
        for name in ("Ada", "Bo")
    ]
    staff = [replace(each, rules=shifts(5)) for each in staff]
    found = roster(ward(*staff, wanted={"E": "1111100", "N": "1111100"}), weighting=weighting)
    assert found[richer].count("E") >= 4


@pytest.mark.parametrize("normalisation", ["extreme", "social"])
def test_opposite_tastes_are_both_met(normalisation):
    lark = person("Ada", preferences=likes("early", "night"), rules=shifts(3))
    owl = person("Bo", preferences=likes("night", "early"), rules=shifts(3))
    problem = ward(lark, owl, wanted={"E": "1110000", "N": "1110000"})
    assert roster(problem, normalisation=normalisation) == {
        "Ada": row("EEE...."),
        "Bo": row("NNN...."),
    }


@pytest.mark.parametrize(("tolerance", "day"), [(0, 0), (0.01, 0), (0.05, 1)])
def test_the_tolerance_buys_utility_and_is_never_passed(tolerance, day):
    """Fifty places stay open whatever she does, and working on Tuesday opens one more."""
    tuesdays = {"day": Scale(values={each: int(each == "tue") for each in DAYS})}
    problem = ward(person(preferences=tuesdays, rules=shifts(1)), wanted={"E": "6099999"})
    found = roster(problem, tolerance=tolerance)["Ada"]
    assert bool(found[1]) == bool(day)


def test_preferences_survive_a_file_and_a_wrong_option_is_named(tmp_path):
    problem, path = ward(person(preferences=likes("early", "night"))), tmp_path / "ward.json"
    path.write_text(json.dumps(problem_to_json(problem)))
    assert read_problem(path) == problem
    path.write_text(path.read_text().replace('"early"', '"dawn"'))
    with pytest.raises(InputError, match="dawn"):
        read_problem(path)
