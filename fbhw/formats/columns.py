"""Which columns of a table are the signal: those that the user picks, or all but time and index."""

import math
import re
from collections.abc import Iterable, Sequence

import numpy as np

from fbhw.arrays import Floats
from fbhw.formats.cells import Misread, is_number, listed, note
from fbhw.formats.table import BLOCK_NUMBERS, Column, Table
from fbhw.spec.keys import MAX_BANDS, MAX_CHANNELS, Whole
from fbhw.textfile import shown

HINT = "--columns picks the columns to read"
_NUMBER = Whole(1, MAX_BANDS * MAX_CHANNELS)
_HEAD_ROWS = 512
# These may also name a signal, so the column must bear them out.
_AXIS_TITLE = r"(?i)([tnikxs]?|n[or]|time|index|idx|sequence|(sample|frame|second|point)s?)([\W_].*)?"
_SIGNAL_TITLE = re.compile(r"(?i)(left|right|l|ch|chan|channel|in|input|adc|a|re|real|signal|data)[ _]?\w?")
_TIME_TITLE = r"(?i)(time ?(stamp)?|zeit|temps|seconds?|x-axis)([ _/]*+[\[(]?(in )?[munpµ]?s(ec)?[\])]?)?"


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


def picked(columns: Sequence[Column], names: Iterable[int | str]) -> list[Column]:
    """A title may be given in any case, and without its path, its unit or its range of bits."""

    def closeness(column: Column, name: int | str) -> int:
        if isinstance(name, int):
            return column.place + 1 == name
        titles = [title.lower() for title in column.titles]
        bare = [re.sub(r"\s*[\[(][^\[(]*$", "", title) for title in titles]
        ends = any(re.search(rf"[/|.:]{re.escape(name.lower())}$", title) for title in titles + bare)
        return 3 if name.lower() in titles else 2 if name.lower() in bare else ends

    found = []
    for name in names:
        best = max((closeness(column, name) for column in columns), default=0) or 1
        matches = [column for column in columns if closeness(column, name) == best]
        if len(matches) != 1:
            cause = f"{len(matches) or 'no'} columns with data answer to {shown(name)}"
            raise Misread(f"{cause}: expected one of {listed(matches or columns)}")
        found += matches
    return found


def counts_up(values: Floats) -> bool:
    """Whether values rise in equal steps, as an index or a time axis does."""
    if len(values) < 3 or not values[-1] > values[0] or not (np.abs(values) < 1e100).all():
        return False
    # A time axis may have been rounded for printing; an index is exact.
    line, slack = np.linspace(values[0], values[-1], len(values)), 1e-9
    if (values % 1).any():
        unit = _last_digit(values) if len(values) > 7 and (np.diff(values) >= 0).all() else 0
        slack = max((line[1] - line[0]) / 4, unit if 4 * unit < np.ptp(values) else 0)
    return bool(np.abs(values - line).max() <= slack)


def _last_digit(values: Floats) -> float:
    """A little over what the last printed digit is worth."""
    digits = (n for n in range(13) if np.allclose(values.round(n), values, rtol=1e-13, atol=0))
    return 1.01 * 10.0 ** -next(digits, 99)


@np.errstate(all="ignore")
def without_axes(table: Table, most: int) -> list[Column]:
    """The columns of a signal, without up to `most` that are time or an index."""
    heads = np.array(next(iter(table.blocks(BLOCK_NUMBERS)))[:_HEAD_ROWS], float).T
    places, axes = {column.place for column in table.columns}, list[int]()
    if len(heads) == 1 and table.columns[0].holds == "values" and heads.size > 7 and counts_up(heads[0]):
        note("the only column rises evenly, as time does: is the signal missing?")
    for index, (column, head) in enumerate(zip(table.columns, heads, strict=True)):
        # Each channel may have an axis of its own: after empty columns, or like the first.
        first = heads[axes[0]] if axes and index - 1 not in axes else None
        is_twin = first is not None and np.allclose(np.diff(head), np.diff(first), atol=0)
        may_be = index == 0 or is_twin or (first is not None and column.place - 1 not in places)
        if len(axes) < min(most, len(places) - 1) and _is_axis(table, index, may_be, head):
            if first is not None and not np.isclose(np.ptp(head), np.ptp(first), 0.05, 0):
                raise Misread(f"{column} steps unlike {table.columns[axes[0]]}: expected one rate; {HINT}")
            note(f"left out {column}, taking it for an index or a time axis; {HINT}")
            axes.append(index)
    may_be_axis = most and len(places) > 1 and not _is_titled_signal(table.columns[0])
    if may_be_axis and table.channels != 1 and len(heads[0]) > 7:
        _refuse_shared_axis(table, heads[0], bool(axes))
    return [column for index, column in enumerate(table.columns) if index not in axes]


