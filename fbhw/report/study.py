"""The report of a wordlength study, from the data that `fbhw study --json` prints."""

from collections.abc import Mapping
from typing import Any

from fbhw.bank.design import Design
from fbhw.report import study_views, summary
from fbhw.report.bank import round_trip_views
from fbhw.report.bank_views import BANK_VIEWS
from fbhw.report.page import render
from fbhw.report.plotted import PlottedBank
from fbhw.report.study_views import Point, Study, along
from fbhw.report.tables import ReportTable
from fbhw.report.wording import counted, figure_text, limit_text, marked, noise_limit_text


def study_report(study: Study, design: Design, overlaid: Mapping[int, Design]) -> str:
    """The page. `overlaid` holds quantised designs to draw beside `design`, by coefficient bits."""
    best = study["best"]
    by_coefficients, by_data = along(study, "coefficient_bits", "quantizer"), along(study, "data_bits")
    bank = PlottedBank.of(design, overlaid, study)
    return render(
        "study.html.j2",
        **overview(study),
        figure_charts=study_views.wordlength(study).apart(),
        response_charts=[
            chart
            for view in ("prototype", *round_trip_views(study))
            for chart in BANK_VIEWS[view](bank).apart()
        ],
        coefficient_table=(*coefficient_table(study), [by_coefficients.index(best)]),
        data_table=(*data_table(study), [by_data.index(best)]),
    )


def overview(study: Study) -> dict[str, object]:
    """What `study_overview.html.j2` needs, in the report and in a notebook."""
    return {
        "study": study,
        "best": study["best"],
        "summary": summary,
        "best_cost": cost_text(study["best"]),
        "cost_charts": [study_views.cost(study), study_views.noise(study)],
    }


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
        for point in along(study, "coefficient_bits", "quantizer")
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
    points = along(study, "data_bits")
    limit = noise_limit_text(study["noise_lsb"], [point["noise_lsb"] for point in points])
    names[2:2] = [name for name in ("mer_db", "lossless") if study["best"].get(name) is not None]

    def cell(name: str, value: Any) -> object:
        if name == "lossless":
            return "yes" if value else "no"
        if name == "noise_lsb":
            return figure_text(name, value, float(limit))
        return figure_text(name, value) if name == "mer_db" else value

    rows = [[cell(name, point[name]) for name in names] for point in points]
    rows.append(["limit", marked(limit, "noise_lsb", study["default_limits"]), *[""] * (len(names) - 2)])
    return ReportTable(names, rows)


def cost_text(point: Point) -> str:
    """Of both cores of a point."""
    return (
        f"{counted(point['dsp_blocks'], 'DSP block')}, {point['memory_bits']:,} memory bits, and an "
        f"estimated {counted(point['block_rams'], 'block RAM')} and {point['luts']:,} LUTs"
    )
