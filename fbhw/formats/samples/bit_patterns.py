"""Words written as their bits: `$readmemh` and `$readmemb` vectors, and logic analysers' captures."""

import re
from collections.abc import Iterable, Iterator
from itertools import islice, product

import numpy as np

from fbhw.arrays import Ints
from fbhw.formats.cells import RADIX_NAMES, Misread, listed, note
from fbhw.formats.rows import Row, fields
from fbhw.formats.samples.columns import HINT, Column, picked, titled
from fbhw.formats.samples.lines import Lines
from fbhw.formats.samples.notation import HEX_WORD, UNKNOWN_BITS, Notation, radix_of
from fbhw.formats.samples.stream import Stated
from fbhw.textfile import shown

_RADIX_OF_SUFFIX = {".hex": 16, ".memh": 16, ".mem": 16, ".vmem": 16, ".memb": 2}
_RADIX_OF_LABEL = {"hex": 16, "bin": 2, "oct": 8, "uns": 10, "sig": 10, "dec": 10}
_BUS = re.compile(r"\[([0-9]{1,4})(?::|\.\.)([0-9]{1,4})\]$")
_ANALYSER = re.compile(r"(?i)sample in (buffer|window)|time unit.*")
_BOOKKEEPING = re.compile(f"{_ANALYSER.pattern}|trigger")
_DATA = re.compile(rf"(?i){HEX_WORD.pattern}|@\w+|[-+.0-9e]+|[0-9a-fxz]{{2,}}")
_MOST_TITLE_LINES = 5000


class WordTable:
    """Rows of words, each column in a notation of its own. `is_flat` says that lines mean nothing."""

    whole = True

    def __init__(
        self, lines: Lines, notations: dict[int, Notation], width: int | None, valid: Column | None = None
    ) -> None:
        self._lines, self._notations, self._width, self._valid = lines, notations, width, valid
        self.columns, self.is_flat = len(notations), width is None
        self.titles: list[str] = []
        self.rows = sum(map(len, self.chunks()))

    def chunks(self) -> Iterator[Ints]:
        """Each as rows × columns."""
        address = None
        for batch in self._lines.batches():
            words = []
            for line, text in batch:
                if self._width is not None:
                    words += self._row(Row(line, fields(text.rstrip(",; \t"))))
                    continue
                for cell in text.replace(",", " ").split():
                    if not cell.startswith("@"):
                        words.append(self._notations[0].word(cell, line))
                        address = (address or 0) + 1
                    elif address in (None, stated := Notation(16, None).word(cell[1:], line)):
                        address = stated
                    else:
                        cause = f"is out of turn: expected @{address:x}"
                        raise Misread(f"line {line}: the address {shown(cell)} {cause}")
            if words and not -(1 << 63) <= min(words) <= max(words) < 1 << 63:
                raise Misread(f"a word near line {line} is too large for 64 bits")
            if words:
                yield np.array(words, np.int64).reshape(-1, self.columns)

    def _row(self, row: Row) -> list[int]:
        if len(row.cells) != self._width:
            raise Misread(f"line {row.line} has {len(row.cells)} values: expected {self._width}")
        if self._valid and not Notation(16, None).word(row.cells[self._valid.place], row.line):
            return []
        return [notation.word(row.cells[place], row.line) for place, notation in self._notations.items()]


def open_words(lines: Lines, bits: int, stated: Stated) -> WordTable | None:
    """The words for a port of `bits` bits; None if the file is an ordinary table of decimals."""
    titles: list[list[str]] = []
    header: list[str] | None = None
    for line, text in islice(lines, _MOST_TITLE_LINES):
        cells, start = fields(text.rstrip(",; \t")), line
        if header is not None and any(map(_ANALYSER.fullmatch, header)):
            if any(map(UNKNOWN_BITS.fullmatch, cells)):
                note("left out the first rows, whose bits are unknown")
                continue
            if not _is_radix_row(cells):
                break
        elif _starts_data(cells, not titles and lines.path.suffix.lower() not in _RADIX_OF_SUFFIX):
            break
        titles.append(cells)
        if any(_ANALYSER.fullmatch(cell) or _BUS.search(cell) for cell in cells):
            header = cells
    else:
        return None
    lines.start = start
    if header is not None and (len(header) == len(cells) or any(map(_ANALYSER.fullmatch, header))):
        table = _capture(lines, header, titles, bits, stated)
    else:
        table = _vectors(lines, len(cells), titles, bits, stated)
    if table is None:
        lines.start = 1
    return table


def _is_radix_row(cells: list[str]) -> bool:
    return any(cell.lower().startswith("radix") for cell in cells)


def _starts_data(cells: list[str], may_be_title: bool) -> bool:
    """Some titles are hexadecimal words as well. A damaged word is data, so that it is not skipped."""
    if may_be_title and all(re.fullmatch(r"(?i)[a-f]|(adc|dac)_?[0-9a-f]?", cell) for cell in cells):
        return False
    return all(map(_DATA.fullmatch, cells)) or (len(cells) == 1 and cells[0][:1].isdigit())


def _cells(lines: Lines, places: Iterable[int] | None = None) -> Iterator[str]:
    for _, text in lines:
        cells = fields(text.lower())
        wanted = cells if places is None else [cells[place] for place in places if place < len(cells)]
        yield from (cell for cell in wanted if cell and cell[0] != "@")


