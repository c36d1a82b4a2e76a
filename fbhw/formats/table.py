"""What every container gives: a table of numbers, with what its file states of them."""

import math
import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any, Literal, NamedTuple

import numpy as np
from numpy.typing import NDArray

from fbhw.formats.cells import Misread, listed, note
from fbhw.textfile import shown

Slab = NDArray[Any]
LARGEST_WHOLE_VALUE = 4
BLOCK_NUMBERS = 1 << 16
DENOMINATOR = re.compile(r"(?i)(.*\.)?(a|den(om(inator)?)?)")


@dataclass(frozen=True)
class Stated:
    """What the user says of a file that does not say it itself. `fbhw.run` describes each."""

    columns: tuple[int | str, ...] | None = None
    radix: int | None = None
    valid: int | str | None = None
    raw: str | None = None
    channels: int | None = None


@dataclass(frozen=True)
class Request(Stated):
    """With what the reader is after, which settles only what a text leaves open.

    `width` is the numbers of a row, so 1 for taps and gains. `count` is how many there must be, and `bits`
    the width of the port that takes them. Its `beat` has so many words, of so many parts. The rest tell the
    user how to state a type, a radix or a choice.
    """

    width: int | None = 1
    count: int | None = None
    bits: int | None = None
    beat: tuple[int, int] = 1, 1
    for_raw: str = "save them as text or .npy"
    for_radix: str = "name the file .hex if they are hexadecimal, or save them without leading zeros"
    for_choice: str = "save the one to read in a file of its own"

    @property
    def is_filter(self) -> bool:
        return self.width == 1 and self.count is None

    def names(self, table: str) -> bool:
        """Whether `columns` is the name of a table, and so picks it."""
        return [str(name).lower() for name in self.columns or ()] == [table.lower()]


class Unit(NamedTuple):
    """`words` are the file's own. The numbers over `divisor` are values; decibels have none."""

    words: str
    divisor: float | None


class BitWidths(NamedTuple):
    """Of words that are written as bits, with no sign: their stated width, and that of their digits."""

    bits: int | None = None
    written: int | None = None


@dataclass(frozen=True)
class Column:
    """`place` counts from 0. `titles` are the cells above it, the nearest last.

    It `holds` "words" if all are whole and one is too large for a value. Small whole numbers are "integers"
    if they are written so, and else "whole".
    """

    place: int
    titles: tuple[str, ...] = ()
    holds: Literal["words", "integers", "whole", "values"] = "values"
    unit: Unit | None = None

    def __str__(self) -> str:
        title = next((title for title in self.titles[-2:] if title), None)
        return f"column {self.place + 1}" + (f" ({shown(title)})" if title else "")


