"""The tables and the verdict of a design or a build, for the report and the terminal alike.

`results` is what `fbhw design --json` or `fbhw build --json` prints.
"""

from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple

from fbhw.report import uses
from fbhw.report.wording import (
    Data,
    beside,
    figure_text,
    hertz,
    limit_text,
    marked,
    milliseconds,
    noise_limit_text,
    stopband_warnings,
    structure_text,
)
from fbhw.targets.devices import RESOURCE_NAMES

_MAIN_FIGURES = ("stopband_db", "distortion", "aliasing_db")
_TRANSMULTIPLEXER_FIGURES = ("stopband_db", "isi_db", "ici_db")


class ReportTable(NamedTuple):
    header: Sequence[str]
    rows: Sequence[Sequence[object]]


class Verdict(NamedTuple):
    good: bool
    headline: str
    lines: Sequence[str]


def figures(results: Data, every: bool = False) -> ReportTable:
    """Each figure beside its limit: `every` one, or the main ones and those that have a limit."""
    limits, columns = results["limits"], {"floating point": results["figures"]}
    if "cores" in results:
        columns = {"floating point": results["floating_point_figures"], "quantised": results["figures"]}
    defaults = results.get("default_limits", ())
    inexact = [miss for miss in results["misses"] if miss.get("cause") == "bank.reconstruction"]
    missed = {miss["name"] for miss in results["misses"] if miss not in inexact}
    main = _TRANSMULTIPLEXER_FIGURES if uses.is_transmultiplexer(results) else _MAIN_FIGURES
    rows = [
        [
            name,
            limit_text(name, limits.get(name), defaults),
            *(figure_text(name, column.get(name), limits.get(name)) for column in columns.values()),
            "MISSED" if name in missed else "met" if name in limits else "",
        ]
        for name in columns["floating point"]
        if every or name in main or name in limits
    ]
    for miss in inexact:
        name, limit = miss["name"], miss["limit"]
        cells = [limit_text(name, limit), figure_text(name, miss["figure"], limit), "-"][: len(columns) + 1]
        rows.append([f"{name} ({results['reconstruction']})", *cells, "MISSED"])
    if noise := results.get("noise"):
        limit, measured = noise["target_lsb"], noise["measured_lsb"]
        text = noise_limit_text(limit, [measured])
        cells = [marked(text, "noise_lsb", defaults), "-", figure_text("noise_lsb", measured, float(text))]
        rows.append(["noise_lsb", *cells, "met" if measured <= limit else "over"])
    return ReportTable(["figure", "limit", *columns, ""], rows)


def architectures(results: Data) -> ReportTable:
    """The ways to compute the filters, with the one that was built, or that a build would take."""
    meanings = {"frm": "frm: masks, then base filter", "polyphase": "polyphase: flattened"}
    taken = "built" if "cores" in results else "chosen"
    rows = [
        [meanings[name], f"{count:.4g}", taken if name == results["architecture"] else ""]
        for name, count in results["multiplications"].items()
    ]
    return ReportTable(["architecture", "multiplications a sample, filters only", ""], rows)


def candidates(results: Data) -> ReportTable:
    """The shapes that the search tried. Its objective has a column, in place of any that would repeat it."""
    from fbhw.bank.objective import UNITS  # which brings SciPy, and `--help` imports this module

    shapes = results["candidates"]

    def column(key: str) -> list[object]:
        return [f"{round(shape[key], 2):,}".removesuffix(".0") for shape in shapes]

    unit = UNITS[shapes[0]["objective"]]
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
        "architecture": [shape["architecture"] for shape in shapes],
        "order": [shape["order"] for shape in shapes],
        f"objective: {unit}": column("measure"),
        **costs,
        "worst figure / limit": [
            "-" if one["ratio"] is None else beside(one["ratio"], 1, 3, "g") for one in shapes
        ],
        "": ["chosen" if one["chosen"] else "meets" if one["meets_limits"] else "misses" for one in shapes],
    }
    return ReportTable(list(columns), list(zip(*columns.values(), strict=True)))


