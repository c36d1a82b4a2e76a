"""Plots as inline SVG, in one style, the same bytes every time."""

import io
import re

import matplotlib
import numpy as np
from markupsafe import Markup
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from fbhw.arrays import Floats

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
    """A curve cut down to its lowest and highest point in each column, so that no peak is lost."""
    if len(x) <= 2 * columns:
        return x, y
    width = -(-len(y) // columns)
    runs = np.pad(y, (0, -len(y) % width), mode="edge").reshape(-1, width)
    starts = width * np.arange(len(runs))
    kept = np.unique(np.r_[0, starts + runs.argmin(axis=1), starts + runs.argmax(axis=1), len(y) - 1])
    return x[kept], y[kept]
