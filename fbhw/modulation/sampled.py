"""The curves behind the figures of merit, on a coarse grid that is the same for designs of one shape."""

from functools import cached_property

import numpy as np
from scipy import fft

from fbhw.arrays import Floats
from fbhw.bank.design import Design
from fbhw.bank.figures.limits import measured_as
from fbhw.bank.figures.spectrum import COARSE_POINTS_PER_TAP, Complexes, gain_errors, response_at
from fbhw.modulation.base import Modulation

# These figures are the root sum of squares of their curves, and the others the peak.
SUMMED = ("stopband_energy", "isi_db", "ici_db")
# All bands shift one prototype, so a few stand for them.
_MOST_BANDS = 4


class SampledCurves:
    """Of a `design` close to that of `origin`, each worked out when first needed."""

    def __init__(self, design: Design, origin: Modulation) -> None:
        self._design, self._origin, self._taps = design, origin, design.prototype.taps
        self._size = fft.next_fast_len(COARSE_POINTS_PER_TAP * len(self._taps), real=True)
        self._frequency = 2 * np.arange(self._size // 2 + 1) / self._size

    def of(self, figure: str) -> Complexes | Floats:
        name, layout = measured_as(figure, self._design.prototype.structure), self._design.layout
        if name in ("stopband_db", "stopband_energy"):
            at_edge = response_at(self._taps, np.pi * layout.stopband_edge) / (self._taps.sum() or 1)
            return np.asarray(np.r_[at_edge, self._response[self._frequency > layout.stopband_edge]])
        if name == "overshoot":  # zero below the gain at DC, where the distortion holds the passband
            return np.asarray(np.maximum(np.abs(self._response[self._frequency <= layout.cutoff]) - 1, 0))
        if name in ("distortion", "isi_db"):
            return gain_errors(self._transfer[:, 0], self._design.counts_phase)
        if name in ("aliasing_db", "ici_db"):
            return self._transfer[:, 1:].ravel()
        if name == "band_stopband_db":
            return self._band_region(layout.stopband_widths, outside=True)
        return np.abs(self._band_region((1 - layout.rolloff) / 2, outside=False)) - 1

    @cached_property
    def _response(self) -> Complexes:
        return np.asarray(fft.rfft(self._taps / (self._taps.sum() or 1), self._size))

    @cached_property
    def _transfer(self) -> Complexes:
        return self._origin.coarse_transfer(self._design)

    @cached_property
    def _band_filters(self) -> tuple[Floats, Floats, Complexes]:
        """The centres of a few bands, in band widths, their taps and their responses."""
        bands = np.unique(np.linspace(0, self._design.bands - 1, _MOST_BANDS).astype(np.int64))
        taps = self._design.filters("analysis", bands)
        responses = fft.fft(taps, self._size)[:, : len(self._frequency)]
        return np.add(bands, self._design.layout.first_centre), taps, responses

    def _band_region(self, edge: float, outside: bool) -> Complexes:
        """The responses on one side of `edge` band widths from each centre, and at one band's very edge."""
        (centres, taps, responses), nyquist = self._band_filters, self._design.layout.period / 2
        distance = np.abs(self._frequency * nyquist - centres[:, None])
        region = responses[distance >= edge if outside else distance <= edge]
        if not 0 <= edge <= nyquist - centres[0]:
            return np.asarray(region)
        turns = np.exp(-1j * np.pi * (centres[0] + edge) / nyquist * np.arange(len(self._taps)))
        return np.asarray(np.r_[taps[0] @ turns, region])
