"""What multiplies each tap: a turn on a multiplier, which has a slot in each clock of a sample, or adders."""

from collections.abc import Mapping, Sequence
from copy import copy
from dataclasses import dataclass, field
from functools import cached_property, lru_cache
from typing import NamedTuple

from fbhw.hdl.pipeline.schedule.context import Setup
from fbhw.plan.core import Step
from fbhw.plan.stage import Tap
from fbhw.targets.adders import Node, weighted_sum
from fbhw.targets.cost import Cost, logic, total
from fbhw.targets.fabric import adder, adder_or_subtracter, counter, fabric_of, gates
from fbhw.targets.families import Family
from fbhw.targets.products import Product, in_rows_for, product_options, spread_out
from fbhw.targets.trade import Choice, cheapest

# More constants in one graph have more terms in common, but its wires reach further.
_CONSTANTS_IN_A_GRAPH = 16
# Of a typical delay line between two taps.
_LINE_WORDS = 16


@dataclass(eq=False)
class Multiplier:
    """`users` are the taps that take turns on it, each with the width of its words.

    `pick` says which of its `ways` it is built in, and `free_time` follows the last product placed.
    """

    setup: Setup
    users: list[tuple[tuple[Tap, ...], int]] = field(default_factory=list)
    free_time: int | None = None
    pick: int = 0

    @property
    def shared(self) -> bool:
        return len(self.users) > 1

    @cached_property
    def pre_adds(self) -> bool:
        return any(len(tap.reads) > 1 for tap, _ in self.taps)

    @cached_property
    def widths(self) -> tuple[int, int]:
        """Of its data, after the pre-adder, and of its coefficients."""
        each = [_widths(tap, bits) for tap, bits in self.taps]
        return max(data for data, _ in each), max(factor for _, factor in each)

    @cached_property
    def taps(self) -> list[tuple[Tap, int]]:
        return [(tap, bits) for taps, bits in self.users for tap in taps]

    @cached_property
    def ways(self) -> list[Product | None]:
        """First the product that suits its widths best. None stands for adders, if it has only constants.

        Without knowing the family, there is no telling that anything is better than that first.
        """
        family = self.setup.family
        products = product_options(family, *self.widths)
        ways: list[Product | None] = list(products)
        if not family.is_known:
            ways = ways[:1]
        elif all(_is_constant(tap) for tap, _ in self.taps):
            ways = [*(one for one in products if one.blocks or len(self.taps) > 1), None]
        else:
            values = sorted({value for tap, _ in self.taps for value in tap.factor.tolist()})
            rows = in_rows_for(family, self.widths[0], tuple(values))
            ways = [one if one.blocks or len(one.rows) <= len(rows.rows) else rows for one in products]
        if self.setup.spreads_out:
            return [way and spread_out(way, family.dsp_bits[0]) for way in ways]
        return ways

    def picking(self, pick: int) -> "Multiplier":
        """A copy that is built in that way, and not yet placed."""
        other = copy(self)
        other.pick, other.free_time = pick, None
        return other

    @cached_property
    def _costs(self) -> list[Cost]:
        return [self.picking(n).cost if way else self._adders_cost() for n, way in enumerate(self.ways)]

    @property
    def choice(self) -> Choice:
        return Choice(self._costs, self.pick)

    @property
    def usual_pick(self) -> int:
        """For no budget: the first way, unless one with no block is smaller."""
        picks = [n for n, way in enumerate(self.ways) if not (n and way and way.blocks)]
        return picks[cheapest([self._costs[n] for n in picks], self.setup.family)]

    def _adders_cost(self) -> Cost:
        """Taps that no longer take turns each need their own place in the sum, and their own delay lines."""
        parts = []
        for number, (tap, bits) in enumerate(self.taps):
            data, factor = _widths(tap, bits)
            pre_added = data * (len(tap.reads) > 1)
            parts += [
                _multiple_cost(self.setup.family, data, int(tap.factor[0])),
                logic(pre_added, 0, pre_added),
            ]
            if number:
                pointer = counter(self.setup.family, _LINE_WORDS)
                line = total([logic(0, bits, 2 * bits), pointer, pointer])
                parts += [logic(data + factor, 0, data + factor), *[line] * len(tap.reads)]
        return total(parts)

    @property
    def product(self) -> Product:
        product = self.ways[self.pick]
        assert product, "adders have taken its place"
        return product

    @property
    def entry_clocks(self) -> int:
        """From the words to the product's operands. A pre-adder that feeds rows needs a register."""
        return 2 if self.pre_adds and not self.product.is_one_block else 1

    @property
    def clocks(self) -> int:
        """From the words to their product."""
        return self.entry_clocks + self.product.clocks

    @property
    def cost(self) -> Cost:
        data, factor = self.widths
        inputs = data * (1 + self.pre_adds) + factor * self.shared
        registers = inputs + (self.entry_clocks - 1) * (data + factor) + self.setup.spreads_out * factor
        # Each user has a flip-flop that says when it is active.
        parts = [self.product.cost, self._pre_adder_cost, logic(0, len(self.users), registers)]
        return total([*parts, self._choosing_cost] if self.shared else parts)

    @property
    def _pre_adder_cost(self) -> Cost:
        family, (data, factor), signs = self.setup.family, self.widths, self._second_signs
        if not self.pre_adds:
            return Cost()
        if len(signs) > 1 or (self.shared and signs == {-1}):
            return adder_or_subtracter(family, data, data - 1)
        if signs != {-1} and self.product.is_one_block and factor <= data <= fabric_of(family).pre_adder_bits:
            return Cost()
        return adder(family, data, (data - 1) * (signs == {-1}))

    @cached_property
    def _second_signs(self) -> set[int]:
        """Those that its pre-adder gives its second word."""
        return {sign for tap, _ in self.taps for one in tap.reads[1:] for sign in one.sign.tolist()} - {0}

    @cached_property
    def _choosing_cost(self) -> Cost:
        """Of the gates that pass on the words and the coefficient of the active user."""
        family, words = self.setup.family, max(bits for _, bits in self.users)
        seconds = sum(any(len(tap.reads) > 1 for tap in taps) for taps, _ in self.users)
        # A constant is no input of its own.
        tables = sum(len(taps) > 1 or not _is_constant(taps[0]) for taps, _ in self.users)
        first, second = gates(family, words, 2 * len(self.users)), gates(family, words, 2 * seconds)
        return total([first, second, gates(family, self.widths[1], len(self.users) + tables)])


