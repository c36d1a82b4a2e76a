"""Unsigned memory words as the signed coefficients that they stand for."""

import logging
import re
from collections.abc import Sequence
from itertools import pairwise

from fbhw.formats.cells import Misread, not_a_number
from fbhw.textfile import shown

logger = logging.getLogger(__name__)

MAX_BITS = 512
_RADIXES = {2: "binary", 8: "octal", 10: "decimal", 16: "hexadecimal"}
_CLEARLY = 1.5


def word(cell: str, radix: int, line: int) -> int:
    digits = "0123456789abcdef"[:radix]
    prefix = "(0x)?" if radix == 16 else ""
    if len(cell) > MAX_BITS:
        raise Misread(f"line {line}: {shown(cell)} is too long: a word may have up to {MAX_BITS} bits")
    if re.fullmatch(f"[-+]?{prefix}[{digits}][{digits}_]*", cell.lower()):
        value = int(cell.replace("_", ""), radix)
        if value.bit_length() > MAX_BITS:
            raise Misread(f"line {line}: {shown(cell)} is too long: a word may have up to {MAX_BITS} bits")
        return value
    if not cell or not cell.isascii():
        raise not_a_number(cell, line)
    cause = "a decimal fraction, not" if "." in cell else "not"
    raise Misread(f"line {line}: {shown(cell)} is {cause} a {_RADIXES[radix]} integer (radix {radix})")


def twos_complement(words: Sequence[int], bits: int) -> list[int]:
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
    if signed == list(words) or _CLEARLY * _travel(words) < _travel(signed):
        return list(words)
    if bits is None and _CLEARLY * _travel(signed) > _travel(words):
        raise Misread(
            f"the words' width is not stated, so it is ambiguous whether {max(words):#x} is negative; "
            "save them as signed decimals, or in a .coe or .mif file with the width"
        )
    logger.info("Read the words as %d-bit two's complement", width)
    return signed


def _travel(values: Sequence[int]) -> int:
    return sum(abs(second - first) for first, second in pairwise([0, *values, 0]))
