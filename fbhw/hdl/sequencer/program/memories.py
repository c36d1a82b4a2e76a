"""The sizes and contents of a sequencer's memories."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import reduce
from operator import and_, or_
from typing import Literal

from fbhw.targets.families import FAMILIES, Family
from fbhw.targets.memories import Placement, place_ram, place_rom

MemoryName = Literal["ring", "program", "table"]

_DEEPEST_ROUNDED_ROM = 2048

ICE40_ROW_BITS = 16
# The most words in such a row.
_ICE40_ROW_WORDS = 8
# Yosys makes a smaller ROM of LUTs, and no iCE40 holds a larger one.
_ICE40_BLOCK_ROM_BITS = range(1 << 10, 1 << 17)


@dataclass(frozen=True)
class Memory:
    """A ROM has `words`, and zeros after them. Nothing reads its top `spare_bits`. A RAM has neither."""

    depth: int
    width: int
    words: Sequence[int] = ()
    spare_bits: int = 0

    @classmethod
    def rom(cls, family: Family, words: Sequence[int], width: int) -> "Memory":
        """One that may land in an iCE40's block RAM leaves no bit of a row there undefined.

        Yosys 0.71 spreads such a bit over its neighbours. It also drops columns that are constant, so none
        is.
        """
        if family.name not in ("generic", "ice40") or len(words) * width not in _ICE40_BLOCK_ROM_BITS:
            return cls(len(words), width, words)
        row_bits = width + -width % ICE40_ROW_BITS
        ones = (1 << row_bits) - 1
        filled = [words[0] | ones >> width << width, *words[1:]]
        filled += [ones] * (reduce(or_, filled) != ones) + [0] * (reduce(and_, filled) != 0)
        return cls(len(filled) + -len(filled) % _ICE40_ROW_WORDS, row_bits, filled, row_bits - width)

    @property
    def contents(self) -> list[int]:
        return [*self.words, *[0] * (self.depth - len(self.words))]

    def placed(self, family: Family) -> Placement:
        if not self.words:
            return place_ram(family, self.depth, self.width)
        # Left to itself, Yosys gives a ROM a block about as soon as a real family's price would.
        family = family if family.is_known else FAMILIES["ecp5"]
        placement = place_rom(family, self.depth, self.width)
        read = place_rom(family, self.depth, self.width - self.spare_bits)
        if read.storage == placement.storage == "block" and not read.cost.luts + placement.cost.luts:
            # It then drops the blocks that hold only spare bits.
            return replace(placement, cost=replace(placement.cost, block_rams=read.cost.block_rams))
        return placement

    def without_luts(self, family: Family) -> "Memory":
        """With spare words, up to a power of two, where a tool would otherwise make it of LUTs.

        So too a short ROM that a tool would pack into blocks in banks, with a multiplexer after them.
        """
        memory = self
        if self.words and self.depth <= _DEEPEST_ROUNDED_ROM:
            memory = replace(self, depth=1 << (self.depth - 1).bit_length())
        while memory.placed(family).storage != "block":
            memory = replace(memory, depth=1 << memory.depth.bit_length())
        return memory
