"""Numbers among words: lists of MATLAB and Python, assignments, and rows with labels.

Each is rewritten as a grid whose lines keep their numbers. Such a text is held in memory.
"""

import re
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from itertools import takewhile

from fbhw.formats.cells import NUMBER, Misread, is_not_finite, is_number, not_a_number, note, number
from fbhw.formats.table import Request, Table, in_address_order
from fbhw.formats.text.grid import read_grid
from fbhw.formats.text.header import MOST_TITLE_LINES
from fbhw.formats.text.lines import Lines
from fbhw.formats.text.rows import Row, cleaned, rows_of, split, uses_decimal_commas
from fbhw.formats.text.statements import unit_of
from fbhw.textfile import shown

_VALUE = rf"(?:[-+]?0[xX][0-9a-fA-F]++|{NUMBER})"
_WRAPPED = re.compile(rf"(?i)\b(?:\w++\.)?(?:u?int|float|complex|double|single)\d*\(\s*+({NUMBER})\s*+\)")
_ALONE_IN_BRACKETS = re.compile(rf"(?<![\w\])])[\[{{] *+({NUMBER}),? *+[\]}}](?!\s*+=)")
_ASSIGNMENT = re.compile(rf"(?<!\w)\w++ *+[\[(] *+([0-9]++) *+[\])] *+[<:]?= *+({NUMBER}) *+[;,]?")
_INNERMOST = re.compile(rf"[\[{{(]\s*+(?=[\"']?{_VALUE})([^\[\]{{}}()]*+)([\]}})]?)")
_ARITHMETIC = re.compile(r"(?:[-+*/^] *+[\w.]*+[(\[]*+\0|\0[\])']*+ *+\.?[-+*/^])[^\n;]*+")
_MATLAB_FACTOR = re.compile(rf"^ *+({NUMBER}) \* *+$", re.MULTILINE)
_MATLAB_COLUMNS = re.compile(r"(?im)^ *+Columns? \d+(?: through \d+| and \d+)?:? *+$")


def read_lists(lines: Lines, request: Request) -> list[Table]:
    """There are none in a text that is a grid as it stands."""
    if not _readers(cleaned(lines.head), request):
        return []
    return [read() for read in _readers(cleaned(lines.whole()), request)]


