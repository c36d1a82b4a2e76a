"""Integer coefficients for a design, at any width."""

import logging
from dataclasses import dataclass, replace

from fbhw.arrays import Floats
from fbhw.bank.design import Design
from fbhw.bank.limits import worst_ratio
from fbhw.bank.merit import MAIN_FIGURES, figures
from fbhw.fixed.coefficients import Table, join
from fbhw.fixed.goal import coefficient_goal, fewest_bits, limits_bind, margin_used
from fbhw.fixed.lattice import FreeCoefficients, Lattice
from fbhw.spec.tables import Architecture, Limits, Quantizer

logger = logging.getLogger(__name__)


@dataclass(frozen=True, eq=False)
class Quantized:
    """Tables, the design that they amount to, and its figures under an ideal transform."""

    bits: int
    tables: dict[str, Table]
    design: Design
    figures: dict[str, float]


class Quantizers:
    """Each result depends on the arguments here, the width and the quantiser, and on no earlier call."""

    def __init__(self, design: Design, limits: Limits, architecture: Architecture, output_bits: int) -> None:
        self._design = design
        self._free = FreeCoefficients(design.prototype, architecture, design.bands)
        self._results: dict[tuple[int, Quantizer], Quantized] = {}
        self.figures = figures(design, dict.fromkeys([*MAIN_FIGURES, *limits.given()]))
        """Of the floating-point design: the main ones, and those with limits."""
        self.goal = coefficient_goal(self.figures, limits, output_bits)
        self._limits_bind = limits_bind(self.figures, limits)

    def quantize(self, bits: int, quantizer: Quantizer) -> Quantized:
        if (bits, quantizer) not in self._results:
            self._results[bits, quantizer] = (
                self._searched(bits) if quantizer == "search" else self._rounded(bits)
            )
        return self._results[bits, quantizer]

    def fewest_bits(self, quantizer: Quantizer) -> int:
        """That keep the goal, under an ideal transform."""

        def used(bits: int) -> float:
            return margin_used(self.quantize(bits, quantizer).figures, self.figures, self.goal)

        if quantizer == "round":
            return fewest_bits(used, 8, luck=8)
        return fewest_bits(used, self.fewest_bits("round"), luck=2)

    def _rounded(self, bits: int, by_run: bool = False) -> Quantized:
        lattice = self._free.lattice(bits, by_run=by_run)
        return self._judged(bits, lattice, lattice.nearest(self._free.values))

    def _searched(self, bits: int) -> Quantized:
        found = [self.quantize(bits, "round"), self._rounded(bits, by_run=True)]
        return min(found, key=lambda one: worst_ratio(one.figures, self.goal))

    def _judged(self, bits: int, lattice: Lattice, point: Floats) -> Quantized:
        tables = self._free.tables(lattice, point)
        prototype = join({name: table.values for name, table in tables.items()}, self._design.prototype)
        design = replace(self._design, prototype=prototype)
        return Quantized(bits, tables, design, figures(design, self.figures))
