"""Numbers as people write them, and lines of them."""

import logging
import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from itertools import pairwise
from pathlib import Path

from fbhw.errors import InputError
from fbhw.textfile import shown

logger = logging.getLogger(__name__)
_NOTES: ContextVar[list[str]] = ContextVar("notes")

# Fortran writes its exponents with D, and C ends a literal with its type.
NUMBER = r"[-+]?(?:[0-9]++\.?+[0-9]*+|\.[0-9]++)(?:[eEdD][-+]?[0-9]++)?+[fFlLuU]{0,3}+"
RADIX_NAMES = {2: "binary", 8: "octal", 10: "decimal", 16: "hexadecimal"}
INTEGER = re.compile(r"[-+]?[0-9]+")
_NUMBER = re.compile(NUMBER)
_NOT_FINITE = re.compile(r"[-+]?(nan|inf|infinity|n/?a|null|none|\d\.#\w+|#\w[\w/]*[!?]?)", re.IGNORECASE)
_DECIMAL_COMMA = re.compile(r"[-+]?[0-9.]*+,[0-9]++(?:[eE][-+]?[0-9]++)?")


class Misread(InputError):
    """Why some text cannot be read, before it is known which file it came from."""


@contextmanager
def reading(path: Path) -> Iterator[None]:
    try:
        yield
    except Misread as error:
        raise InputError(f"{path}: {error}") from None


@contextmanager
def gathered_notes() -> Iterator[list[str]]:
    notes: list[str] = []
    token = _NOTES.set(notes)
    try:
        yield notes
    finally:
        _NOTES.reset(token)


@contextmanager
def noting(name: str) -> Iterator[list[str]]:
    """Gathers each `note`. If the block ends well they are logged as warnings, which Python shows unasked."""
    with gathered_notes() as notes:
        yield notes
    for text in notes:
        logger.warning("%s: %s", name, text)


def note(text: str) -> None:
    """Tell the user what a reader skipped or guessed. Only inside `noting`."""
    if text not in (notes := _NOTES.get()):
        notes.append(text)


def listed(names: Sequence[str], most: int = 4) -> str:
    """A few of `names`, for a message."""
    return ", ".join(names[:most]) + (f" and {len(names) - most} more" if len(names) > most else "")


@dataclass(frozen=True)
class Row:
    line: int
    cells: list[str]


def is_number(cell: str) -> bool:
    return _NUMBER.fullmatch(cell) is not None


def is_not_finite(cell: str) -> bool:
    return _NOT_FINITE.fullmatch(cell) is not None


def number(cell: str, line: int) -> float:
    if not is_number(cell):
        raise not_a_number(cell, line)
    value = float(cell.rstrip("fFlLuU").lower().replace("d", "e"))
    if value in (float("inf"), float("-inf")):
        raise Misread(f"line {line}: {shown(cell)} is too large: expected a finite number")
    return value


def not_a_number(cell: str, line: int) -> Misread:
    if not cell:
        return Misread(f"line {line}: a value is missing: the cell is empty")
    if is_not_finite(cell):
        cause = "is not a finite number"
    elif re.search(r"[0-9.][ij]\)?$", cell):
        cause = "is complex: only real values can be used"
    elif re.fullmatch(rf"\({NUMBER}\)", cell):
        cause = "is ambiguous: the brackets may stand for a minus sign"
    elif re.search("[\uff01-\uff5e、]", cell):
        cause = "holds full-width punctuation or digits: expected ASCII"
    else:
        cause = "is not a number"
    return Misread(f"line {line}: {shown(cell)} {cause}")


def split(line: str, decimal_comma: bool) -> list[str]:
    """The cells of a line. Empty cells are kept between values, where they mean that one is missing."""
    line = line.strip(" \t\f\v,;|")
    if decimal_comma:
        line = re.sub(
            r"(?<=[0-9\"]),(?![0-9])|(?<![-+0-9]),", ";", re.sub(r"(?<=[0-9])\.(?=[0-9]{3})", "", line)
        )
    separator = r"\s*+[;|]\s*+|\s++" if decimal_comma else r"\s*+[,;|]\s*+|\s++"
    cells = re.split(separator, re.sub(r"[\"']", " ", line).strip(" ,;"))
    return [cell.replace(",", ".") for cell in cells] if cells != [""] else []


