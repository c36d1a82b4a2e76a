"""Each rounding in both back ends: its words, and what it saves."""

from dataclasses import replace

import numpy as np
import pytest
from effort import first
from player import play
from random_banks import RandomBank
from random_plans import RandomPlan
from streaming import expected, noise

from fbhw.hdl.schedule import schedule_core
from fbhw.hdl.verilog import core_verilog
from fbhw.plan.rounding import FLOOR, ROUNDINGS, TIES_TO_EVEN, TIES_UP
from fbhw.spec.tables import SIDES, HardwareSpec

TARGETS = "generic", "ice40", "xc7", "ecp5"


def rounded_by(plan, rounding):
    return replace(plan, steps=tuple(replace(step, rounding=rounding) for step in plan.steps))


def drawn(seed):
    """The first plan from this seed on whose words the roundings all differ, and its input.

    Short coefficients make ties common, and long ones make a sequencer shift bits out between pieces.
    """
    bits, coefficient_bits = [(26, 3), (8, 3), (12, 21), (40, 8)][seed % 4]
    for attempt in range(100 * seed, 100 * seed + 100):
        source = RandomPlan(2 + seed % 3, 1 + seed % 2, bits, coefficient_bits, seed=attempt, most_terms=3)
        plan = source.plan("analysis")
        words = noise(plan, 1, frames=24)
        words[: len(words) // 2] &= -1 << bits - 3  # few bits, for ties at any width
        outputs = {expected(rounded_by(plan, one), 1, words)[0].tobytes() for one in ROUNDINGS.values()}
        if len(outputs) == len(ROUNDINGS):
            return plan, words
    raise AssertionError("no plan tells the roundings apart")


def hardware_for(plan, schedule, seed):
    keys = HardwareSpec(clocks_per_sample=1 + seed % 3, schedule=schedule, target=TARGETS[seed // 2 % 4])
    if schedule == "pipeline":
        return keys
    slow = schedule_core(plan, replace(keys, clocks_per_sample=1 << 20))
    return replace(keys, clocks_per_sample=slow.fastest_clocks_per_sample)


def checked_verilog(plan, hardware, words, folder):
    (folder / "top.v").write_text(text := core_verilog(plan, hardware, "top"))
    got, overflow = play(schedule_core(plan, hardware), words, ["top.v"], folder)
    answer, saturates = expected(plan, 1, words)
    np.testing.assert_array_equal(got, answer)
    assert overflow == saturates
    return text


@pytest.mark.parametrize("seed", first(1, range(12)))
@pytest.mark.parametrize("schedule", ["pipeline", "sequencer"])
@pytest.mark.parametrize("rounding", ["up", "floor"])
def test_the_verilog_rounds_as_the_integer_model_does(rounding, schedule, seed, tmp_path):
    plan, words = drawn(seed)
    plan = rounded_by(plan, ROUNDINGS[rounding])
    text = checked_verilog(plan, hardware_for(plan, schedule, seed), words, tmp_path)
    assert "sticky" not in text
    assert ("rounds_up" in text) == (schedule == "sequencer" and rounding == "up")


@pytest.mark.parametrize("clocks", first(1, [5, 2, 3, 7, 11, 20]))
def test_stages_that_share_multipliers_keep_their_turns_with_no_clock_for_rounding(clocks, tmp_path):
    bank = RandomBank(4, interpolation=4, base_order=3, mask_order=9, seed=clocks)
    plan = rounded_by(bank.plan(SIDES[clocks % 2]), FLOOR)
    checked_verilog(
        plan, HardwareSpec(clocks_per_sample=clocks, schedule="pipeline"), noise(plan, 1), tmp_path
    )


@pytest.mark.parametrize("target", ["generic", "ice40"])
@pytest.mark.parametrize(("schedule", "clocks"), [("pipeline", 1), ("sequencer", 400)])
def test_ties_up_takes_less_logic_than_ties_to_even_and_floor_less_again(schedule, clocks, target):
    plan = RandomBank(8, "direct", mask_order=31).plan("analysis", 18, 16)
    keys = HardwareSpec(clocks_per_sample=clocks, schedule=schedule, target=target)
    even, up, floor = (schedule_core(rounded_by(plan, one), keys) for one in (TIES_TO_EVEN, TIES_UP, FLOOR))
    # What a sequencer saves on ties, one wide OR, can be too little for the estimate to show.
    assert even.cost.luts - (schedule == "pipeline") >= up.cost.luts > floor.cost.luts
    assert even.cost.flip_flops >= up.cost.flip_flops >= floor.cost.flip_flops
    assert even.latency_cycles >= up.latency_cycles >= floor.latency_cycles