@dataclass(frozen=True)
class Table:
    """`blocks(n)` streams the numbers along the first axis, about n at a time.

    `kind` is "i" for words, "f" for values and "c" for complex values. In an "array" every axis has a
    meaning. "rows" of text may have time among their `columns`, where "tracks" are all signal. A "stream" is
    one run of numbers, which a text may have wrapped at `line_width`.

    The rest is what the file states, if it does. Words that are written as bits are `unsigned`. With two
    `parts`, real and imaginary ones take turns. `rate` is that of the rows, and `signal_rate` that of the
    signal whose subbands they are. `head` is the start of a text. `is_picked` says that `--columns` is done.
    """

    shape: tuple[int, ...]
    kind: str
    blocks: Callable[[int], Iterable[Slab]]
    layout: Literal["array", "rows", "tracks", "stream"] = "stream"
    name: str = ""
    columns: tuple[Column, ...] = ()
    radix: int | None = None
    unsigned: BitWidths | None = None
    line_width: int | None = None
    parts: int | None = None
    channels: int | None = None
    rate: float | None = None
    signal_rate: int | None = None
    centre_hz: float | None = None
    head: str = ""
    is_picked: bool = False

    @classmethod
    def of(cls, array: Any, **facts: Any) -> "Table":
        """Of an array, or of anything that has its `shape`, `dtype` and slices. A long row is flat."""
        is_row = len(array.shape) == 2 and array.shape[0] == 1 and array.shape[1] > 2
        shape = array.shape[is_row:] or (1,)

        def blocks(numbers: int) -> Iterator[Slab]:
            step = max(numbers // max(math.prod(shape[1:]), 1), 1)
            for part in (slice(start, start + step) for start in range(0, shape[0], step)):
                yield np.array(array[(0, part) if is_row else part] if array.shape else [array])

        return cls(shape, "i" if array.dtype.kind in "iuO" else array.dtype.kind, blocks, **facts)

    @classmethod
    def of_numbers(cls, numbers: Sequence[float] | Slab, **facts: Any) -> "Table":
        """From where reals may stand for words, as in MATLAB: they do if all are whole and one is large."""
        is_whole = not isinstance(numbers, np.ndarray) and all(isinstance(one, int) for one in numbers)
        array = np.array(numbers, object if is_whole else getattr(numbers, "dtype", float))
        if array.dtype.kind == "f" and LARGEST_WHOLE_VALUE < np.abs(array).max(initial=0) < 2**53:
            array = array if (array % 1).any() else array.astype(np.int64)
        return cls.of(array, **facts)

    @property
    def size(self) -> int:
        return math.prod(self.shape)

    @property
    def decibels(self) -> str | None:
        """The words that say that the numbers are levels in decibels, if any do."""
        return next((shown(c.unit.words) for c in self.columns if c.unit and not c.unit.divisor), None)

    def linear(self) -> "Table":
        if self.decibels:
            raise Misread(f"by {self.decibels} these are decibels, which lack signs: export them as linear")
        return self

    def in_unit(self, unit: Unit) -> "Table":
        """As rows, whose columns all have a unit."""
        shape = self.shape[0], math.prod(self.shape[1:])
        columns = tuple(Column(place, (self.name,), unit=unit) for place in range(shape[1]))
        return self.mapped(lambda block: block.reshape(-1, shape[1]), shape=shape, columns=columns)

    def array(self) -> Slab:
        return np.concatenate([*self.blocks(BLOCK_NUMBERS)] or [np.zeros(0)])

    def mapped(self, change: Callable[[Slab], Slab], **facts: Any) -> "Table":
        return replace(self, blocks=lambda numbers: map(change, self.blocks(numbers)), **facts)

    def keeping(self, columns: Sequence[Column]) -> "Table":
        """These of its columns, in their units' base, as words if every one of them may hold words."""
        if not columns:
            return self
        indices = {column.place: index for index, column in enumerate(self.columns)}
        kept, holds = [indices[column.place] for column in columns], {column.holds for column in columns}
        divisors = [(column.unit and column.unit.divisor) or 1 for column in columns]
        for column, divisor in zip(columns, divisors, strict=True):
            if column.unit and divisor != 1:
                note(f"divided {column} by {divisor:.9g}, since the file says {shown(column.unit.words)}")
        are_words = "values" not in holds and ("words" in holds or "whole" not in holds)
        are_words = are_words and not any(column.unit for column in columns)

        def change(block: Slab) -> Slab:
            if are_words:
                return block[:, kept].astype(object if block.dtype == object else np.int64)
            return np.array(block[:, kept].astype(float) / divisors)

        units = (unit._replace(divisor=1) if (unit := c.unit) and unit.divisor else unit for c in columns)
        done = tuple(replace(column, unit=unit) for column, unit in zip(columns, units, strict=True))
        return self.mapped(change, shape=(self.shape[0], len(kept)), kind="fi"[are_words], columns=done)


def in_address_order(runs: Sequence[tuple[int, Sequence[float]]], may_overwrite: bool = True) -> list[float]:
    """Of runs of words, each with the address of its first."""
    first = end = min((address for address, words in runs if words), default=0)
    for address, length in sorted((address, len(words)) for address, words in runs if words):
        if address > end:
            raise Misread(f"the address {end} ({end:#x}) has no value, though later ones do")
        if address < end and not may_overwrite:
            raise Misread(f"the address {address} ({address:#x}) is given twice")
        end = max(end, address + length)
    memory: list[float] = [0] * (end - first)
    for address, words in runs:
        memory[address - first : address - first + len(words)] = words
    return memory


def left_out(names: Iterable[object], why: str = "") -> None:
    if spelled := list(map(str, names)):
        note(f"left out {listed(spelled)}{why}")
