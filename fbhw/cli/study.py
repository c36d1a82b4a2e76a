"""`fbhw study`."""

import re
from pathlib import Path
from typing import Any

import click

from fbhw.cli.options import spec_options
from fbhw.cli.output import Status, finish, paragraphs, table, warning_text
from fbhw.errors import InputError
from fbhw.report.text.wording import counted
from fbhw.spec.keys import MAX_COEFFICIENT_BITS, MAX_WORD_BITS
from fbhw.textfile import shown


@click.command("study")
@spec_options
@click.option(
    "--coefficient-bits",
    metavar="LOW:HIGH",
    help="Widths of the coefficients, such as 8:20, inclusive. Default: around what build chooses.",
)
@click.option(
    "--data-bits",
    metavar="LOW:HIGH",
    help="Widths of the words between stages, such as 14:24. Default: around what build chooses.",
)
@click.option(
    "--quantizer",
    "quantizers",
    type=click.Choice(["search", "round"]),
    multiple=True,
    default=["search", "round"],
    help="Study only this quantiser. Default: both.",
)
@click.option("-j", "--jobs", type=click.IntRange(1), help="Points at a time. Default: one a processor.")
def command(spec_file: Path | None, overrides: tuple[str, ...], folder: Path, **options: Any) -> None:
    """Find what each bit buys and costs.

    Realises the design at every coefficient width, data width and quantiser, writes study.csv and
    report.html, and prints the cheapest passing point as spec lines. Run it again to resume an interrupted
    study.
    """
    from fbhw.store.source import read_file

    for name, most in {"coefficient_bits": MAX_COEFFICIENT_BITS, "data_bits": MAX_WORD_BITS}.items():
        options[name] = _widths(f"--{name.replace('_', '-')}", options[name], most)
    source = read_file(spec_file, overrides)

    from fbhw.flow.study import study
    from fbhw.report.text import summary
    from fbhw.report.text.study_tables import coefficient_table, cost_text, data_table, passed_over

    result = study(source, folder, **options)
    data, best = result.summary, result.best
    headline = "The cheapest passing point" if best.passes else "No point passes. The nearest"
    parts = [
        warning_text(data.warnings),
        summary.in_hertz(data),
        f"The figures at {best.data_bits} data bits:\n{table(*coefficient_table(data))}",
        f"The round-off at {best.coefficient_bits} coefficient bits:\n{table(*data_table(data))}",
        passed_over(data),
        summary.device_note(data.target, data.dsp_bits),
        f"Wrote study.csv ({counted(len(result.points), 'point')}) and report.html in {result.folder}",
        f"# {headline}: {cost_text(data)}\n# As options: {result.set_options}\n{result.spec_lines}",
    ]
    # The advice is in comments, so that all from the headline on can be pasted.
    text = paragraphs(*parts) + "".join(f"\n# {line}" for line in result.advice)
    finish(data.as_json(), text, Status.DONE if result.meets_limits else Status.LIMIT_MISSED)


def _widths(option: str, text: str | None, most: int) -> range | None:
    if text is None:
        return None
    ends = re.fullmatch(r"\s*([0-9]{1,3})\s*(?::\s*([0-9]{1,3})\s*)?", text)
    low, high = (int(ends[1]), int(ends[2] or ends[1])) if ends else (0, 0)
    if not 2 <= low <= high <= most:
        expected = f"one width or LOW:HIGH, with 2 <= LOW <= HIGH <= {most}"
        raise InputError(f"{option} {shown(text)}: expected {expected}")
    return range(low, high + 1)
