"""From a low-pass of any scale to a DFT bank, whose prototype has a gain of 1 at DC."""

import math

from fbhw.arrays import Floats
from fbhw.bank.calibration import Imported
from fbhw.bank.design import Design
from fbhw.bank.prototype import Prototype
from fbhw.bank.window import leakage_past, mirrored, suited_period
from fbhw.errors import InputError
from fbhw.spec.tables import BankSpec

# How many times its -3 dB point may be over or under the cutoff. A Hann window of M taps has 1.44.
_SLACK = 1.6
_UNIT_GAIN_TOLERANCE = 0.01


def calibrated(taps: Floats, exponent: int, bank: BankSpec, scale: float | None, source: str) -> Imported:
    warnings, suits = [], bank.bandwidth * suited_period(taps)
    unsuited = (
        f"its -3 dB point, at {bank.bandwidth / suits:.4g} pi, suits about {suits:.3g} bands, "
        f"not bank.bands = {bank.bands}"
    )
    if len(taps) < bank.bands:
        raise InputError(f"{source}: {len(taps)} taps are fewer than the bands; {unsuited}")
    if not 1 / _SLACK < suits / bank.bands < _SLACK:
        warnings.append(unsuited)
    unit = 1 / float(taps.sum())
    factor = unit if scale is None else math.ldexp(scale, exponent)
    if abs(factor / unit - 1) > _UNIT_GAIN_TOLERANCE:
        warnings.append(f"prototype.scale = {scale:g} gives each band a gain of {factor / unit:.4g}, not 1")
    note = f"scale = {math.ldexp(unit, -exponent):.9g} gives unit gain"
    design = Design.of(bank, bank.delay or len(taps) - 1, Prototype.direct(factor * taps + 0.0))
    return Imported(design, (note,), tuple(warnings))


def mirrored_length(half: Floats, bands: int) -> int | None:
    """Whether the centre tap stands once or twice: the wrong one makes a kink, which fills the stopband."""
    lengths = 2 * len(half) - 1, 2 * len(half)
    leakages = {length: leakage_past(mirrored(half, length), max(bands // 2, 3)) for length in lengths}
    better, worse = sorted(lengths, key=leakages.__getitem__)
    return better if 4 * leakages[better] < leakages[worse] else None
