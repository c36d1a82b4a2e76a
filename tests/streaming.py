"""Streams words through a `Core` in Amaranth's simulator, and says what each channel's words should be."""

from dataclasses import dataclass

import numpy as np
from amaranth.hdl import ClockDomain, Module
from amaranth.sim import Simulator

from fbhw.plan.model import IntegerModel


def noise(plan, channels, frames=None, seed=0):
    """Numbers in port order, different on each channel: loud, then quiet, then the most negative."""
    frames = frames or plan.history_frames + 6
    shape = frames, plan.bands * channels * plan.input_parts
    words = np.random.default_rng(seed).integers(plan.input.lowest, plan.input.highest, shape, endpoint=True)
    words[frames // 2 :] >>= 2
    words[-2] = plan.input.lowest
    return words.ravel()


def expected(plan, channels, words):
    """What the one-channel model makes of each channel, in port order; and whether any saturates."""
    models = [IntegerModel(plan) for _ in range(channels)]
    apart = words.reshape(-1, channels, plan.input_parts)
    outputs = [model.process(apart[:, n]).reshape(-1, plan.output_parts) for n, model in enumerate(models)]
    return np.stack(outputs, axis=1).ravel(), any(model.saturations for model in models)


def packed(words, fields, bits):
    """An integer for each beat of so many fields."""
    beats = words.reshape(-1, fields).tolist()
    return [sum(word % (1 << bits) << place * bits for place, word in enumerate(beat)) for beat in beats]


def unpacked(beats, fields, bits):
    half = 1 << bits - 1
    return np.array(
        [((beat >> n * bits) + half) % (2 * half) - half for beat in beats for n in range(fields)]
    )


@dataclass
class Streamed:
    """The output words, the clocks at which beats went in and out, their marks, and the last flags."""

    words: np.ndarray
    taken: np.ndarray
    given: np.ndarray
    marks: dict
    overflow: bool
    frame_error: bool


def stream_through(core, words, pause=0.0, stall=0.0, reset_after=None, due=None):
    """With `reset_after`, the core first runs that many clocks on other words, and gets a reset of one clock.

    `due` gives, for the number of a beat, the first clock in which it is offered.
    """
    outline, schedule, analysis = core.outline, core.schedule, core.plan.side == "analysis"
    beats = packed(words, outline.input.fields, core.plan.input.bits)
    clocks, latency = schedule.fastest_clocks_per_sample, schedule.latency_cycles
    marks = {"tid": core.channel} if outline.channels > 1 else {}
    marks |= {"tuser": core.o.payload.band, "tlast": core.o.payload.last} if analysis else {}
    rng = np.random.default_rng(1)
    got, taken, given, flags = [], [], [], []
    m = Module()
    m.domains.sync = sync = ClockDomain()
    m.submodules.core = core

    async def bench(ctx):
        if reset_after is not None:
            ctx.set(core.i.valid, 1)
            ctx.set(core.input_words, 1 << len(core.input_words) - 1)
            ctx.set(core.o.ready, 1)
            await ctx.tick().repeat(reset_after)
            ctx.set(sync.rst, 1)
            await ctx.tick()
            ctx.set(sync.rst, 0)
        resting = blocked = 0
        for clock in range(100 * (len(beats) * schedule.clocks_per_sample + latency) + schedule.reset_cycles):
            # Long pauses let the core run dry, and long stalls fill it.
            if not resting and rng.random() < pause / clocks:
                resting = rng.choice([1, clocks, 3 * clocks, latency], p=[0.4, 0.3, 0.2, 0.1])
            if not blocked and rng.random() < stall / clocks:
                blocked = rng.choice([1, 2, 3 * latency], p=[0.6, 0.35, 0.05])
            valid = len(taken) < len(beats) and not resting and (not due or clock >= due(len(taken)))
            ctx.set(core.i.valid, valid)
            ctx.set(core.input_words, beats[len(taken)] if valid else -1)
            if not analysis:
                ctx.set(core.i.payload.last, (len(taken) + 1) % outline.frame_beats == 0)
            ctx.set(core.o.ready, not blocked)
            _, _, ready, offered, *beat = await ctx.tick().sample(
                core.i.ready, core.o.valid, core.output_words, *marks.values()
            )
            if valid and ready:
                taken.append(clock)
            if offered and not blocked:
                got.append(beat)
                given.append(clock)
            resting, blocked = max(resting - 1, 0), max(blocked - 1, 0)
            if len(got) == len(beats) // outline.frame_beats * outline.frame_beats:
                break
        await ctx.tick().repeat(2)
        flags.extend([ctx.get(core.overflow), not analysis and ctx.get(core.frame_error)])

    simulator = Simulator(m)
    simulator.add_clock(1e-6)
    simulator.add_testbench(bench)
    simulator.run()
    return Streamed(
        unpacked([beat[0] for beat in got], outline.output.fields, core.plan.output.bits),
        np.array(taken),
        np.array(given),
        {name: [beat[place] for beat in got] for place, name in enumerate(marks, 1)},
        *map(bool, flags),
    )
