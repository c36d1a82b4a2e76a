"""Bounded proofs, on the emitted Verilog of small cores, for every pattern of gaps, stalls and resets."""

import re
import shutil
from pathlib import Path

import numpy as np
import pytest
from effort import first
from model_checker import first_violation
from random_banks import RandomBank
from sharing import once

from fbhw.hdl.schedule import schedule_core
from fbhw.hdl.verilog import core_verilog
from fbhw.plan.model import IntegerModel
from fbhw.spec import HardwareSpec
from fbhw.tools.fpga import run_yosys

CONTROL = ("holds_still", "nothing_repeated", "nothing_lost")
# Memories start with any contents: -zinit makes a free input of whatever has no initial value.
TO_AIGER = (
    "read_verilog stream_properties.v core.v; hierarchy -top stream_properties; proc; flatten; "
    "memory -nordff; opt -keepdc -fast; techmap; opt -keepdc -fast; dffunmap; setundef -anyseq; aigmap; "
    "opt_clean; write_aiger -ascii -zinit -symbols graph.aag"
)


def small_plan(side):
    return RandomBank(2, "direct", mask_order=3, bits=3).plan(side, data_bits=4, transform_bits=3)


def check(folder, plan, clocks_per_sample, depths, damage=lambda text: text):
    words = max(depths.values()) // clocks_per_sample // 2 * 2 + 2
    signal = np.random.default_rng(1).integers(plan.input.lowest, plan.input.highest + 1, words)
    answer = IntegerModel(plan).process(signal)
    assert len(set(answer[:8])) > 3, "words that are all alike would hide a lost one"
    macros = {
        plan.side.upper(): 1,
        "CORE": "core",
        "BANDS": plan.bands,
        "IN_BITS": 8,
        "OUT_BITS": 8,
        "WORDS": words,
        "SIGNAL": f"{8 * words}'h{signal.astype(np.int8)[::-1].tobytes().hex()}",
        "ANSWER": f"{8 * words}'h{answer.astype(np.int8)[::-1].tobytes().hex()}",
        "LATENCY": schedule_core(plan, HardwareSpec(clocks_per_sample=clocks_per_sample)).latency_cycles,
    }
    (folder / "constants.vh").write_text("".join(f"`define {k} {v}\n" for k, v in macros.items()))
    (folder / "core.v").write_text(
        damage(once(core_verilog)(plan, HardwareSpec(clocks_per_sample=clocks_per_sample), "core"))
    )
    shutil.copy(Path(__file__).with_name("stream_properties.v"), folder)
    run_yosys(TO_AIGER, folder)
    return first_violation((folder / "graph.aag").read_text(), depths)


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
