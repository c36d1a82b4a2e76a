"""The responses that a bank's plots show. Frequencies are in units of π, and gains are amplitudes.

The frequencies depend only on the number of bands and the order, so a design and its quantised twin share
them.
"""

import numpy as np
from scipy import fft

from fbhw.arrays import Complexes, Floats
from fbhw.bank.figures.spectrum import grid_size

_FEWEST_POINTS = 256


def spectrum(taps: Floats, upto: float, points_per_tap: int = 32) -> tuple[Floats, Complexes]:
    """Evenly spaced frequencies from 0 to just past `upto`, and a filter's response at them.

    A complex filter's start as far under 0.
    """
    size = grid_size(max(len(taps), 2 * _FEWEST_POINTS / upto / points_per_tap), points_per_tap)
    count = min(int(np.ceil(upto * size / 2)), size // 2) + 1
    if np.iscomplexobj(taps):
        index = np.arange(1 - count, count)
        return 2 * index / size, fft.fft(taps, size)[index]
    return 2 * np.arange(count) / size, fft.rfft(taps, size)[:count].copy()


def gain_db_at(taps: Floats, frequency: float) -> float:
    """Relative to DC."""
    response = np.exp(-1j * np.pi * np.outer([0, frequency], np.arange(len(taps)))) @ taps
    return float(relative_db(np.abs(response))[1])


def group_delay(taps: Floats, upto: float) -> tuple[Floats, Floats]:
    """The frequencies of `spectrum`, and the delay at each in samples. It is NaN where nothing passes."""
    middle = (len(taps) - 1) / 2
    frequencies, response = spectrum(taps, upto)
    weighted = spectrum(taps * (np.arange(len(taps)) - middle), upto)[1]
    passes = np.abs(response) > 1e-9 * np.abs(response).max()
    return frequencies, np.where(passes, middle + (weighted / np.where(passes, response, 1)).real, np.nan)


def relative_db(gain: Floats) -> Floats:
    return decibels(gain / max(gain[0], 1e-20))


def decibels(gain: Floats) -> Floats:
    return np.asarray(20 * np.log10(np.maximum(gain, 1e-20)))
