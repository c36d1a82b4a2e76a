"""The responses that a bank's plots show. Frequencies are in units of π, and gains are amplitudes.

The frequencies depend only on the number of bands and the order, so a design and its quantised twin share
them.
"""

import numpy as np
from scipy import fft

from fbhw.arrays import Floats
from fbhw.bank.figures.spectrum import Complexes, grid_size

_FEWEST_POINTS = 256
_POINTS_PER_TAP = 32


def spectrum(taps: Floats, upto: float, points_per_tap: int = _POINTS_PER_TAP) -> tuple[Floats, Complexes]:
    """Evenly spaced frequencies from 0 to just past `upto`, and a filter's response at them."""
    size = grid_size(max(len(taps), 2 * _FEWEST_POINTS / upto / points_per_tap), points_per_tap)
    count = min(int(np.ceil(upto * size / 2)), size // 2) + 1
    return 2 * np.arange(count) / size, fft.rfft(taps, size)[:count].copy()


def gains_at(taps: Floats, frequencies: list[float]) -> Floats:
    return np.asarray(np.abs(np.exp(-1j * np.pi * np.outer(frequencies, np.arange(len(taps)))) @ taps))


def group_delay(taps: Floats, upto: float) -> tuple[Floats, Floats]:
    """The frequencies of `spectrum`, and the delay at each in samples. It is NaN where nothing passes."""
    middle = (len(taps) - 1) / 2
    frequencies, response = spectrum(taps, upto)
    weighted = spectrum(taps * (np.arange(len(taps)) - middle), upto)[1]
    passes = np.abs(response) > 1e-9 * np.abs(response).max()
    return frequencies, np.where(passes, middle + (weighted / np.where(passes, response, 1)).real, np.nan)
