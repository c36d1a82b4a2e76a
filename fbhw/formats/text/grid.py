"""Rows and columns of numbers, in any radix: CSV, plain text, instruments' exports and vectors of bits."""

import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from decimal import Decimal
from itertools import islice, product

import numpy as np

from fbhw.arrays import Floats
from fbhw.formats.cells import Misread, gathered_notes, is_number, not_a_number, note, number
from fbhw.formats.columns import picked
from fbhw.formats.table import LARGEST_WHOLE_VALUE, Column, Request, Slab, Table, left_out
from fbhw.formats.text import header, layouts
from fbhw.formats.text.lines import BARE_LINES, SNIFFED_BYTES, Lines, NumberedLine
from fbhw.formats.text.rows import Row, check_separators, fields, is_muted, split, uses_decimal_commas
from fbhw.formats.words import RADIX_OF_SUFFIX, radix_of, word

_BARE = re.compile(r"[-+0-9.eE]*+")


class _Ragged(Misread):
    """A row has more or fewer numbers than the first, so that no choice of columns helps."""


def read_grid(lines: Lines, request: Request, is_stream: bool = False) -> Table:
    """With `request.columns`, the others need not hold numbers: they may be dates or remarks."""
    places = header.skip_settings(lines, request)
    start, names = lines.start, request.columns
    try:
        with gathered_notes() as notes:
            grid = _Grid(lines, request, places, is_stream)
            if names and grid.radix != 10:
                raise Misread("each column may have a radix of its own")
            table = grid.table()
    except Misread as error:
        if not names or places or isinstance(error, _Ragged):
            raise
        lines.start, lines.edit = start, None
        rows = {line: fields(text.rstrip(",; \t")) for line, text in islice(lines, header.MOST_TITLE_LINES)}
        width = max(map(len, list(rows.values())[-16:]), default=1)
        titles = [row for row in rows.values() if not any(header.starts_data(c, True) for c in row if c)]
        wanted = sorted({column.place for column in picked(header.titled(range(width), titles[:3]), names)})
        data = (n for n, row in rows.items() if row not in titles and len(row) > wanted[0])
        lines.start, notes = next(data, start), []
        table = _Grid(lines, request, wanted, False).table()
    for text in notes:
        note(text)
    return replace(table.keeping(picked(table.columns, names)), is_picked=True) if names else table


