"""The sampled curves of a cosine-modulated bank."""

from functools import cached_property

import numpy as np
from scipy import fft

from fbhw.arrays import Floats
from fbhw.bank.design import Design
from fbhw.bank.figures.spectrum import Complexes
from fbhw.modulation.cosine.figures.transfer import Cascade
from fbhw.modulation.sampled import COARSE_POINTS_PER_TAP, SampledCurves

_MOST_BANDS = 4
_MOST_TURNS = 8


class CosineCurves(SampledCurves):
    """Aliases are sampled in several bands if `bands_differ`, as they do under a cross term."""

    def __init__(self, design: Design, bands_differ: bool) -> None:
        super().__init__(design)
        turns = _MOST_TURNS if bands_differ else 1
        self._turns = np.unique(np.linspace(0, 2 * design.bands - 1, turns).astype(int))
        self._centres = np.unique(np.linspace(0, design.bands - 1, _MOST_BANDS).astype(int))[:, None] + 0.5

    @cached_property
    def transfer(self) -> Complexes:
        bands, parts = self._design.bands, []
        for _, main, cross in Cascade.of(self._design).alias_terms(COARSE_POINTS_PER_TAP):
            parts += [
                main if cross is None else main + np.roll(cross, -turn, 1)[:, :bands] for turn in self._turns
            ]
        return np.concatenate(parts)

    @cached_property
    def band_stopband(self) -> Complexes:
        return self._band_region((1 + self._design.rolloff) / 2, outside=True)

    @cached_property
    def band_ripple(self) -> Floats:
        return np.abs(self._band_region((1 - self._design.rolloff) / 2, outside=False)) - 1

    @cached_property
    def _band_filters(self) -> Floats:
        """Of a few bands: they all shift one prototype."""
        return self._design.filters("analysis", self._centres[:, 0].astype(np.int64))

    @cached_property
    def _band_responses(self) -> Complexes:
        return np.asarray(fft.rfft(self._band_filters, self._size))

    def _band_region(self, edge: float, outside: bool) -> Complexes:
        """The responses on one side of `edge` band widths from each centre, and at one band's very edge."""
        bands, centre = self._design.bands, self._centres[0, 0]
        distance = np.abs(self._frequency * bands - self._centres)
        region = self._band_responses[distance >= edge if outside else distance <= edge]
        if not 0 <= edge <= bands - centre:
            return np.asarray(region)
        turns = np.exp(-1j * np.pi * (centre + edge) / bands * np.arange(len(self._taps)))
        return np.asarray(np.r_[self._band_filters[0] @ turns, region])
