"""The sizes and contents of a sequencer's memories."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Literal

from fbhw.targets.families import Family, Storage
from fbhw.targets.mapping import table_cost
from fbhw.targets.memories import SMALLEST_BLOCK_ROM_BITS, Placement, in_whole_rows, place_ram, place_rom

MemoryName = Literal["ring", "program", "table"]

_DEEPEST_ROUNDED_ROM = 2048

# No iCE40 holds a larger one.
_ICE40_BLOCK_BITS = 1 << 17


@dataclass(frozen=True)
class Memory:
    """A ROM has `words`, and zeros after them. Nothing reads its top `spare_bits`. A RAM has neither.

    `storage` is where a budget has put it.
    """

    depth: int
    width: int
    words: Sequence[int] = ()
    spare_bits: int = 0
    storage: Storage | None = None

    @classmethod
    def rom(cls, family: Family, words: Sequence[int], width: int, storage: Storage | None) -> "Memory":
        """One that may land in an iCE40's block RAM is padded to whole rows."""
        bits = len(words) * width
        is_likely = storage == "block" if storage else bits >= SMALLEST_BLOCK_ROM_BITS
        if family.name not in ("generic", "ice40") or not is_likely or not 0 < bits < _ICE40_BLOCK_BITS:
            return cls(len(words), width, words, storage=storage)
        padded, row_bits = in_whole_rows(words, width)
        return cls(len(padded), row_bits, padded, row_bits - width, storage)

    @property
    def contents(self) -> list[int]:
        return [*self.words, *[0] * (self.depth - len(self.words))]

    def placed(self, family: Family) -> Placement:
        if not self.words:
            return place_ram(family, self.depth, self.width, self.storage)
        placement = place_rom(family, self.depth, self.width, self.storage)
        return replace(
            placement, cost=table_cost(family, self.contents, self.width, placement.order, self.spare_bits)
        )

    def without_luts(self, family: Family) -> "Memory":
        """With spare words, up to a power of two, where a tool would otherwise make it of LUTs.

        So too a short ROM that a tool would pack into blocks in banks, with a multiplexer after them.
        """
        memory = self
        if self.words and self.depth <= _DEEPEST_ROUNDED_ROM:
            memory = replace(self, depth=1 << (self.depth - 1).bit_length())
        while not memory.placed(family).cost.block_rams:
            memory = replace(memory, depth=1 << memory.depth.bit_length())
        return memory
