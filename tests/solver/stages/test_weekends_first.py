from dataclasses import replace
from itertools import permutations, product
from random import Random

import numpy as np
import pytest

from solver import Absence, Settings, solve
from solver.rules import Run, Total, Weekends
from solver.stages.combinations import Combination, hand_out, pair_shifts
from solver.stages.exchanges import negative_cycles
from solver.stages.shares import fair_shares, tallies
from tests.solver.wards import duty, person, ward

A, B = 1, 2
STAGE = Settings(first="weekends", stage_only=True)


def hours(least, most):
    return Total(of="minutes", least=60 * least, most=60 * most)


def test_the_papers_example_pairs_like_shifts():
    penalties = np.zeros((4, 3, 3))
    penalties[:, A:, A:] = [[1, 2], [2, 1]]
    penalties[0, B, :] = penalties[0, :, B] = penalties[2, B, :] = np.inf
    assert pair_shifts({A: 1, B: 1}, {A: 1, B: 1}, penalties) == {(A, A): 1, (B, B): 1}
    assert pair_shifts({A: 2}, {B: 1}, penalties) == {(A, B): 1, (A, 0): 1}


@pytest.mark.parametrize("seed", range(4))
def test_the_papers_table_7_2_is_handed_out_in_its_order(seed):
    table = [
        (0, (A, A), 1, "1234"),
        (0, (B, B), 1, "24"),
        (1, (B, A), 1, "14"),
        (1, (A, B), 2, "1234"),
    ]
    combinations = [
        Combination(weekend, pair, times, {int(each) - 1: weekend + 1 for each in able})
        for weekend, pair, times, able in table
    ]
    given = []
    hand_out(combinations, [0] * 4, lambda n, c: not given.append((n + 1, c.pair)), Random(seed))
    assert given[0] == (2, (B, B))
    assert given[1] in [(1, (B, A)), (4, (B, A))]
    assert [pair for _, pair in given[2:]] == [(A, B), (A, B), (A, A)]
    assert {number for number, _ in given[:4]} == {1, 2, 3, 4}


def test_cycles_that_gain_are_found_where_brute_force_finds_one():
    random, found, there = np.random.default_rng(0), 0, 0
    for _ in range(40):
        costs = random.integers(-3, 14, (6, 6)) + np.diag([np.inf] * 6)

        def length(cycle, costs=costs):
            return costs[cycle, np.roll(cycle, -1)].sum()

        cycles = list(negative_cycles(costs, np.arange(6)))
        assert all(length(each) < 0 and len(set(each)) == len(each) for each in cycles)
        every = (list(each) for size in range(2, 6) for each in permutations(range(6), size))
        there += any(length(each) < 0 for each in every)
        found += bool(cycles)
    assert 10 < found == there < 40


def test_weekends_are_whole_and_follow_contracts_and_history():
    full, half = (hours(128, 160),), (hours(64, 80),)
    people = [person(n, rules=full) for n in "AB"] + [person(n, rules=half) for n in "CD"]
    problem = ward(
        *people, days=28, wanted={"E": "1111111" * 4, "L": "1111111" * 2 + "1" * 5 + "0" * 9}
    )
    result = solve(problem, STAGE)
    counted = tallies(problem, result.roster)
    assert result.score.legal
    assert [(each.worked, each.halves) for each in counted.values()] == [
        (2, 0),
        (2, 0),
        (1, 0),
        (1, 0),
    ]
    assert set(result.settled.locks["A"]) == {5, 6, 12, 13, 19, 20, 26, 27}

    lately = tuple(duty(problem.calendar, day, "E") for day in (-9, -8, -2, -1))
    pair = replace(people[0], fixed=lately, known_before=14), replace(people[1], known_before=14)
    problem = ward(*pair, days=28, wanted={"E": "1" * 28})
    assert [each.fair for each in fair_shares(problem).values()] == [1, 3]
    assert [e.worked for e in tallies(problem, solve(problem, STAGE).roster).values()] == [1, 3]


def test_as_many_weekend_places_are_filled_as_brute_force_can():
    for seed in range(8):
        random = Random(seed)
        away = [random.sample(range(3), random.randint(0, 2)) for _ in range(4)]
        most = [random.randint(1, 2) for _ in range(4)]
        people = [
            person(
                str(n),
                rules=(Weekends(most=most[n]),),
                absences=tuple(Absence(day=7 * w + day) for w in away[n] for day in (5, 6)),
            )
            for n in range(4)
        ]
        rows = [
            [
                e
                for e in product((0, 1), repeat=3)
                if sum(e) <= most[n] and not any(e[w] for w in away[n])
            ]
            for n in range(4)
        ]
        best = min(
            sum(max(2 - sum(e), 0) for e in zip(*plan, strict=True)) for plan in product(*rows)
        )
        assert (
            solve(ward(*people, days=21, wanted={"E": "0000022" * 3}), STAGE).score.short
            == 2 * best
        )


def test_proposed_halves_are_joined_and_their_owners_told_why():
    people = person("A", "EEE..E."), person("B", "...EE.E", kudos=90)
    problem = ward(*people, wanted={"E": "1111111"})
    result = solve(problem, Settings(first="weekends", keep=0.7))
    assert sorted(row[5:] for row in result.roster.values()) == [("", ""), ("E", "E")]
    assert [move.cause for move in result.moves] == ["weekends"] * 2

    pinned = replace(problem, employees=tuple(replace(each, pinned=(5, 6)) for each in people))
    assert solve(pinned, Settings(first="weekends", keep=0.7)).roster == problem.proposed()


def test_nobody_gets_a_weekend_that_their_weekdays_cannot_follow():
    stuck = person("A", rules=(Run(of="work", least=3),), locked={4: "", 7: ""})
    result = solve(ward(stuck, person("B"), days=14, wanted={"E": "0000011" * 2}), STAGE)
    assert result.score.legal
    assert [result.settled.locks[who][5] for who in "AB"] == ["", "E"]
