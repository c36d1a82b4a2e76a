"""Lines of text as rows of cells: their comments, their separators, and which are titles."""

import re
from collections.abc import Iterable, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from fbhw.formats.cells import NUMBER, Misread, bad_cell, is_not_finite, is_number, not_a_number
from fbhw.formats.table import Request
from fbhw.textfile import plain

# A spreadsheet's #N/A or ####, a percentage and -- start with a comment's mark, but stand for a value.
_COMMENT = re.compile(
    r"(?<![a-z.])/\*(?s:.*?)(?:\*/|\Z)|(?://|```|\x1a|(?<![0-9(\[])%|%(?=[ \t]*+[^\s,;\")\]])|(?<!\w)!"
    r"|--(?![0-9.]|-?[ \"]*+(?:[,;\t]|$))|(?<![.#])#(?!N/A\b|[A-Z/0]++[!?]|#{3,15}+(?:[,;\t]|$))"
    r"|^[ \t]*+;(?=[ \t]*+[^-+.\d\s;\"]))[^\n]*+",
    re.MULTILINE,
)
_NO_IMAGINARY_PART = r"[ \t]*+[-+][ \t]*+-?0(?:[.,]0*+)?(?:[eE][-+]?[0-9]++)?[ijIJ]\b"
_DRESSED = re.compile(
    rf"(?<!\w)\(({NUMBER}){_NO_IMAGINARY_PART}\)|(?<=[0-9.]){_NO_IMAGINARY_PART}|(?<![\w.])(0)[jJ]\b|\[((?i:-inf))\]"
)
_QUOTE = re.compile(r"[\"]|(?<![0-9])'|'(?![sShHbB])")
_DECIMAL_COMMA = re.compile(r"[-+]?[0-9.]*+,[0-9]++(?:[eE][-+]?[0-9]++)?")
_THOUSANDS_POINTS = re.compile(r"[-+]?[1-9]\d{0,2}(\.\d{3})+(,\d+)?")


class Row(NamedTuple):
    line: int
    cells: list[str]
    text: str = ""

    def is_data(self) -> bool:
        return bool(self.cells) and all(is_number(c) or is_muted(c) for c in self.cells if c)

    def is_title(self) -> bool:
        """Whether a line that is not all numbers is words, and not data with a fault in it."""
        cells = [cell for cell in self.cells if cell]
        sound = [cell for cell in cells if is_number(cell) or is_not_finite(cell)]
        has_word = any(re.search(r"[^\W\d]{2}|^[^\W\d]", cell) for cell in cells if cell not in sound[:8])
        are_quantities = all(re.fullmatch(rf"{NUMBER}[^\W\d]{{0,3}}", cell) for cell in cells)
        if len(sound) == len(cells) or are_quantities or (len(sound) > 2 and 3 * len(sound) > 2 * len(cells)):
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

    def fault(self, for_choice: str) -> Misread:
        """The refusal of the first cell that is no number."""
        cell = next((cell for cell in self.cells if cell and not is_number(cell)), "")
        has_number = any(is_number(field.replace(",", ".")) for field in fields(self.text))
        is_remark = has_number and not is_not_finite(cell)
        hint = f"; if its column is not to be read, {for_choice}" if is_remark else ""
        return Misread(f"{not_a_number(cell, self.line)}{hint}")


def is_muted(cell: str) -> bool:
    """Minus infinity is a level in decibels, and so is left for the interpretation to judge."""
    return cell.lower() in ("-inf", "-infinity")


def rows_of(lines: Iterable[str], decimal_comma: bool = False, first: int = 1) -> list[Row]:
    """Of the lines that hold anything. They are numbered from `first`."""
    rows = (Row(line, split(text, decimal_comma), text) for line, text in enumerate(lines, first))
    return [row for row in rows if row.cells]


