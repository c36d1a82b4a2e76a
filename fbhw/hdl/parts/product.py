"""A product on DSP blocks and rows of adders, as `targets/products.py` has cut it."""

from amaranth import Cat, Const, Module, Mux, Value, signed
from amaranth.lib import wiring
from amaranth.lib.wiring import In, Out

from fbhw.hdl.parts.adders import add_up
from fbhw.hdl.parts.registers import delayed, own_register, register
from fbhw.targets.products import Piece, Product

# nextpnr's static placer ignores the timing of a flip-flop's output if it has more loads.
_MOST_LOADS = 4


def multiplied(m: Module, product: Product, data: Value, factor: Value, enable: Value, name: str) -> Value:
    """data × factor, `product.clocks` later. Both are due in a clock in which `enable` is high.

    Where the product has `codes`, `factor` is one of those.

    The registers next to a block have no other work, so the placer can keep them beside it. Synthesis merges
    equal flip-flops, and one that feeds two blocks is far from one of them; an `enable` that no other product
    has keeps them apart.
    """
    widths = product.bits[0], len(product.rows) + 1 if product.codes else product.bits[1]
    operands = [_resized(value, bits) for value, bits in zip((data, factor), widths, strict=True)]

    def value_of(piece: Piece) -> Value:
        operand = operands[piece.operand]
        if isinstance(operand, Const):
            top = operand.value >> piece.low
            return Const(top if piece.signed else top % (1 << piece.bits), signed(piece.port_bits))
        bits = operand[piece.low : piece.low + piece.bits]
        return (bits if piece.signed else Cat(bits, Const(0, 1))).as_signed()

    ports: dict[Piece, Value] = {}
    with m.If(enable):
        for piece in dict.fromkeys(piece for pair in product.blocks for piece in pair):
            value, label = value_of(piece), f"{name}_{('data', 'factor')[piece.operand]}_from{piece.low}"
            signs = product.port_bits - len(value) + 1 if piece.signed else 0
            ports[piece] = value if isinstance(value, Const) else _with_sign_copies(m, value, signs, label)
    addends = []
    for number, (first, second) in enumerate(product.blocks):
        made = register(m, ports[first] * ports[second], f"{name}_block{number}")
        if product.keeps_register:
            made.attrs["keep"] = 1
        addends.append(delayed(m, made, product.block_clocks - 1, f"{name}_block{number}_after"))
    for number, (selector, row) in enumerate(product.rows):
        selects = operands[1][number] if product.codes else value_of(selector)[0]
        addends.append(register(m, Mux(selects, value_of(row), 0), f"{name}_row{number}", signed(row.bits)))
    total = add_up(m, product.graph, addends, name).shift_left(product.graph.result.shift)
    return total[: sum(product.bits)].as_signed()


def _with_sign_copies(m: Module, value: Value, signs: int, name: str) -> Value:
    """A register whose sign feeds `signs` of a block's inputs: if they are many, from several flip-flops."""
    if signs <= _MOST_LOADS:
        return register(m, value, name)
    # One register of equal bits would be cut down to one, whatever its attributes.
    copies = [own_register(m, value[-1], f"{name}_sign{copy}") for copy in range(-(-signs // _MOST_LOADS))]
    # The tool extends the last over the rest of the port.
    extension = [copies[bit // _MOST_LOADS] for bit in range(signs - _MOST_LOADS)]
    return Cat(register(m, value[:-1], name), *extension, copies[-1]).as_signed()


def _resized(value: Value, bits: int) -> Value:
    if isinstance(value, Const):
        return Const(value.value, signed(bits))
    extension = value[-1] if value.shape().signed else Const(0, 1)
    return Cat(value, extension.replicate(bits - len(value))).as_signed()


class LoneMultiplier(wiring.Component):
    """One multiplier between registers, the yardstick for a core's clock rate."""

    def __init__(self, first_bits: int = 18, second_bits: int = 18) -> None:
        first, second, product = signed(first_bits), signed(second_bits), signed(first_bits + second_bits)
        super().__init__({"first": In(first), "second": In(second), "product": Out(product)})

    def elaborate(self, platform: object) -> Module:
        m = Module()
        product = register(m, self.first, "data") * register(m, self.second, "factor")
        m.d.comb += self.product.eq(register(m, product, "held"))
        return m
