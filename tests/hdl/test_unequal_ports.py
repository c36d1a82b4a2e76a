# amaranth: UnusedElaboratable=no
"""Plans with two words on one port for each on the other, or words of four parts, on both back ends."""

import re
import subprocess
import threading
from dataclasses import replace
from unittest.mock import MagicMock

import numpy as np
import pytest
from amaranth.back import rtlil
from effort import first
from random_plans import RandomPlan
from streaming import check_words, expected, latencies, noise, sample_clocks, stream_through
from tools import need

from fbhw.errors import InputError
from fbhw.hdl.axi import AxiCore
from fbhw.hdl.core import Core
from fbhw.hdl.verilog import core_verilog
from fbhw.plan.rounding import FLOOR, TIES_UP
from fbhw.rtl_templates import vectors
from fbhw.rtl_templates.standalone import standalone_files
from fbhw.sim import checks
from fbhw.sim.playing import SimulationSettings, play
from fbhw.sim.scenario import CoreUnderTest, Pace, Scenario
from fbhw.sim.stimuli import NOISE
from fbhw.spec import spec_from_mapping
from fbhw.tools.process import Workshop

pytestmark = pytest.mark.filterwarnings("ignore::amaranth.hdl.UnusedElaboratable")


def small(side, **keys):
    shape = {"bands": 2, "stages": 1, "bits": 7, "coefficient_bits": 4, "most_terms": 1}
    return RandomPlan(**shape | keys).busy_plan(side)


def sequencer(plan, spare_clocks=0, **keys):
    keys["schedule"] = "sequencer"
    return keys | {
        "clocks_per_sample": Core(plan, 10**6, **keys).schedule.fastest_clocks_per_sample + spare_clocks
    }


def pipeline(plan, **keys):
    return keys | {"schedule": "pipeline"}


DOUBLES = small("analysis", rows=(1, 2), parts=(1, 2))
HALVES = small("synthesis", rows=(2, 1), parts=(2, 1), most_terms=2)
ODD = small("analysis", rows=(2, 2), bands=3, rounding=FLOOR)
FOUR_PARTS = small("synthesis", parts=(4, 4), rounding=TIES_UP)
# The plan, its back end and keys, and the words of a beat in and of one out.
CORES = [
    (DOUBLES, pipeline, {}, (1, 2)),
    (DOUBLES, pipeline, {"channels": 3, "samples_per_clock": 3}, (3, 6)),
    (DOUBLES, pipeline, {"channels": 2, "clocks_per_sample": 2}, (1, 1)),
    (DOUBLES, sequencer, {"channels": 3, "spare_clocks": 1}, (1, 1)),
    (HALVES, pipeline, {"channels": 4, "samples_per_clock": 2}, (4, 2)),
    (HALVES, pipeline, {"clocks_per_sample": 2}, (1, 1)),
    (HALVES, pipeline, {"channels": 3, "clocks_per_sample": 5}, (1, 1)),
    (HALVES, sequencer, {"channels": 2, "spare_clocks": 3}, (1, 1)),
    (ODD, pipeline, {"clocks_per_sample": 3}, (1, 1)),
    (ODD, sequencer, {}, (1, 1)),
    (FOUR_PARTS, pipeline, {"samples_per_clock": 2}, (2, 2)),
    (FOUR_PARTS, sequencer, {}, (1, 1)),
]
each_core = pytest.mark.parametrize(("plan", "back_end", "keys", "beat_words"), CORES)


@each_core
def test_a_source_at_the_stated_rate_gets_the_models_words_in_time(plan, back_end, keys, beat_words):
    top = AxiCore(plan, **back_end(plan, **keys))
    core, schedule, source = top.core, top.core.schedule, top.core.outline.input
    assert len(top.s_axis_tdata) == beat_words[0] * plan.input_parts * plan.input.bus_bits
    assert len(top.m_axis_tdata) == beat_words[1] * plan.output_parts * plan.output.bus_bits
    clocks, words = (
        schedule.clocks_per_sample,
        noise(plan, source.channels, 24 if back_end is pipeline else 4),
    )

    def due(beat):
        return schedule.reset_cycles + 1 + beat * clocks // source.sample_beats

    streamed = stream_through(top, words, due=due)
    check_words(core, words, streamed)
    assert (streamed.taken - due(np.arange(len(streamed.taken)))).max() < clocks
    assert latencies(core, streamed) == {schedule.latency_cycles}
    if core.outline.output.sample_beats == 1:
        assert set(np.diff(streamed.given)) == {clocks}


@pytest.mark.parametrize(("plan", "back_end", "keys", "beat_words"), first(6, [*CORES[1::2], *CORES[::2]]))
def test_gaps_stalls_and_a_reset_change_no_word(plan, back_end, keys, beat_words):
    core = Core(plan, **back_end(plan, **keys))
    words, schedule = noise(plan, core.outline.channels), core.schedule
    reset_after = schedule.reset_cycles + schedule.latency_cycles + 5 * schedule.clocks_per_sample + 1
    check_words(core, words, stream_through(core, words, pause=0.3, stall=0.5, reset_after=reset_after))


