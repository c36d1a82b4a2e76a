"""Streams words through a `Core` or an `AxiCore` in Amaranth's simulator, and says what they should be."""

from dataclasses import dataclass
from types import SimpleNamespace

import numpy as np
from amaranth.hdl import ClockDomain, ClockSignal, DomainRenamer, Module, ResetSignal
from amaranth.sim import Simulator

from fbhw.hdl.axi import AxiCore
from fbhw.plan.model import IntegerModel

MARKS = ("tid", "tuser", "tlast")


def noise(plan, channels, frames=None, seed=0):
    """Numbers in port order, different on each channel: loud, then quiet, then the most negative."""
    frames = frames or plan.history_frames + 6
    shape = frames, channels * plan.input_port.frame_fields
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


def _pins(core, m):
    """The signals of either kind of core under their AXI names, and how many bits a field takes of a beat."""
    if isinstance(core, AxiCore):
        m.d.comb += [core.aclk.eq(ClockSignal()), core.aresetn.eq(~ResetSignal())]
        return core.core, core, lambda word: word.bus_bits
    pins = SimpleNamespace(
        s_axis_tdata=core.input_words,
        s_axis_tvalid=core.i.valid,
        s_axis_tready=core.i.ready,
        m_axis_tdata=core.output_words,
        m_axis_tvalid=core.o.valid,
        m_axis_tready=core.o.ready,
    )
    if core.plan.side == "analysis":
        pins.m_axis_tuser, pins.m_axis_tlast = core.o.payload.band, core.o.payload.last
    else:
        pins.s_axis_tlast = core.i.payload.last
    if core.outline.channels > 1:
        pins.m_axis_tid = core.channel
    return core, pins, lambda word: word.bits


def stream_through(top, words, pause=0.0, stall=0.0, reset_after=None, due=None):
    """With `reset_after`, the core first runs that many clocks on other words, and gets a reset of one clock.

    `due` gives, for the number of a beat, the first clock in which it is offered.
    """
    m = Module()
    m.domains.sync = sync = ClockDomain()
    m.submodules.core = DomainRenamer("axi")(top) if isinstance(top, AxiCore) else top
    core, pins, field_bits = _pins(top, m)
    source, result, schedule = core.outline.input, core.outline.output, core.schedule
    beats = packed(words, source.fields, field_bits(source.word))
    clocks, latency = schedule.fastest_clocks_per_sample, schedule.latency_cycles
    marks = {mark: getattr(pins, f"m_axis_{mark}") for mark in MARKS if hasattr(pins, f"m_axis_{mark}")}
    analysis, row_beats = core.plan.side == "analysis", core.plan.bands * source.channels // source.beat_words
    rng = np.random.default_rng(1)
    got, taken, given, flags = [], [], [], []

    async def bench(ctx):
        if reset_after is not None:
            ctx.set(pins.s_axis_tvalid, 1)
            ctx.set(pins.s_axis_tdata, 1 << source.word.bits - 1)
            ctx.set(pins.m_axis_tready, 1)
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
            ctx.set(pins.s_axis_tvalid, valid)
            ctx.set(pins.s_axis_tdata, beats[len(taken)] if valid else -1)
            if not analysis:
                ctx.set(pins.s_axis_tlast, (len(taken) + 1) % row_beats == 0)
            ctx.set(pins.m_axis_tready, not blocked)
            _, _, ready, offered, *beat = await ctx.tick().sample(
                pins.s_axis_tready, pins.m_axis_tvalid, pins.m_axis_tdata, *marks.values()
            )
            if valid and ready:
                taken.append(clock)
            if offered and not blocked:
                got.append(beat)
                given.append(clock)
            resting, blocked = max(resting - 1, 0), max(blocked - 1, 0)
            if len(got) == len(beats) // source.frame_beats * result.frame_beats:
                break
        await ctx.tick().repeat(2)
        flags.extend([ctx.get(top.overflow), not analysis and ctx.get(top.frame_error)])

    simulator = Simulator(m)
    simulator.add_clock(1e-6)
    simulator.add_testbench(bench)
    simulator.run()
    return Streamed(
        unpacked([beat[0] for beat in got], result.fields, field_bits(result.word)),
        np.array(taken),
        np.array(given),
        {name: [beat[place] for beat in got] for place, name in enumerate(marks, 1)},
        *map(bool, flags),
    )


def check_words(core, words, streamed):
    """The words, flags and marks. Those are worked out here from the order of the words on the port."""
    plan, channels = core.plan, core.outline.channels
    answer, saturates = expected(plan, channels, words)
    np.testing.assert_array_equal(streamed.words, answer)
    assert (streamed.overflow, streamed.frame_error) == (saturates, False)
    places = np.arange(len(answer) // plan.output_parts).reshape(len(streamed.given), -1)
    marks = {
        "tid": places[:, 0] % channels,
        "tuser": places[:, 0] // channels % plan.bands,
        "tlast": (places[:, -1] + 1) % (channels * plan.bands) == 0,
    }
    for name, found in streamed.marks.items():
        assert found == marks[name].tolist() == core.outline.output.marks(len(found))[name].tolist()


def latencies(core, streamed):
    taken, given = core.outline.input.frame_beats, core.outline.output.frame_beats
    return set((streamed.given[::given] - streamed.taken[taken - 1 :: taken]).tolist())


def sample_clocks(bus, clocks):
    """From each sample's last beat to the next one's."""
    return set(np.diff(clocks[bus.sample_beats - 1 :: bus.sample_beats]).tolist())
