"""Integer coefficients for a design, at any width."""

from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass, replace
from functools import cache, cached_property, partial

import numpy as np

from fbhw.bank.design import Design
from fbhw.bank.figures.limits import MAIN_FIGURES, misses, worst_ratio
from fbhw.datapath.coefficients import CoefficientTable, join
from fbhw.modulation import modulation_of
from fbhw.modulation.base import Modulation
from fbhw.modulation.merit import figures
from fbhw.quantize.allowance import coefficient_allowance, fewest_bits, guarded, margin_used, met_limits
from fbhw.quantize.lattice import FreeCoefficients, Precision
from fbhw.quantize.lattice_search import LatticePoint, LatticeSearch, searched_entries
from fbhw.spec.tables import Architecture, Limits, Quantizer, Reconstruction

_USUAL_FEWEST_BITS = 8
# Once a width takes this many times its margin, no narrower one is tried. The figures that the lattice search
# gives scatter less from width to width than those of rounding.
_ROUNDING_GIVES_UP_AT = 8
SEARCH_GIVES_UP_AT = 2


@dataclass(frozen=True, eq=False)
class Quantized:
    """A prototype in integer coefficients. `table_bits` has the width of each table, by name.

    `tables` has the integers of each subfilter by name, `design` is the bank that they amount to, and
    `figures` are its figures of merit if the transform's constants were exact.
    """

    table_bits: dict[str, int]
    tables: dict[str, CoefficientTable]
    design: Design
    figures: dict[str, float]

    @property
    def bits(self) -> int:
        """Of the widest table."""
        return max(self.table_bits.values())

    @cached_property
    def modulation(self) -> Modulation:
        """Of `design`. It keeps what it works out, for the next width of the transform's constants."""
        return modulation_of(self.design)


