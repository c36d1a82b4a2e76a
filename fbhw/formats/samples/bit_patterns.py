"""Words written as their bits: `$readmemh` and `$readmemb` vectors, and logic analysers' captures."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import islice

import numpy as np

from fbhw.arrays import Ints
from fbhw.formats.cells import Misread, Row, listed, note
from fbhw.formats.samples.columns import HINT, Column, picked, titled
from fbhw.formats.samples.lines import Lines, fields
from fbhw.formats.samples.stream import Stated
from fbhw.textfile import shown

RADIXES = {"hex": 16, "binary": 2, "octal": 8, "decimal": 10}
_NAMES = {16: "hexadecimal", 2: "binary", 8: "octal", 10: "decimal"}
_RADIX_OF_SUFFIX = {".hex": 16, ".memh": 16, ".mem": 16, ".vmem": 16, ".memb": 2}
_RADIX_OF_LABEL = {"hex": 16, "bin": 2, "oct": 8, "uns": 10, "sig": 10, "dec": 10}
_PREFIX = re.compile(r"0x|\d*'s?[hb]|0b(?=[01_]{5})")
_HEX = re.compile(r"(?:0x|\d*'s?[hb])?[0-9a-f][0-9a-f_]*+h?")
_UNKNOWN_BITS = re.compile(r"(?i)[0-9a-f_]*+[xzu][0-9a-fxzu_]*+h?")
_BUS = re.compile(r"\[([0-9]{1,4})(?::|\.\.)([0-9]{1,4})\]$")
_BOOKKEEPING = re.compile(r"(?i)sample in (buffer|window)|trigger|time unit.*")
_MOST_TITLE_LINES = 5000
# So many different words, with no digit above 9, are no accident of hexadecimal.
_MANY_WORDS = 12


@dataclass(frozen=True)
class Notation:
    """How a column is written. Its words are two's complement of `bits` bits, or with None as they are."""

    radix: int
    bits: int | None

    def word(self, cell: str, line: int) -> int:
        digits = cell.lower()
        if self.radix != 10:
            digits = re.sub(r"^(0x|\d*'s?h)|h$|_" if self.radix == 16 else r"^(0b|\d*'s?b)|b$|_", "", digits)
        try:
            value = int(digits if digits.isascii() and len(digits) < 200 else "", self.radix)
        except ValueError:
            cause = (
                "has unknown bits" if _UNKNOWN_BITS.fullmatch(cell) else f"is no {_NAMES[self.radix]} word"
            )
            raise Misread(f"line {line}: {shown(cell)} {cause}") from None
        if self.bits is not None and value > 0:
            # A word that is wider than the port was sign-extended to whole digits.
            written = len(digits) * (self.radix.bit_length() - 1)
            width = self.bits if value >> self.bits == 0 or self.radix == 10 else written
            value -= (value >> (width - 1) == 1) << width
        if not -(1 << 63) <= value < 1 << 63:
            raise Misread(f"line {line}: {shown(cell)} is too large for a word of 64 bits")
        return value


