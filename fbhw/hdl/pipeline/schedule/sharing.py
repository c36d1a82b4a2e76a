"""What multiplies each tap: a turn on a multiplier, which has a slot in each clock of a sample, or adders."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

import numpy as np

from fbhw.hdl.pipeline.schedule.context import Setup
from fbhw.plan.core import Step
from fbhw.plan.stage import Tap
from fbhw.targets.adders import Node, weighted_sum
from fbhw.targets.balance import luts_to_spare_block
from fbhw.targets.cost import Cost, logic
from fbhw.targets.families import Family
from fbhw.targets.products import Product, in_rows, shape_product, spread_out

# More constants in one graph have more terms in common, but its wires reach further.
_CONSTANTS_IN_A_GRAPH = 16


@dataclass(eq=False)
class Multiplier:
    """`users` are the taps that take turns on it, each with the width of its words.

    `free_time` follows the last product placed.
    """

    setup: Setup
    users: list[tuple[tuple[Tap, ...], int]] = field(default_factory=list)
    free_time: int | None = None
    spares_block: bool = False

    @property
    def shared(self) -> bool:
        return len(self.users) > 1

    @cached_property
    def pre_adds(self) -> bool:
        return any(len(tap.reads) > 1 for taps, _ in self.users for tap in taps)

    @cached_property
    def widths(self) -> tuple[int, int]:
        """Of its data, after the pre-adder, and of its coefficients."""
        each = [_widths(tap, bits) for taps, bits in self.users for tap in taps]
        return max(data for data, _ in each), max(factor for _, factor in each)

    @property
    def product(self) -> Product:
        family = self.setup.family
        product = in_rows(*self.widths) if self.spares_block else shape_product(family, *self.widths)
        return spread_out(product, family.dsp_bits[0]) if self.setup.spreads_out else product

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
        choosing = inputs * -(-len(self.users) // 2) * self.shared
        registers = inputs + (self.entry_clocks - 1) * (data + factor) + self.setup.spreads_out * factor
        return self.product.cost + logic(data * self.pre_adds, choosing + 1, registers)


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
            constants = tuple(tap for tap in output if _is_cheaper_as_adders(tap, step.input.bits, setup))
            for start in range(0, len(constants), _CONSTANTS_IN_A_GRAPH):
                own.append(Share(constants[start : start + _CONSTANTS_IN_A_GRAPH], None))
            left = tuple(tap for tap in output if tap.integer is not None and tap not in constants)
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


def spare_blocks(family: Family, shares: list[list[list[Share]]], count: int) -> None:
    """Has the `count` multipliers that take the fewest LUTs for it do without their DSP block."""
    multipliers = (share.multiplier for stage in shares for output in stage for share in output)
    extras = {one: extra for one in multipliers if one and (extra := luts_to_spare_block(family, one.widths))}
    for multiplier in sorted(extras, key=extras.__getitem__)[:count]:
        multiplier.spares_block = True


def _widths(tap: Tap, word_bits: int) -> tuple[int, int]:
    return word_bits + tap.pre_adder_bits, tap.integer_bits


def _is_cheaper_as_adders(tap: Tap, word_bits: int, setup: Setup) -> bool:
    """Only a multiplier that has no other work is worth replacing."""
    family = setup.family
    if setup.clocks > 1 or not family.is_known:
        return False
    if tap.integer is None or np.ptp(tap.integer) or np.ptp(tap.exponent):
        return False
    widths = _widths(tap, word_bits)
    product = shape_product(family, *widths)
    adders = weighted_sum([Node.of_bits(widths[0], 0)], [int(tap.integer[0])])
    return not product.blocks or adders.cost.area(family) <= product.cost.area(family)
