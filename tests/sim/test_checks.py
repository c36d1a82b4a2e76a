"""Each kind of fault at the ports is caught and named. A sound core is wrapped in logic that has it."""

import threading
from dataclasses import replace

import numpy as np
import pytest
from builds import small_build
from effort import large
from random_banks import RandomBank
from sharing import once
from tools import need

from fbhw.bank.use import Split
from fbhw.flow.verify import core_under_test
from fbhw.hdl.ports import Outline
from fbhw.hdl.schedule import schedule_core
from fbhw.hdl.verilog import core_verilog
from fbhw.sim import playing, stimuli
from fbhw.sim.playing import SimulationSettings, play, verify_core
from fbhw.sim.signals import generator
from fbhw.spec.rates import hardware_spec
from fbhw.tools.process import Workshop

# The side; the ports' new values, by the name that they have outside, where `inner_NAME` is the sound core's
# output; the scenarios that show the fault, by the starts of their names; and a part of the message.
FAULTS = {
    "tlast early": ("analysis", {"m_axis_tlast": "inner_m_axis_tuser == 2"}, (), "m_axis_tlast was 1, not 0"),
    "tuser": ("analysis", {"m_axis_tuser": "inner_m_axis_tuser | 1"}, (), "m_axis_tuser was 1, not 0"),
    "no sign extension": ("synthesis", {"m_axis_tdata": "inner_m_axis_tdata[9:0]"}, (), "first wrong word"),
    "padding read": (
        "analysis",
        {"s_axis_tdata": "s_axis_tdata ^ (s_axis_tdata[15] ^ s_axis_tdata[9])"},
        (),
        "wrong",
    ),
    "idle input leaks": ("analysis", {"m_axis_tdata": "inner_m_axis_tdata + 0 * last_input"}, (), "gave X"),
    "stall ignored": ("analysis", {"m_axis_tready": "1"}, ("a long stall",), "a stalled output word changed"),
    "valid waits for ready": (
        "analysis",
        {"m_axis_tvalid": "inner_m_axis_tvalid & m_axis_tready"},
        ("tones",),
        "stopped taking or giving",
    ),
    "asynchronous reset": (
        "synthesis",
        {"overflow": "inner_overflow & aresetn"},
        ("rising noise", "silence"),
        "between clock edges",
    ),
    "short reset ignored": (
        "analysis",
        {"aresetn": "aresetn | was_running"},
        ("noise, up to a reset",),
        "straight after a clock of reset",
    ),
    "never ready": ("analysis", {"s_axis_tready": "0", "s_axis_tvalid": "0"}, (), "stopped taking or giving"),
    "input taken when full": (
        "analysis",
        {"s_axis_tready": "was_running"},
        ("a long stall",),
        "first wrong word",
    ),
    "overflow never": ("synthesis", {"overflow": "0"}, ("rising noise",), "overflow did not rise"),
    "overflow for nothing": ("analysis", {"overflow": "inner_m_axis_tvalid"}, (), "before any saturation"),
    "overflow not sticky": (
        "synthesis",
        {"overflow": "inner_overflow & ~had_overflow"},
        ("rising noise",),
        "fell without a reset",
    ),
    "missing tlast unseen": (
        "synthesis",
        {"s_axis_tlast": "s_axis_tlast | band == 3"},
        ("a missing tlast",),
        "a missing tlast",
    ),
    "early tlast unseen": (
        "synthesis",
        {"s_axis_tlast": "s_axis_tlast & band == 3"},
        ("a misplaced tlast",),
        "a misplaced tlast",
    ),
}
STATE = """
reg was_running = 0, had_overflow = 0, last_input = 0;
reg [1:0] band = 0;
always @(posedge aclk) begin
  {was_running, had_overflow, last_input} <= {aresetn, inner_overflow, s_axis_tdata[0]};
  band <= aresetn ? band + (s_axis_tvalid && s_axis_tready) : 0;
end
"""


def wrapped(folder, core, changes, state=STATE):
    ports = core.outline.pins
    outputs = [port for port in ports if port.direction == "output"]
    inner = {p.name: f"inner_{p.name}" if p in outputs else changes.get(p.name, p.name) for p in ports}
    wrapper = [
        f"module wrapped({', '.join(f'{port.direction} {port.range} {port.name}' for port in ports)});",
        *(f"wire {port.range} inner_{port.name};" for port in outputs),
        state,
        *(f"assign {port.name} = {changes.get(port.name, inner[port.name])};" for port in outputs),
        f"{core.module} core({', '.join(f'.{name}({net})' for name, net in inner.items())});",
        "endmodule",
    ]
    (folder / "core.v").write_text("\n".join([*wrapper, core.file.read_text()]))
    return replace(core, file=folder / "core.v", module="wrapped")