class Quantizers:
    """Quantises one design's filters, at any width and by either quantiser.

    `architecture` says which filters there are, and the other arguments what they must keep. Each result
    depends on these, the widths, the digits and the quantiser, and on no earlier call.
    """

    def __init__(
        self,
        design: Design,
        limits: Limits,
        architecture: Architecture,
        output_bits: int,
        reconstruction: Reconstruction = "near",
        watched: Collection[str] = (),
    ) -> None:
        self._design, self._limits = design, limits
        self._free = FreeCoefficients(design.prototype, architecture, design.bands)
        self._results: dict[tuple[Precision, str], Quantized] = {}
        self._finalists = cache(self._judged_finalists)
        self.table_names = tuple(self._free.entries)
        self.figures = figures(design, dict.fromkeys([*MAIN_FIGURES, *limits.given(), *watched]))
        """Of the floating-point design: the main ones, those with limits and those `watched`."""
        self.allowance = coefficient_allowance(self.figures, limits, output_bits, reconstruction, watched)
        """What default widths keep."""
        self.met_limits = met_limits(self.figures, limits)
        """Those that the floating-point design meets."""

    def quantize(
        self, bits: int | Mapping[str, int], quantizer: Quantizer, max_digits: int | None = None
    ) -> Quantized:
        """Coefficients of `bits` bits, with at most `max_digits` signed digits each.

        `bits` is one width, or widths by name; a table that those leave out is as good as exact. Where they
        are too few for the allowance, the limits come first.
        """
        precision = self._free.precision(bits, max_digits)
        if quantizer == "round":
            return self._rounded(precision, by_block=False)
        return self._kept(precision, "search", self._best_at)

    def margin_used(
        self, bits: Mapping[str, int], quantizer: Quantizer, max_digits: int | None, polish: bool = True
    ) -> float:
        """At most 1 only if `quantize` keeps the allowance with these arguments.

        Without `polish` it takes a third of the time, and may be over 1 where `quantize` only just keeps it.
        """
        precision = self._free.precision(bits, max_digits)
        if quantizer == "round":
            found = self._rounded(precision, by_block=False)
        elif not self._limits.given() and not max_digits:
            found = self._nearest(precision)
        elif polish:
            found = self._searched(precision)
        else:
            found = self._best(
                [self._nearest(precision), *self._finalists(precision, self.allowance).values()]
            )
        return margin_used(found.figures, self.figures, self.allowance)

    def fewest_bits(self, quantizer: Quantizer) -> int:
        """The narrowest coefficients whose figures keep the allowance, before any transform is quantised."""
        bits = self._fewest_rounded(self.allowance)
        if quantizer == "round":
            return bits
        bits = self._fewest(self._nearest, self.allowance, bits, SEARCH_GIVES_UP_AT)
        if not self._limits.given():
            return bits

        def tried(fewer: Precision) -> Quantized:
            """The lattice search passes wherever the nearest values do, so it is needed only under that."""
            return self._searched(fewer) if fewer[0].bits < bits else self._nearest(fewer)

        return self._fewest(tried, self.allowance, bits, SEARCH_GIVES_UP_AT)

    def _fewest(
        self, quantize: Callable[[Precision], Quantized], kept: Limits, start: int, most: float
    ) -> int:
        def used(bits: int) -> float:
            return margin_used(quantize(self._free.precision(bits)).figures, self.figures, kept)

        return fewest_bits(used, start, most)

    def _fewest_rounded(self, kept: Limits) -> int:
        rounded = partial(self._rounded, by_block=False)
        return self._fewest(rounded, kept, _USUAL_FEWEST_BITS, _ROUNDING_GIVES_UP_AT)

    def _kept(
        self, precision: Precision, method: str, quantize: Callable[[Precision], Quantized]
    ) -> Quantized:
        if (precision, method) not in self._results:
            self._results[precision, method] = quantize(precision)
        return self._results[precision, method]

    def _rounded(self, precision: Precision, by_block: bool) -> Quantized:
        def rounded(precision: Precision) -> Quantized:
            lattice = self._free.lattice(precision, by_block=by_block)
            return self._judged(precision, LatticePoint(lattice, lattice.nearest(self._free.values)))

        return self._kept(precision, "by block" if by_block else "round", rounded)

    def _nearest(self, precision: Precision) -> Quantized:
        return self._best([self._rounded(precision, by_block=False), self._rounded(precision, by_block=True)])

    def _searched(self, precision: Precision) -> Quantized:
        """The best for the allowance."""

        def searched(precision: Precision) -> Quantized:
            nearest = self._nearest(precision)
            # With no limits, the prototype itself is what is wanted, often a standard's: stay next to it.
            if not misses(nearest.figures, self.allowance):
                exact = np.array_equal(nearest.design.prototype.taps, self._design.prototype.taps)
                if exact or not self._limits.given():
                    return nearest
            return self._best([nearest, *self._found(precision, self.allowance)])

        return self._kept(precision, "allowance", searched)

    def _best_at(self, precision: Precision) -> Quantized:
        """What the quantiser "search" gives."""
        searched, limits = self._searched(precision), self._limits
        if not misses(searched.figures, limits) or misses(self.figures, limits) or limits == self.allowance:
            return searched
        enough = self.quantize(self._fewest_rounded(limits), "round")
        watched = guarded(
            limits, self.allowance, self.figures, self._nearest(precision).figures, enough.figures
        )
        # To keep the limits by giving away a figure that has none is no saving.
        found = self._found(precision, watched)
        fair = [one for one in found if misses(one.figures, limits) or not misses(one.figures, watched)]
        return min([searched, *fair], key=lambda one: worst_ratio(one.figures, limits))

    def _found(self, precision: Precision, kept: Limits) -> list[Quantized]:
        """The lattice search's finalists; and if none of them keeps `kept`, what polishing makes of them."""
        finalists, lattice_search = self._finalists(precision, kept), self._lattice_search
        found = list(finalists.values())
        if lattice_search and all(misses(one.figures, kept) for one in found):
            for candidate in finalists:
                better = lattice_search.polished(candidate, kept)
                if not np.array_equal(better.point, candidate.point):
                    found.append(self._judged(precision, better))
        return found

    def _judged_finalists(self, precision: Precision, kept: Limits) -> dict[LatticePoint, Quantized]:
        finalists = self._lattice_search.finalists(precision, kept) if self._lattice_search else []
        return {candidate: self._judged(precision, candidate) for candidate in finalists}

    def _best(self, found: list[Quantized]) -> Quantized:
        """By the allowance; but never further from the limits than the first, where the two differ."""
        ceiling = max(worst_ratio(found[0].figures, self._limits), 1)
        kept = [one for one in found if worst_ratio(one.figures, self._limits) <= ceiling]
        return min(kept, key=lambda one: worst_ratio(one.figures, self.allowance))

    @cached_property
    def _lattice_search(self) -> LatticeSearch | None:
        searched = searched_entries(self._design, self._free)
        figures = {name: self.figures[name] for name in self.allowance.given()}
        return LatticeSearch(self._design, figures, self._free, searched) if len(searched) else None

    def _judged(self, precision: Precision, candidate: LatticePoint) -> Quantized:
        tables = self._free.tables(candidate.lattice, candidate.point)
        prototype = join({name: table.values for name, table in tables.items()}, self._design.prototype)
        design = replace(self._design, prototype=prototype)
        widths = {name: table.bits for name, table in zip(tables, precision, strict=True)}
        return Quantized(widths, tables, design, figures(design, self.figures))
