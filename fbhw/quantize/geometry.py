"""The algorithms on a lattice, which know nothing of filters: nearest-plane rounding, and short moves."""

import numpy as np

from fbhw.arrays import Floats, Ints

# In steps. It makes targets that are alike give different points, at little cost in distance.
_DITHER = 0.1
_MOVES = 384
_SIEVE_ROUNDS = 3


def sorted_cholesky(gram: Floats) -> tuple[Ints, Floats]:
    """An order, and R with RᵀR = gram in that order.

    The coordinates that matter least come first: they are rounded last, when no other can make up for them.
    """
    size = len(gram)
    order, rows, left = np.empty(size, np.int64), np.zeros((size, size)), np.diag(gram).copy()
    for index in range(size):
        order[index] = pivot = left.argmin()
        rows[index] = (gram[pivot] - rows[:index, pivot] @ rows[:index]) / np.sqrt(left[pivot])
        left -= rows[index] ** 2
        left[pivot] = np.inf
    return order, np.triu(rows[:, order])


def nearest_plane(
    upper: Floats, targets: Floats, steps: Floats, tops: Floats, rng: np.random.Generator
) -> Floats:
    """Babai's: for each column of targets, a point near it in the metric of R, in steps and within ±tops."""
    sizes = np.diag(upper)
    freedom = np.minimum(np.sqrt(np.mean(sizes**2)) / sizes, 2)
    dither = rng.normal(0, _DITHER, targets.shape) * freedom[:, None]
    points, errors = np.empty(targets.shape), np.zeros(targets.shape)
    for row in reversed(range(len(upper))):
        wanted = targets[row] - upper[row, row + 1 :] @ errors[row + 1 :] / sizes[row]
        points[row] = np.clip(np.rint(wanted / steps[row] + dither[row]), -tops[row], tops[row])
        errors[row] = points[row] * steps[row] - targets[row]
    return points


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
