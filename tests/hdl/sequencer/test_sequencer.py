"""A sequencer's words and its ports."""

import math
import tempfile
from dataclasses import asdict, replace
from pathlib import Path
from typing import get_args

import effort
import numpy as np
import pytest
from effort import examples, large
from hypothesis import Phase, given, reject, settings
from hypothesis import strategies as st
from player import play
from random_banks import RandomBank, random_banks
from random_plans import RandomPlan, any_plans
from streaming import check_words, expected, latencies, noise, stream_through

from fbhw.errors import InputError
from fbhw.hdl.core import Core
from fbhw.hdl.schedule import schedule_core
from fbhw.hdl.verilog import core_verilog
from fbhw.spec.tables import SIDES, HardwareSpec, Target

quick = settings(phases=[Phase.explicit, Phase.generate])
sides, targets = st.sampled_from(SIDES), st.sampled_from(get_args(Target))
MOST_CLOCKS = 20_000  # of a drawn case, which could otherwise take Icarus minutes

SMALL = RandomBank(bands=4, structure="direct", mask_order=11)
# Ports of one part and of two, and frames whose words are a power of two and are not.
CORES = [
    large(SMALL.plan("analysis"), 1),
    (SMALL.plan("synthesis"), 2),
    (RandomPlan(bands=3, stages=1, parts=(2, 1), seed=3).plan("synthesis"), 1),
    (RandomPlan(bands=2, stages=1, parts=(1, 2), seed=5).plan("analysis"), 3),
]


def sequencer(plan, channels=1, spare_clocks=0, target="generic", in_pieces=True):
    """The keys of a sequencer with so many more clocks than its products need, in pieces or whole."""
    keys = HardwareSpec(clocks_per_sample=1 << 20, channels=channels, schedule="sequencer", target=target)
    if in_pieces:
        clocks = schedule_core(plan, keys).fastest_clocks_per_sample
    else:
        with pytest.raises(InputError, match=r"needs \d+ clocks") as refusal:
            schedule_core(plan, replace(keys, clocks_per_sample=1))
        clocks = int(str(refusal.value).partition("needs ")[2].split()[0])
    return replace(keys, clocks_per_sample=clocks + spare_clocks)


def check_verilog(plan, channels, target, in_pieces, most_clocks=math.inf):
    keys, words = sequencer(plan, channels, 0, target, in_pieces), noise(plan, channels)
    if len(words) * keys.clocks_per_sample > most_clocks and not effort.is_full:
        reject()
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "top.v").write_text(core_verilog(plan, keys, "top"))
        got, overflow = play(schedule_core(plan, keys), words, ["top.v"], Path(folder))
    answer, saturates = expected(plan, channels, words)
    np.testing.assert_array_equal(got, answer)
    assert overflow == saturates


@settings(quick, max_examples=examples(6))
@given(
    bank=random_banks(bands=(8, 2, 3, 4, 5, 6, 16)),
    side=sides,
    bits=st.sampled_from([(21, 18), (4, 2), (12, 12), (30, 26)]),
    channels=st.sampled_from([1, 2, 3]),
    target=targets,
    in_pieces=st.booleans(),
)
def test_each_channel_of_the_verilog_equals_the_integer_model(bank, side, bits, channels, target, in_pieces):
    check_verilog(bank.plan(side, *bits), channels, target, in_pieces, MOST_CLOCKS)


@settings(quick, max_examples=examples(9))
@given(
    source=any_plans,
    side=sides,
    channels=st.sampled_from([1, 2, 5]),
    target=targets,
    in_pieces=st.booleans(),
)
def test_so_does_that_of_any_legal_plan(source, side, channels, target, in_pieces):
    check_verilog(source.plan(side), channels, target, in_pieces, MOST_CLOCKS)


def test_so_does_that_of_loops_that_scatter_their_results():
    plan = RandomBank(bands=32, structure="direct", mask_order=100, bits=18).plan("analysis", 21, 20)
    assert schedule_core(plan, sequencer(plan, 2)).back_end.program.scatters
    check_verilog(plan, 2, "generic", in_pieces=True)


@pytest.mark.parametrize(("plan", "channels"), CORES)
def test_gaps_stalls_and_a_reset_change_no_word(plan, channels):
    core = Core(plan, **asdict(sequencer(plan, channels, spare_clocks=7)))
    words, schedule = noise(plan, channels), core.schedule
    frame_clocks = core.outline.phases * schedule.fastest_clocks_per_sample
    streamed = stream_through(core, words, 0.3, 2, reset_after=schedule.reset_cycles + 5 * frame_clocks // 2)
    check_words(core, words, streamed)


@pytest.mark.parametrize("spare_clocks", [0, 13])
@pytest.mark.parametrize(("plan", "channels"), CORES)
def test_a_source_that_cannot_wait_never_does_and_the_output_is_as_even(plan, channels, spare_clocks):
    core = Core(plan, **asdict(sequencer(plan, channels, spare_clocks)))
    words, schedule = noise(plan, channels, frames=4), core.schedule

    def due(beat):
        return schedule.reset_cycles + spare_clocks + beat * schedule.clocks_per_sample

    streamed = stream_through(core, words, due=due)
    check_words(core, words, streamed)
    np.testing.assert_array_equal(streamed.taken, due(np.arange(len(streamed.taken))))
    assert set(np.diff(streamed.given)) == {schedule.clocks_per_sample}
    assert latencies(core, streamed) == {schedule.latency_cycles}


@pytest.mark.parametrize(("plan", "channels"), CORES)
def test_a_source_that_always_has_a_word_costs_no_idle_clocks(plan, channels):
    core = Core(plan, **asdict(sequencer(plan, channels, spare_clocks=100_000)))
    words, schedule = noise(plan, channels, frames=5), core.schedule
    streamed = stream_through(core, words)
    check_words(core, words, streamed)
    assert streamed.taken[0] == schedule.reset_cycles
    assert set(np.diff(streamed.taken)) == {schedule.fastest_clocks_per_sample}
    assert np.diff(streamed.given[-core.outline.phases :]).max() <= schedule.fastest_clocks_per_sample
    assert latencies(core, streamed) == {schedule.latency_cycles}


@pytest.mark.parametrize(("plan", "channels"), CORES)
def test_the_latency_is_exact_whatever_the_gaps(plan, channels):
    core = Core(plan, **asdict(sequencer(plan, channels, spare_clocks=25)))
    words, schedule = noise(plan, channels, frames=8), core.schedule
    fastest, stated = schedule.fastest_clocks_per_sample, schedule.clocks_per_sample
    # Mostly on time, so that the output is paced when a beat hurries.
    gaps = np.random.default_rng(0).choice(
        [stated, fastest, stated - 1, 2 * stated], len(words), p=[0.8, 0.1, 0.05, 0.05]
    )
    due = (schedule.reset_cycles + np.cumsum(gaps)).tolist()
    streamed = stream_through(core, words, due=due.__getitem__)
    check_words(core, words, streamed)
    assert latencies(core, streamed) == {schedule.latency_cycles}
