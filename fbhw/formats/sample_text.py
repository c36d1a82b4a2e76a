"""Samples in CSV or plain text, read a few lines at a time."""

import logging
import re
from collections.abc import Iterator
from itertools import islice
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from fbhw.formats.cells import (
    Misread,
    Row,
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
from fbhw.textfile import encoding_of

logger = logging.getLogger(__name__)

_LONGEST_LINE = 1 << 26
_SNIFFED_BYTES = 1 << 16
_BATCH_CHARACTERS = 1 << 16
_COMMENT = re.compile(r"(?://|(?<![0-9])%|#(?!N/A\b|[A-Z/0]++[!?]|###)|\x1a).*")
_BARE = re.compile(r"[-+0-9.eE]*+")
_AXIS_TITLE = re.compile(r"(?i)(t|n|i|k|no|time|index|idx|samples?|frames?|seconds)(\W.*|_\w+)?")

Line = tuple[int, str]


class TextTable:
    """A table of numbers under any titles. Its style is settled before a row is given out.

    `whole` says that every number is written as an integer.
    """

    def __init__(self, path: Path, bands: int | None) -> None:
        self._path = path
        with path.open("rb") as file:
            self._encoding = encoding_of(file.read(_SNIFFED_BYTES))
        self.titles: list[str] = []
        first = self._first_data()
        self._start = first[0][0]
        # Silence says nothing of the style, so the first lines with a comma in them decide.
        commas = ([text for _, text in batch] for batch in self._batches() if any("," in t for _, t in batch))
        sample = next(commas, [])
        self._decimal_comma = uses_decimal_commas(sample) and not self._commas_separate(sample, bands)
        rows = [Row(line, split(text, self._decimal_comma)) for line, text in first]
        check_separators(rows, self._decimal_comma)
        self._width = len(rows[0].cells)
        self._skipped = int(self._has_axis(rows, bands))
        self.columns = self._width - self._skipped
        self.rows, self.whole = 0, True
        for batch in self._batches():
            self.rows += len(batch)
            self.whole = self.whole and not re.search("[.eEdDfF]", " ".join(self._cells(batch)))

    def chunks(self) -> Iterator[NDArray[Any]]:
        """Each as rows × columns."""
        for batch in self._batches():
            cells = self._cells(batch)
            try:
                if not _BARE.fullmatch("".join(cells)):
                    raise ValueError
                values = np.array(
                    list(map(int if self.whole else float, cells)), np.int64 if self.whole else float
                )
            except (ValueError, OverflowError):
                lines = (line for line, _ in batch for _ in range(self.columns))
                values = np.array([self._value(cell, line) for cell, line in zip(cells, lines, strict=True)])
            yield values.reshape(-1, self.columns)

    def _value(self, cell: str, line: int) -> float:
        value = number(cell, line)
        if self.whole and not -(2**63) <= value < 2**63:
            raise Misread(f"line {line}: {value:g} is too large for a word of 64 bits")
        return int(value) if self.whole else value

    def _lines(self) -> Iterator[Line]:
        """Those that hold anything, without comments."""
        with self._path.open(encoding=self._encoding, errors="replace") as file:
            for line, text in enumerate(iter(lambda: file.readline(_LONGEST_LINE), ""), 1):
                if len(text) == _LONGEST_LINE:
                    raise Misread(
                        f"line {line} is over {_LONGEST_LINE} characters: save the samples as a column"
                    )
                if "\0" in text:
                    raise Misread("this is a binary file, where text was expected")
                text = _COMMENT.sub("", plain(text)).rstrip()
                if text.strip(" \t,;|\"'"):
                    yield line, text

    def _first_data(self) -> list[Line]:
        lines = self._lines()
        for line, text in lines:
            row = Row(line, split(text, decimal_comma=False))
            # pandas heads unnamed columns 0, 1, 2 ..., after an empty cell for the index.
            unnamed = text[0] in ",;" and row.cells == [str(index) for index in range(len(row.cells))]
            if all(is_number(cell) for cell in row.cells if cell) and not (unnamed and line == 1):
                return [(line, text), *islice(lines, _SNIFFED_BYTES // len(text) // 16 + 16)]
            if not unnamed and not is_title(row):
                raise not_a_number(next(cell for cell in row.cells if not is_number(cell)), line)
            self.titles = [cell.strip(' "') for cell in re.split(r"[,;\t|]", text.rstrip(",; "))]
        raise Misread("no samples were found: expected numbers, a line for each sample or frame")

    def _batches(self) -> Iterator[list[Line]]:
        batch: list[Line] = []
        size = 0
        for line, text in self._lines():
            if line >= self._start:
                batch.append((line, text))
                size += len(text)
            if size >= _BATCH_CHARACTERS:
                yield batch
                batch, size = [], 0
        if batch:
            yield batch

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

    def _has_axis(self, rows: list[Row], bands: int | None) -> bool:
        """Whether the first column is an index or a time axis."""
        if self._width == 1 or (bands is not None and self._width != bands + 1):
            return False
        firsts = [number(row.cells[0], row.line) for row in rows]
        titled = len(self.titles) == self._width and (
            not self.titles[0] or _AXIS_TITLE.fullmatch(self.titles[0])
        )
        indexed = firsts[0] in (0, 1) and firsts[-1] == firsts[0] + len(firsts) - 1
        if counts_up(firsts) and (titled or indexed):
            logger.info("%s: took the first column for an index or a time axis", self._path.name)
            return True
        return False

    def _cells(self, batch: list[Line]) -> list[str]:
        texts = [text for _, text in batch]
        if self._width == 1 and not self._decimal_comma and _BARE.fullmatch("".join(texts)):
            return texts
        cells = []
        for line, text in batch:
            row = split(text, self._decimal_comma)
            if len(row) != self._width:
                for cell in row:
                    number(cell, line)
                raise Misread(f"line {line} has {len(row)} values, and line {self._start} has {self._width}")
            cells += row[self._skipped :]
        return cells
