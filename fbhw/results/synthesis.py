"""What Yosys and nextpnr found: `synth-TARGET.json`."""

from collections.abc import Mapping
from dataclasses import asdict, dataclass, field

from fbhw.results.records import Json
from fbhw.spec.tables import Side
from fbhw.targets.devices import RESOURCE_NAMES, Placer
from fbhw.version import stamp


@dataclass(frozen=True)
class Resources:
    """What a bare core takes. LUTs include those in carry chains and distributed RAM.

    `multipliers` and `memory_bits` are what Yosys finds in the Verilog before it maps anything. `cells` has
    every type of cell, and `uncounted_cells` those that no figure includes because their size is not known.
    `logic_cells` is given where a LUT and a flip-flop come as one. `fits` is None where it is not known.
    `placer` and `seed` are those that routed it, and `failed_attempts` has a sentence for each that did not.
    """

    luts: int
    flip_flops: int
    dsps: int
    block_rams: int
    multipliers: int
    memory_bits: int
    cells: Mapping[str, int]
    fmax_mhz: float | None = None
    critical_path: tuple[str, ...] = ()
    message: str | None = None
    uncounted_cells: Mapping[str, int] = field(default_factory=dict)
    logic_cells: int | None = None
    placer: Placer | None = None
    fits: bool | None = None
    seed: int | None = None
    failed_attempts: tuple[str, ...] = ()

    @property
    def used(self) -> dict[str, int]:
        return {resource: getattr(self, resource) or 0 for resource in RESOURCE_NAMES}


@dataclass(frozen=True)
class CoreResult(Resources):
    """`keeps_up` is None with no `clock_hz` or no routed clock rate. `sha256` is that of the Verilog."""

    keeps_up: bool | None = None
    sha256: str = ""


@dataclass(frozen=True)
class ToolUsed:
    """`program` is the name of a package if it `is_packaged`, and else the path of the user's own."""

    program: str
    version: str
    is_packaged: bool


@dataclass(frozen=True)
class Synthesis:
    """What `synth` found; docs/devices.md explains each field under its key in `synth-TARGET.json`.

    `passed` says whether each core fits and reaches `clock_hz`, where there is one and the family is routed,
    and whether together they keep the `budgets`. It is None with neither to judge. `over_budget` has the
    count for each key that they exceed. `lone_multiplier_mhz` is the yardstick: one DSP block between
    registers. `tools` says which "yosys" and "nextpnr" ran.
    """

    target: str
    device: str
    seed: int
    lone_multiplier_mhz: float | None
    cores: Mapping[Side, CoreResult]
    part: str | None
    capacity: Mapping[str, int]
    block_ram_bits: int
    fit_together: bool | None
    clock_hz: float | None
    passed: bool | None
    notes: tuple[str, ...]
    misses: tuple[str, ...]
    advice: tuple[str, ...]
    budgets: Mapping[str, int] = field(default_factory=dict)
    over_budget: Mapping[str, int] = field(default_factory=dict)
    tools: Mapping[str, ToolUsed] = field(default_factory=dict)

    def as_json(self) -> Json:
        return {**stamp(), **asdict(self)}
