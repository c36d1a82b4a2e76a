"""What a prototype costs: multiplications a sample in one core's filter part, and coefficients."""

from dataclasses import dataclass
from math import gcd
from typing import Literal

import numpy as np

from fbhw.bank.design import Design
from fbhw.bank.prototype import Prototype
from fbhw.spec.structures import distinct_taps
from fbhw.spec.tables import Architecture, Structure


@dataclass(frozen=True)
class Shape:
    """A prototype's structure and sizes. A direct one is a single mask under a base filter of order 0."""

    structure: Structure
    interpolation: int
    base_order: int
    mask_order: int
    masks: int = 1
    symmetric: bool = True

    @classmethod
    def of(cls, prototype: Prototype) -> "Shape":
        symmetric = all(np.array_equal(taps, taps[::-1]) for taps in (prototype.base, *prototype.masks))
        orders = prototype.base_order, prototype.mask_order
        return cls(prototype.structure, prototype.interpolation, *orders, len(prototype.masks), symmetric)

    @property
    def order(self) -> int:
        return self.interpolation * self.base_order + self.mask_order

    @property
    def coefficients(self) -> int:
        """Distinct values: a symmetric pair counts once."""
        base = 0 if self.structure == "direct" else self._distinct(self.base_order)
        return base + self.masks * self._distinct(self.mask_order)

    def _distinct(self, order: int) -> int:
        return distinct_taps(order, self.symmetric)

    def multiplications(self, bands: int) -> dict[Architecture, float]:
        """A sample, for each architecture that can run it."""
        costs: dict[Architecture, float] = {}
        if self.structure != "frm-nonlinear":
            costs["polyphase"] = (self.order + 1) / bands
        if self.structure != "direct":
            phases = bands // gcd(self.interpolation, bands)
            if self.structure == "frm-nonlinear":  # its even and its odd base taps each have a mask
                passes = 2 * (bands // gcd(2 * self.interpolation, bands))
            else:
                passes = phases + self.masks - 1
            costs["frm"] = self._distinct(self.base_order) + passes * (self.mask_order + 1) / bands
        return costs

    def architecture(self, bands: int, wanted: Architecture | Literal["auto"] = "auto") -> Architecture:
        """`wanted` if it can run this prototype, else the cheaper; "polyphase" on a tie."""
        costs = self.multiplications(bands)
        return wanted if wanted != "auto" and wanted in costs else min(costs, key=costs.__getitem__)

    def cost(self, bands: int, wanted: Architecture | Literal["auto"] = "auto") -> float:
        return self.multiplications(bands)[self.architecture(bands, wanted)]


def multiplications(design: Design) -> dict[Architecture, float]:
    return Shape.of(design.prototype).multiplications(design.bands)


def architecture(design: Design, wanted: Architecture | Literal["auto"] = "auto") -> Architecture:
    return Shape.of(design.prototype).architecture(design.bands, wanted)


def coefficients(design: Design) -> int:
    return Shape.of(design.prototype).coefficients
