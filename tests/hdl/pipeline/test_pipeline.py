from dataclasses import asdict, replace

import effort
import numpy as np
from effort import examples
from hypothesis import Phase, assume, given, settings
from hypothesis import strategies as st
from random_banks import random_banks
from random_plans import any_plans, pipelines, taps
from streaming import check_words, latencies, noise, sample_clocks, stream_through

from fbhw.hdl.core import Core
from fbhw.spec.tables import SIDES

quick = settings(phases=[Phase.explicit, Phase.generate])
banks_and_plans = random_banks(bands=(2, 3, 4, 5, 8)) | any_plans


# A draw beyond these could take Amaranth's simulator minutes.
MOST_TAPS, MOST_LUTS, MOST_CLOCKS = 60, 2500, 1000


def drawn(source, side, data, **choices):
    plan = source.plan(side)
    rows = max(plan.input_rows, plan.output_rows)
    hardware = data.draw(pipelines(source.bands, rows=rows, most_words=6, **choices))
    assume(effort.is_full or taps(plan) * hardware.samples_per_clock <= MOST_TAPS)
    core = Core(plan, **asdict(hardware))
    frame_clocks = plan.bands * hardware.channels * hardware.clocks_per_sample / hardware.samples_per_clock
    clocks = (plan.history_frames + 6) * frame_clocks + core.schedule.latency_cycles
    assume(effort.is_full or (core.schedule.cost.luts <= MOST_LUTS and clocks <= MOST_CLOCKS))
    return core


@settings(quick, max_examples=examples(20))
@given(source=banks_and_plans, side=st.sampled_from(SIDES), data=st.data())
def test_a_steady_stream_gives_each_channels_words_at_the_rate_and_the_latency(source, side, data):
    core = drawn(source, side, data)
    outline, schedule = core.outline, core.schedule
    frames = max(core.plan.history_frames + 4, 2 * schedule.back_end.fifo_beats // outline.output.frame_beats)
    words = noise(core.plan, outline.channels, frames)
    got = stream_through(core, words)
    check_words(core, words, got)
    assert sample_clocks(outline.input, got.taken) == {schedule.clocks_per_sample}
    assert sample_clocks(outline.output, got.given) == {schedule.clocks_per_sample}
    assert latencies(core, got) == {schedule.latency_cycles}


@settings(quick, max_examples=examples(10))
@given(source=banks_and_plans, side=st.sampled_from(SIDES), reset_after=st.integers(1, 200), data=st.data())
def test_gaps_stalls_and_an_earlier_reset_change_no_bit(source, side, reset_after, data):
    core = drawn(source, side, data, clocks=(1, 1, 1, 2, 3, 7))
    words = noise(core.plan, core.outline.channels)
    check_words(core, words, stream_through(core, words, pause=0.1, stall=0.1, reset_after=reset_after))


@settings(quick, max_examples=5)
@given(source=random_banks(bands=(2, 3, 4)), lateness=st.integers(0, 7), data=st.data())
def test_a_source_that_cannot_wait_loses_no_word(source, lateness, data):
    plan, hardware = source.plan("synthesis"), data.draw(pipelines(source.bands, clocks=(1, 2, 7)))
    core, clocks = Core(plan, **asdict(replace(hardware, target="generic"))), hardware.clocks_per_sample
    start = core.schedule.reset_cycles + lateness
    got = stream_through(core, noise(plan, hardware.channels), due=lambda beat: start + beat * clocks)
    assert (got.taken < start + (np.arange(len(got.taken)) + 1) * clocks).all()
    assert set(np.diff(got.given)) == {clocks}
