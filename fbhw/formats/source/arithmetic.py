"""Typed numbers, and what each language makes of them. A result that a tool might not share is `Inexact`.

C's `int` has 32 bits and its `long` 64. Verilog and VHDL size an operation by its surroundings, so there one
is worked out only if no width could change it.
"""

import math
import operator
import re
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

import numpy as np

from fbhw.formats.source.tokens import Language
from fbhw.formats.words import MAX_BITS

_WIDTHS = {"char": 8, "byte": 8, "short": 16, "shortint": 16, "long": 64, "longint": 64}
_SIZED_TYPE = re.compile(r"(u|uint|ap_uint|int|s|i|sint|ap_int|word)_?(8|16|24|32|64)(_t)?|q(7|15|31|63)_t")
_REALS = {"float": 32, "float32_t": 32, "shortreal": 32, "double": 64, "float64_t": 64, "real": 64}


class Inexact(ArithmeticError):
    pass


class NumberType(NamedTuple):
    """`bits` is None where another file gives the width."""

    bits: int | None
    is_signed: bool = True
    is_real: bool = False

    @classmethod
    def named(cls, names: Sequence[str]) -> "NumberType | None":
        """That of a declaration or a cast, if its words name one that we know."""
        for name in names:
            if name in _REALS:
                return cls(_REALS[name], is_real=True)
            if sized := _SIZED_TYPE.fullmatch(name.lower()):
                return cls(int(sized[2] or int(sized[4]) + 1), "u" not in (sized[1] or ""))
        widths = [_WIDTHS[name] for name in names if name in _WIDTHS]
        is_integer = widths or not {"int", "integer", "unsigned", "signed"}.isdisjoint(names)
        return cls(min(widths, default=32), "unsigned" not in names) if is_integer else None


class Value(NamedTuple):
    """A real of 32 `bits` is rounded once used. `was_negative` marks what came of a negative one."""

    number: int | float
    bits: int | None = None
    is_signed: bool = True
    was_negative: bool = False

    @property
    def exact(self) -> int | float:
        """In its own type. Verilog negates a word at the width around it, so that may be pending."""
        if isinstance(self.number, float):
            return float(np.float32(self.number)) if self.bits == 32 else self.number
        half = 1 << (self.bits - 1) if self.bits and self.is_signed else 0
        return (self.number + half) % (1 << self.bits) - half if self.bits else self.number

    def converted(self, kind: NumberType | None, language: Language) -> "Value":
        """As an assignment does it, except that an integer that is too wide is left for `exact` to wrap."""
        if kind is None:
            return self
        if kind.is_real:
            is_single = isinstance(self.number, float) and self.bits == kind.bits
            return self if is_single else Value(float(self.exact), kind.bits)
        if isinstance(self.number, int):
            return Value(self.number, kind.bits or self.bits, kind.is_signed)
        whole = Value((math.trunc if language == "C" else nearest)(self.exact), kind.bits, kind.is_signed)
        if language == "C" and whole.exact != whole.number:
            raise Inexact
        return whole

    def promoted(self, language: Language) -> "Value":
        is_narrow = language == "C" and isinstance(self.number, int) and (self.bits or 0) < 32
        return Value(self.exact, 32) if is_narrow else self


def nearest(number: float) -> int:
    """Ties go away from zero."""
    return int(math.copysign(math.floor(abs(number)) + (abs(number) % 1 >= 0.5), number))


def _quotient(first: Any, second: Any) -> Any:
    """Integers divide towards zero in all three languages."""
    if isinstance(first, int) and isinstance(second, int):
        return abs(first) // abs(second) * (1 if (first < 0) == (second < 0) else -1)
    return first / second


Operator = Callable[[Any, Any], Any]
# From the loosest binding to the tightest.
_LEVELS: list[dict[str, Operator]] = [
    {"||": lambda a, b: bool(a or b)},
    {"&&": lambda a, b: bool(a and b)},
    {"|": operator.or_},
    {"&": operator.and_},
    {"==": operator.eq, "!=": operator.ne},
    {"<": operator.lt, ">": operator.gt, "<=": operator.le, ">=": operator.ge},
    dict.fromkeys(("<<", "<<<"), operator.lshift) | dict.fromkeys((">>", ">>>"), operator.rshift),
    {"+": operator.add, "-": operator.sub},
    {"*": operator.mul, "/": _quotient},
    {"**": operator.pow},
]
OPERATORS = {mark: (level, step) for level, steps in enumerate(_LEVELS) for mark, step in steps.items()}
_DOUBLE = NumberType(64, is_real=True)
ROUNDINGS: dict[str, tuple[Callable[[float], int], NumberType]] = {
    **dict.fromkeys(("round", "roundf"), (nearest, _DOUBLE)),
    **dict.fromkeys(("integer", "natural"), (nearest, NumberType(None))),
    "floor": (math.floor, _DOUBLE),
    "trunc": (math.trunc, _DOUBLE),
    "lround": (nearest, NumberType(64)),
    "$rtoi": (math.trunc, NumberType(32)),
}


def applied(mark: str, step: Operator, first: Value, second: Value, language: Language) -> Value:
    """Of a binary operator, or of the choice between the two sides of a conditional."""
    both = first, second = first.promoted(language), second.promoted(language)
    truth = Value(0, 32) if language == "C" else Value(0, 1, False)
    is_scaling = mark in ("<<", "<<<", ">>", ">>>", "**")
    is_pending = any(one.exact != one.number for one in both if isinstance(one.number, int))
    if is_pending or (is_scaling and abs(second.number) >= ((language == "C" and first.bits) or MAX_BITS)):
        raise Inexact
    if reals := [one.bits for one in both if isinstance(one.number, float)]:
        bits = 32 if set(reals) == {32} else 64
        number = step(*(Value(float(one.exact), bits).exact for one in both))
        return truth._replace(number=int(number)) if isinstance(number, bool) else Value(float(number), bits)
    typed = both[:1] if is_scaling else both
    width = max(one.bits or 0 for one in typed) or None
    is_signed = all(one.is_signed for one in typed if language != "C" or one.bits == width)
    was_negative = any(one.number < 0 or one.was_negative for one in typed)
    operands = [Value(one.number, width, is_signed).exact for one in typed] + [second.number] * is_scaling
    number = step(*operands)
    result = truth if isinstance(number, bool) else Value(0, width, is_signed, was_negative)
    result = result._replace(number=+number)
    if language == "C":
        is_sound = result.exact == number or not is_signed
    else:
        is_sound = result.exact == number and not (was_negative and (not is_signed or mark == ">>"))
    if not is_sound or isinstance(number, float) or abs(number) >> 2 * MAX_BITS:
        raise Inexact
    return result._replace(number=result.exact)
