"""The layout of a DFT bank: M complex bands round the unit circle, with band 0 at DC."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from fbhw.arrays import Complexes, Floats, Ints
from fbhw.bank.layout import EVERY, BankKeys, Carrier, Layout, Selection
from fbhw.bank.prototype import Prototype, Shape
from fbhw.spec.tables import Side
from fbhw.version import VARIANTS_FORMAT


@dataclass(frozen=True, eq=False)
class DftCarrier(Carrier):
    """c_m(t) = exp(2πj·mt/M). A bin is a sample's index modulo M, which in analysis falls as t rises."""

    direction: int = 1

    gain = 1

    def fold(self, taps: Ints) -> tuple[Ints, Ints]:
        return self.direction * (taps + self.twice_offset // 2) % self.bands, np.ones_like(taps)

    def matrix(self, bands: Selection = EVERY, bins: Selection = EVERY) -> Complexes:
        index = np.arange(self.bands)
        roots = np.exp(self.direction * 2j * np.pi * index / self.bands)
        return np.asarray(roots[np.outer(index[bands], index[bins]) % self.bands])

    @property
    def bin_energies(self) -> Floats:
        return np.full(self.bands, float(self.bands))


class DftLayout(Layout):
    title = "DFT-modulated"
    first_centre = 0.0
    sample_parts = 2
    transform_name = "discrete Fourier transform"
    bands_stand_alone = True
    any_delay_name = "dft"
    file_format = VARIANTS_FORMAT

    @classmethod
    def of(cls, bank: BankKeys) -> Layout:
        bands, hop = bank.bands, bank.bands // bank.oversampling
        return cls(bank.modulation, bands, bank.rolloff, hop, bands, 1, False, bank.bandwidth)

    @property
    def file_keys(self) -> dict[str, Any]:
        """The edges are rounded, so that those which a spec gave come back as they were written."""
        edges = {key: float(f"{getattr(self, key):.13g}") for key in ("passband_edge", "stopband_edge")}
        return {"oversampling": self.rows, "bandwidth": self.bandwidth, **edges}

    def tap_block(self, shape: Shape) -> int:
        return self.bands

    def carrier(self, side: Side, part: int, shape: Shape | Prototype, delay: int) -> Carrier:
        """Of a frame's last row in analysis, and of its first in synthesis. One carrier makes both parts."""
        ones = np.ones(self.bands, np.int64)
        if side == "analysis":
            return DftCarrier(2, ones, direction=-1)
        return DftCarrier(2 * (self.least_delay - delay), ones)
