"""`fbhw run`."""

import math
from dataclasses import asdict
from pathlib import Path
from typing import Any

import click

from fbhw.cli.options import PATH, flag_option, folder_argument, number_option
from fbhw.cli.output import finish
from fbhw.flow.running.result import RunResult
from fbhw.report.text.wording import counted, hertz, milliseconds

_ROLES = {"transmultiplexer": {"synthesis": "send", "analysis": "receive"}}


@click.command("run")
@folder_argument
@click.argument("direction", type=click.Choice(["analysis", "synthesis", "roundtrip"]))
@click.argument("source", type=PATH, metavar="IN")
@click.argument("target", type=PATH, metavar="OUT")
@flag_option("--float", "floating", help="Run the floating-point design instead.")
@flag_option("--align", help="Take the delay out of a round trip, so that OUT lines up with IN.")
@click.option(
    "--gains", type=PATH, metavar="FILE", help="Multiply each band of a round trip by its gain in FILE."
)
@click.option("--gains-db", type=PATH, metavar="FILE", help="Likewise, with gains in decibels.")
@click.option(
    "--numbers",
    type=click.Choice(["words", "values"]),
    help="Write the port's integers, or their values. Default: whichever IN holds.",
)
@click.option(
    "--sample-rate", type=int, metavar="HZ", help="Of a WAV or SigMF OUT. Default: IN's, or the build's."
)
@click.option("--columns", metavar="LIST", help="Read only these columns or channels: 2,3 or 2-5 or names.")
@click.option(
    "--radix",
    type=click.Choice(["hex", "binary", "octal", "decimal"], case_sensitive=False),
    help="Of the words in a text file. Default: what the file shows.",
)
@click.option(
    "--valid",
    metavar="COLUMN",
    help="Keep only the rows of a capture in which this column, and its tready, are 1.",
)
@click.option(
    "--raw", metavar="TYPE", help="IN has no header, and holds this type, such as int16 or float32."
)
@number_option("--channels", help="IN is one stream, in which N channels take turns.")
def command(folder: Path, target: Path, **options: Any) -> None:
    """Put a file through the bit-accurate model of a build.

    IN and OUT are .npy, CSV, WAV or SigMF files, or .cf32, .cs16, .cs8 or .cu8. IN may also be .mat, a memory
    image, an array in source code, or the export of an oscilloscope or a logic analyser. Integers are the
    words on the ports, and floating-point numbers are values, with signals in [-1, 1). Subbands are frames x
    bands, or frames x bands x channels. Complex subbands, and a channeliser's samples, are complex values, or
    words with a last axis of two.

    A transmultiplexer sends with synthesis and receives with analysis. Its roundtrip takes symbols, as
    frames x bands, and gives symbols.
    """
    from fbhw.flow.run import run

    result = run(folder, target=target, **options)
    finish(asdict(result), _summary(result, target))


READING_OPTIONS = [
    one for one in command.params if one.name in ("columns", "radix", "valid", "raw", "channels")
]
"""Those that say how to read a file, which other commands take too."""


def _summary(result: RunResult, target: Path) -> str:
    from fbhw.bank.use import use_class

    use = use_class(result.use)
    sides = use.sides if result.direction == "roundtrip" else (result.direction,)

    def amount(words: int, are_bands: bool, numbers: str) -> str:
        sizes, row = [counted(words, "sample")], "frame" if result.samples == "real" else "row"
        if are_bands:
            sizes = [counted(words // result.bands, row), f"{result.bands} bands"]
        if (result.subbands if are_bands else result.samples) == "complex":
            numbers = f"complex {numbers}"
        if result.channels > 1:
            sizes.append(f"{result.channels} channels")
        return f"{' x '.join(sizes)}, as {numbers}"

    roles = [_ROLES[result.use][side] for side in sides if result.use in _ROLES]
    direction = f"{result.direction} ({', then '.join(roles)})" if roles else result.direction
    written = amount(result.output_words, sides[-1] == "analysis", result.output_numbers)
    lines = {
        "Model": f"{direction}, {'floating point' if result.floating else 'bit-accurate'}",
        "Read": amount(result.input_words, sides[0] == "synthesis", result.input_numbers),
        "Wrote": f"{written}, to {target}",
    }
    if result.unused_words:
        lines["Read"] += f"; {result.unused_words} left after the last whole frame"
    if result.sample_rate_hz:
        lines["Sample rate"] = hertz(result.sample_rate_hz)
        if result.samples == "complex":
            band_rate = result.sample_rate_hz * result.oversampling / result.bands
            lines["Sample rate"] += f", and {hertz(band_rate)} in each band"
    if result.gains:
        low, high = min(result.gains), max(result.gains)
        lines["Gains"] = f"{low:.6g} on every band" if low == high else f"from {low:.6g} to {high:.6g}"
    if not result.floating:
        clipped = f", and {result.clipped_inputs} input values clipped to the port's range"
        lines["Saturations"] = f"{result.saturations}{clipped if result.clipped_inputs else ''}"
    if result.direction == "roundtrip":
        lines |= _round_trip(result)
    return "\n".join(f"{name:<12} {text}" for name, text in lines.items())


def _round_trip(result: RunResult) -> dict[str, str]:
    def level(ratio_db: float | None) -> str:
        if ratio_db is None:
            return "none: the input is silent, or no longer than the delay"
        return "infinite: there is no error" if math.isinf(ratio_db) else f"{ratio_db:.2f} dB"

    delay = f"{result.delay_samples} samples"
    if result.sample_rate_hz:
        delay += f", {milliseconds(1e3 * result.delay_samples / result.sample_rate_hz)}"
    if result.delay_frames is not None:
        return {"Delay": f"{counted(result.delay_frames, 'frame')}, {delay}", "MER": level(result.mer_db)}
    lines = {"Delay": delay, "SNR": level(result.snr_db)}
    if result.gains and (len(set(result.gains)) > 1 or not result.gains[0]):
        lines["SNR"] = "none: with these gains the output is no copy of the input"
    elif result.gains and result.gains[0] != 1 and result.snr_db is not None:
        lines["SNR"] += ", against the input times the gain"
    if result.changed_samples:
        lines["Lossless"] = f"NO: {counted(result.changed_samples, 'word')} changed, so the build is damaged"
    elif result.lossless:
        lines["Lossless"] = "every word on the input port came back exactly, as is proved for any input"
    return lines
