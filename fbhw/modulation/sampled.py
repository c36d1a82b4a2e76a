"""The curves behind the figures of merit, on a coarse grid that is the same for designs of one shape."""

from abc import ABC, abstractmethod
from functools import cached_property

import numpy as np
from scipy import fft

from fbhw.arrays import Floats
from fbhw.bank.design import Design
from fbhw.bank.figures.spectrum import Complexes, gain_errors, response_at

COARSE_POINTS_PER_TAP = 16


class SampledCurves(ABC):
    """Of one design, each worked out when first needed. A figure is the peak or the rms of one."""

    def __init__(self, design: Design) -> None:
        self._design, self._taps = design, design.prototype.taps
        self._size = fft.next_fast_len(COARSE_POINTS_PER_TAP * len(self._taps), real=True)
        self._frequency = 2 * np.arange(self._size // 2 + 1) / self._size

    @cached_property
    def _response(self) -> Complexes:
        return np.asarray(fft.rfft(self._taps / (self._taps.sum() or 1), self._size))

    @cached_property
    def stopband(self) -> Complexes:
        edge = self._design.layout.stopband_edge
        at_edge = response_at(self._taps, np.pi * edge) / (self._taps.sum() or 1)
        return np.asarray(np.r_[at_edge, self._response[self._frequency > edge]])

    @cached_property
    def overshoot(self) -> Floats:
        """Below the gain at DC it is zero, and the distortion holds the passband there."""
        passband = self._frequency <= self._design.layout.cutoff
        return np.asarray(np.maximum(np.abs(self._response[passband]) - 1, 0))

    @cached_property
    def distortion(self) -> Complexes | Floats:
        return gain_errors(self.transfer[:, 0], self._design.counts_phase)

    @cached_property
    def aliasing(self) -> Complexes:
        return self.transfer[:, 1:].ravel()

    @cached_property
    @abstractmethod
    def transfer(self) -> Complexes:
        """Rows of a round trip's gain, and then each of its aliases."""

    @cached_property
    @abstractmethod
    def band_stopband(self) -> Complexes:
        """The band filters' responses in their stopbands."""

    @cached_property
    @abstractmethod
    def band_ripple(self) -> Floats:
        """The band filters' gains in their passbands, less 1."""