def cores(results: Data, brief: bool = False) -> ReportTable:
    """The two cores side by side. The `brief` table has only what the manifest of every release holds."""

    def word(core: Data, port: str) -> str:
        has_subbands = (core is results["cores"]["analysis"]) == (port == "output")
        parts = "2 x " * (has_subbands and uses.is_complex(results))
        return f"{parts}{core[port]['bits']} ({core[port]['fraction_bits']})"

    def inner_bits(core: Data) -> str:
        inner = core["data_bits"].values()
        return " to ".join(map(str, sorted({min(inner), max(inner)}))) if inner else "-"

    def latency(core: Data) -> str:
        time = f" ({milliseconds(1000 * core['latency_cycles'] / clock_hz)})" if clock_hz else ""
        return f"{core['latency_cycles']}{time}"

    clock_hz = results.get("clock_hz")

    def dsp_blocks(core: Data) -> object:
        return core["estimated"].get("dsp_blocks", core["multipliers"])

    rows: dict[str, Callable[[Data], object]] = {
        "architecture": lambda core: core["architecture"],
        "input bits (fraction)": lambda core: word(core, "input"),
        "output bits (fraction)": lambda core: word(core, "output"),
        "data bits": inner_bits,
        "coefficient bits": lambda _: results["coefficient_bits"],
        "transform bits": lambda _: results["transform_bits"],
        "multipliers": lambda core: core["multipliers"],
        "memory bits": lambda core: f"{core['memory_bits']:,}",
    }
    if not brief:
        rows |= {
            "DSP blocks, {} x {}".format(*results["dsp_bits"]): dsp_blocks,
            "block RAMs, estimated": lambda core: f"{core['estimated']['block_rams']:,}",
            "LUTs, estimated": lambda core: f"{core['estimated']['luts']:,}",
            "flip-flops, estimated": lambda core: f"{core['estimated']['flip_flops']:,}",
            "schedule": lambda core: core["schedule"],
            "channels": lambda core: core["channels"],
            **({"clock": lambda _: hertz(clock_hz)} if clock_hz else {}),
            "clocks a sample": lambda core: core["clocks_per_sample"],
            "samples a clock": lambda core: core["samples_per_clock"],
            "latency in clocks": latency,
            "clocks to start after a reset": lambda core: core["reset_cycles"],
        }
    return _by_core("core", results["cores"], rows)


def words(results: Data) -> ReportTable:
    def product(word: Data) -> str:
        remark = ": over one block" if word["crosses_multiplier"] else ""
        return f"{word['operand_bits']} x {word['factor_bits']}{remark}" if word["operand_bits"] else "-"

    rows = [
        [
            word["stage"],
            word["bits"],
            word["fraction_bits"],
            _number(word["headroom_bits"], ".2f"),
            _number(word["noise_share"], ".1%"),
            "can saturate" if word["saturates"] else "never",
            product(word),
        ]
        for word in results["words"]
    ]
    header = ["word", "bits", "fraction bits", "headroom, bits", "share of the noise", "overflow"]
    return ReportTable([*header, "multiplied next: data x coefficient bits"], rows)


def simulation(verification: Data) -> ReportTable:
    def error(core: Data) -> str:
        if core["error_lsb"] is None:
            return "-"
        return f"{core['error_lsb']:.3g} ({_number(core['error_bound_lsb'], '.3g')})"

    def rms_error(core: Data) -> str:
        measured, predicted = (core.get(key) for key in ("rms_error_lsb", "predicted_rms_error_lsb"))
        return "-" if measured is None else f"{measured:.3g} ({_number(predicted, '.3g')})"

    return _by_core(
        "simulation",
        verification["cores"],
        {
            "simulator": lambda core: core["simulator"].title(),
            "words checked": lambda core: f"{core['words']:,}",
            "mismatches": lambda core: _number(core["mismatches"], ","),
            "peak round-off, LSB (bound)": error,
            "rms round-off, LSB (predicted)": rms_error,
            "SNR against the design, dB": lambda core: _number(core["snr_db"], ".1f"),
            "SNR of round-off alone, dB": lambda core: _number(core["snr_quantized_db"], ".1f"),
        },
    )


