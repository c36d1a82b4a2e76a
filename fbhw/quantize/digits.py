"""Whole numbers that are sums of a few signed powers of two. A limit of 0 digits stands for no limit."""

import numpy as np

from fbhw.arrays import Floats, Ints


def nearest_with_digits(values: Floats, digits: Ints) -> Floats:
    """The nearest whole numbers with at most so many digits. `digits` is broadcast against `values`.

    Taking the nearest power of two to what is left, again and again, is the best that can be done.
    """
    if not digits.any():
        return np.rint(values)
    left = np.array(values)
    for digit in range(digits.max()):
        # From three quarters of a power of two to one and a half, that power is the nearest.
        power = np.ldexp(0.5, np.frexp(np.maximum(np.abs(left), 1) / 0.75)[1])
        left -= np.copysign(power, left) * ((np.abs(left) > 0.5) & (digit < digits))
    return np.rint(np.where(digits, values - left, values))


def largest_with_digits(tops: Floats, digits: Ints) -> Floats:
    """The largest such numbers up to `tops`, which are each one under a power of two: two digits."""
    return np.where(digits == 1, np.floor((tops + 1) / 2), tops)


def ceiling_with_digits(values: Floats, digits: int) -> Floats:
    """The least whole numbers with at most so many digits that are not under `values`."""
    if not digits:
        return np.ceil(values)
    # It follows the digits of the nearest for a while, and then ends on a power that rounds up.
    left, total, best = values, np.zeros(values.shape), np.full(values.shape, np.inf)
    for _ in range(digits):
        size = np.abs(left)
        upper = np.ldexp(1.0, np.frexp(np.maximum(size, 0.5))[1])
        lower = np.floor(upper / 2)
        best = np.minimum(best, total + np.where(left > 0, np.where(size == lower, lower, upper), -lower))
        step = np.copysign(np.where(2 * size > upper + lower, upper, lower), left)
        total, left = total + step, left - step
    return best


def nearest_gaps(numbers: Floats, digits: Ints) -> Floats:
    """How far each of such `numbers` lies from the nearest other one."""
    gaps, both_ways = np.ones(len(numbers)), np.stack([numbers, -numbers])
    for count in np.unique(digits[digits > 0]):
        nearest = (ceiling_with_digits(both_ways + 1, count) - both_ways).min(axis=0)
        gaps = np.where(digits == count, nearest, gaps)
    return gaps


def typical_gap(sizes: Floats, digits: Ints) -> Floats:
    """About how far apart such numbers lie, near numbers of these sizes."""
    return np.asarray(np.maximum(np.where(digits, sizes * 2.0 ** -resolved_bits(digits), 0), 1))


def resolved_bits(digits: Ints) -> Floats:
    """The bits of a number, after its highest, that so many digits get right on average."""
    return np.asarray(2.5 * digits - 2)
