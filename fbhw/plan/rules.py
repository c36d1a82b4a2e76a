"""The ranges of a legal plan's numbers. Every model and back end gives the same words for any legal plan.

A `Stage` and a `CorePlan` check their rules whenever one is made, and so whenever one is loaded or rewritten.
"""

from fbhw.errors import InputError
from fbhw.spec.keys import MAX_COEFFICIENT_BITS, MAX_WORD_BITS, Whole

WORD_BITS = Whole(2, MAX_WORD_BITS)
CONSTANT_BITS = Whole(2, MAX_COEFFICIENT_BITS)
# Doubles must hold every weight and every LSB, and their ratios.
EXPONENT = Whole(-400, 400)
INTEGER = Whole(-(1 << 53), 1 << 53)
SIGN = Whole(-1, 1)
STREAM = Whole(0, 1 << 40)
DELAY = Whole(-(1 << 40), 1 << 40)
PARTS = Whole(1, 16)
ROWS = Whole(1, 2)


class PlanError(InputError):
    """A plan breaks a rule."""


def check_number(what: str, value: int, rule: Whole) -> None:
    if rule.accept(value) is None:
        raise PlanError(f"{what} = {value}: expected {rule.expected}")
