"""What a command prints, and its exit status."""

import sys
from collections.abc import Iterable, Mapping, Sequence
from enum import IntEnum
from typing import NoReturn

import click


class Status(IntEnum):
    DONE = 0
    LIMIT_MISSED = 1
    BAD_INPUT = 2
    SIMULATION_FAILED = 3


def table(header: Sequence[object], rows: Iterable[Sequence[object]]) -> str:
    """Columns of text: the first set to the left, the others to the right."""
    lines = [[str(cell) for cell in row] for row in (header, *rows)]
    first, *widths = (max(map(len, column)) for column in zip(*lines, strict=True))
    return "\n".join(
        "  ".join([name.ljust(first), *map(str.rjust, cells, widths)]).rstrip() for name, *cells in lines
    )


def paragraphs(*parts: str) -> str:
    """The parts that are not empty, with a blank line between them."""
    return "\n\n".join(filter(None, parts))


def warning_text(warnings: Iterable[str]) -> str:
    """What a summary opens with, if anything."""
    return "\n".join(click.style(line, fg="red", bold=True) for line in warnings)


def outcome_text(good: bool, headline: str, lines: Iterable[str]) -> str:
    return "\n".join([click.style(headline, fg="green" if good else "red", bold=True), *lines])


def finish(results: Mapping[str, object], text: str, status: Status = Status.DONE) -> NoReturn:
    """Print the results, as `text` or as one JSON object, and end the command."""
    from fbhw.results.records import json_text

    as_json = click.get_current_context().meta["as_json"]
    click.echo((json_text(results) if as_json else text).rstrip("\n"))
    sys.exit(int(status))
