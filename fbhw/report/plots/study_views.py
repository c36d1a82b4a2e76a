"""The views of a study that follow one width: the figures against it, or the round-off."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from fbhw.arrays import Floats
from fbhw.bank.design import Design
from fbhw.bank.figures.limits import FIGURES, misses
from fbhw.quantize.allowance import FEWEST_BITS
from fbhw.quantize.quantizers import Quantizers
from fbhw.report.plots.chart import Axis, Chart, Colour, Panel, Pen, Plotline, Threshold
from fbhw.report.text.study_tables import settings_text
from fbhw.report.text.uses import USE_TEXTS
from fbhw.report.text.wording import FIGURE_TEXTS, marked
from fbhw.results.study import StudyTable
from fbhw.results.study_points import StudyPoint
from fbhw.spec.keys import MAX_COEFFICIENT_BITS
from fbhw.spec.tables import FixedSpec, Limits, Quantizer

_PENS: dict[Quantizer, Pen] = {
    "search": Pen(Colour.QUANTIZED, 1.5, "o", 4, layer=3),
    "round": Pen("#52606d", 1.5, "s"),
}
_TABLE_PENS = Pen(Colour.QUANTIZED, 1.5, "o", 4), Pen(Colour.GREEN, 1.5, "s"), Pen(Colour.PINK, 1.5, "^", 4.5)
# A perfect bank's errors are those of double precision, which would flatten everything else on the plot.
_PLOTTED_RANGE_DB = 60
# The widths of `sensitivity`, from the best point's. Plain rounding needs more than a search does.
_FEWER_BITS, _MORE_BITS = 4, 6


def width_key(study: StudyTable, name: str) -> str | None:
    """The first key that is `fixed.NAME`, or an entry of that table, and takes several whole numbers."""
    keys = (key for key in study.varied if key.split(".")[:2] == ["fixed", name])
    return next((key for key in keys if sum(isinstance(one, int) for one in study.varied[key]) > 1), None)


def _along_width(
    study: StudyTable, name: str, title: str, *more: str
) -> tuple[Axis, dict[int, list[StudyPoint]]]:
    """The axis of a width, and at each of its values the points that differ from the best only in `more`."""
    key, by_bits = width_key(study, name), dict[int, list[StudyPoint]]()
    for point in study.along(key or "", *more):
        if isinstance(bits := point.settings[key] if key else getattr(point, name), int):
            by_bits.setdefault(bits, []).append(point)
    if entry := key and key.removeprefix(f"fixed.{name}").removeprefix("."):
        title, name = f"{title} of {entry}", f"{entry}_{name}"
    return Axis(title, name, whole=True), dict(sorted(by_bits.items()))


def wordlength(study: StudyTable, names: Sequence[str] = ()) -> Chart:
    """Each figure, or those in `names`, against the coefficients' width, for each quantiser."""
    x, by_bits = _along_width(study, "coefficient_bits", "Coefficient bits", "fixed.quantizer")

    def curves(name: str) -> list[Plotline]:
        found = {(one.quantizer, bits): one.column(name) for bits in by_bits for one in by_bits[bits]}
        return [
            Plotline(kind, kind, np.array([found.get((kind, bits), np.nan) for bits in by_bits]), pen)
            for kind, pen in _PENS.items()
            if any(kind == quantizer for quantizer, _ in found)
        ]

    panels = [_figure_panel(study, name, curves(name)) for name in names or study.shown_figures]
    return Chart(x, np.array(list(by_bits), float), panels)


def _figure_panel(study: StudyTable, name: str, curves: Sequence[Plotline]) -> Panel:
    lowest = min((value for curve in curves for value in curve.values if not np.isnan(value)), default=0)
    in_db, exact = name.endswith("_db"), study.figures[name]
    levels = [_limit(study, name, study.limits[name])] if name in study.limits else []
    if exact > (lowest - _PLOTTED_RANGE_DB if in_db else lowest / 10 ** (_PLOTTED_RANGE_DB / 20)):
        levels.insert(0, Threshold(exact, "floating point", colour=Colour.FLOAT))
    title, meaning = FIGURE_TEXTS[name]
    return Panel(Axis(title, name, logarithmic=not in_db), curves, f"{meaning}.", levels)


def _limit(study: StudyTable, name: str, value: float) -> Threshold:
    return Threshold(value, marked("limit", name, study.default_limits))


def noise(study: StudyTable) -> Chart:
    x, by_bits = _along_width(study, "data_bits", "Data bits")
    title, meaning = FIGURE_TEXTS["noise_lsb"][0], USE_TEXTS[study.use or "split"].noise_meaning
    caption = f"{meaning}, at {study.best.coefficient_bits} coefficient bits."
    measured = column([point for (point,) in by_bits.values()], "noise_lsb")
    curve, limit = Plotline("measured", "measured", measured, _PENS["search"]), study.noise_lsb
    y = Axis(title, "noise_lsb", logarithmic=True)
    panel = Panel(y, [curve], caption, [_limit(study, "noise_lsb", limit)])
    return Chart(x, np.array(list(by_bits), float), [panel])


def sensitivity(study: StudyTable, design: Design) -> Chart:
    """Each figure as one table of the best point's `design` is rounded, and the others stay exact."""
    best, limits = (
        study.best,
        Limits(**{name: study.limits[name] for name in FIGURES if name in study.limits}),
    )
    architecture = study.architecture or ("polyphase" if design.prototype.structure == "direct" else "frm")
    quantizers = Quantizers(design, limits, architecture, FixedSpec.output_bits, watched=list(study.figures))
    own = [*best.table_bits.values(), best.coefficient_bits]
    widths = range(
        max(min(own) - _FEWER_BITS, FEWEST_BITS), min(max(own) + _MORE_BITS, MAX_COEFFICIENT_BITS) + 1
    )
    found = {
        table: [quantizers.quantize({table: bits}, "round").figures for bits in widths]
        for table in quantizers.table_names
    }

    def curves(name: str) -> list[Plotline]:
        return [
            Plotline(table, table, np.array([figures[name] for figures in found[table]]), pen)
            for table, pen in zip(found, _TABLE_PENS, strict=False)
        ]

    first, *others = (_figure_panel(study, name, curves(name)) for name in study.shown_figures)
    caption = (
        "Each table alone is rounded to the nearest values, with the others and the transform exact. It is "
        f"the design of the point {settings_text(best.settings)}.{_needs(found, widths, limits)}"
    )
    if best.quantizer == "search":
        caption += " The point itself may do with fewer bits, since its quantiser makes errors cancel."
    panels = [replace(first, caption=caption), *(replace(panel, caption="") for panel in others)]
    return Chart(
        Axis("Bits of the one table that is rounded", "bits", whole=True), np.array(widths, float), panels
    )


def _needs(found: Mapping[str, Sequence[Mapping[str, float]]], widths: range, limits: Limits) -> str:
    """From which width on each table keeps the limits."""
    needs = []
    for table, by_width in found.items():
        missing = [bits for bits, figures in zip(widths, by_width, strict=True) if misses(figures, limits)]
        if missing and missing[-1] + 1 in widths:
            needs.append(f"{table} from {missing[-1] + 1} bits on")
    return f" The limits hold for {', and for '.join(needs)}." if needs else ""


def column(points: Sequence[StudyPoint], name: str) -> Floats:
    return np.array([point.column(name) for point in points], float)
