"""The low-pass prototype of a bank, in any structure."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from fbhw.arrays import Floats
from fbhw.spec.structures import distinct_taps
from fbhw.spec.tables import Structure


@dataclass(frozen=True, eq=False)
class Prototype:
    """The low-pass filter that every band is a shifted copy of. `taps` is its whole impulse response.

    That is base↑L ∗ masks[0], plus complement↑L ∗ masks[1] where there are two masks of equal length: Furtado
    2003, equation (19), and Rosenbaum 2007, equation (2). ↑L puts L − 1 zeros between taps, where L is the
    `interpolation`. With one mask it is the IFIR filter of Soni 2010, equation (4). A direct prototype is one
    mask under the base filter [1].
    """

    structure: Structure
    interpolation: int
    base: Floats
    masks: tuple[Floats, ...]

    @classmethod
    def direct(cls, taps: Floats) -> "Prototype":
        return cls("direct", 1, np.ones(1), (np.asarray(taps, dtype=float),))

    @property
    def base_order(self) -> int:
        return len(self.base) - 1

    @property
    def mask_order(self) -> int:
        return len(self.masks[0]) - 1

    @property
    def order(self) -> int:
        return self.interpolation * self.base_order + self.mask_order

    @property
    def complement(self) -> Floats:
        """The filter that passes what the base filter stops.

        Furtado 2003, equation (21); for the nonlinear-phase bank, Rosenbaum 2007, equation (4).
        """
        index = np.arange(len(self.base))
        if self.structure == "frm-nonlinear":
            return np.where(index % 2, -self.base, self.base)
        return np.where(2 * index == self.base_order, 1 - self.base, -self.base)

    @cached_property
    def taps(self) -> Floats:
        """The whole impulse response."""
        step = self.interpolation
        taps = np.zeros(self.order + step)
        branches = (self.base, self.complement) if len(self.masks) > 1 else (self.base,)
        for weights, mask in zip(branches, self.masks, strict=False):
            # The shorter loop is taken. Both add in the same order, and so give the same last bits.
            if len(weights) * step <= len(mask):
                for index, weight in enumerate(weights):
                    taps[index * step : index * step + len(mask)] += weight * mask
                continue
            for start in reversed(range(0, len(mask), step)):
                piece, rows = mask[start : start + step], taps[start : start + len(weights) * step]
                rows.reshape(-1, step)[:, : len(piece)] += weights[:, None] * piece
        return taps[: self.order + 1]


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

    def __str__(self) -> str:
        if self.structure == "direct":
            return f"direct, order {self.order}"
        return f"{self.structure}, L = {self.interpolation}, orders {self.base_order} and {self.mask_order}"

    @property
    def coefficients(self) -> int:
        """Distinct values: a symmetric pair counts once."""
        base = 0 if self.structure == "direct" else self.distinct(self.base_order)
        return base + self.masks * self.distinct(self.mask_order)

    def distinct(self, order: int) -> int:
        """How many coefficients a subfilter of this order has."""
        return distinct_taps(order, self.symmetric)