class _Grid:
    """Its style is settled before a row is given out. With `places`, a line's other cells are ignored."""

    def __init__(self, lines: Lines, request: Request, places: list[int] | None, is_stream: bool) -> None:
        self._lines, self._request, self._is_cut, self._decimal_comma = lines, request, bool(places), False
        if places:
            lines.edit = lambda text: _only(fields(text), places)
        self._find_start()
        first = list(islice(lines, SNIFFED_BYTES // len(next(iter(lines))[1]) // 16 + 16))
        self._above = "\n".join(lines.head.split("\n")[: lines.start - 1])
        self._titles = header.title_rows(self._above, len(fields(first[0][1])))
        self._sections = layouts.sections(lines, self._titles)
        first = [(line, text) for line, text in first if lines.edit is None or places or lines.edit(text)]
        # Tabs also align, so they mark the place of an empty cell only under titles that have as many.
        self._by_tabs = any(len(row) == first[0][1].count("\t") + 1 > 1 for row in self._titles[-1:])
        if self.radix == 10:
            self._settle_commas(first)
        rows = [Row(line, self._split(text), text) for line, text in first]
        if self.radix == 10:
            check_separators(rows, self._decimal_comma, np.inf if request.width == 1 else LARGEST_WHOLE_VALUE)
        self._first, self._width = rows[0], len(rows[0].cells)
        self._places = [n for n in range(self._width) if any(any(row.cells[n : n + 1]) for row in rows)]
        if len(rows) == 1 and "" in rows[0].cells[self._places[0] :] and not places:
            raise not_a_number("", rows[0].line)
        self._line_width: int | None = None
        self._is_stream = is_stream or self._wraps(rows)

    def _find_start(self) -> None:
        lines, named = self._lines, RADIX_OF_SUFFIX.get(self._lines.suffix)
        head = enumerate(islice(lines, header.MOST_TITLE_LINES))
        top = lines.start
        lines.start = next((n for count, (n, t) in head if header.starts_data(t, not (count or named))), top)
        cells = (cell for _, text in lines for cell in re.findall(r"[^\s,;|\"]++", text))
        if stated := re.search(r"\$readmem([bh])", lines.head):
            named = 16 if stated[1] == "h" else 2
        self.radix, self._pattern = radix_of(cells, named, self._request)
        if self.radix == 10 or not any(lines):
            lines.start = top
            header.skip_titles(lines, self._request)

    def _settle_commas(self, first: list[NumberedLine]) -> None:
        # Silence says nothing of the style, so the first lines with a comma in them decide.
        with_commas = ([text for _, text in batch] for batch in self._lines.batches(containing=","))
        sample = next((texts for texts in with_commas if "," in "".join(texts)), [])
        titles = sum(map(bool, self._titles[-1])) if self._titles else 0
        self._decimal_comma = uses_decimal_commas(sample)
        if not self._decimal_comma and ";" in (text := first[0][1].strip(" ;")) and re.search(r"\d,\d", text):
            raise Misread(f"line {first[0][0]} is ambiguous: it mixes semicolons, commas and decimal points")
        # Lines such as 12,34 may be two numbers. Values lie near 0, and words have no leading zero.
        if not sample or not all(re.fullmatch(r"\s*-?[0-9]++,(?!0[0-9])[0-9]++,?", text) for text in sample):
            return
        count, width, leads = (
            self._request.count,
            self._request.width,
            [t.split(",")[0].strip() for t in sample],
        )
        is_numbered = len(sample) == count and leads in (
            [str(n + k) for n in range(len(leads))] for k in (0, 1)
        )
        is_large = any(lead.lstrip("-") not in ("0", "1") for lead in leads)
        are_bits = all(re.fullmatch(r"\s*-?[01],[01]", text) for text in sample)
        if (
            titles == 2
            or (width or 0) > 1
            or (width is None and (is_large or are_bits))
            or count == 2 > len(sample)
        ):
            self._decimal_comma = False
        elif is_numbered or (
            self._decimal_comma and not (width or titles == 1 or re.search(r"-0,|,\d{6}", " ".join(sample)))
        ):
            raise Misread(
                f"line {first[0][0]}: lines such as {sample[0].strip()[:30]!r} are ambiguous: they may be "
                "one value with a decimal comma, or two words; use decimal points, or title each column"
            )

    def _wraps(self, rows: list[Row]) -> bool:
        """Whether the lines mean nothing. An index before words is left out here, as it may be decimal."""
        if self.radix != 10:
            leads = [row.cells[0].lstrip("0").lower() for row in rows[:64]]
            counts = (
                [f"{n + k:{code}}".lstrip("0") for n in range(len(leads))]
                for k, code in product((0, 1), "dx")
            )
            if len(self._places) > 1 and len(leads) > 2 and leads in counts and not self._is_cut:
                left_out(header.titled([0], self._titles), ", taking it for an index")
                self._places = self._places[1:]
                return False
            is_memory = self._lines.suffix in RADIX_OF_SUFFIX and "," not in self._first.text
            is_list = self._request.width == 1 and (self._width > 3 or len({len(r.cells) for r in rows}) > 1)
            return not self._is_cut and (self._width == 1 or is_memory or is_list)
        if self._request.width == 1 and self._width > 2 and not self._is_cut:
            *widths, last = (len(self._split(text)) for _, text in self._lines)
            self._line_width = self._width if set(widths) == {self._width} and last < self._width else None
        return self._line_width is not None

    def table(self) -> Table:
        places = [0] if self._is_stream else self._places
        columns = header.titled(places, self._titles)
        titles = self._titles[-1] if self._titles and not (self._is_cut or self._is_stream) else []
        if len(titles) > places[-1] and not any(map(is_number, titles)) and self.radix == 10:
            unused = (Column(n, (title,)) for n, title in enumerate(titles) if title and n not in places)
            left_out(unused, ", which holds no numbers")
        stating = (
            "\n".join(self._lines.head.split("\n")[: self._lines.start + 64]) if self._is_cut else self._above
        )
        rows, surveyed = self._survey(header.with_units(columns, self._titles, stating))
        table = Table(
            (rows, len(columns)), "f", self._blocks, "stream" if self._is_stream else "rows", columns=surveyed
        )
        table = replace(table, radix=self.radix, pattern=self._pattern, line_width=self._line_width)
        return layouts.arranged(replace(table, rate=header.rate_in(stating)), self._above, self._sections)

    def _survey(self, columns: list[Column]) -> tuple[int, tuple[Column, ...]]:
        """The number of rows, and what each column holds. One that has shown a fraction is not read on."""
        rows, count = 0, len(columns)
        whole, pointed, large = np.full(count, self.radix == 10), np.zeros(count, bool), np.zeros(count, bool)
        for batch in self._lines.batches():
            indices = np.flatnonzero(whole)
            is_read = len(indices) or self._is_stream or self._request.columns
            cells = self._cells(batch, [columns[n].place for n in indices]) if is_read else []
            rows += len(cells) if self._is_stream else len(batch)
            if len(indices):
                values = self._floats(batch, cells).reshape(-1, len(indices))
                whole[indices] = (np.isfinite(values) & (values == np.rint(values))).all(axis=0)
                large[indices] |= np.abs(values).max(axis=0) > LARGEST_WHOLE_VALUE
                pointed[indices] |= [
                    bool("".join(cells[n :: len(indices)]).strip("+-0123456789")) for n in range(len(indices))
                ]
        holds = np.select(
            [large & whole | (self.radix != 10), ~whole, pointed], ["words", "values", "whole"], "integers"
        )
        return rows, tuple(
            replace(column, holds=kind) for column, kind in zip(columns, holds.tolist(), strict=True)
        )

    def _blocks(self, _: int) -> Iterator[Slab]:
        for batch in self._lines.batches():
            cells = self._cells(batch, self._places)
            block: Slab
            if self.radix != 10:
                block = np.array([word(c, self.radix, n) for c, n in self._numbered(batch, cells)], object)
            elif 2**53 <= np.abs(block := self._floats(batch, cells)).max() < np.inf:
                exact = (
                    int(Decimal(c)) if _BARE.fullmatch(c) and abs(v) >= 2**53 else v
                    for c, v in zip(cells, block, strict=True)
                )
                block = np.array(list(exact), object)
            yield block.reshape(-1, 1 if self._is_stream else len(self._places))

    def _split(self, text: str) -> list[str]:
        return split(text.replace("\t", ";") if self._by_tabs else text, self._decimal_comma)

    def _cells(self, batch: list[NumberedLine], kept: list[int]) -> list[str]:
        texts, width = [text for _, text in batch], self._width
        if (
            not self._decimal_comma
            and len(self._places) == width
            and BARE_LINES.fullmatch(joined := ",".join(texts))
        ):
            cells = joined.split(",")
            if all(cells) and (self._is_stream or {text.count(",") for text in texts} == {width - 1}):
                is_all = self._is_stream or len(kept) == width
                return (
                    cells
                    if is_all
                    else [cells[start + n] for start in range(0, len(cells), width) for n in kept]
                )
        if self._is_stream:
            return [cell for text in texts for cell in self._split(text.lstrip(" \t,")) or [""]]
        rows = [Row(line, self._split(text), text) for line, text in batch]
        empty = set(range(width)) - {0 if self.radix != 10 else -1, *self._places}
        for row in rows:
            if len(row.cells) != width or any(row.cells[n] for n in empty):
                raise self._unlike_first(row)
        return [row.cells[n] for row in rows for n in kept]

    def _unlike_first(self, row: Row) -> Misread:
        if self.radix == 10 and not row.is_data():
            return row.fault(self._request.for_choice)
        narrow, wide = sorted((self._first, row), key=lambda one: sum(map(bool, one.cells)))
        places = narrow.text.replace("\t", ",").count(",") + narrow.text.count(";") + 1
        if len(row.cells) == self._width or (places >= len(wide.cells) and "" in fields(narrow.text)):
            return not_a_number("", narrow.line)
        first = f"line {self._first.line} has {self._width}"
        return _Ragged(f"line {row.line} has {len(row.cells)} values, and {first}")

    def _numbered(self, batch: list[NumberedLine], cells: list[str]) -> Iterator[tuple[str, int]]:
        each = len(cells) // len(batch)
        lines = (
            n
            for n, text in batch
            for _ in range(len(self._split(text.lstrip(" \t,")) or "0") if self._is_stream else each)
        )
        return zip(cells, lines, strict=True)

    def _floats(self, batch: list[NumberedLine], cells: list[str]) -> Floats:
        with suppress(ValueError):
            if _BARE.fullmatch("".join(cells)) and np.isfinite(values := np.array(cells, dtype=float)).all():
                return values
        pairs = self._numbered(batch, cells)
        return np.array([-np.inf if is_muted(c) else number(c, n) for c, n in pairs])


def _only(cells: list[str], places: list[int]) -> str:
    """With the other cells emptied, so that the columns keep their numbers."""
    kept = ";".join(cell if place in places else "" for place, cell in enumerate(cells))
    return kept if kept.strip(";") else '""'
