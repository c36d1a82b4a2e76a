"""Cores under budgets and a limit on the latency."""

import json
import random
from dataclasses import replace
from typing import get_args

import numpy as np
import pytest
from effort import large
from player import play
from random_banks import RandomBank
from random_plans import RandomPlan
from streaming import expected, noise

from fbhw.hdl.core import Core
from fbhw.hdl.schedule import schedule_core, schedule_cores
from fbhw.hdl.verilog import core_verilog
from fbhw.spec import HardwareSpec
from fbhw.spec.tables import SIDES, Target
from fbhw.targets.budget import Budget
from fbhw.targets.cost import total
from fbhw.targets.devices import device_named
from fbhw.tools.fpga import run_yosys

BANK = RandomBank(bands=16, structure="ifir", interpolation=16, base_order=6, mask_order=63, bits=17)
PLANS = {side: BANK.plan(side, 20, 18) for side in SIDES}
AUDIO = {side: RandomBank(8, "direct", mask_order=63, bits=17).plan(side, 21, 20) for side in SIDES}


def bound(plans=PLANS, **keys):
    return total(
        core.bound for core in schedule_cores(plans, HardwareSpec(**{"target": "ecp5", **keys})).values()
    )


@pytest.mark.parametrize("target", ["ecp5", "generic"])
def test_two_cores_use_all_of_a_budget_of_blocks_that_binds(target):
    costs = [bound(target=target, max_dsp_blocks=most) for most in (0, 3, 8)]
    assert [cost.dsp_blocks for cost in costs] == [0, 3, 8]
    assert costs[0].luts > costs[1].luts > costs[2].luts


def test_equal_memories_move_one_at_a_time():
    usual = bound(channels=8).block_rams
    assert usual > 5
    assert [bound(channels=8, max_block_rams=most).block_rams for most in (0, 5, usual - 1)] == [
        0,
        5,
        usual - 1,
    ]


def test_a_budget_that_the_usual_cores_keep_changes_nothing():
    usual = bound()
    assert (
        bound(max_dsp_blocks=usual.dsp_blocks, max_block_rams=usual.block_rams, max_luts=usual.luts) == usual
    )


