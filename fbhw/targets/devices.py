"""The families that Yosys maps for: what their cells count as, and what their parts hold."""

import re
from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Literal

from fbhw.errors import InputError
from fbhw.spec.keys import OneOf, checked
from fbhw.textfile import shown

TargetName = Literal["ecp5", "ice40", "gowin", "xc7", "ultrascale", "intel", "gatemate", "efinix"]
Placer = Literal["static", "heap", "sa"]

RESOURCE_NAMES = {
    "luts": "LUTs",
    "flip_flops": "flip-flops",
    "dsps": "DSP blocks",
    "block_rams": "block RAMs",
    "logic_cells": "logic cells",
}


@dataclass(frozen=True)
class WrapperCells:
    """The cells of a shift register: the type of each, then the names of its pins."""

    flip_flop: tuple[str, str]
    """With its clock pin."""
    lut: tuple[str, str, str]
    """With its output pin, and the parameter that holds its contents."""
    pin_buffers: tuple[str, str] | None = None
    """For an input and an output, where nextpnr does not add them."""


@dataclass(frozen=True)
class Router:
    """A family's nextpnr. One that cannot route a core out of context has a `wrapper`."""

    tool: str
    placers: tuple[Placer, ...]
    """To try in turn."""
    wrapper: WrapperCells | None = None
    logic_cell: str | None = None
    """What nextpnr calls a LUT with its flip-flop, where the two cannot be used apart."""
    times_dsps: bool = True
    """Whether it knows the delay through a DSP block."""


@dataclass(frozen=True)
class CellLibrary:
    """`sizes` says what a cell takes of each resource, by a pattern of its type. `free` cells take none."""

    sizes: Mapping[str, Mapping[str, int]]
    free: str
    block_ram_bits: int
    units: str
    """What a DSP block and a block RAM are, as a sentence."""
    has_distributed_ram: bool = True
    remarks: Mapping[str, str] = field(default_factory=dict)
    """What to tell of a core that has cells of a type."""

    def count(self, cells: Mapping[str, int]) -> tuple[Counter[str], dict[str, int]]:
        """The resources that these cells take, and the cells of types that are not known."""
        used: Counter[str] = Counter()
        unknown = {}
        for kind, number in cells.items():
            takes = {
                resource: number * size
                for resource, sizes in self.sizes.items()
                for pattern, size in sizes.items()
                if re.fullmatch(pattern, kind)
            }
            used.update(takes)
            if not takes and not re.fullmatch(self.free, kind):
                unknown[kind] = number
        return used, unknown


@dataclass(frozen=True)
class Device:
    """A part, as `--device` names it. For a family with no `router`, it is the family as a whole."""

    target: TargetName
    name: str | None
    title: str
    command: str
    """Yosys's."""
    library: CellLibrary
    capacity: Mapping[str, int] = field(default_factory=dict)
    """By the vendor's data sheet. nextpnr offers the whole die of a part that is sold as a smaller one."""
    router: Router | None = None
    router_options: tuple[str, ...] = ()
    pins: tuple[int, ...] = ()
    """For a wrapper's clock, input and output, where nextpnr does not choose them."""
    before_dsps: str = ""
    """Commands to run before Yosys's own step `map_dsp`."""

    def script(self, top: str) -> str:
        """The commands that map the module `top`."""
        whole = f"{self.command} -top {top}"
        return (
            f"{whole} -run :map_dsp; {self.before_dsps}; {whole} -run map_dsp:" if self.before_dsps else whole
        )

    def lacks(self, used: Mapping[str, int | None]) -> dict[str, int]:
        """How many more of each resource the part would need to hold `used`."""
        excess = {resource: (used.get(resource) or 0) - most for resource, most in self.capacity.items()}
        return {resource: number for resource, number in excess.items() if number > 0}


def _library(
    luts: Mapping[str, int],
    flip_flops: str,
    dsps: Mapping[str, int],
    block_rams: Mapping[str, int],
    free: str,
    block_ram_kbit: int,
    multipliers: str,
    has_distributed_ram: bool = True,
) -> CellLibrary:
    sizes = {"luts": luts, "flip_flops": {flip_flops: 1}, "dsps": dsps, "block_rams": block_rams}
    units = f"{multipliers}, and block RAMs are counted in {block_ram_kbit} kbit."
    return CellLibrary(sizes, free, block_ram_kbit << 10, units, has_distributed_ram)


def _amd_library(generation: int, multipliers: str) -> CellLibrary:
    return _library(
        luts={
            r"LUT\d|INV|SRL16E|SRLC32E|RAM(32|64)X1S": 1,
            "RAM(32|64)X1D|RAM128X1S": 2,
            "RAM(32|64)M|RAM128X1D|RAM256X1S": 4,
            "RAM32M16|RAM64M8|RAM256X1D|RAM512X1S|RAM32X16DR8|RAM64X8SW": 8,
        },
        flip_flops="FD[RSCP]E",
        dsps={"DSP48E[12]": 1},
        block_rams={f"RAMB18E{generation}": 1, f"RAMB36E{generation}": 2},
        free="CARRY[48]|MUXF[789]|BUFG|VCC|GND",
        block_ram_kbit=18,
        multipliers=multipliers,
    )


