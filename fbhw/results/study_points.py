"""The points of a study: the rows of `study.csv`."""

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, fields, replace
from itertools import groupby
from operator import attrgetter
from typing import Annotated, Any

from msgspec import Meta

from fbhw.bank.figures.limits import FIGURES, Miss
from fbhw.results.records import Json, with_infinities
from fbhw.spec.tables import Architecture, Quantizer
from fbhw.targets.budget import RESOURCES

Setting = bool | int | float | str
"""The value of a key at a point. A table is its text, as `--set` takes it."""
WIDTH_KEYS = ("fixed.coefficient_bits", "fixed.data_bits", "fixed.quantizer")
"""What a study varies if it is given no other keys. Each has a column without its `fixed.`."""
OF_HARDWARE = ("latency_ms", *(f"most_{name}" for name in RESOURCES))
_OF_SIGNAL = ("signal_snr_db", "saturations", "clipped_inputs")
_TABLE_BITS = "coefficient_bits."


def setting_text(value: object) -> str:
    """As `--set` takes it, and as a cell of `study.csv`."""
    return str(value).lower() if isinstance(value, bool) else str(value)


def overrides_of(settings: Mapping[str, Setting]) -> list[str]:
    return [f"{key}={setting_text(value)}" for key, value in settings.items()]


def hardware_limits(limits: Mapping[str, float], budgets: Mapping[str, int]) -> dict[str, float]:
    """The limit on the latency and the budgets, under the names of a point's `of_hardware`."""
    named = {name.replace("max_", "most_"): limit for name, limit in {**limits, **budgets}.items()}
    return {name: named[name] for name in OF_HARDWARE if name in named}


@dataclass(frozen=True)
class StudyPoint:
    """What `fbhw build` gives with the keys in `settings`. The costs are those of its cores together.

    `coefficient_bits` and `data_bits` are those of the widest table and of the widest word between stages.
    """

    coefficient_bits: int
    data_bits: int
    quantizer: Quantizer
    figures: dict[str, float]
    noise_lsb: float
    meets_limits: bool
    meets_noise: bool
    passes: bool
    """It meets the limits and `fixed.noise_lsb`, and where no limit binds stays within 1 dB of the design."""
    subband_bits: int
    transform_bits: int
    multipliers: int
    multiplier_area: int
    """The product of a multiplier's two widths, summed over them all."""
    memory_bits: int
    dsp_blocks: int
    block_rams: int
    """An estimate for `hardware.target`, like the next three."""
    luts: int
    flip_flops: int
    area: Annotated[int, Meta(ge=0, le=1 << 62)]
    """DSP blocks, RAMs and logic together, as the LUTs that they are worth on the target."""
    refusal: str
    """Why `build` would refuse this point, if so. For too slow a schedule, the costs are of "auto"."""
    of_use: dict[str, bool | float] = field(default_factory=dict)
    """A transmultiplexer's `mer_db` and `noise_target_lsb`, or whether the point is `lossless`."""
    of_hardware: dict[str, int | float] = field(default_factory=dict)
    """`latency_ms`, if a build would have it; and for each budget the most that it takes, as `most_luts`."""
    worst_ratio: float = 0.0
    """The largest ratio of a figure, the latency or the round-off to its limit, as amplitudes."""
    on_front: bool = False
    """It can be built, and no other that can has both less `area` and a smaller `worst_ratio`."""
    signed_digits: int | None = None
    """The signed powers of two in the filters' coefficients. A symmetric pair counts once."""
    adders: int | None = None
    """Of the constants that became adders."""
    of_signal: dict[str, int | float] = field(default_factory=dict)
    """On the study's input, if it has one: `signal_snr_db`, `saturations` and `clipped_inputs`."""
    table_bits: dict[str, int] = field(default_factory=dict)
    """The width of each table of coefficients, by name."""
    architecture: Architecture | None = None
    order: int | None = None
    """Of the whole prototype."""
    settings: dict[str, Setting] = field(default_factory=dict)
    """The value here of each key that the study varies."""
    ratios: dict[str, float] = field(default_factory=dict, compare=False)
    """Of all that has a limit or a budget, to that, by the name of its key. They are not in its `row`."""

    @property
    def key(self) -> tuple[int, int, Quantizer]:
        return self.coefficient_bits, self.data_bits, self.quantizer

    @property
    def cost(self) -> tuple[int, int]:
        """What points are ranked by. Of two that take the same area, the narrower comes first."""
        return self.area, self.coefficient_bits + self.data_bits

    def misses(self, hardware_limits: Mapping[str, float]) -> list[Miss]:
        """Those of `of_hardware` that are over their limits, each under the name of the spec's key."""
        return [
            Miss(name.replace("most_", "max_"), figure, hardware_limits[name])
            for name, figure in self.of_hardware.items()
            if figure > hardware_limits.get(name, math.inf)
        ]

    def column(self, name: str) -> float:
        """A number of its `row`, or NaN if it has none."""
        number = self.row().get(name)
        return number if isinstance(number, int | float) else math.nan

    def row(self) -> dict[str, object]:
        """As `study.csv` has it: each figure is a column."""
        return {name: cell for one in fields(self) for name, cell in self.cells(one.name).items()}

    def cells(self, attribute: str) -> dict[str, Any]:
        """The part of its `row` that one attribute gives."""
        value = {} if attribute == "ratios" else getattr(self, attribute)
        if attribute == "table_bits":
            return {_TABLE_BITS + name: bits for name, bits in value.items()}
        return value if isinstance(value, dict) else {attribute: value}


