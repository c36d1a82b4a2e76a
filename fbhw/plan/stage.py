"""The one kind of stage that every datapath is made of.

A stage turns streams of words into streams of words. Each stream carries M words a frame, one at each
*phase*; a *tick* counts words along a stream. Every array here has one entry for each phase of the output.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from fbhw.arrays import Floats, Ints


@dataclass(frozen=True, eq=False)
class Read:
    """`sign` times the word that input `stream` carried `delay` ticks ago, or zero before the first frame.

    A sign of 0 reads nothing. A negative delay looks ahead, never past the end of the frame.
    """

    stream: Ints
    delay: Ints
    sign: Ints


@dataclass(frozen=True, eq=False)
class Tap:
    """The sum of `reads`, times integer·2^exponent. With no `integer` it needs no multiplier."""

    reads: tuple[Read, ...]
    integer: Ints | None
    exponent: Ints


@dataclass(frozen=True, eq=False)
class Terms:
    """A stage as a sparse linear map. Word w of a frame is stream w // M at phase w % M."""

    output_word: Ints
    input_word: Ints
    frames_ago: Ints
    weight: Floats


@dataclass(frozen=True, eq=False)
class Stage:
    """Each output stream is the exact sum of its taps."""

    name: str
    bands: int
    outputs: tuple[tuple[Tap, ...], ...]

    @property
    def taps(self) -> list[Tap]:
        return [tap for output in self.outputs for tap in output]

    @property
    def multiplications(self) -> int:
        """For each sample."""
        return sum(tap.integer is not None for tap in self.taps)

    @cached_property
    def exponent(self) -> int:
        """The exact sums are whole multiples of the input's LSB times 2^exponent."""
        return min((int(tap.exponent.min()) for tap in self.taps), default=0)

    @property
    def only_moves_words(self) -> bool:
        """Whether no output does more than copy or negate a word, so that it needs no format of its own."""
        return self.multiplications == 0 and all(len(output) <= 1 for output in self.outputs)

    def terms(self) -> Terms:
        phase = np.arange(self.bands)
        parts = [(phase[:0], phase[:0], phase[:0], np.zeros(0))]
        for stream, output in enumerate(self.outputs):
            for tap in output:
                gain = np.ldexp(1.0 if tap.integer is None else tap.integer.astype(float), tap.exponent)
                for read in tap.reads:
                    frame, source = np.divmod(phase - read.delay, self.bands)
                    weight = gain * read.sign
                    used = weight != 0
                    words = stream * self.bands + phase, read.stream * self.bands + source
                    parts.append((words[0][used], words[1][used], -frame[used], weight[used]))
        return Terms(*(np.concatenate(column) for column in zip(*parts, strict=True)))
