"""What is said of a bank in floating point: `fbhw design --json`, and the first part of a manifest."""

from msgspec import Struct, field

from fbhw.bank.figures.limits import FIGURES
from fbhw.bank.use import SPLIT, Use
from fbhw.formats.design_file import use_data
from fbhw.results.records import Json, plain
from fbhw.spec.keys import OneOf, accepted, checked
from fbhw.spec.tables import Architecture, ModulationName, Objective, Reconstruction, Structure
from fbhw.targets.budget import RESOURCES

_BUDGET_KEYS = tuple(f"max_{name}" for name in RESOURCES)


class Heading(Struct, frozen=True, kw_only=True, omit_defaults=True):
    """What every result starts with, and every plot needs: the limits, and the bank at its sample rate.

    `default_limits` names those that the tool put in. Edges are counted from a band's centre.
    """

    name: str
    limits: dict[str, float]
    default_limits: list[str]
    sample_rate_hz: float | None
    band_width_hz: float | None = None
    stopband_edge_hz: float | None = None
    passband_edge_hz: float | None = None
    delay_ms: float | None = None

    def __post_init__(self) -> None:
        for name, limit in self.limits.items():
            accepted(f"limits.{name}", limit)
        if self.sample_rate_hz is not None:
            accepted("hardware.sample_rate_hz", self.sample_rate_hz)


class PrototypeSizes(Struct, frozen=True, kw_only=True, omit_defaults=True):
    """A direct prototype has no base filter and no masks."""

    structure: Structure
    order: int
    coefficients: int
    interpolation: int | None = None
    base_order: int | None = None
    mask_order: int | None = None
    masks: int | None = None


class TriedPrototype(PrototypeSizes, frozen=True, kw_only=True):
    """A candidate of a search. `ratio` is its largest of figure to limit, and `measure` its cost by the
    `objective`, in that `unit`.
    """

    multiplications: float
    delay: int
    ratio: float | None
    meets_limits: bool
    chosen: bool
    architecture: Architecture
    memory_words: int
    objective: Objective
    measure: float
    unit: str


class MissedLimit(Struct, frozen=True):
    """`cause` is what sets the limit: "limits", "bank.reconstruction" or "hardware"."""

    name: str
    figure: float
    limit: float
    cause: str
    message: str

    def __post_init__(self) -> None:
        checked("name", self.name, OneOf((*FIGURES, "latency_ms", *_BUDGET_KEYS)))


class BankSummary(Heading, frozen=True, kw_only=True):
    """docs/commands.md explains each field under its key in `manifest.json`.

    `snr_db` is that of a round trip, which of symbols is their modulation error ratio. `latency_ms` and
    `budgets` are there only where cores have been scheduled and judged.
    """

    bands: int
    rolloff: float
    delay: int
    delay_samples: int
    modulation: ModulationName
    oversampling: int | None = None
    bandwidth: float | None = None
    passband_edge: float | None = None
    stopband_edge: float | None = None
    reconstruction: Reconstruction
    use: Use = SPLIT
    prototype: PrototypeSizes
    architecture: Architecture
    multiplications: dict[Architecture, float]
    figures: dict[str, float]
    snr_db: float | None
    unequal_gain_aliasing_db: float | None = None
    latency_ms: float | None = None
    budgets: dict[str, int] = field(default_factory=dict)
    meets_limits: bool
    misses: list[MissedLimit]
    warnings: list[str]
    advice: list[str]
    notes: list[str]
    candidates: list[TriedPrototype]

    def __post_init__(self) -> None:
        super().__post_init__()
        for key, most in self.budgets.items():
            accepted(f"hardware.{checked('budgets', key, OneOf(_BUDGET_KEYS))}", most)

    def as_json(self) -> Json:
        """The use's keys stand among the others, and it names the SNRs."""
        names = {"snr_db": self.use.quality_key, "floating_point_snr_db": self.use.floating_quality_key}
        data = {names.get(key, key): value for key, value in plain(self).items() if key != "use"}
        return {"name": self.name, **use_data(self.use), **data}