def _readers(text: str, request: Request) -> list[Callable[[], Table]]:
    """One for each table, so that the start of a file can be tried without reading it."""
    if _MATLAB_FACTOR.search(text) or _MATLAB_COLUMNS.search(text):
        return [partial(_displayed, text, request)]
    bare = text
    if sum(map(text.count, "([{")) > 3:
        bare = _ALONE_IN_BRACKETS.sub(r"\1", _WRAPPED.sub(r"\1", text))
    lists = [match for match in _INNERMOST.finditer(bare) if _is_list(match[1], request)]
    outside = bare[: lists[0].start()] + "x" + bare[lists[-1].end() :] if lists else ""
    if lists and not any(row.is_data() for row in rows_of(outside.split("\n"))):
        return [partial(_bracketed, match, request) for match in lists]
    if len(_ASSIGNMENT.findall(bare)) > 1:
        return [partial(_assigned, bare, request)]
    rows = rows_of(bare.split("\n", MOST_TITLE_LINES)[:MOST_TITLE_LINES])
    below = list(takewhile(lambda row: _label(row) or row.is_data(), rows[::-1]))[::-1]
    if below and (all(map(_label, below)) or (request.width == 1 and any(map(_label, below[:2])))):
        return [partial(_labelled, bare, below[0].line, request)]
    # In a signal, the words beside a number may name its channel.
    may_have_words = request.width == 1 or all("=" in row.text for row in rows[-2:])
    patterns = [list(map(is_number, row.cells)) for row in rows] or [[]]
    are_alike = any(patterns[-1]) and patterns.count(patterns[-1]) > max(3, len(rows) // 2)
    if may_have_words and are_alike and not any(_label(row) or row.is_data() for row in rows):
        return [partial(_beside_words, bare, request)]
    is_dressed = len(rows) > 3 and len(text) - len(bare) > len(rows)
    return [lambda: read_grid(Lines(bare), request)] if is_dressed else []


def _is_list(body: str, request: Request) -> bool:
    cells = re.findall(r"[^\s,;]++", body)
    values = sum(bool(re.fullmatch(_VALUE, cell.strip("\"'"))) for cell in cells)
    return (len(cells) > 2 or len(cells) == request.count) and 2 * values > len(cells)


def _displayed(text: str, request: Request) -> Table:
    """As MATLAB prints a matrix: in groups of columns, under a common factor."""
    factor = _MATLAB_FACTOR.search(text)
    text, groups = _MATLAB_COLUMNS.subn("\0", _MATLAB_FACTOR.sub("", text, 1))
    if any(len(rows_of(group.split("\n"))) > 1 for group in text.split("\0")[1:]):
        raise Misread("this is a matrix, printed a few columns at a time: save it with writematrix")
    table = read_grid(Lines(text.replace("\0", "")), request, groups > 0)
    if factor is None:
        return table
    return Table.of_numbers(number(factor[1], 1) * table.array().astype(float).squeeze(), layout="array")


def _bracketed(match: re.Match[str], request: Request) -> Table:
    before, (body, closing) = match.string[: match.start(1)], match.groups()
    first = before.count("\n") + 1
    if not closing:
        raise Misread(f"line {first}: the list in brackets never ends, or holds more than numbers")
    around = f"{match.string[: match.start()][-200:]}\0{match.string[match.end() :][:200]}"
    if arithmetic := _ARITHMETIC.search(around):
        words = shown(arithmetic[0].replace("\0", "[...]"))
        # Taps are scaled anyway.
        if not (request.is_filter and re.match(r"\* *[\w.]*[(\[]*\0|\0\W*?[*/](?!\*)", arithmetic[0])):
            raise Misread(f"line {first}: the arithmetic in {words} is not worked out: save its result")
        note(f"left out the factor in {words}")
    rows = [re.sub(r"(\.\.\.|\\|&)\s*+$", "", line) for line in body.split("\n")]
    if "..." in body and len(re.findall(_VALUE, body)) == 6:
        raise Misread(f"line {first}: NumPy left values out at '...'; write the array with numpy.savetxt")
    is_list = re.search(r",\s*+\n", body) or len(split(body)) == request.count
    decimal_comma = not is_list and uses_decimal_commas(rows)
    is_matrix = not decimal_comma and any(len(split(part)) > 1 for part in body.split(";")[:-1])
    body = " ".join(rows).replace(";", "\n") if is_matrix else "\n".join(rows).replace(";", " ")
    body = body if decimal_comma else body.replace(",", ", ")
    for row in rows_of(body.split("\n"), first=first)[:1]:
        if not all(re.fullmatch(_VALUE, cell) for cell in row.cells if cell):
            raise row.fault(request.for_choice)
    name = re.search(r"(\w++)\W*?=[^=]{0,60}$", before[-200:])
    table = read_grid(Lines("\n" * (first - 1) + body), replace(request, columns=None), not is_matrix)
    return replace(table, name=name[1] if name else f"line {first}")


def _assigned(text: str, request: Request) -> Table:
    """Of lines such as `h(3) = 0.25;`, in any order."""
    pairs = _ASSIGNMENT.sub(r"\1 \2\r", text).replace("\r\n", "\n").replace("\r", "\n")
    table = read_grid(Lines(pairs), replace(request, columns=None))
    runs = zip(table.array()[:, 0].tolist(), table.keeping(table.columns[-1:]).array().tolist(), strict=True)
    return Table.of_numbers(in_address_order([(int(index), run) for index, run in runs], False), name="list")


def _label(row: Row) -> str:
    """That of a line such as `taps, 1, 2, 3, 4` or `h = 1 2 3 4`."""
    start = next((index for index, cell in enumerate(row.cells) if is_number(cell)), len(row.cells))
    label, values = Row(row.line, row.cells[:start]), Row(row.line, row.cells[start:])
    if len(values.cells) <= 3 or not values.is_data() or not label.is_title():
        return ""
    if is_not_finite(label.cells[-1]) or re.match(r"\W?\d*\W\d", label.cells[-1]):
        raise not_a_number(label.cells[-1], row.line)
    return " ".join(label.cells).strip(" =:")


def _labelled(text: str, first: int, request: Request) -> Table:
    """Rows that all have labels are columns with titles."""
    texts = text.split("\n")[first - 1 :]
    labels = [_label(row) for row in rows_of(texts)]
    bare = [re.sub(r"^.*?(?<![^\s,;=:\"])(?=[-+.]*[0-9])", "", text, count=1) for text in texts]
    if len(labels) == 1 or not all(labels):
        return replace(read_grid(Lines("\n" * (first - 1) + "\n".join(bare)), request), name=labels[0])
    cells = [row.cells for row in rows_of(bare, uses_decimal_commas(bare))]
    if len(set(map(len, cells))) > 1:
        raise Misread(f"line {first}: the rows {shown(labels)} differ in length; {request.for_choice}")
    return read_grid(Lines("\n".join(map(";".join, [labels, *zip(*cells, strict=True)]))), request)


def _beside_words(text: str, request: Request) -> Table:
    """Of lines that have names or remarks in the same places, as `b0 = 0.25` has."""
    rows, kept = rows_of(texts := text.split("\n"), uses_decimal_commas(texts)), [""] * len(texts)
    patterns = [list(map(is_number, row.cells)) for row in rows]
    first = patterns.index(patterns[-1])
    for row, pattern in zip(rows[first:], patterns[first:], strict=True):
        if pattern != patterns[-1]:
            raise Misread(f"line {row.line} does not have its numbers and words where the other lines do")
        for cell in row.cells:
            is_word = re.match(r"[^\W\d]|[:=]", cell) and not is_not_finite(cell) and not unit_of(cell)
            if not is_word and not is_number(cell):
                raise not_a_number(cell, row.line)
        kept[row.line - 1] = " ".join(filter(is_number, row.cells))
    note(f"read the numbers from line {rows[first].line} on, and left out the words beside them")
    return read_grid(Lines("\n".join(kept)), request)
