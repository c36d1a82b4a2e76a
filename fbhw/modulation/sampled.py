"""Each figure of merit as the quantiser sees it: samples of its curve, in one real vector to linearise."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np
from scipy import fft

from fbhw.arrays import Complexes, Floats, Ints
from fbhw.bank.design import Design
from fbhw.bank.figures.limits import amplitude, measured_as
from fbhw.bank.figures.spectrum import COARSE_POINTS_PER_TAP, gain_errors, response_at
from fbhw.modulation import modulation_of
from fbhw.modulation.base import Modulation
from fbhw.spec.tables import Limits

# These figures are the root sum of squares of their curves, and the others the peak.
_SUMMED = ("stopband_energy", "isi_db", "ici_db")
# All bands shift one prototype, so a few stand for them.
_MOST_BANDS = 4
_ROUND_OFF = 1e-9
# A band that stands alone should keep its gain of 1 at its centre, which is the sample after its edge.
_CENTRE_WEIGHT = 20


@lru_cache(maxsize=4)
def _frequencies(size: int) -> Floats:
    return 2 * np.arange(size // 2 + 1) / size


class _Curves:
    """Of a `design` close to that of `origin`, on a coarse grid that is the same for both."""

    def __init__(self, design: Design, origin: Modulation) -> None:
        self._design, self._origin, self._taps = design, origin, design.prototype.taps
        self._size = fft.next_fast_len(COARSE_POINTS_PER_TAP * len(self._taps), real=True)
        self._frequency = _frequencies(self._size)

    def of(self, figure: str) -> Complexes | Floats:
        name, layout = measured_as(figure, self._design.prototype.structure), self._design.layout
        if name in ("stopband_db", "stopband_energy"):
            at_edge = response_at(self._taps, np.pi * layout.stopband_edge) / (self._taps.sum() or 1)
            first = self._frequency.searchsorted(layout.stopband_edge, side="right")
            return np.concatenate([[at_edge], self._response[first:]])
        if name == "overshoot":  # zero below the gain at DC, where the distortion holds the passband
            return np.asarray(np.maximum(np.abs(self._response[self._frequency <= layout.cutoff]) - 1, 0))
        if name in ("distortion", "isi_db"):
            return gain_errors(self._transfer[:, 0], self._design.counts_phase)
        if name in ("aliasing_db", "ici_db"):
            return self._transfer[:, 1:].ravel()
        if name == "band_stopband_db":
            return self._band_region(layout.stopband_widths, outside=True)
        return np.abs(self._band_region(layout.passband_widths, outside=False)) - 1

    @cached_property
    def _response(self) -> Complexes:
        return np.asarray(fft.rfft(self._taps / (self._taps.sum() or 1), self._size))

    @cached_property
    def _transfer(self) -> Complexes:
        return self._origin.coarse_transfer(self._design)

    @cached_property
    def _band_filters(self) -> tuple[Floats, Floats, Complexes]:
        """The centres of a few bands, in band widths, their taps and their responses."""
        count = 1 if self._design.layout.bands_stand_alone else _MOST_BANDS
        bands = np.unique(np.linspace(0, self._design.bands - 1, count).astype(np.int64))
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


@dataclass(frozen=True, eq=False)
class Group:
    """The rows of one figure: the samples `index` of its curve, each times a `weight`.

    As an amplitude the figure is their peak, or if `summed` their root sum of squares.
    """

    name: str
    rows: slice
    summed: bool
    index: Ints
    weight: Complexes


class Residuals:
    """Samples of each limited figure's curve, chosen on a design and then read off others close to it.

    Half of a curve's samples are its highest, and the rest are spread over it. Each is taken along the phase
    that it has in the first design, which is all that moves its size, to first order.
    """

    def __init__(self, design: Design, figures: Mapping[str, float], rows_each: int) -> None:
        self.groups: list[Group] = []
        self._origin = modulation_of(design)
        curves, start = _Curves(design, self._origin), 0
        for name, figure in figures.items():
            values, summed = curves.of(name), name in _SUMMED
            if not len(values):
                continue
            index, count = _sampled(np.abs(values), rows_each)
            weight = np.exp(-1j * np.angle(values[index])) * (np.sqrt(count / len(values)) if summed else 1)
            # The figure's own definition sets the scale, unless there is too little of either to compare.
            level = float(np.linalg.norm(values[index] * weight, 2 if summed else np.inf))
            if min(level, amplitude(name, figure)) > _ROUND_OFF and name != "overshoot":
                weight *= amplitude(name, figure) / level
            if name == "band_ripple" and design.layout.bands_stand_alone:
                index, weight = np.r_[index, 1], np.r_[weight, _CENTRE_WEIGHT]
            self.groups.append(Group(name, slice(start, start + len(index)), summed, index, weight))
            start += len(index)

    def of(self, design: Design) -> Floats:
        curves = _Curves(design, self._origin)
        return np.concatenate([(curves.of(one.name)[one.index] * one.weight).real for one in self.groups])

    def scale(self, limits: Limits) -> Floats:
        """What puts each row in units of its limit."""
        given = limits.given()
        scales = [1 / amplitude(group.name, given[group.name]) for group in self.groups]
        return np.repeat(scales, [len(group.index) for group in self.groups])

    def worst(self, rows: Floats) -> Floats:
        """The largest figure in each column of rows."""
        parts = ((rows[one.rows], one.summed) for one in self.groups)
        norms = [
            np.sqrt(np.einsum("ij,ij->j", own, own)) if summed else np.maximum(own.max(0), -own.min(0))
            for own, summed in parts
        ]
        return np.asarray(np.max(norms, axis=0))

    @cached_property
    def peak_rows(self) -> Ints:
        """Those of the figures that are not summed: `worst` is at least the size of each."""
        sizes = [len(one.index) for one in self.groups]
        return np.flatnonzero(np.repeat([not one.summed for one in self.groups], sizes))


def _sampled(sizes: Floats, count: int) -> tuple[Ints, Floats]:
    """Which samples to keep, and how many each stands for."""
    # The first sample is an edge, where a small shift of a steep slope makes a large error.
    order = np.r_[0, 1 + np.argsort(-sizes[1:], kind="stable")]
    if len(sizes) <= count:
        return order, np.ones(len(sizes))
    highest, rest = order[: count // 2], order[count // 2 :]
    spread = rest[np.linspace(0, len(rest) - 1, count // 2).astype(np.int64)]
    return np.r_[highest, spread], np.repeat([1, len(rest) / len(spread)], count // 2)
