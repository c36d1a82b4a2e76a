"""The ports that every back end's component has."""

from amaranth import signed
from amaranth.lib import data, stream, wiring
from amaranth.lib.wiring import In, Out

from fbhw.plan.port import Port


class Engine(wiring.Component):
    """Computes a plan in the `sync` domain. `Core` adds the marks of bands, channels and frames.

    A beat of `i` or `o` is an array with the parts of its first word, then those of the next. Every output
    comes from a register. `overflow` is high from the first saturation until reset.
    """

    def __init__(self, source: Port, result: Port) -> None:
        taken = data.ArrayLayout(signed(source.word.bits), source.fields)
        given = data.ArrayLayout(signed(result.word.bits), result.fields)
        super().__init__(
            {"i": In(stream.Signature(taken)), "o": Out(stream.Signature(given)), "overflow": Out(1)}
        )
