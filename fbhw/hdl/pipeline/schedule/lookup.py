"""Tables indexed by phase and slot, cut down to the address bits that they depend on."""

from dataclasses import dataclass

import numpy as np

from fbhw.arrays import Bools, Ints

# The deepest memory that is better built from LUTs than from a block RAM.
MAX_DISTRIBUTED_WORDS = 64
_LUT_WORDS = 16


def signed_bits(lowest: int, highest: int) -> int:
    return max(max(highest, 0).bit_length(), max(~lowest, 0).bit_length()) + 1


@dataclass(frozen=True, eq=False)
class Lookup:
    """The address is `phase_bits` of the phase, lowest first, and above them the slot if `slots` > 1."""

    values: Ints
    phase_bits: tuple[int, ...]
    slots: int

    @property
    def constant(self) -> int | None:
        return int(self.values[0]) if len(self.values) == 1 else None

    @property
    def signed(self) -> bool:
        return bool(self.values.min() < 0)

    @property
    def signed_bits(self) -> int:
        return signed_bits(int(self.values.min()), int(self.values.max()))

    @property
    def bits(self) -> int:
        return self.signed_bits if self.signed else max(self.signed_bits - 1, 1)

    @property
    def in_memory(self) -> bool:
        return len(self.values) > (_LUT_WORDS if self.bits == 1 else 1)

    @property
    def in_block_ram(self) -> bool:
        """Narrow tables stay in LUTs for longer: a block RAM has room for 16 kbit."""
        return len(self.values) > MAX_DISTRIBUTED_WORDS and self.memory_bits > 2048

    @property
    def memory_bits(self) -> int:
        return len(self.values) * self.bits if self.in_memory else 0


def lookup(values: Ints | Bools, used: Bools | None = None) -> Lookup:
    """From phases × slots values, or one for each phase, of which only the `used` ones matter."""
    table = values.reshape(len(values), -1).T.astype(np.int64)
    care = np.ones(table.shape, dtype=bool) if used is None else used.reshape(len(values), -1).T
    wanted = table[care]
    if not len(wanted) or wanted.min() == wanted.max():
        return Lookup(wanted[:1] if len(wanted) else np.zeros(1, dtype=np.int64), (), 1)

    bits = (len(values) - 1).bit_length()
    padding, shape = ((0, 0), (0, (1 << bits) - len(values))), (len(table), *(2,) * bits)
    # Unused entries get bounds that any value satisfies, so that merging along an axis passes over them.
    floor, ceiling = wanted.min(), wanted.max()
    highest = np.pad(np.where(care, table, floor), padding, constant_values=floor).reshape(shape)
    lowest = np.pad(np.where(care, table, ceiling), padding, constant_values=ceiling).reshape(shape)
    for axis in range(bits + 1):
        high, low = highest.max(axis, keepdims=True), lowest.min(axis, keepdims=True)
        if np.all(high <= low):
            highest, lowest = high, low
    phase_bits = tuple(bit for bit in range(bits) if highest.shape[bits - bit] == 2)
    return Lookup(highest.ravel(), phase_bits, len(highest))
