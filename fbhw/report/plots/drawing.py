"""Charts as PDF, SVG or PNG: the same bytes every time, whatever the user's matplotlibrc."""

import io
import math
import re
import textwrap
import threading
from collections.abc import Sequence
from itertools import islice
from typing import Any, NamedTuple

import matplotlib
import numpy as np
from markupsafe import Markup
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import LogLocator, MaxNLocator, NullLocator

from fbhw.arrays import Floats
from fbhw.report.plots import labelling
from fbhw.report.plots.chart import Axis, Chart, Colour, Labels, Panel, Pen, extremes

_STYLE: dict[Any, Any] = {
    **{key: value for key, value in matplotlib.rcParamsDefault.items() if not key.startswith("backend")},
    "axes.axisbelow": True,
    "axes.grid": True,
    "axes.spines.right": False,
    "axes.spines.top": False,
    "grid.color": "#e4e7eb",
    "grid.linewidth": 0.7,
    "pdf.fonttype": 42,  # publishers refuse the default, Type 3
    "svg.fonttype": "none",
    "svg.hashsalt": "fbhw",
}
# Matplotlib's settings are global.
_STYLING = threading.Lock()
_NO_METADATA = {
    "pdf": ("Creator", "Producer", "CreationDate"),
    "png": ("Software",),
    "svg": ("Creator", "Date", "Format", "Type"),
}
_FONTS = "'DejaVu Sans', Verdana, Arial, sans-serif"

# In inches. Working the margins out here takes a third of the time of matplotlib's own layout.
_WIDTH, _PANEL_HEIGHT = 5.6, 2.4
_LEGEND_ROW, _DIGIT, _LABEL, _BOTTOM, _RIGHT, _GAP = 0.2, 0.09, 0.42, 0.52, 0.35, 0.12
_LABEL_END = 0.24
_LEGEND_LETTER, _LEGEND_KEY = 0.064, 0.46
_MOST_STEPS = 8
_POINTS_AN_INCH = 72
_KEY_ROW, _KEY_LETTERS, _TRIES_A_LABEL = 0.13, 80, 3
_PAGE_POINTS, _FILE_POINTS = 700, 4000


class _Scale(NamedTuple):
    low: float
    high: float
    ticks: list[float]
    labels: list[str]
    logarithmic: bool


def picture(chart: Chart, kind: str, dpi: int = 200) -> bytes:
    """The content of a file of this `kind`: "pdf", "png" or "svg"."""
    return _saved(chart, kind, _FILE_POINTS, dpi)


def inline_svg(chart: Chart) -> Markup:
    """The chart as an element of an HTML page, with no more detail than a screen shows."""
    text = _saved(chart, "svg", _PAGE_POINTS).decode()
    # Inside HTML a drawing needs no name spaces, its groups' names would clash with the next one's, and its
    # style sheet would apply to the whole page.
    unneeded = r' xmlns(:\w+)?="[^"]*"|(?<=<g) id="[^"]*"|<style.*?</style>| transform="rotate\(-0 [^"]*"'
    text = re.sub(unneeded, "", text[text.index("<svg") :]).replace(f"font-family: {_FONTS}; ", "")
    shared = f"font-family: {_FONTS}; stroke-linejoin: round"
    text = text.replace("<svg", f'<svg role="img" style="{shared}"', 1)
    text = re.sub(r' (d|x|y)="[^"]*"', lambda place: re.sub(r"(?<=\.\d\d)\d+", "", place[0]), text)
    return Markup(re.sub(r">\s+<", "><", re.sub(r"\s*\n([ML]) ", r"\1", text)))


def _saved(chart: Chart, kind: str, points: int, dpi: int = 72) -> bytes:
    output = io.BytesIO()
    with _STYLING, matplotlib.rc_context(_STYLE):
        metadata = dict.fromkeys(_NO_METADATA[kind])
        figure(chart, points).savefig(output, format=kind, dpi=dpi, metadata=metadata)
    if kind == "svg":
        return re.sub(rb'font-family: [^;"]*', f"font-family: {_FONTS}".encode(), output.getvalue())
    return output.getvalue()


