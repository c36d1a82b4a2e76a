"""`fbhw synth`."""

from pathlib import Path
from typing import Any, get_args

import click

from fbhw.cli.options import folder_argument, number_option
from fbhw.cli.output import Status, finish, outcome_text, paragraphs, table
from fbhw.targets.devices import DEVICES, Placer

_PARTS = "; ".join(
    f"{target}: {', '.join(str(device.name) for device in devices)}"
    for target, devices in DEVICES.items()
    if devices[0].router
)
_OWN = "a command, a file or its folder."


@click.command("synth")
@folder_argument
@click.option(
    "--target",
    type=click.Choice(list(DEVICES), case_sensitive=False),
    help="The FPGA family. Default: the build's, or ecp5 for a generic build.",
)
@click.option("--device", metavar="PART", help=f"The part to route on. Default: the first. {_PARTS}.")
@click.option(
    "--placer",
    type=click.Choice(get_args(Placer), case_sensitive=False),
    help="Default: static on ecp5; elsewhere heap, which is nextpnr's own default.",
)
@number_option("--seed", default=1, help="Seed of the placer. Default: 1.")
@click.option(
    "--yosys", metavar="PROGRAM", help=f"Your own Yosys: {_OWN} Default: $FBHW_YOSYS, or the package's."
)
@click.option(
    "--nextpnr", metavar="PROGRAM", help=f"Your own nextpnr: {_OWN} Default: $FBHW_NEXTPNR, or the package's."
)
def command(folder: Path, **options: Any) -> None:
    """Count the cores' resources, and find their clock rate.

    Needs the extra fbhw[synth], or your own Yosys and nextpnr. Writes synth-TARGET.json, and brings the
    report up to date. If the build has hardware.clock_hz, a core that does not fit or routes slower gives
    exit status 1. So do cores that together exceed a budget, such as hardware.max_luts.
    """
    from fbhw.flow.synth import synth
    from fbhw.report.text import outcome, tables

    result = synth(folder, **options)
    judged = outcome.of_synthesis(result)
    ending = outcome_text(*judged) if judged else "\n".join(result.advice)
    text = paragraphs(table(*tables.synthesis(result)), "\n".join(result.notes), ending)
    finish(result.as_json(), text, Status.LIMIT_MISSED if result.passed is False else Status.DONE)
