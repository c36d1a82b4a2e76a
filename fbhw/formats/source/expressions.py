"""Constant expressions: literals, operators, casts and conversions. What is not understood is refused."""

import math
import operator
import re
from collections.abc import Callable
from dataclasses import dataclass, field

import numpy as np

from fbhw.formats.cells import Misread, bad_cell, note
from fbhw.formats.source.arithmetic import OPERATORS, ROUNDINGS, Inexact, NumberType, Value, applied
from fbhw.formats.source.literals import literal
from fbhw.formats.source.tokens import Language, Token, Tokens, partners, spelled, split_at
from fbhw.formats.words import MAX_BITS
from fbhw.textfile import shown

_DEEPEST = 60
_MOST_STEPS = 20_000  # For one value.
# These give their first argument another type, and leave its value as it is if it fits the second.
_CONVERSIONS = {
    "C": r"U?INT\d+_C",
    "Verilog": r"\$?(un)?signed",
    "VHDL": r"(to_|conv_)?(unsigned|signed|[su]fixed|integer|slv|std_?u?logic_?vector)|resize",
}


@dataclass
class Scope:
    """The names of a file. `doubts` holds, for one with several meanings, the directive that picks one.

    `type_of` gives a constant's declared type, or the type that a name stands for. `types` are the names
    that the file uses as types.
    """

    language: Language
    constants: dict[str, Tokens] = field(default_factory=dict)
    doubts: dict[str, str] = field(default_factory=dict)
    types: set[str] = field(default_factory=set)
    type_of: Callable[[str], NumberType | None] = lambda name: None
    steps: int = 0

    def value(self, tokens: Tokens, kind: NumberType | None = None) -> Value:
        """As it is assigned to something of the type `kind`."""
        self.steps = 0
        try:
            with np.errstate(over="ignore"):
                value = _Parser(self, tokens, 0).whole().converted(kind, self.language)
            if not abs(value.number) < 1 << MAX_BITS:
                raise OverflowError
        except Misread:
            raise
        except Inexact:
            raise _unknown(tokens, "overflows its type, or depends on its width: write it out") from None
        except (ArithmeticError, ValueError):
            raise _unknown(tokens, "has no finite value") from None
        except TypeError:  # An operator on bits was given a real, or a root a negative number.
            raise _unknown(tokens) from None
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
        language = self._scope.language
        if len(self._tokens) > 2:
            condition, *rest = split_at(self._tokens, "?")
            if len(rest) == 1 and len(sides := split_at(rest[0], ":")) == 2:
                side = not self._inner(condition).exact
                first, second = map(self._inner, sides)
                return applied("?", lambda *both: both[side], first, second, language)
            if language == "VHDL" and len(pieces := split_at(self._tokens, "&")) > 1:
                return self._joined(pieces)
        value = self._binary(0)
        if self._at < len(self._tokens):
            raise _unknown(self._tokens, f"cannot be worked out: {shown(self._next())} is not understood")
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
        while (mark := self._next()) in OPERATORS and OPERATORS[mark][0] >= lowest:
            level, step = OPERATORS[mark]
            self._at += 1
            value = applied(mark, step, value, self._binary(level + 1), self._scope.language)
        return value

    def _unary(self) -> Value:
        self._depth += 1
        if self._depth > _DEEPEST or self._at == len(self._tokens):
            raise _unknown(self._tokens)
        mark, language = self._next(), self._scope.language
        if mark in ("-", "+", "~", "!"):
            self._at += 1
            # In VHDL alone, -2**15 is the negative of a power.
            operand = self._binary(OPERATORS["**"][0]) if language == "VHDL" else self._unary()
            value = operand.promoted(language)
            if mark == "!":
                value = applied(mark, lambda one, _: not one, value, value, language)
            elif mark != "+":
                number = -value.number if mark == "-" else ~value.number  # type: ignore[operator]
                value = value._replace(number=number, was_negative=value.was_negative or value.number < 0)
            value = value._replace(number=value.exact) if language == "C" and not value.is_signed else value
        else:
            value = self._primary()
        self._depth -= 1
        return value

    def _primary(self) -> Value:
        token, scope = self._tokens[self._at], self._scope
        if token.kind == "name":
            return self._named()
        if token.kind == "literal":
            self._at += 1
            is_size = self._next().startswith("'") and scope.language == "Verilog"
            return self._sized(token) if is_size else literal(token, scope.language)
        if token.text not in ("(", "{") or token.kind != "mark":
            raise _unknown(self._tokens)
        inside = self._bracketed()
        if token.text == "{":
            return self._joined(split_at(inside, ",")) if scope.language == "Verilog" else self._inner(inside)
        names = [part.text for part in inside if part.text != "::"]
        are_foreign = all(name.isidentifier() and name not in scope.constants for name in names)
        if scope.language == "C" and names and are_foreign:
            # Before a sign, a name from another file may as well be a number.
            is_type = NumberType.named(names) or names[-1] in scope.types or names[-1].endswith("_t")
            if self._next() and (is_type or self._next() not in OPERATORS):
                return self._cast(names, self._unary())
        if names[:2] == ["others", "=>"]:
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
        value = self._inner(self._bracketed())
        return self._as(NumberType(bits, value.is_signed), value)

    def _joined(self, pieces: list[Tokens]) -> Value:
        """A concatenation, with Verilog's replication."""
        if len(pieces) == 1 and len(pieces[0]) > 3 and pieces[0][-1].text == "}":
            start = partners(pieces[0]).get(len(pieces[0]) - 1, 0)
            count = min(int(self._inner(pieces[0][:start]).number), MAX_BITS + 1) if start else 1
            pieces = [pieces[0][start:]] * count
        number = width = 0
        for piece in pieces:
            part, bits, *_ = self._inner(piece)
            if bits is None and [t.text for t in piece[:1]] != ["{"]:
                raise _unknown(piece, "has no stated width, and so cannot be joined to other bits")
            number, width = (number << (bits or 0)) + int(part) % (1 << (bits or 0)), width + (bits or 0)
            if width > MAX_BITS:
                raise OverflowError
        return Value(number, width or None, False)

    def _named(self) -> Value:
        token, scope = self._tokens[self._at], self._scope
        self._at += 1
        while self._next() == "::" and self._at + 1 < len(self._tokens):
            token, self._at = self._tokens[self._at + 1], self._at + 2
        name, names = token.text, [token.text]
        if name in scope.constants and self._next() != "(":
            if self._next().startswith("'"):
                return self._sized(token)
            value = self._inner(scope.constants[name])
            return self._as(scope.type_of(name), value)
        if name.endswith("_cast") and self._next() == "<":
            rest = [later.text for later in self._tokens[self._at :]]
            names = rest[1 : rest.index("(") - 1] if "(" in rest else []
            self._at += len(names) + 2
        is_qualified = self._next() == "'"
        self._at += is_qualified
        if self._next() in ("(", "{") and (value_of := self._function(name, names, is_qualified)):
            return value_of(*split_at(self._bracketed(), ","))
        if name in scope.doubts:
            raise _unknown([token], f"depends on {scope.doubts[name]}, which the file leaves open")
        raise _unknown([token], "is not a constant that this file defines, nor a function that is worked out")

    def _function(self, name: str, names: list[str], is_qualified: bool) -> Callable[..., Value] | None:
        """It takes the tokens of its arguments."""
        language = self._scope.language

        def resigned(argument: Tokens, size: Tokens = (), *_: Tokens) -> Value:
            value = self._inner(argument)
            if name.lstrip("$") in ("signed", "unsigned"):
                word = Value(operator.index(value.exact), value.bits)  # type: ignore[arg-type]
                return self._as(NumberType(value.bits, "unsigned" not in name), word)
            bits = spelled(self._scope.constants.get(spelled(size), size))
            share = math.ldexp(value.number, -int(bits)) if bits.isdigit() and "fixed" not in name else 0
            if not -0.5 <= share < 1:
                raise Inexact
            return value

        if name in ROUNDINGS and (name.startswith("$") == (language == "Verilog") or is_qualified):
            rounding, kind = ROUNDINGS[name]
            return lambda argument: self._as(kind, Value(rounding(self._inner(argument).exact), 64))
        if re.fullmatch(_CONVERSIONS[language], name):
            return resigned
        if is_qualified or names != [name] or NumberType.named(names) or self._scope.type_of(name):
            return lambda argument: self._cast(names, self._inner(argument))
        return None

    def _as(self, kind: NumberType | None, value: Value) -> Value:
        value = value.converted(kind, self._scope.language)
        return value._replace(number=value.exact) if isinstance(value.number, int) else value

    def _cast(self, names: list[str], value: Value) -> Value:
        kind = NumberType.named(names) or self._scope.type_of(names[-1])
        if kind is None and value.number % 1:
            note(f"took the type {shown(names[-1])}, which another file defines, to hold fractions")
        return self._as(kind, value)
