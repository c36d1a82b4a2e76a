"""Thinning a curve for a plot, so that no peak is lost."""

from dataclasses import dataclass

import numpy as np

from fbhw.arrays import Floats

POINTS = 2000


@dataclass(frozen=True, eq=False)
class ThinnedCurve:
    frequency: Floats
    value: Floats


def thinned(frequency: Floats, value: Floats, points: int = POINTS) -> ThinnedCurve:
    """About `points` points of a curve: its ends, and the lowest and the highest of each stretch."""
    if len(value) <= points:
        return ThinnedCurve(frequency, value)
    width = -(-2 * len(value) // points)
    stretches = np.pad(value, (0, -len(value) % width), mode="edge").reshape(-1, width)
    starts = width * np.arange(len(stretches))
    kept = np.unique(
        [0, len(value) - 1, *starts + stretches.argmin(axis=1), *starts + stretches.argmax(axis=1)]
    )
    return ThinnedCurve(frequency[kept], value[kept])
