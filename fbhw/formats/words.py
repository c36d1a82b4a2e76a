"""Words as text: their radix, and the signed numbers that unsigned ones stand for."""

import re
from collections.abc import Iterable, Sequence
from itertools import pairwise

import numpy as np

from fbhw.arrays import Floats
from fbhw.formats.cells import Misread, bad_cell, not_a_number, note
from fbhw.formats.table import BitWidths, Request
from fbhw.spec.keys import MAX_ORDER
from fbhw.textfile import shown

MAX_BITS = 512
WIDEST_WORD = 64  # Stands for the port of a model that has none.
MAX_TAPS = MAX_ORDER + 1
BY_PREFIX = 0
"""The radix of words that each say theirs, as in C: decimal, unless they start with 0x or the like."""
RADIX_NAMES = {2: "binary", 8: "octal", 10: "decimal", 16: "hexadecimal", BY_PREFIX: "prefixed"}
HEX_WORD = re.compile(r"(?i)[-+]?(?:0x|\d*'s?[hb])?[0-9a-f][0-9a-f_]*+h?")
UNKNOWN_BITS = re.compile(r"(?i)(0x|\d*'s?[hb]|(?!0x))[0-9a-f_]*+[xzu][0-9a-fxzu_]*+h?")
_MARKS = {16: re.compile(r"0x|\d*'s?h|(?<=[0-9a-f])h$"), 2: re.compile(r"\d*'s?b|0b(?=[01_]{5,}$)")}
# So many different words, with no digit above 9, are no accident of hexadecimal.
_MANY_WORDS = 12
_ENOUGH_WORDS = 4096
_CLEARLY = 1.5


def word(cell: str, radix: int, line: int, most_bits: int = MAX_BITS) -> int:
    digits = cell.lower()
    radix = radix or next((base for base, mark in _MARKS.items() if mark.search(digits)), 10)
    if radix in _MARKS:
        digits = _MARKS[radix].sub("", digits.removesuffix("b" * (radix == 2)), 1).replace("_", "")
    try:
        value = int(digits if digits.isascii() and len(digits) <= 2 * most_bits else "", radix)
    except ValueError:
        if not cell or not (cell.isascii() or "." in cell):
            raise not_a_number(cell, line) from None
        cause = f"is {'a decimal fraction, ' * ('.' in cell)}not a {RADIX_NAMES[radix]} word"
        cause += "" if cell.isascii() else ", and holds full-width punctuation or the like"
        raise bad_cell(cell, line, "has unknown bits" if UNKNOWN_BITS.fullmatch(cell) else cause) from None
    if value.bit_length() > most_bits:
        raise bad_cell(cell, line, f"is too long: a word may have up to {most_bits} bits")
    return value


def widths_of(cells: Iterable[str], radix: int) -> BitWidths:
    """Of words in a radix that is a power of two. Their digits show a width if all have as many."""
    widths = set()
    for cell in map(str.lower, cells):
        base = radix or next((base for base, mark in _MARKS.items() if mark.search(cell)), 1)
        digits = (_MARKS[base].sub("", cell, 1) if base in _MARKS else cell).replace("_", "")
        size = re.match(r"[0-9]{1,3}(?=')", cell)
        widths.add(int(size[0]) if size else len(digits) * (base.bit_length() - 1))
    return BitWidths(None, (widths.pop() or None) if len(widths) == 1 else None)


def radix_of(cells: Iterable[str], named: int | None, request: Request) -> tuple[int, BitWidths | None]:
    """As the user states, or else as the digits show. `named` is the radix that the file's name suggests."""
    if request.count and not named:
        return 10, None
    if request.radix is not None:
        return request.radix, None if request.radix == 10 else BitWidths()
    seen: dict[str, None] = {}
    for count, cell in enumerate(map(str.lower, cells)):
        if re.match(r"[-+]?[0-9]*\.", cell):
            return 10, None
        seen[cell] = None
        if count > _ENOUGH_WORDS and len(seen) >= _MANY_WORDS:
            break
    words = list(filter(HEX_WORD.fullmatch, seen))
    if any(re.match(r"[-+]?(0x|\d*'|0b[01_]{5,}$)|\d\w*h$", cell) for cell in words):
        return BY_PREFIX, widths_of(words, BY_PREFIX)
    radix = 10 if any(re.match(r"[-+][0-9]", cell) for cell in seen) else named or 10
    if 2 * len(words) > len(seen) and not any(cell[0] in "+-" for cell in words):
        radix = _shown_radix([cell.replace("_", "") for cell in words], named, request)
    return radix, None if radix == 10 else widths_of(words, radix)


