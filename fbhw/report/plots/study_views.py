"""The views of a wordlength study."""

from collections.abc import Sequence

import numpy as np

from fbhw.arrays import Floats
from fbhw.bank.figures.limits import worst_ratio
from fbhw.report.plots.chart import Axis, Chart, Colour, Panel, Pen, Plotline, Threshold
from fbhw.report.text.wording import FIGURE_TEXTS, cores_text, marked
from fbhw.results.study import StudyPoint, StudyTable
from fbhw.spec.tables import Limits

_PENS = {"search": Pen(Colour.QUANTIZED, 1.5, "o", 4, layer=3), "round": Pen("#52606d", 1.5, "s")}
# A perfect bank's errors are those of double precision, which would flatten everything else on the plot.
_PLOTTED_RANGE_DB = 60


def wordlength(study: StudyTable, names: Sequence[str] = ()) -> Chart:
    """Each figure, or those in `names`, against the coefficients' width, for each quantiser."""
    points = study.along("coefficient_bits", "quantizer")
    panels = [_figure_panel(study, points, name) for name in names or study.figures]
    widths = np.unique(_column(points, "coefficient_bits"))
    return Chart(Axis("Coefficient bits", "coefficient_bits", whole=True), widths, panels)


def _figure_panel(study: StudyTable, points: Sequence[StudyPoint], name: str) -> Panel:
    curves = [
        Plotline(quantizer, quantizer, _column(own, name), pen)
        for quantizer, pen in _PENS.items()
        if (own := [point for point in points if point.quantizer == quantizer])
    ]
    in_db, lowest, exact = name.endswith("_db"), _column(points, name).min(), study.figures[name]
    levels = [_limit(study, name, study.limits[name])] if name in study.limits else []
    if exact > (lowest - _PLOTTED_RANGE_DB if in_db else lowest / 10 ** (_PLOTTED_RANGE_DB / 20)):
        levels.insert(0, Threshold(exact, "floating point", colour=Colour.FLOAT))
    title, meaning = FIGURE_TEXTS[name]
    return Panel(Axis(title, name, logarithmic=not in_db), curves, f"{meaning}.", levels)


def _limit(study: StudyTable, name: str, value: float) -> Threshold:
    return Threshold(value, marked("limit", name, study.default_limits))


def noise(study: StudyTable) -> Chart:
    points, bits = study.along("data_bits"), study.best.coefficient_bits
    title, meaning = FIGURE_TEXTS["noise_lsb"]
    y, caption = Axis(title, "noise_lsb", logarithmic=True), f"{meaning}, at {bits} coefficient bits."
    curve = Plotline("measured", "measured", _column(points, "noise_lsb"), _PENS["search"])
    panel = Panel(y, [curve], caption, [_limit(study, "noise_lsb", study.noise_lsb)])
    return Chart(Axis("Data bits", "data_bits", whole=True), _column(points, "data_bits"), [panel])


def cost(study: StudyTable) -> Chart:
    """Each point's worst ratio of a figure or the round-off to its limit, against its cost."""
    points, best, limits = study.points, study.best, Limits(**study.limits)
    x = Axis(f"Estimated area of {cores_text(study.sides)} (LUT equivalents)", "area_luts")
    areas = _column(points, "area" if best.area else "multiplier_area")
    if not best.area:  # the first release estimated none
        x = Axis("Multiplier area (data bits × coefficient bits, summed)", "multiplier_area_bits_squared")
    # A transmultiplexer's limit follows each point's own interference.
    noises = [one.noise_lsb / (one.of_use.get("noise_target_lsb") or study.noise_lsb) for one in points]
    of_hardware = [
        max((miss.ratio for miss in one.misses(study.hardware_limits)), default=0) for one in points
    ]
    ratios = np.max([[worst_ratio(point.figures, limits) for point in points], noises, of_hardware], axis=0)
    passes, is_best = _column(points, "passes") > 0, np.array([point == best for point in points])
    groups = {
        "fails": (~passes, Pen("#9aa5b1", 0, "o")),
        "passes": (passes, Pen(Colour.GREEN, 0, "o")),
        "cheapest passing" if best.passes else "nearest": (is_best, Pen(Colour.QUANTIZED, 0, "*", 13)),
    }
    curves = [
        Plotline(label, None, np.where(members, ratios, np.nan), pen)
        for label, (members, pen) in groups.items()
        if members.any()
    ]
    caption = (
        "Every point: the largest ratio of a figure, or of the round-off, to its limit. Over 1 is a miss."
    )
    if (ratios[~passes] <= 1).any():
        caption += " A point under 1 can still fail, as by worsening a figure that has no limit."
    if not best.passes:
        caption += " The nearest is judged on its figures first, and then on its round-off."
    panel = Panel(Axis("Worst ratio to limit", "", logarithmic=True), curves, caption, [Threshold(1)])
    columns = {
        "worst_ratio_to_limit": ratios,
        **{name: _column(points, name) for name in ("coefficient_bits", "data_bits", "passes")},
        "quantizer_is_search": np.array([point.quantizer == "search" for point in points], float),
    }
    return Chart(x, areas, [panel], columns)


def _column(points: Sequence[StudyPoint], name: str) -> Floats:
    return np.array([point.column(name) for point in points], float)


STUDY_VIEWS = {"wordlength": wordlength, "noise": noise, "cost": cost}