def figure(chart: Chart, points: int = _FILE_POINTS) -> Figure:
    """The chart in matplotlib, with about so many `points` in a curve. Every level lies inside its panel."""
    share = 1 if len(chart.panels) == 1 else 0.7
    tall, most = _PANEL_HEIGHT * share, round(_MOST_STEPS * share)
    scales = [
        _scale(panel.y, [one.values for one in panel.curves], [one.value for one in panel.levels], most)
        for panel in chart.panels
    ]
    left = _LABEL + _DIGIT * max(len(label) for scale in scales for label in scale.labels)
    for steps in range(_MOST_STEPS, 1, -1):
        across = _scale(chart.x, [chart.positions], (), steps)
        longest = _DIGIT * max(map(len, across.labels))
        room = _WIDTH - left - max(_RIGHT, longest / 2)
        wide = tall if chart.square else room
        if len(across.labels) * (longest + _GAP) <= wide:
            break
    centring = (room - wide) / 2
    legends = [_legend_shape(panel, _WIDTH - left - centring) for panel in chart.panels]
    headroom = [
        _GAP + _LEGEND_ROW * max(rows, 1) + _KEY_ROW * len(_key_lines(panel))
        for panel, (rows, _) in zip(chart.panels, legends, strict=True)
    ]
    height = top = _BOTTOM + sum(headroom) + tall * len(chart.panels)
    drawing = Figure(figsize=(_WIDTH, height))
    for panel, scale, above, (_, columns) in zip(chart.panels, scales, headroom, legends, strict=True):
        top -= above + tall
        axes = drawing.add_axes(((left + centring) / _WIDTH, top / height, wide / _WIDTH, tall / height))
        _draw(axes, chart, panel, across, points)
        if columns:
            style = {"frameon": False, "borderaxespad": 0, "fontsize": "small", "columnspacing": 1.2}
            axes.legend(loc="lower left", bbox_to_anchor=(0, 1), ncols=columns, **style)
        for axis, one, name in (axes.xaxis, across, "x"), (axes.yaxis, scale, "y"):
            if one.logarithmic:
                axes.set(**{f"{name}scale": "log"})
                axis.set_minor_locator(NullLocator())
            axis.set_ticks(one.ticks, one.labels)
            axes.set(**{f"{name}lim": (one.low, one.high)})
        if panel.labels:
            key, top_edge = "\n".join(_key_lines(panel)), 1 + (above - _GAP / 2) / tall
            axes.text(
                0.01, top_edge, key, transform=axes.transAxes, size="x-small", color="#52606d", va="top"
            )
            _label(axes, panel.labels, (wide * _POINTS_AN_INCH, tall * _POINTS_AN_INCH))
        axes.set_ylabel(panel.y.label)
        axes.yaxis.set_label_coords((_LABEL_END - left) / wide, 0.5)
        if panel is chart.panels[-1]:
            axes.set_xlabel(chart.x.label)
            axes.xaxis.set_label_coords(0.5, -0.3 / tall)
        else:
            axes.tick_params(labelbottom=False)
    return drawing


def _draw(axes: Axes, chart: Chart, panel: Panel, across: _Scale, points: int) -> None:
    for curve in panel.curves:
        pen, values = curve.pen, np.abs(curve.values) if panel.y.magnitudes else curve.values
        kept = extremes(values, points) if pen.width and not pen.steps else np.isfinite(values)
        axes.plot(
            chart.positions[kept] * chart.x.scale,
            values[kept] * panel.y.scale,
            color=pen.colour,
            linewidth=pen.width,
            linestyle=":" if pen.dotted else "-" if pen.width else "",
            drawstyle="steps-post" if pen.steps else "default",
            marker=pen.marker,
            markersize=pen.marker_size,
            zorder=pen.layer,
            label=curve.label,
        )
    for level in panel.levels:
        start = across.low if level.start is None else level.start * chart.x.scale
        end = across.high if level.end is None else level.end * chart.x.scale
        ends = [start, end], [level.value * panel.y.scale] * 2
        axes.plot(*ends, "--", color=level.colour, linewidth=1, zorder=9, label=level.label)
    for position, value, text in panel.tags:
        place = position * chart.x.scale, value * panel.y.scale
        axes.annotate(text, place, (0, 3), textcoords="offset points", ha="center", fontsize="small")


def _key_lines(panel: Panel) -> list[str]:
    return textwrap.wrap(f"Labels: {panel.labels.key}", _KEY_LETTERS) if panel.labels else []


