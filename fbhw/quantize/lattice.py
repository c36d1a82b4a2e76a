"""The values that a prototype's tables can take at a precision, as a vector of free coefficients."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from fbhw.arrays import Floats, Ints
from fbhw.bank.prototype import Prototype
from fbhw.datapath.coefficients import CoefficientTable, join, split
from fbhw.quantize.digits import largest_with_digits, nearest_with_digits
from fbhw.spec.keys import MAX_COEFFICIENT_BITS
from fbhw.spec.tables import Architecture

# Each bit of spread among a table's exponents widens its accumulators, and past this the finer blocks' errors
# are lost under those of the coarse ones.
MOST_EXPONENT_SPREAD = 4
_DOUBLE_BITS = 53
# Multiplying symmetric subfilters out leaves a flattened prototype symmetric only to round-off.
_SYMMETRY_TOLERANCE = 1e-13


class TablePrecision(NamedTuple):
    """Integers of `bits` bits, each with at most `digits` signed digits. 0 digits is no limit."""

    bits: int
    digits: int = 0


Precision = tuple[TablePrecision, ...]
"""For each table, in the order of `FreeCoefficients.entries`."""


@dataclass(frozen=True, eq=False)
class Lattice:
    """Free coefficient k can be any whole multiple of steps[k], up to ±tops[k] steps.

    Where digits[k] is not 0, only the multiples with at most so many signed digits are allowed.

    Steps are on the scale of the original tables, though the base filter is stored times `gain` and the masks
    under it over `gain`.
    """

    gain: float
    steps: Floats
    tops: Floats
    exponents: dict[str, Ints]
    digits: Ints

    def nearest(self, values: Floats) -> Floats:
        """In steps."""
        return nearest_with_digits(np.clip(values / self.steps, -self.tops, self.tops), self.digits)


class FreeCoefficients:
    """The tables of a prototype as one vector, in which a symmetric pair of taps is one entry."""

    def __init__(self, prototype: Prototype, architecture: Architecture, hop: int) -> None:
        self._prototype, self._hop = prototype, hop
        self.entries: dict[str, Ints] = {}
        """For each table, the entry that each tap takes its value from."""
        values: list[Floats] = []
        for name, taps in split(prototype, architecture).items():
            index = np.arange(len(taps))
            if np.abs(taps - taps[::-1]).max() <= _SYMMETRY_TOLERANCE * np.abs(taps).max():
                index = np.minimum(index, index[::-1])
            self.entries[name] = index + sum(map(len, values))
            values.append(taps[: index.max() + 1])
        self.values: Floats = np.concatenate(values)

    def prototype(self, values: Floats) -> Prototype:
        return join({name: values[entries] for name, entries in self.entries.items()}, self._prototype)

    def precision(self, bits: int | Mapping[str, int], max_digits: int | None = None) -> Precision:
        """For one width, or widths by name. A table that they leave out is as good as exact."""
        widths = bits if isinstance(bits, Mapping) else dict.fromkeys(self.entries, bits)

        def of(name: str) -> TablePrecision:
            if name not in widths:
                return TablePrecision(MAX_COEFFICIENT_BITS)
            # No two signed digits are neighbours, so a short word has few whatever its value.
            binds = max_digits and 2 * max_digits < widths[name]
            return TablePrecision(widths[name], max_digits if max_digits and binds else 0)

        return tuple(map(of, self.entries))

    def of_entries(self, by_table: list[int]) -> Ints:
        """For each entry, its table's number among these."""
        return np.repeat(by_table, [np.ptp(entries) + 1 for entries in self.entries.values()])

    def lattice(self, precision: Precision, gain: float = 1.0, by_block: bool = False) -> Lattice:
        """The finest that holds the values, with an exponent for each table or for each hop of taps."""
        tables, scale = dict(zip(self.entries, precision, strict=True)), self._scale(gain)
        tops = {name: 2.0 ** (table.bits - 1) - 1 for name, table in tables.items()}
        sizes = np.abs(self.values) * scale
        exponents = {}
        for name, entries in self.entries.items():
            block = self._hop if by_block and name != "base" else len(entries)
            peaks = np.maximum.reduceat(sizes[entries], np.arange(0, len(entries), block))
            floor = np.ldexp(peaks.max() or 1.0, -MOST_EXPONENT_SPREAD)
            # With one digit, the largest value is a power of two, and the next would be twice that.
            ceiling = 0.75 * (tops[name] + 1) if tables[name].digits == 1 else tops[name] + 0.5
            fitting = np.frexp(np.maximum(peaks, floor) / ceiling)[1].astype(np.int64)
            exponents[name] = np.repeat(fitting, block)[: len(entries)]

        # `join` adds masks, and the sums must be exact in a double.
        masks = [name for name in exponents if name != "base"]
        finest = max(int(exponents[name].max()) + tables[name].bits for name in masks) - _DOUBLE_BITS
        steps, reach = np.zeros(len(sizes)), np.full(len(sizes), np.inf)
        for name, entries in self.entries.items():
            if name != "base":
                exponents[name] = np.maximum(exponents[name], finest)
            # A pair whose taps lie in different blocks takes the coarser step and the shorter reach.
            np.maximum.at(steps, entries, 2.0 ** exponents[name])
            np.minimum.at(reach, entries, tops[name] * 2.0 ** exponents[name])
        digits = self.of_entries([table.digits for table in precision])
        largest = largest_with_digits(np.floor(reach / steps), digits)
        return Lattice(gain, steps / scale, largest, exponents, digits)

    def tables(self, lattice: Lattice, point: Floats) -> dict[str, CoefficientTable]:
        """The tables in which free coefficient k is point[k] steps."""
        stored = point * 2.0 ** np.rint(np.log2(lattice.steps * self._scale(lattice.gain)))
        return {
            name: CoefficientTable(np.ldexp(stored[self.entries[name]], -own).astype(np.int64), own)
            for name, own in lattice.exponents.items()
        }

    def _scale(self, gain: float) -> Floats:
        scale = np.ones(len(self.values))
        if "base" in self.entries:
            for name, entries in self.entries.items():
                scale[entries] = {"base": gain, "bypass_mask": 1.0}.get(name, 1 / gain)
        return scale
