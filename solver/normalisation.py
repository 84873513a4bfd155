"""Social normalisation, AMACSN (Hoang and others, Les Cahiers du GERAD G-2014-75, 2014).

It finds a multiplier for each person's utility, such that all can expect the same advantage over
their colleagues' schedules. Arrays are indexed by subject k, person i and colleague j.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike, NDArray

Floats = NDArray[np.float64]

FURTHEST = 3.0
"""No multiplier is more than so many times the median, nor so many times less."""
MOST_ROUNDS = 100
_SETTLED = 1e-4
_NOTHING = 1e-9


@dataclass(frozen=True)
class Comparison:
    """By person and subject: the correlated social normalisation (CSN) of a typical outcome."""

    means: Floats
    deviations: Floats
    own: Floats
    """Their own row, in deviations above the mean. 0 where all rows are alike to them."""


@dataclass(frozen=True)
class Standard:
    """By subject, the line from someone's weight to the CSN utility that they can expect."""

    slopes: Floats
    intercepts: Floats


@dataclass(frozen=True)
class FixedPoint:
    multipliers: Floats
    rounds: int
    settled: bool


def social_multipliers(partials: ArrayLike, weights: ArrayLike) -> Floats:
    """What to multiply each extreme-value utility by. The mean is 1.

    `partials[k, i, j]` is what j's row in a typical outcome is worth to i on subject k, and
    `weights[i, k]` is 0 where i said nothing. Whoever cannot tell the rows apart gets 1.
    """
    partials, weights = np.asarray(partials, float), np.asarray(weights, float)
    if weights.ndim != 2 or partials.shape != (weights.shape[1], len(weights), len(weights)):
        raise ValueError(
            f"Partial utilities of shape {partials.shape} and weights of shape {weights.shape} must"
            " be (subjects, people, people) and (people, subjects)."
        )
    if not (np.isfinite(partials).all() and np.isfinite(weights).all()) or (weights < 0).any():
        raise ValueError("Partial utilities and weights must be finite, and no weight negative.")
    multipliers = np.ones(len(weights))
    if len(weights) < 2:
        return multipliers
    comparison = compare(partials * (weights.T > 0)[:, :, None])
    social_weights = weights * comparison.deviations
    compared = social_weights.any(axis=1)
    if compared.any():
        found = fixed_point(social_weights[compared], comparison.own[compared]).multipliers
        multipliers[compared] = found / found.mean()
    return multipliers


def social_scores(utilities: ArrayLike) -> Floats:
    """Each person's own row, in standard deviations above what their colleagues' are worth to them.

    `utilities[i, j]` is what j's row is worth to i. Without a spread to measure in, the score is 0.
    """
    utilities = np.asarray(utilities, float)
    people = len(utilities)
    if people < 2:
        return np.zeros(people)
    others = utilities[~np.eye(people, dtype=bool)].reshape(people, people - 1)
    return _ratio(utilities.diagonal() - others.mean(axis=1), others.std(axis=1))


def correlations(partials: Floats) -> Floats:
    """By subject, how alike i and j judge the team's rows. 0 if either sees no difference."""
    centred = partials - partials.mean(axis=2, keepdims=True)
    units = _ratio(centred, np.linalg.norm(centred, axis=2, keepdims=True))
    return np.clip(units @ units.transpose(0, 2, 1), -1, 1)


def compare(partials: Floats) -> Comparison:
    """Everyone compares most with the colleagues who want what they want."""
    relevance = 1 + correlations(partials)
    means = np.average(partials, axis=2, weights=relevance)
    variances = np.average((partials - means[:, :, None]) ** 2, axis=2, weights=relevance)
    deviations = np.where(variances > _NOTHING, np.sqrt(variances), 0)
    own = _ratio(partials.diagonal(axis1=1, axis2=2) - means, deviations)
    return Comparison(means.T, deviations.T, own.T)


def regress(weights: Floats, own: Floats) -> Standard:
    """Least squares over those to whom a subject matters. A line that would fall is level."""
    counted = weights > 0

    def mean(values: Floats) -> Floats:
        return _ratio((values * counted).sum(axis=0), counted.sum(axis=0))

    apart = weights - mean(weights)
    slopes = _ratio(mean(apart * own), mean(apart**2)).clip(0)
    return Standard(slopes, mean(own) - slopes * mean(weights))


def equalise(weights: Floats, standard: Standard) -> Floats:
    """The multipliers at which everyone can expect a utility of 1. Infinite where none does."""
    square, linear = weights**2 @ standard.slopes, weights @ standard.intercepts
    # The quadratic's positive root, in the form that also holds for level lines.
    divisor = linear + np.sqrt(linear**2 + 4 * square)
    return np.divide(2, divisor, out=np.full(len(weights), np.inf), where=divisor > _NOTHING)


def fixed_point(weights: Floats, own: Floats) -> FixedPoint:
    """Multipliers and lines that follow from each other, given CSN weights and utilities.

    Where nobody is better off with their own row there are none. What is returned then, unsettled,
    gives everyone's weights the same length.
    """
    start = multipliers = _bounded(1 / np.linalg.norm(weights, axis=1))
    for rounds in range(1, MOST_ROUNDS + 1):
        found = equalise(weights, regress(multipliers[:, None] * weights, own))
        if np.isinf(np.median(found)):
            break
        found = _bounded(found)
        if np.abs(found / multipliers - 1).max() < _SETTLED:
            return FixedPoint(found, rounds, settled=True)
        multipliers = found
    return FixedPoint(start, rounds, settled=False)


def _bounded(multipliers: Floats) -> Floats:
    median = np.median(multipliers)
    return multipliers.clip(median / FURTHEST, median * FURTHEST)


def _ratio(above: Floats, below: Floats) -> Floats:
    """0 where there is nothing to divide by."""
    return np.divide(above, below, out=np.zeros(above.shape), where=below > _NOTHING)