def cleaned(text: str) -> str:
    """Without comments, and without imaginary parts that are zero. Every line keeps its number."""
    text = without_comments(plain(text).replace("，", ",").replace("；", ";"))
    return _DRESSED.sub(r"\1\2\3", text) if re.search(r"[0-9.][ijIJ]|\[-", text) else text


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
    """The cells of a line. Empty cells are kept before values, where they mean that one is missing."""
    line = line.lstrip(" \t\f\v|").rstrip(" \t\f\v,;|")
    if decimal_comma:
        line = re.sub(r"(?<=[0-9])\.(?=[0-9]{3})", "", line)
        line = re.sub(r"(?<=[0-9\"]),(?![0-9])|(?<![-+0-9]),", ";", line)
    separator = r"\s*+[;|]\s*+|\s++" if decimal_comma else r"\s*+[,;|]\s*+|\s++"
    cells = re.split(separator, _QUOTE.sub(" ", line).lstrip(" ").rstrip(" ,;"))
    return [cell.replace(",", ".") for cell in cells] if cells != [""] else []


def uses_decimal_commas(lines: Sequence[str]) -> bool:
    """Whether commas stand inside the numbers of these lines, and not between them."""
    pieces = re.split(r"[\s;|\"']++", " ".join(lines))
    pieces = [piece.strip(",") for piece in pieces if re.fullmatch(r"[-+0-9.,eE]++", piece)]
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


def settle_commas(sample: Sequence[tuple[int, str]], titles: list[list[str]], request: Request) -> bool:
    """Whether some numbered lines have decimal commas. Those such as 12,34 may as well be two numbers."""
    texts, count, width = [text for _, text in sample], request.count, request.width
    is_decimal, title_count = uses_decimal_commas(texts), sum(map(bool, titles[-1])) if titles else 0
    if texts and not is_decimal and ";" in texts[0].strip(" ;") and re.search(r"\d,\d", texts[0]):
        raise Misread(f"line {sample[0][0]} is ambiguous: it mixes semicolons, commas and decimal points")
    if not texts or not all(re.fullmatch(r"\s*-?[0-9]{1,30},(?!0[0-9])[0-9]++,?", text) for text in texts):
        return is_decimal
    # Values lie near 0, and words have no leading zero.
    leads = [int(text.split(",")[0]) for text in texts]
    are_words = max(map(abs, leads)) > 1 or all(text.endswith((",0", ",1")) for text in texts)
    if title_count == 2 or (are_words if width is None else width > 1) or count == 2 > len(texts):
        return False
    is_numbered = len(texts) == count and leads[0] in (0, 1) and set(np.diff(leads)) == {1}
    is_one_column = width or title_count == 1 or re.search(r"-0,|,\d{6}", " ".join(texts))
    if is_numbered or (is_decimal and not is_one_column):
        raise Misread(
            f"line {sample[0][0]}: lines such as {texts[0].strip()[:30]!r} are ambiguous: they may be "
            "one value with a decimal comma, or two words; use decimal points, or title each column"
        )
    return is_decimal


def check_separators(cells: Sequence[tuple[str, int]], mark: str = ".", largest: float = np.inf) -> None:
    """Refuse numbers whose decimal `mark`, or separator, could mean something else. Few pass `largest`."""
    pointed = [(cell, line) for cell, line in cells if "." in cell]
    grouped = pointed and all(re.fullmatch(r"[-+]?[1-9]\d{0,2}\.\d{3}", cell) for cell, _ in pointed)
    is_large = grouped and any(abs(float(cell)) > largest for cell, _ in pointed)
    if is_large or (grouped and any(re.fullmatch(r"[-+]?[0-9]{3}", cell) for cell, _ in cells)):
        cause = "is ambiguous: it may have a thousands separator or a decimal one; save the numbers without"
        raise bad_cell(pointed[0][0].replace(".", mark), pointed[0][1], f"{cause} thousands separators")
    padded = [(cell, line) for cell, line in cells if re.match(r"[-+]?0[0-9]", cell)]
    if padded and not pointed and len({len(cell.lstrip("+-")) for cell, _ in cells}) > 1:
        cause = "a leading zero suggests hexadecimal, or commas or spaces inside numbers"
        raise bad_cell(*padded[0], f"is ambiguous: {cause}; save one plain decimal number a line")
