"""From a low-pass of any scale to a bank: finding its delay, and the gain that makes a round trip 1."""

import math
from dataclasses import dataclass

import numpy as np

from fbhw.arrays import Floats
from fbhw.bank.calibration import Imported
from fbhw.bank.design import Design
from fbhw.bank.prototype import Prototype
from fbhw.bank.window import is_symmetric, leakage_past, mirrored, suited_period
from fbhw.errors import InputError
from fbhw.spec.tables import BankSpec

# How far −3 dB may lie from π/2M. A flat round trip earns more room: the sine window's is 19% out.
_SLACK = 0.005
_FLAT_SLACK = 0.22
_FLAT_DISTORTION = 0.05
_UNIT_GAIN_TOLERANCE = 0.01


def calibrated(taps: Floats, exponent: int, bank: BankSpec, scale: float | None, source: str) -> Imported:
    warnings = []
    suits = suited_period(taps) / 2
    count = f"{suits:.2f}" if round(suits) in (0, bank.bands) else round(suits)
    unsuited = f"its -3 dB point, at {0.5 / suits:.4g} pi, suits {count} bands, not bank.bands = {bank.bands}"
    if len(taps) < bank.bands:
        raise InputError(f"{source}: {len(taps)} taps are fewer than the bands; {unsuited}")

    best = _round_trip(taps, bank.bands, _best_delay(taps, bank.bands))
    chosen = best if bank.delay is None else _round_trip(taps, bank.bands, bank.delay)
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
    design = Design.of(bank, chosen.delay, prototype)
    return Imported(design, (note,), tuple(warnings))


def mirrored_length(half: Floats, bands: int) -> int | None:
    """Whether the centre tap stands once or twice: the length that makes clearly the better bank, if any.

    A tap too many or too few puts a kink at the centre, which fills the stopband, and moves the cut-off,
    which distorts.
    """
    faults = {}
    for length in (2 * len(half) - 1, 2 * len(half)):
        taps = mirrored(half, length)
        leakage = leakage_past(taps, max(4 * bands // 3, 3)) if length >= bands else np.inf
        distortion = _round_trip(taps, bands, length - 1).distortion
        # A window of 2M taps never distorts, but aliases unless its polyphase parts have equal energy.
        energies = np.bincount(np.arange(length) % bands, taps**2)
        faults[length] = (np.sqrt(leakage) + 1e-15) * (distortion + energies.std() / energies.mean() + 1e-15)
    better, worse = sorted(faults, key=lambda length: faults[length])
    return better if 1.5 * faults[better] < faults[worse] else None


@dataclass(frozen=True)
class _RoundTrip:
    """A round trip at one system delay D. `distortion` is what is left once `gain` is divided out."""

    delay: int
    gain: float
    distortion: float


def _round_trip(taps: Floats, bands: int, delay: int) -> _RoundTrip:
    """Its impulse response is ±2M·(p ∗ p) at D + 2Ml, and zero elsewhere."""
    square = _square(taps)
    if delay >= len(square):
        return _RoundTrip(delay, 0.0, np.inf)
    response = 2 * bands * square[delay % (2 * bands) :: 2 * bands]
    padded = np.pad(response, (0, (1 << (64 * len(response)).bit_length()) - len(response)))
    transfer = np.fft.rfft(np.roll(padded, -(delay // (2 * bands))))
    # Midway between the extremes is the gain that leaves the least distortion.
    gain = float(transfer.real.max() + transfer.real.min()) / 2
    return _RoundTrip(delay, gain, float(np.abs(transfer / gain - 1).max()) if gain > 0 else np.inf)


def _best_delay(taps: Floats, bands: int) -> int:
    if is_symmetric(taps):
        return len(taps) - 1
    # At the right delay, every other tap of p ∗ p that is a multiple of 2M away is nearly zero.
    square = _square(taps)
    index = np.arange(len(square))
    energy = np.bincount(index % (2 * bands), square**2)[index % (2 * bands)]
    usable = (index >= bands - 1) & (square >= square[bands - 1 :].max() / 2)
    purity = np.where(usable, square**2 / np.maximum(energy, 1e-300), -1)
    return max(int(purity.argmax()), bands - 1)


def _square(taps: Floats) -> Floats:
    """p ∗ p."""
    size = 1 << (2 * len(taps)).bit_length()
    return np.fft.irfft(np.fft.rfft(taps, size) ** 2, size)[: 2 * len(taps) - 1]
