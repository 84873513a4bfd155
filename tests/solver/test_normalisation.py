from dataclasses import replace

import numpy as np
import pytest

from benchmarks.shop_week import shop_week
from solver import Settings, solve
from solver.engine import search
from solver.normalisation import (
    FURTHEST,
    compare,
    correlations,
    fixed_point,
    regress,
    social_multipliers,
    social_scores,
)
from solver.preferences import Scale
from solver.rules import Total
from tests.solver.wards import person, ward

SOCIAL = Settings(from_scratch=True, normalisation="social", work=3)
LARK = {"part": Scale(values={"early": 1, "evening": 0, "night": 0})}


def busy_christmas():
    """Nine want Christmas off and the first gets it. The last wants Friday off, and gets it."""
    wants = np.array(["christmas"] * 9 + ["friday"])
    gets = np.array(["christmas", *["monday", "wednesday", "thursday", "friday"] * 2, "friday"])
    return (wants[:, None] == gets).astype(float)[None]


def team(seed, people=29, subjects=4):
    """Partials and weights. The more a subject weighs, the better their own row is on it."""
    chance = np.random.default_rng(seed)
    weights = chance.dirichlet(np.full(subjects, 2), people)
    partials = chance.uniform(0, 0.6, (subjects, people, people))
    partials[:, range(people), range(people)] = 0.35 + 0.6 * weights.T
    return partials, weights


def test_christmas_off_pleases_more_than_a_friday_off_that_nobody_else_wants():
    partials = busy_christmas()
    assert partials[0, 0, 0] == partials[0, -1, -1] == 1, "by extreme values they are alike"
    own = compare(partials).own[:, 0]
    assert own[0] > 2 * own[-1] > 0


def test_missing_that_friday_hurts_more_than_missing_christmas():
    found = compare(busy_christmas())
    missed = (0 - found.means[:, 0]) / found.deviations[:, 0]
    assert missed[-1] < 2 * missed[0] < 0


def test_people_compare_most_with_those_who_want_the_same():
    partials = busy_christmas()
    alike = correlations(partials)[0]
    assert alike == pytest.approx(np.corrcoef(partials[0]))
    # Eight colleagues count double, as the first does, and the one who wants Friday for less.
    assert compare(partials).means[0, 0] == pytest.approx(2 / (9 * 2 + 1 + alike[0, -1]))


@pytest.mark.parametrize("seed", range(5))
def test_at_the_fixed_point_everyone_expects_the_same_utility(seed):
    partials, weights = team(seed)
    comparison = compare(partials)
    weights = weights * comparison.deviations
    found = fixed_point(weights, comparison.own)
    assert found.settled
    assert found.rounds <= 20
    scaled = found.multipliers[:, None] * weights
    lines = [np.polyfit(x, y, 1) for x, y in zip(scaled.T, comparison.own.T, strict=True)]
    expected = sum(x * np.polyval(line, x) for x, line in zip(scaled.T, lines, strict=True))
    assert expected == pytest.approx(1, abs=1e-3)


def test_a_line_that_would_fall_is_level_and_leaves_out_whoever_does_not_care():
    found = regress(np.array([[1.0], [2], [0]]), np.array([[3.0], [1], [9]]))
    assert (found.slopes[0], found.intercepts[0]) == (0, 2)


def test_stronger_words_buy_no_larger_say():
    partials, weights = team(1)
    louder = weights.copy()
    louder[0] *= 2
    before = social_multipliers(partials, weights) * weights.sum(axis=1)
    after = social_multipliers(partials, louder) * louder.sum(axis=1)
    assert after / after.sum() == pytest.approx(before / before.sum(), rel=1e-3)


def test_someone_to_whom_rows_hardly_differ_gets_a_bounded_multiplier():
    partials, weights = team(1)
    partials[:, 0] /= 100
    found = social_multipliers(partials, weights)
    assert found[0] == pytest.approx(FURTHEST * np.median(found))
    assert found.mean() == pytest.approx(1)


def test_the_social_score_counts_deviations_above_the_colleagues_rows():
    utilities = np.array([[5, 1, 3], [4, 1, 8], [2, 2, 9]])
    assert social_scores(utilities) == pytest.approx([3, -2.5, 0])
    assert social_scores(utilities * [[2], [7], [1]] + 4) == pytest.approx([3, -2.5, 0])
    assert social_scores([[0.7]]) == pytest.approx([0])


@pytest.mark.parametrize(
    ("partials", "weights"),
    [
        pytest.param(np.zeros((2, 0, 0)), np.zeros((0, 2)), id="nobody"),
        pytest.param([[[0.7]]], [[1]], id="one person"),
        pytest.param(np.full((2, 3, 3), 0.5), np.full((3, 2), 0.5), id="equal rows"),
        pytest.param([[[0, 0.5, 1]] * 3], [[1]] * 3, id="equal answers"),
        pytest.param(team(1, 3, 2)[0], np.zeros((3, 2)), id="no answers"),
        pytest.param([1 - np.eye(3)], [[1]] * 3, id="all worse off"),
    ],
)
def test_a_degenerate_team_is_left_as_it_is(partials, weights):
    assert social_multipliers(partials, weights) == pytest.approx(np.ones(len(weights)))


def test_whoever_said_nothing_keeps_a_multiplier_of_one():
    partials, weights = team(2)
    weights[0] = 0
    found = social_multipliers(partials, weights)
    assert found[0] == 1
    assert np.ptp(found) > 0.1


@pytest.mark.parametrize(
    ("partials", "weights", "cause"),
    [
        (np.zeros((1, 2, 3)), np.ones((2, 1)), "shape"),
        (np.zeros((1, 2, 2)), [1, 1], "shape"),
        (np.full((1, 2, 2), np.nan), np.ones((2, 1)), "finite"),
        (np.zeros((1, 2, 2)), [[1], [-1]], "negative"),
    ],
)
def test_bad_input_names_the_cause(partials, weights, cause):
    with pytest.raises(ValueError, match=cause):
        social_multipliers(partials, weights)


@pytest.mark.parametrize("tastes", [[LARK], [LARK] * 3, [None] * 3, [LARK, None, None]])
def test_a_degenerate_team_gets_its_roster(tastes):
    rules = (Total(of="duties", most=3),)
    staff = [person(str(n), preferences=each, rules=rules) for n, each in enumerate(tastes)]
    wanted = dict.fromkeys("ELN"[: len(staff)], "1110000")
    score = solve(ward(*staff, wanted=wanted), SOCIAL).score
    assert (score.legal, score.short, score.over) == (True, 0, 0)


def test_a_social_run_is_legal_and_can_be_repeated():
    problem = shop_week(1, staff=8)
    first, second = solve(problem, SOCIAL), solve(problem, SOCIAL)
    assert first.score.legal
    assert first.roster == second.roster


@pytest.mark.parametrize(("found", "favoured"), [([1.5, 0.5], "Ada"), ([0.5, 1.5], "Bo")])
def test_the_multipliers_decide_who_gets_what_both_want(monkeypatch, found, favoured):
    monkeypatch.setattr(search, "multipliers", lambda ward, typical: found)
    rules = (Total(of="duties", least=5, most=5),)
    staff = [person(name, preferences=LARK, rules=rules) for name in ("Ada", "Bo")]
    problem = ward(*staff, wanted={"E": "1111100", "N": "1111100"})
    assert solve(problem, replace(SOCIAL, weighting="share")).roster[favoured].count("E") == 5
