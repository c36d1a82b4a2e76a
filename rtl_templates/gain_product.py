"""How the gain block multiplies: on blocks and rows as a core does, or a bit of the gain a clock."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

from fbhw.formats.gains import GAIN
from fbhw.targets.adders import Node
from fbhw.targets.cost import Cost, logic
from fbhw.targets.families import Family
from fbhw.targets.products import Piece, Product, in_rows, product_options

_OPERANDS = ("taken", "gain")


class Register(NamedTuple):
    """A signed register, and the Verilog statements that load it. One that is `kept` stays out of a block."""

    name: str
    bits: int
    loads: list[str]
    kept: bool = False


@dataclass(frozen=True)
class ShapedProduct:
    """A product at each step of the block, which is every clock. It is `stages` steps late."""

    product: Product
    step_clocks = 1

    @property
    def stages(self) -> int:
        return self.product.clocks

    @property
    def cost(self) -> Cost:
        return self.product.cost

    @cached_property
    def registers(self) -> list[Register]:
        """Each reads only those before it, and the last is the product."""
        product, graph = self.product, self.product.graph
        values = {f"block{n}": f"{_bits(a)} * {_bits(b)}" for n, (a, b) in enumerate(product.blocks)}
        for n, (selector, row) in enumerate(product.rows):
            values[f"row{n}"] = f"{_OPERANDS[selector.operand]}[{selector.low}] ? {_bits(row)} : 0"
        names: dict[Node, str] = dict(zip(graph.inputs, values, strict=True))
        made = {
            name: Register(name, node.bits, [f"{name} <= {values[name]}"], kept=product.keeps_register)
            for node, name in names.items()
        }

        def waited(node: Node, until: int) -> str:
            name = names[node]
            for wait in range(1, until - node.ready):
                name, earlier = f"{names[node]}_wait{wait}", name
                made[name] = Register(name, node.bits, [f"{name} <= {earlier}"])
            return name

        for number, adder in enumerate(graph.adders):
            low, high = waited(adder.low, adder.ready), waited(adder.high, adder.ready)
            names[adder] = name = f"sum{number}"
            sign, shift = "-" if adder.subtracts else "+", adder.shift
            loads = [f"{name} <= {low} {sign} {high}"]
            if shift:
                top = f"{name}[{adder.bits - 1}:{shift}] <= ({low} >>> {shift}) {sign} {high}"
                loads = [top, f"{name}[{shift - 1}:0] <= {low}"]
            made[name] = Register(name, adder.bits, loads)
        assert not graph.result.shift and not graph.result.negative
        return [one._replace(kept=one.kept and one.name.startswith("block")) for one in made.values()]


@dataclass(frozen=True)
class SerialProduct:
    """One adder, which takes a clock for each bit of the gain and one to start."""

    word_bits: int
    step_clocks = GAIN.bits + 1
    stages = 1
    registers = ()

    @property
    def cost(self) -> Cost:
        bits = self.word_bits
        return logic(bits + 2, 2 * bits + GAIN.bits, 2 * bits + GAIN.bits)


def gain_product(
    family: Family, word_bits: int, clocks: int, most_blocks: int | None
) -> ShapedProduct | SerialProduct:
    """For a product every `clocks` clocks, on no more than `most_blocks` DSP blocks."""
    options = *product_options(family, word_bits, GAIN.bits), in_rows(family, word_bits, GAIN.bits)
    product = next(one for one in options if most_blocks is None or one.cost.dsp_blocks <= most_blocks)
    if most_blocks == 0 and clocks >= SerialProduct.step_clocks:
        return SerialProduct(word_bits)
    # The block's operands are in registers already, so a piece's product takes one clock, as a row does.
    return ShapedProduct(replace(product, block_clocks=0))


def _bits(piece: Piece) -> str:
    bits = f"{_OPERANDS[piece.operand]}[{piece.low + piece.bits - 1}:{piece.low}]"
    return f"$signed({bits})" if piece.signed else f"$signed({{1'b0, {bits}}})"
