"""The spec and its tables. `None` leaves a key to the tool."""

from collections.abc import Mapping
from dataclasses import dataclass, field, fields, replace
from pathlib import Path
from typing import Literal, Self

Side = Literal["analysis", "synthesis"]
SIDES: tuple[Side, Side] = ("analysis", "synthesis")
ModulationName = Literal["standard", "mpeg", "dft"]
Reconstruction = Literal["near", "zero-isi", "perfect"]
UseName = Literal["split", "transmultiplexer"]
UseKind = Literal["split", "transmultiplexer", "channeliser", "transmitter"]
Subbands = Literal["real", "complex"]
Structure = Literal["direct", "ifir", "frm", "frm-nonlinear"]
Method = Literal["minimax", "least-squares", "cosine-rolloff", "kaiser"]
Objective = Literal["area", "multiplications", "memory", "delay", "coefficients"]
Quantizer = Literal["search", "round"]
RoundingName = Literal["even", "up", "floor"]
TransformKind = Literal["fast", "matrix"]
Architecture = Literal["frm", "polyphase"]
CoresName = Literal["both", "analysis", "synthesis"]
ScheduleName = Literal["pipeline", "sequencer"]
Target = Literal["generic", "ecp5", "ice40", "gowin", "xc7", "ultrascale", "intel"]

DEFAULT_CREST_DB = 15.0
SENDING_USES: tuple[UseKind, ...] = ("transmultiplexer", "transmitter")
"""Those whose synthesis core takes symbols from outside, and sends them at a `crest_db`."""
FLAT_TABLE = "taps"
SUBFILTER_TABLES = ("base", "mask", "bypass_mask", "even_mask", "odd_mask")
OTHER_TABLES = "others"
"""Among coefficient widths by name, it stands for every table that is not named."""


class _DefaultLimit(float):
    """A limit that nobody stated. The number bears the mark, so any put in its place counts as stated."""

    name: str

    @classmethod
    def of(cls, name: str, limit: float) -> Self:
        marked = cls(limit)
        marked.name = name
        return marked


def limit_table(name: str) -> str:
    """The table that holds the limit on a figure, or on the round-off."""
    return "fixed" if name == "noise_lsb" else "limits"


@dataclass(frozen=True)
class ModulationKeys:
    """What a modulation means for the other keys."""

    images: int
    """How many times a band lies on the unit circle: a real one has a mirror image."""
    defaults: Mapping[str, object] = field(default_factory=dict)
    """By dotted key, where they are not the tables' own."""
    lone_uses: Mapping[CoresName, UseKind] = field(default_factory=dict)
    """Where one core is a job of its own, and not half of a round trip."""


MODULATIONS: dict[ModulationName, ModulationKeys] = {
    "standard": ModulationKeys(2),
    "mpeg": ModulationKeys(2),
    "dft": ModulationKeys(
        1,
        {"bank.rolloff": 0.5, "bank.subbands": "complex", "hardware.cores": "analysis"},
        {"analysis": "channeliser", "synthesis": "transmitter"},
    ),
}


@dataclass(frozen=True)
class BankSpec:
    """The `[bank]` table: what kind of bank it is.

    `bands` is M. Each is π/M wide, or 2π/M in a DFT bank. `rolloff` is the width of the transition band, in
    band widths: less is sharper. `delay` is the system delay D, in samples; None gives a linear-phase
    prototype, whose D is its order. Only a DFT bank can have an `oversampling` of 2, or another `bandwidth`:
    the band widths between the middles of a band's two transition bands.
    """

    bands: int
    rolloff: float = 1.0
    delay: int | None = None
    modulation: ModulationName = "standard"
    reconstruction: Reconstruction = "near"
    use: UseName = "split"
    subbands: Subbands = "real"
    oversampling: int = 1
    bandwidth: float = 1.0

    @property
    def period(self) -> int:
        """Band widths round the unit circle."""
        return MODULATIONS[self.modulation].images * self.bands

    @property
    def stopband_edge(self) -> float:
        """Where the prototype's stopband starts, in units of π: Furtado 2005, equation (23)."""
        return (self.bandwidth + self.rolloff) / self.period


@dataclass(frozen=True)
class Limits:
    """The `[limits]` table: upper limits on the figures of merit, defaults included.

    Those that end in `_db` are negative levels, and the others plain numbers. None sets no limit.
    `latency_ms` limits no figure of merit, but the time that a sample takes through both cores.
    """

    stopband_db: float | None = None
    distortion: float | None = None
    aliasing_db: float | None = None
    stopband_energy: float | None = None
    isi_db: float | None = None
    ici_db: float | None = None
    band_stopband_db: float | None = None
    band_ripple: float | None = None
    overshoot: float | None = None
    latency_ms: float | None = None

    @property
    def holds_stopband(self) -> bool:
        return (self.stopband_db, self.band_stopband_db, self.stopband_energy) != (None, None, None)

    def given(self) -> dict[str, float]:
        """The limits that are set on figures of merit, by name."""
        limits = {name: getattr(self, name) for name in FIGURES}
        return {name: float(limit) for name, limit in limits.items() if limit is not None}

    def every(self) -> dict[str, float]:
        """Those that are `given`, and any on the latency."""
        return self.given() | ({} if self.latency_ms is None else {"latency_ms": float(self.latency_ms)})


FIGURES = tuple(key.name for key in fields(Limits) if key.name != "latency_ms")


