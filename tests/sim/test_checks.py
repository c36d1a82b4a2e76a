"""Each kind of fault at the ports is caught and named. A sound core is wrapped in logic that has it."""

import threading
from dataclasses import replace

import pytest
from builds import small_build
from tools import need

from fbhw.flow.verify import Settings, core_under_test, verify_core
from fbhw.tools.process import Workshop

# The ports' new values, by the name that they have outside. `inner_NAME` is the sound core's output.
FAULTS = {
    "tlast early": ("analysis", {"m_axis_tlast": "inner_m_axis_tuser == 2"}, "m_axis_tlast was 1, not 0"),
    "tuser": ("analysis", {"m_axis_tuser": "inner_m_axis_tuser | 1"}, "m_axis_tuser was 1, not 0"),
    "no sign extension": ("synthesis", {"m_axis_tdata": "inner_m_axis_tdata[9:0]"}, "first wrong word"),
    "padding read": (
        "analysis",
        {"s_axis_tdata": "s_axis_tdata ^ (s_axis_tdata[15] ^ s_axis_tdata[9])"},
        "wrong",
    ),
    "idle input leaks": ("analysis", {"m_axis_tdata": "inner_m_axis_tdata + 0 * last_input"}, "gave X"),
    "stall ignored": ("analysis", {"m_axis_tready": "1"}, "a stalled output word changed"),
    "valid waits for ready": (
        "analysis",
        {"m_axis_tvalid": "inner_m_axis_tvalid & m_axis_tready"},
        "stopped taking or giving",
    ),
    "asynchronous reset": ("synthesis", {"overflow": "inner_overflow & aresetn"}, "between clock edges"),
    "short reset ignored": (
        "analysis",
        {"aresetn": "aresetn | was_running"},
        "straight after a clock of reset",
    ),
    "never ready": ("analysis", {"s_axis_tready": "0", "s_axis_tvalid": "0"}, "stopped taking or giving"),
    "input taken when full": ("analysis", {"s_axis_tready": "was_running"}, "first wrong word"),
    "overflow never": ("synthesis", {"overflow": "0"}, "overflow did not rise"),
    "overflow for nothing": ("analysis", {"overflow": "inner_m_axis_tvalid"}, "before any saturation"),
    "overflow not sticky": (
        "synthesis",
        {"overflow": "inner_overflow & ~had_overflow"},
        "fell without a reset",
    ),
    "missing tlast unseen": ("synthesis", {"s_axis_tlast": "s_axis_tlast | band == 3"}, "a missing tlast"),
    "early tlast unseen": ("synthesis", {"s_axis_tlast": "s_axis_tlast & band == 3"}, "a misplaced tlast"),
}
STATE = """
reg was_running = 0, had_overflow = 0, last_input = 0;
reg [1:0] band = 0;
always @(posedge aclk) begin
  {was_running, had_overflow, last_input} <= {aresetn, inner_overflow, s_axis_tdata[0]};
  band <= aresetn ? band + (s_axis_tvalid && s_axis_tready) : 0;
end
"""


def verify_wrapped(folder, side, changes):
    core = core_under_test(small_build(), side)
    ports = core.outline.ports
    outputs = [port for port in ports if port.direction == "output"]
    inner = {p.name: f"inner_{p.name}" if p in outputs else changes.get(p.name, p.name) for p in ports}
    wrapper = [
        f"module wrapped({', '.join(f'{port.direction} {port.range} {port.name}' for port in ports)});",
        *(f"wire {port.range} inner_{port.name};" for port in outputs),
        STATE,
        *(f"assign {port.name} = {changes.get(port.name, inner[port.name])};" for port in outputs),
        f"{core.module} core({', '.join(f'.{name}({net})' for name, net in inner.items())});",
        "endmodule",
    ]
    (folder / "core.v").write_text("\n".join([*wrapper, core.file.read_text()]))
    wrapped = replace(core, file=folder / "core.v", module="wrapped")
    return verify_core(wrapped, Settings("icarus"), Workshop(folder / "work", threading.Event()))


@pytest.mark.parametrize("side", ["analysis", "synthesis"])
def test_the_wrapper_alone_does_no_harm(tmp_path, side):
    need("icarus")
    assert verify_wrapped(tmp_path, side, {}).passed


@pytest.mark.parametrize("fault", FAULTS)
def test_fault_is_caught_and_named(tmp_path, fault):
    need("icarus")
    side, changes, message = FAULTS[fault]
    outcome = verify_wrapped(tmp_path, side, changes)
    assert not outcome.passed
    assert message in "\n".join(outcome.failures)
