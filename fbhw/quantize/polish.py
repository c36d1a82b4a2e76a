"""Walks from a lattice point to better neighbours, judged on the true curves and not their linear model."""

from collections.abc import Callable

import numpy as np

from fbhw.arrays import Floats

_MOVES = 384
_SIEVE_ROUNDS = 3
_TRIED_EACH_STEP = 6
_MOST_STEPS = 12


def short_moves(gram: Floats) -> Floats:
    """As columns, whole steps of a few coordinates that nearly cancel in the metric `gram`.

    One step of one coefficient usually spoils a figure by more than its whole limit. So each round keeps the
    shortest sums and differences of the moves so far, and the single steps too.
    """
    moves = singles = np.eye(len(gram))
    for _ in range(_SIEVE_ROUNDS):
        products = moves.T @ gram @ moves
        first, second = np.triu_indices(len(products), 1)
        shared = products[first, second]
        lengths = products[first, first] + products[second, second] - 2 * np.abs(shared)
        best = np.argsort(lengths, kind="stable")[: 8 * _MOVES]
        sums = moves[:, first[best]] - np.where(shared[best] < 0, -1, 1) * moves[:, second[best]]
        found = np.c_[moves, sums[:, sums.any(axis=0)]]
        found *= np.sign(found[(found != 0).argmax(axis=0), np.arange(found.shape[1])])
        found = np.array(list({move.tobytes(): move for move in found.T + 0.0}.values())).T
        shortest = np.argsort((found * (gram @ found)).sum(axis=0), kind="stable")[:_MOVES]
        moves = found[:, shortest]
    moves = np.c_[moves, singles]
    return np.asarray(np.c_[moves, -moves])


def polished(
    point: Floats,
    tops: Floats,
    jacobian: Floats,
    rows_at: Callable[[Floats], Floats],
    worst: Callable[[Floats], Floats],
) -> Floats:
    """A point within ±`tops` that is at least as good as `point`.

    `rows_at` gives a point's true rows, `jacobian` how each step moves them, and `worst` the figure to lower,
    for each column of rows. The Jacobian only says which neighbours are worth a true look.
    """
    moves = short_moves(jacobian.T @ jacobian)
    changes, rows = jacobian @ moves, rows_at(point)
    for _ in range(_MOST_STEPS):
        neighbours = point[:, None] + moves
        expected = np.where(
            (np.abs(neighbours) <= tops[:, None]).all(axis=0), worst(rows[:, None] + changes), np.inf
        )
        tried = [index for index in np.argsort(expected, kind="stable") if np.isfinite(expected[index])]
        found = np.array([rows, *(rows_at(neighbours[:, index]) for index in tried[:_TRIED_EACH_STEP])])
        best = int(worst(found.T).argmin())
        if not best:
            break
        point, rows = neighbours[:, tried[best - 1]], found[best]
    return point
