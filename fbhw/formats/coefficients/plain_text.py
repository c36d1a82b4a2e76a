"""Coefficients in plain text, CSV or source code, as people really save them."""

import re
from collections.abc import Iterator

import numpy as np

from fbhw.arrays import Floats
from fbhw.formats.cells import NUMBER, Misread, is_not_finite, is_number, not_a_number, note, number
from fbhw.formats.coefficients.signs import likely_signed, word
from fbhw.formats.rows import (
    Row,
    check_separators,
    counts_up,
    numbers_of,
    rows_of,
    split,
    uses_decimal_commas,
    without_comments,
)
from fbhw.textfile import shown

_C_WORD = r"[-+]?0[xX][0-9a-fA-F]++"
_VALUE = f"(?:{_C_WORD}|{NUMBER})"
_WRAPPED = re.compile(rf"(?<![\w.])[A-Za-z_][\w.]*+\(\s*+({NUMBER})\s*+\)(?!\s*+=)")
_ALONE_IN_BRACKETS = re.compile(rf"(?<![\w\])])[\[{{] *+({NUMBER}),? *+[\]}}](?!\s*+=)")
_ASSIGNMENT = re.compile(rf"\s*+\w++\s*+[\[(]\s*+([0-9]++)\s*+[\])]\s*+[<:]?=\s*+({NUMBER})\s*+[;,]?\s*+")
_INNERMOST = re.compile(rf"[\[{{(]\s*+(?=[\"']?{_VALUE})([^\[\]{{}}()]*+)([\]}})]?)")
_MATLAB_FACTOR = re.compile(rf"^ *+({NUMBER}) \* *+$", re.MULTILINE)
_MATLAB_COLUMNS = re.compile(r"(?im)^ *+Columns? \d+(?: through \d+| and \d+)?:? *+$")
_EXPECTED = "expected one row or one column of coefficients, with or without an index"


def read_plain(text: str) -> Floats:
    text = without_comments(text).replace("，", ",").replace("；", ";")
    if factor := _MATLAB_FACTOR.search(text):
        return number(factor[1], 1) * _values(_MATLAB_FACTOR.sub("", text, 1))
    return _values(text)


def _values(text: str) -> Floats:
    text, wrapped = _MATLAB_COLUMNS.subn("", text)
    if sum(map(text.count, "([{")) > 3:
        text = _ALONE_IN_BRACKETS.sub(r"\1", _WRAPPED.sub(r"\1", text))
    if (listed := _bracketed(text)) is not None:
        return listed
    rows = _data_rows(text.split("\n"))
    return numbers_of(rows) if wrapped else _column(rows)


def _is_list(body: str) -> bool:
    cells = re.findall(r"[^\s,;]++", body)
    values = sum(bool(re.fullmatch(_VALUE, cell.strip("\"'"))) for cell in cells)
    return len(cells) > 2 and 2 * values > len(cells)


def _bracketed(text: str) -> Floats | None:
    """The one list in brackets, whatever C, MATLAB or Python puts around it; None if there is none."""
    lists = [match for match in _INNERMOST.finditer(text) if _is_list(match[1])]
    if not lists:
        return None
    outside = text[: lists[0].start()] + "x" + text[lists[-1].end() :]
    if any(row.is_data() for row in rows_of(outside.split("\n"))):
        return None
    first = text.count("\n", 0, lists[0].start(1)) + 1
    if len(lists) > 1:
        raise Misread(f"line {first}: {len(lists)} lists in brackets start here: expected one, the prototype")
    body, closing = lists[0].groups()
    if not closing:
        raise Misread(f"line {first}: the list in brackets never ends, or holds more than numbers")

    lines = [re.sub(r"(\.\.\.|\\|&)\s*+$", "", line) for line in body.split("\n")]
    decimal_comma = uses_decimal_commas(lines) and not re.search(r",\s*+\n", body)
    rows = rows_of(lines, decimal_comma, first)
    if "..." in body and sum(cell != "..." for row in rows for cell in row.cells) == 6:
        raise Misread(f"line {first}: NumPy left values out at '...'; write the array with numpy.savetxt")
    if not decimal_comma and any(len(split(part)) > 1 for part in body.split(";")[:-1]):
        parts = (split(part.replace("\n", " ")) for part in body.split(";"))
        return _column([Row(first, cells) for cells in parts if cells])
    if not re.search(_C_WORD, body):
        _check_decimal(rows, decimal_comma)
        return numbers_of(rows)
    words = [word(cell, 16 if "x" in cell.lower() else 10, row.line) for row in rows for cell in row.cells]
    return np.array(likely_signed(words), dtype=float)


def _data_rows(lines: list[str]) -> list[Row]:
    """The lines of numbers, without the titles above them."""
    decimal_comma = uses_decimal_commas([row.text for row in rows_of(lines) if row.is_data()] or lines)
    rows: list[Row] = []
    titles: list[Row] = []
    for row in _rows(lines, decimal_comma):
        # A filter saved as a row may follow one row of indices.
        labelled = _after_label(row) if len(rows) < 2 else None
        if labelled or row.is_data():
            rows.append(labelled or row)
        elif rows or not row.is_title():
            raise row.fault()
        else:
            titles.append(row)
    if titles and rows:
        if titles[-1].belongs_to(rows[0]):
            raise titles[-1].fault()
        if any(is_number(cell) for title in titles for cell in title.cells):
            note(f"took what stands above line {rows[0].line} for titles")
    elif not rows and (rows := _beside_text(titles)):
        note(f"read the numbers from line {rows[0].line} on, and left out the words beside them")
    if not rows:
        raise Misread("no coefficients were found: expected numbers, in a row or a column")
    _check_decimal(rows, decimal_comma)
    return rows


