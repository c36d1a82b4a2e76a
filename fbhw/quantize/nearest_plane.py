"""Babai's nearest-plane rounding, for many targets at once."""

import numpy as np

from fbhw.arrays import Floats, Ints

# In steps. It makes targets that are alike give different points, at little cost in distance.
_DITHER = 0.1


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
    """For each column of targets, a point near it in the metric of R, in steps and within ±tops."""
    sizes = np.diag(upper)
    dither = (
        rng.normal(0, _DITHER, targets.shape) * np.minimum(np.sqrt(np.mean(sizes**2)) / sizes, 2)[:, None]
    )
    points, errors = np.empty(targets.shape), np.zeros(targets.shape)
    for row in reversed(range(len(upper))):
        wanted = targets[row] - upper[row, row + 1 :] @ errors[row + 1 :] / sizes[row]
        points[row] = np.clip(np.rint(wanted / steps[row] + dither[row]), -tops[row], tops[row])
        errors[row] = points[row] * steps[row] - targets[row]
    return points
