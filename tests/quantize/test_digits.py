from itertools import product

import numpy as np
import pytest

from fbhw.datapath.coefficients import CoefficientTable
from fbhw.quantize import geometry
from fbhw.quantize.digits import ceiling_with_digits, nearest_gaps, nearest_with_digits


def allowed(digits, places):
    """Every sum of at most so many signed powers of two, in order."""
    terms, sums = {0, *(sign << place for sign in (1, -1) for place in range(places))}, {0}
    for _ in range(digits):
        sums = {one + term for one in sums for term in terms}
    return np.array(sorted(sums), float)


@pytest.mark.parametrize("digits", [1, 2, 3, 4])
def test_the_nearest_numbers_are_those_of_a_full_list(digits):
    every = allowed(digits, 13)
    values = np.r_[np.arange(-1500, 1500, 0.25), np.random.default_rng(0).uniform(-1500, 1500, 2000)]
    below, above = every[every.searchsorted(values, "right") - 1], every[every.searchsorted(values)]
    np.testing.assert_array_equal(ceiling_with_digits(values, digits), above)

    nearest = nearest_with_digits(values, np.array(digits))
    assert ((nearest == below) | (nearest == above)).all()
    np.testing.assert_array_equal(np.abs(nearest - values), np.minimum(values - below, above - values))

    inner = every[np.abs(every) <= 2048]
    gaps = np.minimum(np.diff(inner)[1:], np.diff(inner)[:-1])
    np.testing.assert_array_equal(nearest_gaps(inner[1:-1], np.full(len(gaps), digits)), gaps)


def test_each_number_has_its_own_limit_or_none():
    assert nearest_with_digits(np.full(4, 85.3), np.arange(4)).tolist() == [85, 64, 80, 84]


def test_a_beam_comes_nearer_than_rounding_in_turn_and_mostly_finds_the_best(monkeypatch):
    monkeypatch.setattr(geometry, "_BEAM_DITHER", 0)
    rng, size, columns, top = np.random.default_rng(2), 3, 40, 63
    mixing = rng.normal(size=(size, size)) + 2
    upper = geometry.sorted_cholesky(mixing.T @ mixing + 0.1 * np.eye(size))[1]
    targets, ones = rng.uniform(-48, 48, (size, columns)), np.ones((size, columns))
    values = [value for value in allowed(2, 7) if abs(value) <= top]
    every = np.array(list(product(values, repeat=size))) @ upper.T
    least = np.array([np.linalg.norm(every - upper @ target, axis=1).min() for target in targets.T])

    def best_found():
        points = geometry.nearest_beams(upper, targets, ones, top * ones, np.full(size, 2), rng)
        assert np.isin(points, values).all()
        return np.isclose(np.linalg.norm(upper @ (points - targets), axis=0), least).mean()

    wide = best_found()
    monkeypatch.setattr(geometry, "_WIDEST_BEAM", 1)
    assert wide >= 0.75 and best_found() < 0.5


@pytest.mark.parametrize(("integers", "count"), [([7, -11, 0, -11, 7], 5), ([7, -11, 0, 11, 8], 9)])
def test_a_symmetric_pair_counts_its_digits_once(integers, count):
    assert CoefficientTable(np.array(integers), np.zeros(5, np.int64)).signed_digits == count
