"""What filter design tools save: MATLAB's `.fcf` and GNU Radio's CSV."""

import re
import struct

from fbhw.formats.cells import Misread, is_number, number, split, uses_decimal_commas
from fbhw.formats.coefficients.signs import MAX_BITS, twos_complement, word
from fbhw.textfile import shown

_NOT_FIR = "this is an IIR filter, with a denominator: a prototype must be FIR"
_FLOATS_BY_DIGITS = {16: ">d", 8: ">f"}


def is_fcf(text: str) -> bool:
    return (
        re.search(r"(?im)^[ \t]*+(numerator[ \t]*+:[ \t]*+$|%[ \t]*+coefficient format[ \t]*+:)", text)
        is not None
    )


def is_gnuradio(text: str) -> bool:
    return re.search(r"(?im)^[ \t\"]*+(restype|ntaps)[ \"]*+[,;\t]", text) is not None and bool(
        re.search(r"(?im)^[ \t\"]*+(taps|a)[ \"]*+[,;\t]", text)
    )


def _check_count(stated: str | None, what: str, count: int) -> None:
    if stated is not None and (not is_number(stated) or number(stated, 0) != count):
        raise Misread(f"{what} is {shown(stated)}, but {count} coefficients follow")


def read_fcf(text: str) -> list[float]:
    text = text.lower()
    if re.search(r"(?m)^[ \t]*+(denominator[ \t]*+:|sos matrix)|discrete-time iir", text):
        raise Misread(_NOT_FIR)
    facts = {
        key.strip(): value.strip() for key, value in re.findall(r"(?m)^[ \t]*+%([^:\n]*+):([^\n]*+)", text)
    }
    sections: list[list[tuple[str, int]]] = []
    lines = [line.partition("%")[0].strip() for line in text.split("\n")]
    decimal_comma = uses_decimal_commas(lines)
    for line, content in enumerate(lines, 1):
        if re.fullmatch(r"numerator\s*+:", content):
            sections.append([])
        elif sections:
            sections[-1] += [(cell, line) for cell in split(content, decimal_comma)]
    if len(sections) != 1:
        raise Misread(f"{len(sections)} filters start with 'Numerator:': expected one direct-form FIR filter")
    (cells,) = sections

    notation = facts.get("coefficient format", "decimal")
    if notation == "decimal":
        values = [number(*cell) for cell in cells]
    elif notation in ("hexadecimal", "binary"):
        values = _fcf_words(cells, 16 if notation == "hexadecimal" else 2, facts.get("numerator", ""))
    else:
        raise Misread(f"Coefficient Format is {shown(notation)}: expected Decimal, Hexadecimal or Binary")
    _check_count(facts.get("filter length"), "Filter Length", len(values))
    return values


def _fcf_words(cells: list[tuple[str, int]], radix: int, arithmetic: str) -> list[float]:
    """Fixed-point words where the header has a format such as s16,15, and otherwise IEEE 754 numbers."""
    words = [word(cell, radix, line) for cell, line in cells]
    fixed = re.match(r"([su])([1-9][0-9]{0,2}),(-?[0-9]{1,2})\b", arithmetic)
    if fixed and int(fixed[2]) <= MAX_BITS:
        words = twos_complement(words, int(fixed[2])) if fixed[1] == "s" else words
        return [value * 2.0 ** -int(fixed[3]) for value in words]
    lengths = {len(cell) / (1 if radix == 16 else 4) for cell, _ in cells}
    for digits, code in _FLOATS_BY_DIGITS.items():
        if lengths == {digits} and min(words) >= 0:
            return [struct.unpack(code, value.to_bytes(digits // 2))[0] for value in words]
    raise Misread(
        "the header gives no format for these words, such as 'Numerator : s16,15'; export as Decimal"
    )


def read_gnuradio(text: str) -> list[float]:
    lines = text.split("\n")
    taps = [line for line in lines if re.match(r"(?i)[ \t\"]*+taps\b", line)]
    decimal_comma = uses_decimal_commas([re.sub(r"(?i)^[ \t\"]*+taps\W", "", line) for line in taps])
    rows: dict[str, list[tuple[int, list[str]]]] = {}
    for line, content in enumerate(lines, 1):
        key, *cells = split(content, decimal_comma) or [""]
        rows.setdefault(key.lower(), []).append((line, cells))
    if "a" in rows:
        raise Misread(_NOT_FIR)
    if len(rows.get("taps", ())) != 1:
        raise Misread(f"{len(rows.get('taps', ()))} lines start with 'taps': expected one")
    ((line, cells),) = rows["taps"]
    values = [number(cell, line) for cell in cells]
    for _, stated in rows.get("ntaps", ()):
        _check_count(" ".join(stated), "ntaps", len(values))
    return values
