"""The report of a wordlength study, from the data that `fbhw study --json` prints."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
from markupsafe import Markup
from matplotlib import colormaps
from matplotlib.axes import Axes
from matplotlib.ticker import LogLocator, MaxNLocator, NullFormatter

from fbhw.bank.design import Design
from fbhw.bank.figures.curves import prototype_curve, transfer_curves
from fbhw.bank.figures.limits import worst_ratio
from fbhw.report import summary
from fbhw.report.drawing import (
    FLOAT_COLOUR,
    LIMIT_COLOUR,
    QUANTIZED_COLOUR,
    new_plot,
    svg,
    thinned,
    with_frequencies,
)
from fbhw.report.page import render
from fbhw.report.tables import ReportTable
from fbhw.report.wording import counted, figure_text, limit_text
from fbhw.spec.tables import Limits

Study = Mapping[str, Any]
Point = Mapping[str, Any]

_STYLES: dict[str, dict[str, Any]] = {
    "search": {"color": QUANTIZED_COLOUR, "marker": "o", "markersize": 4},
    "round": {"color": "#52606d", "marker": "s", "markersize": 3.5},
}
_PASSING_COLOUR = "#1b7f4b"
# A perfect bank's errors are those of double precision, which would flatten everything else on the plot.
_PLOTTED_RANGE_DB = 60


def study_report(study: Study, design: Design, overlaid: Mapping[int, Design]) -> str:
    """`overlaid` holds the quantised designs to draw beside the floating-point one, by coefficient bits."""
    best = study["best"]
    by_coefficients, by_data = _along(study, "coefficient_bits", "quantizer"), _along(study, "data_bits")
    return render(
        "study.html.j2",
        study=study,
        best=best,
        summary=summary,
        best_cost=cost_text(best),
        figure_plots={name: svg(figure_plot(study, name)) for name in study["figures"]},
        noise_plot=svg(noise_plot(study)),
        cost_plot=svg(cost_plot(study)),
        response_plots=_response_plots(study, design, overlaid),
        coefficient_table=(*coefficient_table(study), [by_coefficients.index(best)]),
        data_table=(*data_table(study), [by_data.index(best)]),
    )


def _along(study: Study, *varied: str) -> list[Point]:
    """The points that differ from the best in nothing but these."""
    held = {"coefficient_bits", "data_bits", "quantizer"} - set(varied)
    return [point for point in study["points"] if all(point[name] == study["best"][name] for name in held)]


def coefficient_table(study: Study) -> ReportTable:
    """Every figure against the coefficients' width, at the best point's data width."""
    names, limits = list(study["figures"]), study["limits"]
    rows: list[list[object]] = [
        [
            point["coefficient_bits"],
            point["quantizer"],
            *(figure_text(name, point[name], limits.get(name)) for name in names),
            "met" if point["meets_limits"] else "missed",
        ]
        for point in _along(study, "coefficient_bits", "quantizer")
    ]
    floating = (figure_text(name, study["figures"][name], limits.get(name)) for name in names)
    rows.append(["floating point", "", *floating, ""])
    rows.append(
        ["limit", "", *(limit_text(name, limits.get(name), study["default_limits"]) for name in names), ""]
    )
    return ReportTable(["coefficient_bits", "quantizer", *names, "limits"], rows)


def data_table(study: Study) -> ReportTable:
    """Noise and cost against the data's width, at the best point's coefficients."""
    names = [
        "data_bits",
        "noise_lsb",
        "subband_bits",
        "transform_bits",
        "dsp_blocks",
        "block_rams",
        "luts",
        "area",
    ]
    rows: list[list[object]] = [
        [
            figure_text(name, point[name], study["noise_lsb"]) if name == "noise_lsb" else point[name]
            for name in names
        ]
        for point in _along(study, "data_bits")
    ]
    rows.append(["target", limit_text("noise_lsb", study["noise_lsb"]), *[""] * (len(names) - 2)])
    return ReportTable(names, rows)


def cost_text(point: Point) -> str:
    """Of both cores of a point."""
    return (
        f"{counted(point['dsp_blocks'], 'DSP block')}, {point['memory_bits']:,} memory bits, and an "
        f"estimated {counted(point['block_rams'], 'block RAM')} and {point['luts']:,} LUTs"
    )


def figure_plot(study: Study, name: str) -> Axes:
    """One figure against the coefficients' width, for each quantiser."""
    axes, points = _width_plot("Coefficient bits", name), _along(study, "coefficient_bits", "quantizer")
    for quantizer, style in _STYLES.items():
        if own := [point for point in points if point["quantizer"] == quantizer]:
            axes.plot(*_columns(own, "coefficient_bits", name), label=quantizer, **style)
    lowest, exact = min(point[name] for point in points), study["figures"][name]
    if exact > (
        lowest - _PLOTTED_RANGE_DB if name.endswith("_db") else lowest / 10 ** (_PLOTTED_RANGE_DB / 20)
    ):
        axes.axhline(exact, color=FLOAT_COLOUR, linewidth=1, label="floating point")
    _draw_limit(axes, study["limits"].get(name))
    return axes if name.endswith("_db") else _logarithmic(axes)


