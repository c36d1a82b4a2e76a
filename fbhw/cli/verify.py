"""`fbhw verify`."""

from pathlib import Path
from typing import Any

import click

from fbhw.cli import run
from fbhw.cli.options import PATH, flag_option, folder_argument, number_option, simulation_options
from fbhw.cli.output import Status, finish, outcome_text, paragraphs, table

_INPUT_ONLY = (
    "--input replays only the input, through the core in DIR/rtl. To check what a core gave in your "
    "own design, use `fbhw compare`."
)


@click.command("verify")
@folder_argument
@simulation_options
@number_option("--effort", default=1, help="Simulate about N times as many words.")
@click.option(
    "--input",
    type=PATH,
    metavar="IN",
    help="Also play this signal or, for a transmultiplexer, these symbols: any file that `fbhw run` reads. "
    "Only the input is replayed: `fbhw compare` checks a capture's output.",
)
@flag_option("--waves", help="Keep the waveforms, in DIR/waves.")
def command(folder: Path, **options: Any) -> None:
    """Simulate the Verilog as it stands in DIR/rtl.

    Every word must equal the integer model's. The cores of a transmultiplexer or of a lossless build are also
    judged back to back. Writes verify.json, and brings the report up to date.
    """
    from fbhw.flow.verify import verify
    from fbhw.report.text import outcome, tables

    verification = verify(folder, **options)
    text = paragraphs(
        table(*tables.simulation(verification)),
        "\n".join(f"Waveforms: {folder / name}" for name in verification.waves),
        "\n".join(outcome.omissions(verification)),
        "\n".join(outcome.pair_findings(verification)),
        _INPUT_ONLY if options["input"] else "",
        outcome_text(*outcome.of_simulation(verification)),
    )
    status = Status.DONE if verification.passed else Status.SIMULATION_FAILED
    finish(verification.as_json(), text, status)


command.params += run.READING_OPTIONS