_ULTRASCALE = replace(
    _amd_library(2, "A DSP block is a DSP48E2"),
    remarks={
        "DSP48E2": "those of products wider than 25 × 18 bits, in which Yosys puts no register or adder. "
        "Vivado can, and should need fewer LUTs and flip-flops."
    },
)
# Yosys packs registers and adders into a DSP48E1, but not into a DSP48E2, which is a superset of it (UG579).
# So each product that fits goes through the 7 series' steps. An operand with no sign needs room for one.
_AS_DSP48E1 = (
    "memory_dff; select -set fitting "
    "r:A_WIDTH<=25 r:B_WIDTH<=18 %i r:A_WIDTH<=18 r:B_WIDTH<=25 %i %u r:A_SIGNED>0 %i "
    "r:A_WIDTH<=24 r:B_WIDTH<=17 %i r:A_WIDTH<=17 r:B_WIDTH<=24 %i %u %u t:$mul %i; "
    "techmap -map +/mul2dsp.v -map +/xilinx/xc7_dsp_map.v -D DSP_A_MAXWIDTH=25 -D DSP_B_MAXWIDTH=18 "
    "-D DSP_A_MINWIDTH=2 -D DSP_B_MINWIDTH=2 -D DSP_Y_MINWIDTH=9 -D DSP_SIGNEDONLY=1 -D DSP_NAME=$__MUL25X18 "
    "@fitting; xilinx_dsp -family xc7"
)
_ECP5 = _library(
    luts={"LUT4": 1, "CCU2C": 2, "TRELLIS_DPR16X4": 6},
    flip_flops="TRELLIS_FF",
    dsps={"MULT18X18D": 1},
    block_rams={"DP16KD|PDPW16KD": 1},
    free="PFUMX|L6MUX21",
    block_ram_kbit=18,
    multipliers="A DSP block is an 18 × 18 multiplier",
)
_ICE40 = _library(
    luts={"SB_LUT4": 1},
    flip_flops="SB_DFFN?E?(S?[RS])?",
    dsps={"SB_MAC16": 1},
    block_rams={"SB_RAM40_4K(NR)?(NW)?": 1},
    free="SB_CARRY",
    block_ram_kbit=4,
    multipliers="A DSP block is a 16 × 16 multiplier",
    has_distributed_ram=False,
)
_GOWIN = _library(
    luts={"LUT[1-4]|ALU": 1, "RAM16S(DP)?[124]": 6},
    flip_flops="DFFN?[SRPC]?E?",
    dsps={"MULT9X9|MULT18X18": 1, "MULT36X36": 4},
    block_rams={"(SP|pROM)(X9)?|S?DP(X9)?B": 1},
    free="MUX2_LUT[5-8]|VCC|GND",
    block_ram_kbit=18,
    multipliers="A DSP block is an 18 × 18 multiplier",
)
_CYCLONE_V = _library(
    luts={"MISTRAL_(ALUT[2-6]|ALUT_ARITH|NOT|MLAB)": 1},
    flip_flops="MISTRAL_FF",
    dsps={"MISTRAL_MUL(9X9|18X18)": 1, "MISTRAL_MUL27X27": 2},
    block_rams={"MISTRAL_M10K": 1},
    free="MISTRAL_CLKBUF",
    block_ram_kbit=10,
    multipliers="A DSP block is an 18 × 18 multiplier, half of what Intel calls one",
)
_GATEMATE = _library(
    luts={"CC_(LUT[1-4]|ADDF|MX2)": 1, "CC_MX4": 2, "CC_MX8": 4},
    flip_flops="CC_DFF",
    dsps={"CC_MULT": 1},
    block_rams={"CC_BRAM_20K": 1, "CC_BRAM_40K": 2},
    free="CC_BUFG",
    block_ram_kbit=20,
    multipliers="A DSP block is a multiplier of any size, made of logic cells that the LUTs do not include",
    has_distributed_ram=False,
)
_EFINIX = _library(
    luts={"EFX_(LUT4|ADD)": 1},
    flip_flops="EFX_FF",
    dsps={},
    block_rams={"EFX_RAM_5K": 1},
    free="EFX_GBUFCE",
    block_ram_kbit=5,
    multipliers="Yosys makes this family's multipliers of LUTs",
    has_distributed_ram=False,
)

# nextpnr's default, "heap", can strand a multiplier in another row of DSP blocks, far from its registers.
_ECP5_ROUTER = Router("nextpnr-ecp5", ("static", "heap"))
_ICE40_ROUTER = Router(
    "nextpnr-ice40",
    ("heap", "sa"),
    WrapperCells(("SB_DFF", "C"), ("SB_LUT4", "O", "LUT_INIT")),
    logic_cell="ICESTORM_LC",
    times_dsps=False,
)
_GOWIN_ROUTER = Router(
    "nextpnr-himbaechel-gowin",
    ("heap",),
    WrapperCells(("DFF", "CLK"), ("LUT4", "F", "INIT"), ("IBUF", "OBUF")),
    times_dsps=False,
)