def _shown_radix(words: list[str], named: int | None, request: Request) -> int:
    bits, longest = request.bits, max(map(len, words))
    is_even = all(len(cell) == longest for cell in words)
    is_padded = any(len(cell) > 1 and cell[0] == "0" for cell in words)
    if named == 2 or not "".join(words).strip("01"):
        most_decimals = len(str(1 << bits)) if bits else 3 if is_even else 6
        is_long = longest > (max(8, -(-(bits or 0) // 4) + 1) if named == 16 else most_decimals)
        # With no port to exceed, 1000 and 1100000 may well be decimals.
        is_dense = bits or is_even or is_padded or any(cell.count("1") > 2 for cell in words)
        if named == 2 or (is_long and is_dense) or (longest == bits and longest > 3):
            return 2
    # A first line such as `feed` may be a title.
    lettered = sum(not re.fullmatch(r"[0-9]*+|[1-9]e[0-9]", cell) for cell in words[words[0].isalpha() :])
    lettered += any(cell.startswith("ff") for cell in words)
    if named and not (lettered or is_even or is_padded) and len(words) >= _MANY_WORDS:
        note("read the words as decimal, since none has a digit above 9")
        return 10
    # One letter among unpadded decimals is a slip of the finger.
    if named or 8 * lettered > len(words) or (lettered and is_even and (is_padded or lettered > 1)):
        return 16
    if is_even and is_padded and len(words) < _MANY_WORDS and words != ["0" * longest]:
        cause = f"are ambiguous: they may be decimal or hexadecimal; {request.for_radix}"
        raise Misread(f"words such as {shown(max(words))} {cause}")
    return 10


def twos_complement(words: Sequence[int], bits: int) -> list[int]:
    """A negative word may be sign-extended to whole hexadecimal digits, as AMD's FIR Compiler has it."""
    signed = [port_word(value, bits, None) for value in words]
    for value in (v for v, one in zip(words, signed, strict=True) if one >> (bits - 1) not in (0, -1)):
        raise Misread(f"the word {shown(value)} does not fit the stated width of {bits} bits")
    return signed


def port_word(value: int, bits: int, written: int | None) -> int:
    """Two's complement of `bits` bits. A wider word may have been sign-extended to all its digits."""
    width = bits if value >> bits <= 0 else written or -(-value.bit_length() // 4) * 4
    return value - ((value >> (width - 1) == 1) << width)


def likely_signed(words: Sequence[int], bits: int | None = None) -> list[int]:
    """Words that may be unsigned or two's complement, of a width that may be unknown.

    A prototype is smooth, and the wrong reading puts jumps of full scale into it.
    """
    if min(words, default=0) < 0 or not any(words):
        return list(words)
    width = bits or max(words).bit_length()
    signed = twos_complement(words, width)
    if signed == list(words) or _is_one_hump(words) or _CLEARLY * _travel(words) < _travel(signed):
        return list(words)
    if bits is None and _CLEARLY * _travel(signed) > _travel(words):
        raise Misread(
            f"the words' width is not stated, so it is ambiguous whether {shown(hex(max(words)))} is "
            "negative; save them as signed decimals, or in a .coe or .mif file with the width"
        )
    note(f"read the words as {width}-bit two's complement")
    return signed


def if_unsigned(values: Floats) -> Floats:
    """Whole numbers with no minus sign as two's complement, where nothing else could explain their jumps."""
    if values.ndim != 1 or values.min() < 0 or not 7 < values.max() < 2**53 or (values % 1).any():
        return values
    words = [int(value) for value in values]
    signed = twos_complement(words, width := max(words).bit_length())
    if _is_one_hump(words) or max(signed) <= 0 or _travel(words) < 2 * _travel(signed):
        return values
    return np.array(likely_signed(words, width), float)


def _is_one_hump(words: Sequence[int]) -> bool:
    """A window that rises once and falls once is what it seems, whatever its highest bit."""
    return _travel(words) <= 2 * max(words)


def _travel(values: Sequence[int]) -> int:
    return sum(abs(second - first) for first, second in pairwise([0, *values, 0]))