def _label(axes: Axes, labels: Labels, size: tuple[float, float]) -> None:
    """Once the scales are set. `size` is that of the panel, in points."""
    to_axes = axes.transScale + axes.transLimits
    style: dict[str, Any] = {"fontsize": labelling.FONT_SIZE, "zorder": 10, "parse_math": False}
    marks = []
    for line in (line for line in axes.lines if line.get_zorder() >= Pen.layer):
        corners = to_axes.transform(np.asarray(line.get_path().vertices)) * size
        marks.append(labelling.marks(corners, line.get_markersize(), is_joined=line.get_linewidth() > 0))
    tried = labels.places[: _TRIES_A_LABEL * labels.most]
    spots, texts = to_axes.transform([place[:2] for place in tried]) * size, [place[2] for place in tried]
    found = labelling.placed(spots, texts, np.concatenate(marks), size)
    for number, centre, end in islice(found, labels.most):
        x, y = np.divide(centre, size)
        axes.text(x, y, texts[number], transform=axes.transAxes, ha="center", va="center_baseline", **style)
        if end:
            leader = np.transpose(np.array([spots[number], end]) / size)
            axes.plot(*leader, transform=axes.transAxes, color=Colour.GREY, linewidth=0.4, zorder=1)


def _legend_shape(panel: Panel, room: float) -> tuple[int, int]:
    """The fewest rows, and their columns, that fit in `room` inches. Entries fill a column at a time."""
    labels = [curve.label for curve in panel.curves] + [level.label for level in panel.levels]
    widths = [_LEGEND_KEY + _LEGEND_LETTER * len(label) for label in labels if label]
    for rows in range(1, len(widths) + 1):
        columns = np.array_split(widths, -(-len(widths) // rows))
        if sum(map(max, columns)) <= room:
            return rows, len(columns)
    return len(widths), min(len(widths), 1)


def _scale(axis: Axis, curves: Sequence[Floats], levels: Sequence[float], steps: int) -> _Scale:
    values = np.concatenate([axis.span] if axis.span else curves) * axis.scale
    marks = np.multiply(levels, axis.scale)
    every = np.concatenate([values[np.isfinite(values)], marks])
    low, high = (float(every.min()), float(every.max())) if len(every) else (0.0, 0.0)
    if axis.logarithmic and 0 < 5 * low < high:
        margin = (high / low) ** 0.06
        low, high = low / margin, high * margin
        locator = LogLocator(subs=(1, 2, 5) if high < 2.2**steps * low else (1,), numticks=steps + 1)
        ticks = [float(tick) for tick in locator.tick_values(low, high) if low <= tick <= high]
        return _Scale(low, high, ticks, [_tick_text(tick, tick) for tick in ticks], True)

    margin = 0.06 * (high - low)
    if high - low <= 1e-9 * abs(high):  # a flat curve
        margin = 1 if axis.whole else abs(high) / 20 or 1
    if axis.span:
        low, high = min([low, *marks - margin]), max([high, *marks + margin])
    else:
        low, high = low - margin, high + margin
    # The locator takes a span of under 1e-13 for none, and a perfect bank's errors are smaller.
    unit = 1 if axis.whole else 10.0 ** math.floor(math.log10(high - low))
    even = MaxNLocator(steps, steps=[1, 2, 5, 10], integer=axis.whole, min_n_ticks=1 if axis.whole else 2)
    spaced = np.asarray(even.tick_values(low / unit, high / unit)) * unit
    step, slack = float(spaced[1] - spaced[0]), 1e-9 * (high - low)
    ticks = [float(tick) for tick in spaced if low - slack <= tick <= high + slack]
    return _Scale(low, high, ticks, [_tick_text(tick, step) for tick in ticks], False)


def _tick_text(value: float, step: float) -> str:
    """The whole number, so that an axis needs no factor or offset beside it."""
    decimals = max(0, -math.floor(math.log10(step * 1.001)))
    if abs(value) < step / 1000:
        return "0"
    text = f"{value:,.{decimals}f}"
    if (decimals > 5 and abs(value) < 1e-3) or step >= 1e7:
        digits = math.floor(math.log10(abs(value) * 1.001)) - math.floor(math.log10(step * 1.001))
        text = re.sub(r"e\+?(-?)0*", r"e\1", f"{value:.{digits}e}")
    return text.replace("-", "−")
