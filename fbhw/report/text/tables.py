"""The tables of a design, a build, its simulation and its synthesis."""

from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple, TypeVar

from fbhw.modulation.objective import UNITS
from fbhw.plan.format import Format
from fbhw.report.text.summary import structure_text
from fbhw.report.text.wording import (
    beside,
    figure_text,
    hertz,
    limit_text,
    marked,
    milliseconds,
    noise_limit_text,
)
from fbhw.results.bank import BankSummary
from fbhw.results.manifest import CoreRecord, Manifest, WordRecord
from fbhw.results.synthesis import CoreResult, Synthesis
from fbhw.results.verification import Verification
from fbhw.spec.tables import Side
from fbhw.targets.devices import RESOURCE_NAMES

OfCore = TypeVar("OfCore")


class ReportTable(NamedTuple):
    header: Sequence[str]
    rows: Sequence[Sequence[object]]


def figures(bank: BankSummary, every: bool = False) -> ReportTable:
    """Each figure beside its limit: `every` one, or the main ones and those that have a limit."""
    limits, columns = bank.limits, {"floating point": bank.figures}
    if isinstance(bank, Manifest):
        columns = {"floating point": bank.floating_point_figures, "quantised": bank.figures}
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
        if every or name in bank.use.main_figures or name in limits
    ]
    for miss in inexact:
        name, limit = miss.name, miss.limit
        cells = [limit_text(name, limit), figure_text(name, miss.figure, limit), "-"][: len(columns) + 1]
        rows.append([f"{name} ({bank.reconstruction})", *cells, "MISSED"])
    if isinstance(bank, Manifest):
        limit, measured = bank.noise.target_lsb, bank.noise.measured_lsb
        text = noise_limit_text(limit, [measured])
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
    shapes = bank.candidates

    def column(key: str) -> list[object]:
        return [f"{round(getattr(shape, key), 2):,}".removesuffix(".0") for shape in shapes]

    unit = UNITS[shapes[0].objective]
    costs = {
        UNITS["multiplications"]: column("multiplications"),
        UNITS["memory"]: column("memory_words"),
        UNITS["coefficients"]: column("coefficients"),
        UNITS["delay"]: column("delay"),
    }
    if costs[unit] == column("measure"):
        del costs[unit]
    columns: dict[str, Sequence[object]] = {
        "prototype": [structure_text(shape) for shape in shapes],
        "architecture": [shape.architecture for shape in shapes],
        "order": [shape.order for shape in shapes],
        f"objective: {unit}": column("measure"),
        **costs,
        "worst figure / limit": [
            "-" if one.ratio is None else beside(one.ratio, 1, 3, "g") for one in shapes
        ],
        "": ["chosen" if one.chosen else "meets" if one.meets_limits else "misses" for one in shapes],
    }
    return ReportTable(list(columns), list(zip(*columns.values(), strict=True)))


def cores(build: Manifest, brief: bool = False) -> ReportTable:
    """The cores side by side. The `brief` table has only what the manifest of every release holds."""

    def word(core: CoreRecord, port: Format, side_of_subbands: Side) -> str:
        parts = build.use.parts if core is build.cores.get(side_of_subbands) else 1
        return f"{f'{parts} x ' if parts > 1 else ''}{port.bits} ({port.fraction_bits})"

    def inner_bits(core: CoreRecord) -> str:
        inner = core.data_bits.values()
        return " to ".join(map(str, sorted({min(inner), max(inner)}))) if inner else "-"

    def latency(core: CoreRecord) -> str:
        time = f" ({milliseconds(1000 * core.latency_cycles / clock_hz)})" if clock_hz else ""
        return f"{core.latency_cycles}{time}"

    def estimated(resource: str) -> Callable[[CoreRecord], str]:
        return lambda core: _number(getattr(core.estimated, resource, None), ",")

    clock_hz = build.clock_hz
    rows: dict[str, Callable[[CoreRecord], object]] = {
        "architecture": lambda core: core.architecture,
        "input bits (fraction)": lambda core: word(core, core.input, "synthesis"),
        "output bits (fraction)": lambda core: word(core, core.output, "analysis"),
        "data bits": inner_bits,
        "coefficient bits": lambda _: build.coefficient_bits,
        "transform bits": lambda _: build.transform_bits,
        "multipliers": lambda core: core.multipliers,
        "memory bits": lambda core: f"{core.memory_bits:,}",
    }
    if not brief:
        rows |= {
            "DSP blocks, {} x {}".format(*build.dsp_bits): estimated("dsp_blocks"),
            "block RAMs, estimated": estimated("block_rams"),
            "LUTs, estimated": estimated("luts"),
            "flip-flops, estimated": estimated("flip_flops"),
            "schedule": lambda core: core.schedule,
            "channels": lambda core: core.channels,
            **({"clock": lambda _: hertz(clock_hz)} if clock_hz else {}),
            "clocks a sample": lambda core: core.clocks_per_sample,
            "samples a clock": lambda core: core.samples_per_clock,
            "latency in clocks": latency,
            "clocks to start after a reset": lambda core: core.reset_cycles,
        }
    return _by_core("core", build.cores, rows)


def words(build: Manifest) -> ReportTable:
    def product(word: WordRecord) -> str:
        remark = ": over one block" if word.crosses_multiplier else ""
        return f"{word.operand_bits} x {word.factor_bits}{remark}" if word.operand_bits else "-"

    rows = [
        [
            word.stage,
            word.bits,
            word.fraction_bits,
            _number(word.headroom_bits, ".2f"),
            _number(word.noise_share, ".1%"),
            "can saturate" if word.saturates else "never",
            product(word),
        ]
        for word in build.words
    ]
    header = ["word", "bits", "fraction bits", "headroom, bits", "share of the noise", "overflow"]
    return ReportTable([*header, "multiplied next: data x coefficient bits"], rows)


def simulation(verification: Verification) -> ReportTable:
    def beside_model(measured: float | None, expected: float | None) -> str:
        return "-" if measured is None else f"{measured:.3g} ({_number(expected, '.3g')})"

    return _by_core(
        "simulation",
        verification.cores,
        {
            "simulator": lambda core: core.simulator.title(),
            "words checked": lambda core: f"{core.words:,}",
            "mismatches": lambda core: _number(core.mismatches, ","),
            "peak round-off, LSB (bound)": lambda core: beside_model(core.error_lsb, core.error_bound_lsb),
            "rms round-off, LSB (predicted)": lambda core: beside_model(
                core.rms_error_lsb, core.predicted_rms_error_lsb
            ),
            "SNR against the design, dB": lambda core: _number(core.snr_db, ".1f"),
            "SNR of round-off alone, dB": lambda core: _number(core.snr_quantized_db, ".1f"),
        },
    )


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
    for key, title in ("fits", "fits"), ("keeps_up", f"keeps up with {hertz(clock_hz or 0)}"):
        rows.append(
            [title, *({True: "yes", False: "NO", None: "-"}[getattr(core, key)] for core in cores), ""]
        )
    end = None if result.capacity else -1
    known = [row[:end] for row in rows if set(row[1:-1]) != {"-"}]
    return ReportTable([result.target, *result.cores, "device"][:end], known)


def _by_core(
    title: str, cores: Mapping[Side, OfCore], rows: Mapping[str, Callable[[OfCore], object]]
) -> ReportTable:
    return ReportTable([title, *cores], [[name, *map(cell, cores.values())] for name, cell in rows.items()])


def _number(value: float | None, style: str) -> str:
    return "-" if value is None else format(value, style)
