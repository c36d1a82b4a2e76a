"""From a low-pass of any scale to a bank: finding its delay, and the gain that makes a round trip 1."""

import math
from dataclasses import dataclass

import numpy as np

from fbhw.arrays import Floats
from fbhw.bank.design import Design
from fbhw.bank.prototype import Prototype
from fbhw.bank.window import Reconstruction, suited_bands
from fbhw.errors import InputError
from fbhw.spec.tables import BankSpec

# How far −3 dB may lie from π/2M. A flat round trip earns more room: the sine window's is 19% out.
_SLACK = 0.005
_FLAT_SLACK = 0.22
_FLAT_DISTORTION = 0.05
_UNIT_GAIN_TOLERANCE = 0.01
_LARGEST_EXPONENT = 300


@dataclass(frozen=True)
class Imported:
    """A bank from a user's own prototype. `notes` say what was found in it and done to it."""

    design: Design
    notes: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()


def normalised(taps: Floats, source: str) -> tuple[Floats, int]:
    """The taps over 2^exponent, the largest from ½ to 1 in size, and that exponent.

    A power of two loses no bit, and keeps squares of the taps in range whatever their scale.
    """
    if not taps.any():
        raise InputError(f"{source}: every coefficient is zero: expected a low-pass prototype")
    exponent = math.frexp(np.abs(taps).max())[1]
    if abs(exponent) > _LARGEST_EXPONENT:
        expected = f"2^-{_LARGEST_EXPONENT} to 2^{_LARGEST_EXPONENT}"
        raise InputError(f"{source}: the coefficients are of size 2^{exponent}: expected {expected}")
    return np.ldexp(taps, -exponent), exponent


def calibrated(taps: Floats, exponent: int, bank: BankSpec, scale: float | None, source: str) -> Imported:
    """The bank whose prototype is `scale` × 2^`exponent` × `taps`, a low-pass as `normalised` gives it.

    With no `scale`, it is whatever gives a round trip unit gain. `source` names the taps in messages.
    """
    warnings = []
    suits = suited_bands(taps)
    count = f"{suits:.2f}" if round(suits) in (0, bank.bands) else round(suits)
    unsuited = f"its -3 dB point, at {0.5 / suits:.4g} pi, suits {count} bands, not bank.bands = {bank.bands}"
    if len(taps) < bank.bands:
        raise InputError(f"{source}: {len(taps)} taps are fewer than the bands; {unsuited}")

    best = Reconstruction.best(taps, bank.bands)
    chosen = best if bank.delay is None else Reconstruction.at(taps, bank.bands, bank.delay)
    if chosen.distortion > 2 * best.distortion + 1e-9 or chosen.gain <= 0:
        raise InputError(f"{source}: bank.delay = {chosen.delay}, but this prototype's delay is {best.delay}")
    slack = _FLAT_SLACK if chosen.distortion < _FLAT_DISTORTION else _SLACK
    if abs(math.log(suits / bank.bands)) > slack:
        warnings.append(unsuited)

    unit = math.copysign(chosen.gain**-0.5, taps.sum())
    factor = unit if scale is None else math.ldexp(scale, exponent)
    note = f"the delay is {chosen.delay}; scale = {math.ldexp(unit, -exponent):.9g} gives unit gain"
    if abs((gain := (factor / unit) ** 2) - 1) > _UNIT_GAIN_TOLERANCE:
        warnings.append(f"prototype.scale = {scale:g} gives a round trip a gain of {gain:.4g}, not 1")
    prototype = Prototype.direct(factor * taps + 0.0)
    design = Design(bank.bands, bank.rolloff, chosen.delay, bank.modulation, prototype)
    return Imported(design, (note,), tuple(warnings))
