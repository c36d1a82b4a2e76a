"""The device families that a core can be shaped to."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cache
from typing import Literal

from fbhw.spec.tables import HardwareSpec, Target
from fbhw.targets.devices import TargetName

Storage = Literal["logic", "distributed", "block"]
"""Where a memory lies: in flip-flops and LUTs, in LUTs that can be written, or in block RAM."""

Attributes = Mapping[Storage, Mapping[str, str]]


@dataclass(frozen=True)
class RamCell:
    """The LUTs that hold `depth` words of `width` bits, with one port to write and one to read."""

    depth: int
    width: int
    luts: int
    weight: int
    """What Yosys takes it to cost."""


@dataclass(frozen=True, eq=False)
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
    wide_dsp_bits: tuple[int, int] | None = None
    """The operands of two DSP blocks that work as one, where they can."""
    is_known: bool = True
    """Whether it is known how a core will be mapped. If not, what goes in a block is left to the tools."""

    @property
    def mapped_as(self) -> TargetName:
        """The family that synthesis takes by default, and so the one that a cost is true of."""
        return "ecp5" if self.name == "generic" else self.name


_18_KBIT = ((512, 36), (1024, 18), (2048, 9), (4096, 4), (8192, 2), (16384, 1))
_16_BY_4 = (RamCell(16, 4, 6, 4),)

# Yosys reads all of these attributes, whoever defined them. It obeys the first that it finds, `ram_style` and
# `rom_style` before the others, and stops at a value that it does not know.
_LATTICE_RAMS: Attributes = {
    "logic": {"syn_ramstyle": "registers"},
    "distributed": {"syn_ramstyle": "distributed"},
    # Without the second word, Lattice's tools add logic for a read of the word that is being written.
    "block": {"ram_style": "block", "syn_ramstyle": "block_ram,no_rw_check"},
}
_LATTICE_ROMS: Attributes = {"logic": {"syn_romstyle": "logic"}, "block": {"syn_romstyle": "EBR"}}
# The smallest Gowin parts have no distributed RAM, so nothing asks for it. Yosys knows neither ROM.
_GOWIN_RAMS: Attributes = {"block": {"syn_ramstyle": "block_ram"}}
_GOWIN_ROMS: Attributes = {
    "logic": {"rom_style": "logic", "syn_romstyle": "distributed_rom"},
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
        Family("generic", (18, 18), 4, _16_BY_4, _18_KBIT, block_ram_price=250, is_known=False),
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
            (RamCell(32, 6, 4, 8), RamCell(64, 3, 4, 8)),
            _18_KBIT,
            block_ram_price=100,
            ram_attributes=_AMD_RAMS,
            rom_attributes=_AMD_ROMS,
        ),
        Family(
            "ultrascale",
            (27, 18),
            6,
            (RamCell(32, 14, 8, 16), RamCell(64, 7, 8, 16)),
            _18_KBIT,
            block_ram_price=100,
            ram_attributes=_AMD_RAMS,
            rom_attributes=_AMD_ROMS,
        ),
        Family(
            "intel",
            (18, 18),
            6,
            (RamCell(32, 20, 20, 20),),
            ((256, 40), (512, 20), (1024, 10), (2048, 5), (4096, 2), (8192, 1)),
            block_ram_price=60,
            ram_attributes=_INTEL_RAMS,
            rom_attributes=_INTEL_ROMS,
            wide_dsp_bits=(27, 27),
        ),
    )
}
GENERIC = FAMILIES["generic"]

# Orders that keep a memory out of block RAM, for RAMs and for tables, where a family has none as a rule. Not
# every part or tool can meet them. Yosys's flow for Intel reads no order but that of its own front end.
_REGISTERS = {"mem2reg": "1"}
_OUT_OF_BLOCKS: dict[Target, tuple[Attributes, Attributes]] = {
    "generic": ({"distributed": {"syn_ramstyle": "distributed"}}, {}),
    "gowin": ({"distributed": {"ram_style": "distributed", "syn_ramstyle": "distributed_ram"}}, {}),
    "intel": ({"logic": {"ramstyle": "logic", **_REGISTERS}}, {"logic": {"romstyle": "logic", **_REGISTERS}}),
}


def family_for(hardware: HardwareSpec) -> Family:
    """The family that a core is shaped to. Under a budget, it leaves the tools no choice that could break it.

    A generic core's budget is counted on an ECP5.
    """
    budgets = hardware.max_dsp_blocks, hardware.max_block_rams, hardware.max_luts
    if all(most is None for most in budgets):
        return FAMILIES[hardware.target]
    return _under_budget(hardware.target, hardware.max_block_rams is not None)


@cache
def _under_budget(target: Target, counts_rams: bool) -> Family:
    family = FAMILIES[target]
    if not family.is_known:
        block: Attributes = {"block": {"ram_style": "block"}}
        family = replace(family, is_known=True, ram_attributes=block, rom_attributes=_AMD_ROMS)
    if counts_rams and target in _OUT_OF_BLOCKS:
        rams, roms = _OUT_OF_BLOCKS[target]
        family = replace(
            family,
            ram_cells=family.ram_cells if "distributed" in rams else (),
            ram_attributes={**family.ram_attributes, **rams},
            rom_attributes={**family.rom_attributes, **roms},
        )
    return family
