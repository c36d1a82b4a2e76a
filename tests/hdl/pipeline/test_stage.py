import numpy as np
import pytest
from amaranth.hdl import ClockDomain, Module
from amaranth.sim import Simulator
from random_banks import RandomBank

from fbhw.hdl.pipeline.schedule.context import Setup
from fbhw.hdl.pipeline.schedule.lines import Source
from fbhw.hdl.pipeline.schedule.sharing import share_out
from fbhw.hdl.pipeline.schedule.stage import schedule_stage
from fbhw.hdl.pipeline.stage import StageBlock
from fbhw.plan.model import StepModel
from fbhw.spec.tables import SIDES

FRAMES = 7


def run_alone(step, streams, words, gaps):
    """One block on its own, at a word a clock, with its inputs skewed against one another."""
    bands = step.stage.phases
    inputs = [Source(20 + 2 * stream, stream) for stream in range(streams)]
    schedule = schedule_stage(step, share_out([step], Setup(bands))[0], inputs, Setup(bands))
    block = StageBlock(schedule)
    starts = np.cumsum(bands + gaps)
    end = starts[-1] + bands + max(source.time for source in (*inputs, *schedule.sums))
    valid, data = np.zeros((2, streams, end), dtype=int)
    for stream, source in enumerate(inputs):
        clocks = source.time + starts + np.arange(bands)[:, None]
        valid[stream, clocks], data[stream, clocks] = 1, words[stream * bands : (stream + 1) * bands]
    got = [[] for _ in schedule.sums]

    async def bench(ctx):
        for clock in range(end):
            ctx.set(block.start, clock - schedule.start_time in starts)
            for stream, port in enumerate(block.i):
                ctx.set(port.valid, int(valid[stream, clock]))
                ctx.set(port.payload, int(data[stream, clock]))
            for seen, port, serial in zip(got, block.o, schedule.sums, strict=True):
                if ctx.get(port.valid):
                    assert clock == starts[len(seen) // bands] + serial.time + len(seen) % bands
                    seen.append(ctx.get(port.payload))
            await ctx.tick()

    m = Module()
    m.domains.sync = ClockDomain()
    m.submodules.block = block
    simulator = Simulator(m)
    simulator.add_clock(1e-6)
    simulator.add_testbench(bench)
    simulator.run()
    return np.array(got).reshape(-1, FRAMES, bands).transpose(0, 2, 1).reshape(-1, FRAMES)


@pytest.mark.parametrize("side", SIDES)
@pytest.mark.parametrize(
    "bank",
    [
        RandomBank(bands=8, interpolation=8, base_order=4, mask_order=21, exponent_spread=2),
        RandomBank(bands=4, masks=2, interpolation=6, base_order=4, mask_order=6),
        RandomBank(bands=3, structure="frm-nonlinear", masks=2, interpolation=3, base_order=3),
    ],
    ids=["dct4", "dct3", "matrix"],
)
def test_each_block_equals_its_step_of_the_integer_model(bank, side):
    rng, streams = np.random.default_rng(0), 1
    for step in bank.plan(side).steps:
        words = rng.integers(step.input.lowest, step.input.highest + 1, (streams * bank.bands, FRAMES))
        got = run_alone(step, streams, words, gaps=rng.choice([0, 0, 1, 30], FRAMES))
        np.testing.assert_array_equal(got, StepModel(step).process(words), step.stage.name)
        streams = len(step.stage.outputs)
