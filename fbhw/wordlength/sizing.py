"""The format of every word, from its width and peak: a narrow word loses fraction bits, never headroom."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from fbhw.arrays import Floats
from fbhw.errors import InputError
from fbhw.plan.core import CorePlan, Step
from fbhw.plan.format import Format
from fbhw.plan.rounding import Rounding
from fbhw.quantize.quantizers import Quantized
from fbhw.spec.keys import MAX_WORD_BITS
from fbhw.wordlength.chain import SUBBAND, Chain, Duty, Room, UnsizedCore
from fbhw.wordlength.overflow import SAFETY, Reach
from fbhw.wordlength.peaks import one_band_peaks, peaks

# A lone band passes through the transform with a gain of up to exactly one, so its last 1% would cost a bit.
_ONE_BAND_LEVEL = 0.99
_MODEL_GUARD_BITS = 4


def time_port(bits: int) -> Format:
    return Format(bits, bits - 1)


@dataclass(frozen=True, eq=False)
class SizedChain:
    """By stage: every step in order, and the headroom of each input's word and of each computed word."""

    cores: Sequence[UnsizedCore]
    steps: dict[str, Step]
    headroom_bits: dict[str, float]

    @cached_property
    def plans(self) -> list[CorePlan]:
        return [
            replace(core.draft, steps=tuple(self.steps[stage.name] for stage in core.stages))
            for core in self.cores
        ]


class Sizer:
    """Gives the words of a chain their formats, at any widths. Their peaks are worked out once."""

    def __init__(self, chain: Chain, cores: Sequence[UnsizedCore]) -> None:
        self._chain, self._cores = chain, cores
        if chain.duties[-1].room is Room.EVERY_TERM:
            self._peaks: list[list[Floats]] = [[] for _ in cores]
        elif chain.duties[-1].room is Room.ANY_INPUT:
            self._peaks, self._one_band = [peaks(core) for core in cores], []
        else:
            both, split = peaks(*cores), len(cores[0].maps)
            self._peaks, self._one_band = [both[:split], both[split:]], one_band_peaks(cores[-1])

    def sized(self, widths: Mapping[str, int]) -> SizedChain:
        """`widths` has the most bits of each inner word by its stage, and those of a `SUBBAND` output."""
        first = word = self._chain.input
        steps, headroom_bits, drift = {}, {}, np.zeros(0)
        for duty, core, exact in zip(self._chain.duties, self._cores, self._peaks, strict=True):
            word = port = duty.input or word
            reach = Reach(core, port, exact if duty.room is Room.ANY_INPUT else None)
            if duty.room is Room.ROUNDED_SUBBANDS:
                reach.drift = drift
            for index, draft in enumerate(core.draft.steps):
                stage, rounding, peak, output = draft.stage, draft.rounding, reach.advance(), word
                if duty.room in (Room.SUBBANDS, Room.ROUNDED_SUBBANDS):
                    errors = reach.drift if duty.room is Room.ROUNDED_SUBBANDS else 0
                    one_band = _ONE_BAND_LEVEL * port.full_scale * self._one_band[index]
                    peak = min(
                        peak, float(np.maximum(first.full_scale * exact[index] + errors, one_band).max())
                    )
                if index == core.computing[-1]:
                    output = _port_word(duty, peak, widths, rounding)
                elif index in core.computing:
                    output = _inner_word(
                        peak, widths[stage.name], word.fraction_bits - stage.exponent, rounding
                    )
                saturates = reach.settle(Step(stage, word, output, True, rounding))
                steps[stage.name], word = Step(stage, word, output, saturates, rounding), output
                if index == 0 or index in core.computing:
                    headroom_bits[stage.name] = math.log2(output.full_scale / peak) if peak else 0.0
            drift = reach.drift
        return SizedChain(self._cores, steps, headroom_bits)


def _port_word(duty: Duty, peak: float, widths: Mapping[str, int], rounding: Rounding) -> Format:
    port = duty.output
    if port is None:
        return Format(widths[SUBBAND], _fraction_bits(peak, widths[SUBBAND], rounding))
    bits = max(_bits(peak, port.fraction_bits, rounding), port.bits) if duty.grows else port.bits
    if bits > MAX_WORD_BITS:
        raise InputError(
            f"fixed.subband_bits = {port.bits}: the receiver's word, which no input may overflow, would have "
            f"{bits} bits, and the limit is {MAX_WORD_BITS}; lower it, or fixed.crest_db"
        )
    return Format(bits, port.fraction_bits)


def _inner_word(peak: float, bits: int, exact_bits: int, rounding: Rounding) -> Format:
    """At most `bits` wide, and no finer than the exact sum."""
    fraction_bits = min(_fraction_bits(peak, bits, rounding), exact_bits) if peak else exact_bits
    return Format(max(_bits(peak, fraction_bits, rounding), 2), fraction_bits)


def _fraction_bits(peak: float, bits: int, rounding: Rounding) -> int:
    """The most with which a word of `bits` bits holds ±peak."""
    fraction_bits = bits - 1 - math.frexp(peak)[1]
    while _bits(peak, fraction_bits, rounding) > bits:
        fraction_bits -= 1
    return fraction_bits


def _bits(peak: float, fraction_bits: int, rounding: Rounding) -> int:
    """The width that holds whatever a value within ±peak can round to."""
    return math.floor(math.ldexp(peak * SAFETY, fraction_bits) + rounding.largest_error()).bit_length() + 1


def model_plan(chain: Chain, quantized: Quantized, transform_bits: int) -> CorePlan:
    """For a chain of one side that gets no core: its inner words are wide enough to add next to no noise."""
    (duty,) = chain.duties
    core = UnsizedCore(chain.draft(quantized, duty.side, transform_bits))
    assert duty.output, "a model's ports are those of the core beside it"
    bits = max(chain.input.bits, duty.output.bits) + core.draft.bands.bit_length() + _MODEL_GUARD_BITS
    widths = {stage.name: min(bits, MAX_WORD_BITS) for stage in core.stages}
    return Sizer(chain, [core]).sized(widths).plans[0]