def _vectors(
    lines: Lines, width: int, titles: list[list[str]], bits: int, stated: Stated
) -> WordTable | None:
    named = _RADIX_OF_SUFFIX.get(lines.path.suffix.lower())
    if re.match(r"\s*:[0-9A-Fa-f]{10,}\s", lines.head):
        raise Misread("this is an Intel HEX file, which gives no word width; save it for $readmemh")
    has_addresses = re.search(r"(?m)^\s*@[0-9A-Fa-f]+\s", lines.head) is not None
    columns = titled(range(width), titles)
    wanted = picked(columns, stated.columns) if stated.columns else columns
    places = [column.place for column in wanted] if stated.columns else None
    radix, length = stated.radix, None
    if radix is None:
        radix, length = radix_of(_cells(lines, places), named or (16 if has_addresses else None), bits)
    if radix == 10 and stated.valid is None:
        return None
    is_flat = has_addresses or ((width == 1 or named is not None) and not stated.columns and not titles)
    is_flat = is_flat and (width == 1 or "," not in next(iter(lines))[1]) and stated.valid is None
    if titles:
        note(f"took what stands above line {lines.start} for titles")
    valid = picked(columns, [stated.valid])[0] if stated.valid is not None else None
    if not stated.columns and width > 1 and not is_flat:
        wanted = [column for column in wanted if column != valid]
        if columns[0] != valid and _is_index(lines):
            note(f"left out {wanted.pop(0)}, taking it for an index; {HINT}")
    notations = {column.place: Notation(radix, None if radix == 10 else bits) for column in wanted}
    if not notations:
        raise Misread(f"no column holds samples; {HINT}")
    if is_flat and 0 not in notations:
        raise Misread("words at @ addresses are one stream, with no columns; --channels parts it")
    table = WordTable(lines, {0: notations[0]} if is_flat else notations, None if is_flat else width, valid)
    written = (length or bits) * (radix.bit_length() - 1)
    if written < bits and any((chunk >> (written - 1)).any() for chunk in table.chunks()):
        raise Misread(
            f"the words have {written} bits and the port has {bits}, so it is ambiguous whether the highest "
            f"are negative; sign-extend them, or give --radix {'hex' if radix == 16 else 'binary'} if none is"
        )
    if stated.radix is None and radix != 10:
        note(f"read {RADIX_NAMES[radix]} words, as {bits}-bit two's complement; --radix says otherwise")
    return table


def _is_index(lines: Lines) -> bool:
    """Whether the first column counts the rows from 0 or 1, in decimal or in hexadecimal."""
    cells = [cell.lstrip("0") for cell in islice(_cells(lines, [0]), 64)]
    return len(cells) > 2 and any(
        all(cell == f"{n:{code}}".lstrip("0") for n, cell in enumerate(cells, start))
        for start, code in product((0, 1), "dx")
    )


def _capture(
    lines: Lines, header: list[str], titles: list[list[str]], bits: int, stated: Stated
) -> WordTable | None:
    """Vivado states each probe's radix in a second line, and Signal Tap in a line for each group."""
    columns = titled(range(len(header)), [header])
    labels = {row[0].rstrip(" ="): row[-1] for row in titles if row[0].endswith("=")}
    if _is_radix_row(titles[-1]):
        labels = dict(zip(header, (cell.rpartition("- ")[2] for cell in titles[-1]), strict=False))
    is_analysers = bool(labels) or any(map(_ANALYSER.fullmatch, header))
    probes = [column for column in columns if not _BOOKKEEPING.fullmatch(header[column.place])]
    buses = [column for column in probes if _BUS.search(header[column.place])]
    wanted = picked(columns, stated.columns) if stated.columns else buses or probes
    valid = picked(columns, [stated.valid])[0] if stated.valid is not None else None
    wanted = [column for column in wanted if column != valid]
    if not wanted:
        raise Misread(f"the capture has no probe; {HINT}")

    notations = {}
    for column in wanted:
        bus, label = _BUS.search(header[column.place]), labels.get(header[column.place], "").lower()
        width = abs(int(bus[1]) - int(bus[2])) + 1 if bus else bits
        radix = stated.radix or _RADIX_OF_LABEL.get(label[:3])
        if label and (radix is None or "mag" in label):
            raise Misread(f"{column} is in the radix {shown(label)}: export it as signed or hexadecimal")
        radix = radix or radix_of(_cells(lines, [column.place]), None, width)[0]
        # An unsigned probe as wide as the port shows its bits; a narrower one cannot be negative there.
        is_pattern = radix != 10 or (width == bits and not label.startswith("sig"))
        notations[column.place] = Notation(radix, width if is_pattern else None)
        if radix != 10 or (is_pattern and label):
            note(f"read {column} as {RADIX_NAMES[radix]} words, in {width}-bit two's complement")
    if not is_analysers and valid is None and all(notation.radix == 10 for notation in notations.values()):
        return None
    if not stated.columns and (left_out := [str(column) for column in columns if column not in wanted]):
        note(f"left out {listed(left_out)}; {HINT}")
    for column in probes if valid is None else ():
        is_flag = re.search(r"(?i)(valid|vld)(_\w+)?$", header[column.place])
        if is_flag and "0" in _cells(lines, [column.place]):
            note(f"read every row, though {column} is 0 in some; --valid {column.place + 1} leaves those out")
    return WordTable(lines, notations, len(header), valid)
