"""The tables of a design, a build, its simulation and its synthesis."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from fbhw.report.text import wording
from fbhw.report.text.summary import structure_text
from fbhw.report.text.wording import beside, figure_text, hertz, limit_text, marked
from fbhw.results.bank import BankSummary, TriedPrototype
from fbhw.results.manifest import Manifest, PortRecord
from fbhw.results.synthesis import CoreResult, Synthesis
from fbhw.results.verification import CoreVerification, Verification
from fbhw.spec.tables import SIDES, Side
from fbhw.targets.devices import RESOURCE_NAMES


class ReportTable(NamedTuple):
    header: Sequence[str]
    rows: Sequence[Sequence[object]]


def figures(bank: BankSummary, every: bool = False) -> ReportTable:
    """Each figure beside its limit: `every` one, or the main ones and those that have a limit."""
    limits, columns = bank.limits, {"floating point": bank.figures}
    if isinstance(bank, Manifest):
        columns = {"floating point": bank.floating_point_figures, "quantised": bank.figures}
    # The transform's constants reach the bands' stopband, and not the prototype's.
    shown = {*bank.use.main_figures, *limits, *(["band_stopband_db"] if isinstance(bank, Manifest) else [])}
    defaults = bank.default_limits
    inexact = [miss for miss in bank.misses if miss.cause == "bank.reconstruction"]
    missed = {miss.name for miss in bank.misses if miss not in inexact}
    rows = [
        [
            name,
            limit_text(name, limits.get(name), defaults),
            *(figure_text(name, column.get(name), limits.get(name)) for column in columns.values()),
            "MISSED" if name in missed else "met" if name in limits else "",
        ]
        for name in columns["floating point"]
        if every or name in shown
    ]
    if (limit_ms := limits.get(name := "latency_ms")) is not None:
        figure = bank.latency_ms
        cells = [*["-"] * (len(columns) - 1), figure_text(name, figure, limit_ms)]
        verdict = "MISSED" if name in missed else "met" if figure else "left to build"
        rows.append([name, limit_text(name, limit_ms), *cells, verdict])
    for miss in inexact:
        name, limit = miss.name, miss.limit
        cells = [limit_text(name, limit), figure_text(name, miss.figure, limit), "-"][: len(columns) + 1]
        rows.append([f"{name} ({bank.reconstruction})", *cells, "MISSED"])
    if isinstance(bank, Manifest):
        limit, measured = bank.noise.target_lsb, bank.noise.measured_lsb
        text = wording.noise_limit_text(limit, [measured])
        cells = [marked(text, "noise_lsb", defaults), "-", figure_text("noise_lsb", measured, float(text))]
        rows.append(["noise_lsb", *cells, "met" if measured <= limit else "over"])
    return ReportTable(["figure", "limit", *columns, ""], rows)


def architectures(bank: BankSummary) -> ReportTable:
    """The ways to compute the filters, with the one that was built, or that a build would take."""
    meanings = {"frm": "frm: masks, then base filter", "polyphase": "polyphase: flattened"}
    taken = "built" if isinstance(bank, Manifest) else "chosen"
    rows = [
        [meanings[name], f"{count:.4g}", taken if name == bank.architecture else ""]
        for name, count in bank.multiplications.items()
    ]
    return ReportTable(["architecture", "multiplications a sample, filters only", ""], rows)


def candidates(bank: BankSummary) -> ReportTable:
    """The shapes that the search tried. Its objective has a column, in place of any that would repeat it."""
    unit = bank.candidates[0].unit
    rows = [_candidate_cells(one, unit) for one in bank.candidates]
    repeats = all(row.get(unit) == row[f"objective: {unit}"] for row in rows)
    header = [title for title in rows[0] if not (repeats and title == unit)]
    return ReportTable(header, [[row[title] for title in header] for row in rows])


def _candidate_cells(one: TriedPrototype, unit: str) -> dict[str, object]:
    costs = {
        f"objective: {unit}": one.measure,
        "multiplications a sample": one.multiplications,
        "words of memory": one.memory_words,
        "coefficients": one.coefficients,
        "samples of delay": one.delay,
    }
    return {
        "prototype": structure_text(one),
        "architecture": one.architecture,
        "order": one.order,
        **{title: f"{round(cost, 2):,}".removesuffix(".0") for title, cost in costs.items()},
        "worst figure / limit": "-" if one.ratio is None else beside(one.ratio, 1, 3, "g"),
        "": "chosen" if one.chosen else "meets" if one.meets_limits else "misses",
    }


def cores(build: Manifest, brief: bool = False) -> ReportTable:
    """The cores side by side. The `brief` table has only what the manifest of every release holds."""
    return _by_core("core", {side: _core_cells(build, side, brief) for side in build.cores})


def _core_cells(build: Manifest, side: Side, brief: bool) -> dict[str, object]:
    def word(port: PortRecord) -> str:
        parts = f"{port.parts} x " if port.parts > 1 else ""
        return f"{parts}{port.bits} ({port.fraction_bits})"

    def estimated(resource: str) -> str:
        return _number(getattr(core.estimated, resource, None), ",")

    core, clock_hz = build.cores[side], build.clock_hz
    inner, most_words = core.data_bits.values(), max(core.input.words, core.output.words)
    by_table = ", ".join(f"{name} {bits}" for name, bits in build.table_bits.items())
    cells: dict[str, object] = {
        "architecture": core.architecture,
        "input bits (fraction)": word(core.input),
        "output bits (fraction)": word(core.output),
        "data bits": " to ".join(map(str, sorted({min(inner), max(inner)}))) if inner else "-",
        "coefficient bits": by_table if len(set(build.table_bits.values())) > 1 else build.coefficient_bits,
        **({"signed digits, at most": build.max_digits} if build.max_digits else {}),
        "transform bits": build.transform_bits,
        "multipliers": core.multipliers,
        "memory bits": f"{core.memory_bits:,}",
    }
    if brief:
        return cells
    time = f" ({wording.milliseconds(1000 * core.latency_cycles / clock_hz)})" if clock_hz else ""
    return cells | {
        "DSP blocks, {} x {}".format(*build.dsp_bits): estimated("dsp_blocks"),
        "block RAMs, estimated": estimated("block_rams"),
        "LUTs, estimated": estimated("luts"),
        "flip-flops, estimated": estimated("flip_flops"),
        "schedule": core.schedule,
        "channels": core.channels,
        **({"clock": hertz(clock_hz)} if clock_hz else {}),
        "clocks a sample": core.clocks_per_sample,
        "samples a clock": core.samples_per_clock,
        **({"band words a beat": most_words} if (build.oversampling or 1) > 1 else {}),
        "latency in clocks": f"{core.latency_cycles}{time}",
        "clocks to start after a reset": core.reset_cycles,
    }


def budgets(build: Manifest) -> ReportTable:
    """Each budget beside what the cores take together. It is held against the most that they can."""
    missed, rows = {miss.name for miss in build.misses}, []
    for key, most in build.budgets.items():
        resource = key.removeprefix("max_")
        estimate = sum(getattr(core.estimated, resource, None) or 0 for core in build.cores.values())
        numbers = (_number(one, ",") for one in (most, estimate, getattr(build.bound, resource, None)))
        rows.append([key, *numbers, "MISSED" if key in missed else "met"])
    return ReportTable(
        [f"budget for {wording.cores_text(build.cores)}", "limit", "estimated", "at most", ""], rows
    )


def words(build: Manifest) -> ReportTable:
    header = ["word", "bits", "fraction bits", "headroom, bits", "share of the noise", "overflow"]
    rows, absent = [], tuple(side for side in SIDES if side not in build.cores)
    for word in (word for word in build.words if not word.stage.startswith(absent)):
        remark = ": over one block" if word.crosses_multiplier else ""
        product = f"{word.operand_bits} x {word.factor_bits}{remark}" if word.operand_bits else "-"
        levels = f"{word.headroom_bits:.2f}", f"{word.noise_share:.1%}"
        overflow = "can saturate" if word.saturates else "never"
        rows.append([word.stage, word.bits, word.fraction_bits, *levels, overflow, product])
    return ReportTable([*header, "multiplied next: data x coefficient bits"], rows)


def simulation(verification: Verification) -> ReportTable:
    def beside_model(measured: float | None, expected: float | None) -> str:
        return "-" if measured is None else f"{measured:.3g} ({_number(expected, '.3g')})"

    def cells(core: CoreVerification) -> dict[str, object]:
        return {
            "simulator": core.simulator.title(),
            "words checked": f"{core.words:,}",
            "mismatches": _number(core.mismatches, ","),
            "peak round-off, LSB (bound)": beside_model(core.error_lsb, core.error_bound_lsb),
            "rms round-off, LSB (predicted)": beside_model(core.rms_error_lsb, core.predicted_rms_error_lsb),
            "SNR against the design, dB": _number(core.snr_db, ".1f"),
            "SNR of round-off alone, dB": _number(core.snr_quantized_db, ".1f"),
        }

    return _by_core("simulation", {side: cells(core) for side, core in verification.cores.items()})


def synthesis(result: Synthesis) -> ReportTable:
    """Each core's resources and clock rate, beside the device's. What is not known of a core is a dash."""

    def rate(core: CoreResult) -> str:
        # Negated, since this limit is a lower one.
        mhz = core.fmax_mhz
        return "-" if mhz is None else beside(-mhz, clock_hz and -clock_hz / 1e6, 1, "f").lstrip("-")

    cores, clock_hz = result.cores.values(), result.clock_hz
    rows = [
        [title, *(_number(getattr(core, key), ",") for core in cores), _number(result.capacity.get(key), ",")]
        for key, title in RESOURCE_NAMES.items()
    ]
    rows.append(["routed clock rate, MHz", *map(rate, cores), ""])
    answers = {True: "yes", False: "NO", None: "-"}
    for key, title in ("fits", "fits"), ("keeps_up", f"keeps up with {hertz(clock_hz or 0)}"):
        rows.append([title, *(answers[getattr(core, key)] for core in cores), ""])
    end = None if result.capacity else -1
    known = [row[:end] for row in rows if set(row[1:-1]) != {"-"}]
    return ReportTable([result.target, *result.cores, "device"][:end], known)


def _by_core(title: str, columns: Mapping[Side, Mapping[str, object]]) -> ReportTable:
    names = dict.fromkeys(name for column in columns.values() for name in column)
    return ReportTable([title, *columns], [[key, *(one[key] for one in columns.values())] for key in names])


def _number(value: float | None, style: str) -> str:
    return "-" if value is None else format(value, style)
