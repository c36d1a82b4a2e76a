"""The fewest signed powers of two of which each coefficient of a table is a sum.

A product with no DSP block needs a row for each. Bits that no coefficient uses need none, nor does the sign
of a table that has only one; and a table of one value gets its canonical signed digits.
"""

from collections.abc import Sequence
from typing import NamedTuple

from fbhw.arrays import signed_bits

# The ways that are followed from one bit to the next.
_WAYS = 6


class Digit(NamedTuple):
    """± 2^shift. Bit n of `users` says whether it is a part of coefficient n."""

    shift: int
    negative: bool
    users: int


def shared_digits(values: Sequence[int]) -> tuple[Digit, ...]:
    """From the lowest up. The first is positive, as the first addend of a graph of adders must be."""
    top = signed_bits(min(values), max(values)) - 1
    columns = [sum((value >> bit & 1) << n for n, value in enumerate(values)) for bit in range(top + 1)]
    signs, found = columns[top], []
    # Each way is known by the coefficients that carry a one into this bit.
    ways: dict[int, tuple[Digit, ...]] = {0: ()}
    for bit in range(top + 3):
        column, above = columns[min(bit, top)], columns[min(bit + 1, top)]
        if bit >= top and signs in ways:
            found.append(ways.pop(signs))
        further: list[tuple[int, tuple[Digit, ...]]] = []
        for carries, digits in ways.items():
            odd, both = column ^ carries, column & carries
            # The odd ones go down, or up, or each to a multiple of four.
            for up in dict.fromkeys([0, odd, odd & above]):
                down = odd ^ up
                longer = (*digits, Digit(bit, False, down)) if down else digits
                if longer or not up:
                    further.append((both | up, (*longer, Digit(bit, True, up)) if up else longer))
        ways = {}
        further.sort(key=lambda way: len(way[1]))
        for carries, digits in further:
            is_promising = len(ways) < _WAYS and len(digits) <= len(further[0][1]) + 1
            if is_promising or carries in (0, signs):
                ways.setdefault(carries, digits)
    return min(found, key=len)
