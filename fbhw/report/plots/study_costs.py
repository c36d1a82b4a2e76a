"""The views of a study that set each point's quality against its area."""

from collections.abc import Mapping, Sequence

import numpy as np

from fbhw.arrays import Bools, Floats
from fbhw.report.plots.chart import Axis, Chart, Colour, Labels, Panel, Pen, Plotline, Threshold
from fbhw.report.plots.study_views import column
from fbhw.report.text.study_tables import short_names
from fbhw.report.text.wording import cores_text
from fbhw.results.study import StudyTable
from fbhw.results.study_points import StudyPoint, setting_text

_RATIO = "the largest ratio of a figure, or of the round-off, to its limit. Over 1 is a miss."
_BEST_PEN = Pen(Colour.QUANTIZED, 0, "*", 13, layer=5)
_MOST_LABELS = 24
_LONGEST_VALUE = 28


def cost(study: StudyTable) -> Chart:
    """Every point, in the order of `study.csv`. Those that have room are labelled, the better ones first."""
    points, best = study.points, study.best
    ratios, passes = column(points, "worst_ratio"), column(points, "passes") > 0
    groups = {"fails": (~passes, Pen("#9aa5b1", 0, "o")), "passes": (passes, Pen(Colour.GREEN, 0, "o"))}
    caption = f"Every point: {_RATIO}"
    if (ratios[~passes] <= 1).any():
        caption += (
            " A point under 1 can still fail, as by worsening a figure that has no limit, or on a budget."
        )
    if not best.passes:
        caption += " The nearest is judged on its figures first, and then on its round-off."
    return _chart(study, points, groups, points, caption)


def front(study: StudyTable) -> Chart:
    """The points that can be built, from the smallest up."""
    points = sorted((one for one in study.points if not one.refusal or one == study.best), key=_place)
    on_front = column(points, "on_front") > 0
    groups = {
        "other points": (~on_front, Pen("#cbd2d9", 0, "o", 3, layer=1)),
        "front": (on_front, Pen(Colour.FLOAT, 1.2, "o", 4, layer=4, steps=True)),
    }
    caption = f"The front: the points that no other beats in both area and worst ratio, which is {_RATIO}"
    return _chart(
        study, points, groups, [one for one in points if one.on_front or one == study.best], caption
    )


def _place(point: StudyPoint) -> tuple[int, float]:
    return point.area or point.multiplier_area, -point.worst_ratio


def _chart(
    study: StudyTable,
    points: Sequence[StudyPoint],
    groups: Mapping[str, tuple[Bools, Pen]],
    labelled: Sequence[StudyPoint],
    caption: str,
) -> Chart:
    best, ratios = study.best, column(points, "worst_ratio")
    is_alike = "hardware.cores" not in study.swept_keys
    x = Axis(
        f"Estimated area of {cores_text(study.sides) if is_alike else 'the cores'} (LUT equivalents)",
        "area_luts",
    )
    if not best.area:  # the first release estimated none
        x = Axis("Multiplier area (data bits × coefficient bits, summed)", "multiplier_area_bits_squared")
    is_best = np.array([point == best for point in points]), _BEST_PEN
    curves = [
        Plotline(label, None, np.where(members, ratios, np.nan), pen)
        for label, (members, pen) in {
            **groups,
            "cheapest passing" if best.passes else "nearest": is_best,
        }.items()
        if members.any()
    ]
    y = Axis("Worst ratio to limit", "", logarithmic=True)
    panel = Panel(y, curves, caption, [Threshold(1)], labels=_labels(study, labelled))
    areas = np.array([_place(point)[0] for point in points], float)
    return Chart(x, areas, [panel], _columns(study, points))


def _labels(study: StudyTable, points: Sequence[StudyPoint]) -> Labels | None:
    """Each gives the values of the keys that change."""
    if not (keys := study.swept_keys):
        return None

    def text(point: StudyPoint) -> str:
        values = (setting_text(point.settings[key]) for key in keys)
        return "/".join(
            one if len(one) <= _LONGEST_VALUE else f"…{one[1 - _LONGEST_VALUE :]}" for one in values
        )

    ranked = sorted(points, key=lambda one: (one != study.best, not one.on_front, not one.passes, one.cost))
    places = [(_place(point)[0], point.worst_ratio, text(point)) for point in ranked]
    return Labels(" / ".join(short_names(keys)), places, _MOST_LABELS)


def _columns(study: StudyTable, points: Sequence[StudyPoint]) -> dict[str, Floats]:
    """`row` counts the rows of `study.csv` from 1, and leads to the keys whose values are no numbers."""
    rows = {tuple(point.settings.values()): number for number, point in enumerate(study.rows, 1)}
    return {
        "worst_ratio_to_limit": column(points, "worst_ratio"),
        **{name: column(points, name) for name in ("coefficient_bits", "data_bits", "passes")},
        "quantizer_is_search": np.array([point.quantizer == "search" for point in points], float),
        "on_front": column(points, "on_front"),
        "row": np.array([rows[tuple(point.settings.values())] for point in points], float),
    }
