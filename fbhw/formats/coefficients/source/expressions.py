"""Constant expressions: literals, operators, casts, conversions and macros."""

import math
import operator
import re
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

from fbhw.formats.cells import Misread, bad_cell
from fbhw.formats.coefficients.signs import MAX_BITS
from fbhw.formats.coefficients.source.literals import Value, literal, wrapped
from fbhw.formats.coefficients.source.tokens import Language, Token, Tokens, partners, spelled, split_at

_DEEPEST = 60
_MOST_STEPS = 20_000  # For one value.
_C_WIDTHS = {"char": 8, "short": 16, "int": 32, "byte": 8, "shortint": 16}
_SIZED_TYPE = re.compile(r"(u|uint|ap_uint|int|s|i|sint|ap_int|word)_?(8|16|24|32|64)(_t)?|q(7|15|31|63)_t")
# These give their first argument another type or width, and leave its value as it is.
_CONVERSIONS = re.compile(
    r"(to_|conv_|\$)?(unsigned|signed|[su]fixed|integer|real|slv|std_?u?logic_?vector)|resize|natural|float|double"
    r"|u?int\d+_c"
)


def _quotient(first: Any, second: Any) -> Any:
    """Integers divide towards zero in all three languages."""
    if isinstance(first, int) and isinstance(second, int):
        return abs(first) // abs(second) * (1 if (first < 0) == (second < 0) else -1)
    return first / second


def _bounded(function: Callable[[Any, Any], Any]) -> Callable[[Any, Any], Any]:
    return lambda first, second: function(first, second) if abs(second) <= MAX_BITS else math.inf


def _nearest(number: float) -> int:
    return int(math.copysign(math.floor(abs(number) + 0.5), number))


# From the loosest binding to the tightest.
_LEVELS: list[dict[str, Callable[[Any, Any], Any]]] = [
    {"||": lambda a, b: bool(a or b)},
    {"&&": lambda a, b: bool(a and b)},
    {"|": operator.or_},
    {"&": operator.and_},
    {"==": operator.eq, "!=": operator.ne},
    {"<": operator.lt, ">": operator.gt, "<=": operator.le, ">=": operator.ge},
    dict.fromkeys(("<<", "<<<"), _bounded(operator.lshift)) | dict.fromkeys((">>", ">>>"), operator.rshift),
    {"+": operator.add, "-": operator.sub},
    {"*": operator.mul, "/": _quotient},
    {"**": _bounded(operator.pow)},
]
_OPERATORS = {mark: (level, step) for level, steps in enumerate(_LEVELS) for mark, step in steps.items()}
_ROUNDINGS: dict[str, Callable[[float], int]] = {
    **dict.fromkeys(("round", "roundf", "lround", "integer"), _nearest),
    **dict.fromkeys(("$rtoi", "trunc"), math.trunc),
    "floor": math.floor,
}


def integer_type(names: list[str]) -> tuple[int | None, bool] | None:
    """The width, if it is the same on every machine, and whether it is signed. None for any other type."""
    for name in map(str.lower, names):
        if sized := _SIZED_TYPE.fullmatch(name):
            return int(sized[2] or int(sized[4]) + 1), "u" not in (sized[1] or "")
    if "long" in names and "double" not in names:
        return None, "unsigned" not in names
    widths = [_C_WIDTHS[name] for name in names if name in _C_WIDTHS]
    return (min(widths, default=32), "unsigned" not in names) if widths or "unsigned" in names else None


@dataclass
class Scope:
    """The names of a file. `macros` have parameters and a body.

    `doubts` holds, for a name with several meanings, the directive that picks one.
    """

    language: Language
    constants: dict[str, Tokens] = field(default_factory=dict)
    macros: dict[str, tuple[list[str], Tokens]] = field(default_factory=dict)
    doubts: dict[str, str] = field(default_factory=dict)
    steps: int = 0

    def value(self, tokens: Tokens) -> Value:
        self.steps = 0
        try:
            value = _Parser(self, tokens, 0).whole()
            if not abs(value.number) < 1 << MAX_BITS:
                raise OverflowError
        except Misread:
            raise
        except (ArithmeticError, ValueError):
            raise _unknown(tokens, "has no finite value") from None
        return value

    def whole_number(self, tokens: Tokens) -> int:
        if not isinstance(number := self.value(tokens).number, int):
            raise _unknown(tokens, "is not a whole number")
        return number


