"""Tables indexed by phase and slot, cut down to the address bits that they depend on."""

from collections.abc import Hashable
from dataclasses import dataclass, replace
from functools import cached_property
from math import gcd
from typing import NamedTuple

import numpy as np

from fbhw.arrays import Bools, Ints, signed_bits
from fbhw.hdl.pipeline.schedule.context import Setup
from fbhw.hdl.pipeline.schedule.memo import by_contents
from fbhw.targets.cost import Cost, logic, total
from fbhw.targets.fabric import adder
from fbhw.targets.families import Family, Storage
from fbhw.targets.mapping import table_cost
from fbhw.targets.memories import SMALLEST_BLOCK_ROM_BITS, Placement, in_whole_rows, place_rom, storages
from fbhw.targets.trade import Choice

_LUT_WORDS = 16


@dataclass(frozen=True, eq=False)
class Lookup:
    """The address is `index_bits` of an index, lowest first, and above them the slot if `slots` > 1.

    The index is the phase; or, so that all channels share one entry, the band of the word in `lane`. With
    `less_phase`, the phase is taken from the entry. Tables with the same contents are equal, whatever
    `storage` a budget has given them.
    """

    family: Family
    values: Ints
    index_bits: tuple[int, ...] = ()
    slots: int = 1
    lane: int | None = None
    less_phase: bool = False
    storage: Storage | None = None

    @cached_property
    def _contents(self) -> Hashable:
        return self.values.tobytes(), self.index_bits, self.slots, self.lane, self.less_phase

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Lookup) and self._contents == other._contents

    def __hash__(self) -> int:
        return hash(self._contents)

    @cached_property
    def constant(self) -> int | None:
        return int(self.values[0]) if len(self.values) == 1 and not self.less_phase else None

    @cached_property
    def signed(self) -> bool:
        return bool(self.values.min() < 0)

    @cached_property
    def signed_bits(self) -> int:
        return signed_bits(int(self.values.min()), int(self.values.max()))

    @property
    def bits(self) -> int:
        return self.signed_bits if self.signed else max(self.signed_bits - 1, 1)

    @property
    def in_memory(self) -> bool:
        return len(self.values) > (_LUT_WORDS if self.bits == 1 else 1)

    @cached_property
    def in_block_ram(self) -> bool:
        return self.in_memory and self._placed(len(self.values), self.bits).storage == "block"

    def _placed(self, depth: int, bits: int) -> Placement:
        return place_rom(self.family, depth, bits, self.storage)

    def choice(self, copies: int) -> Choice:
        """Between the `storages`, for so many copies of a table that is `in_memory`."""
        costs = (replace(self, storage=one).cost for one in storages(self.family, False))
        return Choice([total([cost] * copies) for cost in costs], self.in_block_ram)

    @cached_property
    def stored(self) -> tuple[list[int], int]:
        """The words of its ROM, unsigned, and their width.

        One that may land in an iCE40's block RAM is padded; for a generic core, where that takes no more
        blocks.
        """
        plain = (self.values % (1 << self.bits)).tolist(), self.bits
        is_small = len(self.values) * self.bits < SMALLEST_BLOCK_ROM_BITS and self.storage != "block"
        if is_small or self.family.name not in ("ice40", "generic"):
            return plain
        padded = in_whole_rows(*plain)
        before, after = (self._placed(len(rom), n).cost.block_rams for rom, n in (plain, padded))
        return padded if before and (self.family.is_known or after <= before) else plain

    @property
    def clocks(self) -> int:
        """From the address to the value. A block RAM needs a register straight after it."""
        return 1 + self.in_block_ram + self.less_phase

    @cached_property
    def cost(self) -> Cost:
        if self.constant is not None:
            return Cost()
        after = logic(register_bits=self.bits * (self.clocks - 1))
        if self.less_phase:
            after += adder(self.family, self.bits, self.bits)
        if not self.in_memory:
            return after + logic(0, 1, 1)
        words, bits = self.stored
        return after + table_cost(
            self.family, words, bits, self._placed(len(words), bits).order, bits - self.bits
        )


class Timed(NamedTuple):
    """A table, and when its value is needed."""

    table: Lookup
    time: int


@by_contents
def constant(setup: Setup, value: int) -> Lookup:
    return Lookup(setup.family, np.array([value], dtype=np.int64))


@by_contents
def lookup(setup: Setup, values: Ints | Bools, used: Bools | None = None) -> Lookup:
    """From phases × slots values, or one for each phase, of which only the `used` ones matter."""
    table = values.reshape(len(values), -1).T.astype(np.int64)
    care = np.ones(table.shape, dtype=bool) if used is None else used.reshape(len(values), -1).T
    wanted = table[care]
    if not len(wanted) or wanted.min() == wanted.max():
        return constant(setup, int(wanted[0]) if len(wanted) else 0)
    # Unused entries get bounds that any value satisfies, so that merging them with others passes over them.
    floor, ceiling = wanted.min(), wanted.max()
    highest, lowest = np.where(care, table, floor), np.where(care, table, ceiling)
    lanes = range(0, setup.lanes, gcd(setup.lanes, setup.channels)) if setup.channels > setup.lanes else ()
    for lane in lanes:
        first_phases = np.maximum(-((lane - np.arange(setup.bands) * setup.channels) // setup.lanes), 0)
        high = np.maximum.reduceat(highest, first_phases, 1)
        low = np.minimum.reduceat(lowest, first_phases, 1)
        if np.all(high <= low):
            return replace(_pruned(setup, high, low, floor, ceiling), lane=lane)
    return _pruned(setup, highest, lowest, floor, ceiling)


def falling_lookup(setup: Setup, values: Ints, used: Bools) -> Lookup:
    """For values from 0 up, which may fall by one from each channel to the next."""
    plain = lookup(setup, values, used)
    if plain.constant is not None or setup.channels <= setup.lanes:
        return plain
    level = replace(lookup(setup, values + np.arange(len(values))[:, None], used), less_phase=True)
    return min(plain, level, key=lambda table: table.cost.memory_bits)


def _pruned(setup: Setup, highest: Ints, lowest: Ints, floor: int, ceiling: int) -> Lookup:
    slots, entries = highest.shape
    bits = (entries - 1).bit_length()
    padding, shape = (slots, (1 << bits) - entries), (slots, *(2,) * bits)
    highest = np.concatenate([highest, np.full(padding, floor)], axis=1).reshape(shape)
    lowest = np.concatenate([lowest, np.full(padding, ceiling)], axis=1).reshape(shape)
    for axis in range(bits + 1):
        high, low = highest.max(axis, keepdims=True), lowest.min(axis, keepdims=True)
        if (high <= low).all():
            highest, lowest = high, low
    index_bits = tuple(bit for bit in range(bits) if highest.shape[bits - bit] == 2)
    return Lookup(setup.family, highest.ravel(), index_bits, len(highest))
