"""`fbhw export`."""

from dataclasses import asdict
from pathlib import Path
from typing import Any

import click

from fbhw.cli.options import flag_option, folder_argument, number_option, output_option
from fbhw.cli.output import finish


@click.command("export")
@folder_argument
@output_option("file", metavar="FILE", help="The file to write.")
@click.option(
    "--format",
    type=click.Choice(
        ["coe", "coe-memory", "mif", "hex", "csv", "npy", "mat", "c", "csd"], case_sensitive=False
    ),
    help="Default: what FILE's suffix says. coe is for a FIR compiler and coe-memory for a ROM; "
    "hex is for $readmemh, c is a header, and csd has signed digits.",
)
@click.option(
    "--filter",
    default="prototype",
    metavar="NAME",
    help="prototype (default); a subfilter, such as base or mask; or band filters: analysis or synthesis.",
)
@click.option("--band", type=int, metavar="M", help="Only this band's filter. Default: all, band 0 first.")
@click.option(
    "--part",
    type=click.Choice(["real", "imaginary"]),
    help="Of the band filters of complex subbands. Default: real.",
)
@flag_option("--float", "floating", help="The floating-point design, not the hardware's values.")
@number_option("--bits", help="Round to words of this width.")
@flag_option("--integers", help="Write words, not their values, to csv, npy and mat too.")
def command(folder: Path, file: Path, **options: Any) -> None:
    """Write a bank's coefficients for other tools.

    DIR is a folder that `fbhw build` or `fbhw design` wrote.
    """
    from fbhw.flow.export import export

    result = export(folder, file, **options)
    source = "quantised" if result.quantized else "floating-point"
    size = f"{result.filters} filters of {result.taps} taps" if result.filters > 1 else f"{result.taps} taps"
    lines = [f"Wrote {result.file}: the {source} {result.filter} coefficients, {size}."]
    if result.bits is not None:
        lines.append(f"They are signed {result.bits}-bit words, in units of 2^{result.exponent}.")
    if result.largest_error:
        lines.append(f"Rounding them for this file changed none by more than {result.largest_error:.2g}.")
    finish(asdict(result), "\n".join([*lines, *result.notes]))
