"""The values that a prototype's tables can take at one width, as a vector of free coefficients."""

from dataclasses import dataclass

import numpy as np

from fbhw.arrays import Floats, Ints
from fbhw.bank.prototype import Prototype
from fbhw.datapath.coefficients import CoefficientTable, join, split
from fbhw.spec.tables import Architecture

# Each bit of spread among a table's exponents widens its accumulators, and past this the finer blocks' errors
# are lost under those of the coarse ones.
MOST_EXPONENT_SPREAD = 4
_DOUBLE_BITS = 53
# Multiplying symmetric subfilters out leaves a flattened prototype symmetric only to round-off.
_SYMMETRY_TOLERANCE = 1e-13


@dataclass(frozen=True, eq=False)
class Lattice:
    """Free coefficient k can be any whole multiple of steps[k], up to ±tops[k] steps.

    Steps are on the scale of the original tables, though the base filter is stored times `gain` and the masks
    under it over `gain`.
    """

    gain: float
    steps: Floats
    tops: Floats
    exponents: dict[str, Ints]

    def nearest(self, values: Floats) -> Floats:
        """In steps."""
        return np.clip(np.rint(values / self.steps), -self.tops, self.tops)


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

    def lattice(self, bits: int, gain: float = 1.0, by_block: bool = False) -> Lattice:
        """The finest that holds the values, with an exponent for each table or for each hop of taps."""
        top, scale = 2.0 ** (bits - 1) - 1, self._scale(gain)
        sizes = np.abs(self.values) * scale
        exponents = {}
        for name, entries in self.entries.items():
            block = self._hop if by_block and name != "base" else len(entries)
            peaks = np.maximum.reduceat(sizes[entries], np.arange(0, len(entries), block))
            floor = np.ldexp(peaks.max() or 1.0, -MOST_EXPONENT_SPREAD)
            fitting = np.frexp(np.maximum(peaks, floor) / (top + 0.5))[1].astype(np.int64)
            exponents[name] = np.repeat(fitting, block)[: len(entries)]

        # `join` adds masks, and the sums must be exact in a double.
        masks = [exponents[name] for name in exponents if name != "base"]
        finest = max(int(mask.max()) for mask in masks) + bits - _DOUBLE_BITS
        steps, reach = np.zeros(len(sizes)), np.full(len(sizes), np.inf)
        for name, entries in self.entries.items():
            if name != "base":
                exponents[name] = np.maximum(exponents[name], finest)
            # A pair whose taps lie in different blocks takes the coarser step and the shorter reach.
            np.maximum.at(steps, entries, 2.0 ** exponents[name])
            np.minimum.at(reach, entries, top * 2.0 ** exponents[name])
        return Lattice(gain, steps / scale, np.floor(reach / steps), exponents)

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
