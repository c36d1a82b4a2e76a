"""Carries the parts of an instruction to the clocks in which they are needed."""

from amaranth import Module, Signal, Value


def strobe(m: Module, value: Value, clocks: int, name: str) -> Value:
    """`value`, so many clocks later. Unlike data, it is cleared by a reset."""
    for clock in range(clocks):
        held = Signal(name=f"{name}_{clock + 1}")
        m.d.sync += held.eq(value)
        value = held
    return value


def named(m: Module, value: Value, name: str) -> Signal:
    """`value` itself, under a name that the Verilog keeps."""
    signal = Signal(value.shape(), name=name)
    m.d.comb += signal.eq(value)
    return signal
