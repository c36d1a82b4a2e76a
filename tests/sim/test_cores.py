"""The emitted Verilog on the cases that other filter and FFT cores are known to get wrong."""

import itertools
import threading
from dataclasses import replace

import numpy as np
import pytest
from builds import small_build
from effort import large

from fbhw.flow.verify import core_under_test
from fbhw.plan.model import IntegerModel, StepModel
from fbhw.plan.rounding import ROUNDINGS
from fbhw.sim import script, stimuli
from fbhw.sim.checks import judge
from fbhw.sim.playing import SimulationSettings, verify_core
from fbhw.sim.scenario import Pace, Scenario
from fbhw.sim.signals.ties import tie_frames
from fbhw.sim.simulators import Simulation, available, simulate
from fbhw.spec.tables import SIDES
from fbhw.tools.process import Workshop
from fbhw.wordlength.worst_case import worst_case_words

pytestmark = pytest.mark.usefixtures("no_plots")


@pytest.fixture
def play(tmp_path):
    """Holds a core to the model in each scenario, and returns its words and whether it overflowed."""
    count = itertools.count()

    def play(core, scenarios):
        scenarios = [Scenario(stimuli.NOISE, noise(core, 8) >> 3), *scenarios]
        folder = tmp_path / str(next(count))
        folder.mkdir()
        simulation = Simulation(core, script.encode(core, scenarios, 0), 0, available(None)[0], 0, False)
        traces = script.decode(core, simulate(simulation, Workshop(folder, threading.Event())))
        assert judge(core, scenarios, traces, simulation.simulator).failures == ()
        return [(trace.words, trace.where(script.Event.OVERFLOW).any()) for trace in traces[1:]]

    return play


def noise(core, frames, seed=0):
    port = core.plan.input
    return np.random.default_rng(seed).integers(port.lowest, port.highest, frames * core.bands, endpoint=True)


