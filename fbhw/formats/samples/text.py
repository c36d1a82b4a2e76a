"""Samples in CSV or plain text, read a few lines at a time."""

import logging
import re
from bisect import bisect_left
from collections.abc import Iterator
from contextlib import suppress
from decimal import Decimal
from itertools import chain, islice
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from fbhw.arrays import Floats, Ints
from fbhw.formats.cells import (
    Misread,
    Row,
    check_last_title,
    check_separators,
    counts_up,
    is_number,
    is_title,
    not_a_number,
    number,
    plain,
    split,
    uses_decimal_commas,
)
from fbhw.textfile import encoding_of, shown

logger = logging.getLogger(__name__)

_LONGEST_LINE = 1 << 26
_SNIFFED_BYTES = 1 << 16
_BATCH_CHARACTERS = 1 << 16
_MOST_TITLE_LINES = 1000
_LARGEST_WHOLE_VALUE = 4
_COMMENT = re.compile(r"(?://|```|(?<![0-9])%|#(?!N/A\b|[A-Z/0]++[!?]|###)|\x1a).*")
_BARE = re.compile(r"[-+0-9.eE]*+")
_BARE_LINES = re.compile(r"[-+0-9.eE,\n]*+")
_AXIS_TITLE = re.compile(r"(?i)(|t|n|i|k|no|time|index|idx|samples?|frames?|seconds)(\W.*|_\w+)?")

Line = tuple[int, str]


