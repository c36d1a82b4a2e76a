"""What a literal of C, Verilog or VHDL is worth."""

import re
from typing import NamedTuple

from fbhw.formats.cells import bad_cell
from fbhw.formats.coefficients.signs import MAX_BITS
from fbhw.formats.coefficients.source.tokens import Language, Token

_RADIXES = {"b": 2, "o": 8, "d": 10, "h": 16, "x": 16}


class Value(NamedTuple):
    """`bits` is the width of the word, where a literal or a cast states one."""

    number: int | float
    bits: int | None = None


def wrapped(number: int, bits: int) -> int:
    """The low bits, as two's complement."""
    half = 1 << (bits - 1)
    return (number + half) % (2 * half) - half


def literal(token: Token, language: Language) -> Value:
    text = re.sub(r"[_ \t]", "", token.text.lower())
    try:
        if len(text) > 2 * MAX_BITS:
            raise ValueError
        return {"C": _c, "Verilog": _verilog, "VHDL": _vhdl}[language](text)
    except (ValueError, OverflowError):
        has_unknown_bits = re.search(r"""'s?[bodh]\w*[xz?]|^'[xz]|"\w*[-xzu]""", text)
        cause = "has unknown bits" if has_unknown_bits else f"is not a number in {language}"
        octal = ", where a leading zero means octal" if re.fullmatch(r"0[0-9]+", text) else ""
        raise bad_cell(token.text, token.line, cause + octal) from None


def _decimal(text: str) -> Value:
    return Value(int(text) if text.isdigit() else float(text))


def _c(text: str) -> Value:
    text = text.replace("'", "")
    if whole := re.fullmatch(r"(0x[0-9a-f]+|0b[01]+|[0-9]+)(?:[ul]{0,3}|u?i64)", text):
        return Value(int(whole[1], 8 if re.match("0[0-9]", text) else 0))
    if text.startswith("0x"):
        return Value(float.fromhex(re.sub(r"(p[-+]?[0-9]+)[fl]$", r"\1", text)))
    return Value(float(re.sub(r"(f(16|32|64)?|[ld])$", "", text)))


def _word(digits: str, base: str, size: str, is_signed: bool) -> Value:
    """A literal that overflows its own size, other than by its sign, is a slip that a tool would truncate."""
    number, bits = int(digits, _RADIXES[base]), int(size) if size else None
    if bits is None:
        return Value(number)
    if not 0 < bits <= MAX_BITS:
        raise ValueError
    if number >> bits > 0 and (1 << number.bit_length()) - number > 1 << (bits - 1):
        raise ValueError
    return Value(number if number < 0 else wrapped(number, bits) if is_signed else number % (1 << bits), bits)


def _verilog(text: str) -> Value:
    if based := re.fullmatch(r"([0-9]*)'(s?)([bodh])(-?\w+)", text):
        return _word(based[4], based[3], based[1], bool(based[2]))
    return Value(-int(text[1])) if text in ("'0", "'1") else _decimal(text)


def _vhdl(text: str) -> Value:
    if based := re.fullmatch(r"([0-9]+)#(\w+)#", text):
        return Value(int(based[2], int(based[1])))
    if (string := re.fullmatch(r"""([0-9]*)([us]?)([boxd]?)["']([0-9a-f]+)["']""", text)) is None:
        return _decimal(text)
    size, sign, base, digits = string[1], string[2], string[3] or "b", string[4]
    written = "" if base == "d" else str(len(digits) * (_RADIXES[base].bit_length() - 1))
    if sign == "s" and size:
        return Value(_word(digits, base, written, True).number, int(size))
    return _word(digits, base, size or written, sign == "s")