@dataclass(frozen=True)
class RefusedPoint:
    """A point that `fbhw build` refuses before there is anything to measure, and why."""

    settings: dict[str, Setting]
    refusal: str

    meets_limits = meets_noise = passes = on_front = False

    def row(self) -> dict[str, object]:
        """Those columns of `study.csv` that it has."""
        widths = {key.partition(".")[2]: self.settings[key] for key in WIDTH_KEYS if key in self.settings}
        plain = {name: one for name, one in widths.items() if name == "quantizer" or isinstance(one, int)}
        verdicts = dict.fromkeys(("meets_limits", "meets_noise", "passes", "on_front"), False)
        return {**plain, **verdicts, "refusal": self.refusal, **self.settings}


def column_names(points: Sequence[StudyPoint]) -> list[str]:
    """Every column that any of them has, but those of their `settings`."""
    attributes = (one.name for one in fields(StudyPoint) if one.name != "settings")
    return list(dict.fromkeys(name for one in attributes for point in points for name in point.cells(one)))


def nested(row: Json, varied: Iterable[str]) -> Json:
    """The inverse of `StudyPoint.row`. A release that varied only widths wrote no settings."""
    row, own = with_infinities(row), {one.name for one in fields(StudyPoint)}
    settings = {key: row.get(key, row.get(key.removeprefix("fixed."))) for key in varied}
    groups: dict[str, Json] = {name: {} for name in ("figures", "of_use", "of_hardware", "of_signal")}
    known = {"figures": FIGURES, "of_hardware": OF_HARDWARE, "of_signal": _OF_SIGNAL}
    table_bits = {}
    for name, cell in row.items():
        if name.startswith(_TABLE_BITS):
            table_bits[name.removeprefix(_TABLE_BITS)] = cell
        elif name not in own and name not in settings:
            groups[next((group for group, names in known.items() if name in names), "of_use")][name] = cell
    return row | groups | {"table_bits": table_bits, "settings": settings}


def with_front(points: Sequence[StudyPoint]) -> list[StudyPoint]:
    """The points, each with its `on_front`."""
    area = attrgetter("area")
    to_beat, least = {}, math.inf
    for size, alike in groupby(sorted((one for one in points if not one.refusal), key=area), area):
        to_beat[size] = least
        least = min(least, *(one.worst_ratio for one in alike))
    return [replace(one, on_front=not one.refusal and one.worst_ratio <= to_beat[one.area]) for one in points]


def best_of(points: Iterable[StudyPoint]) -> StudyPoint:
    """The cheapest passing point; if none passes, the nearest to passing."""

    def rank(point: StudyPoint) -> tuple[float, ...]:
        ratios = dict(point.ratios)
        over_noise = max(ratios.pop("noise_lsb", 1), 1)
        over_limits = 0 if point.meets_limits else max(ratios.values(), default=0)
        faults = not point.passes, bool(point.refusal), not point.meets_limits
        # Within a few per cent, nearer is luck and cheaper is better.
        return *faults, round(over_limits, 2), round(over_noise, 1), *point.cost

    return min(points, key=rank)
