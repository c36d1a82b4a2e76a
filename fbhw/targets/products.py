"""How a product is cut to fit a family's DSP blocks.

The top bits of both operands go on blocks. Each low bit that is left selects a *row*, a copy of the other
operand, and a graph of adders sums the rows and the blocks' products.
"""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property, lru_cache
from typing import NamedTuple

from fbhw.arrays import signed_bits
from fbhw.targets.adders import Addend, AdderGraph, Node, sum_of
from fbhw.targets.cost import Cost, logic
from fbhw.targets.families import Family
from fbhw.targets.recoding import shared_digits

# A generic core promises one multiplier for a product of up to this many bits each way.
_ONE_GENERIC_MULTIPLIER_BITS = 24
# On some families Yosys makes logic of a product with a narrower operand, or a narrower result.
_NARROWEST_PORT_BITS = 4
_NARROWEST_RESULT_BITS = 11
# So few rows are far smaller than a second block.
_MOST_ROWS_BESIDE_HALF = 3
# For each bit of a row that Yosys makes by itself.
_LEFTOVER_ROW_LUTS = 3.5


class Piece(NamedTuple):
    """`bits` bits of operand 0 or 1, from bit `low` up. Only the piece at the top has a sign."""

    operand: int
    low: int
    bits: int
    signed: bool

    @property
    def port_bits(self) -> int:
        """A block's inputs are signed."""
        return self.bits + (not self.signed)

    @property
    def span(self) -> tuple[int, int]:
        return (
            (-(1 << (self.bits - 1)), (1 << (self.bits - 1)) - 1)
            if self.signed
            else (0, (1 << self.bits) - 1)
        )


_Pairs = tuple[tuple[Piece, Piece], ...]


@dataclass(frozen=True, eq=False)
class Product:
    """The sum of the products of the pairs in `blocks` and in `rows`. A row's first piece is one bit."""

    family: Family
    bits: tuple[int, int]
    blocks: _Pairs
    rows: _Pairs
    keeps_register: bool = False
    """Whether the second register after a block must be kept out of it."""
    split_blocks: int = 0
    """The further blocks that a tool will take for pieces that are too wide for one."""
    block_clocks: int = 2
    """The registers after a block. With two, the placer can keep the first beside it."""
    port_bits: int = 0
    """A narrower operand fills so many bits of a block's input with copies of its sign."""
    joining_bits: int = 0
    """Of the adders with which the tool joins those blocks."""
    codes: Mapping[int, int] = field(default_factory=dict)
    """If there are any, what stands in for each value of operand 1: bit n of it selects row n."""

    @property
    def is_one_block(self) -> bool:
        return len(self.blocks) == 1 and not self.rows

    @cached_property
    def graph(self) -> AdderGraph:
        """Its inputs are the blocks' products, then the rows. It starts when the pieces are in registers."""
        return _graph(self.blocks, self.rows, self.block_clocks)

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
            + logic(self.joining_bits, len(self.rows), registers)
            + self.graph.cost(self.family)
        )


@lru_cache(maxsize=4096)
def _graph(blocks: _Pairs, rows: _Pairs, block_clocks: int) -> AdderGraph:
    addends = []
    for first, second in blocks:
        corners = [one * other for one in first.span for other in second.span]
        addends.append(Addend(Node(min(corners), max(corners), block_clocks), first.low + second.low, False))
    for selector, row in rows:
        addends.append(Addend(Node(*row.span, 0), selector.low + row.low, selector.signed))
    return sum_of([addend.node for addend in addends], addends)


def shape_product(family: Family, first_bits: int, second_bits: int) -> Product:
    """The way to multiply signed operands of these widths when there is no budget."""
    return product_options(family, first_bits, second_bits)[0]


def product_options(family: Family, first_bits: int, second_bits: int) -> tuple[Product, ...]:
    """The best way at each count of DSP blocks that is worth having. The first is for no budget."""
    return _options(family, (max(int(first_bits), 2), max(int(second_bits), 2)))


@lru_cache(maxsize=4096)
def _options(family: Family, bits: tuple[int, int]) -> tuple[Product, ...]:
    options = list(_on_blocks(family, bits))
    if family.name == "generic" and max(bits) <= _ONE_GENERIC_MULTIPLIER_BITS:
        options = [options[0], uncut(family, options[0])] if family.is_known else options[:1]
    if family.is_known:
        options = [*filter(_fills_blocks, options), in_rows(family, *bits)]
    options.sort(key=lambda option: option.cost.area(family))
    best: dict[int, Product] = {}
    for option in options:
        best.setdefault(option.cost.dsp_blocks, option)
    usual = options[0]
    if family.wide_dsp_bits and usual.blocks and len(usual.rows) > _MOST_ROWS_BESIDE_HALF:
        usual = next((one for one in options if one.is_one_block), usual)
    return tuple(dict.fromkeys([usual, *best.values()]))


