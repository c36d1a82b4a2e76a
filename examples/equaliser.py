"""Both cores inside your own Amaranth design, with a gain for each band between them.

Running it writes equaliser.v, and simulates a tone that lies between two bands of unequal gain. With complex
subbands only the tone comes out. With real ones, an alias of it would too.
"""

from pathlib import Path

import numpy as np
from amaranth import Module, Mux, signed
from amaranth.back import verilog
from amaranth.lib import data, stream, wiring
from amaranth.lib.wiring import In, Out
from amaranth.sim import Simulator

import fbhw

GAIN_BITS, FRACTION_BITS = 18, 14


def scaled(word, gain):
    """As `fbhw run --gains` has it: rounded to the word's format, ties to even, and then saturated."""
    product, highest = word * gain, (1 << len(word) - 1) - 1
    rounded = (product + product[FRACTION_BITS] + (1 << FRACTION_BITS - 1) - 1) >> FRACTION_BITS
    return Mux(rounded > highest, highest, Mux(rounded < ~highest, ~highest, rounded))


class Equaliser(wiring.Component):
    def __init__(self, plans):
        self.analysis, self.synthesis = fbhw.Core(plans["analysis"]), fbhw.Core(plans["synthesis"])
        super().__init__(
            {
                "i": In(stream.Signature(signed(plans["analysis"].input.bits))),
                "o": Out(stream.Signature(signed(plans["synthesis"].output.bits))),
                "gains": In(data.ArrayLayout(signed(GAIN_BITS), plans["analysis"].bands)),
            }
        )

    def elaborate(self, platform):
        m = Module()
        m.submodules.analysis = self.analysis
        m.submodules.synthesis = self.synthesis
        wiring.connect(m, wiring.flipped(self.i), self.analysis.i)
        wiring.connect(m, self.synthesis.o, wiring.flipped(self.o))

        # One pipeline register, which moves on whenever it is empty or its word is taken.
        before, after = self.analysis.o, self.synthesis.i
        gain, word = self.gains[before.payload.band], before.payload.data
        m.d.comb += before.ready.eq(after.ready | ~after.valid)
        with m.If(before.ready):
            m.d.sync += [
                after.valid.eq(before.valid),
                after.payload.last.eq(before.payload.last),
                after.payload.data.real.eq(scaled(word.real, gain)),
                after.payload.data.imag.eq(scaled(word.imag, gain)),
            ]
        return m


def simulate(equaliser, gains, samples):
    output = []

    async def source(ctx):
        ctx.set(equaliser.gains, [round(gain * 2**FRACTION_BITS) for gain in gains])
        ctx.set(equaliser.i.valid, 1)
        for sample in samples:
            ctx.set(equaliser.i.payload, int(sample))
            await ctx.tick().until(equaliser.i.ready)
        ctx.set(equaliser.i.valid, 0)

    async def sink(ctx):
        ctx.set(equaliser.o.ready, 1)
        for _ in samples:
            output.extend(await ctx.tick().sample(equaliser.o.payload).until(equaliser.o.valid))

    simulator = Simulator(equaliser)
    simulator.add_clock(1e-8)
    simulator.add_testbench(source)
    simulator.add_testbench(sink)
    simulator.run()
    return np.array(output)


def levels_db(output):
    """Of the tone, and of the largest of all else, against the input."""
    spectrum = 20 * np.log10(np.abs(np.fft.rfft(output[-256:])) / 128 / 20_000 + 1e-9)
    return spectrum[63], np.delete(spectrum, 63).max()


if __name__ == "__main__":
    spec = fbhw.spec_from_mapping(
        {"bank": {"bands": 4, "subbands": "complex"}, "limits": {"stopband_db": -60}}
    )
    design = fbhw.design_bank(spec).design
    plans = fbhw.realise(design, spec).plans
    Path("equaliser.v").write_text(verilog.convert(Equaliser(plans), name="equaliser"))

    # Bands 1 and 2 meet at bin 64 of a 256-point FFT.
    gains, tone = [1.0, 1.0, 0.25, 0.25], np.round(20_000 * np.cos(2 * np.pi * 63 / 256 * np.arange(400)))
    outputs = {
        "Complex subbands, in hardware": simulate(Equaliser(plans), gains, tone),
        "Real subbands, in floating point": fbhw.synthesise(design, fbhw.analyse(design, tone) * gains),
    }
    for name, output in outputs.items():
        level, alias = levels_db(output)
        print(f"{name}: the tone is at {level:.1f} dB, and the worst alias at {alias:.1f} dB.")
