"""Numbers as people write them, and how a reader refuses one, or says what it skipped or guessed."""

import logging
import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from pathlib import Path

from fbhw.errors import InputError
from fbhw.textfile import shown, unreadable

logger = logging.getLogger(__name__)
_NOTES: ContextVar[list[str]] = ContextVar("notes")

# Fortran writes its exponents with D, and C ends a literal with its type.
NUMBER = r"[-+]?(?:[0-9]++\.?+[0-9]*+|\.[0-9]++)(?:[eEdD][-+]?[0-9]++)?+[fFlLuU]{0,3}+"
INTEGER = re.compile(r"[-+]?[0-9]+")
NOT_FIR = "this is an IIR filter, with a denominator: a prototype must be FIR"
_NUMBER = re.compile(NUMBER)
_NOT_FINITE = re.compile(r"[-+]?(nan|inf|infinity|n/?a|null|none|\d\.#\w+|#\w[\w/]*[!?]?)", re.IGNORECASE)


class Misread(InputError):
    """Why some text cannot be read, before it is known which file it came from."""


def bad_cell(cell: str, line: int, cause: str) -> Misread:
    return Misread(f"line {line}: {shown(cell)} {cause}")


@contextmanager
def reading(name: Path | str) -> Iterator[None]:
    """Puts the name of the file before any refusal."""
    try:
        yield
    except Misread as error:
        raise InputError(f"{name}: {error}") from None
    except OSError as error:
        raise unreadable(name, error) from None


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


def note(*texts: str) -> None:
    """Tell the user what a reader skipped or guessed. Only inside `noting`."""
    notes = _NOTES.get()
    notes += [text for text in texts if text not in notes]


def listed(names: Sequence[object], most: int = 4) -> str:
    """A few of `names`, for a message."""
    return ", ".join(map(str, names[:most])) + (f" and {len(names) - most} more" if len(names) > most else "")


def is_number(cell: str) -> bool:
    return _NUMBER.fullmatch(cell) is not None


def is_not_finite(cell: str) -> bool:
    return _NOT_FINITE.fullmatch(cell) is not None


def number(cell: str, line: int) -> float:
    if not is_number(cell):
        raise not_a_number(cell, line)
    value = float(cell.rstrip("fFlLuU").lower().replace("d", "e"))
    if value in (float("inf"), float("-inf")):
        raise bad_cell(cell, line, "is too large: expected a finite number")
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
    return bad_cell(cell, line, cause)