def noise_plot(study: Study) -> Axes:
    axes = _width_plot("Data bits", "noise_lsb")
    axes.plot(
        *_columns(_along(study, "data_bits"), "data_bits", "noise_lsb"), **_STYLES["search"], label="measured"
    )
    _draw_limit(axes, study["noise_lsb"], "target")
    return _logarithmic(axes)


def cost_plot(study: Study) -> Axes:
    """Each point's quality, as its worst ratio of a figure or the noise to its limit, against its cost."""
    axes, limits = (
        new_plot("Estimated area: DSP blocks, RAMs and logic, in LUTs", "Worst ratio to limit"),
        Limits(**study["limits"]),
    )
    best = study["best"]

    def places(points: Sequence[Point]) -> tuple[list[int], list[float]]:
        quality = [
            max(worst_ratio(point, limits), point["noise_lsb"] / study["noise_lsb"]) for point in points
        ]
        return [point["area"] for point in points], quality

    for passes, label, colour in ((False, "fails", "#9aa5b1"), (True, "passes", _PASSING_COLOUR)):
        if points := [point for point in study["points"] if point["passes"] == passes]:
            axes.plot(*places(points), "o", markersize=3.5, color=colour, label=label)
    label = "cheapest passing" if best["passes"] else "nearest"
    axes.plot(
        *places([best]), "*", markersize=14, color=QUANTIZED_COLOUR, markeredgecolor="black", label=label
    )
    _draw_limit(axes, 1)
    return _logarithmic(axes)


def _response_plots(study: Study, design: Design, overlaid: Mapping[int, Design]) -> list[tuple[Markup, str]]:
    labels = ("Prototype, dB", "Distortion", "Largest alias, dB")
    plots = [new_plot("", label) for label in labels]
    colours = colormaps["inferno"](np.linspace(0.85, 0.3, len(overlaid)))
    designs = [
        (f"{bits} bits", one, colour) for (bits, one), colour in zip(overlaid.items(), colours, strict=True)
    ]
    for label, one, colour in (*designs, ("floating point", design, FLOAT_COLOUR)):
        for axes, curve in zip(plots, (prototype_curve(one), *transfer_curves(one)), strict=True):
            axes.plot(*thinned(curve.frequency, curve.value, 350), color=colour, linewidth=0.9, label=label)
    for axes, name in ((plots[0], "stopband_db"), (plots[2], "aliasing_db")):
        axes.set_ylim(bottom=min(point[name] for point in study["points"]) - _PLOTTED_RANGE_DB / 2)
        _draw_limit(axes, study["limits"].get(name))
    plots[0].set_ylim(top=5)
    if limit := study["limits"].get("distortion"):
        _draw_limit(plots[1], limit)
        plots[1].axhline(-limit, color=LIMIT_COLOUR, linestyle="--", linewidth=1)
    captions = (
        "The prototype.",
        "The error in a round trip's gain, over the first band.",
        "The largest alias, over the first band.",
    )
    rate_hz = study.get("sample_rate_hz")
    return [
        (svg(with_frequencies(axes, rate_hz)), caption) for axes, caption in zip(plots, captions, strict=True)
    ]


def _width_plot(x_label: str, y_label: str) -> Axes:
    axes = new_plot(x_label, y_label)
    axes.xaxis.set_major_locator(MaxNLocator(integer=True, min_n_ticks=1))
    return axes


def _logarithmic(axes: Axes) -> Axes:
    """If what is drawn is positive and spans enough, with plain numbers on the scale."""
    values = np.concatenate([np.asarray(line.get_ydata(), float) for line in axes.get_lines()])
    if 0 < 5 * values.min() < values.max():
        axes.set_yscale("log")
        axes.yaxis.set_major_locator(
            LogLocator(subs=(1, 2, 5) if values.max() < 300 * values.min() else (1,))
        )
        axes.yaxis.set_major_formatter("{x:g}")
        axes.yaxis.set_minor_formatter(NullFormatter())
    return axes


def _columns(points: Sequence[Point], *names: str) -> list[list[float]]:
    return [[point[name] for point in points] for name in names]


def _draw_limit(axes: Axes, limit: float | None, label: str = "limit") -> None:
    if limit is not None:
        axes.axhline(limit, color=LIMIT_COLOUR, linestyle="--", linewidth=1, label=label)
