from dataclasses import replace
from math import ceil

import pytest
from effort import examples
from hypothesis import given, settings
from hypothesis import strategies as st
from random_banks import RandomBank, random_banks
from random_plans import pipelines

from fbhw.hdl.pipeline.schedule.core import schedule_pipeline
from fbhw.spec import HardwareSpec
from fbhw.spec.tables import SIDES

sides, small_banks = st.sampled_from(SIDES), random_banks(bands=(2, 3, 4, 5, 6, 8))


def history_words(schedule):
    (mask,) = (stage for stage in schedule.stages if stage.step.stage.role == "mask")
    return sum(line.depth for operand in mask.operands for line in operand.lines)


@settings(max_examples=examples(30))
@given(bank=random_banks(), side=sides, clocks=st.integers(1, 70))
def test_multipliers_fall_in_proportion_to_the_clocks(bank, side, clocks):
    plan = bank.plan(side)
    multiplications = sum(step.stage.multiplications for step in plan.steps)
    cost = schedule_pipeline(plan, HardwareSpec(clocks_per_sample=clocks)).cost
    assert cost.multipliers == ceil(multiplications / clocks)


@settings(max_examples=examples(20))
@given(bank=small_banks, side=sides, channels=st.sampled_from([2, 3, 5, 8, 24]), data=st.data())
def test_channels_take_no_more_multipliers_and_memory_in_proportion(bank, side, channels, data):
    plan, hardware = bank.plan(side), data.draw(pipelines(bank.bands, channels=(1,)))
    hardware = replace(hardware, samples_per_clock=1)
    one, many = (schedule_pipeline(plan, replace(hardware, channels=count)).cost for count in (1, channels))
    assert many.multipliers <= one.multipliers
    assert many.memory_bits <= 1.1 * channels * one.memory_bits


@settings(max_examples=examples(15))
@given(bank=small_banks, side=sides, data=st.data())
def test_multipliers_grow_no_faster_than_the_samples_a_clock(bank, side, data):
    plan, hardware = bank.plan(side), data.draw(pipelines(bank.bands, clocks=(1,)))
    one, many = (schedule_pipeline(plan, keys) for keys in (replace(hardware, samples_per_clock=1), hardware))
    assert many.cost.multipliers <= hardware.samples_per_clock * one.cost.multipliers


def test_a_flattened_analysis_filter_stores_each_sample_once():
    plan = RandomBank(bands=32, structure="direct", mask_order=511).plan("analysis")
    assert history_words(schedule_pipeline(plan, HardwareSpec())) == 512 - 32


@pytest.mark.parametrize(("clocks", "channels"), [(1, 1), (1, 3), (2, 1), (4, 2), (50, 1)])
@pytest.mark.parametrize("modulation", ["standard", "mpeg"])
def test_a_flattened_synthesis_filter_keeps_one_copy_of_its_history(clocks, channels, modulation):
    plan = RandomBank(bands=32, structure="direct", mask_order=511, modulation=modulation).plan("synthesis")
    schedule = schedule_pipeline(plan, HardwareSpec(clocks_per_sample=clocks, channels=channels))
    # Each of the two halves of a frame may also wait a frame to be put in order.
    assert history_words(schedule) <= (512 + 3 * 32) * channels


def test_tables_are_stored_once_whatever_the_channels():
    plan = RandomBank(bands=32, structure="direct", mask_order=511).plan("analysis")

    def entries(channels):
        stages = schedule_pipeline(plan, HardwareSpec(channels=channels)).stages
        return [len(segment.coefficient.values) for stage in stages for segment in stage.segments]

    assert entries(1) == entries(3) == entries(100)
