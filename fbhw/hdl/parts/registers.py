"""Small pieces of sequential logic that every block uses."""

from amaranth import Module, Shape, Signal, Value
from amaranth.lib.memory import Memory

from fbhw.hdl.parts.lookup import MAX_DISTRIBUTED_WORDS


def register(m: Module, value: Value, name: str, shape: Shape | None = None) -> Signal:
    """`value`, a clock later. It has no reset: nothing reads data that no strobe vouches for."""
    held = Signal(value.shape() if shape is None else shape, name=name, reset_less=True)
    m.d.sync += held.eq(value)
    return held


def delayed(m: Module, value: Value, clocks: int, name: str) -> Value:
    for clock in range(clocks):
        value = register(m, value, f"{name}_{clock + 1}")
    return value


def count(m: Module, counter: Signal, enable: Value, modulus: int, step: int = 1) -> Value:
    """Advance `counter` by `step` modulo `modulus` when enabled. Returns whether it is about to wrap."""
    at_last = counter == modulus - step
    with m.If(enable):
        m.d.sync += counter.eq(counter + step)
        if modulus != 1 << len(counter):
            with m.If(at_last):
                m.d.sync += counter.eq(0)
    return at_last


def ram(shape: Shape, depth: int) -> Memory:
    """A memory whose user never needs a word in the clock that overwrites it, so it gets no bypass logic."""
    style = "distributed" if depth <= MAX_DISTRIBUTED_WORDS else "block"
    return Memory(shape=shape, depth=depth, init=[], attrs={"ram_style": style, "no_rw_check": 1})
