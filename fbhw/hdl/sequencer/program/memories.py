"""The sizes of a sequencer's memories."""

from dataclasses import dataclass, replace
from typing import Literal

from fbhw.targets.families import Family
from fbhw.targets.memories import Placement, place_ram, place_rom

MemoryName = Literal["ring", "program", "table"]


@dataclass(frozen=True)
class Memory:
    depth: int
    width: int
    writable: bool = False

    def placed(self, family: Family) -> Placement:
        return (place_ram if self.writable else place_rom)(family, self.depth, self.width)

    def luts_as_logic(self, family: Family) -> int:
        """0, if it lies in block RAM."""
        placement = self.placed(family)
        return 0 if placement.storage == "block" else placement.cost.luts

    def deep_enough_for_a_block(self, family: Family) -> "Memory":
        """With spare words, up to a power of two, where a tool would otherwise make it of LUTs."""
        memory = self
        while memory.placed(family).storage != "block":
            memory = replace(memory, depth=1 << memory.depth.bit_length())
        return memory
