"""The one kind of stage that every datapath is made of.

A stage turns streams of words into streams of words. Each stream carries one word at each *phase* of a frame;
a *tick* counts words along a stream. Every array here has one entry for each phase of the output. A bank of M
bands has M phases, until `rewrites.py` gives it channels or several samples a clock.
"""

import re
from dataclasses import dataclass
from functools import cached_property
from typing import Literal

import numpy as np

from fbhw.arrays import Floats, Ints
from fbhw.plan.rules import DELAY, EXPONENT, INTEGER, SIGN, STREAM, PlanError
from fbhw.spec.keys import Whole

Role = Literal["frame", "mask", "fold", "base", "rotate", "butterfly", "radix", "order", "matrix"]
"""The part that a stage plays in its core. No role changes what the stage computes."""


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
    """The sum of one or more `reads`, times integer·2^exponent. With no `integer` it needs no multiplier."""

    reads: tuple[Read, ...]
    integer: Ints | None
    exponent: Ints

    @property
    def factor(self) -> Ints:
        """`integer`, or ones where there is none."""
        return np.ones_like(self.exponent) if self.integer is None else self.integer

    @property
    def pre_adder_bits(self) -> int:
        """How much wider than a word the sum of the reads is."""
        return (len(self.reads) - 1).bit_length()

    @property
    def integer_bits(self) -> int:
        """The two's-complement width that holds `integer` at every phase; 0 with no multiplier."""
        if self.integer is None:
            return 0
        return int(np.maximum(self.integer, ~self.integer).max()).bit_length() + 1


@dataclass(frozen=True, eq=False)
class Terms:
    """A stage as a sparse linear map. Word w of a frame is stream w // phases at phase w % phases."""

    output_word: Ints
    input_word: Ints
    frames_ago: Ints
    weight: Floats


@dataclass(frozen=True, eq=False)
class Stage:
    """Each output stream is the exact sum of its taps. An illegal stage raises `PlanError`."""

    name: str
    role: Role
    phases: int
    outputs: tuple[tuple[Tap, ...], ...]

    def __post_init__(self) -> None:
        self._require(re.fullmatch(r"[A-Za-z]\w*", self.name, re.ASCII), "its name must be an identifier")
        self._require(self.phases >= 1 and self.outputs, "it must have a phase and an output")
        last_delay = np.arange(self.phases) - (self.phases - 1)
        for tap in self.taps:
            self._require(tap.reads, "each tap must have a read")
            self._require_each_phase(tap.exponent, "a tap's exponent", EXPONENT)
            if tap.integer is not None:
                self._require_each_phase(tap.integer, "a tap's integer", INTEGER)
            for read in tap.reads:
                self._require_each_phase(read.sign, "a read's sign", SIGN)
                self._require_each_phase(read.stream, "a read's stream", STREAM)
                self._require_each_phase(read.delay, "a read's delay", DELAY)
                beyond = read.sign[read.delay < last_delay]
                self._require(not beyond.any(), "a tap reads past the end of the frame")

    def _require(self, holds: object, rule: str) -> None:
        if not holds:
            raise PlanError(f"stage {self.name!r:.70}: {rule}")

    def _require_each_phase(self, array: object, what: str, rule: Whole) -> None:
        self._require(
            isinstance(array, np.ndarray)
            and (array.dtype, array.shape) == (np.int64, (self.phases,))
            and rule.lowest <= array.min() <= array.max() <= rule.highest,
            f"{what} must be {rule.expected} for each of {self.phases} phases",
        )

    @property
    def taps(self) -> list[Tap]:
        return [tap for output in self.outputs for tap in output]

    @property
    def reads(self) -> list[Read]:
        return [read for tap in self.taps for read in tap.reads]

    @property
    def multiplications(self) -> int:
        """For each phase."""
        return sum(tap.integer is not None for tap in self.taps)

    @cached_property
    def exponent(self) -> int:
        """The exact sums are whole multiples of the input's LSB times 2^exponent."""
        return min((int(tap.exponent.min()) for tap in self.taps), default=0)

    @cached_property
    def streams_read(self) -> int:
        """How many input streams the stage needs: one more than the highest that it reads."""
        return 1 + max((int(read.stream[read.sign != 0].max(initial=-1)) for read in self.reads), default=-1)

    @cached_property
    def history_frames(self) -> int:
        """How many frames old the oldest word is that the stage reads."""
        phase = np.arange(self.phases)
        ages = (-((phase - read.delay)[read.sign != 0].min(initial=0) // self.phases) for read in self.reads)
        return int(max(ages, default=0))

    @property
    def only_moves_words(self) -> bool:
        """Whether no output does more than copy or negate a word, so that it needs no format of its own."""
        reads = (sum(len(tap.reads) for tap in output) for output in self.outputs)
        return self.multiplications == 0 and max(reads) <= 1

    def terms(self) -> Terms:
        phase = np.arange(self.phases)
        parts = [(phase[:0], phase[:0], phase[:0], np.zeros(0))]
        for stream, output in enumerate(self.outputs):
            for tap in output:
                gain = np.ldexp(tap.factor.astype(float), tap.exponent)
                for read in tap.reads:
                    frame, source = np.divmod(phase - read.delay, self.phases)
                    weight = gain * read.sign
                    used = weight != 0
                    words = stream * self.phases + phase, read.stream * self.phases + source
                    parts.append((words[0][used], words[1][used], -frame[used], weight[used]))
        return Terms(*(np.concatenate(column) for column in zip(*parts, strict=True)))
