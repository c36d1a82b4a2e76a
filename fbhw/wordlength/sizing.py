"""The format of every word, from its width and peak: a narrow word loses fraction bits, never headroom."""

import math
from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from fbhw.arrays import Floats
from fbhw.errors import InputError
from fbhw.plan.core import CorePlan, Step
from fbhw.plan.format import Format
from fbhw.spec.keys import MAX_WORD_BITS
from fbhw.spec.tables import Side
from fbhw.wordlength.cascade import SUBBAND, UnsizedCore
from fbhw.wordlength.peaks import Peaks

# Peaks are sums of doubles; this covers their own round-off.
_SAFETY = 1 + 2.0**-36
# A lone band passes through the transform with a gain of up to exactly one, so its last 1% would cost a bit.
_ONE_BAND_LEVEL = 0.99


@dataclass(frozen=True, eq=False)
class SizedCore:
    """A plan, with the headroom of its input's word and of each word that it computes, by stage."""

    plan: CorePlan
    headroom_bits: dict[str, float]


def time_port(bits: int) -> Format:
    return Format(bits, bits - 1)


def size_cores(
    unsized: Mapping[Side, UnsizedCore],
    peaks: Peaks,
    widths: Mapping[str, int],
    input_bits: int,
    output_bits: int,
    lossless: bool = False,
) -> dict[Side, SizedCore]:
    """No input overflows analysis, and no symbols overflow a sender anywhere but at its port.

    Otherwise synthesis has room for all that analysis gives, or for any one band. If it is `lossless`, it has
    room for the worst rounding errors of both cores on top.
    """
    sends = unsized["analysis"].use.is_transmultiplexer
    symbol = time_port(widths[SUBBAND])
    analysis = _Sizer(unsized["analysis"], widths, time_port(input_bits))
    for expected in peaks.analysis:
        worst = analysis.advance(expected)
        analysis.settle(worst, _received_word(worst, symbol) if sends else None)

    synthesis = _Sizer(unsized["synthesis"], widths, symbol if sends else analysis.word)
    level = _ONE_BAND_LEVEL * synthesis.word.full_scale
    if lossless:
        synthesis.drift = analysis.drift
    for expected, one_band in zip(peaks.synthesis, peaks.one_band, strict=True):
        peak = synthesis.advance(expected if sends else None)
        if not sends:
            room = np.maximum(expected + synthesis.drift if lossless else expected, level * one_band)
            peak = min(peak, float(room.max()))
        synthesis.settle(peak, time_port(output_bits))
    return {"analysis": analysis.sized(), "synthesis": synthesis.sized()}


class _Sizer:
    """Goes through a core stage by stage: `advance` to a stage's sums, then `settle` its word."""

    def __init__(self, core: UnsizedCore, widths: Mapping[str, int], word: Format) -> None:
        self._core, self._widths, self.word = core, widths, word
        self._reach = np.full(core.maps[0].inputs, word.full_scale)
        """What no input of the core can make a word exceed."""
        self.drift = np.zeros(core.maps[0].inputs)
        """How far rounding can have moved a word from its exact value."""
        self._steps: list[Step] = []
        self._sized_for: list[float] = []

    def advance(self, exact_peaks: Floats | None) -> float:
        """The most that the next stage's sums can be. `exact_peaks`, if known, hold for every input."""
        linear = self._core.maps[len(self._steps)]
        self._reach, self.drift = linear.largest(self._reach), linear.largest(self.drift)
        if exact_peaks is not None:
            self._reach = np.minimum(self._reach, exact_peaks + self.drift)
        return float(self._reach.max())

    def settle(self, peak: float, port: Format | None) -> None:
        """Gives the stage a word that holds `peak`; the last to compute gets `port`, if there is one."""
        core, index, word, worst = self._core, len(self._steps), self.word, float(self._reach.max())
        stage = core.stages[index]
        self._sized_for.append(peak)
        if index not in core.computing:
            self._steps.append(Step(stage, word, word, core.negates[index] and worst >= word.full_scale))
            return
        exact_bits = word.fraction_bits - stage.exponent
        if index == core.computing[-1]:
            output = port or Format(self._widths[SUBBAND], _fraction_bits(peak, self._widths[SUBBAND]))
        else:
            output = _inner_word(peak, self._widths[stage.name], exact_bits)
        self._steps.append(Step(stage, word, output, _integer(worst, output.fraction_bits) > output.highest))
        if output.fraction_bits < exact_bits:
            self._reach = np.floor(self._reach * _SAFETY / output.lsb + 0.5) * output.lsb
            self.drift = self.drift + output.lsb / 2
        self._reach, self.word = np.minimum(self._reach, output.full_scale), output

    def sized(self) -> SizedCore:
        core = self._core
        if self.word.bits > MAX_WORD_BITS:
            raise InputError(
                f"fixed.subband_bits = {self._widths[SUBBAND]}: the receiver's word, which no input may "
                f"overflow, would have {self.word.bits} bits, and the limit is {MAX_WORD_BITS}; lower it, or "
                "fixed.crest_db"
            )
        parts = (1, core.use.parts) if core.side == "analysis" else (core.use.parts, 1)
        headroom_bits = {
            step.stage.name: math.log2(step.output.full_scale / peak) if peak else 0.0
            for index, (step, peak) in enumerate(zip(self._steps, self._sized_for, strict=True))
            if index == 0 or index in core.computing
        }
        return SizedCore(CorePlan(core.side, tuple(self._steps), *parts, use=core.use), headroom_bits)


def _received_word(peak: float, symbol: Format) -> Format:
    """The symbols' fraction bits, and as many more as hold `peak`."""
    return Format(
        max(_integer(peak, symbol.fraction_bits).bit_length() + 1, symbol.bits), symbol.fraction_bits
    )


def _inner_word(peak: float, bits: int, exact_bits: int) -> Format:
    """At most `bits` wide, and no finer than the exact sum."""
    fraction_bits = min(_fraction_bits(peak, bits), exact_bits) if peak else exact_bits
    return Format(max(_integer(peak, fraction_bits).bit_length() + 1, 2), fraction_bits)


def _fraction_bits(peak: float, bits: int) -> int:
    """The most with which a word of `bits` bits holds ±peak."""
    fraction_bits = bits - 1 - math.frexp(peak)[1]
    return fraction_bits - (_integer(peak, fraction_bits) >= 1 << (bits - 1))


def _integer(peak: float, fraction_bits: int) -> int:
    """The largest integer that a value up to `peak` can round to."""
    return math.floor(math.ldexp(peak * _SAFETY, fraction_bits) + 0.5)
