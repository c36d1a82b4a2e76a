"""The sentences around the tables, for the report and the terminal alike.

`results` is what `fbhw design --json` or `fbhw build --json` prints.
"""

from collections.abc import Sequence

from fbhw.report import uses
from fbhw.report.wording import STRUCTURES, Data, counted, hertz, milliseconds, orders_text


def description(results: Data) -> str:
    """The bank, a sentence or two to a line."""
    prototype = results["prototype"]
    parts = "" if prototype["structure"] == "direct" else f" ({orders_text(prototype)})"
    bands = f"{results['bands']} {'complex ' * uses.is_complex(results)}bands"
    lines = [
        f"{bands}, roll-off {results['rolloff']:.4g}, {uses.delay_text(results)}.",
        in_hertz(results),
        f"Prototype: {STRUCTURES[prototype['structure']]} of order {prototype['order']}{parts}, "
        f"{prototype['coefficients']} coefficients.",
        *uses.sentences(results),
    ]
    return "\n".join(filter(None, lines))


def in_hertz(results: Data) -> str:
    """The bank at its sample rate; nothing if the spec gives none. It serves a study's results too."""
    if not results.get("sample_rate_hz"):
        return ""
    bands = f"At {hertz(results['sample_rate_hz'])}: each band is {hertz(results['band_width_hz'])} wide"
    edge = f"its stopband starts {hertz(results['stopband_edge_hz'])} from its centre"
    return f"{bands}, {edge}, and the delay is {milliseconds(results['delay_ms'])}."


def hardware_notes(results: Data) -> list[str]:
    """What a build's table of cores leaves unsaid: why each schedule, what is assumed, what is too wide."""
    cores = results["cores"]
    notes = [
        f"The {side} core is a {core['schedule']}. {core['schedule_reason']}".strip()
        for side, core in cores.items()
    ]
    if len({(core["schedule"], core["schedule_reason"]) for core in cores.values()}) == 1:
        notes = [notes[0].replace("The analysis core", "Each core", 1)]
    if uses.is_complex(results):
        notes.append(
            "A subband word has two parts, each padded to whole bytes: the real one in the lower bits."
        )
    notes += [device_note(results["target"], results["dsp_bits"]), _wide_products(results)]
    if results["reused_integers"]:
        notes.append(
            "The integers of the earlier build's plan.json were reused, so the words are the same. "
            "--requantize quantises afresh."
        )
    return list(filter(None, notes))


def device_note(target: str, dsp_bits: Sequence[int]) -> str:
    """What the costs of a build or a study are counted on."""
    block = "{} x {}".format(*dsp_bits)
    device = f"Costs are for {target}, whose DSP block is {block} bits."
    if target == "generic":
        device = f"With no hardware.target, costs assume a DSP block of {block} bits."
    return f"{device} RAMs and logic are estimates; `fbhw synth` counts them."


def _wide_products(results: Data) -> str:
    products = [product for core in results["cores"].values() for product in core["wide_products"]]
    if not products:
        return ""
    data, coefficient = (max(one[key] for one in products) for key in ("data_bits", "coefficient_bits"))
    count, (wide, narrow) = sum(product["count"] for product in products), results["dsp_bits"]
    # A pre-adder takes one bit of the port.
    too_wide = " and ".join(f"fixed.{key}" for key, bits in _word_bits(results).items() if bits >= wide)
    keys = [f"{too_wide or 'fixed.data_bits'} of at most {wide - 1}"] * (data > wide)
    keys += [f"fixed.coefficient_bits and fixed.transform_bits of at most {narrow}"] * (coefficient > narrow)
    fact = (
        f"Too wide for one DSP block: {counted(count, 'product')}, with data of up to {data} bits and "
        f"coefficients of up to {coefficient}. That costs adders, blocks or clocks."
    )
    if results.get("lossless"):  # which already has the fewest bits that its proof allows
        return fact
    return f"{fact} To fit, at some loss of accuracy, set {', and '.join(keys)}."


def _word_bits(results: Data) -> dict[str, int]:
    """The widest word of the cores that each key of `[fixed]` sets and a multiplier may read."""
    cores = results["cores"]
    inner = [bits for core in cores.values() for bits in core["data_bits"].values()]
    return {
        "input_bits": cores["analysis"]["input"]["bits"],
        "data_bits": max(inner, default=0),
        "subband_bits": cores["synthesis"]["input"]["bits"],
    }