def _check_decimal(rows: list[Row], decimal_comma: bool) -> None:
    """A title or brackets can hide from `readmem_radix` that the words are binary."""
    check_separators(rows, decimal_comma)
    cells = [cell for row in rows for cell in row.cells]
    if not "".join(cells).strip("01") and any(len(cell) > 6 and cell.count("1") > 2 for cell in cells):
        raise Misread(f"words such as {shown(max(cells))} seem binary: save them alone, one a line")


def _rows(lines: list[str], decimal_comma: bool) -> Iterator[Row]:
    started = False
    for line, content in enumerate(lines, 1):
        if "=" in content and not _ASSIGNMENT.sub("", content):
            yield from (Row(line, list(pair)) for pair in _ASSIGNMENT.findall(content))
        elif content == '""' and (line == 1 or is_number(lines[line - 2].strip('"'))):
            raise not_a_number("", line)
        # pandas heads an unnamed column with 0, after an empty cell for the index.
        elif not started and re.fullmatch(r'("")?[,;]"?0"?', content.rstrip()):
            continue
        elif cells := split(content, decimal_comma):
            started = True
            yield Row(line, cells)


def _beside_text(rows: list[Row]) -> list[Row]:
    """The numbers of lines that all have names or remarks in the same places, such as `b0 = 0.25`."""
    patterns = [[is_number(cell) for cell in row.cells] for row in rows]
    if not rows or not any(patterns[-1]):
        return []
    first = patterns.index(patterns[-1])
    for row, pattern in zip(rows[first:], patterns[first:], strict=True):
        if pattern != patterns[-1]:
            raise Misread(f"line {row.line} does not have its numbers and words where the other lines do")
        for cell in row.cells:
            if not is_number(cell) and (is_not_finite(cell) or not re.match(r"[^\W\d]|[:=]", cell)):
                raise not_a_number(cell, row.line)
    numbers = [Row(row.line, list(filter(is_number, row.cells))) for row in rows[first:]]
    return numbers if len(numbers) > max(3, first) else []


def _after_label(row: Row) -> Row | None:
    """The values of a line such as `taps, 1, 2, 3, 4` or `h = 1 2 3 4`."""
    start = next((index for index, cell in enumerate(row.cells) if is_number(cell)), len(row.cells))
    label, values = Row(row.line, row.cells[:start]), Row(row.line, row.cells[start:])
    if len(values.cells) <= 3 or not values.is_data() or not label.is_title():
        return None
    if is_not_finite(label.cells[-1]):
        raise not_a_number(label.cells[-1], row.line)
    return values


def _column(rows: list[Row]) -> Floats:
    """The one sequence of coefficients that a table holds."""
    values, width = numbers_of(rows), len(rows[0].cells)
    if len(rows) > 3 and width == 1 and values[0] == len(values) - 1 != values[-1]:
        note(f"took the first number, {len(values) - 1}, for the count of the rest")
        return _column(rows[1:])
    if len(rows) == 1 or len(values) == len(rows):
        if counts_up(values.tolist()):
            raise Misread("the numbers only count up, as an index does: the coefficients are missing")
        return values
    for row in rows[1:]:
        if len(row.cells) != width and (row is not rows[-1] or len(row.cells) > width or width == 2):
            raise Misread(f"{row.beside(rows[0])}: {_EXPECTED}")
    if len(values) == len(rows) * width:
        table = values.reshape(-1, width)
        for axis in (table.T, table):
            series = [line for line in axis if not counts_up(line.tolist())]
            if len(series) == 1 and len(axis) <= 3:
                note("left out the numbers that count up, taking them for an index")
                return np.array(series[0])
            if len(axis) == 2 and (np.diff(axis[0]) == -1).all() and len(axis[0]) > 2:
                note("took the numbers that count down for an index, and put the taps in its order")
                return np.array(axis[1, ::-1])
    if _reads_across(values, width):
        note(f"read the table of {width} columns row by row")
        return values
    raise _ambiguous_table(rows, values, width)


def _reads_across(values: Floats, width: int) -> bool:
    """Whether the rows join into one smooth curve, as one long list does that was wrapped into lines."""
    scaled = values / (np.abs(values).max() or 1)
    down = np.concatenate([scaled[column::width] for column in range(width)])
    steps, bends = (np.abs(np.diff(scaled, order)).sum() for order in (1, 2))
    return len(values) > 3 * width and bool(bends < steps < np.abs(np.diff(down)).sum() / 1.5)


def _ambiguous_table(rows: list[Row], values: Floats, width: int) -> Misread:
    jumps = np.flatnonzero(np.diff(values[::width]) != 1)
    if 0 < 4 * len(jumps) < len(rows):
        before, row = rows[jumps[0]], rows[jumps[0] + 1]
        return Misread(
            f"line {row.line}: the index goes from {shown(before.cells[0])} to {shown(row.cells[0])}: "
            "a coefficient is missing, repeated or out of order"
        )
    return Misread(f"a table of {len(rows)} rows and {width} columns is ambiguous: {_EXPECTED}")