class Share(NamedTuple):
    """Taps that take turns on `multiplier`; with none, one tap with no integer, or constants for adders."""

    taps: tuple[Tap, ...]
    multiplier: Multiplier | None


def share_out(steps: Sequence[Step], setup: Setup) -> list[list[list[Share]]]:
    """For each output of each stage, its taps in shares. Those that need no multiplier come first.

    This uses ⌈multiplications / clocks⌉ multipliers. Sharing one costs a multiplexer, so an output starts a
    new one wherever the slots that this leaves empty are spare.
    """
    spare = -sum(step.stage.multiplications for step in steps) % setup.clocks
    multiplier, free = Multiplier(setup), 0
    shares: list[list[list[Share]]] = []
    for step in steps:
        shares.append([])
        for output in step.stage.outputs:
            own = [Share((tap,), None) for tap in output if tap.integer is None]
            left = tuple(tap for tap in output if tap.integer is not None)
            if left and free <= spare:
                spare, free = spare - free, 0
            while left:
                if not free:
                    multiplier, free = Multiplier(setup), setup.clocks
                taps, left = left[:free], left[free:]
                multiplier.users.append((taps, step.input.bits))
                own.append(Share(taps, multiplier))
                free -= len(taps)
            shares[-1].append(own)
    return shares


def as_picked(shares: Sequence[Share], picked: Mapping[Multiplier, Multiplier]) -> list[Share]:
    """An output's shares on copies of their multipliers. Constants that get adders instead go together."""
    plain, constants, products = [], list[Tap](), []
    for share in shares:
        if share.multiplier is None:
            plain.append(share)
        elif (multiplier := picked[share.multiplier]).ways[multiplier.pick]:
            products.append(Share(share.taps, multiplier))
        else:
            constants += share.taps
    starts = range(0, len(constants), _CONSTANTS_IN_A_GRAPH)
    return [
        *plain,
        *(Share(tuple(constants[n : n + _CONSTANTS_IN_A_GRAPH]), None) for n in starts),
        *products,
    ]


def _widths(tap: Tap, word_bits: int) -> tuple[int, int]:
    return word_bits + tap.pre_adder_bits, tap.integer_bits


def _is_constant(tap: Tap) -> bool:
    return len(set(tap.factor.tolist())) == len(set(tap.exponent.tolist())) == 1


@lru_cache(maxsize=4096)
def _multiple_cost(family: Family, bits: int, constant: int) -> Cost:
    return weighted_sum([Node.of_bits(bits, 0)], [constant]).cost(family)