@pytest.mark.parametrize("side", SIDES)
@pytest.mark.parametrize("bank", [large({}), {"bands": 3, "order": 16, "clocks_per_sample": 3}])
def test_a_reset_of_one_clock_at_every_phase_of_a_frame_leaves_no_trace(play, side, bank):
    core = core_under_test(small_build(**bank), side)
    busy = noise(core, core.latency_cycles // core.frame_cycles + core.plan.history_frames + 1 + 2)
    scenarios = []
    for phase, pace in itertools.product(range(core.frame_cycles), [Pace(), Pace(2, 4)]):
        words, clocks = divmod(phase, core.clocks_per_sample)
        cut = np.r_[busy, busy[:words]]
        scenarios.append(Scenario("cut", cut, pace=pace, drains=False, linger_cycles=clocks))
        scenarios.append(Scenario("after", noise(core, core.plan.history_frames + 1 + 1, seed=1) >> 4))
    results = play(core, scenarios)
    assert all(len(words) for words, _ in results)
    assert len({tuple(words) for words, _ in results[1::2]}) == 1


@pytest.mark.parametrize("side", SIDES)
def test_a_long_run_wraps_every_counter_and_memory(play, side):
    build = small_build(bands=3, order=16)
    core = core_under_test(build, side)
    # No memory can have more words than the core has bits of memory, over the narrowest word.
    frames = 6 * build.manifest["cores"][side]["memory_bits"] // 8 // core.bands
    words = noise(core, frames) >> 2
    gaps = np.random.default_rng(2).integers(0, 8, len(words)) // 6
    (steady, _), (fitful, _) = play(
        core, [Scenario("steady", words), Scenario("fitful", words, gaps, Pace(9, 9))]
    )
    assert len(steady) == len(words)
    assert steady.tolist() == fitful.tolist()


def test_no_worst_case_overflows_the_analysis_core(play):
    core = core_under_test(small_build(), "analysis")
    port, filters = core.plan.input, core.quantized.filters("analysis")
    patterns = [worst_case_words(core.quantized, "analysis", port, band) for band in range(core.bands)]
    patterns += [~pattern for pattern in patterns] + [np.full(64, port.lowest)]
    results = play(core, [Scenario("pattern", pattern, linger_cycles=10) for pattern in patterns])
    assert not any(overflowed for _, overflowed in results)
    for band, (words, _) in enumerate(results[: core.bands]):
        peak = words[band - core.bands] * core.plan.output.lsb
        assert peak == pytest.approx(np.abs(filters[band]).sum(), rel=0.01)


def test_the_synthesis_core_saturates_and_never_wraps(play):
    core = core_under_test(small_build(), "synthesis")
    patterns = [
        worst_case_words(core.quantized, "synthesis", core.plan.input, at) for at in range(core.bands)
    ]
    scenarios = [Scenario("pattern", pattern, linger_cycles=10) for pattern in patterns]
    for phase, (words, overflowed) in enumerate(play(core, scenarios)):
        assert overflowed
        assert words[phase - core.bands] == core.plan.output.highest


def test_an_impulse_at_each_phase_comes_back_after_the_stated_delay(play):
    build = small_build()
    analysis, synthesis = (core_under_test(build, side) for side in SIDES)
    impulses = 400 * np.eye(analysis.bands, 64, dtype=np.int64)
    subbands = play(analysis, [Scenario("impulse", impulse) for impulse in impulses])
    outputs = play(synthesis, [Scenario("subbands", words) for words, _ in subbands])
    for impulse, (words, _) in zip(impulses, outputs, strict=True):
        assert np.abs(words - np.roll(impulse, build.manifest["delay_samples"])).max() < 400 * 0.05


@pytest.mark.parametrize("side", SIDES)
def test_ties_are_common_here_yet_zero_gives_zero_and_noise_gives_no_bias(play, side):
    """With coefficients this short, rounding drops few bits, so that many sums fall on exact ties."""
    core = core_under_test(
        small_build(coefficient_bits=4, transform_bits=4, data_bits=12, subband_bits=12), side
    )
    words = noise(core, 400) >> 4
    block, ties = words.reshape(-1, core.bands).T, 0
    for step in core.plan.steps:
        ties += count_ties(step, block)
        block = StepModel(step).process(block)
    assert ties > 50

    scenarios = [Scenario("noise", words), Scenario("negated", -words), Scenario("zeros", 0 * words[:200])]
    (output, _), (negated, _), (silence, _) = play(core, scenarios)
    assert (output + negated).tolist() == [0] * len(words)
    assert output.any()
    assert not silence.any()


def count_ties(step, block):
    """Sums exactly half-way between two output words; or exactly on one, where bits are only dropped."""
    terms = step.stage.terms()
    padded = np.pad(block, ((0, 0), (int(terms.frames_ago.max()), 0)))
    frames = np.arange(padded.shape[1] - block.shape[1], padded.shape[1])
    sums = np.zeros((len(step.stage.outputs) * step.stage.phases, block.shape[1]))
    products = terms.weight[:, None] * padded[terms.input_word[:, None], frames - terms.frames_ago[:, None]]
    np.add.at(sums, terms.output_word, products)
    return int((sums * step.input.lsb / step.output.lsb % 1 == step.rounding.adds_half / 2).sum())


@pytest.mark.parametrize("rounding", ROUNDINGS)
@pytest.mark.parametrize("side", SIDES)
def test_the_model_finds_ties_that_noise_of_the_same_length_misses(no_verilog, side, rounding):
    plan = small_build(input_bits=14).plans[side]
    plan = replace(plan, steps=tuple(replace(step, rounding=ROUNDINGS[rounding]) for step in plan.steps))
    found = tie_frames(plan, 2000, 500, np.random.default_rng(0)).ravel()
    counts = []
    for words in found, np.random.default_rng(0).permutation(found):
        block, ties = words.reshape(-1, plan.bands).T, []
        for step in plan.steps:
            if 12 <= step.dropped_bits <= 16:
                ties.append(count_ties(step, block))
            block = StepModel(step).process(block)
        counts.append(ties)
    assert min(counts[0]) >= 8 > max(counts[1])


@pytest.mark.parametrize(("word", "coefficient"), [(2, 2), (64, 48)])
def test_the_narrowest_and_the_widest_words(brief, tmp_path, word, coefficient):
    widths = dict.fromkeys(("input_bits", "output_bits", "subband_bits", "data_bits"), word)
    build = small_build(bands=2, order=7, coefficient_bits=coefficient, transform_bits=coefficient, **widths)
    for side in SIDES:
        core = core_under_test(build, side)
        outcome = verify_core(core, SimulationSettings(), Workshop(tmp_path / side, threading.Event()))
        assert outcome.failures == ()
        assert word == 2 or np.abs(IntegerModel(core.plan).process(noise(core, 8))).max() > 2**60
