"""Bounded proofs, on the emitted Verilog of small cores, for every pattern of gaps, stalls and resets."""

import re

import numpy as np
import pytest
from effort import first
from random_banks import RandomBank
from sharing import once
from stream_proofs import CONTROL, Claim, by_frames, on_bus

from fbhw.errors import InputError
from fbhw.hdl.ports import Outline
from fbhw.hdl.schedule import schedule_core
from fbhw.hdl.verilog import core_verilog
from fbhw.plan.model import IntegerModel
from fbhw.spec import HardwareSpec


def small_plan(side):
    return RandomBank(2, "direct", mask_order=3, bits=3).plan(side, data_bits=4, transform_bits=3)


def check(folder, plan, clocks_per_sample, depths, damage=lambda text: text):
    core = Outline("any", plan, HardwareSpec(clocks_per_sample=clocks_per_sample))
    words = max(depths.values()) // clocks_per_sample // 2 * 2 + 2
    signal = np.random.default_rng(1).integers(plan.input.lowest, plan.input.highest + 1, words)
    streams = on_bus(core.input, signal), on_bus(core.output, IntegerModel(plan).process(signal))
    latency = schedule_core(plan, core.hardware).latency_cycles
    claim = Claim("core", core.pins, *streams, by_frames(core.input, core.output, words), latency)
    return claim.violation(damage(once(core_verilog)(plan, core.hardware, "core")), depths, folder)


@pytest.mark.parametrize(
    ("side", "clocks_per_sample"),
    first(1, [("analysis", 2), ("synthesis", 1), ("analysis", 1)]),
)
def test_a_stalled_word_holds_still_and_none_is_lost_or_repeated(tmp_path, side, clocks_per_sample):
    plan = small_plan(side)
    latency = schedule_core(plan, HardwareSpec(clocks_per_sample=clocks_per_sample)).latency_cycles
    # Time for the pipeline and the FIFO to fill, the input to be refused, and all of it to start again.
    # The values of the words go through the multipliers, and cost more to follow.
    depths = dict.fromkeys(CONTROL, latency + 14) | {"right_word": latency + 9}
    assert check(tmp_path, plan, clocks_per_sample, depths) is None


def rewired(port, expression):
    """Damage that gives the core's inside another signal in place of a port."""

    def damage(text):
        top, rest = text.split("endmodule", 1)
        top, count = re.subn(rf"\({port}\)", f"({expression})", top)
        assert count
        return f"{top}endmodule{rest}"

    return damage


@pytest.mark.parametrize(
    ("damage", "broken"),
    [
        (rewired("m_axis_tready", "1'b1"), "holds_still"),
        (rewired("m_axis_tready", "1'b0"), "nothing_repeated"),
        (rewired("s_axis_tvalid", "s_axis_tvalid & m_axis_tready"), "nothing_lost"),
        (rewired(r"s_axis_tdata\[2:0\]", "s_axis_tdata[2:0] ^ {m_axis_tready, 2'b0}"), "right_word"),
    ],
)
def test_each_property_can_fail(tmp_path, damage, broken):
    found = check(tmp_path, small_plan("analysis"), 1, {broken: 60}, damage)
    assert found is not None
    assert found[0] == broken


def test_an_output_that_depends_combinationally_on_an_input_is_found_out(tmp_path):
    def damage(text):
        return text.replace("endmodule", "assign overflow = m_axis_tready;\nendmodule", 1)

    with pytest.raises(InputError, match="selection is not empty"):
        check(tmp_path, small_plan("analysis"), 1, dict.fromkeys(CONTROL, 20), damage)