def _holding(luts: int, flip_flops: int, dsps: int, block_rams: int) -> dict[str, int]:
    return {"luts": luts, "flip_flops": flip_flops, "dsps": dsps, "block_rams": block_rams}


def _ecp5(size: int, luts: int, dsps: int, block_rams: int) -> Device:
    options = (f"--{size}k", "--package", "CABGA381", "--speed", "8", "--out-of-context")
    title, capacity = f"LFE5U-{size}F, speed grade 8", _holding(luts, luts, dsps, block_rams)
    return Device("ecp5", f"{size}k", title, "synth_ecp5", _ECP5, capacity, _ECP5_ROUTER, options)


def _ice40(name: str, title: str, package: str, cells: int, dsps: int, block_rams: int) -> Device:
    options, command = (f"--{name}", "--package", package), "synth_ice40 -dsp" if dsps else "synth_ice40"
    capacity = {**_holding(cells, cells, dsps, block_rams), "logic_cells": cells}
    return Device("ice40", name, title, command, _ICE40, capacity, _ICE40_ROUTER, options)


def _gowin(name: str, part: str, die: str, capacity: Mapping[str, int], pins: tuple[int, ...]) -> Device:
    command = f"synth_gowin -family {die[:4].lower()} -noiopads"
    options = ("--device", part, "--vopt", f"family={die}")
    return Device("gowin", name, part, command, _GOWIN, capacity, _GOWIN_ROUTER, options, pins)


def _unrouted(
    target: TargetName, title: str, command: str, library: CellLibrary, before_dsps: str = ""
) -> tuple[Device]:
    return (Device(target, None, title, command, library, before_dsps=before_dsps),)


DEVICES: dict[TargetName, tuple[Device, ...]] = {
    devices[0].target: devices
    for devices in (
        (
            _ecp5(85, 83640, 156, 208),
            _ecp5(45, 43848, 72, 108),
            _ecp5(25, 24288, 28, 56),
            _ecp5(12, 12144, 28, 32),
        ),
        (
            _ice40("up5k", "iCE40UP5K", "sg48", 5280, 8, 30),
            _ice40("up3k", "iCE40UP3K", "sg48", 2800, 4, 20),
            _ice40("u4k", "iCE5LP4K", "sg48", 3520, 4, 20),
            _ice40("hx8k", "iCE40HX8K", "ct256", 7680, 0, 32),
            _ice40("hx4k", "iCE40HX4K", "tq144", 3520, 0, 20),
            _ice40("hx1k", "iCE40HX1K", "tq144", 1280, 0, 16),
            _ice40("lp8k", "iCE40LP8K", "cm225", 7680, 0, 32),
            _ice40("lp1k", "iCE40LP1K", "qn84", 1280, 0, 16),
        ),
        (
            _gowin("gw2a-18", "GW2AR-LV18QN88C8/I7", "GW2A-18C", _holding(20736, 15552, 48, 46), (4, 88, 15)),
            _gowin("gw1n-9", "GW1NR-LV9QN88PC6/I5", "GW1N-9C", _holding(8640, 6480, 20, 26), (52, 3, 10)),
        ),
        _unrouted(
            "xc7",
            "Xilinx 7 series",
            "synth_xilinx -family xc7 -flatten -noiopad",
            _amd_library(1, "A DSP block is a DSP48E1"),
        ),
        _unrouted(
            "ultrascale",
            "Xilinx UltraScale",
            "synth_xilinx -family xcu -flatten -noiopad",
            _ULTRASCALE,
            _AS_DSP48E1,
        ),
        _unrouted("intel", "Intel Cyclone V", "synth_intel_alm -family cyclonev -noiopad", _CYCLONE_V),
        _unrouted("gatemate", "Cologne Chip GateMate", "synth_gatemate -noiopad", _GATEMATE),
        _unrouted("efinix", "Efinix Trion", "synth_efinix", _EFINIX),
    )
}
"""The parts of each family. The first is its default."""


def device_named(target: object, name: object = None) -> Device:
    """The part `name` of the family `target`, or with no name that family's default."""
    devices = DEVICES[checked("target", target, OneOf(tuple(DEVICES)))]
    if name is None:
        return devices[0]
    wanted = name.lower() if isinstance(name, str) else ""
    if found := next((device for device in devices if device.name == wanted), None):
        return found
    if devices[0].router is None:
        problem = f'the open flow does not route target "{target}", so it has no parts to choose from'
    else:
        names = OneOf(tuple(str(device.name) for device in devices))
        problem = f'for target "{target}", expected {names.expected}'
    owners = [other for other, parts in DEVICES.items() if any(part.name == wanted for part in parts)]
    hint = f'; that is a part of target "{owners[0]}"' if owners else ""
    raise InputError(f"device = {shown(name)}: {problem}{hint}")
