"""All that differs from one modulation to another, beyond its `Layout`."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from fbhw.arrays import Floats, Ints
from fbhw.bank.calibration import Imported
from fbhw.bank.design import Design
from fbhw.bank.figures.spectrum import Complexes
from fbhw.bank.layout import Carrier
from fbhw.bank.use import Use
from fbhw.datapath.coefficients import CoefficientTable
from fbhw.modulation.terms import FigureTerms
from fbhw.plan.core import TransformRecipe
from fbhw.plan.linear import linear_maps
from fbhw.plan.stage import Stage
from fbhw.spec.tables import SIDES, BankSpec, Side, Subbands, TransformKind

Transforms = Mapping[Side, Floats]
"""What each side uses in place of `Carrier.matrix()`."""
ChannelModel = Callable[[NDArray[Any]], NDArray[Any]]
"""Takes the next values of one channel, flat, and gives the output of every frame that they complete."""
# Bands² × taps. Over this, what quantised transforms do to the figures is bounded, and not measured.
MOST_EXACT_WORK = 1e8


@dataclass(frozen=True, eq=False)
class TransformBlock(ABC):
    """A transform with quantised constants, on a share of a core's words that no other block touches.

    Its `stages` apply `gain`·`Carrier.matrix()`, or in synthesis its transpose. Phase r of the stream of bins
    carries signs[r] times bin bins[r]. But for `matrix`, its members have that gain, and the bins that way.
    """

    side: Side
    carrier: Carrier
    bins: Ints
    signs: Ints
    stages: tuple[Stage, ...]
    gain: float

    def fold(self, taps: Ints) -> tuple[Ints, Ints]:
        """The phase of the stream of bins that each tap index falls on, and its sign there."""
        bins, signs = self.carrier.fold(taps)
        phases = np.argsort(self.bins)[bins]
        return phases, signs * self.signs[phases]

    def matrix(self) -> Floats:
        """What the quantised constants make of `Carrier.matrix()`, as bands × bins."""
        bands = len(self.bins)
        product: Floats = np.eye(bands)
        for linear in linear_maps(self.stages):
            product = np.asarray(linear.frame_matrix @ product)
        by_phase = product if self.side == "analysis" else product.T
        by_phase *= self.signs
        return by_phase[:, np.argsort(self.bins)] / self.gain

    @cached_property
    def error(self) -> Floats:
        """The quantised transform less the ideal one, as bands × bins."""
        error = self.matrix()
        error -= self.carrier.matrix()
        return np.asarray(error[:, self.bins] * (self.signs * self.gain))

    @abstractmethod
    def ideal_bins(self, bands: Floats) -> Floats:
        """The transpose of the ideal transform, on each column of `bands`."""

    @property
    def bin_energies(self) -> Floats:
        """The ideal transform's columns are orthogonal, with these sums of squares."""
        return np.asarray(self.gain**2 * self.carrier.bin_energies[self.bins])


class Modulation(ABC):
    """A design, as its modulation makes a bank of it. `design.layout` has its edges, hop and carriers.

    The static methods serve before there is a design.
    """

    figure_terms: type[FigureTerms]
    """The figures of merit as the optimiser needs them."""

    def __init__(self, design: Design) -> None:
        self.design = design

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

    @abstractmethod
    def leakage_growth(self, recipe: TransformRecipe, use: Use, harmless: float) -> float:
        """How many times a quantised transform raises the bands' stopband, on either side and in any part.

        It is worked out only as far as it takes to tell on which side of `harmless` it lies. Of a bank that
        is `only_bounded`, it is an upper bound.
        """

    @property
    def only_bounded(self) -> bool:
        """Whether the bank is so large that its figures under quantised transforms are upper bounds."""
        return self.design.bands**2 * len(self.design.prototype.taps) > MOST_EXACT_WORK

    @abstractmethod
    def coarse_transfer(self, near: Design) -> Complexes:
        """Rows of a round trip's gain and then its aliases, for a design `near` this, at fixed points."""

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
