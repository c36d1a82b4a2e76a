"""How much error rounding makes in each word of a stage, from what is known of its input's lowest bits."""

from dataclasses import dataclass
from functools import cache

import numpy as np

from fbhw.arrays import Floats
from fbhw.plan.core import Step
from fbhw.plan.format import Format
from fbhw.plan.linear import LinearMap
from fbhw.plan.rounding import Rounding


@dataclass(frozen=True, eq=False)
class LowBits:
    """Each word is a multiple of 2^grid; `evenness` is the chance of an even one less that of an odd."""

    grid: Floats
    evenness: Floats

    @classmethod
    def of_port(cls, port: Format, words: int) -> "LowBits":
        return cls(np.full(words, -float(port.fraction_bits)), np.zeros(words))


class StageRoundOff:
    """The statistics of one stage's rounding errors, when its input words have the powers `signal`."""

    def __init__(self, linear: LinearMap, signal: Floats) -> None:
        matrix = linear.matrix.copy()
        matrix.eliminate_zeros()
        self._outputs, self._used = linear.outputs, np.flatnonzero(np.diff(matrix.indptr))
        self._starts, self._counts = matrix.indptr[self._used], np.diff(matrix.indptr)[self._used]
        self._words = linear.source_word[matrix.indices]
        mantissa, exponent = np.frexp(matrix.data)
        integer = np.ldexp(mantissa, 53).astype(np.int64)
        self._lowest_bit = np.log2(integer & -integer) + exponent - 53

        # A constant very near a power of two, such as 1 − 2⁻¹⁵ for a twiddle of 1, is a shift plus a tiny
        # product. If the shift needs no rounding, the error is at most that product.
        self._shift = np.rint(np.log2(np.abs(matrix.data)))
        beyond_shift = (np.abs(matrix.data) - 2**self._shift) ** 2 * signal[self._words]
        self._beyond_shifts = self._by_word(np.add, beyond_shift, 0)

    def apply(self, inputs: LowBits, step: Step) -> tuple[Floats, LowBits]:
        """The mean square of each word's error, and the low bits of the rounded words."""
        power, rounded = _rounded(self._sums(inputs, self._lowest_bit), step)
        if self._beyond_shifts[power > 0].min(initial=np.inf) < step.output.lsb**2:
            as_shifts, shifted = _rounded(self._sums(inputs, self._shift), step)
            near = as_shifts + self._beyond_shifts < power
            power = np.where(near, as_shifts + self._beyond_shifts, power)
            rounded = LowBits(np.where(near, shifted.grid, rounded.grid), rounded.evenness)
        return power, rounded

    def largest(self, inputs: LowBits, step: Step) -> tuple[Floats, LowBits]:
        """The largest error of each word, and the low bits that are certain of the rounded words."""
        sums, error = self._sums(inputs, self._lowest_bit), step.rounding.largest_error() * step.output.lsb
        return np.where(sums.grid < -step.output.fraction_bits, error, 0.0), _rounded(sums, step)[1]

    def _sums(self, inputs: LowBits, lowest_bit: Floats) -> LowBits:
        grids = inputs.grid[self._words] + lowest_bit
        grid = self._by_word(np.minimum, grids, np.inf)
        finest = grids == np.repeat(grid[self._used], self._counts)
        return LowBits(grid, self._by_word(np.multiply, np.where(finest, inputs.evenness[self._words], 1), 1))

    def _by_word(self, combine: np.ufunc, terms: Floats, empty: float) -> Floats:
        combined = np.full(self._outputs, float(empty))
        if len(terms):
            combined[self._used] = combine.reduceat(terms, self._starts)
        return combined


def _rounded(sums: LowBits, step: Step) -> tuple[Floats, LowBits]:
    """Of 2^d equally likely remainders one is a tie.

    If ties go to the even word, rounded words lean towards even. Where one bit is dropped next, fewer sums
    then have any error.
    """
    dropped = np.maximum(-step.output.fraction_bits - sums.grid, 0)
    odd_sums = np.where(dropped == 1, 1 - sums.evenness, 1)
    mean_squares = _mean_squares(step.rounding).take(dropped.astype(np.int64), mode="clip")
    evenness = 0.5**dropped * odd_sums if step.rounding.evens_ties else 0
    rounded = LowBits(sums.grid + dropped, np.where(dropped > 0, evenness, sums.evenness))
    return mean_squares * odd_sums * step.output.lsb**2, rounded


@cache
def _mean_squares(rounding: Rounding) -> Floats:
    """In LSBs squared, by the number of bits dropped. Past the last, no double could tell them apart."""
    return np.array([rounding.variance(bits) + rounding.mean(bits) ** 2 for bits in range(64)])
