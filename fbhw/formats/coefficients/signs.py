"""Unsigned memory words as the signed coefficients that they stand for."""

import re
from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from fbhw.arrays import Floats
from fbhw.formats.cells import RADIX_NAMES, Misread, bad_cell, not_a_number, note
from fbhw.spec.keys import MAX_ORDER
from fbhw.textfile import shown

MAX_BITS = 512
MAX_TAPS = MAX_ORDER + 1
_CLEARLY = 1.5


def word(cell: str, radix: int, line: int) -> int:
    digits = "0123456789abcdef"[:radix]
    prefix = "(0x)?" if radix == 16 else ""
    is_word = re.fullmatch(f"[-+]?{prefix}[{digits}][{digits}_]*", cell.lower())
    value = int(cell.replace("_", ""), radix) if is_word and len(cell) <= MAX_BITS else 0
    if max(len(cell), value.bit_length()) > MAX_BITS:
        raise bad_cell(cell, line, f"is too long: a word may have up to {MAX_BITS} bits")
    if is_word:
        return value
    if not cell or not cell.isascii():
        raise not_a_number(cell, line)
    cause = "a decimal fraction, not" if "." in cell else "not"
    raise bad_cell(cell, line, f"is {cause} a {RADIX_NAMES[radix]} integer (radix {radix})")


def _is_sign_extended(value: int, bits: int) -> bool:
    length = value.bit_length()
    return value > 0 and length > bits and length % 4 == 0 and (1 << length) - value <= 1 << (bits - 1)


def twos_complement(words: Sequence[int], bits: int) -> list[int]:
    """A negative word may be sign-extended to whole hexadecimal digits, as AMD's FIR Compiler has it."""
    words = [value % (1 << bits) if _is_sign_extended(value, bits) else value for value in words]
    for value in words:
        if not -(1 << (bits - 1)) <= value < 1 << bits:
            raise Misread(f"the word {shown(value)} does not fit the stated width of {bits} bits")
    return [value - (1 << bits) if value >> (bits - 1) == 1 else value for value in words]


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
            f"the words' width is not stated, so it is ambiguous whether {max(words):#x} is negative; "
            "save them as signed decimals, or in a .coe or .mif file with the width"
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
    note(f"read the words as {width}-bit two's complement")
    return np.array(signed, float)


def _is_one_hump(words: Sequence[int]) -> bool:
    """A window that rises once and falls once is what it seems, whatever its highest bit."""
    return _travel(words) <= 2 * max(words)


def _travel(values: Sequence[int]) -> int:
    return sum(abs(second - first) for first, second in pairwise([0, *values, 0]))
