"""A filter bank: a prototype, and how it is modulated into band filters."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from fbhw.arrays import Floats
from fbhw.bank.cosine import CosineLayout
from fbhw.bank.dft import DftLayout
from fbhw.bank.layout import EVERY, BankKeys, Carrier, Layout, Selection
from fbhw.bank.prototype import Prototype
from fbhw.spec.tables import ModulationName, Side


@dataclass(frozen=True, eq=False)
class Design:
    """A filter bank, as `design.json` and `quantized.json` describe one.

    `bands` is M, and the prototype's stopband starts at (1 + `rolloff`)·π/2M; in a DFT bank, at
    (`bandwidth` + `rolloff`)·π/M. `delay` is the system delay D, in samples: that of an analysis filter and a
    synthesis filter together. `prototype.taps` is the low-pass impulse response, and `filters(side)` are the
    band filters that `modulation` makes of it. A band has `oversampling` words for M samples.
    """

    bands: int
    rolloff: float
    delay: int
    modulation: ModulationName
    prototype: Prototype
    oversampling: int = 1
    bandwidth: float = 1.0

    @classmethod
    def of(cls, bank: BankKeys, delay: int, prototype: Prototype) -> "Design":
        """The bank that a spec's `[bank]` table makes of a prototype, at this system delay."""
        return cls(
            bank.bands, bank.rolloff, delay, bank.modulation, prototype, bank.oversampling, bank.bandwidth
        )

    @cached_property
    def layout(self) -> Layout:
        """The bands' hop, centres and edges."""
        return layout_of(self)

    @property
    def delay_samples(self) -> int:
        """How many samples late the input comes out of a round trip."""
        return self.delay - self.layout.least_delay

    @property
    def counts_phase(self) -> bool:
        """Whether phase error counts as distortion. It does unless the delay is the prototype's order."""
        return self.delay != self.prototype.order

    def carrier(self, side: Side, part: int = 0) -> Carrier:
        """That of `part` 1 gives the imaginary part of complex subbands, or in synthesis takes it."""
        return self.layout.carrier(side, part, self.prototype, self.delay)

    def taps(self, side: Side) -> Floats:
        """The prototype as this side applies it."""
        return self.prototype.taps[::-1] if self.carrier(side).reversed else self.prototype.taps

    def filters(
        self,
        side: Side,
        bands: Selection = EVERY,
        taps: Selection = EVERY,
        transform: NDArray[Any] | None = None,
        part: int = 0,
    ) -> NDArray[Any]:
        """The impulse responses of one side's band filters, as bands × taps. A DFT bank's are complex.

        `bands` and `taps` select rows and columns, and the rest are never formed: `bands=[3]` is one filter,
        and `taps=slice(5, None, M)` one polyphase component of them all. `transform`, as bands × bins, takes
        the place of the exact `Carrier.matrix()`. `part` is that of `carrier`.
        """
        carrier, prototype = self.carrier(side, part), self.taps(side)
        bins, signs = carrier.fold(np.arange(len(prototype))[taps])
        used, places = np.unique(bins, return_inverse=True)
        columns = carrier.matrix(bands, used) if transform is None else transform[bands][:, used]
        return np.asarray(carrier.gain * columns[:, places] * (signs * prototype[taps]))


_LAYOUTS = {"standard": CosineLayout.of, "mpeg": CosineLayout.of, "dft": DftLayout.of}


def layout_of(bank: BankKeys) -> Layout:
    return _LAYOUTS[bank.modulation](bank)
