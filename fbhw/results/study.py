"""What a study found: what its plots show, and `fbhw study --json`."""

import math
from dataclasses import replace
from itertools import product
from typing import Annotated

import msgspec
from msgspec import Meta, structs

from fbhw.bank.figures.limits import ratio
from fbhw.bank.use import use_class
from fbhw.errors import InputError
from fbhw.results.bank import Heading, MissedLimit
from fbhw.results.records import Json, plain, typed, with_infinities
from fbhw.results.study_points import (
    OF_HARDWARE,
    WIDTH_KEYS,
    RefusedPoint,
    Setting,
    StudyPoint,
    hardware_limits,
    nested,
    with_front,
)
from fbhw.spec.keys import Number, checked
from fbhw.spec.tables import SIDES, Architecture, Side, Subbands, Target, UseKind

# Far beyond any bank's, but within what a plot can scale.
_LEVEL_DB, _MAGNITUDE = Number(-math.inf, 3000), Number(0, 1e150)


class StudyTable(Heading, frozen=True, kw_only=True):
    """All that a study's plots show. `varied` has each key's values, and the `points` are those measured.

    The heading, `noise_lsb`, `sides`, `budgets`, `architecture` and `use` are the best point's, and
    `figures` those of its design.
    """

    noise_lsb: Annotated[float, Meta(gt=0, le=_MAGNITUDE.highest)]
    figures: dict[str, float]
    varied: dict[str, list[Setting]]
    best: StudyPoint
    points: list[StudyPoint]
    refused: list[RefusedPoint] = msgspec.field(default_factory=list)
    architecture: Architecture | None = None
    use: UseKind | None = None
    sides: Annotated[tuple[Side, ...], Meta(min_length=1)] = SIDES
    budgets: dict[str, Annotated[int, Meta(ge=0, le=1 << 40)]] = msgspec.field(default_factory=dict)

    @property
    def hardware_limits(self) -> dict[str, float]:
        return hardware_limits(self.limits, self.budgets)

    @property
    def shown_figures(self) -> list[str]:
        """The names of the `figures`. A lone core has no round trip, so only its own are of interest."""
        use = use_class(self.use or "split")
        return [
            name for name in self.figures if not use.lone_side or name in (*use.main_figures, *self.limits)
        ]

    @property
    def is_of_widths(self) -> bool:
        return is_of_widths(self.varied)

    @property
    def swept_keys(self) -> list[str]:
        """Those in which the `points` differ."""
        return [key for key in self.varied if len({point.settings[key] for point in self.points}) > 1]

    @property
    def rows(self) -> list[StudyPoint | RefusedPoint]:
        """Every point, in the order of `study.csv`."""
        by_values = {tuple(point.settings.values()): point for point in self._every}
        return [by_values[values] for values in product(*self.varied.values())]

    @property
    def _every(self) -> list[StudyPoint | RefusedPoint]:
        return [*self.points, *self.refused]

    def along(self, *keys: str) -> list[StudyPoint]:
        """The points that differ from the best in nothing but these."""
        held = {key: value for key, value in self.best.settings.items() if key not in keys}
        return [point for point in self.points if point.settings.items() >= held.items()]

    @classmethod
    def from_json(cls, data: Json) -> "StudyTable":
        """From what `StudySummary.as_json` gives. Raises `InputError`, naming the key, for anything else."""
        rows = typed(data.get("points"), list[Json], "points")
        keys = typed(data.get("varied", dict.fromkeys(WIDTH_KEYS)), Json, "varied")
        best, *points = (nested(row, keys) for row in (with_infinities(data.get("best"), "best"), *rows))
        unpacked = {
            "figures": with_infinities(data.get("figures"), "figures"),
            "varied": data.get("varied", {}),
            "best": best,
            "points": [point for point in points if "area" in point],
            "refused": [point for point in points if "area" not in point],
        }
        table = typed(data | unpacked, cls)
        table._check_numbers()
        if table.best not in table.points:
            raise InputError("best is not among the points")
        table = table if "varied" in data else table._completed()
        found = [tuple(point.settings.values()) for point in table._every]
        count = math.prod(map(len, table.varied.values()))
        if len(found) != count or set(found) != set(product(*table.varied.values())):
            raise InputError("points must have each combination of the varied keys once")
        return table

    def _check_numbers(self) -> None:
        if not self.best.figures.keys() >= self.figures.keys() | self.limits.keys() - set(OF_HARDWARE):
            raise InputError("best must have every figure")
        of_points = (
            point.figures | point.of_hardware | {"noise_lsb": point.noise_lsb, "ratio": point.worst_ratio}
            for point in self.points
        )
        for figures in self.figures, *of_points:
            for name, figure in figures.items():
                checked(name, figure, _LEVEL_DB if name.endswith("_db") else _MAGNITUDE)

    def _completed(self) -> "StudyTable":
        """With what a release that varied only widths left out. All its points had the same limits."""

        def rated(point: StudyPoint) -> StudyPoint:
            limits = self.limits | {"noise_lsb": point.of_use.get("noise_target_lsb") or self.noise_lsb}
            found = point.figures | point.of_hardware | {"noise_lsb": point.noise_lsb}
            ratios = (ratio(name, found[name], limit) for name, limit in limits.items() if name in found)
            return replace(point, worst_ratio=min(max(ratios), _MAGNITUDE.highest))

        points = with_front([rated(point) for point in self.points])
        varied = {key: list(dict.fromkeys(point.settings[key] for point in points)) for key in WIDTH_KEYS}
        return structs.replace(self, varied=varied, points=points, best=points[self.points.index(self.best)])


class StudySummary(StudyTable, frozen=True, kw_only=True):
    """docs/study.md explains each field under its key in `fbhw study --json`."""

    folder: str
    target: Target
    dsp_bits: tuple[int, int]
    subbands: Subbands
    meets_limits: bool
    spec_lines: str
    set_options: str
    command: str
    smallest_command: str
    misses: list[MissedLimit]
    warnings: list[str]
    advice: list[str]
    resumed: int

    @property
    def smallest(self) -> StudyPoint | None:
        """The smallest point that meets the limits, if it is smaller than the best, and so does not pass."""
        return smaller_within_limits(self.points, self.best)

    def as_json(self) -> Json:
        data = plain(structs.replace(self, points=[], refused=[]))
        return data | {"best": self.best.row(), "points": [point.row() for point in self.rows]}


def is_of_widths(varied: dict[str, list[Setting]]) -> bool:
    """Whether a study varies one width for the coefficients, one for the data, the quantiser, and no more."""
    widths = (bits for key in WIDTH_KEYS[:2] for bits in varied.get(key, ()))
    return varied.keys() == set(WIDTH_KEYS) and all(isinstance(bits, int) for bits in widths)


def smaller_within_limits(points: list[StudyPoint], best: StudyPoint) -> StudyPoint | None:
    """The smallest of those under `best` in area that can be built and meet the limits."""
    smaller = (one for one in points if one.meets_limits and not one.refusal and one.area < best.area)
    return min(smaller, key=lambda point: point.cost, default=None)
