"""What "cheapest" means for a spec: `prototype.objective`, and the architecture that serves it."""

from dataclasses import dataclass
from math import log2
from typing import Literal

from fbhw.bank.cost import Shape
from fbhw.bank.design import Design
from fbhw.bank.estimates import direct_order
from fbhw.spec.tables import Architecture, Objective, Spec, Subbands

UNITS: dict[Objective, str] = {
    "multiplications": "multiplications a sample",
    "memory": "words of memory",
    "delay": "samples of delay",
    "coefficients": "coefficients",
}

# A masked prototype is longer than the direct one that meets the same limits, by up to about this.
_LONGEST_CANDIDATE = 1.25


def objective_of(spec: Spec, imported_order: int | None = None) -> Objective:
    """`prototype.objective`; for "auto", "memory" where the rates in hertz leave one multiplier time.

    It must have time for the slowest candidate: the longest, flattened. `imported_order` is the order of a
    prototype that the user brings.
    """
    hardware = spec.hardware
    if spec.prototype.objective != "auto":
        return spec.prototype.objective
    if hardware.sample_rate_hz is None or hardware.clock_hz is None:
        return "multiplications"
    order = imported_order or spec.prototype.whole_order or _LONGEST_CANDIDATE * direct_order(spec)
    parts = 2 if spec.bank.subbands == "complex" else 1
    clocks = (order + 1) / spec.bank.bands + parts * _transform_clocks(spec)
    return "memory" if clocks <= hardware.clocks_per_sample else "multiplications"


def _transform_clocks(spec: Spec) -> float:
    """At least the terms a sample that folding and the transform give one multiply-accumulator."""
    bands = spec.bank.bands
    if bands % 2 or spec.fixed.transform == "matrix":
        return bands + 6
    # A butterfly of radix p has up to about p + 2 terms an output, with its twiddle.
    odd_part = bands // (bands & -bands)
    return 6 + 3 * log2(bands) + odd_part - 1


@dataclass(frozen=True)
class Yardstick:
    """Measures shapes by one objective, each in the architecture that it would be built in."""

    objective: Objective
    bands: int
    wanted: Architecture | Literal["auto"] = "auto"
    subbands: Subbands = "real"

    @classmethod
    def of(cls, spec: Spec) -> "Yardstick":
        objective = objective_of(spec)
        if objective == "delay" and spec.bank.delay is not None:
            objective = "multiplications"  # every candidate has that delay
        return cls(objective, spec.bank.bands, spec.hardware.architecture, spec.bank.subbands)

    def architecture(self, shape: Shape) -> Architecture:
        """The one wanted, or else the best by the objective; on a tie, that with fewer multiplications."""
        measures, multiplications = self._measures(shape), self._multiplications(shape)
        if self.wanted != "auto" and self.wanted in measures:
            return self.wanted
        return min(measures, key=lambda one: (measures[one], multiplications[one]))

    def measure(self, shape: Shape) -> float:
        """In the objective's `UNITS`."""
        return self._measures(shape)[self.architecture(shape)]

    def _multiplications(self, shape: Shape) -> dict[Architecture, float]:
        return shape.multiplications(self.bands, self.subbands)

    def _measures(self, shape: Shape) -> dict[Architecture, float]:
        measures = self._multiplications(shape)
        if self.objective == "memory":
            return {one: shape.memory_words(self.bands, one) for one in measures}
        if self.objective == "coefficients":
            return {one: shape.stored_coefficients(one) for one in measures}
        return dict.fromkeys(measures, shape.order) if self.objective == "delay" else measures


def architecture_for(design: Design, spec: Spec) -> Architecture:
    """`hardware.architecture`; for "auto", whichever is the cheaper for this design by the objective."""
    imported_order = design.prototype.order if spec.prototype.imported else None
    yardstick = Yardstick(
        objective_of(spec, imported_order), design.bands, spec.hardware.architecture, spec.bank.subbands
    )
    return yardstick.architecture(Shape.of(design.prototype))