def verified(folder, core, simulator="icarus"):
    return verify_core(core, SimulationSettings(simulator), Workshop(folder / "work", threading.Event()))


@pytest.mark.parametrize("side", [large("analysis"), "synthesis"])
def test_every_scenario_is_played_and_the_wrapper_alone_does_no_harm(tmp_path, side):
    need("icarus")
    core = wrapped(tmp_path, core_under_test(small_build(), side), {})
    outcome = verified(tmp_path, core)
    assert outcome.passed and outcome.scenarios == len(stimuli.scenarios(core, seed=0))


@pytest.mark.parametrize("fault", FAULTS)
def test_fault_is_caught_and_named(tmp_path, fault):
    """By those of the usual scenarios that look for it, after the noise, which every verdict needs."""
    need("icarus")
    side, changes, names, message = FAULTS[fault]
    core = wrapped(tmp_path, core_under_test(small_build(), side), changes)
    scenarios = [
        one
        for one in stimuli.scenarios(core, seed=0)
        if one.name == stimuli.NOISE or one.name.startswith(names)
    ]
    outcome = play(
        core, scenarios, SimulationSettings("icarus"), Workshop(tmp_path / "work", threading.Event())
    )
    assert not outcome.passed
    assert message in "\n".join(outcome.failures)


def core_at_rate(folder, plan, **keys):
    """The core of a plan, with these keys of `[hardware]`."""
    hardware = hardware_spec(keys, plan.bands)
    schedule, outline = schedule_core(plan, hardware), Outline("rated", plan, hardware)
    (folder / "rated.v").write_text(once(core_verilog)(plan, hardware, outline.module))
    claims = ("fastest_clocks_per_sample", "latency_cycles", "reset_cycles")
    return replace(
        core_under_test(small_build(), plan.side),
        file=folder / "rated.v",
        module=outline.module,
        outline=outline,
        **{claim: getattr(schedule, claim) for claim in claims},
    )


@pytest.fixture
def brief(monkeypatch):
    need("icarus")
    monkeypatch.setattr(generator, "_WORDS", 8)


@pytest.mark.parametrize(
    ("side", "channels", "lanes", "bits"),
    [("analysis", 2, 4, 20), large("analysis", 3, 2, 40), ("synthesis", 3, 3, 64)],
)
def test_complex_words_pass_in_beats_of_any_width(brief, tmp_path, side, channels, lanes, bits):
    bank = RandomBank(2, "direct", mask_order=3, use=Split(subbands="complex"))
    core = core_at_rate(tmp_path, bank.plan(side, bits), channels=channels, samples_per_clock=lanes)
    outcome = verified(tmp_path, replace(core, design=bank.quantized()[0], quantized=bank.quantized()[0]))
    assert (outcome.failures, outcome.omissions) == ((), ())
    assert 0 < outcome.error_lsb <= outcome.error_bound_lsb < 2.0 ** (bits - 4)


