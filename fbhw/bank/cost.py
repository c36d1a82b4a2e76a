"""What a prototype costs: multiplications a sample in one core's filter part, coefficients and memory."""

from dataclasses import dataclass
from math import gcd
from typing import Literal

import numpy as np

from fbhw.bank.design import Design
from fbhw.bank.prototype import Prototype
from fbhw.spec.structures import distinct_taps
from fbhw.spec.tables import Architecture, Structure, Subbands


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

    def multiplications(self, bands: int, subbands: Subbands = "real") -> dict[Architecture, float]:
        """A sample, for each architecture that can run it. Complex subbands run the base filter twice."""
        costs: dict[Architecture, float] = {}
        if self.structure != "frm-nonlinear":
            costs["polyphase"] = (self.order + 1) / bands
        if self.structure != "direct":
            passes, parts = self._mask_passes(bands), 2 if subbands == "complex" else 1
            costs["frm"] = parts * self._distinct(self.base_order) + passes * (self.mask_order + 1) / bands
        return costs

    def stored_coefficients(self, architecture: Architecture) -> int:
        """Flattening stores the whole impulse response."""
        return self.coefficients if architecture == "frm" else self._distinct(self.order)

    def memory_words(self, bands: int, architecture: Architecture) -> int:
        """The history and the coefficients that the filters of both cores keep, for one channel.

        It leaves out the transform and the buffers of a frame, which are the same for every shape.
        """
        coefficients = 2 * self.stored_coefficients(architecture)
        if architecture == "polyphase":
            return 2 * (self.order + 1) + coefficients
        span, mask = self.interpolation * self.base_order, self.mask_order + 1
        # In analysis the base filter has a delay line for each folding, and a second mask half of one.
        foldings = min(2 * bands // gcd(self.interpolation, 2 * bands), self.base_order + 1)
        bypass = self.masks - 1 if self.structure != "frm-nonlinear" else 0
        analysis = mask + foldings * span + bypass * span // 2
        # In synthesis it has one line, and each pass of a mask has two, for its 2M partial sums.
        synthesis = span + 2 * self._mask_passes(bands) * mask
        return analysis + synthesis + coefficients

    def _mask_passes(self, bands: int) -> int:
        """How many times a frame the masks are applied."""
        if self.structure == "frm-nonlinear":  # its even and its odd base taps each have a mask
            return 2 * (bands // gcd(2 * self.interpolation, bands))
        return bands // gcd(self.interpolation, bands) + self.masks - 1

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
