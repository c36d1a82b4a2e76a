"""The device families that a core can be shaped to."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal

from fbhw.spec.tables import Target

Storage = Literal["logic", "distributed", "block"]
"""Where a memory lies: in flip-flops and LUTs, in LUTs that can be written, or in block RAM."""

Attributes = Mapping[Storage, Mapping[str, str]]


@dataclass(frozen=True)
class RamCell:
    """The LUTs that hold `depth` words of `width` bits, with one port to write and one to read."""

    depth: int
    width: int
    luts: int


@dataclass(frozen=True)
class Family:
    """Prices are in LUTs: how much logic a design should spend to do without one block."""

    name: Target
    dsp_bits: tuple[int, int]
    """The signed operands of one DSP block, the wider first."""
    lut_inputs: int
    ram_cells: tuple[RamCell, ...]
    block_ram_shapes: tuple[tuple[int, int], ...]
    """The depths and widths that one block RAM can take."""
    block_ram_byte: int = 9
    """The fewest bits of a block RAM's word that can be written alone."""
    block_ram_price: int = 140
    dsp_price: int = 200
    ram_attributes: Attributes = field(default_factory=dict)
    rom_attributes: Attributes = field(default_factory=dict)

    @property
    def is_known(self) -> bool:
        """Whether it is a real family. If not, what goes in a block is left to the user's tools."""
        return self.name != "generic"


_18_KBIT = ((512, 36), (1024, 18), (2048, 9), (4096, 4), (8192, 2), (16384, 1))
_16_BY_4 = (RamCell(16, 4, 6),)

# Yosys reads all of these attributes, whoever defined them. It obeys the first that it finds, `ram_style` and
# `rom_style` before the others, and stops at a value that it does not know.
_LATTICE_RAMS: Attributes = {
    "logic": {"syn_ramstyle": "registers"},
    "distributed": {"syn_ramstyle": "distributed"},
    "block": {"syn_ramstyle": "block_ram"},
}
_LATTICE_ROMS: Attributes = {"logic": {"syn_romstyle": "logic"}, "block": {"syn_romstyle": "EBR"}}
# The smallest Gowin parts have no distributed RAM, so nothing asks for it. Yosys does not know "block_rom".
_GOWIN_RAMS: Attributes = {"block": {"syn_ramstyle": "block_ram"}}
_GOWIN_ROMS: Attributes = {
    "logic": {"syn_romstyle": "logic"},
    "block": {"rom_style": "block", "syn_romstyle": "block_rom"},
}
_AMD_RAMS: Attributes = {"distributed": {"ram_style": "distributed"}, "block": {"ram_style": "block"}}
# Vivado's word for a table in LUTs is "distributed", which Yosys cannot meet, and Yosys's is "logic".
_AMD_ROMS: Attributes = {"logic": {"syn_romstyle": "logic"}, "block": {"rom_style": "block"}}
# Quartus names each family's blocks ("M10K", "M20K", "MLAB"), and Yosys knows none of those names.
_INTEL_RAMS: Attributes = {"distributed": {"ramstyle": "no_rw_check"}, "block": {"ramstyle": "no_rw_check"}}
_INTEL_ROMS: Attributes = {"logic": {"romstyle": "logic"}}

FAMILIES: dict[Target, Family] = {
    family.name: family
    for family in (
        # Its block RAM has the price at which Yosys, left to itself, takes one on an ECP5.
        Family("generic", (18, 18), 4, _16_BY_4, _18_KBIT, block_ram_price=250),
        Family(
            "ecp5",
            (18, 18),
            4,
            _16_BY_4,
            _18_KBIT,
            ram_attributes=_LATTICE_RAMS,
            rom_attributes=_LATTICE_ROMS,
        ),
        Family(
            "ice40",
            (16, 16),
            4,
            (),
            ((256, 16), (512, 8), (1024, 4), (2048, 2)),
            block_ram_byte=1,
            ram_attributes=_LATTICE_RAMS,
            rom_attributes=_LATTICE_ROMS,
        ),
        Family(
            "gowin", (18, 18), 4, _16_BY_4, _18_KBIT, ram_attributes=_GOWIN_RAMS, rom_attributes=_GOWIN_ROMS
        ),
        Family(
            "xc7",
            (25, 18),
            6,
            (RamCell(32, 6, 4), RamCell(64, 3, 4)),
            _18_KBIT,
            block_ram_price=100,
            ram_attributes=_AMD_RAMS,
            rom_attributes=_AMD_ROMS,
        ),
        Family(
            "ultrascale",
            (27, 18),
            6,
            (RamCell(32, 14, 8), RamCell(64, 7, 8)),
            _18_KBIT,
            block_ram_price=100,
            ram_attributes=_AMD_RAMS,
            rom_attributes=_AMD_ROMS,
        ),
        Family(
            "intel",
            (18, 18),
            6,
            (RamCell(32, 20, 20),),
            ((256, 40), (512, 20), (1024, 10), (2048, 5), (4096, 2), (8192, 1)),
            block_ram_byte=10,
            block_ram_price=60,
            ram_attributes=_INTEL_RAMS,
            rom_attributes=_INTEL_ROMS,
        ),
    )
}
GENERIC = FAMILIES["generic"]
