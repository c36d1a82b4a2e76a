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
