"""Adders, alone and in graphs."""

from collections.abc import Sequence

from amaranth import Cat, Const, Module, Value, signed

from fbhw.hdl.parts.registers import register
from fbhw.targets.adders import AdderGraph, Node


def add_or_subtract(first: Value, second: Value, subtract: Value) -> Value:
    """first ± second on a single carry chain: the bit below both carries in the 1 of the negation."""
    if isinstance(subtract, Const):
        return first - second if subtract.value else first + second
    flipped = second ^ subtract.replicate(len(second)).as_signed()
    return (Cat(1, first).as_signed() + Cat(subtract, flipped).as_signed())[1:].as_signed()


def add_up(m: Module, graph: AdderGraph, inputs: Sequence[Value], name: str) -> Value:
    """The graph's result, without its shift and sign. Each input is due when its node is ready."""
    held = {node: [value] for node, value in zip(graph.inputs, inputs, strict=True)}
    names = {node: f"{name}_input{number}" for number, node in enumerate(graph.inputs)}

    def at(node: Node, clock: int) -> Value:
        values = held[node]
        while len(values) <= clock - node.ready:
            values.append(register(m, values[-1], f"{names[node]}_after{len(values)}"))
        return values[clock - node.ready]

    for number, adder in enumerate(graph.adders):
        low, high, shift = at(adder.low, adder.ready - 1), at(adder.high, adder.ready - 1), adder.shift
        passing = Cat(low, low[-1].replicate(max(shift - len(low), 0)))[:shift]
        upper = add_or_subtract(low.shift_right(shift), high, Const(adder.subtracts))
        names[adder] = f"{name}_adder{number}"
        held[adder] = [register(m, Cat(passing, upper).as_signed(), names[adder], signed(adder.bits))]
    return held[graph.result.node][0]
