"""What a wordlength study found: `study.csv`, and `fbhw study --json`."""

from dataclasses import asdict, dataclass, field, fields

from fbhw.errors import InputError
from fbhw.results.bank import Heading, MissedLimit
from fbhw.results.records import Json, plain, typed, with_infinities
from fbhw.spec.tables import Architecture, Limits, Quantizer, Subbands, Target, UseKind

PointKey = tuple[int, int, Quantizer]
"""The bits of the coefficients and of the data, and the quantiser."""


@dataclass(frozen=True)
class StudyPoint:
    """What `fbhw build` gives at these widths. The costs are those of both cores together."""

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
    area: int
    """DSP blocks, RAMs and logic together, as the LUTs that they are worth on the target."""
    refusal: str
    """Why `build` would refuse these widths, if so. For too slow a schedule, the costs are of "auto"."""
    of_use: dict[str, bool | float] = field(default_factory=dict)
    """A transmultiplexer's `mer_db` and `noise_target_lsb`, or whether the point is `lossless`."""

    @property
    def key(self) -> PointKey:
        return self.coefficient_bits, self.data_bits, self.quantizer

    @property
    def cost(self) -> tuple[int, int]:
        """What points are ranked by. Of two that take the same area, the narrower comes first."""
        return self.area, self.coefficient_bits + self.data_bits

    def column(self, name: str) -> float:
        """A number of its `row`."""
        number: float = {**vars(self), **self.figures, **self.of_use}[name]
        return number

    def row(self) -> dict[str, object]:
        """As `study.csv` has it: each figure is a column."""
        row: dict[str, object] = {}
        for name, value in asdict(self).items():
            row |= value if isinstance(value, dict) else {name: value}
        return row


class StudyTable(Heading, frozen=True, kw_only=True):
    """All that a study's plots show. `figures` are the design's, and `noise_lsb` the best point's target."""

    noise_lsb: float
    figures: dict[str, float]
    best: StudyPoint
    points: list[StudyPoint]

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.best not in self.points:
            raise InputError("best is not among the points")
        if any(point.figures.keys() != self.figures.keys() | self.limits.keys() for point in self.points):
            raise InputError("points must each have every figure")

    def along(self, *varied: str) -> list[StudyPoint]:
        """The points that differ from the best in nothing but these."""
        held = {"coefficient_bits", "data_bits", "quantizer"} - set(varied)
        return [
            one for one in self.points if all(getattr(one, key) == getattr(self.best, key) for key in held)
        ]

    @classmethod
    def from_json(cls, data: Json) -> "StudyTable":
        """From what `StudySummary.as_json` gives. Raises `InputError`, naming the key, for anything else."""
        points = [_nested(row) for row in typed(data.get("points"), list[Json], "points")]
        best, figures = _nested(typed(data.get("best"), Json, "best")), with_infinities(data.get("figures"))
        return typed(data | {"figures": figures, "best": best, "points": points}, cls)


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
    own, figures = ({one.name for one in fields(kind)} for kind in (StudyPoint, Limits))
    return row | {
        "figures": with_infinities({name: value for name, value in row.items() if name in figures}),
        "of_use": with_infinities({name: value for name, value in row.items() if name not in own | figures}),
    }
