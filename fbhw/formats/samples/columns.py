"""Which columns of a table are the signal: those that the user picks, or all but time and index."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import numpy as np

from fbhw.arrays import Floats
from fbhw.formats.cells import Misread, is_number, listed, note
from fbhw.formats.rows import counts_up
from fbhw.spec.keys import MAX_BANDS, MAX_CHANNELS, Whole
from fbhw.textfile import shown

HINT = "--columns picks the columns to read"
_NUMBER = Whole(1, MAX_BANDS * MAX_CHANNELS)
# These may also name a signal, so the column must bear them out.
_AXIS_TITLE = re.compile(
    r"(?i)(|t|n|i|k|x|s|no|nr|time|index|idx|samples?|frames?|seconds?|sequence|points?)(\W.*|_\w+)?"
)
_SIGNAL_TITLE = re.compile(r"(?i)(left|right|l|ch|chan|channel|in|input|adc|a|re|real|signal|data)[ _]?\w?")
_TIME_TITLE = re.compile(
    r"(?i)(time ?(stamp)?|zeit|temps|seconds?|x-axis)([ _/]*+[\[(]?(in )?[munpµ]?s(ec)?[\])]?)?"
)


class ColumnNames:
    """The rule, for `keys.checked`, on a list of columns."""

    expected = 'columns by their titles, or by their numbers from 1, as in "2,3", "2-5" or "CH1"'

    def accept(self, value: object) -> tuple[int | str, ...] | None:
        items = value.split(",") if isinstance(value, str) else value
        names: list[int | str | None] = []
        for item in items if isinstance(items, list | tuple | range) else [items]:
            if not isinstance(item, str):
                names.append(_NUMBER.accept(item))
            elif span := re.fullmatch(r"\s*([0-9]{1,6})(?:-([0-9]{1,6}))?\s*", item):
                names += list(map(_NUMBER.accept, range(int(span[1]), int(span[2] or span[1]) + 1))) or [None]
            else:
                names.append(item.strip() or None)
        return tuple(name for name in names if name is not None) if names and None not in names else None


@dataclass(frozen=True)
class Column:
    """`place` counts from 0. `titles` are the cells above it, the nearest last."""

    place: int
    titles: tuple[str, ...] = ()

    def __str__(self) -> str:
        title = next((title for title in self.titles[-2:] if title), None)
        return f"column {self.place + 1}" + (f" ({shown(title)})" if title else "")


def picked(columns: Sequence[Column], names: Iterable[int | str]) -> list[Column]:
    """A title may be given in any case, and without its unit or its range of bits."""

    def answers(column: Column, name: int | str) -> bool:
        if isinstance(name, int):
            return column.place + 1 == name
        titles = [title.lower() for title in column.titles]
        return name.lower() in [*titles, *(re.sub(r"\s*[\[(][^\[(]*$", "", title) for title in titles)]

    found = []
    for name in names:
        matches = [column for column in columns if answers(column, name)]
        if len(matches) != 1:
            raise Misread(
                f"{len(matches) or 'no'} columns with data answer to {shown(name)}: "
                f"expected one of {listed(list(map(str, columns)))}"
            )
        found += matches
    return found


def titled(places: Iterable[int], title_rows: Sequence[Sequence[str]]) -> list[Column]:
    """The columns in these places. A line that is too short to title them all is a remark."""
    places = list(places)
    rows = [row for row in title_rows if len(row) > places[-1]]
    return [Column(place, tuple(row[place] for row in rows)) for place in places]


def _steps(values: Iterable[Floats]) -> tuple[float, float]:
    """The least and the greatest step from one value to the next."""
    least, greatest, last = np.inf, -np.inf, np.zeros(0)
    for block in values:
        with np.errstate(all="ignore"):
            steps, last = np.diff(np.concatenate([last, block])), block[-1:]
        least, greatest = steps.min(initial=least), steps.max(initial=greatest)
    return float(least), float(greatest)


def is_axis(
    column: Column, is_first: bool, head: Sequence[float], whole: Iterable[Floats], are_words: bool
) -> bool:
    """Whether a column is time or an index. `head` is its start, and `whole` all of it, read if need be.

    `are_words` says that the table holds integers alone.
    """
    is_time = any(_TIME_TITLE.fullmatch(title) for title in column.titles[-2:])
    is_named = any(_AXIS_TITLE.fullmatch(title) for title in column.titles if not is_number(title))
    is_first = is_first and not any(map(_SIGNAL_TITLE.fullmatch, column.titles[-1:]))
    is_even = counts_up(head)
    rises = len(head) > 7 and bool((np.diff(head) > 0).all())
    if not is_time and not (is_even and is_named) and not (is_first and (is_even or rises)):
        return False

    least, greatest = _steps(whole)
    is_index = is_first and is_even and head[0] in (0, 1) and head[-1] == head[0] + len(head) - 1
    if is_time:
        # Times that were rounded for printing step by two neighbouring amounts, of which one may be 0.
        is_rounded = least > 0 and greatest < 2.1 * least and _is_rounded(head)
        if not is_rounded and (least < 0 or greatest > (1.9 * least if least else 1.5 * _least_rise(head))):
            raise Misread(
                f"{column} is time, but it steps by {least:g} to {greatest:g}: expected evenly spaced "
                f"samples; {HINT} regardless"
            )
    elif is_even and (is_named or is_index) and (least > 0 or is_named):
        if not 0 < greatest < 1.9 * least:
            note(f"{column} steps by {least:g} to {greatest:g}: are samples missing?")
    elif not (is_even and 0 < greatest < 1.9 * least and not are_words):
        if least > 0:
            why = "holds integer words" if is_even and are_words else "does not rise evenly"
            note(f"kept {column} as a channel: it rises as time would, but {why}; {HINT}")
        return False
    note(f"left out {column}, taking it for an index or a time axis; {HINT}")
    return True


def _least_rise(values: Sequence[float]) -> float:
    steps = np.diff(values)
    return float(steps[steps > 0].min(initial=np.inf))


def _is_rounded(times: Sequence[float]) -> bool:
    """Whether steps of one and two units alternate, where lost samples would leave few of the latter."""
    return 8 * int((np.diff(times) > 1.5 * _least_rise(times)).sum()) > len(times)
