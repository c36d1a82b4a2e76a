"""The algorithms on a lattice, which know nothing of filters: nearest-plane rounding, and short moves."""

from functools import lru_cache

import numpy as np

from fbhw.arrays import Floats, Ints
from fbhw.quantize.digits import ceiling_with_digits

# In steps. It makes targets that are alike give different points, at little cost in distance.
_DITHER = 0.1
# A beam comes much nearer than a typical step, and more dither would spoil that.
_BEAM_DITHER = 0.05
# Values crowd around each power of two, so the second on each side is at least this far past the first.
_SPREAD = 0.05
_WIDEST_BEAM = 16
# A beam takes time as its width, times its columns, times the square of their length.
_BEAM_WORK = 4e7
_MOVES = 384
_SIEVE_ROUNDS = 3
LONGEST_MOVE = 2**_SIEVE_ROUNDS
"""The most steps that a short move takes of one coordinate."""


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
    dither = rng.normal(0, _DITHER, targets.shape) * _freedom(sizes)[:, None]
    points, errors = np.empty(targets.shape), np.zeros(targets.shape)
    for row in reversed(range(len(upper))):
        wanted = targets[row] - upper[row, row + 1 :] @ errors[row + 1 :] / sizes[row]
        points[row] = np.clip(np.rint(wanted / steps[row] + dither[row]), -tops[row], tops[row])
        errors[row] = points[row] * steps[row] - targets[row]
    return points


def nearest_beams(
    upper: Floats, targets: Floats, steps: Floats, tops: Floats, digits: Ints, rng: np.random.Generator
) -> Floats:
    """As `nearest_plane`, where coordinate k may have only digits[k] signed digits.

    Such values lie unevenly, so a poorer value for one coordinate often brings the next to a lucky one. Each
    column therefore keeps a beam of the best few beginnings, and tries two values on either side for each.
    """
    (size, columns), sizes = targets.shape, np.diag(upper)
    width = int(np.clip(_BEAM_WORK / columns / size**2, 1, _WIDEST_BEAM))
    dither = rng.normal(0, _BEAM_DITHER, targets.shape) * _freedom(sizes)[:, None]
    errors, distances = np.zeros((columns, 1, size)), np.zeros((columns, 1))
    each, spread = np.arange(columns)[:, None], _SPREAD * _freedom(sizes)
    for row in reversed(range(size)):
        target, step, top = targets[row, :, None], steps[row, :, None], tops[row, :, None]
        wanted = target + dither[row, :, None] - errors[..., row + 1 :] @ upper[row, row + 1 :] / sizes[row]
        # Those below are found as those above the negative.
        near = ceiling_with_digits(np.clip(np.stack([-wanted, wanted]) / step, -top, top), digits[row])
        far = ceiling_with_digits(np.minimum(near + spread[row] / step, top), digits[row])
        values = np.stack([-far[0], -near[0], near[1], far[1]], axis=2) * step[..., None]
        further = distances[..., None] + (sizes[row] * (values - wanted[..., None])) ** 2
        further[..., 1:][np.diff(values) == 0] = np.inf
        best = np.argsort(further.reshape(columns, -1), axis=1, kind="stable")[:, :width]
        beam, child = np.divmod(best, values.shape[2])
        errors, distances = errors[each, beam], further[each, beam, child]
        errors[..., row] = values[each, beam, child] - target
    return np.rint((errors[:, 0].T + targets) / steps)


def _freedom(sizes: Floats) -> Floats:
    """More for the coordinates that matter less."""
    return np.asarray(np.minimum(np.sqrt(np.mean(sizes**2)) / sizes, 2))


def short_moves(gram: Floats) -> Floats:
    """As rows, whole steps of a few coordinates that nearly cancel in the metric `gram`, each one way round.

    One step of one coefficient usually spoils a figure by more than its whole limit. So each round keeps the
    shortest sums and differences of the moves so far, and the single steps too.
    """
    moves = singles = np.eye(len(gram))
    for _ in range(_SIEVE_ROUNDS):
        products = moves @ gram @ moves.T
        first, second = _pairs(len(moves))
        own, shared = products.diagonal().copy(), products[first, second]
        best = smallest(own[first] + own[second] - 2 * np.abs(shared), 8 * _MOVES)
        # A byte holds the longest move, and is quick to compare.
        small, signs = moves.astype(np.int8), np.where(shared[best, None] < 0, -1, 1).astype(np.int8)
        sums = small[first[best]] - signs * small[second[best]]
        found = np.concatenate([small, sums[sums.any(axis=1)]])
        found *= np.sign(found[np.arange(len(found)), (found != 0).argmax(axis=1)])[:, None]
        _, firsts = np.unique(found.view(f"V{len(gram)}").ravel(), return_index=True)
        distinct = found[np.sort(firsts)].astype(float)
        moves = distinct[smallest(np.einsum("ij,ij->i", distinct, distinct @ gram), _MOVES)]
    return np.concatenate([moves, singles])


def smallest(values: Floats, count: int) -> Ints:
    """The indices of so many of the smallest, in order; of equal values, the earliest."""
    if len(values) <= count:
        return np.argsort(values, kind="stable")
    near = np.flatnonzero(values <= np.partition(values, count - 1)[count - 1])
    return near[np.argsort(values[near], kind="stable")[:count]]


@lru_cache(maxsize=4)
def _pairs(count: int) -> tuple[Ints, ...]:
    return np.triu_indices(count, 1)
