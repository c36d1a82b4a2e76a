"""How products are cut to fit the multiplier.

Words and weights are cut into pieces `shift` bits apart. A product of two pieces belongs to a *level*: one at
level l counts 2^(l·shift − fraction_bits) output LSBs. The accumulator takes a sum's levels from the lowest
up, and shifts right between them, so that it is no wider than one product and its guard bits.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from fbhw.arrays import Floats, Ints
from fbhw.hdl.sequencer.program.loops import Loops, Series
from fbhw.hdl.sequencer.program.sums import Sums
from fbhw.targets.families import FAMILIES, Family

_WIDEST_FACTOR_BITS = 64
_SMALL_PIECE_BITS = (5, 8, 11)


@dataclass(frozen=True)
class Cut:
    """The multiplier takes signed operands of at most `data_bits` and `factor_bits`.

    Every sum ends at `top_level`. `clocks` is about how long a frame of one channel takes, and never more.
    """

    data_bits: int
    factor_bits: int
    shift: int
    fraction_bits: int = 0
    top_level: int = 0
    clocks: int = 0

    @property
    def output_lsb(self) -> int:
        """Its place in the accumulator when a sum ends; negative among the bits shifted out."""
        return self.fraction_bits - self.top_level * self.shift

    def data_pieces(self, word_bits: int) -> int:
        """The top piece has the sign, and the others have `shift` bits."""
        return 1 + max(-((self.data_bits - word_bits) // self.shift), 0)

    def levels(self, low: Ints, high: Ints) -> tuple[Ints, Ints]:
        """Of the first and the last piece of weights that are multiples of 2^low and smaller than 2^high."""
        first = (low + self.fraction_bits) // self.shift
        return first, np.maximum(first, -((self.factor_bits - 1 - high - self.fraction_bits) // self.shift))

    def factors(self, series: Series) -> Iterator[tuple[int, int, Floats]]:
        """Each piece of each term's weights that is not zero: the term, the level, and its values."""
        level, last = self.levels(*series.bit_span)
        rest = np.ldexp(series.weight, (self.fraction_bits - level * self.shift)[:, None])
        while rest.any():
            piece = np.where((level < last)[:, None], np.fmod(rest, 2.0**self.shift), rest)
            for term in np.flatnonzero(piece.any(axis=1)).tolist():
                yield term, int(level[term]), piece[term]
            rest, level = np.ldexp(rest - piece, -self.shift), level + 1


def cuts(sums: Sums, stages: Sequence[Loops], family: Family, small: bool = False) -> list[Cut]:
    """From both operands in pieces that fit one DSP block, to both whole.

    With `small`, also one operand in pieces of a few bits, so that a few rows can do for a block.
    """
    word_bits, (wide, narrow) = sums.word_bits, family.dsp_bits
    ports = [(wide, narrow), (narrow, wide)]
    if family.wide_dsp_bits:
        ports.append(family.wide_dsp_bits)
    if family.name == "generic":
        # Its table may then fill the rows of an iCE40's RAM, and its product fit that family's block too.
        ports.append(FAMILIES["ice40"].dsp_bits)
    ports += [(word_bits, bits) for bits in (narrow, wide, 24, 2 * narrow - 1, _WIDEST_FACTOR_BITS)]
    if small:
        ports += [
            one for bits in _SMALL_PIECE_BITS for one in ((word_bits, bits), (bits, _WIDEST_FACTOR_BITS))
        ]
    # A row for each term: the span of its bits, how often it is computed, and the bits of its word.
    rows = [
        np.column_stack(np.broadcast_arrays(*series.bit_span, series.turns, stage.input_bits))
        for stage, loops in zip(sums.stages, stages, strict=True)
        for loop in loops
        for series in loop
    ]
    terms = np.concatenate(rows).astype(np.int64)
    if not len(terms):
        return [Cut(min(word_bits, narrow), 2, narrow - 1)]
    found = []
    for data_bits, factor_bits in dict.fromkeys(ports):
        shift = (factor_bits if word_bits <= data_bits else min(data_bits, factor_bits)) - 1
        cut = Cut(min(data_bits, word_bits), factor_bits, shift)
        alignments = np.unique(-terms[:, 0] % shift).tolist()
        aligned = (_fitted(replace(cut, fraction_bits=bits), terms) for bits in alignments)
        found.append(min(aligned, key=lambda one: (one.clocks, one.factor_bits)))
    return list(dict.fromkeys(found))


def _fitted(cut: Cut, terms: Ints) -> Cut:
    low, high, turns, word_bits = terms.T
    first, last = cut.levels(low, high)
    pieces = 1 + np.maximum(-((cut.data_bits - word_bits) // cut.shift), 0)
    magnitude_bits = np.maximum(high + cut.fraction_bits - last * cut.shift, cut.shift * (first < last))
    return replace(
        cut,
        factor_bits=int(magnitude_bits.max()) + 1,
        top_level=int((last + pieces).max()) - 1,
        clocks=int((turns * pieces * np.minimum(last - first + 1, 2)).sum()),
    )
