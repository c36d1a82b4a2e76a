"""What a literal of C, Verilog or VHDL is worth."""

import re

from fbhw.formats.cells import bad_cell
from fbhw.formats.source.arithmetic import Value
from fbhw.formats.source.tokens import Language, Token
from fbhw.formats.words import MAX_BITS

_RADIXES = {"b": 2, "o": 8, "d": 10, "h": 16, "x": 16}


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


def _c(text: str) -> Value:
    text = text.replace("'", "")
    if whole := re.fullmatch(r"(0x[0-9a-f]+|0b[01]+|[0-9]+)([ul]{0,3}|u?i64)", text):
        number, is_unsigned = int(whole[1], 8 if re.match("0[0-9]", text) else 0), "u" in whole[2]
        # The first type that holds it. Only a decimal is never unsigned unless it says so.
        signs = (False,) if is_unsigned else (True, False) if text[0] == "0" else (True,)
        widths = (64,) if whole[2].strip("u") else (32, 64)
        types = (Value(number, bits, sign) for bits in widths for sign in signs)
        return next((one for one in types if one.exact == number), Value(number, MAX_BITS))
    bits = 32 if re.search(r"(^[^x]*|p.*)f(32)?$", text) else 64
    if text.startswith("0x"):
        return Value(float.fromhex(re.sub(r"(p[-+]?[0-9]+)[fl]$", r"\1", text)), bits)
    return Value(float(re.sub(r"(f(32|64)?|[ld])$", "", text)), bits)


def _word(digits: str, base: str, size: str, is_signed: bool) -> Value:
    """A literal that overflows its own size, other than by its sign, is a slip that a tool would truncate."""
    number = int(digits, _RADIXES[base])
    bits = int(size) if size else max(32, number.bit_length())
    if not 0 < bits <= MAX_BITS or (number >> bits > 0 and 2 ** number.bit_length() - number > 2**bits // 2):
        raise ValueError
    return Value(number if number < 0 else Value(number, bits, is_signed).exact, bits, is_signed)


def _verilog(text: str) -> Value:
    if based := re.fullmatch(r"([0-9]*)'(s?)([bodh])(-?\w+)", text):
        return _word(based[4], based[3], based[1], bool(based[2]))
    if text in ("'0", "'1"):
        return Value(-int(text[1]), None, False)
    return Value(int(text), max(32, int(text).bit_length() + 1)) if text.isdigit() else Value(float(text))


def _vhdl(text: str) -> Value:
    if based := re.fullmatch(r"([0-9]+)#(\w+)#", text):
        return Value(int(based[2], int(based[1])))
    if (string := re.fullmatch(r"""([0-9]*)([us]?)([boxd]?)["']([0-9a-f]+)["']""", text)) is None:
        return Value(int(text) if text.isdigit() else float(text))
    size, sign, base, digits = string[1], string[2], string[3] or "b", string[4]
    written = "" if base == "d" else str(len(digits) * (_RADIXES[base].bit_length() - 1))
    if sign == "s" and size:
        return Value(_word(digits, base, written, True).number, int(size))
    return _word(digits, base, size or written, sign == "s")
