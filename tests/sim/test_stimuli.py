from dataclasses import replace

import numpy as np
import pytest
from builds import small_build
from hypothesis import given
from hypothesis import strategies as st

from fbhw.flow.verify import core_under_test
from fbhw.plan.model import IntegerModel
from fbhw.plan.reference import Reference, separate
from fbhw.sim import stimuli
from fbhw.sim.channels import Signal, deal
from fbhw.spec.tables import HardwareSpec


def claimed(side="analysis", fastest=1, **hardware):
    """Scenarios follow from a core's claims alone, so these need no Verilog."""
    core = core_under_test(small_build(), side)
    outline = replace(core.outline, hardware=HardwareSpec(**hardware))
    return replace(core, outline=outline, fastest_clocks_per_sample=fastest)


@given(
    st.lists(st.integers(1, 90), min_size=1, max_size=5),
    st.integers(1, 9),
    st.integers(0, 7),
    st.integers(1, 4),
)
def test_dealing_keeps_every_frame_with_its_history(lengths, channels, history, pieces):
    signals = [Signal("", 1000 * (n + 1) + np.arange(size)[:, None, None]) for n, size in enumerate(lengths)]
    groups = deal(signals, channels, history, lambda frames: np.zeros((frames, 1, 1), int), pieces)
    windows = {
        tuple(channel.ravel()[max(end - history, 0) : end + 1])
        for _, words in groups
        for channel in separate(words, channels, 1, 1)
        for end in range(len(channel))
    }
    for frames in (signal.frames.ravel() for signal in signals):
        assert all(tuple(frames[max(end - history, 0) : end + 1]) in windows for end in range(len(frames)))


def test_a_file_with_as_many_channels_as_the_core_goes_in_as_it_is():
    frames = np.random.default_rng(0).integers(-99, 99, (3, 50, 4, 1))
    (scenario,) = stimuli.own_scenarios(claimed(channels=3), [Signal("f", one) for one in frames], seed=0)
    assert scenario.words.tolist() == frames.reshape(3, -1).T.ravel().tolist()


def test_channels_get_different_data_and_share_the_work():
    one, many = claimed(), claimed(channels=16)
    played = stimuli.scenarios(many, seed=0)
    assert stimuli.cycles(many, played) < 2 * stimuli.cycles(one, stimuli.scenarios(one, seed=0))
    for scenario in played:
        if scenario.words.any():
            assert len(np.unique(separate(scenario.words, 16, 4, 1), axis=0)) == 16, scenario.name


def test_each_hard_case_meets_the_hardware_of_every_lane():
    played = stimuli.scenarios(claimed(channels=2, samples_per_clock=2), seed=0)
    assert {"impulses", "rounding ties", "rising noise"} <= {scenario.name for scenario in played}


def test_each_channel_is_modelled_from_rest():
    plan = small_build().plans["synthesis"]
    inputs = np.random.default_rng(0).integers(plan.input.lowest, plan.input.highest, (3, 9, 4, 1))
    inputs[1] >>= 6
    inputs[2, :4] = 0
    outputs, clean_frames = Reference(plan).expected(inputs)
    for signal, words, clean in zip(inputs, outputs, clean_frames, strict=True):
        model = IntegerModel(plan)
        start = model.process(signal[:clean].ravel())
        assert model.saturations == 0
        assert (
            np.r_[start, model.process(signal[clean : clean + 1].ravel())].tolist()
            == words[: clean + 1].ravel().tolist()
        )
        assert (model.saturations > 0) == (clean < 9)
    assert clean_frames[1] == 9 > clean_frames[2] >= 4


@pytest.mark.parametrize(
    ("clocks", "omission"),
    [(1000, None), (500_000, "after the first 4 was not"), (1 << 24, "1 of 12 beats, and the spacing")],
)
def test_idle_clocks_are_bounded_and_what_is_left_out_is_said(clocks, omission):
    busy, idle = claimed(fastest=20, clocks_per_sample=20), claimed(fastest=20, clocks_per_sample=clocks)
    played = stimuli.scenarios(idle, seed=0)
    extra = stimuli.cycles(idle, played) - stimuli.cycles(busy, stimuli.scenarios(busy, seed=0))
    assert extra <= min(30 * clocks, stimuli.STEADY_CYCLES)
    omissions = [scenario.omission for scenario in played if scenario.omission]
    assert [omission in text for text in omissions] == [True] * bool(omission)