def _radix_of(cells: Iterable[str], named: int | None, bits: int) -> tuple[int, int | None]:
    """The radix that some words are in, and the number of digits if all have the same."""
    count = lettered = foreign = 0
    lengths: set[int] = set()
    distinct: set[str] = set()
    is_binary, is_padded, is_marked = True, False, False
    for cell in cells:
        count += 1
        if not _HEX.fullmatch(cell):
            foreign += 1
            if not _UNKNOWN_BITS.fullmatch(cell) and re.match(r"[-+]|[0-9]*\.", cell):
                return 10, None
            continue
        if prefix := _PREFIX.match(cell):
            is_marked, is_binary = True, is_binary and prefix[0].endswith("b")
        digits = cell[prefix.end() if prefix else 0 :].replace("_", "").removesuffix("h")
        lengths.add(len(digits))
        is_binary = is_binary and not digits.strip("01")
        is_padded = is_padded or (len(digits) > 1 and digits[0] == "0")
        lettered += not re.fullmatch(r"[0-9]*+|[1-9]e[0-9]", digits)
        if len(distinct) < _MANY_WORDS:
            distinct.add(digits)
    if 2 * foreign >= count:
        return named or 10, None
    length, hex_digits = min(lengths) if len(lengths) == 1 else None, -(-bits // 4)
    is_long = max(lengths) > (max(8, hex_digits + 1) if named == 16 else len(str(1 << bits)))
    if named == 2 or (is_binary and (is_marked or is_long or max(lengths) == bits > 3)):
        return 2, length
    # One letter among unpadded decimals is a slip of the finger.
    if named or is_marked or 8 * lettered > count or (lettered and length and (is_padded or lettered > 1)):
        return 16, length
    if length and is_padded and len(distinct) < _MANY_WORDS and distinct != {"0" * length}:
        raise Misread(
            f"words such as {shown(max(distinct))} are ambiguous: they may be decimal or hexadecimal; "
            "say which with --radix decimal or --radix hex"
        )
    return 10, length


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
                        raise Misread(
                            f"line {line}: the address {shown(cell)} is out of turn: expected @{address:x}"
                        )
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
    for line, text in islice(lines, _MOST_TITLE_LINES):
        start = line
        cells = fields(text.lower().rstrip(",; \t"))
        # `dac` and `ad` are titles as well as words.
        is_title = not titles and re.fullmatch(r"(?i)[ad][ad]c[0-9]?|adc_?[a-f0-9]", cells[0])
        if not is_title and all(_HEX.fullmatch(c) or re.fullmatch(r"@\w+|[-+.0-9e]+", c) for c in cells):
            break
        if titles and cells[0].isdigit() and _BOOKKEEPING.match(titles[-1][0]):
            if not any(map(_UNKNOWN_BITS.fullmatch, cells)):
                break
            note("left out the first rows, whose bits are unknown")
        elif (titles and titles[-1][0].lower().startswith("radix")) or (
            not titles and cells[0][:1].isdigit()
        ):
            break
        else:
            titles.append(fields(text.rstrip(",; \t")))
    else:
        return None
    lines.start = start
    header = next((row for row in titles[::-1] if _BOOKKEEPING.fullmatch(row[0]) or _has_bus(row)), None)
    if header is not None and len(header) == len(cells):
        table: WordTable | None = _capture(lines, header, titles, bits, stated)
    else:
        table = _vectors(lines, len(cells), titles, bits, stated)
    if table is None:
        lines.start = 1
    return table


def _has_bus(row: list[str]) -> bool:
    return any(map(_BUS.search, row))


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
        radix, length = _radix_of(_cells(lines, places), named or (16 if has_addresses else None), bits)
    if radix == 10 and stated.valid is None:
        return None
    is_flat = has_addresses or ((width == 1 or named is not None) and not stated.columns and not titles)
    is_flat = is_flat and (width == 1 or "," not in next(iter(lines))[1]) and stated.valid is None
    if titles:
        note(f"took what stands above line {lines.start} for titles")
    valid = picked(columns, [stated.valid])[0] if stated.valid is not None else None
    if not stated.columns and width > 1 and not is_flat:
        wanted = [column for column in wanted if column != valid and not _is_index(lines, column)]
    notations = {column.place: Notation(radix, None if radix == 10 else bits) for column in wanted}
    if not notations:
        raise Misread(f"no column holds samples; {HINT}")
    table = WordTable(lines, {0: notations[0]} if is_flat else notations, None if is_flat else width, valid)
    written = (length or bits) * (radix.bit_length() - 1)
    if written < bits and any((chunk >> (written - 1)).any() for chunk in table.chunks()):
        raise Misread(
            f"the words have {written} bits and the port has {bits}, so it is ambiguous whether the highest "
            f"are negative; sign-extend them, or give --radix {'hex' if radix == 16 else 'binary'} if none is"
        )
    if stated.radix is None and radix != 10:
        note(f"read {_NAMES[radix]} words, as {bits}-bit two's complement; --radix says otherwise")
    return table


def _is_index(lines: Lines, column: Column) -> bool:
    """Whether the first column counts the rows, in decimal or in hexadecimal."""
    cells = list(islice(_cells(lines, [0]), 64)) if column.place == 0 else []
    for start in (0, 1):
        for code in "dx":
            if len(cells) > 2 and all(
                c.lstrip("0") == f"{n:{code}}".lstrip("0") for n, c in enumerate(cells, start)
            ):
                note(f"left out {column}, taking it for an index; {HINT}")
                return True
    return False


def _capture(
    lines: Lines, header: list[str], titles: list[list[str]], bits: int, stated: Stated
) -> WordTable | None:
    """Vivado states each probe's radix in a second line, and Signal Tap in a line for each group."""
    columns = titled(range(len(header)), [header])
    labels = {row[0].rstrip(" ="): row[-1] for row in titles if row[0].endswith("=")}
    if titles[-1][0].lower().startswith("radix"):
        labels = dict(zip(header, (cell.rpartition("- ")[2] for cell in titles[-1]), strict=False))
    is_analysers = bool(labels) or _BOOKKEEPING.fullmatch(header[0]) is not None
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
        radix = radix or _radix_of(_cells(lines, [column.place]), None, width)[0]
        # An unsigned probe as wide as the port shows the port's bits; a narrower one cannot be negative
        # there.
        is_pattern = radix != 10 or (width == bits and not label.startswith("sig"))
        notations[column.place] = Notation(radix, width if is_pattern else None)
        if radix != 10 or (is_pattern and label):
            note(f"read {column} as {_NAMES[radix]} words, in {width}-bit two's complement")
    if not is_analysers and valid is None and all(notation.radix == 10 for notation in notations.values()):
        return None
    if not stated.columns and (left_out := [str(column) for column in columns if column not in wanted]):
        note(f"left out {listed(left_out)}; {HINT}")
    for column in probes if valid is None else ():
        if re.search(r"(?i)(valid|vld)(_\w+)?$", header[column.place]) and "0" in _cells(
            lines, [column.place]
        ):
            note(f"read every row, though {column} is 0 in some; --valid {column.place + 1} leaves those out")
    return WordTable(lines, notations, len(header), valid)
