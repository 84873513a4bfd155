import json
from itertools import product

import numpy as np
import pytest

from benchmarks.planning.tradeoffs import DEPARTMENTS, PAPER_MET, PAPER_SPREAD, store
from rostering.cli.main import main
from solver import Absence, Settings, Wish, evaluate
from solver.formats import problem_to_json, read_grid
from solver.rules import Total
from solver.tradeoffs import Measures, Weights, find_front
from solver.tradeoffs.aims import Aim, cones
from solver.tradeoffs.choice import choose
from solver.tradeoffs.pool import rows_for
from solver.tradeoffs.space import Space
from tests.solver.wards import person, row, ward

WEIGHTS = Weights(shifts={"E": 1, "L": 2, "N": 7})
SETTINGS = Settings(seconds=20)


def dented():
    """Ada would rather work earlies. Taking Monday's late buys little, and Tuesday's night much."""
    wishes = [Wish(day=day, shift="E", wanted=True, weight=1) for day in (0, 0, 0, 1, 1, 1, 1)]
    people = person("Ada", wishes=tuple(wishes), locked={2: ""}), person("Bo")
    return ward(*people, days=3, wanted={"E": "110", "L": "100", "N": "011"})


def by_brute_force(problem, weights):
    measures, found = Measures(problem, weights, SETTINGS), set()
    for rows in product(product(("", "E", "L", "N"), repeat=problem.days), repeat=2):
        roster = dict(zip(("Ada", "Bo"), rows, strict=True))
        score = evaluate(problem, roster)
        if score.legal and not score.short and not score.over:
            found.add((measures.given_up(roster), measures.spread(roster)))
    return sorted(
        a for a in found if not any(b != a and b[0] <= a[0] and b[1] <= a[1] for b in found)
    )


def test_only_a_cone_finds_the_point_in_a_dent():
    problem = dented()
    front = by_brute_force(problem, WEIGHTS)
    assert front == [(0, 14), (3, 12), (4, 2), (7, 0)]
    space = Space(Measures(problem, WEIGHTS, SETTINGS), {"Ada": row("EE."), "Bo": row("LNN")})
    pool = {n: rows_for(space, n, [space.start], 0, np.random.default_rng(0)) for n in (0, 1)}

    def best(aim):
        return choose(space, space.start, pool, aim, 10).figures

    assert {best(Aim(rate)) for rate in (0.01, 0.33, 0.34, 1, 1.6, 100)} == {*front} - {front[1]}
    assert best(*cones([front[0], front[2]])) == front[1]
    points = find_front(problem, SETTINGS, WEIGHTS).points
    assert [(each.wishes, each.spread) for each in points] == front


def test_pins_locks_and_the_kept_share_hold():
    people = person("Ada", "EEEEE", pinned=(0,)), person("Bo", "LLLLL", locked={1: "L"})
    problem = ward(*people, days=5, wanted={"E": "11111", "L": "11111"})
    points = find_front(problem, SETTINGS, WEIGHTS).points
    assert [(each.wishes, each.spread) for each in points] == [(0, 5), (2, 3)]
    assert points[1].roster["Ada"][:2] == ("E", "E")


def test_shares_follow_contracts_and_days_away():
    def hours(shifts):
        return (Total(of="minutes", least=480 * shifts, most=480 * shifts, with_absence=True),)

    away = (Absence(day=0, kind="absent", credit=480),)
    problem = ward(person("Ada", rules=hours(4), absences=away), person("Bo", rules=hours(1)))
    measures = Measures(problem, Weights(holidays=(6,)), SETTINGS)
    assert measures.shares == {"Ada": 0.75, "Bo": 0.25}
    assert measures.loads({"Ada": row(".N...EE"), "Bo": row("E......")}) == {"Ada": 5, "Bo": 1}


def test_it_beats_the_papers_table_on_both_counts():
    problem, weights = store(DEPARTMENTS[0])

    class Enough(Exception):
        pass

    def show(points):
        if any(
            26 - p.wishes > PAPER_MET and p.spread < PAPER_SPREAD and not p.short for p in points
        ):
            raise Enough

    with pytest.raises(Enough):
        find_front(problem, Settings(seconds=60, work=1), weights, show=show)


def test_the_command_writes_each_roster(tmp_path, capsys):
    problem, path, out = dented(), tmp_path / "ward.json", tmp_path / "front"
    path.write_text(json.dumps(problem_to_json(problem)))
    assert main(["front", str(path), "--weight", "X=1"]) == 2
    assert "There is no shift" in capsys.readouterr().err
    assert main(["front", str(path), "--weight", "L=4", "--out", str(out)]) == 0
    assert read_grid(out / "1.csv", problem)["Ada"] == row("EE.")
    assert main(["front", str(path), "--out", str(out)]) == 2
