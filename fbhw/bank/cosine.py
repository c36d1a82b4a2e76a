"""The layout of a cosine-modulated bank: M real bands from 0 to π, each with a word for M samples."""

from dataclasses import dataclass, replace

import numpy as np

from fbhw.arrays import Floats, Ints
from fbhw.bank.layout import EVERY, Carrier, Layout, Selection
from fbhw.bank.prototype import Prototype, Shape
from fbhw.spec.tables import Side


@dataclass(frozen=True, eq=False)
class CosineCarrier(Carrier):
    """Band m of one side is 2·signs[m]·p[n]·c_m(n + offset), with c_m(t) = cos((2m + 1)πt / 2M)."""

    twice_offset: int
    signs: Ints
    reversed: bool = False

    gain = 2

    @property
    def bands(self) -> int:
        return len(self.signs)

    @property
    def half_integer(self) -> bool:
        """Whether the bins are ½ … M − ½ (DCT-IV) and not 0 … M − 1 (DCT-III and DCT-II)."""
        return self.twice_offset % 2 == 1

    def fold(self, taps: Ints) -> tuple[Ints, Ints]:
        bands = self.bands
        twice_t = (2 * taps + self.twice_offset) % (8 * bands)
        twice_t = np.minimum(twice_t, 8 * bands - twice_t)
        sign = np.sign(2 * bands - twice_t)
        return np.minimum(twice_t, 4 * bands - twice_t) // 2 % bands, sign

    def matrix(self, bands: Selection = EVERY, bins: Selection = EVERY) -> Floats:
        """signs[m]·c_m at each bin."""
        index = np.arange(self.bands)
        turns = np.outer(2 * index[bands] + 1, 2 * index[bins] + self.half_integer) % (8 * self.bands)
        return np.asarray(self.signs[bands][:, None] * np.cos(turns * np.pi / (4 * self.bands)))

    @property
    def bin_energies(self) -> Floats:
        return np.where((np.arange(self.bands) == 0) & (not self.half_integer), self.bands, self.bands / 2)


class CosineLayout(Layout):
    title = "cosine-modulated"
    sample_parts = 1
    any_delay_name = "standard"

    @property
    def hop(self) -> int:
        return self.bands

    @property
    def period(self) -> int:
        return 2 * self.bands

    def centre(self, band: int) -> float:
        return (band + 0.5) / self.bands

    @property
    def delay_step(self) -> int:
        return self.period if self.name == "mpeg" else 1

    @property
    def favours_odd_delays(self) -> bool:
        """They give a power of two the DCT-IV."""
        return self.bands.bit_count() == 1

    def carrier(self, side: Side, part: int, shape: Shape | Prototype, delay: int) -> CosineCarrier:
        """Part 1 has sines for cosines, negated in synthesis: sin((2m + 1)πt / 2M) is −(−1)^m·c_m(t + M)."""
        real = self._real_carrier(side == "analysis", shape, delay)
        if not part:
            return real
        alternation = 1 - 2 * ((np.arange(self.bands) + (side == "analysis")) % 2)
        return replace(real, twice_offset=real.twice_offset + self.period, signs=real.signs * alternation)

    def _real_carrier(self, analysis: bool, shape: Shape | Prototype, delay: int) -> CosineCarrier:
        bands, ones = self.bands, np.ones(self.bands, dtype=np.int64)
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
        signs = np.where((np.arange(bands) + 1) // 2 % 2, -ones, ones)
        return CosineCarrier((bands if analysis else -bands) - delay, signs)
