"""The pipeline's multipliers: a register on each word, a pre-adder and a product. A DSP48E1 takes in all."""

from collections.abc import Sequence
from functools import reduce
from operator import or_

from amaranth import Const, Module, Value, signed
from amaranth.lib import wiring
from amaranth.lib.wiring import In, Out

from fbhw.hdl.parts.adders import add_or_subtract
from fbhw.hdl.parts.product import multiplied
from fbhw.hdl.parts.registers import register
from fbhw.hdl.pipeline.schedule.sharing import Multiplier


def multiply(
    m: Module,
    multiplier: Multiplier,
    words: Sequence[Value],
    subtract: Value,
    coefficient: Value,
    enable: Value,
    name: str,
) -> Value:
    """(words[0] ± words[1]) × coefficient, or one word × coefficient, from words that are in registers.

    Those must have no reset. In a DSP48E1 the reset of a pre-adder's input clears its sum as well, and Yosys
    would pack in a delay line's output register regardless. `enable` is due with the product's operands.
    """
    data = words[0]
    if len(words) > 1:
        data = add_or_subtract(data, words[1], subtract)[: multiplier.widths[0]].as_signed()
    if multiplier.entry_clocks > 1:
        data = register(m, data, f"{name}_pre_added")
        if not isinstance(coefficient, Const):
            coefficient = register(m, coefficient, f"{name}_coefficient_held")
    return multiplied(m, multiplier.product, data, coefficient, enable, name)


class MultiplierPort(wiring.Signature):
    """A turn on a shared multiplier: (first ± second) × coefficient, its `clocks` after `active`."""

    def __init__(self, word_bits: int, coefficient_bits: int, product_bits: int, pre_adds: bool) -> None:
        members = {
            "active": Out(1),
            "first": Out(signed(word_bits)),
            "coefficient": Out(signed(coefficient_bits)),
            "product": In(signed(product_bits)),
        }
        if pre_adds:
            members |= {"second": Out(signed(word_bits)), "subtract": Out(1)}
        super().__init__(members)


class SharedMultiplier(wiring.Component):
    """One multiplier for several users, `user0` and so on, of which at most one is active at a time."""

    def __init__(self, multiplier: Multiplier, ports: Sequence[MultiplierPort]) -> None:
        self._multiplier = multiplier
        super().__init__({f"user{number}": In(port) for number, port in enumerate(ports)})
        self.users = [getattr(self, name) for name in self.signature.members]

    @property
    def description(self) -> str:
        multiplier, (data, factor) = self._multiplier, self._multiplier.widths
        words = "(first +/- second)" if multiplier.pre_adds else "first"
        return (
            f"One multiplier on which {len(self.users)} sums take turns: {words} x coefficient, "
            f"signed integers of {data} and {factor} bits. Latency: {multiplier.clocks} clocks."
        )

    def elaborate(self, platform: object) -> Module:
        m = Module()

        def chosen(member: str) -> Value:
            """By gates, since a multiplexer to zero would become a reset: see `multiply`."""
            offers = [(user.active, getattr(user, member)) for user in self.users if hasattr(user, member)]
            shape = max((value.shape() for _, value in offers), key=lambda shape: shape.width)
            return register(m, reduce(or_, (on.as_signed() & value for on, value in offers)), member, shape)

        words, subtract = [chosen("first")], Const(0)
        if self._multiplier.pre_adds:
            words, subtract = [*words, chosen("second")], chosen("subtract")
        product = multiply(m, self._multiplier, words, subtract, chosen("coefficient"), Const(1), "shared")
        m.d.comb += [user.product.eq(product) for user in self.users]
        return m
