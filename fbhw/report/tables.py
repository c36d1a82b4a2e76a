"""The tables and the verdict of a design or a build, for the report and the terminal alike.

`results` is what `fbhw design --json` or `fbhw build --json` prints.
"""

from collections.abc import Callable, Mapping, Sequence
from typing import Any, NamedTuple

from fbhw.report.wording import figure_text

Data = Mapping[str, Any]
_MAIN_FIGURES = ("stopband_db", "distortion", "aliasing_db")
_STRUCTURES = {"direct": "direct", "ifir": "IFIR", "frm": "FRM", "frm-nonlinear": "nonlinear-phase FRM"}


class Table(NamedTuple):
    header: Sequence[str]
    rows: Sequence[Sequence[object]]


class Verdict(NamedTuple):
    good: bool
    headline: str
    lines: Sequence[str]


def description(results: Data) -> str:
    """The bank in a sentence or two."""
    prototype = results["prototype"]
    parts = "" if prototype["structure"] == "direct" else f" ({_orders(prototype)})"
    return (
        f"{results['bands']} bands, roll-off {results['rolloff']:.4g}, "
        f"{results['delay_samples']} samples of delay in a round trip.\n"
        f"Prototype: {_STRUCTURES[prototype['structure']]} of order {prototype['order']}{parts}, "
        f"{prototype['coefficients']} coefficients."
    )


def _orders(shape: Data) -> str:
    masks = "one mask" if shape["masks"] == 1 else "two masks"
    base = f"L = {shape['interpolation']}, base order {shape['base_order']}"
    return f"{base}, {masks} of order {shape['mask_order']}"


def figures(results: Data, every: bool = False) -> Table:
    """Each figure beside its limit: `every` one, or the main ones and those that have a limit."""
    columns = {"limit": results["limits"], "floating point": results["figures"]}
    if "cores" in results:
        columns |= {"floating point": results["floating_point_figures"], "quantised": results["figures"]}
    missed = {miss["name"] for miss in results["misses"]}
    rows = [
        [
            name,
            *(figure_text(name, column.get(name)) for column in columns.values()),
            "MISSED" if name in missed else "met" if name in results["limits"] else "",
        ]
        for name in columns["floating point"]
        if every or name in _MAIN_FIGURES or name in results["limits"]
    ]
    if noise := results.get("noise"):
        target, measured = (figure_text("noise_lsb", noise[key]) for key in ("target_lsb", "measured_lsb"))
        met = noise["measured_lsb"] <= noise["target_lsb"]
        rows.append(["noise_lsb", target, "-", measured, "met" if met else "over target"])
    return Table(["figure", *columns, ""], rows)


def architectures(results: Data) -> Table:
    meanings = {"frm": "frm: masks, then base filter", "polyphase": "polyphase: flattened"}
    rows = [
        [meanings[name], f"{count:.4g}", "built" if name == results.get("architecture") else ""]
        for name, count in results["multiplications"].items()
    ]
    return Table(["architecture", "multiplications a sample, filters only", ""], rows)


def candidates(results: Data) -> Table:
    rows = [
        [
            _STRUCTURES[shape["structure"]],
            "" if shape["structure"] == "direct" else _orders(shape),
            shape["order"],
            f"{shape['multiplications']:.4g}",
            shape["coefficients"],
            shape["delay"],
            "-" if shape["ratio"] is None else f"{shape['ratio']:.3g}",
            "chosen" if shape["chosen"] else "meets" if shape["meets_limits"] else "misses",
        ]
        for shape in results["candidates"]
    ]
    header = ["structure", "parts", "order", "multiplications a sample", "coefficients", "delay"]
    return Table([*header, "worst figure / limit", ""], rows)


