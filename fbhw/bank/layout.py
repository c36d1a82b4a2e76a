"""Where a modulation puts its bands, and which carriers take the prototype there.

This is the part of a modulation that a `Design` needs itself. `fbhw.modulation` has the rest.
"""

from abc import ABC, abstractmethod
from dataclasses import dataclass
from typing import ClassVar

import numpy as np

from fbhw.arrays import Floats, Ints
from fbhw.bank.prototype import Prototype, Shape
from fbhw.spec.tables import ModulationName, Side

Selection = slice | list[int] | Ints
EVERY = slice(None)


class Carrier(ABC):
    """Tap n of band m is `gain`·matrix[m, bin]·sign·p[n], with the bin and the sign that `fold` gives n.

    p is the prototype, back to front if `reversed`.
    """

    gain: ClassVar[int]
    reversed: bool

    @abstractmethod
    def fold(self, taps: Ints) -> tuple[Ints, Ints]:
        """The bin that each tap index falls on, and its sign there: 0 if it reaches no band."""

    @abstractmethod
    def matrix(self, bands: Selection = EVERY, bins: Selection = EVERY) -> Floats:
        """The transform, as bands × bins: all of them, or only those selected."""

    @property
    @abstractmethod
    def bin_energies(self) -> Floats:
        """The transform's columns are orthogonal, with these sums of squares."""


@dataclass(frozen=True)
class Layout(ABC):
    """The bands of `bank.modulation` = `name`. Frequencies are in units of π, and edges count from a centre.

    The transition band is `rolloff` band widths wide, and the cutoff is in its middle.
    """

    name: ModulationName
    bands: int
    rolloff: float

    title: ClassVar[str]
    """As in "a cosine-modulated filter bank"."""
    sample_parts: ClassVar[int]
    """Of a sample in time: two if it is complex."""
    any_delay_name: ClassVar[ModulationName]
    """A modulation that gives the same figures, and whose `delay_step` is 1."""

    @property
    @abstractmethod
    def hop(self) -> int:
        """Samples from one word of a band to its next."""

    @property
    @abstractmethod
    def period(self) -> int:
        """Band widths round the unit circle. Taps this far apart fall on the same bin."""

    @abstractmethod
    def centre(self, band: int) -> float:
        """Of a band."""

    @abstractmethod
    def carrier(self, side: Side, part: int, shape: Shape | Prototype, delay: int) -> Carrier:
        """For one part of one side's bands, under a prototype of this shape and this system delay."""

    @property
    @abstractmethod
    def delay_step(self) -> int:
        """What the system delay must be a multiple of."""

    @property
    @abstractmethod
    def favours_odd_delays(self) -> bool:
        """Whether they make the transform cheaper."""

    @property
    def least_delay(self) -> int:
        """The system delay at which a round trip gives its input back at once."""
        return self.hop - 1

    @property
    def band_width(self) -> float:
        return 2 / self.period

    @property
    def cutoff(self) -> float:
        return 1 / self.period

    @property
    def passband_edge(self) -> float:
        return (1 - self.rolloff) / self.period

    @property
    def stopband_edge(self) -> float:
        return (1 + self.rolloff) / self.period

    @property
    def stopband_widths(self) -> float:
        """`stopband_edge`, in band widths."""
        return (1 + self.rolloff) / 2

    def radians(self, band_widths: float) -> float:
        return 2 * np.pi * band_widths / self.period

    def hertz(self, band_widths: float, sample_rate_hz: float) -> float:
        return band_widths * (sample_rate_hz / self.period)
