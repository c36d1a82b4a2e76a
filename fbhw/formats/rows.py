"""Lines of text as rows of cells: their comments, their separators, and which are titles."""

import re
from collections.abc import Iterable, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from fbhw.arrays import Floats
from fbhw.formats.cells import Misread, bad_cell, is_not_finite, is_number, not_a_number, number

# A spreadsheet's #N/A and a percentage start with a comment's mark, but stand where a value should.
_COMMENT = re.compile(
    r"/\*(?s:.*?)(?:\*/|\Z)|(?://|```|(?<![0-9])%|%(?=[ \t]*+[^\s,;\"])|--(?![0-9.])|(?<!\w)!"
    r"|(?<![.#])#(?!N/A\b|[A-Z/0]++[!?])|^[ \t]*+;(?=[ \t]*+[^-+.\d\s;\"]))[^\n]*+",
    re.MULTILINE,
)
_DECIMAL_COMMA = re.compile(r"[-+]?[0-9.]*+,[0-9]++(?:[eE][-+]?[0-9]++)?")
_THOUSANDS_POINTS = re.compile(r"[-+]?[1-9]\d{0,2}(\.\d{3})+(,\d+)?")


class Row(NamedTuple):
    line: int
    cells: list[str]
    text: str = ""

    def is_data(self) -> bool:
        return bool(self.cells) and all(is_number(cell) for cell in self.cells if cell)

    def is_title(self) -> bool:
        """Whether a line that is not all numbers is words, and not data with a fault in it."""
        cells = [cell for cell in self.cells if cell]
        sound = [cell for cell in cells if is_number(cell) or is_not_finite(cell)]
        has_word = any(re.search(r"[^\W\d]{2}|^[^\W\d]", cell) for cell in cells if cell not in sound[:8])
        if len(sound) == len(cells) or (len(sound) > 2 and 3 * len(sound) > 2 * len(cells)):
            return False
        return has_word or not any(character.isdigit() for cell in cells for character in cell)

    def belongs_to(self, data: "Row") -> bool:
        """Whether what seems a title just above the data is one more line of it, with a word in it."""
        words = [cell for cell in self.cells if not is_number(cell)]
        if self.line + 1 != data.line or len(words) != 1 or len(self.cells) != len(data.cells) + 1:
            return False
        looks_measured = any(re.search(r"^-|\.[0-9]{4}", cell) for cell in self.cells)
        is_hedged = re.fullmatch(r"(?i)(about|approx|ca|circa)\.?", words[0]) is not None
        return words[0][-1] not in ":=" and (is_hedged or looks_measured or len(data.cells) > 1)

    def has_remark(self) -> bool:
        """Whether the line has a number in one column and text in another."""
        cells = [cell.replace(",", ".") for cell in fields(self.text) if cell]
        return any(map(is_number, cells)) and not all(is_number(c) or is_not_finite(c) for c in cells)

    def beside(self, first: "Row") -> str:
        """For the refusal of a row that is not as wide as the first."""
        return f"line {self.line} has {len(self.cells)} values, and line {first.line} has {len(first.cells)}"

    def fault(self) -> Misread:
        """The refusal of the first cell that is no number."""
        return not_a_number(next((cell for cell in self.cells if not is_number(cell)), self.text), self.line)


def rows_of(lines: Iterable[str], decimal_comma: bool = False, first: int = 1) -> list[Row]:
    """Of the lines that hold anything. They are numbered from `first`."""
    rows = (Row(line, split(text, decimal_comma), text) for line, text in enumerate(lines, first))
    return [row for row in rows if row.cells]


def numbers_of(rows: Iterable[Row]) -> Floats:
    return np.array([number(cell, row.line) for row in rows for cell in row.cells])


def without_comments(text: str, comment: re.Pattern[str] = _COMMENT) -> str:
    """Every line keeps its number."""
    return comment.sub(lambda match: " " + "\n" * match[0].count("\n"), text)


