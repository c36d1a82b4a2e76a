"""All that differs from one modulation to another, beyond its `Layout`."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Collection, Mapping, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from fbhw.arrays import Complexes, Floats
from fbhw.bank.calibration import Imported
from fbhw.bank.design import Design
from fbhw.bank.use import Use
from fbhw.datapath.coefficients import CoefficientTable
from fbhw.modulation.terms import FigureTerms
from fbhw.plan.core import CorePlan, Step, TransformRecipe
from fbhw.plan.stage import Stage
from fbhw.spec.tables import BankSpec, Side, Subbands, TransformKind

Transforms = Mapping[Side, Any]
"""What each side uses in place of `Carrier.matrix()`, in the form that `Modulation.transforms` gives."""
ChannelModel = Callable[[NDArray[Any]], NDArray[Any]]
"""Takes the next values of one channel, flat, and gives the output of every frame that they complete."""
# Bands² × taps. Over this, what quantised transforms do to the figures is bounded, and not measured.
MOST_EXACT_WORK = 1e8


class TransformBlock(ABC):
    """A transform with quantised constants, on a share of a core's words that no other block touches.

    It takes bins in analysis, and bands in synthesis. Words are numbered as its stages have them.
    """

    @abstractmethod
    def error_of(self, words: Floats) -> Floats:
        """What the error of the constants adds to the output, for an input of words × frames."""

    @abstractmethod
    def largest_error(self, input_peaks: Floats) -> Floats:
        """The most that this can be for each word."""

    @abstractmethod
    def error_by_bin(self, ideal_peaks: Floats) -> Floats:
        """In synthesis: the same, for any input whose bins under an ideal transform have these peaks."""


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

    def rows(self, side: Side) -> tuple[int, int]:
        """In a frame into a side, and in a frame out of it."""
        rows = self.design.layout.rows
        return (1, rows) if side == "analysis" else (rows, 1)

    def plan(self, side: Side, steps: Sequence[Step], recipe: TransformRecipe, use: Use) -> CorePlan:
        """Of one side, from its `stages` with their words."""
        input_rows, output_rows = self.rows(side)
        return CorePlan(
            side,
            tuple(steps),
            *self.parts(side, use),
            use=use,
            input_rows=input_rows,
            output_rows=output_rows,
            transform=recipe,
        )

    @abstractmethod
    def weights_on_word(self, side: Side, index: int, part: int, use: Use) -> Floats:
        """What each input number counts for in one part of one word of the last output frame.

        That word is band `index` of the last row, or sample `index`. The weights are whole frames, flat and
        in the order of the port.
        """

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

    @abstractmethod
    def transforms(self, recipe: TransformRecipe, use: Use) -> Transforms:
        """For `figures`."""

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


def band_curves(
    parts: Sequence[tuple[Floats, Floats, Floats]], band_width: float
) -> tuple[Floats, Floats, Floats]:
    """`round_trip_curves`, from chunks in any order of angles from 0 to π and the two curves at them."""
    angles, error, alias = (np.concatenate(column) for column in zip(*parts, strict=True))
    places, first = np.unique(np.round(angles / (2 * np.pi), 12), return_index=True)
    # The upper half of a band mirrors the lower.
    order = np.concatenate([first, first[-2::-1]])
    return np.concatenate([places, 1 - places[-2::-1]]) * band_width, error[order], alias[order]
