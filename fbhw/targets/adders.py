"""Sums of shifted words as graphs of adders, with a register after each."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import combinations
from typing import NamedTuple

from fbhw.arrays import signed_bits
from fbhw.targets.cost import Cost, logic, total
from fbhw.targets.fabric import adder, delay
from fbhw.targets.families import Family


@dataclass(frozen=True, eq=False)
class Node:
    """A value from `lowest` to `highest`, in a register `ready` clocks after the graph starts."""

    lowest: int
    highest: int
    ready: int

    @classmethod
    def of_bits(cls, bits: int, ready: int) -> "Node":
        return cls(-(1 << (bits - 1)), (1 << (bits - 1)) - 1, ready)

    @property
    def bits(self) -> int:
        return signed_bits(self.lowest, self.highest)


@dataclass(frozen=True, eq=False)
class Adder(Node):
    """low ± high·2^shift. The bits under `shift` are those of `low`, and need no logic."""

    low: Node
    high: Node
    shift: int
    subtracts: bool


class Addend(NamedTuple):
    """± node·2^shift."""

    node: Node
    shift: int
    negative: bool


@dataclass(frozen=True, eq=False)
class AdderGraph:
    """Each of the `adders` reads only `inputs` and the adders before it."""

    inputs: tuple[Node, ...]
    adders: tuple[Adder, ...]
    result: Addend

    @property
    def clocks(self) -> int:
        return self.result.node.ready

    def cost(self, family: Family) -> Cost:
        """Of the adders, and of the registers in which a value waits for its adder."""
        waits: dict[Node, int] = {}
        parts = [logic(register_bits=sum(one.bits for one in self.adders))]
        for one in self.adders:
            parts.append(adder(family, max(one.bits - one.shift, 1), one.high.bits * one.subtracts))
            for node in one.low, one.high:
                waits[node] = max(waits.get(node, 0), one.ready - 1 - node.ready)
        return total(
            [*parts, *(delay(family, node.bits, clocks) for node, clocks in waits.items() if clocks)]
        )


def sum_of(inputs: Sequence[Node], addends: Sequence[Addend], adders: Sequence[Adder] = ()) -> AdderGraph:
    """A tree over whatever is ready in each clock. Neighbours in weight are added, for narrow sums."""
    left, made = list(addends), list(adders)
    clock = min(addend.node.ready for addend in left)
    while len(left) > 1:
        ready = sorted((one for one in left if one.node.ready <= clock), key=lambda one: one.shift)
        left = [one for one in left if one.node.ready > clock] + ready[len(ready) // 2 * 2 :]
        for low, high in zip(ready[::2], ready[1::2], strict=False):
            made.append(_adder(low.node, high.node, high.shift - low.shift, low.negative != high.negative))
            left.append(Addend(made[-1], low.shift, low.negative))
        clock += 1
    return AdderGraph(tuple(inputs), tuple(made), left[0])


def weighted_sum(inputs: Sequence[Node], constants: Sequence[int]) -> AdderGraph:
    """Σ inputs × constants, with one addend for each signed digit.

    A pair of addends that recurs at several weights is added once: R. I. Hartley's elimination of common
    subexpressions, over all the constants together.
    """
    addends = [
        Addend(node, shift, negative)
        for node, constant in zip(inputs, constants, strict=True)
        for shift, negative in signed_digits(constant)
    ]
    adders: list[Adder] = []
    while True:
        addends.sort(key=lambda one: one.shift)
        # `_pairing`, written out: this line is most of the time that a long filter takes.
        counts = Counter([(a, b, up - at, p != q) for (a, at, p), (b, up, q) in combinations(addends, 2)])
        recurring = sorted([key for key, count in counts.items() if count > 1], key=lambda key: -counts[key])
        found = next(((p, pairs) for p in recurring if len(pairs := _occurrences(addends, p)) > 1), None)
        if found is None:
            return sum_of(inputs, addends, adders)
        adders.append(_adder(*found[0]))
        for low, high in found[1]:
            addends.remove(low)
            addends.remove(high)
            addends.append(Addend(adders[-1], low.shift, low.negative))


def signed_digits(constant: int) -> list[tuple[int, bool]]:
    """The weight and the sign of each digit of the canonical form, which has the fewest."""
    digits, shift = [], 0
    while constant:
        if constant & 1:
            digits.append((shift, constant & 3 == 3))
            constant += 1 if digits[-1][1] else -1
        constant, shift = constant >> 1, shift + 1
    return digits


_AddendPair = tuple[Node, Node, int, bool]


def _pairing(low: Addend, high: Addend) -> _AddendPair:
    return low.node, high.node, high.shift - low.shift, low.negative != high.negative


def _occurrences(addends: Sequence[Addend], pairing: _AddendPair) -> list[tuple[Addend, Addend]]:
    """Pairs of this pairing, of which no two have an addend in common."""
    pairs: list[tuple[Addend, Addend]] = []
    for pair in combinations([one for one in addends if one.node in pairing[:2]], 2):
        if _pairing(*pair) == pairing and not any(one in taken for one in pair for taken in pairs):
            pairs.append(pair)
    return pairs


def _adder(low: Node, high: Node, shift: int, subtracts: bool) -> Adder:
    least, most = (-high.highest, -high.lowest) if subtracts else (high.lowest, high.highest)
    ready = max(low.ready, high.ready) + 1
    return Adder(
        low.lowest + (least << shift), low.highest + (most << shift), ready, low, high, shift, subtracts
    )
