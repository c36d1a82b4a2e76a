"""The layout of a cosine-modulated bank: M real bands from 0 to π, each with a word for M samples."""

from dataclasses import replace
from functools import lru_cache
from math import gcd

import numpy as np

from fbhw.arrays import Floats, Ints
from fbhw.bank.layout import EVERY, BankKeys, Carrier, Layout, Selection
from fbhw.bank.prototype import Prototype, Shape
from fbhw.spec.tables import Side


class CosineCarrier(Carrier):
    """c_m(t) = cos((2m + 1)πt / 2M). Bins at half integers make the DCT-IV, and others DCT-III and DCT-II."""

    gain = 2

    def fold(self, taps: Ints) -> tuple[Ints, Ints]:
        bands = self.bands
        twice_t = (2 * taps + self.twice_offset) % (8 * bands)
        twice_t = np.minimum(twice_t, 8 * bands - twice_t)
        sign = np.sign(2 * bands - twice_t)
        return np.minimum(twice_t, 4 * bands - twice_t) // 2 % bands, sign

    def matrix(self, bands: Selection = EVERY, bins: Selection = EVERY) -> Floats:
        index = np.arange(self.bands)
        turns = np.outer(2 * index[bands] + 1, 2 * index[bins] + self.half_integer) % (8 * self.bands)
        return np.asarray(self.signs[bands][:, None] * np.cos(turns * np.pi / (4 * self.bands)))

    @property
    def bin_energies(self) -> Floats:
        return np.where((np.arange(self.bands) == 0) & (not self.half_integer), self.bands, self.bands / 2)


class CosineLayout(Layout):
    title = "cosine-modulated"
    first_centre = 0.5
    sample_parts = 1
    transform_name = "discrete cosine transform"
    bands_stand_alone = False
    any_delay_name = "standard"

    @classmethod
    def of(cls, bank: BankKeys) -> Layout:
        """An odd delay gives a power of two the DCT-IV."""
        name, bands, rolloff = bank.modulation, bank.bands, bank.rolloff
        step, is_power_of_two = 2 * bands if name == "mpeg" else 1, bands.bit_count() == 1
        return cls(name, bands, rolloff, bands, 2 * bands, step, favours_odd_delays=is_power_of_two)

    def tap_block(self, shape: Shape) -> int:
        """The passes of a mask fill one another's multipliers."""
        return self.hop if shape.structure == "direct" else gcd(shape.interpolation, self.hop)

    def carrier(self, side: Side, part: int, shape: Shape | Prototype, delay: int) -> Carrier:
        """Part 1 has sines for cosines, negated in synthesis: sin((2m + 1)πt / 2M) is −(−1)^m·c_m(t + M)."""
        real = self._real_carrier(side == "analysis", shape, delay)
        if not part:
            return real
        alternation = 1 - 2 * ((np.arange(self.bands) + (side == "analysis")) % 2)
        return replace(real, twice_offset=real.twice_offset + self.period, signs=real.signs * alternation)

    def _real_carrier(self, analysis: bool, shape: Shape | Prototype, delay: int) -> Carrier:
        bands, (ones, signs) = self.bands, _signs(self.bands)
        if shape.structure == "frm-nonlinear":
            # Rosenbaum 2007, equations (7) to (10), with (3) written as the prototype back to front.
            if analysis:
                return CosineCarrier(-shape.mask_order, ones)
            return CosineCarrier(shape.mask_order - 2 * shape.order, ones, reversed=True)
        if self.name == "mpeg":
            if analysis:
                return CosineCarrier(-bands, ones)
            return CosineCarrier(bands, -ones if delay // self.period % 2 else ones)
        # Furtado 2005, equations (2) and (3), with D for the order. The phase of ±π/4 is a shift and a sign.
        return CosineCarrier((bands if analysis else -bands) - delay, signs)


@lru_cache(maxsize=16)
def _signs(bands: int) -> Ints:
    """A row of ones, and one of + − − + + − − …"""
    rows = np.array([np.ones(bands, np.int64), 1 - 2 * ((np.arange(bands) + 1) // 2 % 2)])
    rows.flags.writeable = False
    return rows
