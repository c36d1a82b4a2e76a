"""Integer coefficients for a design, at any width."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property, partial

import numpy as np

from fbhw.bank.design import Design
from fbhw.bank.figures.limits import misses, worst_ratio
from fbhw.bank.figures.merit import MAIN_FIGURES, figures
from fbhw.datapath.coefficients import CoefficientTable, join
from fbhw.quantize.allowance import coefficient_allowance, fewest_bits, guarded, margin_used, unheld
from fbhw.quantize.lattice import FreeCoefficients
from fbhw.quantize.lattice_search import Candidate, LatticeSearch, searched_entries
from fbhw.spec.tables import Architecture, Limits, Quantizer

_USUAL_FEWEST_BITS = 8
# How many times its margin a width can take, with a narrower one still passing. A search leaves less to
# chance.
_LUCK_OF_ROUNDING = 8
_LUCK_OF_SEARCH = 2


@dataclass(frozen=True, eq=False)
class Quantized:
    """Tables, the design that they amount to, and its figures under an ideal transform."""

    bits: int
    tables: dict[str, CoefficientTable]
    design: Design
    figures: dict[str, float]


class Quantizers:
    """Each result depends on the arguments here, the width and the quantiser, and on no earlier call."""

    def __init__(self, design: Design, limits: Limits, architecture: Architecture, output_bits: int) -> None:
        self._design, self._limits = design, limits
        self._free = FreeCoefficients(design.prototype, architecture, design.bands)
        self._results: dict[tuple[int, str], Quantized] = {}
        self.figures = figures(design, dict.fromkeys([*MAIN_FIGURES, *limits.given()]))
        """Of the floating-point design: the main ones, and those with limits."""
        self.allowance = coefficient_allowance(self.figures, limits, output_bits)

    @property
    def goal(self) -> Limits:
        """`allowance`, by the name that `flow/study_points.py` uses."""
        return self.allowance

    def quantize(self, bits: int, quantizer: Quantizer) -> Quantized:
        if quantizer == "round":
            return self._rounded(bits, by_block=False)
        if (bits, quantizer) not in self._results:
            self._results[bits, quantizer] = self._searched(bits)
        return self._results[bits, quantizer]

    def fewest_bits(self, quantizer: Quantizer) -> int:
        """That keep the allowance, under an ideal transform."""

        def fewest(quantize: Callable[[int], Quantized], start: int, luck: float) -> int:
            return fewest_bits(
                lambda bits: margin_used(quantize(bits).figures, self.figures, self.allowance), start, luck
            )

        bits = fewest(partial(self._rounded, by_block=False), _USUAL_FEWEST_BITS, _LUCK_OF_ROUNDING)
        if quantizer == "round":
            return bits
        bits = fewest(self._nearest, bits, _LUCK_OF_SEARCH)
        if not self._limits.given():
            return bits
        # The search passes wherever the nearest values do, so it need only be tried on fewer bits.
        return fewest(
            lambda fewer: self.quantize(fewer, "search") if fewer < bits else self._nearest(fewer),
            bits,
            _LUCK_OF_SEARCH,
        )

    def _rounded(self, bits: int, by_block: bool) -> Quantized:
        key = bits, "by block" if by_block else "round"
        if key not in self._results:
            lattice = self._free.lattice(bits, by_block=by_block)
            self._results[key] = self._judged(bits, Candidate(lattice, lattice.nearest(self._free.values)))
        return self._results[key]

    def _nearest(self, bits: int) -> Quantized:
        return self._best([self._rounded(bits, by_block=False), self._rounded(bits, by_block=True)])

    def _searched(self, bits: int) -> Quantized:
        nearest = self._nearest(bits)
        # With no limits to keep, the prototype itself is what is wanted, often a standard's: stay next to it.
        if not misses(nearest.figures, self.allowance):
            exact = np.array_equal(nearest.design.prototype.taps, self._design.prototype.taps)
            if exact or not self._limits.given():
                return nearest
        if self._lattice_search is None:
            return nearest
        enough = (
            self._rounded(self.fewest_bits("round"), by_block=False) if unheld(self.allowance) else nearest
        )
        watched = guarded(self.allowance, self.figures, nearest.figures, enough.figures)
        found = [self._judged(bits, candidate) for candidate in self._lattice_search.finalists(bits, watched)]
        # To keep the limits by giving away a figure that has none is no saving.
        fair = [
            one for one in found if misses(one.figures, self.allowance) or not misses(one.figures, watched)
        ]
        return self._best([nearest, *fair])

    def _best(self, found: list[Quantized]) -> Quantized:
        """By the allowance; but never further from the limits than the first, where the two differ."""
        ceiling = max(worst_ratio(found[0].figures, self._limits), 1)
        kept = [one for one in found if worst_ratio(one.figures, self._limits) <= ceiling]
        return min(kept, key=lambda one: worst_ratio(one.figures, self.allowance))

    @cached_property
    def _lattice_search(self) -> LatticeSearch | None:
        searched, watched = (
            searched_entries(self._design, self._free),
            guarded(self.allowance, self.figures, self.figures),
        )
        figures = {name: self.figures[name] for name in watched.given()}
        return LatticeSearch(self._design, figures, self._free, searched) if len(searched) else None

    def _judged(self, bits: int, candidate: Candidate) -> Quantized:
        tables = self._free.tables(candidate.lattice, candidate.point)
        prototype = join({name: table.values for name, table in tables.items()}, self._design.prototype)
        design = replace(self._design, prototype=prototype)
        return Quantized(bits, tables, design, figures(design, self.figures))
