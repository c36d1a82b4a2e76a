"""Multipliers, with two registers on each side.

The inner ones have no other work, so the placer can keep them beside the DSP block however far away the logic
is. A DSP48E1 takes in all four.
"""

from collections.abc import Sequence
from functools import reduce
from operator import or_

from amaranth import Cat, Const, Module, Value, signed
from amaranth.lib import wiring
from amaranth.lib.wiring import In, Out

from fbhw.hdl.parts.registers import delayed, register


def add_or_subtract(first: Value, second: Value, subtract: Value) -> Value:
    """first ± second on a single carry chain: the bit below both carries in the 1 of the negation."""
    if isinstance(subtract, Const):
        return first - second if subtract.value else first + second
    flipped = second ^ subtract.replicate(len(second)).as_signed()
    return (Cat(1, first).as_signed() + Cat(subtract, flipped).as_signed())[1:].as_signed()


def multiply(
    m: Module, words: Sequence[Value], subtract: Value, coefficient: Value, enable: Value, name: str
) -> Value:
    """(words[0] ± words[1]) × coefficient, or one word × coefficient, four clocks after the words.

    The other inputs are due a clock after the words. Synthesis merges equal flip-flops, and one that feeds
    two multipliers is far from one of them; an `enable` that no other multiplier has keeps them apart.
    """
    # These have no reset. In a DSP48E1 the reset of a pre-adder's input clears its sum as well, and Yosys
    # would pack in a delay line's output register regardless.
    data, *others = (register(m, word, f"{name}_word{number}") for number, word in enumerate(words))
    return _product(m, _pre_added(data, others, subtract), coefficient, enable, name)


def _pre_added(first: Value, others: Sequence[Value], subtract: Value) -> Value:
    if not others:
        return first
    bits = max(len(first), len(others[0]) + 1)
    return add_or_subtract(first, others[0], subtract)[:bits].as_signed()


def _product(m: Module, data: Value, coefficient: Value, enable: Value, name: str) -> Value:
    with m.If(enable):
        data = register(m, data, f"{name}_data")
        if not isinstance(coefficient, Const):
            coefficient = register(m, coefficient, f"{name}_factor")
    return delayed(m, data * coefficient, 2, f"{name}_product")


class MultiplierPort(wiring.Signature):
    """A turn on a shared multiplier: (first ± second) × coefficient, four clocks after `active`."""

    def __init__(self, word_bits: int, coefficient_bits: int, pre_adds: bool) -> None:
        members = {
            "active": Out(1),
            "first": Out(signed(word_bits)),
            "coefficient": Out(signed(coefficient_bits)),
            "product": In(signed(word_bits + pre_adds + coefficient_bits)),
        }
        if pre_adds:
            members |= {"second": Out(signed(word_bits)), "subtract": Out(1)}
        super().__init__(members)


class SharedMultiplier(wiring.Component):
    """One multiplier for several users, `user0` and so on, of which at most one is active at a time."""

    def __init__(self, ports: Sequence[MultiplierPort]) -> None:
        super().__init__({f"user{number}": In(port) for number, port in enumerate(ports)})
        self.users = [getattr(self, name) for name in self.signature.members]

    def elaborate(self, platform: object) -> Module:
        m = Module()

        def chosen(member: str) -> Value:
            """By gates, since a multiplexer to zero would become a reset: see `multiply`."""
            offers = [(user.active, getattr(user, member)) for user in self.users if hasattr(user, member)]
            shape = max((value.shape() for _, value in offers), key=lambda shape: shape.width)
            return register(m, reduce(or_, (on.as_signed() & value for on, value in offers)), member, shape)

        data = chosen("first")
        if any(hasattr(user, "second") for user in self.users):
            data = _pre_added(data, [chosen("second")], chosen("subtract"))
        product = _product(m, data, chosen("coefficient"), Const(1), "shared")
        m.d.comb += [user.product.eq(product) for user in self.users]
        return m


class LoneMultiplier(wiring.Component):
    """One 18 × 18 multiplier between registers, the yardstick for a core's clock rate."""

    def __init__(self) -> None:
        super().__init__({"first": In(signed(18)), "second": In(signed(18)), "product": Out(signed(36))})

    def elaborate(self, platform: object) -> Module:
        m = Module()
        product = register(m, self.first, "data") * register(m, self.second, "factor")
        m.d.comb += self.product.eq(register(m, product, "held"))
        return m