@pytest.mark.parametrize("plan", [DOUBLES, HALVES])
def test_a_sequencer_takes_samples_as_fast_as_it_says(plan):
    core = Core(plan, 10**6, schedule="sequencer")
    words = noise(plan, 1, frames=5)
    streamed = stream_through(core, words)
    check_words(core, words, streamed)
    assert streamed.taken[0] == core.schedule.reset_cycles
    assert sample_clocks(core.outline.input, streamed.taken) == {core.schedule.fastest_clocks_per_sample}
    assert latencies(core, streamed) == {core.schedule.latency_cycles}


@pytest.mark.parametrize(("plan", "lanes"), [(ODD, 1), (DOUBLES, 2), (HALVES, 2)])
def test_a_beat_may_not_straddle_two_rows(plan, lanes):
    with pytest.raises(InputError, match=f"samples_per_clock = {lanes}: .* needs {2 * lanes} .* must divide"):
        Core(plan, samples_per_clock=lanes)


@pytest.mark.parametrize(("plan", "back_end", "keys"), [CORES[n][:3] for n in (0, 2, 3, 6)])
def test_the_cost_has_the_memories_and_multipliers_that_are_built(plan, back_end, keys):
    core = Core(plan, **back_end(plan, **keys))
    netlist = rtlil.convert(core)
    memories = re.findall(r"^ *memory width (\d+) size (\d+)", netlist, re.MULTILINE)
    assert sum(int(width) * int(size) for width, size in memories) == core.schedule.memory_bits
    assert netlist.count("cell $mul ") == core.schedule.multipliers


@pytest.mark.parametrize(
    "hardware",
    [
        {"channels": 3, "samples_per_clock": 3},
        {"clocks_per_sample": 3},
        {"channels": 2, "clocks_per_sample": 61, "schedule": "sequencer"},
    ],
    ids=["wide", "geared", "sequencer"],
)
def test_the_verilog_passes_its_own_testbench(hardware, tmp_path, monkeypatch):
    need("icarus")
    monkeypatch.setattr(vectors, "_FEWEST_WORDS", 0)
    spec = spec_from_mapping({"name": "two", "bank": {"bands": 2}, "hardware": hardware})
    analysis = small("analysis", rows=(1, 2), parts=(1, 2))
    synthesis = small("synthesis", rows=(2, 1), parts=(2, 4), bits=analysis.output.bits)
    plans = {"analysis": analysis, "synthesis": synthesis}
    cores = [core_verilog(plan, spec.hardware, f"two_{side}") for side, plan in plans.items()]
    (tmp_path / "all.v").write_text("".join([standalone_files(spec, plans)["tb/two_tb.v"], *cores]))
    subprocess.run(["iverilog", "-s", "two_tb", "-o", "tb.vvp", "all.v"], cwd=tmp_path, check=True)
    printed = subprocess.run(["vvp", "tb.vvp"], cwd=tmp_path, capture_output=True, text=True).stdout
    assert "PASS" in printed


@pytest.mark.parametrize(("side", "rows"), [("analysis", (1, 2)), ("synthesis", (2, 1))])
def test_the_cocotb_bench_judges_the_words_marks_and_times(side, rows, tmp_path, monkeypatch):
    need("icarus")
    # A plan that is no bank's has no floating-point model to be near.
    monkeypatch.setattr(checks, "Accuracy", MagicMock(**{"return_value.largest_error": 0.0}))
    monkeypatch.setattr(checks, "error_bound_lsb", MagicMock())
    plan = small(side, rows=rows, parts=(2, 3))
    built = Core(plan, 3, channels=2, schedule="pipeline")
    schedule, file = built.schedule, tmp_path / "built.v"
    file.write_text(core_verilog(plan, schedule.hardware, "top"))
    claims = schedule.fastest_clocks_per_sample, schedule.latency_cycles, schedule.reset_cycles
    core = CoreUnderTest(file, "top", built.outline, None, None, *claims)
    plain = Scenario(NOISE, noise(plan, 2), linger_cycles=20)
    scenarios = [
        plain,
        replace(plain, name="stalls", gap_cycles=1, pace=Pace(2, 5)),
        replace(plain, name="steady", steady_from_cycle=2),
    ]
    traces, workshop = {}, Workshop(tmp_path / "work", threading.Event())
    verdict = play(core, scenarios, SimulationSettings("icarus"), workshop, traces)
    assert (verdict.failures, verdict.clocks_per_sample) == ((), 3)
    for trace in traces.values():
        np.testing.assert_array_equal(trace.words, expected(plan, 2, plain.words)[0])

    traces[plain].words[(3 * 2 * rows[1] * 2 + 3) * 3 + 2] ^= 1
    (failure,) = checks.judge(core, scenarios, list(traces.values()), "icarus").failures
    assert re.search(r"at frame 3, .*band 1.*, channel 1, part 2:", failure)
