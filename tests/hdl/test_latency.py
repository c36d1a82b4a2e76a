"""`latency_ms` against a stopwatch on the two cores, wired together."""

import math
from dataclasses import replace
from functools import cache

import numpy as np
import pytest
from amaranth import Cat, Module
from amaranth.sim import Simulator
from builds import small_spec
from streaming import packed, unpacked

from fbhw.evaluation.evaluate import evaluate
from fbhw.fitting.cores import ScheduledCores
from fbhw.hdl.core import Core
from fbhw.hdl.latency import Latency, wired_cycles
from fbhw.hdl.schedule import schedule_core
from fbhw.spec.rates import hardware_spec
from fbhw.spec.tables import HardwareSpec
from fbhw.store.source import as_spec

RATE_HZ = 48_000
BANKS = {"real": {}, "complex": {"subbands": "complex"}, "link": {"use": "transmultiplexer"}}
BANKS["dft"] = {"modulation": "dft", "oversampling": 2, "bands": 8}


@cache
def realised(bank):
    spec = small_spec(bands=4, order=13, input_bits=8, coefficient_bits=7, transform_bits=7)
    spec["bank"] |= BANKS[bank]
    spec["hardware"]["cores"] = "both"
    return evaluate(as_spec(spec))


def evaluated(bank, back_ends, clocks=None, **keys):
    """`clocks` are those in a sample period. `back_ends` are in the order of a round trip."""
    evaluation = realised(bank)
    hardware = hardware_spec({"sample_rate_hz": RATE_HZ, "clock_hz": clocks and clocks * RATE_HZ, **keys}, 4)
    plans, named = evaluation.realisation.plans, zip(evaluation.bank.use.sides, back_ends, strict=True)
    schedules = {side: schedule_core(plans[side], replace(hardware, schedule=name)) for side, name in named}
    bank = replace(evaluation.bank, spec=replace(evaluation.bank.spec, hardware=hardware))
    return replace(evaluation, bank=bank, cores=ScheduledCores(bank.spec, bank.design, schedules))


def stopwatch(schedules, words, due):
    """The output words, and the clocks at which each beat went in and came out."""
    m = Module()
    m.submodules.first, m.submodules.second = first, second = [Core(one) for one in schedules]
    m.d.comb += [second.input_words.eq(first.output_words), second.i.valid.eq(first.o.valid)]
    m.d.comb += [first.o.ready.eq(second.i.ready), second.o.ready.eq(1)]
    source, result = first.outline.input, second.outline.output
    beats, taken, given, got = packed(words, source.fields, source.word.bits), [], [], []

    async def bench(ctx):
        for clock in range(3 * due[-1] + 200):
            valid = len(taken) < len(beats) and clock >= int(due[len(taken)])
            ctx.set(Cat(first.i.valid, first.input_words), valid and 2 * beats[len(taken)] + 1)
            *_, ready, offered, beat = await ctx.tick().sample(
                first.i.ready, second.o.valid, second.output_words
            )
            taken.extend([clock] * (valid and ready))
            given.extend([clock] * offered)
            got.extend([beat] * offered)
            if len(got) == len(beats):
                return

    simulator = Simulator(m)
    simulator.add_clock(1e-6)
    simulator.add_testbench(bench)
    simulator.run()
    return unpacked(got, result.fields, result.word.bits), np.array(taken), np.array(given)


def large(*case):
    return pytest.param(*case, marks=pytest.mark.large)


PIPELINES, SEQUENCERS = ("pipeline",) * 2, ("sequencer",) * 2


@pytest.mark.parametrize(
    ("bank", "back_ends", "keys"),
    [
        large("real", PIPELINES, {}),
        ("real", PIPELINES, {"clocks_per_sample": 7}),
        ("real", PIPELINES, {"clocks": 3.83}),
        large("complex", PIPELINES, {"clocks": 13.1, "channels": 3}),
        large("real", PIPELINES, {"samples_per_clock": 4}),
        ("link", PIPELINES, {"clocks": 1.9, "channels": 3}),
        ("dft", PIPELINES, {"clocks": 2.4}),
        large("dft", PIPELINES, {}),
        large("dft", PIPELINES, {"clocks_per_sample": 3}),
        large("dft", PIPELINES, {"clocks_per_sample": 4}),
        large("dft", PIPELINES, {"clocks_per_sample": 5, "channels": 2}),
        large("dft", PIPELINES, {"samples_per_clock": 2}),
        large("dft", SEQUENCERS, {"clocks": 70.5}),
        large("dft", ("sequencer", "pipeline"), {"clocks": 70}),
        large("dft", ("pipeline", "sequencer"), {"clocks": 70}),
        large("real", SEQUENCERS, {"clocks_per_sample": 40, "channels": 2}),
        ("complex", SEQUENCERS, {"clocks": 70.6}),
        large("link", ("sequencer", "pipeline"), {"clocks": 41.3}),
        large("real", ("pipeline", "sequencer"), {"clocks": 40}),
    ],
    ids=str,
)
def test_it_never_understates_and_is_within_a_sample(bank, back_ends, keys):
    evaluation = evaluated(bank, back_ends, **keys)
    schedules, design = list(evaluation.schedules.values()), evaluation.bank.design
    hardware, rng = schedules[0].hardware, np.random.default_rng(len(str(keys)))
    channels, lanes = hardware.channels, hardware.samples_per_clock
    parts = design.layout.sample_parts
    sample_clocks = keys.get("clocks") or hardware.clocks_per_sample * channels / lanes
    words = rng.integers(-40, 40, 9 * design.bands * channels * parts)
    start = max(one.reset_cycles for one in schedules) + rng.uniform(0, sample_clocks)
    due = np.ceil(start + np.arange(len(words) // parts // lanes) * sample_clocks * lanes / channels).astype(
        int
    )

    output, taken, given = stopwatch(schedules, words, due)
    late = max(range(len(words) // 2), key=lambda lag: output[lag:] @ words[: len(words) - lag])
    sent, late = np.arange((len(words) - late) // parts), late // parts
    claimed = evaluation.cores.latency_ms / 1000 * sample_clocks * RATE_HZ
    assert claimed == pytest.approx(round(claimed)) and (taken[:-1] < due[1:]).all()
    for since in due, taken:
        slowest = (given[(sent + late) // lanes] - since[sent // lanes]).max()
        assert 0 <= round(claimed) - slowest <= sample_clocks
    assert wired_cycles(schedules) == wired_cycles(schedules[::-1])


def test_the_spare_cycles_are_the_most_that_meet_a_limit():
    latency = Latency(HardwareSpec(clocks_per_sample=694, sample_rate_hz=RATE_HZ, clock_hz=1e8 / 3), 16, 131)
    for cycles in range(-5, 300):
        limit_ms = latency.milliseconds(cycles)
        assert latency.spare_cycles(limit_ms) == cycles
        assert latency.spare_cycles(math.nextafter(limit_ms, 0)) == cycles - 1