def _unknown(tokens: Tokens, cause: str = "cannot be worked out as a constant") -> Misread:
    return bad_cell(spelled(tokens), tokens[0].line, cause) if tokens else Misread("a value is missing")


class _Parser:
    """Precedence climbing over one expression."""

    def __init__(self, scope: Scope, tokens: Tokens, depth: int) -> None:
        scope.steps += len(tokens)
        if depth > _DEEPEST or scope.steps > _MOST_STEPS:
            raise _unknown(tokens, "is too long or too deeply nested")
        self._scope, self._tokens, self._depth, self._at = scope, tokens, depth, 0
        self._partners = partners(tokens) if len(tokens) > 2 else {}

    def whole(self) -> Value:
        if len(self._tokens) > 2:
            condition, *rest = split_at(self._tokens, "?")
            if len(rest) == 1 and len(branches := split_at(rest[0], ":")) == 2:
                return self._inner(branches[not self._inner(condition).number])
            if self._scope.language == "VHDL" and len(pieces := split_at(self._tokens, "&")) > 1:
                return self._joined(pieces)
        value = self._binary(0)
        if self._at < len(self._tokens):
            raise _unknown(self._tokens)
        return value

    def _inner(self, tokens: Tokens) -> Value:
        return _Parser(self._scope, tokens, self._depth + 1).whole()

    def _next(self) -> str:
        return self._tokens[self._at].text if self._at < len(self._tokens) else ""

    def _bracketed(self) -> Tokens:
        start, end = self._at, self._partners.get(self._at, len(self._tokens))
        if not start < end < len(self._tokens):
            raise _unknown(self._tokens)
        self._at = end + 1
        return self._tokens[start + 1 : end]

    def _binary(self, lowest: int) -> Value:
        value = self._unary()
        while self._next() in _OPERATORS and _OPERATORS[self._next()][0] >= lowest:
            level, step = _OPERATORS[self._next()]
            self._at += 1
            second = self._binary(level + 1).number
            try:
                number = step(value.number, second)
            except TypeError:  # An operator on bits was given a real.
                raise _unknown(self._tokens) from None
            if isinstance(number, complex) or not abs(number) < 1 << 2 * MAX_BITS:
                raise OverflowError
            value = Value(number + 0)
        return value

    def _unary(self) -> Value:
        self._depth += 1
        if self._depth > _DEEPEST or self._at == len(self._tokens):
            raise _unknown(self._tokens)
        mark = self._next()
        if mark in ("-", "+", "~", "!"):
            self._at += 1
            # In VHDL alone, -2**15 is the negative of a power.
            number, bits = self._binary(len(_LEVELS) - 1) if self._scope.language == "VHDL" else self._unary()
            if mark in "~!":
                number = operator.invert(int(number)) if mark == "~" else int(not number)
            elif mark == "-" and not (bits and number == -(1 << (bits - 1))):
                number = -number
            value = Value(wrapped(number, bits) if bits and mark == "~" else number, bits)  # type: ignore[arg-type]
        else:
            value = self._primary()
        self._depth -= 1
        return value

    def _primary(self) -> Value:
        token, language = self._tokens[self._at], self._scope.language
        if token.kind == "name":
            return self._named()
        if token.kind == "literal":
            self._at += 1
            if self._next().startswith("'") and language == "Verilog":
                return self._sized(token)
            return literal(token, language)
        if token.text not in ("(", "{") or token.kind != "mark":
            raise _unknown(self._tokens)
        inside = self._bracketed()
        if token.text == "{":
            return self._joined(split_at(inside, ",")) if language == "Verilog" else self._inner(inside)
        names = [part.text for part in inside if part.text != "::"]
        is_type = all(name.isidentifier() and name not in self._scope.constants for name in names)
        # Before a sign, a name from another file may as well be a number.
        is_known = integer_type(names) or re.search(r"(?i)float|double|real|_t$|fix", " ".join(names))
        may_be_cast = language == "C" and names and is_type and self._next()
        if may_be_cast and (is_known or self._at == len(inside) + 2):
            return _cast(names, self._unary())
        if [part.text for part in inside[:2]] == ["others", "=>"]:
            return Value(-self._inner(inside[2:]).number)
        return self._inner(inside)

    def _sized(self, size: Token) -> Value:
        """16'(-3), or a literal whose size came from a macro or a parameter."""
        following = self._tokens[self._at]
        self._at += 1
        bits = int(self._inner([size]).number)
        if following.kind == "literal":
            return literal(following._replace(text=f"{bits}{following.text}"), "Verilog")
        if not 0 < bits <= MAX_BITS:
            raise OverflowError
        number = self._inner(self._bracketed()).number
        return Value(number if isinstance(number, int) else _nearest(number), bits)

    def _joined(self, pieces: list[Tokens]) -> Value:
        """A concatenation, with Verilog's replication."""
        if len(pieces) == 1 and len(pieces[0]) > 3 and pieces[0][-1].text == "}":
            start = partners(pieces[0]).get(len(pieces[0]) - 1, 0)
            count = min(int(self._inner(pieces[0][:start]).number), MAX_BITS + 1) if start else 1
            pieces = [pieces[0][start:]] * count
        number = width = 0
        for piece in pieces:
            part, bits = self._inner(piece)
            if bits is None and [t.text for t in piece[:1]] != ["{"]:
                raise _unknown(piece, "has no stated width, and so cannot be joined to other bits")
            number, width = (number << (bits or 0)) + int(part) % (1 << (bits or 0)), width + (bits or 0)
            if width > MAX_BITS:
                raise OverflowError
        return Value(number, width or None)

    def _named(self) -> Value:
        token, scope = self._tokens[self._at], self._scope
        self._at += 1
        while self._next() == "::" and self._at + 1 < len(self._tokens):
            token, self._at = self._tokens[self._at + 1], self._at + 2
        name, names = token.text, [token.text]
        if name in scope.constants and self._next() != "(":
            return self._sized(token) if self._next().startswith("'") else self._inner(scope.constants[name])
        if name.endswith("_cast") and self._next() == "<":
            rest = [later.text for later in self._tokens[self._at :]]
            names = rest[1 : rest.index("(")] if "(" in rest else []
            self._at += len(names) + 1
        is_typed = self._next() == "'" or name.endswith("_cast") or integer_type(names) is not None
        self._at += self._next() == "'"
        if self._next() in ("(", "{"):
            arguments = split_at(self._bracketed(), ",")
            parameters, macro = scope.macros.get(name, ([], []))
            if len(arguments) == len(parameters):
                given = dict(zip(parameters, arguments, strict=True))
                body = [t for part in macro for t in given.get(part.text, [part])]
                return self._inner([part._replace(line=token.line) for part in body])
            if name in _ROUNDINGS:
                return Value(_ROUNDINGS[name](self._inner(arguments[0]).number))
            if _CONVERSIONS.fullmatch(name.lower()):
                number, bits = self._inner(arguments[0])
                if name in ("signed", "$signed") and bits:
                    return Value(wrapped(int(number), bits), bits)
                return Value(float(number)) if name in ("real", "float", "double") else Value(number, bits)
            if is_typed:
                return _cast(names, self._inner(arguments[0]))
        if name in scope.doubts:
            raise _unknown([token], f"depends on {scope.doubts[name]}, which the file leaves open")
        raise _unknown([token], "is not a constant that this file defines")


def _cast(names: list[str], value: Value) -> Value:
    """A type from another file is taken to hold the value."""
    if (kind := integer_type(names)) is None:
        return Value(float(value.number)) if {"float", "double"} & set(names) else value
    bits, is_signed = kind
    if bits is None:
        return Value(int(value.number))
    return Value(wrapped(int(value.number), bits) if is_signed else int(value.number) % (1 << bits), bits)
