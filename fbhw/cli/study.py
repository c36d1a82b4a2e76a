"""`fbhw study`."""

import re
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from fbhw.cli import run
from fbhw.cli.options import PATH, spec_options
from fbhw.cli.output import Status, finish, paragraphs, table, warning_text
from fbhw.errors import InputError
from fbhw.report.text.wording import counted
from fbhw.spec.keys import MAX_COEFFICIENT_BITS, MAX_WORD_BITS
from fbhw.textfile import shown

if TYPE_CHECKING:
    from fbhw.results.study import StudySummary

_MOST_ROWS = 40


@click.command("study")
@spec_options
@click.option(
    "--vary",
    multiple=True,
    metavar="KEY=VALUES",
    help="Any key that --set takes, and its values: a,b,c or LOW:HIGH, inclusive. Repeatable.",
)
@click.option(
    "--coefficient-bits",
    metavar="LOW:HIGH",
    help="Widths of the coefficients, such as 8:20. Default without --vary: around what build chooses.",
)
@click.option(
    "--data-bits",
    metavar="LOW:HIGH",
    help="Widths of the words between stages, such as 14:24. Default: likewise.",
)
@click.option(
    "--quantizer",
    "quantizers",
    type=click.Choice(["search", "round"]),
    multiple=True,
    help="Study this quantiser. Default without --vary: both.",
)
@click.option(
    "--input",
    type=PATH,
    metavar="IN",
    help="Measure each point's SNR and saturations on this signal: any file that `fbhw run` reads.",
)
@click.option("-j", "--jobs", type=click.IntRange(1), help="Points at a time. Default: one a processor.")
def command(spec_file: Path | None, overrides: tuple[str, ...], folder: Path, **options: Any) -> None:
    """Find what each bit, or any other key, buys and costs.

    Works out what `fbhw build` gives at every combination of the values, writes study.csv and report.html,
    and prints the cheapest passing point. Run it again to resume an interrupted study.

    \b
    With no --vary, it varies the coefficients' bits, the data's bits and the quantiser.
    With it, only what the options name:
      fbhw study my.toml -o study --vary fixed.max_digits=2:4 --vary fixed.rounding=even,floor
    """
    for name, most in {"coefficient_bits": MAX_COEFFICIENT_BITS, "data_bits": MAX_WORD_BITS}.items():
        options[name] = _widths(f"--{name.replace('_', '-')}", options[name], most)
    if not options["quantizers"]:
        del options["quantizers"]

    from fbhw.flow.study import study
    from fbhw.flow.studying.origin import Origin

    result = study(Origin(spec_file, overrides), folder, **options)
    status = Status.DONE if result.meets_limits else Status.LIMIT_MISSED
    finish(result.as_json(), _text(result.summary), status)


command.params += run.READING_OPTIONS


def _text(study: "StudySummary") -> str:
    from fbhw.report.text import study_tables, summary

    best, listed = study.best, study_tables.shown_points(study, _MOST_ROWS)
    tables = [f"{study_tables.shown_text(study, listed)}\n{table(*study_tables.point_table(study, listed))}"]
    if study.is_of_widths:
        figures, noise = study_tables.coefficient_table(study), study_tables.data_table(study)
        tables = [
            f"The figures at {best.data_bits} data bits:\n{table(*figures)}",
            f"The round-off at {best.coefficient_bits} coefficient bits:\n{table(*noise)}",
        ]
    headline = "The cheapest passing point" if best.passes else "No point passes. The nearest"
    comments = [f"{headline}: {study_tables.cost_text(study)}", f"As options: {study.set_options}"]
    parts = [
        warning_text(study.warnings),
        summary.in_hertz(study),
        *tables,
        "\n".join(study_tables.refusals(study)),
        study_tables.passed_over(study),
        summary.device_note(study.target, study.dsp_bits),
        f"Wrote study.csv ({counted(len(study.rows), 'point')}) and report.html in {study.folder}",
        "".join(f"# {line}\n" for line in (*comments, f"To build it: {study.command}")) + study.spec_lines,
    ]
    # The advice is in comments, so that all from the headline on can be pasted.
    return paragraphs(*parts) + "".join(f"\n# {line}" for line in study.advice)


def _widths(option: str, text: str | None, most: int) -> range | None:
    if text is None:
        return None
    ends = re.fullmatch(r"\s*([0-9]{1,3})\s*(?::\s*([0-9]{1,3})\s*)?", text)
    low, high = (int(ends[1]), int(ends[2] or ends[1])) if ends else (0, 0)
    if not 2 <= low <= high <= most:
        expected = f"one width or LOW:HIGH, with 2 <= LOW <= HIGH <= {most}"
        raise InputError(f"{option} {shown(text)}: expected {expected}")
    return range(low, high + 1)
