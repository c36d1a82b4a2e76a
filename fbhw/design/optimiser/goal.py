"""What the optimiser is asked for."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from fbhw.arrays import Floats
from fbhw.bank.cost import is_plain_low_pass
from fbhw.bank.design import Design, layout_of
from fbhw.bank.figures.limits import ROUND_TRIP_FIGURES, STOPBAND_FIGURES, amplitude, measured_as
from fbhw.bank.layout import Layout
from fbhw.bank.prototype import Prototype, Shape
from fbhw.modulation import modulation_class
from fbhw.modulation.merit import figures
from fbhw.modulation.terms import FigureTerms
from fbhw.spec.tables import BankSpec, Limits, Method

HELD_SHARE = 0.95
LOW_DELAY_OVERSHOOT = 0.01
WORST_DISTORTION = 0.1
# How many dB of the other figures it is worth to bring a held figure 1 dB nearer to its bound.
HELD_RATE = 30.0
_MADE_EXACT = {"near": set(), "zero-isi": {"distortion"}, "perfect": ROUND_TRIP_FIGURES}


@dataclass(frozen=True)
class Bound:
    """A figure's amplitude over `scale`: kept under 1 if `held`, and otherwise made as small as can be."""

    name: str
    scale: float
    held: bool = False


@dataclass(frozen=True)
class Goal:
    """A bank of one shape.

    `pruned` sets to zero the taps that exact reconstruction forces there. `guarded` holds the distortion at
    WORST_DISTORTION, and does not let it grow with limits that are far out of reach. `held_aliasing` is
    an amplitude to hold the aliasing under, where that has no limit.
    """

    bank: BankSpec
    limits: Limits
    method: Method
    shape: Shape
    pruned: bool = False
    guarded: bool = False
    held_aliasing: float | None = None

    @property
    def bands(self) -> int:
        return self.bank.bands

    @property
    def delay(self) -> int:
        return self.bank.delay or self.shape.order

    @cached_property
    def layout(self) -> Layout:
        return layout_of(self.bank)

    @cached_property
    def terms(self) -> FigureTerms:
        return modulation_class(self.bank).figure_terms(self.layout, self.shape, self.delay)

    @property
    def has_linear_phase(self) -> bool:
        return self.shape.symmetric and not self.terms.mirrored

    @property
    def is_plain_low_pass(self) -> bool:
        return is_plain_low_pass(self.layout, self.limits)

    def design(self, prototype: Prototype) -> Design:
        """A band that stands alone gets a gain of exactly 1 at its centre, if reconstruction allows."""
        if self.layout.bands_stand_alone and self.bank.reconstruction == "near":
            gain = float(prototype.taps.sum()) or 1.0
            prototype = replace(prototype, masks=tuple(mask / gain for mask in prototype.masks))
        return Design.of(self.bank, self.delay, prototype)

    @property
    def bounds(self) -> list[Bound]:
        """With a limit on the stopband, the largest ratio of figure to limit is minimised.

        Without one the stopband is, and the limits are held with a little margin for quantisation.
        """
        peak = measured_as("stopband_db", self.shape.structure)
        scales: dict[str, float] = {}
        for name, limit in self.limits.given().items():
            if name not in _MADE_EXACT[self.bank.reconstruction]:
                judged = measured_as(name, self.shape.structure)
                scales[judged] = min(amplitude(name, limit), scales.get(judged, float("inf")))
        if STOPBAND_FIGURES & set(scales):
            bounds = [Bound(name, scale) for name, scale in scales.items()]
        else:
            bounds = [Bound("stopband_energy" if self.method == "least-squares" else peak, 1.0)]
            bounds += [Bound(name, HELD_SHARE * scale, held=True) for name, scale in scales.items()]
        if self.held_aliasing:
            bounds.append(Bound("aliasing_db", HELD_SHARE * self.held_aliasing, held=True))
        if self.guarded:
            bounds = [bound for bound in bounds if bound.name != "distortion"]
            bounds.append(Bound("distortion", WORST_DISTORTION, held=True))
        if not self.shape.symmetric and "overshoot" not in scales:
            bounds.append(Bound("overshoot", LOW_DELAY_OVERSHOOT, held=True))
        return bounds

    def score(self, peaks: Floats) -> float:
        """From the bounds' figures over their scales: the largest minimised one, if the rest hold."""
        held = np.array([bound.held for bound in self.bounds])
        excess = np.clip(HELD_SHARE * peaks[held].max(initial=0), 1, 1e6)
        return float(np.nan_to_num(peaks[~held].max() * excess**HELD_RATE, nan=np.inf))

    def measure(self, prototype: Prototype) -> float:
        """The score by the true figures of merit."""
        found = figures(self.design(prototype), [bound.name for bound in self.bounds])
        return self.score(np.array([amplitude(one.name, found[one.name]) / one.scale for one in self.bounds]))


@dataclass(frozen=True, eq=False)
class Draft:
    """A prototype on the way, often for a model of the real goal, with its score and the work it took."""

    goal: Goal
    prototype: Prototype
    score: float = np.inf
    work: float = 0.0
    is_rough: bool = False