@dataclass(frozen=True)
class PrototypeSpec:
    """The `[prototype]` table: the low-pass filter that every band is a shifted copy of.

    An order is a number of taps less one. Sizes that are None are searched for. With a `file` or `taps` the
    prototype is the user's own, and nothing is designed.
    """

    structure: Structure | Literal["auto"] = "auto"
    interpolation: int | None = None
    base_order: int | None = None
    mask_order: int | None = None
    order: int | None = None
    max_order: int | None = None
    max_coefficients: int | None = None
    method: Method = "minimax"
    file: Path | None = None
    scale: float | None = None
    objective: Objective | Literal["auto"] = "auto"
    taps: tuple[float, ...] | None = None
    raw: str | None = None

    @property
    def imported(self) -> bool:
        """Whether the user brings the prototype, in `file` or in `taps`, so that nothing is designed."""
        return self.file is not None or self.taps is not None

    @property
    def orders_given(self) -> bool:
        return self.order is not None or (self.base_order is not None and self.mask_order is not None)

    @property
    def whole_order(self) -> int | None:
        """The order of the whole impulse response, where the keys settle it."""
        if self.interpolation is None or self.base_order is None or self.mask_order is None:
            return self.order
        return self.interpolation * self.base_order + self.mask_order

    @property
    def from_design_file(self) -> bool:
        """Whether `file` is a `design.json`, and not a list of coefficients."""
        return self.file is not None and self.file.suffix.lower() == ".json"


@dataclass(frozen=True)
class FixedSpec:
    """The `[fixed]` table: the widths of the words, in bits, sign included. Those that are None are chosen.

    `data_bits` is one width, or one for each stage by name. `noise_lsb` is the limit on the round-off of a
    round trip, in output LSBs rms. Only a transmultiplexer or a transmitter has a `crest_db`, and its
    `subband_bits` are those of the symbols that it sends.

    `coefficient_bits` is one width, or widths by the name of a table, such as {"base": 12}. In a build's own
    spec it is the widest table's, and `table_bits` has them all if they differ: those hold only as long as
    `coefficient_bits` is their widest. `max_digits` is the most signed powers of two in a coefficient.
    """

    input_bits: int = 16
    output_bits: int = 16
    coefficient_bits: int | Mapping[str, int] | None = None
    subband_bits: int | None = None
    data_bits: int | Mapping[str, int] | None = None
    transform_bits: int | None = None
    noise_lsb: float = _DefaultLimit.of("noise_lsb", 0.5)
    quantizer: Quantizer = "search"
    transform: TransformKind | Literal["auto"] = "auto"
    crest_db: float | None = None
    lossless: bool = False
    table_bits: Mapping[str, int] | None = None
    max_digits: int | None = None
    rounding: RoundingName = "even"


@dataclass(frozen=True)
class HardwareSpec:
    """The `[hardware]` table: how fast the cores are, for how many channels, and for which FPGA family.

    With both rates in hertz, `clocks_per_sample` and `samples_per_clock` are those that they give. The
    `max_` keys are budgets for the `cores` together, on the `target`.
    """

    architecture: Architecture | Literal["auto"] = "auto"
    clocks_per_sample: int = 1
    channels: int = 1
    samples_per_clock: int = 1
    sample_rate_hz: float | None = None
    clock_hz: float | None = None
    schedule: ScheduleName | Literal["auto"] = "auto"
    target: Target = "generic"
    cores: CoresName = "both"
    max_dsp_blocks: int | None = None
    max_block_rams: int | None = None
    max_luts: int | None = None

    @property
    def sides(self) -> tuple[Side, ...]:
        """Those that get a core."""
        return SIDES if self.cores == "both" else (self.cores,)


@dataclass(frozen=True)
class Spec:
    """A bank's specification: an attribute for each table of the TOML file, and in each one for each key.

    `read_spec` and `spec_from_mapping` make one. Change it with `dataclasses.replace`; whatever takes it
    checks it again. `filled` records, by dotted key, the limits and the rates that the tool put in.
    """

    name: str
    bank: BankSpec
    limits: Limits = Limits()
    prototype: PrototypeSpec = PrototypeSpec()
    fixed: FixedSpec = FixedSpec()
    hardware: HardwareSpec = HardwareSpec()
    filled: Mapping[str, float] = field(default_factory=dict, compare=False, repr=False)

    @property
    def use_kind(self) -> UseKind:
        """What its cores are for: `bank.use`, unless one core of a DFT bank stands alone."""
        return use_kind(self.bank, self.hardware)

    @property
    def default_limits(self) -> tuple[str, ...]:
        """The names of the limits in `limits` that are defaults: left out, and not set since."""
        return tuple(name for name in self.default_build_limits if limit_table(name) == "limits")

    @property
    def default_build_limits(self) -> tuple[str, ...]:
        """`default_limits`, and "noise_lsb" if `fixed.noise_lsb` is a default too."""
        limits = build_limits(self).items()
        return tuple(name for name, one in limits if isinstance(one, _DefaultLimit) and one.name == name)


def use_kind(bank: BankSpec, hardware: HardwareSpec) -> UseKind:
    return MODULATIONS[bank.modulation].lone_uses.get(hardware.cores, bank.use)


def build_limits(spec: Spec) -> dict[str, float]:
    """Every limit that can be a default, by name: those on the figures of merit and the round-off."""
    names = [*FIGURES, "noise_lsb"]
    limits = {name: getattr(getattr(spec, limit_table(name)), name, None) for name in names}
    return {name: limit for name, limit in limits.items() if limit is not None}


def with_default_limits(spec: Spec, limits: Mapping[str, float]) -> Spec:
    """`spec` with these limits, by name, as its defaults."""
    for name, limit in limits.items():
        table = replace(getattr(spec, limit_table(name)), **{name: _DefaultLimit.of(name, limit)})
        spec = replace(spec, **{limit_table(name): table})
    return spec
