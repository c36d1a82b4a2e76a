"""What a file declares about a table or a constant: the type of its numbers, and its indices."""

from collections import defaultdict
from contextlib import suppress
from dataclasses import dataclass
from itertools import pairwise

from fbhw.formats.cells import Misread
from fbhw.formats.source.arithmetic import NumberType
from fbhw.formats.source.expressions import Scope
from fbhw.formats.source.tables import Finder
from fbhw.formats.source.tokens import Tokens, partners, split_at
from fbhw.formats.words import MAX_BITS

_LONGEST_DECLARATION = 2000
_MOST_MENTIONS = 8
_BEFORE_STATEMENTS = ("", ";", "{", "(", ":", "begin", "end", "initial", "generate")
_IN_STATEMENTS = {"=", "<=", "if", "else", "for", "while", "do", "return", "case", "assign", "always"}


@dataclass(frozen=True)
class Declaration:
    """`indices` are in the order of a list's values. `is_array` holds even if they are unknown."""

    kind: NumberType | None = None
    indices: range | None = None
    is_array: bool = False


class Declarations:
    """Tells `scope` the types of the constants that `finder` found."""

    def __init__(self, finder: Finder, scope: Scope) -> None:
        self._tokens, self._pairs, self._starts = finder.tokens, finder.pairs, finder.starts
        self._text, self._scope = finder.text, scope
        self._mentions: dict[str, list[int]] = defaultdict(list)
        self._types: dict[str, NumberType | None] = {}
        for index, token in enumerate(self._tokens):
            if token.kind == "name" and len(self._mentions[token.text]) < _MOST_MENTIONS:
                self._mentions[token.text].append(index)
        scope.types = {one.text for one, to in pairwise(self._tokens) if one.kind == to.kind == "name"}
        scope.type_of = self._type_of

    def of(self, name: str, before: int) -> Declaration:
        """The last declaration of `name` that starts before a token. That of `return` is its function's."""
        places = self._mentions[name][::-1]
        if name == "return":
            bodies = [a for a, b in self._pairs.items() if a < before < b and self._text(a - 1) == ")"]
            places = [self._pairs.get(start - 1, 1) - 1 for start in sorted(bodies)[:1]]
        read = self._vhdl if self._scope.language == "VHDL" else self._prefixed
        return next(filter(None, (read(index) for index in places if index <= before)), Declaration())

    def _type_of(self, name: str) -> NumberType | None:
        if name not in self._types:
            self._types[name] = None  # In case it is declared in terms of itself.
            first = self._mentions[name][:1]
            is_type = first and any(token.text == "typedef" for token in self._prefix(first[0]))
            if is_type or name in self._starts:
                self._types[name] = self.of(name, first[0] if is_type else self._starts[name]).kind
        return self._types[name]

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

    def _prefix(self, index: int) -> Tokens:
        """The words that declare the name at `index`, which an earlier name of the statement may share."""
        start = index
        while index - start < _LONGEST_DECLARATION and self._text(start - 1) not in _BEFORE_STATEMENTS:
            if self._text(start - 1) == "}" and self._text(start) != ",":
                break
            start = min(self._pairs.get(start - 1, start), start - 1)
        *earlier, own = split_at(self._tokens[start:index], ",")
        if any(token.text == ">" for token in own):
            return self._tokens[start:index]
        heads = [split_at(piece, "=")[0] for piece in earlier[::-1]]
        # An earlier name ends its piece, or stands before its indices.
        shared = (h[: partners(h).get(len(h) - 1, len(h)) - 1] for h in heads if h)
        return own or next(filter(None, shared), [])

    def _prefixed(self, index: int) -> Declaration | None:
        """In C and Verilog a type stands before the name, and the indices after it."""
        prefix = self._prefix(index)
        names = [token.text for token in prefix if token.kind == "name"]
        if not names or len(split_at(prefix, *_IN_STATEMENTS)) > 1:
            return None
        brackets = [(a, b) for a, b in sorted(partners(prefix).items()) if prefix[a].text == "["]
        ranges = [self._range(prefix[a + 1 : b]) for a, b in brackets]
        kind = NumberType.named(names) or next(filter(None, map(self._type_of, names[-2:])), None)
        if self._scope.language == "Verilog" and (ranges or not {"signed", "unsigned"}.isdisjoint(names)):
            bits = len(ranges[-1]) if ranges and ranges[-1] and len(ranges[-1]) <= MAX_BITS else None
            sized = NumberType.named([name for name in names if not name.endswith("signed")])
            kind = NumberType(bits, "signed" in names) if ranges else kind if sized else None
        if self._text(index + 1) == "[":
            return Declaration(kind, self._range(self._inside(index + 1)), True)
        return Declaration(kind, ranges[-2] if len(ranges) > 1 else None, len(ranges) > 1)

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
