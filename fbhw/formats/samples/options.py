"""The arguments by which a user says how to read a file of samples."""

from collections.abc import Sequence

from fbhw.formats.samples.columns import ColumnNames
from fbhw.formats.samples.notation import RADIXES
from fbhw.formats.samples.stream import Stated
from fbhw.spec.keys import MAX_CHANNELS, OneOf, Whole, checked


def stated_options(
    columns: str | int | Sequence[str | int] | None,
    radix: str | None,
    valid: int | str | None,
    raw: str | None,
    channels: int | None,
) -> Stated:
    """The arguments, checked. `fbhw.run` describes each."""
    return Stated(
        columns=None if columns is None else checked("columns", columns, ColumnNames()),
        radix=None if radix is None else RADIXES[checked("radix", radix, OneOf(tuple(RADIXES)))],
        valid=None if valid is None else checked("valid", [valid], ColumnNames())[0],
        raw=raw,
        channels=None if channels is None else checked("channels", channels, Whole(1, MAX_CHANNELS)),
    )
