"""Multipliers, with a register on each side."""

from collections.abc import Sequence
from functools import reduce
from operator import or_

from amaranth import Cat, Const, Module, Value, signed
from amaranth.lib import wiring
from amaranth.lib.wiring import In, Out

from fbhw.hdl.registers import register


def add_or_subtract(first: Value, second: Value, subtract: Value) -> Value:
    """first ± second on a single carry chain: the bit below both carries in the 1 of the negation."""
    if isinstance(subtract, Const):
        return first - second if subtract.value else first + second
    flipped = second ^ subtract.replicate(len(second)).as_signed()
    return (Cat(1, first).as_signed() + Cat(subtract, flipped).as_signed())[1:].as_signed()


def pre_added(m: Module, first: Value, second: Value, subtract: Value, name: str) -> Value:
    """first ± second, a clock later, when `subtract` is also due.

    The operands' own registers have a reset. In a DSP48E1 that reset would clear the sum as well, and Yosys
    packs them in regardless, so plain registers stand between.
    """
    first, second = register(m, first, f"{name}_first"), register(m, second, f"{name}_second")
    return add_or_subtract(first, second, subtract)[: len(first) + 1].as_signed()


def multiply(m: Module, data: Value, coefficient: Value, name: str, enable: Value | None = None) -> Value:
    """The product, two clocks later. `data` may be a sum: a DSP block takes that in as its pre-adder.

    Synthesis merges equal flip-flops, and one that feeds two multipliers is far from one of them. An `enable`
    that no other multiplier has keeps the input registers apart.
    """
    with m.If(1 if enable is None else enable):
        data = register(m, data, f"{name}_data")
        if not isinstance(coefficient, Const):
            coefficient = register(m, coefficient, f"{name}_factor")
    return register(m, data * coefficient, f"{name}_product")


class MultiplierPort(wiring.Signature):
    """A turn on a shared multiplier: (first ± second) × coefficient, three clocks after `active`."""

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
            """By gates, since a multiplexer to zero would become a reset: see `pre_added`."""
            offers = [(user.active, getattr(user, member)) for user in self.users if hasattr(user, member)]
            shape = max((value.shape() for _, value in offers), key=lambda shape: shape.width)
            return register(m, reduce(or_, (on.as_signed() & value for on, value in offers)), member, shape)

        data = chosen("first")
        pairs = [user for user in self.users if hasattr(user, "second")]
        if pairs:
            bits = max(len(data), *(len(user.second) + 1 for user in pairs))
            data = add_or_subtract(data, chosen("second"), chosen("subtract"))[:bits].as_signed()
        product = multiply(m, data, chosen("coefficient"), "shared")
        m.d.comb += [user.product.eq(product) for user in self.users]
        return m


class LoneMultiplier(wiring.Component):
    """One 18 × 18 multiplier between registers, whose clock rate no core can pass."""

    def __init__(self) -> None:
        super().__init__({"data": In(signed(18)), "coefficient": In(signed(18)), "product": Out(signed(36))})

    def elaborate(self, platform: object) -> Module:
        m = Module()
        m.d.comb += self.product.eq(multiply(m, self.data, self.coefficient, "lone"))
        return m
