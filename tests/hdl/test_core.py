from math import ceil

import numpy as np
import pytest
from amaranth.hdl import ClockDomain, Module
from amaranth.sim import Simulator
from hypothesis import given, settings
from hypothesis import strategies as st
from random_banks import RandomBank, random_banks

from fbhw.bank.design import SIDES
from fbhw.errors import InputError
from fbhw.hdl.core import Core
from fbhw.hdl.pipeline.schedule import schedule_core
from fbhw.plan.model import IntegerModel


def noise(plan, bank, seed=0):
    order = bank.interpolation * bank.base_order + bank.mask_order
    words = (order // bank.bands + 5) * bank.bands
    return np.random.default_rng(seed).integers(plan.input.lowest, plan.input.highest + 1, words)


def stream_through(core, words, pause=0.0, stall=0.0, reset_after=None):
    """The words that come out, the clocks at which words went in and came out, and `overflow`.

    With `reset_after`, the core first runs that many clocks on other words, and gets a reset of one clock.
    """
    analysis, bands, clocks = core.plan.side == "analysis", core.plan.bands, core.schedule.clocks_per_sample
    port_in, port_out = (
        (core.i.payload, core.o.payload.data) if analysis else (core.i.payload.data, core.o.payload)
    )
    rng = np.random.default_rng(1)
    got, taken, given, overflow = [], [], [], []
    m = Module()
    m.domains.sync = sync = ClockDomain()
    m.submodules.core = core

    async def bench(ctx):
        if reset_after is not None:
            ctx.set(core.i.valid, 1)
            ctx.set(port_in, core.plan.input.lowest)
            ctx.set(core.o.ready, 1)
            await ctx.tick().repeat(reset_after)
            ctx.set(sync.rst, 1)
            await ctx.tick()
            ctx.set(sync.rst, 0)
        resting = blocked = 0
        for clock in range(100 * (len(words) * clocks + core.schedule.latency_cycles)):
            # Long pauses let the pipeline run dry, and long stalls fill the FIFO.
            if not resting and rng.random() < pause / clocks:
                resting = rng.choice(
                    [1, clocks, 3 * clocks, core.schedule.latency_cycles], p=[0.4, 0.3, 0.2, 0.1]
                )
            if not blocked and rng.random() < stall / clocks:
                blocked = rng.choice([1, 2, 3 * core.schedule.latency_cycles], p=[0.6, 0.35, 0.05])
            valid = len(taken) < len(words) and not resting
            ctx.set(core.i.valid, valid)
            ctx.set(port_in, int(words[len(taken)]) if valid else -1)
            ctx.set(core.o.ready, not blocked)
            _, _, ready, offered, word = await ctx.tick().sample(core.i.ready, core.o.valid, port_out)
            if valid and ready:
                taken.append(clock)
            if offered and not blocked:
                got.append(word)
                given.append(clock)
            resting, blocked = max(resting - 1, 0), max(blocked - 1, 0)
            if len(got) == len(words) // bands * bands:
                break
        overflow.append(ctx.get(core.overflow))

    simulator = Simulator(m)
    simulator.add_clock(1e-6)
    simulator.add_testbench(bench)
    simulator.run()
    return np.array(got), np.array(taken), np.array(given), overflow[0]


foldings = st.sampled_from([1, 1, 1, 2, 3, 4, 7, 20])


@settings(max_examples=25)
@given(bank=random_banks(bands=(2, 3, 4, 5, 8)), side=st.sampled_from(SIDES), clocks=foldings)
def test_a_steady_stream_keeps_the_rate_and_the_latency(bank, side, clocks):
    plan = bank.plan(side)
    core, words = Core(plan, clocks), noise(plan, bank)
    words = np.resize(words, max(len(words), 2 * core.schedule.fifo_words // bank.bands * bank.bands))
    model = IntegerModel(plan)
    got, taken, given, overflow = stream_through(core, words)
    np.testing.assert_array_equal(got, model.process(words))
    assert overflow == (model.saturations > 0)
    assert set(np.diff(taken)) == {clocks}
    assert set(given[:: bank.bands] - taken[bank.bands - 1 :: bank.bands]) == {core.schedule.latency_cycles}


@settings(max_examples=20)
@given(
    bank=random_banks(bands=(2, 3, 4, 8)),
    side=st.sampled_from(SIDES),
    clocks=foldings,
    reset_after=st.integers(1, 200),
)
def test_gaps_stalls_and_an_earlier_reset_change_no_bit(bank, side, clocks, reset_after):
    plan = bank.plan(side)
    words = noise(plan, bank)
    got, *_ = stream_through(Core(plan, clocks), words, pause=0.1, stall=0.1, reset_after=reset_after)
    np.testing.assert_array_equal(got, IntegerModel(plan).process(words))


@settings(max_examples=60)
@given(bank=random_banks(), side=st.sampled_from(SIDES), clocks=st.integers(1, 70))
def test_multipliers_fall_in_proportion_to_the_folding(bank, side, clocks):
    plan = bank.plan(side)
    multiplications = sum(step.stage.multiplications for step in plan.steps)
    assert schedule_core(plan, clocks).multipliers == ceil(multiplications / clocks)


def test_a_flattened_filter_stores_each_sample_once():
    plan = RandomBank(bands=32, structure="direct", mask_order=511).plan("analysis")
    mask = schedule_core(plan).stages[1]
    assert sum(line.depth for operand in mask.operands for line in operand.lines) == 512 - 32


@pytest.mark.parametrize("clocks", [0, -1, 1.5])
def test_the_folding_is_a_whole_number(clocks):
    with pytest.raises(InputError, match="clocks_per_sample"):
        schedule_core(RandomBank(bands=4).plan("analysis"), clocks)
