from dataclasses import asdict, replace

import numpy as np
from hypothesis import Phase, given, settings
from hypothesis import strategies as st
from random_banks import random_banks
from random_plans import pipelines, random_plans
from streaming import expected, noise, stream_through

from fbhw.hdl.core import Core
from fbhw.spec.tables import SIDES

quick = settings(phases=[Phase.explicit, Phase.generate])
banks_and_plans = random_banks(bands=(2, 3, 4, 5, 8)) | random_plans


@settings(quick, max_examples=60)
@given(source=banks_and_plans, side=st.sampled_from(SIDES), data=st.data())
def test_a_steady_stream_gives_each_channels_words_at_the_rate_and_the_latency(source, side, data):
    plan, hardware = source.plan(side), data.draw(pipelines(source.bands))
    core = Core(plan, **asdict(hardware))
    beats, fifo_beats = core.outline.frame_beats, core.schedule.back_end.fifo_beats
    words = noise(plan, hardware.channels, max(plan.history_frames + 6, 2 * fifo_beats // beats))
    answer, saturates = expected(plan, hardware.channels, words)
    got = stream_through(core, words)
    np.testing.assert_array_equal(got.words, answer)
    assert (got.overflow, got.frame_error) == (saturates, False)
    assert set(np.diff(got.taken)) == set(np.diff(got.given)) == {hardware.clocks_per_sample}
    assert set(got.given[::beats] - got.taken[beats - 1 :: beats]) == {core.schedule.latency_cycles}
    for name, marks in got.marks.items():
        assert marks == core.outline.marks(len(marks))[name].tolist()


@settings(quick, max_examples=30)
@given(source=banks_and_plans, side=st.sampled_from(SIDES), reset_after=st.integers(1, 200), data=st.data())
def test_gaps_stalls_and_an_earlier_reset_change_no_bit(source, side, reset_after, data):
    plan, hardware = source.plan(side), data.draw(pipelines(source.bands, clocks=(1, 1, 1, 2, 3, 7)))
    words = noise(plan, hardware.channels)
    got = stream_through(Core(plan, **asdict(hardware)), words, pause=0.1, stall=0.1, reset_after=reset_after)
    answer, saturates = expected(plan, hardware.channels, words)
    np.testing.assert_array_equal(got.words, answer)
    assert got.overflow == saturates


@settings(quick, max_examples=12)
@given(source=random_banks(bands=(2, 3, 4)), lateness=st.integers(0, 7), data=st.data())
def test_a_source_that_cannot_wait_loses_no_word(source, lateness, data):
    plan, hardware = source.plan("synthesis"), data.draw(pipelines(source.bands, clocks=(1, 2, 7)))
    core, clocks = Core(plan, **asdict(replace(hardware, target="generic"))), hardware.clocks_per_sample
    start = core.schedule.reset_cycles + lateness
    got = stream_through(core, noise(plan, hardware.channels), due=lambda beat: start + beat * clocks)
    assert (got.taken < start + (np.arange(len(got.taken)) + 1) * clocks).all()
    assert set(np.diff(got.given)) == {clocks}
