"""What a file declares about a table: the width of its words, and its indices."""

from collections import defaultdict
from contextlib import suppress
from dataclasses import dataclass

from fbhw.formats.cells import Misread
from fbhw.formats.coefficients.signs import MAX_BITS
from fbhw.formats.coefficients.source.expressions import Scope, integer_type
from fbhw.formats.coefficients.source.tokens import Tokens, split_at

_LONGEST_DECLARATION = 60
_MOST_MENTIONS = 8


@dataclass(frozen=True)
class Declaration:
    """`indices` are in the order of a list's values. `is_array` holds even if they are unknown."""

    bits: int | None = None
    is_signed: bool = False
    indices: range | None = None
    is_array: bool = False


class Declarations:
    def __init__(self, tokens: Tokens, pairs: dict[int, int], scope: Scope) -> None:
        self._tokens, self._pairs, self._scope = tokens, pairs, scope
        self._mentions: dict[str, list[int]] = defaultdict(list)
        for index, token in enumerate(tokens):
            if token.kind == "name" and len(self._mentions[token.text]) < _MOST_MENTIONS:
                self._mentions[token.text].append(index)

    def of(self, name: str, before: int) -> Declaration:
        """The last declaration of `name` that starts before a token."""
        read = {"C": self._c, "Verilog": self._verilog, "VHDL": self._vhdl}[self._scope.language]
        for index in self._mentions[name][::-1]:
            if index <= before and (declaration := read(index)) is not None:
                return declaration
        return Declaration()

    def _text(self, index: int) -> str:
        return self._tokens[index].text if 0 <= index < len(self._tokens) else ""

    def _inside(self, index: int) -> Tokens:
        return self._tokens[index + 1 : self._pairs.get(index, index)]

    def _range(self, tokens: Tokens) -> range | None:
        """Of `23`, `0:22`, `22 downto 0` or `natural range 0 to 22`."""
        ends = split_at(split_at(tokens, "range")[-1], ":", "to", "downto")
        with suppress(Misread):
            numbers = [self._scope.whole_number(end) for end in ends]
            if max(map(abs, numbers)) < 1 << 30:
                step = -1 if numbers[0] > numbers[-1] else 1
                return range(numbers[0]) if len(ends) == 1 else range(numbers[0], numbers[-1] + step, step)
        return None

    def _c(self, index: int) -> Declaration | None:
        start = index
        while index - start < _LONGEST_DECLARATION and self._text(start - 1) not in ("", *";{}()=:"):
            start -= 1
        if start == index:
            return None
        bits, is_signed = integer_type([token.text for token in self._tokens[start:index]]) or (None, False)
        indices = self._range(self._inside(index + 1)) if self._text(index + 1) == "[" else None
        return Declaration(bits, is_signed, indices, True)

    def _verilog(self, index: int) -> Declaration | None:
        ranges, at = [], index - 1
        while self._text(at) == "]" and at in self._pairs:
            at = self._pairs[at]
            ranges.append(self._range(self._inside(at)))
            at -= 1
        is_signed = self._text(at) == "signed"
        is_array = self._text(index + 1) == "["
        starts_statement = self._text(at) in ("", *";):=", "assign", "begin", "initial")
        if not ranges and not is_signed and (starts_statement or not is_array):
            return None
        bits = len(ranges[0]) if ranges and ranges[0] and len(ranges[0]) <= MAX_BITS else None
        if is_array:
            return Declaration(bits, is_signed, self._range(self._inside(index + 1)), True)
        return Declaration(bits, is_signed, ranges[1] if len(ranges) > 1 else None, len(ranges) > 1)

    def _vhdl(self, index: int) -> Declaration | None:
        """A bit string has its own width, so only the indices matter."""
        if self._text(index + 1) != ":":
            return None
        if self._text(index + 3) == "(" and not self._text(index + 2).endswith(("signed", "logic_vector")):
            return Declaration(indices=self._range(self._inside(index + 3)), is_array=True)
        for place in self._mentions[self._text(index + 2)]:
            if [self._text(place + step) for step in (1, 2, 3)] == ["is", "array", "("]:
                return Declaration(indices=self._range(self._inside(place + 3)), is_array=True)
        return Declaration()
