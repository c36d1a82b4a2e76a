"""`fbhw design`."""

from pathlib import Path

import click

from fbhw.cli.options import spec_options
from fbhw.cli.output import Status, finish, outcome_text, paragraphs, table, warning_text


@click.command("design")
@spec_options
def command(spec_file: Path | None, overrides: tuple[str, ...], folder: Path) -> None:
    """Design a bank in floating point only.

    Writes design.json and report.html in DIR.
    """
    from fbhw.store.source import read_file

    source = read_file(spec_file, overrides)

    from fbhw.flow.design import design_bank
    from fbhw.report.text import outcome, summary, tables, wording

    bank = design_bank(source, folder)
    results = bank.summary
    text = paragraphs(
        warning_text(wording.stopband_warnings(results.figures)),
        f"{bank.spec.name}: {summary.description(results)}",
        table(*tables.figures(results)),
        table(*tables.architectures(results)),
        "" if bank.spec.prototype.imported else "\n".join(bank.notes),  # a file's are logged as it is read
        *([] if bank.misses else bank.advice),
        f"The report is {folder / 'report.html'}",
        outcome_text(*outcome.of_bank(results)),
    )
    status = Status.DONE if bank.meets_limits else Status.LIMIT_MISSED
    finish(bank.as_json() | {"folder": str(folder)}, text, status)
