"""Response curves for plots, thinned so that no peak is lost. Frequencies are in units of π."""

from dataclasses import dataclass

import numpy as np
from scipy import fft

from fbhw.arrays import Floats
from fbhw.bank.design import Design
from fbhw.bank.figures.spectrum import power_response
from fbhw.bank.figures.transfer import Cascade

POINTS = 2000


@dataclass(frozen=True, eq=False)
class Curve:
    frequency: Floats
    value: Floats


def prototype_curve(design: Design, upto: float = 1.0) -> Curve:
    """|P| in dB relative to DC, from 0 to `upto`."""
    power = power_response(design.prototype.taps)
    frequency = np.linspace(0, 1, len(power))
    shown = int(np.searchsorted(frequency, upto)) + 1
    return _in_decibels(thinned(frequency[:shown], np.sqrt(power[:shown] / max(power[0], 1e-40))))


def band_curves(design: Design, most_bands: int = 16) -> list[Curve]:
    """|H_m| in dB for the first `most_bands` analysis filters, over the frequencies that they cover."""
    taps, shown = design.prototype.taps, min(design.bands, most_bands)
    size = 1 << max(12, (8 * len(taps)).bit_length())
    frequency = np.linspace(0, 1, size // 2 + 1)[: size * shown // (2 * design.bands) + 1]
    curves = []
    for band in range(shown):
        response = fft.rfft(design.filters("analysis", [band])[0], size)
        curves.append(_in_decibels(thinned(frequency, np.abs(response[: len(frequency)]))))
    return curves


def transfer_curves(design: Design) -> tuple[Curve, Curve]:
    """The distortion and the largest alias in dB, over the first band.

    The distortion is |T₀| − 1, or with the phase error of a low-delay bank |T₀ − 1|. Both repeat in
    every band, but for the nonlinear-phase bank.
    """
    parts = []
    for angles, main, cross in Cascade.of(design).alias_terms():
        bands = design.bands
        for frequency, first in ((angles / (2 * np.pi), 0), (1 - angles / (2 * np.pi), -1)):
            total = main if cross is None else main + np.roll(cross, -first, axis=1)[:, :bands]
            gain = total[:, 0]
            error = np.abs(gain) - 1 if design.delay == design.prototype.order else np.abs(gain - 1)
            parts.append((frequency / bands, error, np.abs(total[:, 1:]).max(axis=1)))
    frequency, error, alias = (np.concatenate(column) for column in zip(*parts, strict=True))
    frequency, order = np.unique(frequency, return_index=True)
    return thinned(frequency, error[order]), _in_decibels(thinned(frequency, alias[order]))


def thinned(frequency: Floats, value: Floats, points: int = POINTS) -> Curve:
    """The lowest and the highest point of each stretch."""
    if len(value) <= points:
        return Curve(frequency, value)
    width = -(-2 * len(value) // points)
    stretches = np.pad(value, (0, -len(value) % width), mode="edge").reshape(-1, width)
    starts = width * np.arange(len(stretches))
    kept = np.unique(
        [0, len(value) - 1, *starts + stretches.argmin(axis=1), *starts + stretches.argmax(axis=1)]
    )
    return Curve(frequency[kept], value[kept])


def _in_decibels(curve: Curve) -> Curve:
    return Curve(curve.frequency, 20 * np.log10(np.maximum(curve.value, 1e-20)))
