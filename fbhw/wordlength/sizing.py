"""The format of every word, from its width and peak: a narrow word loses fraction bits, never headroom."""

import math
from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from fbhw.arrays import Floats
from fbhw.bank.design import Side
from fbhw.plan.core import CorePlan, Step
from fbhw.plan.format import Format
from fbhw.wordlength.cascade import UnsizedCore
from fbhw.wordlength.peaks import Peaks

# Peaks are sums of doubles; this covers their own round-off.
_SAFETY = 1 + 2.0**-36
# A lone band passes through the transform with a gain of up to exactly one, so its last 1% would cost a bit.
_ONE_BAND_LEVEL = 0.99


@dataclass(frozen=True, eq=False)
class SizedCore:
    """A plan, and for each of its steps the largest value that its word is sized for."""

    plan: CorePlan
    peaks: tuple[float, ...]


def time_port(bits: int) -> Format:
    return Format(bits, bits - 1)


def size_cores(
    unsized: Mapping[Side, UnsizedCore],
    peaks: Peaks,
    widths: Mapping[str, int],
    input_bits: int,
    output_bits: int,
) -> dict[Side, SizedCore]:
    """No input overflows analysis. Synthesis has room for all that analysis gives, or for any one band."""
    analysis = _size(unsized["analysis"], peaks.analysis, widths, time_port(input_bits), None)
    subband = analysis.plan.output
    level = _ONE_BAND_LEVEL * subband.full_scale
    expected = [
        np.maximum(both, level * one) for both, one in zip(peaks.round_trip, peaks.one_band, strict=True)
    ]
    synthesis = _size(unsized["synthesis"], expected, widths, subband, time_port(output_bits))
    return {"analysis": analysis, "synthesis": synthesis}


def _size(
    core: UnsizedCore, expected: list[Floats], widths: Mapping[str, int], word: Format, port: Format | None
) -> SizedCore:
    bands = core.stages[0].phases
    # What no input of the core can exceed, and how far rounding can have moved a word from its exact value.
    reach, drift = np.full(bands, word.full_scale), np.zeros(bands)
    steps, sized_for = [], []
    for index, (stage, linear) in enumerate(zip(core.stages, core.maps, strict=True)):
        reach, drift = linear.largest(reach), linear.largest(drift)
        if core.side == "analysis":
            reach = np.minimum(reach, expected[index] + drift)
        worst = float(reach.max())
        peak = worst if core.side == "analysis" else min(worst, float(expected[index].max()))

        if index not in core.computing:
            steps.append(Step(stage, word, word, core.negates[index] and worst >= word.full_scale))
        else:
            exact_bits = word.fraction_bits - stage.exponent
            if port and index == core.computing[-1]:
                output = port
            elif index == core.computing[-1]:
                bits = widths[core.width_names[index]]
                output = Format(bits, _fraction_bits(peak, bits))
            else:
                output = _inner_word(peak, widths[stage.name], exact_bits)
            steps.append(Step(stage, word, output, _integer(worst, output.fraction_bits) > output.highest))
            if output.fraction_bits < exact_bits:
                reach, drift = (
                    np.floor(reach * _SAFETY / output.lsb + 0.5) * output.lsb,
                    drift + output.lsb / 2,
                )
            reach, word = np.minimum(reach, output.full_scale), output
        sized_for.append(peak)
    return SizedCore(CorePlan(core.side, tuple(steps)), tuple(sized_for))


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