def _is_titled_signal(column: Column) -> bool:
    return any(map(_SIGNAL_TITLE.fullmatch, column.titles[-1:]))


def _refuse_shared_axis(table: Table, head: Floats, is_axis: bool) -> None:
    """Channels that stand in one column repeat its index or time, and no header may say so."""
    first, half = table.columns[0], table.shape[0] // 2
    if (turns := math.gcd(*np.flatnonzero(np.diff(head)) + 1)) > 1 and counts_up(head[::turns]):
        raise Misread(
            f"{first} has each number {turns} times, so either {turns} channels are on alternate lines (give "
            f"--columns 2 --channels {turns}), or each line is a sample (give --columns alone)"
        )
    may_restart = not is_axis and head[0] in (0, 1) and counts_up(head[:half])
    if may_restart and np.isclose(-_steps(table, 0)[0], np.diff(head[:half]).mean() * (half - 1), 0.01, 0):
        readings = "either one channel follows another (save them side by side), or it is a sawtooth"
        raise Misread(f"{first} starts again half way, so {readings}; {HINT}")


def _steps(table: Table, index: int) -> tuple[float, float]:
    """The least and the greatest step from one value of a column to the next."""
    least, greatest, last = np.inf, -np.inf, np.zeros(0)
    for block in table.blocks(BLOCK_NUMBERS):
        steps, last = np.diff(np.concatenate([last, block[:, index]]).astype(float)), block[-1:, index]
        least, greatest = steps.min(initial=least), steps.max(initial=greatest)
    return float(least), float(greatest)


def _is_axis(table: Table, index: int, may_be: bool, head: Floats) -> bool:
    """`may_be` says so of the column's place. `head` is its start, and the rest is read only if need be."""
    column, is_even, steps = table.columns[index], counts_up(head), np.diff(head)
    is_time = any(re.fullmatch(_TIME_TITLE, title) for title in column.titles[-2:])
    is_named = any(re.fullmatch(_AXIS_TITLE, title) for title in column.titles if not is_number(title))
    may_be = may_be and not _is_titled_signal(column)
    are_words = all(other.holds != "values" for other in table.columns)
    if may_be and not are_words and not is_even and len(head) > 8 and counts_up(head[1:]):
        readings = "so it is either time whose first row is damaged, or a channel"
        raise Misread(f"{column} rises evenly from its second row on, {readings}; {HINT}")
    rises = len(head) > 7 and bool((steps > 0).all())
    if not is_time and not (is_even and is_named) and not (may_be and (is_even or rises)):
        return False

    # Times that were rounded for printing step by two neighbouring amounts, of which one may be 0.
    (least, greatest), rise = _steps(table, index), steps[steps > 0].min(initial=np.inf)
    is_rounded = least >= 0 and greatest < (2.1 if least else 1.5) * rise
    # Lost samples would leave few of the longer steps, and would not fit a stated rate.
    drift = np.ptp(head - np.arange(len(head)) / table.rate) if table.rate else np.inf
    is_usual = least == 0 or drift <= _last_digit(head) or 8 * (steps > 1.5 * rise).sum() > len(head)
    is_steady = 0 < greatest < 1.9 * least or (is_rounded and is_usual)
    uneven = f"steps by {least:g} to {greatest:g}"
    if is_time and not is_steady:
        raise Misread(f"{column} is time, but it {uneven}: expected evenly spaced samples; {HINT} regardless")
    is_index = may_be and head[0] in (0, 1) and head[-1] == head[0] + len(head) - 1 and least > 0
    is_axis = is_time or (is_even and (is_named or is_index or (not are_words and (is_steady or is_rounded))))
    if is_axis and not is_steady:
        note(f"{column} {uneven}: are samples missing?")
    elif not is_axis and least > 0:
        why = "holds integer words" if is_even and are_words else "does not rise evenly"
        note(f"kept {column} as a channel: it rises as time would, but {why}; {HINT}")
    return bool(is_axis)