def _on_blocks(family: Family, bits: tuple[int, int]) -> Iterator[Product]:
    """The first is on one block."""
    wide, narrow = family.dsp_bits
    for ports in filter(None, dict.fromkeys([(wide, narrow), (narrow, wide), family.wide_dsp_bits])):
        for first in _cuts(0, bits[0], ports[0]):
            for second in _cuts(1, bits[1], ports[1]):
                product = _tiled(family, bits, first, second)
                doubled = sum(max(piece.port_bits for piece in pair) > wide for pair in product.blocks)
                # Yosys packs both registers into an iCE40's block, and then loses the product.
                yield replace(
                    product, split_blocks=doubled, keeps_register=family.name in ("ice40", "generic")
                )


def _fills_blocks(product: Product) -> bool:
    return all(
        min(first.bits, second.bits) >= _NARROWEST_PORT_BITS
        and first.bits + second.bits >= _NARROWEST_RESULT_BITS
        for first, second in product.blocks
    )


@lru_cache(maxsize=4096)
def in_rows(family: Family, first_bits: int, second_bits: int) -> Product:
    """A product with no block: each bit of the narrower operand selects a row."""
    bits, narrow = (first_bits, second_bits), int(second_bits < first_bits)
    whole = Piece(1 - narrow, 0, bits[1 - narrow], True)
    selectors = (Piece(narrow, bit, 1, bit == bits[narrow] - 1) for bit in range(bits[narrow]))
    return Product(family, bits, (), tuple((selector, whole) for selector in selectors))


@lru_cache(maxsize=1024)
def in_rows_for(family: Family, data_bits: int, coefficients: tuple[int, ...]) -> Product:
    """A product with no block by one of a few `coefficients`, whose table then holds their `codes`."""
    digits, data = shared_digits(coefficients), Piece(0, 0, data_bits, True)
    codes = {
        value: sum((digit.users >> number & 1) << row for row, digit in enumerate(digits))
        for number, value in enumerate(coefficients)
    }
    rows = tuple((Piece(1, digit.shift, 1, digit.negative), data) for digit in digits)
    return Product(
        family, (data_bits, signed_bits(min(coefficients), max(coefficients))), (), rows, codes=codes
    )


@lru_cache(maxsize=4096)
def spread_out(product: Product, port_bits: int) -> Product:
    """The same product, for blocks with inputs of `port_bits` that may lie far from the logic around them."""
    return replace(product, block_clocks=product.block_clocks + 1, port_bits=port_bits)


def uncut(family: Family, product: Product) -> Product:
    """The same product as one multiplier, which takes no rows but is slower."""
    first, second = (Piece(operand, 0, bits, True) for operand, bits in enumerate(product.bits))
    port = min(family.dsp_bits)
    # Yosys gives a lone bit that is left over no block, but a row: gates, a negation and an adder.
    blocks = math.prod(-(-(bits - 1) // port) for bits in product.bits)
    row_bits = sum(other for bits, other in (product.bits, product.bits[::-1]) if bits % port == 1)
    joining = (blocks - 1) * (sum(product.bits) - port) + math.ceil(_LEFTOVER_ROW_LUTS * row_bits)
    return replace(product, blocks=((first, second),), rows=(), split_blocks=blocks - 1, joining_bits=joining)


def _cuts(operand: int, bits: int, port_bits: int) -> list[list[Piece]]:
    """The top piece of an operand, the top two, and so on. A piece with no sign must leave room for one."""
    pieces = [Piece(operand, max(bits - port_bits, 0), min(bits, port_bits), True)]
    while top := pieces[-1].low:
        low = max(top - port_bits + 1, 0)
        pieces.append(Piece(operand, low, top - low, False))
    return [pieces[:count] for count in range(1, len(pieces) + 1)]


def _tiled(family: Family, bits: tuple[int, int], first: list[Piece], second: list[Piece]) -> Product:
    first_low, second_low = first[-1].low, second[-1].low
    whole_second, top_of_first = Piece(1, 0, bits[1], True), Piece(0, first_low, bits[0] - first_low, True)
    rows = [(Piece(0, bit, 1, False), whole_second) for bit in range(first_low)]
    rows += [(Piece(1, bit, 1, False), top_of_first) for bit in range(second_low)]
    return Product(family, bits, tuple((one, other) for one in first for other in second), tuple(rows))
