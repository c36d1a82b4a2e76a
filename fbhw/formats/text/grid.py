"""Rows and columns of numbers, in any radix: CSV, plain text, instruments' exports and vectors of bits."""

import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from itertools import islice

import numpy as np

from fbhw.formats.cells import INTEGER, Misread, gathered_notes, is_number, not_a_number, note, number
from fbhw.formats.columns import picked
from fbhw.formats.table import LARGEST_WHOLE_VALUE, Column, Request, Slab, Table, left_out
from fbhw.formats.text import header, statements
from fbhw.formats.text.lines import BARE_LINES, SNIFFED_BYTES, Lines, NumberedLine
from fbhw.formats.text.rows import Row, check_separators, fields, is_muted, settle_commas, split
from fbhw.formats.words import WIDEST_WORD, word

_BARE = re.compile(r"[-+0-9.eE]*+")


class _Ragged(Misread):
    """A row has more or fewer numbers than the first, so that no choice of columns helps."""


def read_grid(lines: Lines, request: Request, is_stream: bool = False) -> Table:
    """With `request.columns`, the others need not hold numbers: they may be dates, remarks or other words."""
    header.skip_labelled_numbers(lines, request)
    header.cut_settings(lines)
    if not request.columns:
        return _Grid(lines, request, is_stream).table()
    start, table = lines.start, None
    try:
        with gathered_notes() as notes:
            table = _Grid(lines, request, is_stream).table()
    except Misread as error:
        if lines.edit or isinstance(error, _Ragged):
            raise
    if table is None or table.unsigned:
        lines.start, notes = start, []
        header.cut_unpicked(lines, request.columns)
        table = _Grid(lines, request, False).table()
    note(*notes)
    return replace(table.keeping(picked(table.columns, request.columns)), is_picked=True)


