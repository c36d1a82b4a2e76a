"""`fbhw compare`."""

from dataclasses import asdict
from pathlib import Path
from typing import Any

import click

from fbhw.cli import run
from fbhw.cli.options import PATH, folder_argument
from fbhw.cli.output import Status, finish, outcome_text, paragraphs
from fbhw.flow.comparing.result import ComparedPart, CompareResult
from fbhw.report.text.wording import counted

_MOST_PARTS = 6


@click.command("compare")
@folder_argument
@click.argument("side", type=click.Choice(["analysis", "synthesis"]))
@click.argument("capture", type=PATH, metavar="CAPTURE|IN")
@click.argument("output", type=PATH, required=False, metavar="[OUT]")
@click.option("--scope", metavar="NAME", help="The core's scope or prefix, where the capture has several.")
@click.option("--clock", metavar="NAME", help="The core's clock. Default: found by its name or its edges.")
@click.option(
    "--reset", metavar="NAME", help="The core's reset, if its name is unusual. NAME_n is active low."
)
@click.option("--s-axis", metavar="NAME", help="The input stream, if it has another name: NAME_tdata.")
@click.option("--m-axis", metavar="NAME", help="Likewise, the output stream.")
def command(folder: Path, **options: Any) -> None:
    """Check a capture of a core against the bit-accurate model.

    CAPTURE is a VCD, or the CSV of Vivado's ILA or of Signal Tap, that holds the core's ports under any
    prefix. It may start at a reset or in mid-stream. IN and OUT are files of the words on each port instead,
    in any form that `fbhw run` reads.

    The exit status is 0 if every word that can be compared is equal, 3 if one differs, and 2 if there is too
    little to compare a frame.
    """
    from fbhw.flow.compare import compare

    result = compare(folder, **options)
    finish(asdict(result), _summary(result), Status.DONE if result.passed else Status.SIMULATION_FAILED)


command.params += run.READING_OPTIONS


def _summary(result: CompareResult) -> str:
    parts, compared = result.parts, counted(result.compared, "word")
    starts = [_start(part) for part in parts[:_MOST_PARTS]] + ["..."] * (len(parts) > _MOST_PARTS)
    lines = {
        "Read": result.source,
        "Words": f"{result.input_words} in, {result.output_words} out",
        "Start" if len(parts) == 1 else f"{len(parts)} parts": "; ".join(starts),
        "Compared": compared,
        "Not compared": _left_out(parts),
    }
    table = "\n".join(f"{name:<13} {text}" for name, text in lines.items())
    if result.wrong_word is None:
        return paragraphs(
            table, outcome_text(True, f"The {result.side} core equals its model, in all {compared}.", [])
        )
    headline = f"The {result.side} core differs from its model, in {result.mismatches} of {compared}."
    details = f"  {result.wrong_word.text}", f"  likely cause: {result.explanation}"
    return paragraphs(table, outcome_text(False, headline, details))


def _start(part: ComparedPart) -> str:
    return {
        "reset": "at a reset",
        "rest": "at rest, as after a reset",
        "mid-stream": f"in mid-stream, at input word {part.phase} of a frame",
        "unknown": "not found" if part.compared else "too short to find",
    }[part.start]


def _left_out(parts: tuple[ComparedPart, ...]) -> str:
    early = sum(part.warm_up for part in parts)
    late = sum(part.output_words - part.warm_up - part.compared for part in parts)
    reasons = (early, "earlier"), (late, "later")
    phrases = [
        f"{counted(count, 'word')} of {when} input than was recorded" for count, when in reasons if count
    ]
    return "; ".join(phrases) or "none"
