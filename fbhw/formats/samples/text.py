"""Samples as decimals in CSV or plain text, oscilloscopes' exports among them."""

import re
from collections.abc import Iterator
from contextlib import suppress
from decimal import Decimal
from itertools import islice, takewhile
from typing import Any

import numpy as np
from numpy.typing import NDArray

from fbhw.arrays import Floats, Ints
from fbhw.formats.cells import Misread, gathered_notes, is_number, listed, not_a_number, note, number
from fbhw.formats.rows import Row, check_separators, counts_up, fields, split, uses_decimal_commas
from fbhw.formats.samples.columns import HINT, Column, is_axis, picked, titled
from fbhw.formats.samples.lines import BARE_LINES, SNIFFED_BYTES, Lines, NumberedLine
from fbhw.textfile import shown

_MOST_TITLE_LINES = 1000
LARGEST_WHOLE_VALUE = 4
_BARE = re.compile(r"[-+0-9.eE]*+")


class TextTable:
    """A table of numbers under any titles. Its style is settled before a row is given out.

    `whole` says that the numbers are words: written as integers, or all whole and too large to be values.
    """

    is_flat = False

    def __init__(self, lines: Lines, bands: int | None, names: tuple[int | str, ...] | None) -> None:
        self._lines, self._is_picked = lines, bool(names)
        self._title_rows: list[list[str]] = []
        _cut_margin(lines)
        first = self._first_data()
        self.titles = _without_empty_end(self._title_rows[-1]) if self._title_rows else []
        lines.start = first[0][0]
        # Silence says nothing of the style, so the first lines with a comma in them decide.
        with_commas = ([text for _, text in batch] for batch in lines.batches(containing=","))
        sample = next((texts for texts in with_commas if "," in "".join(texts)), [])
        self._decimal_comma = uses_decimal_commas(sample) and not self._commas_separate(sample, bands)
        rows = [Row(line, split(text, self._decimal_comma)) for line, text in first]
        check_separators(rows, self._decimal_comma, LARGEST_WHOLE_VALUE)
        self._first, self._width = rows[0], len(rows[0].cells)
        # Splitting drops the empty cells that start a line.
        self._offset = min(len(text) - len(text.lstrip(",;")) for _, text in first)
        columns = self._filled_columns(rows)
        if not self._decimal_comma and ";" in (text := first[0][1].strip(" ;")) and re.search(r"\d,\d", text):
            raise Misread(f"line {lines.start} is ambiguous: it mixes semicolons, commas and decimal points")
        kept = picked(columns, names) if names else self._without_axes(columns, rows, bands)
        self._kept = [column.place - self._offset for column in kept]
        self.columns = len(kept)
        self.rows, self.whole = self._survey()

    def chunks(self) -> Iterator[NDArray[Any]]:
        """Each as rows × columns."""
        for batch in self._lines.batches():
            cells = self._cells(batch, self._kept)
            values = _floats(batch, cells)
            yield (_words(batch, cells, values) if self.whole else values).reshape(-1, self.columns)

    def _survey(self) -> tuple[int, bool]:
        rows, whole, pointed, largest = 0, True, False, 0.0
        for batch in self._lines.batches():
            rows += len(batch)
            if whole:
                cells = self._cells(batch, self._kept)
                values = _floats(batch, cells)
                whole = bool((values == np.rint(values)).all())
                pointed = pointed or not re.fullmatch(r"[-+0-9]*+", "".join(cells))
                largest = max(largest, float(np.abs(values).max()))
        return rows, whole and (not pointed or largest > LARGEST_WHOLE_VALUE)

    def _first_data(self) -> list[NumberedLine]:
        lines, title, empty_line = iter(self._lines), None, None
        for line, text in lines:
            row = Row(line, split(text), text)
            if not row.cells:
                empty_line = line
                continue
            # pandas heads unnamed columns 0, 1, 2 ..., after an empty cell for the index.
            unnamed = text[0] in ",;" and row.cells == [str(index) for index in range(len(row.cells))]
            if row.is_data() and not (unnamed and line == 1):
                if empty_line == line - 1:
                    raise not_a_number("", line - 1)
                if title is not None and title.belongs_to(row):
                    raise _not_samples(title)
                if any(is_number(cell) for cells in self._title_rows[title is None :] for cell in cells):
                    note(f"took what stands above line {line} for titles")
                return [(line, text), *islice(lines, SNIFFED_BYTES // len(text) // 16 + 16)]
            if not unnamed and (not row.is_title() or len(self._title_rows) == _MOST_TITLE_LINES):
                raise _not_samples(row)
            title = None if unnamed else row
            self._title_rows.append(fields(text) if re.search(r"[,;\t|]", text) else [text.strip(' "')])
        if title is not None and any(map(is_number, title.cells)):
            raise _not_samples(title)
        raise Misread("no samples were found: expected numbers, a line for each sample or frame")

    def _commas_separate(self, sample: list[str], bands: int | None) -> bool:
        """Whether lines such as 12,34 are two words. Values lie near 0, and words have no leading zero."""
        if any(re.search(r'[;\t|"]|[0-9] +[-+0-9]|,0[0-9]|[eE]', text) or "," not in text for text in sample):
            return False
        is_large = any(re.match(r"\s*[-+]?([2-9]|\d\d)", text) for text in sample)
        are_bits = all(re.fullmatch(r"\s*-?[01],[01]", text) for text in sample)
        if bands is not None or len(self.titles) == 2 or is_large or are_bits:
            return True
        if len(self.titles) == 1 or any(re.search(r"-0,|,\d{6}", text) for text in sample):
            return False
        raise Misread(
            f"line {self._lines.start}: lines such as {sample[0].strip()[:30]!r} are ambiguous: they may be "
            "one value with a decimal comma, or two words; use decimal points, or title each column"
        )

    def _filled_columns(self, rows: list[Row]) -> list[Column]:
        """Without those that are empty from top to bottom, as an oscilloscope's unused channels are."""
        self._empty = [n for n in range(self._width) if not any(any(row.cells[n : n + 1]) for row in rows)]
        places = [n + self._offset for n in range(self._width) if n not in self._empty]
        title_rows = list(self._title_rows)
        if len(self.titles) == 1 and len(spaced := fields(self.titles[0])) == self._width:
            title_rows[-1] = spaced
        untaken = [Column(n, (title,)) for n, title in enumerate(self.titles) if title and n not in places]
        if untaken and len(self.titles) > places[-1] and not any(map(is_number, self.titles)):
            note(f"left out what holds no samples: {listed(list(map(str, untaken)))}")
        elif self._empty:
            note(f"left out what is empty: {listed([str(Column(n + self._offset)) for n in self._empty])}")
        return titled(places, title_rows)

    def _without_axes(self, columns: list[Column], rows: list[Row], bands: int | None) -> list[Column]:
        if len(columns) == 1 and len(rows) > 7:
            cells = [row.cells[0] for row in rows if row.cells and is_number(row.cells[0])]
            if "." in "".join(cells) and counts_up([number(cell, 0) for cell in cells]):
                note("the only column rises evenly, as time does: is the signal missing?")
        if len(columns) == 1 or (bands is not None and len(columns) % bands != 1):
            return columns
        rows = [row for row in rows if len(row.cells) == self._width]
        heads = [[number(row.cells[c.place - self._offset], row.line) for row in rows] for c in columns]
        are_words = all(value.is_integer() for head in heads for value in head)
        kept = list(columns)
        for column, head in zip(columns, heads, strict=True):
            is_first = column is columns[0] or (self._lines.margin > 0 and head == heads[0])
            place = column.place - self._offset
            whole = (_floats(batch, self._cells(batch, [place])) for batch in self._lines.batches())
            if len(kept) > 1 and is_axis(column, is_first, head, whole, are_words):
                kept.remove(column)
                if bands is not None:
                    break
        return kept

    def _cells(self, batch: list[NumberedLine], kept: list[int]) -> list[str]:
        texts = [text for _, text in batch]
        joined = ",".join(texts)
        if not self._decimal_comma and not self._empty and BARE_LINES.fullmatch(joined):
            cells = joined.split(",")
            if all(cells) and {text.count(",") for text in texts} == {self._width - 1}:
                if kept == list(range(self._width)):
                    return cells
                return [cells[start + n] for start in range(0, len(cells), self._width) for n in kept]
        cells = []
        for line, text in batch:
            row = Row(line, split(text, self._decimal_comma), text)
            is_regular = len(row.cells) == self._width and not any(row.cells[n] for n in self._empty)
            found = row.cells if is_regular else self._beside_remark(row)
            cells += [found[n] for n in kept]
        return cells

    def _beside_remark(self, row: Row) -> list[str]:
        """The cells of a line that is unlike the first. Only a remark beside picked columns excuses that."""
        if row.has_remark() and re.search(r"[^\W\d]{2}", row.text):
            cells = fields(row.text)[self._offset :] + [""] * self._width
            cells = [cell.replace(",", ".") for cell in cells] if self._decimal_comma else cells
            filled = (cells[n] for n in range(self._width) if n not in self._empty)
            if not self._is_picked or not all(map(is_number, filled)):
                raise _not_samples(row)
            return cells
        if len(row.cells) == self._width:
            raise Misread(f"line {row.line} has a value in a column that is empty in line {self._first.line}")
        for cell in filter(None, row.cells) if self._empty else row.cells or [""]:
            number(cell, row.line)
        raise Misread(row.beside(self._first))


def _not_samples(row: Row) -> Misread:
    hint = f"; if its column holds no samples, {HINT}" if row.has_remark() else ""
    return Misread(f"{row.fault()}{hint}")


def open_table(lines: Lines, bands: int | None, names: tuple[int | str, ...] | None) -> TextTable:
    """With `names`, the other columns need not hold numbers: they may be dates or remarks."""
    try:
        with gathered_notes() as notes:
            table = TextTable(lines, bands, names)
    except Misread:
        lines.start, lines.margin = 1, 0
        rows = [fields(text) for _, text in islice(lines, _MOST_TITLE_LINES)]
        if not names or not rows:
            raise
        titles = list(takewhile(lambda row: not any(map(is_number, row)), rows))
        width = len(_without_empty_end(rows[-1])) or 1
        lines.places = [column.place for column in picked(titled(range(width), titles), names)]
        return TextTable(lines, bands, tuple(range(1, len(names) + 1)))
    for text in notes:
        note(text)
    return table


def _without_empty_end(cells: list[str]) -> list[str]:
    return cells[: max((n + 1 for n, cell in enumerate(cells) if cell), default=0)]


def _cut_margin(lines: Lines) -> None:
    """Tektronix and others put their settings in the first columns, beside the first samples."""
    rows = [fields(text) for _, text in islice(lines, 64) if re.search("[,;\t]", text)]
    for margin in (3, 2):
        wide = [row for row in rows if len(row) > margin + 1]
        beside = [row for row in wide if all(is_number(cell.replace(",", ".")) for cell in row[margin:][:2])]
        named = [row for row in beside if row[0] and not is_number(row[0])]
        has_settings = any(not row[margin - 1][:1].isdigit() for row in named)
        if has_settings and any(not any(row[:margin]) or row[0].lower() == "record length" for row in beside):
            note(f"left out the first {margin} columns, taking them for the instrument's settings")
            lines.margin = margin
            lines.separator = max(",;\t", key=lambda mark: lines.head.count("\n" + 2 * mark))
            return


def _floats(batch: list[NumberedLine], cells: list[str]) -> Floats:
    with suppress(ValueError):
        if _BARE.fullmatch("".join(cells)) and np.isfinite(values := np.array(cells, dtype=float)).all():
            return values
    return np.array([number(cell, batch[n * len(batch) // len(cells)][0]) for n, cell in enumerate(cells)])


def _words(batch: list[NumberedLine], cells: list[str], values: Floats) -> Ints:
    if np.abs(values).max() < 2**53:
        return values.astype(np.int64)
    words = [int(Decimal(c) if _BARE.fullmatch(c) else value) for c, value in zip(cells, values, strict=True)]
    for index, word in enumerate(words):
        if not -(2**63) <= word < 2**63:
            line = batch[index * len(batch) // len(cells)][0]
            raise Misread(f"line {line}: {shown(cells[index])} is too large for a word of 64 bits")
    return np.array(words, np.int64)
