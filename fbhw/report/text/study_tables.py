"""The tables and the sentences of a study."""

from collections.abc import Mapping, Sequence

from fbhw.report.text.tables import ReportTable
from fbhw.report.text.wording import (
    FIGURE_TEXTS,
    cores_text,
    counted,
    figure_text,
    limit_text,
    marked,
    milliseconds,
    noise_limit_text,
)
from fbhw.results.study import StudySummary, StudyTable
from fbhw.results.study_points import Setting, StudyPoint, setting_text

_MOST_REFUSALS = 4


def settings_text(settings: Mapping[str, Setting]) -> str:
    return ", ".join(f"{key} = {setting_text(value)}" for key, value in settings.items())


def short_names(keys: Sequence[str]) -> list[str]:
    """Without their tables. `fixed.coefficient_bits.base` is "base bits", and a limit says that it is one."""

    def short(key: str) -> str:
        *tables, name = key.split(".")
        return f"{name} bits" if len(tables) > 1 else f"{name} limit" if name in FIGURE_TEXTS else name

    return [short(key) for key in keys]


def headline(study: StudyTable) -> str:
    best, which = study.best, "The smallest point that meets the limits and passes"
    if not best.passes:
        which = "No point passes; the nearest"
    return f"{which} is {settings_text(best.settings)}, with an area of {best.area:,}"


def smallest_text(study: StudySummary) -> str:
    """Of the point that is smaller than the best and meets the limits, if there is one."""
    if not (point := study.smallest):
        return ""
    fault = "it makes a figure that has no limit worse than default widths would"
    if not point.meets_noise:
        fault = f"its round-off, {figure_text('noise_lsb', point.noise_lsb)} LSB, is over the target"
    return (
        f"By the limits alone the smallest is {settings_text(point.settings)}, with an area of "
        f"{point.area:,}. It does not pass: {fault}."
    )


def shown_points(study: StudyTable, most: int) -> list[StudyPoint]:
    """All of them, or if they are over `most`, the best and those of the front that are nearest to it."""
    if len(study.points) <= most:
        return study.points
    best = study.best
    front = [point for point in study.points if point.on_front or point == best]
    nearest = sorted(front, key=lambda point: (point != best, abs(point.area - best.area)))[:most]
    return sorted(nearest, key=lambda point: point.cost)


def shown_text(study: StudyTable, shown: Sequence[StudyPoint]) -> str:
    which = "The points" if len(shown) == len(study.points) else f"{len(shown)} of {len(study.points)} points"
    return f"{which}. On the front are those that no other beats in both area and worst ratio:"


def point_table(study: StudyTable, points: Sequence[StudyPoint]) -> ReportTable:
    """The figures and the costs of these points, after the keys that change."""
    keys = study.swept_keys or list(study.varied)
    limited = [name for name in study.limits if name in study.figures] or study.shown_figures
    of_signal = [name for name in ("signal_snr_db", "saturations") if name in study.best.of_signal]
    figures, counts = [*limited, "noise_lsb"], ["signed_digits", "dsp_blocks", "area"]
    limits = study.limits | {"noise_lsb": study.noise_lsb, "worst_ratio": 1.0}

    def cells(point: StudyPoint) -> list[object]:
        row = point.row()
        found = (_cell(name, row.get(name), limits.get(name)) for name in names)
        verdict = "passes" if point.passes else "refused" if point.refusal else "fails"
        settings = (setting_text(point.settings[key]) for key in keys)
        return [*settings, *found, f"{verdict}, front" if point.on_front else verdict]

    names = [*figures, "worst_ratio", *of_signal, *counts]
    return ReportTable([*short_names(keys), *names, "verdict"], [cells(point) for point in points])


def _cell(name: str, value: object, limit: float | None) -> object:
    if name == "lossless":
        return "yes" if value else "no"
    return figure_text(name, value, limit) if isinstance(value, float) or value is None else value


def refusals(study: StudyTable) -> list[str]:
    """A line for each of the first few reasons."""
    by_reason: dict[str, list[Mapping[str, Setting]]] = {}
    for point in (point for point in study.rows if point.refusal):
        by_reason.setdefault(point.refusal, []).append(point.settings)
    lines = []
    for reason, (first, *others) in list(by_reason.items())[:_MOST_REFUSALS]:
        more = f", and at {counted(len(others), 'other point')}" if others else ""
        lines.append(f"Refused at {settings_text(first)}{more}: {reason}.")
    if len(by_reason) > _MOST_REFUSALS:
        lines.append(
            f"study.csv has {counted(len(by_reason) - _MOST_REFUSALS, 'more reason')}, under refusal."
        )
    return lines


def coefficient_table(study: StudyTable) -> ReportTable:
    """Every figure against the coefficients' width, at the best point's data width."""
    names, limits = study.shown_figures, study.limits

    def cells(figures: Mapping[str, float]) -> list[str]:
        return [figure_text(name, figures[name], limits.get(name)) for name in names]

    rows = [
        [one.coefficient_bits, one.quantizer, *cells(one.figures), "met" if one.meets_limits else "missed"]
        for one in study.along("fixed.coefficient_bits", "fixed.quantizer")
    ]
    limit_cells = (limit_text(name, limits.get(name), study.default_limits) for name in names)
    rows += [["floating point", "", *cells(study.figures), ""], ["limit", "", *limit_cells, ""]]
    return ReportTable(["coefficient_bits", "quantizer", *names, "limits"], rows)


def data_table(study: StudyTable) -> ReportTable:
    """Noise and cost against the data's width, at the best point's coefficients."""
    of_use = [
        name for name in ("mer_db", "lossless", "signal_snr_db", "saturations") if name in study.best.row()
    ]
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
    points = study.along("fixed.data_bits")
    limit = noise_limit_text(study.noise_lsb, [point.noise_lsb for point in points])
    limits = study.limits | {"noise_lsb": float(limit)}
    rows = [[_cell(name, point.row().get(name), limits.get(name)) for name in names] for point in points]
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
