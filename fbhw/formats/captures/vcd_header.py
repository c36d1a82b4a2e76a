"""The declarations of a VCD (IEEE 1364, clause 18)."""

import io
import re
from dataclasses import dataclass
from pathlib import Path

from vcd.reader import TokenKind, VCDParseError, tokenize

from fbhw.formats.captures.recording import Slice
from fbhw.formats.cells import Misread

_BLOCK_BYTES = 1 << 16
_MOST_BYTES = 1 << 27
_WIDEST = 1 << 24
_END = re.compile(rb"\$enddefinitions\s+\$end")
_REMARK = re.compile(rb"(?s)\$(?:comment|date|version|timescale|timezero|attrbegin|attrend)\s.*?\$end(?!\S)")
_TIMESCALE = re.compile(rb"\$timescale\s+([0-9]{1,9})(?:\.0*)?\s*([munpf]?s)\s")
# pyvcd knows only Verilog's kinds of scope and variable, and VHDL and SystemVerilog simulators write others.
_PLAINER = (
    (rb"[^\0-\x7f]", b"_"),
    (rb"(?<!\S)\$scope[ \t]+\S+[ \t]+\$end", b"$scope module _ $end"),
    (rb"(?<!\S)(\$scope\s+)\S+(\s+)[\\$]*", rb"\1module\2"),
    (rb"(?<!\S)(\$var\s+)\S+(\s+[0-9]+\s+\S+\s+)(?:\\|\$(?!end\s))*", rb"\1wire\2"),
)


@dataclass(frozen=True)
class VcdHeader:
    """A slice's `source` is its place in `codes`. A tick is `scale` of `unit`.

    The changes start after `size` bytes, on the line `line`.
    """

    slices: list[Slice]
    codes: list[bytes]
    scale: int
    unit: str
    size: int
    line: int


def is_vcd(start: bytes) -> bool:
    return re.search(rb"(?<![^\s\xbf])\$(date|version|comment|timescale|scope|var)\s", start) is not None


def line_ends(match: re.Match[bytes]) -> bytes:
    """In place of what matched, so that the lines keep their numbers."""
    return b" " + b"\n" * match[0].count(b"\n")


def read_header(path: Path) -> VcdHeader:
    text = _header_text(path)
    timescale = _TIMESCALE.search(text)
    scale, unit = (int(timescale[1]), timescale[2].decode()) if timescale else (1, "ticks")
    # Some simulators put a banner first.
    plain = _REMARK.sub(line_ends, re.sub(rb"\A[^$]+", line_ends, text))
    for pattern, replacement in _PLAINER:
        plain = re.sub(pattern, replacement, plain)
    try:
        slices, codes = _declared(plain + b"\n")
    except VCDParseError as error:
        reason = str(error).partition(": ")[2][:80].encode("unicode_escape").decode()
        raise Misread(f"line {error.loc.line}: the VCD's declarations are damaged: {reason}") from None
    except ValueError:
        raise Misread("the VCD's declarations are damaged: a number or a name cannot be read") from None
    return VcdHeader(slices, codes, scale, unit, len(text), text.count(b"\n") + 1)


def _header_text(path: Path) -> bytes:
    text = bytearray()
    with path.open("rb") as file:
        while len(text) < _MOST_BYTES and (block := file.read(_BLOCK_BYTES)):
            text += block
            if end := _END.search(text, max(len(text) - 2 * _BLOCK_BYTES, 0)):
                return bytes(text[: end.end()])
    raise Misread("the VCD has no $enddefinitions: it was cut off, or is damaged")


def _declared(text: bytes) -> tuple[list[Slice], list[bytes]]:
    slices, scopes, sources = list[Slice](), list[str](), dict[bytes, int]()
    for token in tokenize(io.BytesIO(text)):
        if token.kind is TokenKind.ENDDEFINITIONS:
            return slices, list(sources)
        if token.kind is TokenKind.SCOPE:
            scopes.append(token.scope.ident)
        elif token.kind is TokenKind.UPSCOPE:
            scopes = scopes[:-1]
        elif token.kind is TokenKind.VAR and token.var.size <= _WIDEST:
            name, size, index = ".".join([*scopes, token.var.reference]), token.var.size, token.var.bit_index
            if isinstance(index, int) and size > 1:  # a word of an array
                name, index = f"{name}[{index}]", None
            source = sources.setdefault(token.var.id_code.encode(), len(sources))
            slices.append(Slice(name, min(index) if isinstance(index, tuple) else index or 0, size, source))
        else:
            raise VCDParseError(token.span.start, "expected $scope, $upscope or $var")
    raise Misread("the VCD's declarations are damaged: the last has no $end")