class _Grid:
    """Its style is settled before a row is given out."""

    def __init__(self, lines: Lines, request: Request, is_stream: bool) -> None:
        self._lines, self._request, self._is_cut = lines, request, lines.edit is not None
        self._radix, self._unsigned = header.skip_titles(lines, request)
        top = next(iter(lines))[1]
        self._titles = header.title_rows(lines.above(), len(fields(top)))
        self._sections = statements.sections(lines, self._titles)
        # Tabs also align, so they mark the place of an empty cell only under titles that have as many.
        self._by_tabs = any(len(row) == top.count("\t") + 1 > 1 for row in self._titles[-1:])
        # Silence says nothing of the style, so the first lines with a comma in them decide.
        batches = (batch for batch in lines.batches(",") if any("," in text for _, text in batch))
        self._decimal_comma = self._radix == 10 and settle_commas(next(batches, []), self._titles, request)
        rows = self._top = list(map(self._row, islice(lines, SNIFFED_BYTES // len(top) // 16 + 16)))
        self._first, self._width = rows[0], len(rows[0].cells)
        self._empty = [n for n in range(self._width) if not any(any(row.cells[n : n + 1]) for row in rows)]
        if len(rows) == 1 and self._empty != list(range(len(self._empty))) and not self._is_cut:
            raise not_a_number("", rows[0].line)
        unread = {*self._empty, *self._index_of_words(rows)}
        self._places = [place for place in range(self._width) if place not in unread]
        self._line_width = None if self._is_cut or self._radix != 10 else self._wrapping()
        self._is_stream = is_stream or self._line_width is not None or self._is_memory(rows)

    def _row(self, numbered: NumberedLine) -> Row:
        line, text = numbered
        return Row(line, split(text.replace("\t", ";") if self._by_tabs else text, self._decimal_comma), text)

    def _index_of_words(self, rows: list[Row]) -> list[int]:
        """It is left out here, since it may be decimal where they are not."""
        if self._radix == 10 or self._is_cut or len(rows) < 3 or self._width < 2:
            return []
        counts = [[f"{n + k:{code}}".lstrip("0") for n in range(len(rows))] for k in (0, 1) for code in "dx"]
        for place in (0, self._width - 1):
            if ["".join(row.cells[place : place + 1]).lstrip("0").lower() for row in rows] in counts:
                left_out(header.titled([place], self._titles), ", taking it for an index")
                return [place]
        return []

    def _wrapping(self) -> int | None:
        """The width of the lines, if one series is wanted and only the last line is shorter."""
        if self._request.width != 1 or self._width < 3:
            return None
        *widths, last = (len(self._row(line).cells) for line in self._lines)
        return self._width if set(widths) == {self._width} and last < self._width else None

    def _is_memory(self, rows: list[Row]) -> bool:
        """Whether these are words whose lines mean nothing."""
        is_named = self._lines.named_radix is not None and "," not in self._first.text
        is_list = self._request.width == 1 and (self._width > 3 or len({len(row.cells) for row in rows}) > 1)
        is_whole = self._radix != 10 and len(self._places) == self._width and not self._is_cut
        return is_whole and (self._width == 1 or is_named or is_list)

    def table(self) -> Table:
        places = [0] if self._is_stream else self._places
        titles = self._titles[-1] if self._titles and self._radix == 10 and not self._is_cut else []
        if len(titles) > places[-1] and not any(map(is_number, titles)) and not self._is_stream:
            unused = (Column(n, (title,)) for n, title in enumerate(titles) if title and n not in places)
            left_out(unused, ", which holds no numbers")
        stating = self._lines.above(header.SETTING_LINES * self._is_cut)
        stated = statements.with_units(header.titled(places, self._titles), stating)
        if self._radix == 10:
            self._check_separators(stated)
        rows, columns = self._survey(stated)
        if self._first.cells == [str(rows - 1)] and columns[0].holds == "values" and not self._request.count:
            note(f"took the first number, {rows - 1}, for the count of the rest")
            rows, self._lines.start = rows - 1, self._first.line + 1
        table = Table((rows, len(places)), "f", self._blocks, "stream" if self._is_stream else "rows")
        table = replace(table, radix=self._radix, unsigned=self._unsigned, line_width=self._line_width)
        return statements.arranged(replace(table, columns=columns), stating, self._sections)

    def _check_separators(self, columns: list[Column]) -> None:
        """Each column alone too, since the fractions of a time say nothing of the words beside it."""
        mark, request = ".,"[self._decimal_comma], self._request
        is_bounded = (
            request.width != 1 if self._decimal_comma else not request.width and request.bits != WIDEST_WORD
        )
        largest = LARGEST_WHOLE_VALUE if is_bounded and not any(c.unit for c in columns) else np.inf
        alone = [slice(column.place, column.place + 1) for column in columns if len(columns) > 1]
        for places in (slice(None), *alone):
            cells = [(cell, row.line) for row in self._top for cell in row.cells[places] if is_number(cell)]
            pointed = np.array([number(*cell) for cell in cells if "." in cell[0]])
            if places not in alone or (len(pointed) and not (np.diff(pointed) > 0).all()):
                check_separators(cells, mark, largest)

    def _survey(self, columns: list[Column]) -> tuple[int, tuple[Column, ...]]:
        """The number of rows, and what each column holds. Once all have shown fractions, rows are counted."""
        rows, count = 0, len(columns)
        whole, (pointed, large) = np.full(count, self._radix == 10), np.zeros((2, count), bool)
        for batch in self._lines.batches():
            if not (whole.any() or self._is_stream or self._request.columns):
                rows += len(batch)
                continue
            cells, lines = self._cells(batch)
            rows += len(cells) // count
            if whole.any():
                values = _floats(cells, lines).reshape(-1, count)
                whole &= (np.isfinite(values) & (values == np.rint(values))).all(axis=0)
                large |= np.abs(values).max(axis=0) > LARGEST_WHOLE_VALUE
                pointed |= [bool("".join(cells[n::count]).strip("+-0123456789")) for n in range(count)]
        are_words = large & whole | (self._radix != 10)
        holds = np.select([are_words, ~whole, pointed], ["words", "values", "whole"], "integers").tolist()
        return rows, tuple(replace(column, holds=kind) for column, kind in zip(columns, holds, strict=True))

    def _blocks(self, _: int) -> Iterator[Slab]:
        for cells, lines in map(self._cells, self._lines.batches()):
            if self._radix != 10:
                block = np.array(list(map(word, cells, [self._radix] * len(cells), lines)), object)
            elif np.abs(block := _floats(cells, lines)).max() >= 2**53:  # A double would lose bits.
                pairs = zip(cells, block, strict=True)
                block = np.array([int(c) if INTEGER.fullmatch(c) else value for c, value in pairs], object)
            yield block.reshape(-1, 1 if self._is_stream else len(self._places))

    def _cells(self, batch: list[NumberedLine]) -> tuple[list[str], list[int]]:
        """Those that are read, and the line of each."""
        lines, texts = zip(*batch, strict=True)
        if not self._decimal_comma and not self._empty and BARE_LINES.fullmatch(joined := "\n".join(texts)):
            joined = re.sub(r"(?m)^ ++", "", joined).replace(", ", ",").replace("\t", ",").replace(" ", ",")
            cells, commas = joined.replace("\n", ",").split(","), {t.count(",") for t in joined.split("\n")}
            if all(cells) and commas == {len(self._places) - 1} == {self._width - 1}:
                return cells, np.repeat(lines, self._width).tolist()
        if self._is_stream:
            rows = [self._row((line, text.lstrip(" \t,"))) for line, text in batch]
            kept = [row.cells or [""] for row in rows]
        else:
            kept = [self._kept(row) for row in map(self._row, batch)]
        return [cell for row in kept for cell in row], np.repeat(lines, list(map(len, kept))).tolist()

    def _kept(self, row: Row) -> list[str]:
        if len(row.cells) == self._width and not any(row.cells[place] for place in self._empty):
            return [row.cells[place] for place in self._places]
        if self._radix == 10 and not row.is_data():
            raise row.fault(self._request.for_choice)
        narrow, wide = sorted((self._first, row), key=lambda one: sum(map(bool, one.cells)))
        has_place = "" in (cells := fields(narrow.text)) and len(cells) >= len(wide.cells)
        if has_place or len(row.cells) == self._width:
            raise not_a_number("", narrow.line)
        first = f"line {self._first.line} has {self._width}"
        raise _Ragged(f"line {row.line} has {len(row.cells)} values, and {first}")


def _floats(cells: list[str], lines: list[int]) -> Slab:
    with suppress(ValueError):
        if _BARE.fullmatch("".join(cells)) and np.isfinite(values := np.array(cells, dtype=float)).all():
            return values
    return np.array([-np.inf if is_muted(c) else number(c, n) for c, n in zip(cells, lines, strict=True)])
