"""What filter design tools save: MATLAB's `.fcf`, GNU Radio's CSV and the `.ftr` of an AD9361."""

import re
import struct

from fbhw.formats.cells import NOT_FIR, Misread, is_number, number
from fbhw.formats.table import Request, Table
from fbhw.formats.text.grid import read_grid
from fbhw.formats.text.lines import Lines
from fbhw.formats.text.rows import cleaned, rows_of, uses_decimal_commas
from fbhw.formats.words import MAX_BITS, twos_complement, word
from fbhw.textfile import shown

_FLOATS_BY_DIGITS = {16: ">d", 8: ">f"}
FCF = re.compile(r"(?im)^[ \t]*+(numerator[ \t]*+:[ \t]*+$|%[ \t]*+coefficient format[ \t]*+:)")
FTR = re.compile(r"(?im)^[ \t]*+[RT]X\s++\d\s++GAIN\b")


def is_gnuradio(text: str) -> bool:
    keys = {key.lower() for key in re.findall(r'(?im)^[ \t"]*+(restype|n?taps|a)[ "]*+[,;\t]', text)}
    return bool(keys & {"restype", "ntaps"} and keys & {"taps", "a"})


def _check_count(stated: str | None, what: str, count: int) -> None:
    if stated is not None and (not is_number(stated) or number(stated, 0) != count):
        raise Misread(f"{what} is {shown(stated)}, but {count} coefficients follow")


def read_fcf(text: str) -> Table:
    text = text.lower()
    if re.search(r"(?m)^[ \t]*+(denominator[ \t]*+:|sos matrix)|discrete-time iir", text):
        raise Misread(NOT_FIR)
    stated = re.findall(r"(?m)^[ \t]*+%([^:\n]*+):([^\n]*+)", text)
    facts = {key.strip(): value.strip() for key, value in stated}
    lines = [line.partition("%")[0].strip() for line in text.split("\n")]
    starts = [line for line, content in enumerate(lines, 1) if re.fullmatch(r"numerator\s*+:", content)]
    if len(starts) != 1:
        raise Misread(f"{len(starts)} filters start with 'Numerator:': expected one direct-form FIR filter")
    rows = rows_of(lines, uses_decimal_commas(lines))
    cells = [(cell, row.line) for row in rows if row.line > starts[0] for cell in row.cells]

    notation = facts.get("coefficient format", "decimal")
    if notation == "decimal":
        values = [number(*cell) for cell in cells]
    elif notation in ("hexadecimal", "binary"):
        values = _fcf_words(cells, 16 if notation == "hexadecimal" else 2, facts.get("numerator", ""))
    else:
        raise Misread(f"Coefficient Format is {shown(notation)}: expected Decimal, Hexadecimal or Binary")
    _check_count(facts.get("filter length"), "Filter Length", len(values))
    return Table.of_numbers(values)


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
    raise Misread("the header gives these words no format, such as 'Numerator : s16,15'; export as Decimal")


def read_gnuradio(text: str) -> Table:
    lines = cleaned(text).split("\n")
    taps = [line for line in lines if re.match(r"(?i)[ \t\"]*+taps\b", line)]
    decimal_comma = uses_decimal_commas([re.sub(r"(?i)^[ \t\"]*+taps\W", "", line) for line in taps])
    rows = rows_of(lines, decimal_comma)
    keys = [row.cells[0].lower() for row in rows]
    if "a" in keys:
        raise Misread(NOT_FIR)
    if keys.count("taps") != 1:
        raise Misread(f"{keys.count('taps')} lines start with 'taps': expected one")
    line, (_, *cells), _ = rows[keys.index("taps")]
    for row in (row for key, row in zip(keys, rows, strict=True) if key == "ntaps"):
        _check_count(" ".join(row.cells[1:]), "ntaps", len(cells))
    return Table.of_numbers([number(cell, line) for cell in cells])


def read_ftr(text: str) -> Table:
    """Under the settings of both paths, a column for the transmitter's filter and one for the receiver's."""
    bare = re.sub(r"(?im)^[ \t]*+(?:BW|R)?[RT]X\b.*", "", cleaned(text))
    return read_grid(Lines(re.sub(r"\A.*", "TX;RX" * ("," in bare), bare.replace(",", ";"))), Request())
