"""How far the integer model can stray from the floating-point one, and the hardest inputs."""

import numpy as np

from fbhw.arrays import Ints
from fbhw.bank.design import Design, Side
from fbhw.plan.core import CorePlan
from fbhw.plan.format import Format
from fbhw.plan.linear import LinearMap, linear_maps
from fbhw.plan.stage import Stage

# The floating-point model is not exact either. This is far above its error, relative to its largest value.
_DOUBLE_ERROR = 2.0**-46


def error_bound_lsb(plan: CorePlan, input_peak: int | None = None) -> float:
    """The most that the core's output can differ from the floating-point model's, while nothing saturates.

    It follows from the formats alone: half an LSB for each rounding, and one LSB of each constant of the
    transform times its operand, each carried to the output by the sizes of the later weights. `input_peak` is
    the largest size of any input word; by default, full scale.
    """
    stages = [step.stage for step in plan.steps]
    peak = plan.input.full_scale if input_peak is None else abs(int(input_peak)) * plan.input.lsb
    reach, error = np.full(plan.bands, peak), np.zeros(plan.bands)
    for step, linear in zip(plan.steps, linear_maps(stages), strict=True):
        operand = float((reach + error).max())
        rounding = step.output.lsb / 2 if step.dropped_bits > 0 else 0
        reach = linear.largest(reach)
        error = linear.largest(error) + rounding + _DOUBLE_ERROR * reach.max()
        error += _constants_error(step.stage, linear, stages) * operand
        reach = np.minimum(reach + rounding, step.output.full_scale)
    return float(error.max()) / plan.output.lsb


def _constants_error(stage: Stage, linear: LinearMap, stages: list[Stage]) -> float:
    """The sum of the errors of the constants that make one word. A filter's coefficients are exact."""
    counts = {"rotate": 2, "radix": len(stage.reads), "matrix": stage.phases}
    if stage.role not in counts:
        return 0
    if stage.multiplications:
        return counts[stage.role] * 2.0**stage.exponent
    # Constants that are all shifts do not show their LSB, but those of the other stages show their width.
    taps = [tap for other in stages if other.role in counts for tap in other.taps]
    largest = max((int(np.abs(tap.integer).max()) for tap in taps if tap.integer is not None), default=1)
    return counts[stage.role] * float(np.abs(linear.terms.weight).max(initial=0)) / largest


def worst_case_words(quantized: Design, side: Side, port: Format, index: int) -> Ints:
    """Whole frames of full-scale words that drive one word of the last output frame to its positive peak.

    That word is band `index` in analysis, and sample `index` of the frame in synthesis. Inverting every bit
    of the words gives the negative peak.
    """
    bands, carrier, taps = quantized.bands, quantized.carrier(side), quantized.taps(side)
    taps = np.pad(taps, (0, -len(taps) % bands))
    band, tap = np.array([index]), np.arange(len(taps))[::-1, None]
    if side == "synthesis":
        band, tap = np.arange(bands), np.arange(index, len(taps), bands)[::-1, None]
    turns = (2 * band + 1) * (2 * tap + carrier.twice_offset) % (8 * bands)
    weights = carrier.signs[band] * taps[tap] * np.cos(turns * np.pi / (4 * bands))
    return np.where(weights < 0, port.lowest, port.highest).ravel()
