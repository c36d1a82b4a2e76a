"""`fbhw synth`."""

from pathlib import Path
from typing import TYPE_CHECKING

import click

from fbhw.cli.options import folder_argument, result_options
from fbhw.cli.output import finish, paragraphs, table

if TYPE_CHECKING:
    from fbhw.tools.fpga import TargetName


@click.command("synth")
@folder_argument
@click.option(
    "--target",
    type=click.Choice(["ecp5", "xc7"], case_sensitive=False),
    default="ecp5",
    help="The FPGA family. Default: ecp5, the one that is also placed and routed.",
)
@click.option("--seed", type=int, default=1, metavar="N", help="Seed of the placer. Default: 1.")
@result_options
def command(folder: Path, target: "TargetName", seed: int, as_json: bool) -> None:
    """Count the resources of the cores in DIR, and find their clock rate.

    Needs the extra fbhw[synth]. Writes synth-TARGET.json, and brings the report up to date.
    """
    from fbhw.flow.synth import synth
    from fbhw.report import tables

    results = synth(folder, target, seed=seed).as_json()
    text = paragraphs(table(*tables.synthesis(target, results)), "\n".join(tables.synthesis_notes(results)))
    finish(results, text, as_json)
