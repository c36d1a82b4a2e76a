"""What "cheapest" means for a spec: `prototype.objective`, and the architecture that serves it."""

from dataclasses import dataclass
from typing import Literal

from fbhw.bank import cost
from fbhw.bank.design import Design, layout_of
from fbhw.bank.layout import Layout
from fbhw.bank.prototype import Shape
from fbhw.bank.use import PARTS
from fbhw.datapath.transform.kinds import wanted_transform
from fbhw.modulation import modulation_class
from fbhw.spec.tables import Architecture, Objective, Spec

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
    order = imported_order or spec.prototype.whole_order or _LONGEST_CANDIDATE * cost.direct_order(spec)
    bank = spec.bank
    transform = modulation_class(bank).transform_terms(bank.bands, wanted_transform(bank.bands, spec.fixed))
    clocks = (order + 1) / layout_of(bank).hop + PARTS[bank.subbands] * transform
    return "memory" if clocks <= hardware.clocks_per_sample else "multiplications"


@dataclass(frozen=True)
class Yardstick:
    """Measures shapes by one objective, each in the architecture that it would be built in."""

    objective: Objective
    layout: Layout
    wanted: Architecture | Literal["auto"]
    parts: int

    @classmethod
    def of(cls, spec: Spec) -> "Yardstick":
        objective = objective_of(spec)
        if objective == "delay" and spec.bank.delay is not None:
            objective = "multiplications"  # every candidate has that delay
        return cls(objective, layout_of(spec.bank), spec.hardware.architecture, PARTS[spec.bank.subbands])

    def architecture(self, shape: Shape) -> Architecture:
        """The one wanted, or else the best by the objective; on a tie, that with fewer multiplications."""
        measures, multiplications = self._measures(shape), self.multiplications(shape)
        if self.wanted != "auto" and self.wanted in measures:
            return self.wanted
        return min(measures, key=lambda one: (measures[one], multiplications[one]))

    def measure(self, shape: Shape) -> float:
        """In the objective's `UNITS`."""
        return self._measures(shape)[self.architecture(shape)]

    def multiplications(self, shape: Shape) -> dict[Architecture, float]:
        return cost.multiplications(shape, self.layout, self.parts)

    def _measures(self, shape: Shape) -> dict[Architecture, float]:
        measures = self.multiplications(shape)
        if self.objective == "memory":
            return {one: cost.memory_words(shape, self.layout, one) for one in measures}
        if self.objective == "coefficients":
            return {one: cost.stored_coefficients(shape, one) for one in measures}
        return dict.fromkeys(measures, shape.order) if self.objective == "delay" else measures


def architecture_for(design: Design, spec: Spec) -> Architecture:
    """`hardware.architecture`; for "auto", whichever is the cheaper for this design by the objective."""
    imported_order = design.prototype.order if spec.prototype.imported else None
    objective, parts = objective_of(spec, imported_order), PARTS[spec.bank.subbands]
    yardstick = Yardstick(objective, design.layout, spec.hardware.architecture, parts)
    return yardstick.architecture(Shape.of(design.prototype))
