"""How a product is cut to fit a family's DSP blocks.

The top bits of both operands go on blocks. Each low bit that is left selects a *row*, a copy of the other
operand, and a graph of adders sums the rows and the blocks' products.
"""

import math
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from typing import NamedTuple

from fbhw.spec.tables import Target
from fbhw.targets.adders import Addend, AdderGraph, Node, sum_of
from fbhw.targets.cost import Cost, logic
from fbhw.targets.families import FAMILIES, Family

# A generic core promises one multiplier for a product of up to this many bits each way.
_ONE_GENERIC_MULTIPLIER_BITS = 24


class Piece(NamedTuple):
    """`bits` bits of operand 0 or 1, from bit `low` up. Only the piece at the top has a sign."""

    operand: int
    low: int
    bits: int
    signed: bool

    @property
    def span(self) -> tuple[int, int]:
        return (
            (-(1 << (self.bits - 1)), (1 << (self.bits - 1)) - 1)
            if self.signed
            else (0, (1 << self.bits) - 1)
        )


@dataclass(frozen=True, eq=False)
class Product:
    """The sum of the products of the pairs in `blocks` and in `rows`. A row's first piece is one bit."""

    bits: tuple[int, int]
    blocks: tuple[tuple[Piece, Piece], ...]
    rows: tuple[tuple[Piece, Piece], ...]
    keeps_register: bool = False
    """Whether the second register after a block must be kept out of it."""
    split_blocks: int = 0
    """The further blocks that a tool will take for a piece that is too wide for one."""
    block_clocks: int = 2
    """The registers after a block. With two, the placer can keep the first beside it."""
    port_bits: int = 0
    """A narrower operand fills so many bits of a block's input with copies of its sign."""

    @property
    def is_one_block(self) -> bool:
        return len(self.blocks) == 1 and not self.rows

    @cached_property
    def graph(self) -> AdderGraph:
        """Its inputs are the blocks' products, then the rows. It starts when the pieces are in registers."""
        addends = []
        for first, second in self.blocks:
            corners = [one * other for one in first.span for other in second.span]
            addends.append(
                Addend(Node(min(corners), max(corners), self.block_clocks), first.low + second.low, False)
            )
        for selector, row in self.rows:
            addends.append(Addend(Node(*row.span, 0), selector.low + row.low, selector.signed))
        return sum_of([addend.node for addend in addends], addends)

    @property
    def clocks(self) -> int:
        """From the operands to their product."""
        return 1 + self.graph.clocks

    @cached_property
    def cost(self) -> Cost:
        """A row is masked by its register's reset, and so takes no LUT."""
        around_blocks = (1 + self.block_clocks) * sum(
            first.bits + second.bits for first, second in self.blocks
        )
        registers = around_blocks + sum(row.bits for _, row in self.rows)
        return (
            Cost(len(self.blocks), split_blocks=self.split_blocks)
            + logic(0, len(self.rows), registers)
            + self.graph.cost
        )


def shape_product(family: Family, first_bits: int, second_bits: int) -> Product:
    """The cheapest way to multiply signed operands of these widths."""
    return _shaped(family.name, (max(int(first_bits), 2), max(int(second_bits), 2)))


@lru_cache(maxsize=4096)
def _shaped(target: Target, bits: tuple[int, int]) -> Product:
    family = FAMILIES[target]
    options = [
        # Yosys packs both registers into an iCE40's block, and then loses the product.
        replace(_tiled(bits, first, second), keeps_register=target in ("ice40", "generic"))
        for ports in dict.fromkeys([family.dsp_bits, family.dsp_bits[::-1]])
        for first in _cuts(0, bits[0], ports[0])
        for second in _cuts(1, bits[1], ports[1])
    ]
    if family.is_known:
        options.append(in_rows(*bits))
    elif max(bits) <= _ONE_GENERIC_MULTIPLIER_BITS:
        return options[0]
    return min(options, key=lambda option: option.cost.area(family))


@lru_cache(maxsize=4096)
def in_rows(first_bits: int, second_bits: int) -> Product:
    """A product with no block: each bit of the narrower operand selects a row."""
    bits, narrow = (first_bits, second_bits), int(second_bits < first_bits)
    whole = Piece(1 - narrow, 0, bits[1 - narrow], True)
    selectors = (Piece(narrow, bit, 1, bit == bits[narrow] - 1) for bit in range(bits[narrow]))
    return Product(bits, (), tuple((selector, whole) for selector in selectors))


@lru_cache(maxsize=4096)
def spread_out(product: Product, port_bits: int) -> Product:
    """The same product, for blocks with inputs of `port_bits` that may lie far from the logic around them."""
    return replace(product, block_clocks=product.block_clocks + 1, port_bits=port_bits)


def uncut(family: Family, product: Product) -> Product:
    """The same product as one multiplier, which takes no rows but is slower."""
    first, second = (Piece(operand, 0, bits, True) for operand, bits in enumerate(product.bits))
    blocks = math.prod(-(-bits // min(family.dsp_bits)) for bits in product.bits)
    return replace(product, blocks=((first, second),), rows=(), split_blocks=blocks - 1)


def _cuts(operand: int, bits: int, port_bits: int) -> list[list[Piece]]:
    """The top piece of an operand, the top two, and so on. A piece with no sign must leave room for one."""
    pieces = [Piece(operand, max(bits - port_bits, 0), min(bits, port_bits), True)]
    while top := pieces[-1].low:
        low = max(top - port_bits + 1, 0)
        pieces.append(Piece(operand, low, top - low, False))
    return [pieces[:count] for count in range(1, len(pieces) + 1)]


def _tiled(bits: tuple[int, int], first: list[Piece], second: list[Piece]) -> Product:
    first_low, second_low = first[-1].low, second[-1].low
    whole_second, top_of_first = Piece(1, 0, bits[1], True), Piece(0, first_low, bits[0] - first_low, True)
    rows = [(Piece(0, bit, 1, False), whole_second) for bit in range(first_low)]
    rows += [(Piece(1, bit, 1, False), top_of_first) for bit in range(second_low)]
    return Product(bits, tuple((one, other) for one in first for other in second), tuple(rows))
