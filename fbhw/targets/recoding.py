"""The fewest signed powers of two of which each coefficient of a table is a sum.

A product with no DSP block needs a row for each. Bits that no coefficient uses need none, nor does the sign
of a table that has only one; and a table of one value gets its canonical signed digits.
"""

from collections.abc import Sequence
from typing import NamedTuple

from fbhw.arrays import signed_bits

# The ways that are followed from one bit to the next.
_WAYS = 3
_Way = tuple[tuple[int, bool, int], ...]


class Digit(NamedTuple):
    """± 2^shift. Bit n of `users` says whether it is a part of coefficient n."""

    shift: int
    negative: bool
    users: int


def shared_digits(values: Sequence[int]) -> tuple[Digit, ...]:
    """From the lowest up. The first is positive, as the first addend of a graph of adders must be."""
    top = signed_bits(min(values), max(values)) - 1
    columns = [sum([(value >> bit & 1) << n for n, value in enumerate(values)]) for bit in range(top + 1)]
    signs, found = columns[top], []
    # Each way is known by the coefficients that carry a one into this bit.
    ways: dict[int, _Way] = {0: ()}
    for bit in range(top + 3):
        column, above = columns[min(bit, top)], columns[min(bit + 1, top)]
        if bit >= top and signs in ways:
            found.append(ways.pop(signs))
        further: dict[int, _Way] = {}
        for carries, digits in ways.items():
            odd, both = column ^ carries, column & carries
            # The odd ones go down, or up, or each to a multiple of four.
            for up in 0, odd, odd & above:
                longer = (*digits, (bit, False, odd ^ up)) if odd != up else digits
                if up and not longer:
                    continue
                longer = (*longer, (bit, True, up)) if up else longer
                if (carried := both | up) not in further or len(longer) < len(further[carried]):
                    further[carried] = longer
        # The ways that carry into no coefficient, or into the negative ones, are sure to end.
        shortest = sorted(further, key=lambda carries: len(further[carries]))[:_WAYS]
        ways = {carries: further[carries] for carries in (*shortest, 0, signs) if carries in further}
    return tuple(Digit(*digit) for digit in min(found, key=len))
