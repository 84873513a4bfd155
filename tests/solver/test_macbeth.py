import pickle
import random
import subprocess
import sys
from itertools import combinations, product

import pytest

from solver import macbeth_scale, macbeth_weights
from solver.macbeth import NOT_SURE, POSITIVE, Change, Contradiction
from solver.macbeth.judgments import read
from solver.macbeth.programme import Programme


def triangle(text):
    return [[POSITIVE if j == "+" else int(j) for j in row.split()] for row in text.split("/")]


def neighbours(*gaps):
    return [[gap] + [NOT_SURE] * (len(gaps) - 1 - row) for row, gap in enumerate(gaps)]


def at_random(rng, items):
    def judgment():
        if rng.random() < 0.2:
            return tuple(sorted(rng.choices(range(7), k=2)))
        return rng.randrange(7)

    return [[judgment() for _ in range(later)] for later in range(items - 1, 0, -1)]


def repairs_of(rows):
    try:
        macbeth_scale(rows)
    except Contradiction as contradiction:
        return contradiction.repairs
    return ()


def mended(rows, repair):
    rows = [list(row) for row in rows]
    for change in repair:
        rows[change.better][change.worse - change.better - 1] = change.now
    return rows


@pytest.mark.parametrize(
    ("judgments", "scale"),
    [
        ("4 4 5 / 1 3 / 2", [7, 3, 2, 0]),
        ("4 4 5 5 / 3 5 5 / 5 5 / 2", [17, 13, 10, 2, 0]),
        ("3 4 4 6 / 3 + 5 / 3 4 / 3", [13, 10, 7, 4, 0]),
        ("3 5 5 / 4 + / 2", [9, 6, 2, 0]),
        (
            "3 + + + 4 + + / 2 + 4 + 4 + / 2 + + + + / 2 3 3 + / 2 + + / 2 3 / 2",
            [16.5, 13, 10.5, 8, 6, 4, 2, 0],
        ),
        (
            "3 3 + + + + + + 6 / 2 3 + + + + + + / 3 + + + + + + / 0 + + 4 + + / 3 + + + + /"
            "0 + 3 + / 3 + + / 1 + / 4",
            [21, 18, 16, 13, 13, 10, 10, 7, 6, 0],
        ),
        ("4 4 4 / 4 4 / 4", [12, 8, 4, 0]),
    ],
)
def test_known_scales(judgments, scale):
    assert macbeth_scale(triangle(judgments)) == scale


@pytest.mark.parametrize(
    ("rows", "scale"),
    [
        ([], [0]),
        ([[3], []], [3, 0]),
        ([[[2, 5]]], [2, 0]),
        (neighbours(1, 6), [7, 6, 0]),
        (neighbours(2, 0, 5, 1), [8, 6, 6, 1, 0]),
        (neighbours(NOT_SURE, NOT_SURE), [0, 0, 0]),
        ([[NOT_SURE, 4], [NOT_SURE]], [4, 2, 0]),
        ([[(0, 1), 4], [NOT_SURE]], [4, 3.5, 0]),
    ],
)
def test_few_or_vague_answers_give_a_sensible_scale(rows, scale):
    assert macbeth_scale(rows) == scale


def test_weights_leave_out_all_at_their_worst():
    assert macbeth_weights(triangle("4 4 5 / 1 3 / 2")) == [7 / 12, 3 / 12, 2 / 12]
    assert macbeth_weights(neighbours(0, 0)) == [0, 0]
    assert macbeth_weights([]) == []


def test_a_contradiction_carries_its_only_repair_though_two_steps_away():
    with pytest.raises(ValueError, match="between items 1 and 3 to 4") as raised:
        macbeth_scale(triangle("4 2 4 / 4 4 / 4"))
    assert raised.value.repairs == ((Change(better=0, worse=2, was=(2, 2), now=4),),)
    assert pickle.loads(pickle.dumps(raised.value)).repairs == raised.value.repairs


@pytest.mark.parametrize(
    ("rows", "place"),
    [
        (None, "list of rows"),
        ([[1, 2], [1, 2]], "Row 2"),
        ([3], "Row 1"),
        *[
            ([[1, 2], [bad]], "items 2 and 3")
            for bad in (7, -1, 1.5, True, "+", None, (3, 2), (1, 2, 3), (1, "x", 2), (0, 7))
        ],
    ],
)
def test_malformed_input_names_the_place(rows, place):
    with pytest.raises(ValueError, match=place) as raised:
        macbeth_scale(rows)
    assert not isinstance(raised.value, Contradiction)


def test_judgments_of_a_true_scale_fit_and_their_order_is_kept():
    rng = random.Random(1)
    for _ in range(25):
        true = sorted(rng.choices(range(40), k=rng.randint(2, 9)), reverse=True)
        thresholds = [1, *sorted(rng.sample(range(2, 40), 5))]
        said = {
            (i, j): sum(true[i] - true[j] >= t for t in thresholds)
            for i, j in combinations(range(len(true)), 2)
        }
        rows = [[said[i, j] for j in range(i + 1, len(true))] for i in range(len(true) - 1)]
        scale = macbeth_scale(rows)
        gap = {(i, j): scale[i] - scale[j] for i, j in said}
        assert all((abs(gap[pair]) < 1e-6) == (said[pair] == 0) for pair in said)
        for small, large in product(said, repeat=2):
            if said[small] < said[large]:
                assert gap[large] - gap[small] >= said[large] - said[small] - 1e-6


def test_repairs_are_the_fewest_and_nearest_that_brute_force_finds():
    rng = random.Random(2)
    sizes = set()
    for _ in range(30):
        rows = at_random(rng, rng.choice([3, 4, 4, 5]))
        if not (repairs := repairs_of(rows)):
            continue
        size = len(repairs[0])
        sizes.add(size)
        assert all(
            len(repair) == size and macbeth_scale(mended(rows, repair)) for repair in repairs
        )
        steps = [sum(change.steps for change in repair) for repair in repairs]
        assert steps == sorted(steps)
        programme = Programme(*read(rows))
        for fewer in combinations(programme.judgments, size - 1):
            assert not programme.fits(dict.fromkeys(fewer, NOT_SURE))
        if size == 1:
            nearest = set()
            for pair, was in programme.judgments.items():
                fit = [Change(*pair, was, c) for c in range(7) if programme.fits({pair: (c, c)})]
                nearest |= {(change,) for change in sorted(fit, key=lambda c: c.steps)[:1]}
            assert set(repairs) == nearest
    assert sizes >= {1, 2, 3}


def test_answers_given_at_random_get_a_repair_with_no_needless_change():
    rows = at_random(random.Random(3), 11)
    repair = repairs_of(rows)[0]
    assert len(macbeth_scale(mended(rows, repair))) == 11
    for spared in repair:
        assert not Programme(*read(mended(rows, set(repair) - {spared}))).fits()


def test_importing_the_solver_does_not_load_highs():
    code = "import sys, solver; sys.exit('highspy' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0