# A beat holds a word of each of two channels, in 16 bits apiece.
PAIR = {"channels": 2, "samples_per_clock": 2}
SLOW = {"channels": 3, "clocks_per_sample": 2, "schedule": "pipeline"}
RATE_FAULTS = {
    "channels swapped": (
        ("synthesis", PAIR),
        {"m_axis_tdata": "{inner_m_axis_tdata[15:0], inner_m_axis_tdata[31:16]}"},
        "first wrong word",
    ),
    "crosstalk": (("analysis", PAIR), {"s_axis_tdata": "{2{s_axis_tdata[15:0]}}"}, "channel 1, lane 1"),
    "upper word not extended": (
        ("synthesis", PAIR),
        {"m_axis_tdata": "inner_m_axis_tdata[25:0]"},
        "channel 1, lane 1",
    ),
    "upper padding read": (
        ("analysis", PAIR),
        {"s_axis_tdata": "s_axis_tdata ^ ((s_axis_tdata[31] ^ s_axis_tdata[25]) << 16)"},
        "channel 1, lane 1",
    ),
    "tid": (("synthesis", SLOW), {"m_axis_tid": "inner_m_axis_tid & 1"}, "m_axis_tid was 0, not 2"),
    "tlast unseen in frames of one beat": (
        ("synthesis", {"samples_per_clock": 4}),
        {"s_axis_tlast": "1"},
        "a missing tlast",
    ),
    "ready later than reset_cycles": (
        ("analysis", SLOW),
        {"s_axis_tready": "inner_s_axis_tready & age > 5", "s_axis_tvalid": "s_axis_tvalid & age > 5"},
        "a word would be lost: beat 0",
    ),
    "uneven output": (
        ("analysis", SLOW),
        {"m_axis_tvalid": "inner_m_axis_tvalid & !late", "m_axis_tready": "m_axis_tready & !late"},
        'from one output beat to the next (in "a source that cannot wait")',
    ),
}
RATE_STATE = """
reg [7:0] age = 0, beats = 0;
reg offered = 0;
wire late = beats == 5 && !offered;
always @(posedge aclk) begin
  age <= aresetn ? age + (age < 255) : 0;
  beats <= aresetn ? beats + (m_axis_tvalid && m_axis_tready) : 0;
  offered <= aresetn && beats == 5 && (offered || inner_m_axis_tvalid);
end
"""


@pytest.mark.parametrize("fault", RATE_FAULTS)
def test_fault_of_channels_lanes_or_pace_is_caught_and_named(brief, tmp_path, fault):
    (side, keys), changes, message = RATE_FAULTS[fault]
    core = core_at_rate(tmp_path, small_build().plans[side], **keys)
    failures = verified(tmp_path, wrapped(tmp_path, core, changes, RATE_STATE)).failures
    assert message in "\n".join(failures)


def test_x_is_seen_though_verilator_is_the_quicker(brief, tmp_path, monkeypatch):
    need("verilator")
    monkeypatch.setattr(playing, "_ICARUS_WORK", 1e6)
    monkeypatch.setattr(generator, "_WORDS", 512)
    side, changes, _, message = FAULTS["idle input leaks"]
    outcome = verified(tmp_path, wrapped(tmp_path, core_under_test(small_build(), side), changes), None)
    assert (tmp_path / "work" / "model").is_dir()
    assert message in outcome.failures[0]


def with_largest_coefficient_one_percent_off(plan):
    number, step = next((n, step) for n, step in enumerate(plan.steps) if step.stage.role == "mask")
    sizes = {
        tap: np.abs(tap.integer) * 2.0**tap.exponent for tap in step.stage.taps if tap.integer is not None
    }
    largest = max(sizes, key=lambda tap: sizes[tap].max())
    integer, phase = largest.integer.copy(), sizes[largest].argmax()
    integer[phase] = round(0.99 * integer[phase])
    outputs = tuple(
        tuple(replace(tap, integer=integer) if tap is largest else tap for tap in output)
        for output in step.stage.outputs
    )
    wrong = replace(step, stage=replace(step.stage, outputs=outputs))
    return replace(plan, steps=(*plan.steps[:number], wrong, *plan.steps[number + 1 :]))


@pytest.mark.parametrize("side", ["analysis", large("synthesis")])
def test_a_plan_one_percent_off_fails_though_its_verilog_matches_it(brief, tmp_path, side):
    sound = core_under_test(small_build(input_bits=14), side)
    core = core_at_rate(tmp_path, with_largest_coefficient_one_percent_off(sound.plan))
    core = replace(core, design=sound.design, quantized=sound.quantized)
    outcome = verified(tmp_path, core)
    assert (outcome.passed, outcome.mismatches) == (False, 0)
    assert "where the formats allow" in outcome.failures[0]
    assert "the rms error" in outcome.failures[1]


def test_a_sequencer_is_held_to_the_pace_that_it_claims(brief, tmp_path):
    core = core_at_rate(tmp_path, small_build().plans["analysis"], clocks_per_sample=60, schedule="sequencer")
    outcome = verified(tmp_path, core)
    assert (outcome.failures, outcome.omissions) == ((), ())
    assert outcome.clocks_per_sample == core.fastest_clocks_per_sample < 60

    slower = replace(core.outline, hardware=replace(core.outline.hardware, clocks_per_sample=61))
    failures = verified(tmp_path, replace(core, outline=slower)).failures
    assert failures[0].startswith("clocks_per_sample is 61 in the manifest, but 60")
