"""Plots as inline SVG, in one style, the same bytes every time."""

import io
import re

import matplotlib
from markupsafe import Markup
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from fbhw.arrays import Floats
from fbhw.bank.figures import curves
from fbhw.report.wording import hertz_unit

# Told apart with any colour vision.
FLOAT_COLOUR = "#0072b2"
QUANTIZED_COLOUR = "#e69f00"
LIMIT_COLOUR = "#b2182b"


def new_plot(x_label: str, y_label: str, size: tuple[float, float] = (5.6, 3.2)) -> Axes:
    """Empty axes. Two plots of the default size, in inches, fit side by side on the page."""
    axes = Figure(figsize=size, layout="constrained").add_subplot()
    axes.set(xlabel=x_label, ylabel=y_label)
    axes.grid(color="#e4e7eb", linewidth=0.7)
    axes.set_axisbelow(True)
    axes.spines[["top", "right"]].set_visible(False)
    return axes


def with_frequencies(axes: Axes, sample_rate_hz: float | None) -> Axes:
    """A finished plot whose x is in units of π, with its scale in hertz if there is a sample rate."""
    axes.set_xlabel("Frequency (× π rad/sample)")
    if sample_rate_hz:
        low, high = axes.get_xlim()
        size, unit = hertz_unit(high * sample_rate_hz / 2)
        scale = sample_rate_hz / 2 / size
        ticks = MaxNLocator(7, steps=[1, 2, 2.5, 5, 10]).tick_values(max(low, 0) * scale, high * scale)
        axes.set_xticks([tick / scale for tick in ticks], [f"{tick:g}" for tick in ticks])
        axes.set(xlim=(low, high), xlabel=f"Frequency ({unit})")
    return axes


def svg(axes: Axes) -> Markup:
    """The plot, with a legend above it for whatever has a label."""
    labels = axes.get_legend_handles_labels()[1]
    if labels and axes.get_legend() is None:
        axes.legend(
            loc="lower left",
            bbox_to_anchor=(0, 1),
            ncols=min(len(labels), 4),
            frameon=False,
            borderaxespad=0,
            fontsize="small",
        )
    figure, output = axes.get_figure(root=True), io.StringIO()
    assert figure is not None
    with matplotlib.rc_context({"svg.hashsalt": "fbhw", "svg.fonttype": "none"}):
        figure.savefig(output, format="svg", metadata=dict.fromkeys(("Creator", "Date", "Format", "Type")))
    text = output.getvalue()
    # Inside HTML a drawing needs no name spaces, and the names of its groups would clash with the next one's.
    text = re.sub(r' xmlns(:\w+)?="[^"]*"|(?<=<g) id="[^"]*"', "", text[text.index("<svg") :])
    # A hundredth of a point is fine enough, and makes the page a third smaller.
    return Markup(re.sub(r' d="[^"]*"', lambda path: re.sub(r"(?<=\.\d\d)\d+", "", path[0]), text))


def thinned(x: Floats, y: Floats, columns: int = 700) -> tuple[Floats, Floats]:
    """The coordinates of a curve with no more detail than a plot of so many columns can show."""
    curve = curves.thinned(x, y, 2 * columns)
    return curve.frequency, curve.value
