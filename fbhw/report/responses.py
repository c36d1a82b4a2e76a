"""The plots of a bank: floating point against quantised, with the limits."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np
from markupsafe import Markup
from matplotlib.axes import Axes

from fbhw.bank.design import Design
from fbhw.bank.figures.curves import Curve, band_curves, prototype_curve, transfer_curves
from fbhw.report.drawing import (
    FLOAT_COLOUR,
    LIMIT_COLOUR,
    QUANTIZED_COLOUR,
    new_plot,
    svg,
    thinned,
    with_frequencies,
)

_MOST_BANDS = 8
_WIDE = (11.4, 3.2)


class Plot(NamedTuple):
    drawing: Markup
    caption: str
    wide: bool = False


def response_plots(
    design: Design,
    quantized: Design | None,
    limits: Mapping[str, float],
    stopband_db: float,
    sample_rate_hz: float | None = None,
) -> list[Plot]:
    designs = [design] if quantized is None else [design, quantized]
    edge, floor_db = (1 + design.rolloff) / (2 * design.bands), max(stopband_db, -280) - 40
    # The limit of the nonlinear-phase bank binds its band filters, not its prototype.
    on_bands = design.prototype.structure == "frm-nonlinear"
    plots = []
    for upto, caption in (1.0, "The prototype."), (min(2.5 * edge, 1.0), "The prototype's band edge."):
        curves = [prototype_curve(each, upto) for each in designs]
        axes = _overlay("Gain (dB)", [[curve] for curve in curves])
        if "stopband_db" in limits and not on_bands:
            _limit(axes, [limits["stopband_db"]], edge, upto)
        # Most of a stopband may lie far below its peak.
        typical_db = float(np.percentile(curves[0].value, 75))
        axes.set(xlim=(-0.01 * upto, upto), ylim=(min(floor_db, typical_db - 25), 8))
        plots.append(Plot(svg(with_frequencies(axes, sample_rate_hz)), caption))

    axes = _overlay("Gain (dB)", [band_curves(each, _MOST_BANDS) for each in designs], _WIDE)
    shown = min(design.bands, _MOST_BANDS)
    axes.set(xlim=(0, shown / design.bands), ylim=(floor_db, 8))
    which = "The" if shown == design.bands else f"The first {shown} of the {design.bands}"
    plots.append(Plot(svg(with_frequencies(axes, sample_rate_hz)), f"{which} analysis bands.", wide=True))
    return [*plots, *_transfer_plots(designs, limits, sample_rate_hz)]


def _transfer_plots(
    designs: list[Design], limits: Mapping[str, float], sample_rate_hz: float | None
) -> list[Plot]:
    design = designs[0]
    distortions, aliases = zip(*map(transfer_curves, designs), strict=True)
    band, linear_phase = 1 / design.bands, design.delay == design.prototype.order

    distortion = _overlay(
        "Gain − 1" if linear_phase else "Error in gain and phase", [[c] for c in distortions]
    )
    if "distortion" in limits:
        _limit(distortion, [limits["distortion"], *([-limits["distortion"]] * linear_phase)], 0, band)
    distortion.set(xlim=(0, band))
    distortion.ticklabel_format(axis="y", scilimits=(-3, 3))

    aliasing = _overlay("Largest alias (dB)", [[curve] for curve in aliases])
    peaks = [float(curve.value.max()) for curve in aliases]
    if "aliasing_db" in limits:
        _limit(aliasing, [limits["aliasing_db"]], 0, band)
        peaks.append(limits["aliasing_db"])
    aliasing.set(xlim=(0, band), ylim=(min(peaks) - 35, max(peaks) + 5))
    return [
        Plot(
            svg(with_frequencies(distortion, sample_rate_hz)),
            "Distortion of a round trip, across the first band.",
        ),
        Plot(
            svg(with_frequencies(aliasing, sample_rate_hz)),
            "Aliasing of a round trip, across the first band.",
        ),
    ]


def _overlay(y_label: str, curves: Sequence[Sequence[Curve]], size: tuple[float, float] = (5.6, 3.2)) -> Axes:
    """The floating-point design's curves, over those of the quantised one if there is one."""
    axes = new_plot("", y_label, size)
    styles = (("floating point", FLOAT_COLOUR, 1.0, 3), ("quantised", QUANTIZED_COLOUR, 2.4, 2))
    for family, (label, colour, width, layer) in zip(curves, styles, strict=False):
        for index, curve in enumerate(family):
            points = thinned(curve.frequency, curve.value)
            axes.plot(*points, color=colour, linewidth=width, zorder=layer, label=None if index else label)
    axes.locator_params(axis="x", nbins=int(size[0]) + 1)
    return axes


def _limit(axes: Axes, levels: list[float], start: float, end: float) -> None:
    axes.hlines(np.array(levels), start, end, LIMIT_COLOUR, "dashed", label="limit", linewidth=1, zorder=4)
