"""How a step drops the low bits of an exact sum. The models and both back ends all take it from here."""

import math
from dataclasses import dataclass
from typing import Any

from numpy.typing import NDArray

from fbhw.spec.tables import RoundingName


@dataclass(frozen=True)
class Rounding:
    """Add half an LSB if `adds_half`, drop the low bits, and then if `evens_ties` clear the LSB of a tie.

    An error is the result less the exact sum, in LSBs of the result. Its mean and variance are those for sums
    whose low bits take every value equally often. With no `dropped_bits` given, a figure is the limit for
    very many, which for the largest error is a bound for any number. `phrase` and `direction` are for
    comments, as in "rounded once, ties to even" and "rounds each sum to even".
    """

    name: RoundingName
    phrase: str
    direction: str
    adds_half: bool
    evens_ties: bool

    @property
    def is_biased(self) -> bool:
        """Whether its errors have a mean."""
        return not self.evens_ties

    def offset(self, dropped_bits: int) -> int:
        """What is added to the sum before its low bits are dropped, in the sum's LSBs."""
        return 1 << (dropped_bits - 1) if self.adds_half and dropped_bits > 0 else 0

    def largest_error(self, dropped_bits: float = math.inf) -> float:
        """In magnitude."""
        return 0.5 if self.adds_half and dropped_bits > 0 else 1 - _spacing(dropped_bits)

    def mean(self, dropped_bits: float = math.inf) -> float:
        if self.evens_ties or dropped_bits <= 0:
            return 0.0
        return _spacing(dropped_bits) / 2 - (0 if self.adds_half else 0.5)

    def variance(self, dropped_bits: float = math.inf) -> float:
        """About the mean. Ties that go both ways spread the error more than ties that go one way."""
        square = _spacing(dropped_bits) ** 2
        return (1 + 2 * square if self.evens_ties and dropped_bits > 0 else 1 - square) / 12

    def apply(self, sums: NDArray[Any], dropped_bits: int) -> NDArray[Any]:
        """sums / 2^dropped_bits, rounded. The sums are int64, or Python integers."""
        if dropped_bits <= 0:
            return sums << -dropped_bits if dropped_bits else sums
        # For an even result, just under half is added, and the rest only where the word below is odd.
        rounded: NDArray[Any] = sums + (self.offset(dropped_bits) - self.evens_ties)
        if self.evens_ties:
            rounded += sums >> dropped_bits & 1
        rounded >>= dropped_bits
        return rounded


def _spacing(dropped_bits: float) -> float:
    """Between the exact sums, in LSBs of the result, and at most one."""
    return math.pow(2, -max(dropped_bits, 0))


TIES_TO_EVEN = Rounding("even", "ties to even", "to even", adds_half=True, evens_ties=True)
TIES_UP = Rounding("up", "ties upwards", "to the nearest, ties upwards", adds_half=True, evens_ties=False)
FLOOR = Rounding("floor", "downwards", "downwards", adds_half=False, evens_ties=False)
ROUNDINGS: dict[str, Rounding] = {rounding.name: rounding for rounding in (TIES_TO_EVEN, TIES_UP, FLOOR)}
"""By their names in `fixed.rounding` and in a stored plan."""