def fields(text: str) -> list[str]:
    """A line's cells by their places, empty ones too. Spaces part them only if nothing else does."""
    for separator in ";\t,":
        if separator in text:
            return [cell.strip(" \"'") for cell in text.split(separator)]
    parts = text.split("|") if "|" in text else re.split(r"\s++(?![\[(])", text.strip())
    return [cell.strip(" \"'") for cell in parts]


def split(line: str, decimal_comma: bool = False) -> list[str]:
    """The cells of a line. Empty cells are kept between values, where they mean that one is missing."""
    line = line.strip(" \t\f\v,;|")
    if decimal_comma:
        line = re.sub(
            r"(?<=[0-9\"]),(?![0-9])|(?<![-+0-9]),", ";", re.sub(r"(?<=[0-9])\.(?=[0-9]{3})", "", line)
        )
    separator = r"\s*+[;|]\s*+|\s++" if decimal_comma else r"\s*+[,;|]\s*+|\s++"
    cells = re.split(separator, re.sub(r"[\"']", " ", line).strip(" ,;"))
    return [cell.replace(",", ".") for cell in cells] if cells != [""] else []


def uses_decimal_commas(lines: Sequence[str]) -> bool:
    """Whether commas stand inside the numbers of these lines, and not between them."""
    pieces = [
        piece.strip(",")
        for line in lines
        for piece in re.split(r"[\s;|\"']++", line)
        if re.fullmatch(r"[-+0-9.,eE]++", piece)
    ]
    with_comma = [piece for piece in pieces if "," in piece]
    if not with_comma or not all(map(_DECIMAL_COMMA.fullmatch, with_comma)):
        return False
    if any("." in piece and not _THOUSANDS_POINTS.fullmatch(piece) for piece in pieces):
        return False
    # Lines such as 0,12 then 1,40 then 2,97 are an index and a whole number, even with a line lost.
    for column in zip(*(piece.split(",") for piece in with_comma), strict=True):
        if len(pieces) == len(column) > 2 and all(re.fullmatch(r"0|[1-9][0-9]{0,8}", n) for n in column):
            steps = [int(second) - int(first) for first, second in pairwise(column)]
            if 4 * max(steps.count(1), steps.count(-1)) > 3 * len(steps):
                return False
    return True


def check_separators(rows: Sequence[Row], decimal_comma: bool = False, largest: float = np.inf) -> None:
    """Refuse numbers whose commas or points could mean something else. Few values pass `largest`."""
    cells = [(cell, row.line) for row in rows for cell in row.cells]
    pointed = [(cell, line) for cell, line in cells if "." in cell]
    grouped = all(re.fullmatch(r"[-+]?[1-9]\d{0,2}\.\d{3}", cell) for cell, _ in pointed)
    is_large = decimal_comma and grouped and any(abs(float(cell)) > largest for cell, _ in pointed)
    if is_large or (pointed and grouped and any(re.fullmatch(r"[-+]?[0-9]{3}", cell) for cell, _ in cells)):
        cell, line = pointed[0]
        written = cell.replace(".", ",") if decimal_comma else cell
        cause = "is ambiguous: it may have a thousands separator or a decimal one"
        raise bad_cell(written, line, f"{cause}; save the numbers without thousands separators")
    padded = [(cell, line) for cell, line in cells if re.match(r"[-+]?0[0-9]", cell)]
    if padded and not pointed and len({len(cell.lstrip("+-")) for cell, _ in cells}) > 1:
        cause = "a leading zero suggests hexadecimal, or commas or spaces inside numbers"
        raise bad_cell(*padded[0], f"is ambiguous: {cause}; save one plain decimal number a line")


def counts_up(values: Sequence[float]) -> bool:
    """Whether values rise in equal steps, as an index or a time axis does."""
    if len(values) < 3 or not values[-1] > values[0]:
        return False
    step = (values[-1] - values[0]) / (len(values) - 1)
    # A time axis may have been rounded for printing; an index is exact.
    slack = 0 if all(value.is_integer() for value in values) else step / 4
    return all(abs(value - values[0] - index * step) <= slack for index, value in enumerate(values))
