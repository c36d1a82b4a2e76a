"""The radix and the width in which a column of words is written."""

import re
from collections.abc import Iterable
from dataclasses import dataclass

from fbhw.formats.cells import RADIX_NAMES, Misread, bad_cell, note
from fbhw.textfile import shown

RADIXES = {"hex": 16, "binary": 2, "octal": 8, "decimal": 10}
_PREFIX = re.compile(r"0x|\d*'s?[hb]|0b(?=[01_]{5})")
HEX_WORD = re.compile(r"(?:0x|\d*'s?[hb])?[0-9a-f][0-9a-f_]*+h?")
UNKNOWN_BITS = re.compile(r"(?i)[0-9a-f_]*+[xzu][0-9a-fxzu_]*+h?")
# So many different words, with no digit above 9, are no accident of hexadecimal.
_MANY_WORDS = 12
_ENOUGH_WORDS = 4096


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
            value = int(digits if digits.isascii() and len(digits) < 4000 else "", self.radix)
        except ValueError:
            name = RADIX_NAMES[self.radix]
            cause = "has unknown bits" if UNKNOWN_BITS.fullmatch(cell) else f"is no {name} word"
            raise bad_cell(cell, line, cause) from None
        if self.bits is not None and value > 0:
            # A word that is wider than the port was sign-extended to whole digits.
            written = len(digits) * (self.radix.bit_length() - 1)
            width = self.bits if value >> self.bits == 0 or self.radix == 10 else written
            value -= (value >> (width - 1) == 1) << width
        return value


def radix_of(cells: Iterable[str], named: int | None, bits: int) -> tuple[int, int | None]:
    """The radix that some words are in, and the number of digits if all have the same."""
    count = lettered = foreign = 0
    lengths: set[int] = set()
    distinct: set[str] = set()
    is_binary, is_padded, is_marked, has_sign_digits = True, False, False, False
    for cell in cells:
        count += 1
        if count > _ENOUGH_WORDS and len(distinct) == _MANY_WORDS:
            break
        if not HEX_WORD.fullmatch(cell):
            foreign += 1
            if not UNKNOWN_BITS.fullmatch(cell) and re.match(r"[-+]|[0-9]*\.", cell):
                return 10, None
            continue
        if prefix := _PREFIX.match(cell):
            is_marked, is_binary = True, is_binary and prefix[0].endswith("b")
        digits = cell[prefix.end() if prefix else 0 :].replace("_", "").removesuffix("h")
        lengths.add(len(digits))
        is_binary = is_binary and not digits.strip("01")
        is_padded = is_padded or (len(digits) > 1 and digits[0] == "0")
        # A first line such as `feed` may be a title.
        lettered += not re.fullmatch(r"[0-9]*+|[1-9]e[0-9]", digits) and not (count == 1 and digits.isalpha())
        has_sign_digits = has_sign_digits or digits.startswith("ff")
        if len(distinct) < _MANY_WORDS:
            distinct.add(digits)
    if 2 * foreign >= count:
        return named or 10, None
    length, hex_digits = min(lengths) if len(lengths) == 1 else None, -(-bits // 4)
    is_long = max(lengths) > (max(8, hex_digits + 1) if named == 16 else len(str(1 << bits)))
    if named == 2 or (is_binary and (is_marked or is_long or max(lengths) == bits > 3)):
        return 2, length
    seems_hex = lettered or length or is_padded or is_marked or has_sign_digits
    if named and not seems_hex and len(distinct) == _MANY_WORDS:
        note("read the words as decimal, since none has a digit above 9; --radix says otherwise")
        return 10, None
    lettered += has_sign_digits
    # One letter among unpadded decimals is a slip of the finger.
    if named or is_marked or 8 * lettered > count or (lettered and length and (is_padded or lettered > 1)):
        return 16, length
    if length and is_padded and len(distinct) < _MANY_WORDS and distinct != {"0" * length}:
        raise Misread(
            f"words such as {shown(max(distinct))} are ambiguous: they may be decimal or hexadecimal; "
            "say which with --radix decimal or --radix hex"
        )
    return 10, length
