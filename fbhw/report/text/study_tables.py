"""The tables of a wordlength study."""

from fbhw.report.text.tables import ReportTable
from fbhw.report.text.wording import counted, figure_text, limit_text, marked, noise_limit_text
from fbhw.results.study import StudyPoint, StudyTable


def coefficient_table(study: StudyTable) -> ReportTable:
    """Every figure against the coefficients' width, at the best point's data width."""
    names, limits = list(study.figures), study.limits
    rows: list[list[object]] = [
        [
            point.coefficient_bits,
            point.quantizer,
            *(figure_text(name, point.figures[name], limits.get(name)) for name in names),
            "met" if point.meets_limits else "missed",
        ]
        for point in study.along("coefficient_bits", "quantizer")
    ]
    floating = (figure_text(name, study.figures[name], limits.get(name)) for name in names)
    rows.append(["floating point", "", *floating, ""])
    rows.append(
        ["limit", "", *(limit_text(name, limits.get(name), study.default_limits) for name in names), ""]
    )
    return ReportTable(["coefficient_bits", "quantizer", *names, "limits"], rows)


def data_table(study: StudyTable) -> ReportTable:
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
    points = study.along("data_bits")
    limit = noise_limit_text(study.noise_lsb, [point.noise_lsb for point in points])
    names[2:2] = [name for name in ("mer_db", "lossless") if name in study.best.of_use]

    def cell(name: str, value: float) -> object:
        if name == "lossless":
            return "yes" if value else "no"
        if name == "noise_lsb":
            return figure_text(name, value, float(limit))
        return figure_text(name, value) if name == "mer_db" else value

    rows = [[cell(name, point.column(name)) for name in names] for point in points]
    rows.append(["limit", marked(limit, "noise_lsb", study.default_limits), *[""] * (len(names) - 2)])
    return ReportTable(names, rows)


def cost_text(point: StudyPoint) -> str:
    """Of both cores of a point."""
    return (
        f"{counted(point.dsp_blocks, 'DSP block')}, {point.memory_bits:,} memory bits, and an "
        f"estimated {counted(point.block_rams, 'block RAM')} and {point.luts:,} LUTs"
    )
