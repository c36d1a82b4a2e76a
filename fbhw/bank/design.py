"""A filter bank: a prototype, and how it is modulated into band filters."""

from dataclasses import dataclass, replace

import numpy as np

from fbhw.arrays import Floats, Ints
from fbhw.bank.prototype import Prototype
from fbhw.spec.tables import Modulation, Side

Selection = slice | list[int] | Ints
EVERY = slice(None)


@dataclass(frozen=True, eq=False)
class Carrier:
    """Band m of one side is 2·signs[m]·p[n]·c_m(n + offset), with c_m(t) = cos((2m + 1)πt / 2M).

    p is the prototype, back to front if `reversed`.
    """

    twice_offset: int
    signs: Ints
    reversed: bool = False

    @property
    def bands(self) -> int:
        return len(self.signs)

    @property
    def half_integer(self) -> bool:
        """Whether the bins are ½ … M − ½ (DCT-IV) and not 0 … M − 1 (DCT-III and DCT-II)."""
        return self.twice_offset % 2 == 1

    def fold(self, taps: Ints) -> tuple[Ints, Ints]:
        """The bin that each tap index falls on, and its sign there: 0 where every c_m is zero."""
        bands = self.bands
        twice_t = (2 * taps + self.twice_offset) % (8 * bands)
        twice_t = np.minimum(twice_t, 8 * bands - twice_t)
        sign = np.sign(2 * bands - twice_t)
        return np.minimum(twice_t, 4 * bands - twice_t) // 2 % bands, sign

    def matrix(self, bands: Selection = EVERY, bins: Selection = EVERY) -> Floats:
        """signs[m]·c_m at each bin, as bands × bins: all of them, or only those selected."""
        index = np.arange(self.bands)
        turns = np.outer(2 * index[bands] + 1, 2 * index[bins] + self.half_integer) % (8 * self.bands)
        return np.asarray(self.signs[bands][:, None] * np.cos(turns * np.pi / (4 * self.bands)))


@dataclass(frozen=True, eq=False)
class Design:
    """A filter bank, as `design.json` and `quantized.json` describe one.

    `bands` is M, and the prototype's stopband starts at (1 + `rolloff`)·π/2M. `delay` is the system delay D,
    in samples: that of an analysis filter and a synthesis filter together. `prototype.taps` is the low-pass
    impulse response, and `filters(side)` are the band filters that `modulation` makes of it.
    """

    bands: int
    rolloff: float
    delay: int
    modulation: Modulation
    prototype: Prototype

    @property
    def delay_samples(self) -> int:
        """How many samples late the input comes out of a round trip."""
        return self.delay - (self.bands - 1)

    def carrier(self, side: Side, part: int = 0) -> Carrier:
        """That of `part` 1 gives the imaginary part of complex subbands, or in synthesis takes it.

        It has sines for cosines, negated in synthesis: sin((2m + 1)πt / 2M) is −(−1)^m·c_m(t + M).
        """
        real = self._real_carrier(side)
        if not part:
            return real
        alternation = 1 - 2 * ((np.arange(self.bands) + (side == "analysis")) % 2)
        return replace(real, twice_offset=real.twice_offset + 2 * self.bands, signs=real.signs * alternation)

    def _real_carrier(self, side: Side) -> Carrier:
        bands, prototype, analysis = self.bands, self.prototype, side == "analysis"
        ones = np.ones(bands, dtype=np.int64)
        if prototype.structure == "frm-nonlinear":
            # Rosenbaum 2007, equations (7) to (10), with (3) written as the prototype back to front.
            if analysis:
                return Carrier(-prototype.mask_order, ones)
            return Carrier(prototype.mask_order - 2 * prototype.order, ones, reversed=True)
        if self.modulation == "mpeg":
            if analysis:
                return Carrier(-bands, ones)
            return Carrier(bands, -ones if self.delay // (2 * bands) % 2 else ones)
        # Furtado 2005, equations (2) and (3), with D for the order. The phase of ±π/4 is a shift and a sign.
        signs = np.where((np.arange(bands) + 1) // 2 % 2, -ones, ones)
        return Carrier((bands if analysis else -bands) - self.delay, signs)

    def taps(self, side: Side) -> Floats:
        """The prototype as this side applies it."""
        return self.prototype.taps[::-1] if self.carrier(side).reversed else self.prototype.taps

    def filters(
        self,
        side: Side,
        bands: Selection = EVERY,
        taps: Selection = EVERY,
        transform: Floats | None = None,
        part: int = 0,
    ) -> Floats:
        """The impulse responses of one side's band filters, as bands × taps.

        `bands` and `taps` select rows and columns, and the rest are never formed: `bands=[3]` is one filter,
        and `taps=slice(5, None, M)` one polyphase component of them all. `transform`, as bands × bins, takes
        the place of the exact `Carrier.matrix()`. `part` is that of `carrier`.
        """
        carrier, prototype = self.carrier(side, part), self.taps(side)
        bins, signs = carrier.fold(np.arange(len(prototype))[taps])
        used, places = np.unique(bins, return_inverse=True)
        cosines = carrier.matrix(bands, used) if transform is None else transform[bands][:, used]
        return 2 * cosines[:, places] * (signs * prototype[taps])
