"""A plot as plain data: what `drawing.py` draws, and what a CSV file holds."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from fbhw.arrays import Floats, Ints


class Colour:
    """Told apart with any colour vision."""

    FLOAT, QUANTIZED, LIMIT = "#0072b2", "#e69f00", "#b2182b"
    GREEN, GREY, PINK = "#1b7f4b", "#7b8794", "#cc79a7"


@dataclass(frozen=True)
class Pen:
    """A `width` of 0 draws only the markers, which are matplotlib's. A higher `layer` lies on top.

    Labels may cover what is under layer 2. A line of `steps` keeps each value until the next, across gaps.
    """

    colour: str
    width: float = 1.0
    marker: str = ""
    marker_size: float = 3.5
    layer: int = 2
    dotted: bool = False
    steps: bool = False


@dataclass(frozen=True)
class Axis:
    """`column` names the quantity and its unit in a CSV file. Its values times `scale` are in `label`'s unit.

    With no `span`, the axis covers the curves. It is `logarithmic` only where they span enough. One of
    `magnitudes` draws them without their signs.
    """

    label: str
    column: str
    span: tuple[float, float] | None = None
    scale: float = 1.0
    whole: bool = False
    logarithmic: bool = False
    magnitudes: bool = False


@dataclass(frozen=True, eq=False)
class Plotline:
    """A value at each of its chart's positions. `name`, if any, starts its column's name."""

    label: str
    name: str | None
    values: Floats
    pen: Pen


@dataclass(frozen=True)
class Threshold:
    """A line across a panel, from the position `start` on, and as far as `end`."""

    value: float
    label: str = "limit"
    start: float | None = None
    colour: str = Colour.LIMIT
    end: float | None = None


@dataclass(frozen=True)
class Labels:
    """Each of `places` is a position, a value and a text. The first `most` that find room are drawn.

    `key` says what the texts are.
    """

    key: str
    places: Sequence[tuple[float, float, str]]
    most: int


@dataclass(frozen=True)
class Panel:
    """Each of `tags` is a position, a value, and a text that stands above that point."""

    y: Axis
    curves: Sequence[Plotline]
    caption: str
    levels: Sequence[Threshold] = ()
    tags: Sequence[tuple[float, float, str]] = ()
    labels: Labels | None = None


@dataclass(frozen=True, eq=False)
class Chart:
    """Panels, one above another, over the same `positions`. `more_columns` are for the CSV file alone."""

    x: Axis
    positions: Floats
    panels: Sequence[Panel]
    more_columns: Mapping[str, Floats] = field(default_factory=dict)
    square: bool = False

    @property
    def caption(self) -> str:
        return " ".join(panel.caption for panel in self.panels if panel.caption)

    @property
    def columns(self) -> dict[str, Floats]:
        curves = {
            f"{curve.name}_{panel.y.column}": curve.values
            for panel in self.panels
            for curve in panel.curves
            if curve.name
        }
        return {self.x.column: self.positions, **curves, **self.more_columns}

    def mirrored(self) -> "Chart":
        """For positions from 0 up, of curves that are even: with the negative ones too."""
        assert self.x.span, "the axis must say how far to go"
        index, panels = np.r_[len(self.positions) - 1 : 0 : -1, : len(self.positions)], []
        for panel in self.panels:
            starts = [(one, one.start) for one in panel.levels if one.end is None]
            left = [Threshold(one.value, "", None, one.colour, -start) for one, start in starts if start]
            curves = [replace(curve, values=curve.values[index]) for curve in panel.curves]
            panels.append(replace(panel, curves=curves, levels=[*panel.levels, *left]))
        x = replace(self.x, span=(-self.x.span[1], self.x.span[1]))
        return replace(self, x=x, positions=np.r_[-self.positions[:0:-1], self.positions], panels=panels)

    def apart(self) -> list["Chart"]:
        """A chart for each panel."""
        return [replace(self, panels=[panel]) for panel in self.panels]


def csv_text(columns: Mapping[str, Floats]) -> str:
    """A header row, and numbers that read back exactly."""
    rows = np.column_stack(list(columns.values())).astype(float).tolist()
    lines = (",".join(repr(cell).removesuffix(".0") for cell in row) for row in rows)
    return "\n".join([",".join(columns), *lines]) + "\n"


def extremes(values: Floats, points: int) -> Ints:
    """About `points` indices of a curve: its ends, and the lowest and the highest of each stretch."""
    if len(values) <= points:
        return np.arange(len(values))
    width = -(-2 * len(values) // points)
    stretches = np.pad(values, (0, -len(values) % width), mode="edge").reshape(-1, width)
    peaks = width * np.arange(len(stretches)) + [stretches.argmin(axis=1), stretches.argmax(axis=1)]
    return np.union1d(peaks, [0, len(values) - 1])