def uses_decimal_commas(lines: Sequence[str]) -> bool:
    """Whether commas stand inside the numbers of these lines, and not between them."""
    pieces = [
        piece.strip(",")
        for line in lines
        for piece in re.split(r"[\s;|\"']++", line)
        if re.fullmatch(r"[-+0-9.,eE]++", piece)
    ]
    with_comma = [piece for piece in pieces if "," in piece]
    if not with_comma or not all(map(_DECIMAL_COMMA.fullmatch, with_comma)):
        return False
    if any(
        "." in piece and not re.fullmatch(r"[-+]?[1-9]\d{0,2}(\.\d{3})+(,\d+)?", piece) for piece in pieces
    ):
        return False
    # Lines such as 0,12 then 1,40 then 2,97 are an index and a whole number, even with a line lost.
    for column in zip(*(piece.split(",") for piece in with_comma), strict=True):
        if len(pieces) == len(column) > 2 and all(
            re.fullmatch(r"0|[1-9][0-9]{0,8}", cell) for cell in column
        ):
            steps = [int(second) - int(first) for first, second in pairwise(column)]
            if 4 * max(steps.count(1), steps.count(-1)) > 3 * len(steps):
                return False
    return True


def check_separators(rows: Sequence[Row], decimal_comma: bool) -> None:
    """Refuse numbers whose commas or points could mean something else."""
    cells = [(row.line, cell) for row in rows for cell in row.cells]
    pointed = [(line, cell) for line, cell in cells if "." in cell]
    whole = [cell for _, cell in cells if INTEGER.fullmatch(cell)]
    grouped = all(re.fullmatch(r"[-+]?[1-9]\d{0,2}\.\d{3}", cell) for _, cell in pointed)
    if pointed and grouped and any(len(cell.lstrip("+-")) == 3 for cell in whole):
        line, cell = pointed[0]
        raise Misread(
            f"line {line}: {shown(cell.replace('.', ',') if decimal_comma else cell)} is ambiguous: it may "
            "have a thousands separator or a decimal one; save the numbers without thousands separators"
        )
    padded = [(line, cell) for line, cell in cells if re.match(r"[-+]?0[0-9]", cell)]
    if padded and not pointed and len({len(cell.lstrip("+-")) for _, cell in cells}) > 1:
        raise Misread(
            f"line {padded[0][0]}: {shown(padded[0][1])} is ambiguous: a leading zero suggests "
            "hexadecimal, or commas or spaces inside numbers; save one plain decimal number a line"
        )


def is_title(row: Row) -> bool:
    """Whether a line that is not all numbers is words, and not data with a fault in it."""
    cells = [cell for cell in row.cells if cell]
    sound = [cell for cell in cells if is_number(cell) or is_not_finite(cell)]
    has_word = any(re.search(r"[^\W\d]{2}|^[^\W\d]", cell) for cell in cells if cell not in sound[:8])
    if len(sound) == len(cells) or (len(sound) > 2 and 3 * len(sound) > 2 * len(cells)):
        return False
    return has_word or not any(character.isdigit() for cell in cells for character in cell)


def check_last_title(title: Row, data: Row) -> None:
    """Refuse a line just above the data that is one more line of data with a word in it, and not a title."""
    words = [cell for cell in title.cells if not is_number(cell)]
    if title.line + 1 != data.line or len(words) != 1 or len(title.cells) != len(data.cells) + 1:
        return
    looks_measured = any(re.search(r"^-|\.[0-9]{4}", cell) for cell in title.cells)
    hedged = re.fullmatch(r"(?i)(about|approx|ca|circa)\.?", words[0])
    if words[0][-1] not in ":=" and (hedged or looks_measured or len(data.cells) > 1):
        raise not_a_number(words[0], title.line)


def counts_up(values: Sequence[float]) -> bool:
    """Whether values rise in equal steps, as an index or a time axis does."""
    if len(values) < 3 or not values[-1] > values[0]:
        return False
    step = (values[-1] - values[0]) / (len(values) - 1)
    # A time axis may have been rounded for printing; an index is exact.
    slack = 0 if all(value.is_integer() for value in values) else step / 4
    return all(abs(value - values[0] - index * step) <= slack for index, value in enumerate(values))
