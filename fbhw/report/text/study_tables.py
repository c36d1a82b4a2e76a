"""The tables of a wordlength study."""

from collections.abc import Mapping

from fbhw.report.text.tables import ReportTable
from fbhw.report.text.wording import (
    cores_text,
    counted,
    figure_text,
    limit_text,
    marked,
    milliseconds,
    noise_limit_text,
)
from fbhw.results.study import StudyTable


def coefficient_table(study: StudyTable) -> ReportTable:
    """Every figure against the coefficients' width, at the best point's data width."""
    names, limits = list(study.figures), study.limits

    def cells(figures: Mapping[str, float]) -> list[str]:
        return [figure_text(name, figures[name], limits.get(name)) for name in names]

    rows = [
        [one.coefficient_bits, one.quantizer, *cells(one.figures), "met" if one.meets_limits else "missed"]
        for one in study.along("coefficient_bits", "quantizer")
    ]
    limit_cells = (limit_text(name, limits.get(name), study.default_limits) for name in names)
    rows += [["floating point", "", *cells(study.figures), ""], ["limit", "", *limit_cells, ""]]
    return ReportTable(["coefficient_bits", "quantizer", *names, "limits"], rows)


def data_table(study: StudyTable) -> ReportTable:
    """Noise and cost against the data's width, at the best point's coefficients."""
    of_use = [name for name in ("mer_db", "lossless") if name in study.best.of_use]
    costs = "dsp_blocks", "block_rams", "luts", "area"
    names = [
        "data_bits",
        "noise_lsb",
        *of_use,
        "subband_bits",
        "transform_bits",
        *costs,
        *study.best.of_hardware,
    ]
    points = study.along("data_bits")
    limit = noise_limit_text(study.noise_lsb, [point.noise_lsb for point in points])

    def cell(name: str, value: float) -> object:
        if name == "lossless":
            return "yes" if value else "no"
        if name == "noise_lsb":
            return figure_text(name, value, float(limit))
        if name in ("mer_db", "latency_ms"):
            return figure_text(name, value, study.limits.get(name))
        return value

    rows = [[cell(name, point.column(name)) for name in names] for point in points]
    others = [
        f"{study.hardware_limits[name]:.15g}" if name in study.hardware_limits else "" for name in names[2:]
    ]
    rows.append(["limit", marked(limit, "noise_lsb", study.default_limits), *others])
    return ReportTable(names, rows)


def passed_over(study: StudyTable) -> str:
    """The tables mark such points as meeting the limits, so they would seem to have been overlooked."""
    count = sum(
        point.meets_limits and point.meets_noise and not point.refusal and point.cost < study.best.cost
        for point in study.points
    )
    if not count or not study.best.passes:
        return ""
    return (
        f"Passed over: {counted(count, 'cheaper point')}, within the limits and the round-off. To pass, a "
        "point must also keep the figures that have no limit within 1 dB of the design's, and what "
        "bank.reconstruction makes exact under one LSB."
    )


def cost_text(study: StudyTable) -> str:
    """Of the best point."""
    point, latency_ms = study.best, study.best.of_hardware.get("latency_ms")
    latency = f", with a latency of {milliseconds(latency_ms)}" if latency_ms else ""
    return (
        f"{counted(point.dsp_blocks, 'DSP block')}, {point.memory_bits:,} memory bits, and an "
        f"estimated {counted(point.block_rams, 'block RAM')} and {point.luts:,} LUTs "
        f"in {cores_text(study.sides)}{latency}"
    )