class TextTable:
    """A table of numbers under any titles. Its style is settled before a row is given out.

    `whole` says that the numbers are words: written as integers, or all whole and too large to be values.
    """

    def __init__(self, path: Path, bands: int | None) -> None:
        self._path = path
        with path.open("rb") as file:
            self._encoding = encoding_of(file.read(_SNIFFED_BYTES))
        self._title_rows: list[list[str]] = []
        self._start = 1
        first = self._first_data()
        self.titles = self._title_rows[-1] if self._title_rows else []
        self._start = first[0][0]
        # Silence says nothing of the style, so the first lines with a comma in them decide.
        with_commas = ([text for _, text in batch] for batch in self._batches(containing=","))
        sample = next((texts for texts in with_commas if "," in "".join(texts)), [])
        self._decimal_comma = uses_decimal_commas(sample) and not self._commas_separate(sample, bands)
        rows = [Row(line, split(text, self._decimal_comma)) for line, text in first]
        check_separators(rows, self._decimal_comma)
        self._width = len(rows[0].cells)
        self._axis = self._axis_column(rows, bands)
        self.columns = self._width - (self._axis is not None)
        self.rows, self.whole = self._survey()

    def chunks(self) -> Iterator[NDArray[Any]]:
        """Each as rows × columns."""
        for batch in self._batches():
            cells = self._cells(batch)
            values = self._floats(batch, cells)
            yield (_words(batch, cells, values) if self.whole else values).reshape(-1, self.columns)

    def _survey(self) -> tuple[int, bool]:
        rows, whole, pointed, largest = 0, True, False, 0.0
        for batch in self._batches():
            rows += len(batch)
            if whole:
                cells = self._cells(batch)
                values = self._floats(batch, cells)
                whole = bool((values == np.rint(values)).all())
                pointed = pointed or not re.fullmatch(r"[-+0-9]*+", "".join(cells))
                largest = max(largest, float(np.abs(values).max()))
        return rows, whole and (not pointed or largest > _LARGEST_WHOLE_VALUE)

    def _floats(self, batch: list[Line], cells: list[str]) -> Floats:
        with suppress(ValueError):
            if _BARE.fullmatch("".join(cells)) and np.isfinite(values := np.array(cells, dtype=float)).all():
                return values
        return np.array([number(cell, batch[index // self.columns][0]) for index, cell in enumerate(cells)])

    def _blocks(self) -> Iterator[tuple[int, str]]:
        """Runs of whole lines without their comments, each with the number of its first."""
        line = 1
        with self._path.open(encoding=self._encoding, errors="replace") as file:
            while block := file.read(_BATCH_CHARACTERS):
                block += file.readline(_LONGEST_LINE)
                if len(block) >= _LONGEST_LINE:
                    raise Misread(f"a line is over {_LONGEST_LINE} characters: save the samples as a column")
                if "\0" in block:
                    raise Misread("this is a binary file, where text was expected")
                yield line, block if _BARE_LINES.fullmatch(block) else _COMMENT.sub("", plain(block))
                line += block.count("\n")

    def _batches(self, containing: str = "") -> Iterator[list[Line]]:
        """The lines that hold anything, from the start of the data."""
        for first, block in self._blocks():
            if containing in block:
                lines = enumerate(map(str.rstrip, block.split("\n")), first)
                # A lone pair of quotes is how pandas writes a missing value.
                batch = [(n, text) for n, text in lines if text.strip(" \t,;|\"'") or text == '""']
                if batch := batch[bisect_left(batch, (self._start, "")) :]:
                    yield batch

    def _first_data(self) -> list[Line]:
        lines, title, empty_line = chain.from_iterable(self._batches()), None, None
        for line, text in lines:
            row = Row(line, split(text, decimal_comma=False))
            if not row.cells:
                empty_line = line
                continue
            # pandas heads unnamed columns 0, 1, 2 ..., after an empty cell for the index.
            unnamed = text[0] in ",;" and row.cells == [str(index) for index in range(len(row.cells))]
            if all(is_number(cell) for cell in row.cells if cell) and not (unnamed and line == 1):
                if empty_line == line - 1:
                    raise not_a_number("", line - 1)
                if title is not None:
                    check_last_title(title, row)
                return [(line, text), *islice(lines, _SNIFFED_BYTES // len(text) // 16 + 16)]
            if not unnamed and (not is_title(row) or len(self._title_rows) == _MOST_TITLE_LINES):
                raise not_a_number(next(cell for cell in row.cells if not is_number(cell)), line)
            title = None if unnamed else row
            self._title_rows.append([cell.strip(' "') for cell in re.split(r"[,;\t|]", text.rstrip(",; "))])
        if title is not None and any(map(is_number, title.cells)):
            raise not_a_number(next(cell for cell in title.cells if not is_number(cell)), title.line)
        raise Misread("no samples were found: expected numbers, a line for each sample or frame")

    def _commas_separate(self, sample: list[str], bands: int | None) -> bool:
        """Whether lines such as 12,34 are two words. Values lie near 0, and words have no leading zero."""
        if any(re.search(r'[;\t|"]|[0-9] +[-+0-9]|,0[0-9]|[eE]', text) or "," not in text for text in sample):
            return False
        if (
            bands is not None
            or len(self.titles) == 2
            or any(re.match(r"\s*[-+]?([2-9]|\d\d)", t) for t in sample)
        ):
            return True
        if all(re.fullmatch(r"\s*-?[01],[01]", text) for text in sample):
            return True
        if len(self.titles) == 1 or any(re.search(r"-0,|,\d{6}", text) for text in sample):
            return False
        raise Misread(
            f"line {self._start}: lines such as {sample[0].strip()[:30]!r} are ambiguous: they may be "
            "one value with a decimal comma, or two words; use decimal points, or title each column"
        )

    def _axis_column(self, rows: list[Row], bands: int | None) -> int | None:
        """The column that is an index or a time axis, if there is one."""
        if self._width == 1 or (bands is not None and self._width != bands + 1):
            return None
        for column in (0, self._width - 1):
            values = [number(row.cells[column], row.line) for row in rows if len(row.cells) == self._width]
            titles = [cells[column] for cells in self._title_rows if len(cells) == self._width]
            titled = any(_AXIS_TITLE.fullmatch(title) for title in titles)
            indexed = column == 0 and values[0] in (0, 1) and values[-1] == values[0] + len(values) - 1
            if counts_up(values) and (titled or indexed):
                logger.info("%s: took column %d for an index or a time axis", self._path.name, column + 1)
                return column
        return None

    def _cells(self, batch: list[Line]) -> list[str]:
        texts = [text for _, text in batch]
        joined = ",".join(texts)
        if not self._decimal_comma and self._axis is None and _BARE_LINES.fullmatch(joined):
            cells = joined.split(",")
            if all(cells) and {text.count(",") for text in texts} == {self._width - 1}:
                return cells
        cells = []
        for line, text in batch:
            row = split(text, self._decimal_comma)
            if len(row) != self._width:
                for cell in row or [""]:
                    number(cell, line)
                raise Misread(f"line {line} has {len(row)} values, and line {self._start} has {self._width}")
            if self._axis is not None:
                del row[self._axis]
            cells += row
        return cells


def _words(batch: list[Line], cells: list[str], values: Floats) -> Ints:
    if np.abs(values).max() < 2**53:
        return values.astype(np.int64)
    words = [
        int(Decimal(cell)) if _BARE.fullmatch(cell) else int(v) for cell, v in zip(cells, values, strict=True)
    ]
    for index, word in enumerate(words):
        if not -(2**63) <= word < 2**63:
            line = batch[index * len(batch) // len(cells)][0]
            raise Misread(f"line {line}: {shown(cells[index])} is too large for a word of 64 bits")
    return np.array(words, np.int64)