def cores(results: Data) -> Table:
    def word(port: Data) -> str:
        return f"{port['bits']} ({port['fraction_bits']})"

    def inner_bits(core: Data) -> str:
        inner = core["data_bits"].values()
        return " to ".join(map(str, sorted({min(inner), max(inner)}))) if inner else "-"

    return _by_core(
        "core",
        results["cores"],
        {
            "architecture": lambda core: core["architecture"],
            "input bits (fraction)": lambda core: word(core["input"]),
            "output bits (fraction)": lambda core: word(core["output"]),
            "data bits": inner_bits,
            "coefficient bits": lambda _: results["coefficient_bits"],
            "transform bits": lambda _: results["transform_bits"],
            "multipliers": lambda core: core["multipliers"],
            "memory bits": lambda core: f"{core['memory_bits']:,}",
            "clocks a sample": lambda core: core["clocks_per_sample"],
            "latency in clocks": lambda core: core["latency_cycles"],
        },
    )


def words(results: Data) -> Table:
    rows = [
        [
            word["stage"],
            word["bits"],
            word["fraction_bits"],
            _number(word["headroom_bits"], ".2f"),
            _number(word["noise_share"], ".1%"),
            "saturates" if word["saturates"] else "cannot",
            _number(word["operand_bits"], "d") + (": crosses 18" if word["crosses_multiplier"] else ""),
        ]
        for word in results["words"]
    ]
    header = ["word", "bits", "fraction bits", "headroom, bits", "share of the noise", "overflow"]
    return Table([*header, "bits at a multiplier"], rows)


def simulation(verification: Data) -> Table:
    def error(core: Data) -> str:
        if core["error_lsb"] is None:
            return "-"
        return f"{core['error_lsb']:.3g} ({_number(core['error_bound_lsb'], '.3g')})"

    return _by_core(
        "simulation",
        verification["cores"],
        {
            "simulator": lambda core: core["simulator"].title(),
            "words checked": lambda core: f"{core['words']:,}",
            "mismatches": lambda core: _number(core["mismatches"], ","),
            "peak round-off, LSB (bound)": error,
            "SNR against the design, dB": lambda core: _number(core["snr_db"], ".1f"),
            "SNR of round-off alone, dB": lambda core: _number(core["snr_quantized_db"], ".1f"),
        },
    )


def synthesis(target: str, results: Data) -> Table:
    rows = {"LUTs": "luts", "flip-flops": "flip_flops", "DSP blocks": "dsps", "block RAMs": "block_rams"}
    cells = {
        title: [
            _number(core.get(key), ",.1f" if key == "fmax_mhz" else ",") for core in results["cores"].values()
        ]
        for title, key in (rows | {"routed clock rate, MHz": "fmax_mhz"}).items()
    }
    return Table([target, *results["cores"]], [[title, *row] for title, row in cells.items()])


def synthesis_notes(results: Data) -> list[str]:
    """What the table of a synthesis run leaves unsaid."""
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


def verdict(results: Data) -> Verdict:
    """The worst news comes last, where a reader of the terminal looks."""
    misses = [miss["message"] + "." for miss in results["misses"]]
    headline = "Every limit is met." if results["limits"] else "The spec sets no limits."
    if misses:
        headline = "A limit is missed." if len(misses) == 1 else f"{len(misses)} limits are missed."
    lines = [*misses, *results["advice"]] if misses else []
    if "cores" not in results:
        return Verdict(not misses, headline, lines)
    if results["verification"] is None:
        return Verdict(not misses, f"{headline} The Verilog has not been simulated.", lines)
    simulated = simulation_verdict(results["verification"])
    return Verdict(
        simulated.good and not misses, f"{headline} {simulated.headline}", [*lines, *simulated.lines]
    )


def simulation_verdict(verification: Data) -> Verdict:
    if verification["passed"]:
        return Verdict(True, "The Verilog matches the model bit for bit.", [])
    cores = verification["cores"]
    lines = [f"{side} core: {failure}" for side, core in cores.items() for failure in core["failures"][:3]]
    return Verdict(False, "The Verilog FAILED its simulation.", lines)


def _by_core(title: str, cores: Data, rows: Mapping[str, Callable[[Data], object]]) -> Table:
    return Table([title, *cores], [[name, *map(cell, cores.values())] for name, cell in rows.items()])


def _number(value: float | None, style: str) -> str:
    return "-" if value is None else format(value, style)
