"""The aliasing that is left when the bands are given unequal gains, as an equaliser gives them."""

import numpy as np
from scipy import fft

from fbhw.arrays import Complexes, Ints
from fbhw.bank.design import Design
from fbhw.bank.figures.spectrum import decibels
from fbhw.spec.tables import Side, Subbands

_POINTS_PER_TAP = 16
_MOST_WORK = 1 << 22
_NEIGHBOURS = np.arange(-2, 3)
_FINALISTS = 64
_DIRECTIONS = np.exp(2j * np.pi * np.arange(32) / 32)


def unequal_gain_aliasing_db(design: Design, subbands: Subbands) -> float:
    """Neighbouring real bands cancel each other's aliases only at equal gains, so theirs is about -6 dB.

    That of "complex" `subbands` is about the level of the prototype's stopband.
    """
    bands = design.bands
    steps = 2 * max(_POINTS_PER_TAP * len(design.prototype.taps) // (4 * bands), 8)
    analysis, synthesis = (_Responses(design, side, steps) for side in ("analysis", "synthesis"))

    def aliases(band: Ints, frequency: Ints, alias: Ints) -> Complexes:
        """What one band alone puts out at `frequency`, of the input `alias` times 2π/M lower."""
        up, down = synthesis.images(band, frequency)
        above, below = analysis.images(band, frequency - 2 * steps * alias)
        return up * above + down * below if subbands == "complex" else (up + down) * (above + below)

    # All bands shift one prototype, so a few stand for many. The bands around a frequency show where its
    # aliases are large, and only there are all the bands summed.
    count = min(max(_MOST_WORK // (steps * bands * len(_NEIGHBOURS)), 3), bands)
    every, worst = np.arange(bands), 0.0
    for band in np.linspace(0, bands - 1, count).astype(np.int64):
        frequency = band * steps + np.arange(steps + 1)
        near = np.intersect1d(band + _NEIGHBOURS, every)
        sizes = sum(np.abs(aliases(one, frequency[:, None], every[1:])) for one in near)
        kept = min(max(_MOST_WORK // (16 * bands * count), _FINALISTS), np.size(sizes))
        row, column = np.divmod(np.argpartition(-np.ravel(sizes), kept - 1)[:kept], bands - 1)
        terms = aliases(every, frequency[row, None], 1 + column[:, None])
        # The worst gains are 1 for the bands whose aliases point one way, and 0 for the rest.
        for direction in _DIRECTIONS:
            worst = max(worst, float(np.abs((terms * ((terms * direction).real > 0)).sum(axis=1)).max()))
    return decibels(worst)


class _Responses:
    """Of one side's band filters, at frequencies counted in `steps` to a band."""

    def __init__(self, design: Design, side: Side, steps: int) -> None:
        carrier, bands = design.carrier(side), design.bands
        self._steps, self._prototype = steps, fft.fft(design.taps(side), 2 * bands * steps)
        turns = (2 * np.arange(bands) + 1) * carrier.twice_offset % (8 * bands)
        self._phases = carrier.signs * np.exp(0.25j * np.pi * turns / bands)

    def images(self, band: Ints, frequency: Ints) -> tuple[Complexes, Complexes]:
        """The prototype moved up to the band, and moved down to its mirror image. The filter is their sum."""
        centre, phase = (2 * band + 1) * self._steps // 2, self._phases[band]
        up, down = (self._prototype.take(frequency + shift, mode="wrap") for shift in (-centre, centre))
        return phase * up, phase.conj() * down
