"""Where a modulation puts its bands, and which carriers take the prototype there.

This is the part of a modulation that a `Design` needs itself. `fbhw.modulation` has the rest.
"""

from abc import ABC, abstractmethod
from dataclasses import dataclass
from typing import Any, ClassVar, Protocol

import numpy as np
from numpy.typing import NDArray

from fbhw.arrays import Floats, Ints
from fbhw.bank.prototype import Prototype, Shape
from fbhw.spec.tables import ModulationName, Side
from fbhw.version import FORMAT

Selection = slice | list[int] | Ints
EVERY = slice(None)


class BankKeys(Protocol):
    """What settles a layout: a `BankSpec`, or a `Design`."""

    @property
    def modulation(self) -> ModulationName: ...
    @property
    def bands(self) -> int: ...
    @property
    def rolloff(self) -> float: ...
    @property
    def bandwidth(self) -> float: ...
    @property
    def oversampling(self) -> int: ...


@dataclass(frozen=True, eq=False)
class Carrier(ABC):
    """Band m of one side is `gain`·signs[m]·p[n]·c_m(n + offset), where c_m is the modulation's wave.

    p is the prototype, back to front if `reversed`. `fold` and `matrix` split that into two steps.
    """

    twice_offset: int
    signs: Ints
    reversed: bool = False

    gain: ClassVar[int]

    @property
    def bands(self) -> int:
        return len(self.signs)

    @property
    def half_integer(self) -> bool:
        """Whether the bins lie at ½, 1½ … and not at 0, 1 …"""
        return self.twice_offset % 2 == 1

    @abstractmethod
    def fold(self, taps: Ints) -> tuple[Ints, Ints]:
        """The bin that each tap index falls on, and its sign there: 0 if it reaches no band."""

    @abstractmethod
    def matrix(self, bands: Selection = EVERY, bins: Selection = EVERY) -> NDArray[Any]:
        """The transform: signs[m]·c_m at each bin, as bands × bins. All of them, or only those selected."""

    @property
    @abstractmethod
    def bin_energies(self) -> Floats:
        """The transform's columns are orthogonal, with these sums of squares."""


@dataclass(frozen=True)
class Layout(ABC):
    """The bands of `bank.modulation` = `name`. Frequencies are in units of π, and edges count from a centre.

    The transition band is `rolloff` band widths wide, and the cutoff is in its middle. A band's two cutoffs
    are `bandwidth` band widths apart.
    """

    name: ModulationName
    bands: int
    rolloff: float
    hop: int
    """Samples from one word of a band to its next."""
    period: int
    """Band widths round the unit circle. Taps this far apart fall on the same bin."""
    delay_step: int
    """What the system delay must be a multiple of."""
    favours_odd_delays: bool
    """Whether they make the transform cheaper."""
    bandwidth: float = 1.0

    title: ClassVar[str]
    """As in "a cosine-modulated filter bank"."""
    first_centre: ClassVar[float]
    """That of band 0, in band widths."""
    sample_parts: ClassVar[int]
    """Of a sample in time: two if it is complex."""
    transform_name: ClassVar[str]
    """As in "the discrete cosine transform"."""
    bands_stand_alone: ClassVar[bool]
    """Whether each band is the prototype alone, moved. It then has a gain of exactly 1 at its centre, and
    neighbours need to cross at half power only for a round trip.
    """
    any_delay_name: ClassVar[ModulationName]
    """A modulation that gives the same figures, and whose `delay_step` is 1."""
    file_format: ClassVar[int] = FORMAT
    """Of every file that holds such a bank's design, plans or manifest."""

    @abstractmethod
    def carrier(self, side: Side, part: int, shape: Shape | Prototype, delay: int) -> Carrier:
        """For one part of one side's bands, under a prototype of this shape and this system delay."""

    @abstractmethod
    def tap_block(self, shape: Shape) -> int:
        """How many taps of a mask take one more multiplier."""

    @property
    def file_keys(self) -> dict[str, Any]:
        """What `design.json` and the manifest hold of it, beyond what they hold of every bank."""
        return {}

    @property
    def rows(self) -> int:
        """The words of each band in a frame of `bands` samples: the oversampling."""
        return self.bands // self.hop

    def centre(self, band: int) -> float:
        return 2 * (band + self.first_centre) / self.period

    @property
    def least_delay(self) -> int:
        """The system delay at which a round trip gives its input back at once."""
        return self.hop - 1

    @property
    def band_width(self) -> float:
        return 2 / self.period

    @property
    def cutoff(self) -> float:
        return self.bandwidth / self.period

    @property
    def passband_edge(self) -> float:
        return (self.bandwidth - self.rolloff) / self.period

    @property
    def stopband_edge(self) -> float:
        return (self.bandwidth + self.rolloff) / self.period

    @property
    def passband_widths(self) -> float:
        """`passband_edge`, in band widths."""
        return (self.bandwidth - self.rolloff) / 2

    @property
    def stopband_widths(self) -> float:
        """`stopband_edge`, in band widths."""
        return (self.bandwidth + self.rolloff) / 2

    def radians(self, band_widths: float) -> float:
        return 2 * np.pi * band_widths / self.period

    def hertz(self, band_widths: float, sample_rate_hz: float) -> float:
        return band_widths * (sample_rate_hz / self.period)
