"""Both cores inside your own Amaranth design, with a gain for each band between them.

Running it simulates two tones, of which the gains remove one, and writes equaliser.v.
"""

from pathlib import Path

import numpy as np
from amaranth import Module, signed
from amaranth.back import verilog
from amaranth.lib import data, stream, wiring
from amaranth.lib.wiring import In, Out
from amaranth.sim import Simulator

import fbhw

UNITY_BITS = 7
"""A gain of 2**UNITY_BITS leaves a band as it is. Gains above that could overflow the subband word."""


class Equaliser(wiring.Component):
    def __init__(self, plans):
        self.analysis, self.synthesis = fbhw.Core(plans["analysis"]), fbhw.Core(plans["synthesis"])
        super().__init__(
            {
                "i": In(stream.Signature(signed(plans["analysis"].input.bits))),
                "o": Out(stream.Signature(signed(plans["synthesis"].output.bits))),
                "gains": In(data.ArrayLayout(UNITY_BITS + 1, plans["analysis"].bands)),
            }
        )

    def elaborate(self, platform):
        m = Module()
        m.submodules.analysis = self.analysis
        m.submodules.synthesis = self.synthesis
        wiring.connect(m, wiring.flipped(self.i), self.analysis.i)
        wiring.connect(m, self.synthesis.o, wiring.flipped(self.o))

        # One pipeline register, which moves on whenever it is empty or its word is taken.
        plain, scaled = self.analysis.o, self.synthesis.i
        m.d.comb += plain.ready.eq(scaled.ready | ~scaled.valid)
        with m.If(plain.ready):
            product = plain.payload.data * self.gains[plain.payload.band]
            m.d.sync += [
                scaled.valid.eq(plain.valid),
                scaled.payload.eq(plain.payload),
                scaled.payload.data.eq((product + (1 << UNITY_BITS - 1)) >> UNITY_BITS),
            ]
        return m


def simulate(equaliser, gains, samples):
    output = []

    async def source(ctx):
        ctx.set(equaliser.gains, [round(gain * 2**UNITY_BITS) for gain in gains])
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


if __name__ == "__main__":
    spec = fbhw.spec_from_mapping({"bank": {"bands": 4}, "limits": {"stopband_db": -60}})
    plans = fbhw.realise(fbhw.design_bank(spec).design, spec).plans

    # The middles of bands 0 and 3, as bins of a 256-point FFT.
    bins = np.array([16, 112])
    tones = np.round(12_000 * np.cos(2 * np.pi * np.outer(np.arange(400), bins) / 256).sum(axis=1))
    output = simulate(Equaliser(plans), [1, 1, 0, 0], tones)
    low, high = np.abs(np.fft.rfft(output[-256:])[bins]) / 128 / 12_000
    print(f"The low tone comes through with a gain of {low:.3f}, and the high one with {high:.3f}.")

    Path("equaliser.v").write_text(verilog.convert(Equaliser(plans), name="equaliser"))
