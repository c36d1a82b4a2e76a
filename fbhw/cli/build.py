"""`fbhw build`."""

from pathlib import Path
from typing import Any

import click

from fbhw.cli.options import flag_option, simulation_options, spec_options
from fbhw.cli.output import Status, finish, outcome_text, paragraphs, table, warning_text


@click.command("build")
@spec_options
@flag_option("--no-verify", help="Leave out the simulation.")
@flag_option("--requantize", help="Quantise afresh, where a build's own spec would reuse its integers.")
@simulation_options
def command(spec_file: Path | None, overrides: tuple[str, ...], folder: Path, **options: Any) -> None:
    """Design, quantise, generate Verilog, simulate it and report.

    An earlier build in DIR is replaced only once all the work is done. Other files in DIR stay.
    """
    from fbhw.store.source import read_file

    source = read_file(spec_file, overrides)

    from fbhw.flow.build import build
    from fbhw.report.text import outcome, summary, tables, wording

    built = build(source, folder, verify=not options.pop("no_verify"), **options)
    results, verification = built.record, built.verification
    text = paragraphs(
        warning_text(wording.stopband_warnings(results.figures)),
        f"{built.name}: {summary.description(results)}",
        table(*tables.figures(results)),
        "At this size the quantised figures are upper bounds." if results.figures_are_bounds else "",
        table(*tables.cores(results)),
        table(*tables.budgets(results)) if results.budgets else "",
        "\n".join(summary.hardware_notes(results)),
        table(*tables.simulation(verification)) if verification else "",
        "" if source.spec.prototype.imported else "\n".join(results.notes),  # a file's are logged
        "" if results.misses else "\n".join(results.advice),
        f"The {'cores are' if len(results.cores) > 1 else 'core is'} in {folder / 'rtl'}, "
        f"and the report is {folder / 'report.html'}",
        outcome_text(*outcome.of_bank(results, verification)),
    )
    status = Status.DONE if built.meets_limits else Status.LIMIT_MISSED
    if verification and not verification.passed:
        status = Status.SIMULATION_FAILED
    finish(built.as_json(), text, status)