def synthesis(target: str, results: Data) -> ReportTable:
    """Each core's resources and clock rate. What a family lacks, or its flow does not find, is a dash."""
    cores, capacity = results["cores"], results.get("capacity") or {}
    rows = [
        [
            title,
            *(_number(core.get(key), ",") for core in cores.values()),
            *[_number(capacity.get(key), ",")] * bool(capacity),
        ]
        for key, title in RESOURCE_NAMES.items()
    ]
    clock_hz, blank = results.get("clock_hz"), [""] * bool(capacity)

    def rate(core: Data) -> str:
        # Negated, since this limit is a lower one.
        mhz = core.get("fmax_mhz")
        return "-" if mhz is None else beside(-mhz, clock_hz and -clock_hz / 1e6, 1, "f").lstrip("-")

    rows.append(["routed clock rate, MHz", *map(rate, cores.values()), *blank])
    for key, title in ("fits", "fits"), ("keeps_up", f"keeps up with {hertz(clock_hz or 0)}"):
        answers = [{True: "yes", False: "NO", None: "-"}[core.get(key)] for core in cores.values()]
        if set(answers) != {"-"}:
            rows.append([title, *answers, *blank])
    return ReportTable([target, *cores, *["device"] * bool(capacity)], rows)


def synthesis_notes(results: Data) -> list[str]:
    """What the table of a synthesis leaves unsaid. Files of the first release hold no notes of their own."""
    if "notes" in results:
        return [*results["notes"], *results["misses"], *results["advice"]]
    cores = results["cores"]
    notes = [f"Device: {results['device']}."] if results.get("device") else []
    notes.append("LUTs include carry logic and distributed RAM. Block RAMs are counted in 18 kbit.")
    messages = {side: core["message"] for side, core in cores.items() if core.get("message")}
    if len(messages) == len(cores) and len(set(messages.values())) == 1:
        notes.append(next(iter(messages.values())))
    else:
        notes += [f"{side.title()} core: {message}" for side, message in messages.items()]
    ceiling = results.get("lone_multiplier_mhz")
    rates = {side: core["fmax_mhz"] for side, core in cores.items() if core.get("fmax_mhz")}
    if ceiling and rates:
        shares = " and ".join(f"{side} reaches {rate / ceiling:.0%}" for side, rate in rates.items())
        notes.append(
            f"A lone registered multiplier runs at {ceiling:.0f} MHz in this flow; {shares} of that."
        )
    return notes


def limits_verdict(results: Data) -> Verdict:
    misses = [miss["message"] + "." for miss in results["misses"]]
    headline = "Every limit is met." if results["limits"] else "The spec sets no limits."
    if misses:
        headline = "A limit is missed." if len(misses) == 1 else f"{len(misses)} limits are missed."
    if stopband_warnings(results["figures"]):
        headline = f"The stopband is very poor. {headline}"
    return Verdict(not misses, headline, [*misses, *results["advice"]] if misses else [])


def verdict(results: Data) -> Verdict:
    """A command's outcome in a few lines. The worst news comes last, where a reader of the terminal looks."""
    limits = limits_verdict(results)
    if "cores" not in results:
        return limits
    simulated = Verdict(True, "The Verilog has not been simulated.", [])
    if (verification := results["verification"]) is not None:
        simulated = simulation_verdict(verification)
        simulated = simulated._replace(lines=[*simulated.lines, *uses.pair_findings(verification)])
    return Verdict(
        limits.good and simulated.good,
        f"{limits.headline} {simulated.headline}",
        [*limits.lines, *simulated.lines],
    )


def simulation_verdict(verification: Data) -> Verdict:
    cores, link = verification["cores"], verification.get("back_to_back")
    lines = [f"{side} core: {failure}" for side, core in cores.items() for failure in core["failures"][:3]]
    lines += uses.back_to_back_lines(link) if link else []
    if verification["passed"]:
        return Verdict(True, "The Verilog matches the model bit for bit.", lines)
    return Verdict(False, "The Verilog FAILED its simulation.", lines)


def _by_core(title: str, cores: Data, rows: Mapping[str, Callable[[Data], object]]) -> ReportTable:
    return ReportTable([title, *cores], [[name, *map(cell, cores.values())] for name, cell in rows.items()])


def _number(value: float | None, style: str) -> str:
    return "-" if value is None else format(value, style)
