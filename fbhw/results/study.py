"""What a wordlength study found: `study.csv`, and `fbhw study --json`."""

import math
from collections.abc import Mapping
from dataclasses import asdict, dataclass, field, fields
from itertools import product
from operator import attrgetter
from typing import Annotated

import msgspec
from msgspec import Meta

from fbhw.bank.figures.limits import FIGURES, Miss
from fbhw.errors import InputError
from fbhw.results.bank import Heading, MissedLimit
from fbhw.results.records import Json, plain, typed, with_infinities
from fbhw.spec.keys import Number, checked
from fbhw.spec.tables import SIDES, Architecture, Quantizer, Side, Subbands, Target, UseKind
from fbhw.targets.budget import RESOURCES

PointKey = tuple[int, int, Quantizer]
"""The bits of the coefficients and of the data, and the quantiser."""
# Far beyond any bank's, but within what a plot can scale.
_LEVEL_DB, _MAGNITUDE = Number(-math.inf, 3000), Number(0, 1e150)
_OF_HARDWARE = ("latency_ms", *(f"most_{name}" for name in RESOURCES))


def hardware_limits(limits: Mapping[str, float], budgets: Mapping[str, int]) -> dict[str, float]:
    """The limit on the latency and the budgets, under the names of a point's `of_hardware`."""
    named = {name.replace("max_", "most_"): limit for name, limit in {**limits, **budgets}.items()}
    return {name: named[name] for name in _OF_HARDWARE if name in named}


@dataclass(frozen=True)
class StudyPoint:
    """What `fbhw build` gives at these widths. The costs are those of its cores together."""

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
    """Why `build` would refuse these widths, if so. For too slow a schedule, the costs are of "auto"."""
    of_use: dict[str, bool | float] = field(default_factory=dict)
    """A transmultiplexer's `mer_db` and `noise_target_lsb`, or whether the point is `lossless`."""
    of_hardware: dict[str, int | float] = field(default_factory=dict)
    """`latency_ms`, if a build would have it; and for each budget the most that it takes, as `most_luts`."""

    @property
    def key(self) -> PointKey:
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
        """A number of its `row`."""
        number: float = {**vars(self), **self.figures, **self.of_use, **self.of_hardware}[name]
        return number

    def row(self) -> dict[str, object]:
        """As `study.csv` has it: each figure is a column."""
        row: dict[str, object] = {}
        for name, value in asdict(self).items():
            row |= value if isinstance(value, dict) else {name: value}
        return row


class StudyTable(Heading, frozen=True, kw_only=True):
    """All that a study's plots show. `figures` are the design's, and `noise_lsb` the best point's target."""

    noise_lsb: Annotated[float, Meta(gt=0, le=_MAGNITUDE.highest)]
    figures: dict[str, float]
    best: StudyPoint
    points: list[StudyPoint]
    sides: Annotated[tuple[Side, ...], Meta(min_length=1)] = SIDES
    budgets: dict[str, Annotated[int, Meta(ge=0, le=1 << 40)]] = msgspec.field(default_factory=dict)

    @property
    def hardware_limits(self) -> dict[str, float]:
        return hardware_limits(self.limits, self.budgets)

    def along(self, *varied: str) -> list[StudyPoint]:
        """The points that differ from the best in nothing but these."""
        held = attrgetter(*{"coefficient_bits", "data_bits", "quantizer"} - set(varied))
        return [point for point in self.points if held(point) == held(self.best)]

    @classmethod
    def from_json(cls, data: Json) -> "StudyTable":
        """From what `StudySummary.as_json` gives. Raises `InputError`, naming the key, for anything else."""
        points = [_nested(row) for row in typed(data.get("points"), list[Json], "points")]
        best, figures = (with_infinities(data.get(key), key) for key in ("best", "figures"))
        table = typed(data | {"figures": figures, "best": _nested(best), "points": points}, cls)
        table._check_points()
        return table

    def _check_points(self) -> None:
        if self.best not in self.points:
            raise InputError("best is not among the points")
        keys = sorted(point.key for point in self.points)
        if keys != sorted(product(*map(set, zip(*keys, strict=True)))):
            raise InputError("points must have each pair of widths once, for each quantiser")
        names = self.figures.keys() | self.limits.keys() - _OF_HARDWARE
        if any(point.figures.keys() != names for point in self.points):
            raise InputError("points must each have every figure")
        for figures in self.figures, *(point.figures | point.of_hardware for point in self.points):
            for name, figure in figures.items():
                checked(name, figure, _LEVEL_DB if name.endswith("_db") else _MAGNITUDE)


class StudySummary(StudyTable, frozen=True, kw_only=True):
    """docs/study.md explains each field under its key in `fbhw study --json`."""

    folder: str
    architecture: Architecture
    target: Target
    dsp_bits: tuple[int, int]
    use: UseKind
    subbands: Subbands
    meets_limits: bool
    spec_lines: str
    set_options: str
    misses: list[MissedLimit]
    warnings: list[str]
    advice: list[str]
    resumed: int

    def as_json(self) -> Json:
        return plain(self) | {"best": self.best.row(), "points": [point.row() for point in self.points]}


def _nested(row: Json) -> Json:
    """The inverse of `StudyPoint.row`."""
    row, own = with_infinities(row), {one.name for one in fields(StudyPoint)}
    figures = {name: value for name, value in row.items() if name in FIGURES}
    of_use = {name: value for name, value in row.items() if name not in (*own, *FIGURES, *_OF_HARDWARE)}
    of_hardware = {name: value for name, value in row.items() if name in _OF_HARDWARE}
    return row | {"figures": figures, "of_use": of_use, "of_hardware": of_hardware}
