"""All that differs from one modulation to another, beyond its `Layout`."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Collection, Mapping, Sequence
from typing import Any, Protocol

from numpy.typing import NDArray

from fbhw.arrays import Floats
from fbhw.bank.calibration import Imported
from fbhw.bank.design import Design
from fbhw.bank.prototype import Shape
from fbhw.bank.use import Use
from fbhw.datapath.coefficients import CoefficientTable
from fbhw.modulation.sampled import SampledCurves
from fbhw.modulation.terms import FigureTerms
from fbhw.plan.core import TransformRecipe
from fbhw.plan.stage import Stage
from fbhw.spec.tables import SIDES, BankSpec, Side, Subbands, TransformKind

Transforms = Mapping[Side, Floats]
"""What each side uses in place of `Carrier.matrix()`."""
ChannelModel = Callable[[NDArray[Any]], NDArray[Any]]
"""Takes the next values of one channel, flat, and gives the output of every frame that they complete."""


class TransformBlock(Protocol):
    """A transform with quantised constants, on a share of a core's words that no other block touches.

    But for `matrix`, its members include the side's gain, and have the bins as their stream does.
    """

    def matrix(self) -> Floats:
        """What the quantised constants make of `Carrier.matrix()`."""

    @property
    def error(self) -> Floats:
        """The quantised transform less the ideal one, as bands × bins."""

    def ideal_bins(self, bands: Floats) -> Floats:
        """The transpose of the ideal transform, on each column of `bands`."""

    @property
    def bin_energies(self) -> Floats:
        """The ideal transform's columns are orthogonal, with these sums of squares."""


class Modulation(ABC):
    """A design, as its modulation makes a bank of it. `design.layout` has its edges, hop and carriers.

    The static methods serve before there is a design.
    """

    def __init__(self, design: Design) -> None:
        self.design = design

    @staticmethod
    @abstractmethod
    def figure_terms(bank: BankSpec, shape: Shape, delay: int) -> FigureTerms:
        """The figures of merit as the optimiser needs them, for one shape and system delay."""

    @staticmethod
    @abstractmethod
    def transform_terms(bands: int, kind: TransformKind) -> float:
        """At least the terms a sample that folding and the transform sum, for each part of a band."""

    @staticmethod
    @abstractmethod
    def calibrated(taps: Floats, exponent: int, bank: BankSpec, scale: float | None, source: str) -> Imported:
        """The bank whose prototype is `scale` × 2^`exponent` × `taps`, a low-pass as `normalised` gives it.

        With no `scale`, it is whatever gives the bank unit gain. `source` names the taps in messages.
        """

    @staticmethod
    @abstractmethod
    def mirrored_length(half: Floats, bands: int) -> int | None:
        """For half of a symmetric prototype, the whole length that makes clearly the better bank, if any."""

    def parts(self, side: Side, use: Use) -> tuple[int, int]:
        """Of a word into a side, and of a word out of it."""
        sample = self.design.layout.sample_parts
        band = max(sample, use.parts)
        return (sample, band) if side == "analysis" else (band, sample)

    @abstractmethod
    def channel_model(self, side: Side, use: Use) -> ChannelModel:
        """One channel of `FloatModel`, at rest."""

    @abstractmethod
    def stages(
        self, tables: Mapping[str, CoefficientTable], side: Side, recipe: TransformRecipe, use: Use
    ) -> tuple[Stage, ...]:
        """Of one core, from the integer filters in `tables`.

        The first only copies words: it is where the hardware gathers a whole frame before it starts.
        """

    @abstractmethod
    def transform_blocks(self, side: Side, recipe: TransformRecipe, use: Use) -> Sequence[TransformBlock]:
        """The transform that `stages` has, worked out afresh. Each block takes the next equal share."""

    def transforms(self, recipe: TransformRecipe, use: Use) -> Transforms:
        """For `figures`."""
        return {side: self.transform_blocks(side, recipe, use)[0].matrix() for side in SIDES}

    @abstractmethod
    def amplitudes(self, names: Collection[str], transforms: Transforms | None) -> dict[str, float]:
        """Those figures in `names` that are not of the prototype alone, none in decibels, and maybe more."""

    @property
    @abstractmethod
    def only_bounded(self) -> bool:
        """Whether the bank is so large that its figures under quantised transforms are upper bounds."""

    @abstractmethod
    def sampler(self) -> Callable[[Design], SampledCurves]:
        """Gives the curves of this design or of any close to it, always at the same points."""

    @abstractmethod
    def gain_range(self) -> tuple[float, float]:
        """The least and the greatest gain of a round trip, on a coarse grid."""

    @abstractmethod
    def worst_case_error(self) -> float:
        """At least the most that a round trip can differ from its delayed input, for any input within ±1."""

    @abstractmethod
    def unequal_gain_aliasing_db(self, subbands: Subbands) -> float:
        """The peak of the worst alias in a round trip, for the worst gains from 0 to 1 on the bands."""

    @abstractmethod
    def round_trip_curves(self) -> tuple[Floats, Floats, Floats]:
        """Frequencies across one band, in units of π, and at each the distortion and the largest alias.

        The distortion is |T₀| − 1, or |T₀ − 1| where the design `counts_phase`.
        """

    @abstractmethod
    def interference_curves(self) -> tuple[Floats, Floats, Floats]:
        """Frequencies up to half the symbol rate, and at each the ISI and ICI of synthesis, then analysis.

        The ISI is that of the band whose rms is the largest, and the ICI the largest of any band.
        """
