import math
from fractions import Fraction

import numpy as np
import pytest

from fbhw.plan.rounding import FLOOR, TIES_TO_EVEN, TIES_UP

DEFINITIONS = {TIES_TO_EVEN: round, TIES_UP: lambda x: math.floor(x + Fraction(1, 2)), FLOOR: math.floor}
each_rounding = pytest.mark.parametrize("rounding", DEFINITIONS, ids=lambda rounding: rounding.name)


@each_rounding
@pytest.mark.parametrize("dropped_bits", [-2, 0, 1, 2, 3, 7])
def test_words_and_figures_are_those_of_every_sum(rounding, dropped_bits):
    sums = np.arange(-256, 256)
    exact = [int(one) / Fraction(2) ** dropped_bits for one in sums]
    words = [DEFINITIONS[rounding](value) for value in exact]
    assert rounding.apply(sums, dropped_bits).tolist() == words

    errors = np.array([float(word - value) for word, value in zip(words, exact, strict=True)])
    assert rounding.largest_error(dropped_bits) == np.abs(errors).max()
    assert rounding.mean(dropped_bits) == errors.mean()
    assert rounding.variance(dropped_bits) == errors.var()


@each_rounding
def test_with_no_number_of_bits_the_figures_are_their_limits(rounding):
    for figure in rounding.largest_error, rounding.mean, rounding.variance:
        assert figure() == pytest.approx(figure(40), abs=2**-40)
    assert all(rounding.largest_error() >= rounding.largest_error(bits) for bits in range(64))


@each_rounding
def test_sums_beyond_64_bits_are_exact(rounding):
    sums = [(whole << 80) + (1 << 79) + nudge for whole in (-3, -2, 2, 3) for nudge in (-1, 0, 1)]
    words = [DEFINITIONS[rounding](Fraction(one, 1 << 80)) for one in sums]
    assert rounding.apply(np.array(sums, object), 80).tolist() == words
