"""`fbhw synth`."""

from pathlib import Path
from typing import TYPE_CHECKING, get_args

import click

from fbhw.cli.options import folder_argument, result_options
from fbhw.cli.output import Status, finish, paragraphs, table, verdict_text
from fbhw.report.tables import Verdict
from fbhw.targets.devices import DEVICES, RESOURCE_NAMES, Placer, TargetName

if TYPE_CHECKING:
    from fbhw.results.synthesis import Synthesis

_PARTS = "; ".join(
    f"{target}: {', '.join(str(device.name) for device in devices)}"
    for target, devices in DEVICES.items()
    if devices[0].router
)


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
@click.option("--seed", type=int, default=1, metavar="N", help="Seed of the placer. Default: 1.")
@result_options
def command(
    folder: Path,
    target: TargetName | None,
    device: str | None,
    placer: Placer | None,
    seed: int,
    as_json: bool,
) -> None:
    """Count the cores' resources, and find their clock rate.

    Needs the extra fbhw[synth]. Writes synth-TARGET.json, and brings the report up to date. If the build has
    hardware.clock_hz, a core that does not fit or routes slower gives exit status 1.
    """
    from fbhw.flow.synth import synth

    result = synth(folder, target, seed=seed, device=device, placer=placer)
    text = paragraphs(_figures(result), "\n".join(result.notes), _verdict(result))
    finish(result.as_json(), text, as_json, Status.LIMIT_MISSED if result.passed is False else Status.DONE)


def _figures(result: "Synthesis") -> str:
    def row(title: str, key: str, form: str) -> list[str]:
        values = [getattr(core, key) for core in result.cores.values()]
        values += [result.capacity.get(key)] * bool(result.capacity)
        return [title, *("" if value is None else format(value, form) for value in values)]

    rows = [row(title, key, ",") for key, title in RESOURCE_NAMES.items()]
    rows.append(row("routed clock rate, MHz", "fmax_mhz", ",.1f"))
    header = [result.target, *result.cores, *["device"] * bool(result.capacity)]
    return table(header, [cells for cells in rows if any(cells[1 : 1 + len(result.cores)])])


def _verdict(result: "Synthesis") -> str:
    if result.passed is None or result.clock_hz is None:
        return "\n".join(result.advice)
    clock = f"{result.clock_hz / 1e6:g} MHz"
    if result.passed:
        return verdict_text(Verdict(True, f"Each core fits, and keeps up with {clock}.", []))
    subject = "A core does not run" if len(result.misses) == 1 else "Neither core runs"
    headline = f"{subject} at {clock} on this device."
    return verdict_text(Verdict(False, headline, [*result.misses, *result.advice]))
