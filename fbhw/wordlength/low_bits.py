"""How much error rounding makes in each word of a stage, from what is known of its input's lowest bits."""

from dataclasses import dataclass
from functools import cache
from typing import NamedTuple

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


class Errors(NamedTuple):
    """What rounding adds to each word of a stage: its `mean`, and its `variance` about that."""

    mean: Floats
    variance: Floats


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

    def apply(self, inputs: LowBits, step: Step, signal: Floats) -> tuple[Errors, LowBits]:
        """The errors of words whose powers are `signal`, and the low bits of the rounded words."""
        errors, rounded = _rounded(self._sums(inputs, self._lowest_bit), step)
        if not step.rounding.adds_half:
            return self._straddling(errors, inputs, step, signal), rounded
        mean, variance = errors
        if self._beyond_shifts[variance > 0].min(initial=np.inf) < step.output.lsb**2:
            of_shifts, shifted = _rounded(self._sums(inputs, self._shift), step)
            # The tiny product sends a shift's ties both ways, so their mean becomes a part of the variance.
            as_shifts = of_shifts.variance + of_shifts.mean**2 + self._beyond_shifts
            near = as_shifts < variance
            mean, variance = np.where(near, 0, mean), np.where(near, as_shifts, variance)
            rounded = LowBits(np.where(near, shifted.grid, rounded.grid), rounded.evenness)
        # The nearest word loses no more than the sum itself.
        return Errors(mean, np.minimum(variance, signal)), rounded

    def _straddling(self, errors: Errors, inputs: LowBits, step: Step, signal: Floats) -> Errors:
        """Dropping bits gains nothing from sums near a word: those just under it lose a whole LSB.

        Such are the sums of near shifts, and sums near zero.
        """
        lsb = step.output.lsb
        spacing = np.exp2(np.minimum(self._sums(inputs, self._shift).grid, np.log2(lsb)))
        near_shifts = np.where(self._beyond_shifts > 0, _straddle(self._beyond_shifts, spacing), 0)
        added = np.maximum(near_shifts, _straddle(signal, lsb))
        return Errors(errors.mean, np.where(errors.variance > 0, errors.variance + added, 0))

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


def _straddle(power: Floats, spacing: Floats | float) -> Floats:
    """What the variance of dropping bits grows by, if sums lie off a grid by uniform noise of this power."""
    reach = np.minimum(np.sqrt(3 * power) / spacing, 1 / 2)
    return np.asarray(spacing**2 * (1 - reach) * (1 - 2 * reach) / 6)


def _rounded(sums: LowBits, step: Step) -> tuple[Errors, LowBits]:
    """Of 2^d equally likely remainders one is a tie.

    If ties go to the even word, rounded words lean towards even. Where one bit is dropped next, fewer sums
    then have any error.
    """
    dropped, lsb = np.maximum(-step.output.fraction_bits - sums.grid, 0), step.output.lsb
    odd_sums = np.where(dropped == 1, 1 - sums.evenness, 1)
    mean, variance = _moments(step.rounding).take(dropped.astype(np.int64), axis=1, mode="clip")
    evenness = 0.5**dropped * odd_sums if step.rounding.evens_ties else 0
    rounded = LowBits(sums.grid + dropped, np.where(dropped > 0, evenness, sums.evenness))
    return Errors(mean * lsb, variance * odd_sums * lsb**2), rounded


@cache
def _moments(rounding: Rounding) -> Floats:
    """The mean and the variance, in LSBs, by the bits dropped. Past the last, doubles show no difference."""
    return np.array([[moment(bits) for bits in range(64)] for moment in (rounding.mean, rounding.variance)])
