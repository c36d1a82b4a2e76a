"""Every prototype as the datapath sees it: masks, each under a few weighted delays.

Delays that agree modulo 2M fold onto the bins in the same way, up to a sign, so they share one *folding* of
their mask. Delays that agree modulo M share the mask's products. The imaginary part of complex
subbands is folded as if it were M samples later, so it shares the products too.
"""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from fbhw.bank.design import Design
from fbhw.datapath.coefficients import CoefficientTable
from fbhw.modulation.base_filter import BaseFilter, Branch, BranchSum, base_integers, mask_tables
from fbhw.spec.tables import Side


@dataclass(frozen=True)
class Folding:
    """Mask number `mask`, folded onto the bins as if it began at tap `shift`, which is under 2M."""

    mask: int
    shift: int


@dataclass(frozen=True, eq=False)
class Branches(BaseFilter):
    """`sums` has one entry for each part of a subband. Without a base filter, part p is folding p."""

    masks: tuple[CoefficientTable, ...]
    foldings: tuple[Folding, ...]

    def offsets(self, mask: int) -> list[int]:
        """The delays, in samples and under M, at which a mask's products are made."""
        return sorted({folding.shift % self.bands for folding in self.foldings if folding.mask == mask})


def branches(design: Design, tables: Mapping[str, CoefficientTable], side: Side, parts: int = 1) -> Branches:
    """One side's prototype, from its integer `tables`, as sums of folded masks: one for each of `parts`."""
    bands, step = design.bands, design.prototype.interpolation
    stored, (base, exponent) = mask_tables(tables), base_integers(tables)
    order = slice(None, None, -1 if design.carrier(side).reversed else 1)
    masks = tuple(CoefficientTable(table.integers[order], table.exponents[order]) for table in stored)
    foldings: dict[Folding, int] = {}

    def branch(mask: int, delay: int, part: int) -> Branch:
        turns, shift = divmod(delay + part * bands, 2 * bands)
        return Branch(foldings.setdefault(Folding(mask, shift), len(foldings)), delay // bands, (-1) ** turns)

    if "base" not in tables:
        only = tuple(BranchSum((), branch(0, 0, part)) for part in range(parts))
        return Branches(bands, base, exponent, only, masks, tuple(foldings))

    mask_of_tap = np.arange(len(base)) % (2 if "odd_mask" in tables else 1)
    sums = tuple(
        BranchSum(
            tuple(branch(int(mask), index * step, part) for index, mask in enumerate(mask_of_tap[order])),
            branch(1, (len(base) - 1) // 2 * step, part) if "bypass_mask" in tables else None,
        )
        for part in range(parts)
    )
    return Branches(bands, base[order], exponent, sums, masks, tuple(foldings))
