"""How much error rounding makes in each word of a stage, from what is known of its input's lowest bits."""

from dataclasses import dataclass

import numpy as np

from fbhw.arrays import Bools, Floats
from fbhw.plan.format import Format
from fbhw.plan.linear import LinearMap


@dataclass(frozen=True, eq=False)
class LowBits:
    """Each word is a multiple of 2^grid; `evenness` is the chance of an even one less that of an odd."""

    grid: Floats
    evenness: Floats

    @classmethod
    def of_port(cls, port: Format, words: int) -> "LowBits":
        return cls(np.full(words, -float(port.fraction_bits)), np.zeros(words))


class Rounding:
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

        # A constant of all but one, such as a twiddle of 1 that its word cannot quite hold, acts as a shift.
        self._shift = np.rint(np.log2(np.abs(matrix.data)))
        beyond_shift = (np.abs(matrix.data) - 2**self._shift) ** 2 * signal[self._words]
        self._beyond_shifts = self._by_word(np.add, beyond_shift, 0)

    def apply(self, inputs: LowBits, output: Format) -> tuple[Floats, LowBits]:
        """The variance of each word's error, and the low bits of the rounded words."""
        variance, rounded = _rounded(self._sums(inputs, self._lowest_bit), output)
        if self._beyond_shifts[variance > 0].min(initial=np.inf) < output.lsb**2:
            as_shifts, shifted = _rounded(self._sums(inputs, self._shift), output)
            near = as_shifts + self._beyond_shifts < variance
            variance = np.where(near, as_shifts + self._beyond_shifts, variance)
            rounded = LowBits(np.where(near, shifted.grid, rounded.grid), rounded.evenness)
        return variance, rounded

    def exactly(self, inputs: LowBits, output: Format) -> tuple[Bools, LowBits]:
        """Which words can have any error at all, and the low bits that are certain of the rounded words."""
        sums = self._sums(inputs, self._lowest_bit)
        return sums.grid < -output.fraction_bits, _rounded(sums, output)[1]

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


def _rounded(sums: LowBits, output: Format) -> tuple[Floats, LowBits]:
    """Of 2^d equally likely remainders one is a tie, which goes to the even word.

    So rounded words lean towards even, and where one bit is dropped next, fewer sums have any error.
    """
    dropped = np.maximum(-output.fraction_bits - sums.grid, 0)
    odd_sums = np.where(dropped == 1, 1 - sums.evenness, 1)
    variance = np.where(dropped > 0, (1 + 2 * 0.25**dropped) / 12 * odd_sums * output.lsb**2, 0)
    return variance, LowBits(
        sums.grid + dropped, np.where(dropped > 0, 0.5**dropped * odd_sums, sums.evenness)
    )