def test_blocks_are_spent_to_keep_a_budget_of_luts():
    usual = bound()
    lean = bound(max_luts=usual.luts * 9 // 10)
    assert usual.luts * 0.85 < lean.luts <= usual.luts * 0.9
    assert lean.dsp_blocks + lean.block_rams > usual.dsp_blocks + usual.block_rams


def test_where_nothing_fits_the_shortfall_is_in_luts_and_that_many_do_fit():
    blocks = {"max_dsp_blocks": 4, "max_block_rams": 2}
    nearest = bound(max_luts=100, **blocks)
    assert Budget(4, 2, 100).exceeded(nearest).keys() == {"luts"}
    assert not Budget(4, 2, nearest.luts).exceeded(bound(max_luts=nearest.luts, **blocks))


def test_constants_become_adders_at_several_clocks_a_sample():
    plan = RandomBank(4, "ifir", interpolation=4, base_order=14, mask_order=7).plan("analysis", 20, 18)
    pipeline = schedule_core(plan, HardwareSpec(clocks_per_sample=2, max_dsp_blocks=0)).back_end
    assert any(segment.graph for stage in pipeline.stages for segment in stage.segments)


def test_a_sequencer_with_no_block_spends_its_spare_clocks_on_fewer_rows():
    hardware = HardwareSpec(clocks_per_sample=1000, target="ecp5", max_dsp_blocks=0, schedule="sequencer")
    slow, fast = (
        schedule_core(AUDIO["analysis"], replace(hardware, clocks_per_sample=n)) for n in (1000, 38)
    )
    assert slow.cost.multipliers == fast.cost.multipliers == 0
    assert 2 * len(slow.back_end.product.rows) <= len(fast.back_end.product.rows)
    assert slow.cost.luts < fast.cost.luts


@pytest.mark.parametrize("target", ["generic", "ice40"])
def test_a_limit_on_the_latency_takes_a_faster_sequencer_or_else_the_fastest(target):
    def cycles(most):
        cores = schedule_cores(AUDIO, HardwareSpec(clocks_per_sample=500, target=target), most)
        return sum(core.latency_cycles for core in cores.values())

    usual, fastest = cycles(None), cycles(-1)
    assert fastest < 0.7 * usual
    assert (cycles(usual), cycles(fastest)) == (usual, fastest)
    assert fastest < cycles(usual - 1) < usual


def test_cores_with_too_few_luts_keep_the_latency_so_that_more_luts_will_do():
    plans = {"analysis": AUDIO["analysis"]}
    hardware = HardwareSpec(clocks_per_sample=500, target="ecp5", max_dsp_blocks=0, max_luts=1)
    leanest = schedule_cores(plans, hardware)["analysis"]
    faster = schedule_cores(plans, hardware, leanest.latency_cycles // 2)["analysis"]
    assert faster.latency_cycles <= leanest.latency_cycles // 2 and faster.bound.luts > leanest.bound.luts
    assert schedule_cores(plans, hardware, -1)["analysis"].bound.luts == leanest.bound.luts


def test_a_pipeline_takes_over_where_rows_would_slow_a_sequencer_too_much():
    plan = RandomBank(2, "direct", mask_order=15, bits=12).plan("analysis", 12, 12)
    hardware = HardwareSpec(clocks_per_sample=1000, target="ecp5")
    hardware = replace(hardware, clocks_per_sample=schedule_core(plan, hardware).fastest_clocks_per_sample)
    assert schedule_core(plan, hardware).name == "sequencer"
    core = schedule_core(plan, replace(hardware, max_dsp_blocks=0))
    assert (core.name, core.multipliers) == ("pipeline", 0)
    assert core.reason.startswith("A sequencer would be smaller, but too slow")


def test_a_core_of_ones_own_has_the_budget_to_itself():
    assert Core(PLANS["analysis"], max_dsp_blocks=3).schedule.cost.dsp_blocks == 3


def budgeted_core(case):
    """Small, and of each target, back end and kind of budget in turn."""
    rng, targets = random.Random(case), get_args(Target)
    bits, coefficient_bits = rng.choice([(12, 9), (21, 19), (30, 8), (24, 26)])
    if case % 3:
        structure = {
            "structure": "ifir",
            "interpolation": 4,
            "base_order": 4,
            "mask_order": rng.randint(4, 9),
        }
        shape = {"bits": coefficient_bits, "exponent_spread": rng.choice([0, 3]), "seed": case}
        plan = RandomBank(rng.choice([2, 4]), **structure, **shape).plan(rng.choice(SIDES), bits, 12)
    else:
        shape = {"bits": bits, "coefficient_bits": coefficient_bits, "seed": case}
        plan = RandomPlan(bands=4, stages=2, most_terms=2, **shape).plan(rng.choice(SIDES))
    clocks, lanes = [(1, 1), (400, 1), (2, 1), (1, 2), (5, 1), (150, 1)][case % 6]
    budgets = [(0, 0, None), (0, None, None), (1, 1, 1), (None, None, 1), (0, None, 1)][case % 5]
    return plan, HardwareSpec(
        clocks_per_sample=clocks,
        samples_per_clock=lanes,
        channels=rng.choice([1, 2]),
        schedule="sequencer" if clocks > 100 else "pipeline",
        target=targets[case % len(targets)],
        **dict(zip(["max_dsp_blocks", "max_block_rams", "max_luts"], budgets, strict=True)),
    )


@pytest.mark.parametrize("case", [*range(4), *(large(n) for n in range(4, 42))])
def test_no_budget_changes_a_word(case, tmp_path):
    plan, hardware = budgeted_core(case)
    schedule, words = schedule_core(plan, hardware), noise(plan, hardware.channels)
    (tmp_path / "top.v").write_text(source := core_verilog(plan, hardware, "top"))
    got, overflow = play(schedule, words, ["top.v"], tmp_path)
    answer, saturates = expected(plan, hardware.channels, words)
    np.testing.assert_array_equal(got, answer)
    assert overflow == saturates
    assert Budget.of(hardware).exceeded(schedule.cost).keys() <= {"luts"}
    assert source.count(") * $signed(") == schedule.multipliers


def mapped_blocks(plan, hardware, folder):
    """The DSP blocks and block RAMs that Yosys finds, without mapping the logic."""
    device = device_named("ecp5" if hardware.target == "generic" else hardware.target)
    (folder / "top.v").write_text(core_verilog(plan, hardware, "top"))
    script = f"read_verilog top.v; {device.command} -top top -run :map_ffram; tee -q -o cells.json stat -json"
    run_yosys(script, folder)
    used, _ = device.library.count(
        json.loads((folder / "cells.json").read_bytes())["design"]["num_cells_by_type"]
    )
    return used["dsps"], used["block_rams"]


@pytest.mark.parametrize("target", [one if one == "generic" else large(one) for one in get_args(Target)])
def test_yosys_takes_no_block_under_budgets_of_none(target, tmp_path):
    plan = RandomBank(2, "direct", mask_order=299, bits=14).plan("analysis", 14, 8)
    hardware = HardwareSpec(clocks_per_sample=200, target=target)
    assert schedule_core(plan, hardware).cost.block_rams
    assert mapped_blocks(plan, replace(hardware, max_dsp_blocks=0, max_block_rams=0), tmp_path) == (0, 0)


@pytest.mark.large
@pytest.mark.parametrize("target", get_args(Target))
def test_yosys_takes_the_blocks_that_are_spent_on_saving_luts(target, tmp_path):
    plan = RandomBank(8, "direct", mask_order=47, bits=20).plan("synthesis", 21, 12)
    hardware = HardwareSpec(clocks_per_sample=5, target=target, max_block_rams=100, max_luts=1)
    cost = schedule_core(plan, hardware).cost
    assert mapped_blocks(plan, hardware, tmp_path) == (cost.dsp_blocks, cost.block_rams)


def test_yosys_counts_intels_wide_products_as_the_cost_does(tmp_path):
    plan, hardware = (
        RandomBank(8, "direct", mask_order=15, bits=26).plan("analysis", 26, 26),
        HardwareSpec(target="intel"),
    )
    cost = schedule_core(plan, hardware).cost
    assert mapped_blocks(plan, hardware, tmp_path)[0] == cost.dsp_blocks == 2 * cost.multipliers > 0
    assert "_row0" not in (tmp_path / "top.v").read_text()
