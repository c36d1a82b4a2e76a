"""What a quantised transform does to the stopbands of the band filters.

An exact transform T is invertible, so with T + Δ in its place band m gains Σ_k E[m, k]·H_k, where E = Δ·T⁻¹:
a little of every other band's passband.
"""

import math
from functools import cached_property

import numpy as np
from scipy import fft

from fbhw.arrays import Floats
from fbhw.bank.design import Design
from fbhw.bank.layout import Carrier
from fbhw.modulation.cosine.figures.band_filters import measure_one_by_one
from fbhw.modulation.cosine.figures.inexact import peak_power
from fbhw.spec.tables import Side


class Leakage:
    """Of one design, under any transforms. `level` is its `band_stopband_db`, as an amplitude."""

    def __init__(self, design: Design, level: float) -> None:
        self._design, self._level = design, level
        self._exact_levels: dict[tuple[Side, int], float] = {}

    def most_added(self, carrier: Carrier, transform: Floats) -> float:
        """At least what `transform` adds to any band's stopband, by Cauchy and Schwarz.

        At any frequency only a few neighbouring bands are outside their own stopbands.
        """
        bands, errors = carrier.bands, (transform - carrier.matrix()) / carrier.bin_energies
        if not carrier.half_integer:
            errors[:, 0] *= 2  # SciPy's DCT-III gives bin 0 half the weight of the others
        shares = (fft.dct(errors, 4 if carrier.half_integer else 3, overwrite_x=True) / 2) ** 2
        stopped = self._level * math.sqrt(bands * shares.sum(axis=1).max())
        np.fill_diagonal(shares, 0)
        sums = np.pad(np.cumsum(shares, axis=1), ((0, 0), (1, 0)))
        neighbours = min(math.ceil(1 + self._design.rolloff), bands)
        return stopped + math.sqrt(self._peak_power * (sums[:, neighbours:] - sums[:, :-neighbours]).max())

    def bounded_growth(self, side: Side, part: int, transform: Floats) -> float:
        """How many times the stopband can rise at the most, with this transform for one part of one side."""
        added = self.most_added(self._design.carrier(side, part), transform)
        return 1 + added / self._level if self._level else 1.0

    def measured_growth(self, side: Side, part: int, transform: Floats, harmless: float) -> float:
        """How many times it does rise, from the response of every band.

        It counts from `level`; or where that is not `harmless`, from this part's own level if higher.
        """
        built = self._measured(side, part, transform)
        if built <= harmless * self._level or (side, part) == ("analysis", 0):
            return built / self._level
        if (side, part) not in self._exact_levels:
            self._exact_levels[side, part] = self._measured(side, part, None)
        return built / max(self._exact_levels[side, part], self._level)

    @cached_property
    def _peak_power(self) -> float:
        return peak_power(self._design)[0]

    def _measured(self, side: Side, part: int, transform: Floats | None) -> float:
        filters = self._design.filters(side, transform=transform, part=part)
        return measure_one_by_one(filters, self._design.rolloff)[0]
