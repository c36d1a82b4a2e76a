"""Programs, run by an interpreter: far quicker than a simulator, so these go to many more plans and sizes."""

import re
from dataclasses import dataclass, replace
from typing import get_args

import numpy as np
import pytest
from effort import examples
from hypothesis import given, settings
from hypothesis import strategies as st
from random_banks import RandomBank, random_banks
from random_plans import random_plans, roundings
from streaming import expected, noise

from fbhw.errors import InputError
from fbhw.hdl.schedule import schedule_core
from fbhw.hdl.sequencer.program import fitting
from fbhw.hdl.sequencer.program.assembly import FETCH_CLOCKS
from fbhw.hdl.sequencer.program.encoding import (
    ENDS_PROGRAM,
    NEGATES,
    PIECE,
    SHIFTS,
    SIGNED_PIECE,
    STARTS_LOOP,
)
from fbhw.hdl.sequencer.program.fitting import TooSlow, schedule_sequencer
from fbhw.plan.core import CorePlan, Step
from fbhw.plan.format import Format
from fbhw.plan.stage import Stage
from fbhw.plan.taps import read, reordering, unit_tap
from fbhw.spec.tables import SIDES, HardwareSpec, Target

sides, targets = st.sampled_from(SIDES), st.sampled_from(get_args(Target))
banks = random_banks(bands=(8, 2, 3, 5, 6, 12, 14, 16, 30, 32))
SLOW = HardwareSpec(clocks_per_sample=10_000, schedule="sequencer")


@dataclass(frozen=True)
class SymmetricBank(RandomBank):
    def quantized(self):
        design, tables = super().quantized()
        taps = tables["taps"]
        return design, {"taps": replace(taps, integers=(taps.integers + taps.integers[::-1]) // 2)}


def signed(value, bits):
    return (value + (1 << bits - 1)) % (1 << bits) - (1 << bits - 1)


def trace(schedule):
    """The fields of the instruction in each clock, with its address and its factor worked out."""
    program, decoded = schedule.program, []
    for word in program.words:
        decoded.append(fields := {})
        for name, bits in program.fields.items():
            word, fields[name] = divmod(word, 1 << bits)
    counter = turn = turns = start = step = 0
    last_of_loop = None
    while True:
        one = decoded[counter]
        factor, other = one["factor"], not one["multiplies"] and not one["stores"]
        if other and one["detail"] >> ENDS_PROGRAM & 1:
            return
        if other and one["detail"] >> STARTS_LOOP & 1:
            turn, turns, start, step = 0, factor + 2, counter + 1, one["address"]
        elif program.table:
            entry = factor + (0, ~(turns - 2 - turn), turns - 2 - turn)[one["factor_motion"]]
            factor = program.table[entry % (1 << (len(program.table) - 1).bit_length())]
        index = turn * step % (1 << program.index_bits)
        address = one["address"] + (0, index, ~index, factor)[one["motion"]]
        yield one, address % (1 << schedule.ring.address_bits), signed(factor, schedule.product.bits[1])
        last_of_loop = counter + FETCH_CLOCKS if one["jumps"] else last_of_loop
        turn += counter == last_of_loop
        counter = start if counter == last_of_loop and turn < turns else counter + 1


def run_once(schedule, steps, ram, base):
    """One channel of one frame. Returns whether a word was clipped."""
    cut, program = schedule.cut, schedule.program
    total, shifted, clipped, writes = 0, 0, False, {}
    for clock, (one, address, factor) in enumerate(steps):
        if clock in writes:
            ram.__setitem__(*writes.pop(clock))
        detail, place = one["detail"], (base + address) % len(ram)
        if one["multiplies"]:
            assert address < len(ram)
            piece = ram[place] >> (detail >> PIECE) * cut.shift
            whole = program.data_pieces == 1 or detail >> SIGNED_PIECE & 1
            piece = signed(piece, cut.data_bits) if whole else piece % (1 << cut.shift)
            shifted += cut.shift * (detail >> SHIFTS & 1)
            total += piece * factor * (-1) ** (detail >> NEGATES & 1) << shifted
            assert signed(total >> shifted, schedule.accumulator_bits) == total >> shifted
        elif one["stores"]:
            rounded = schedule.plan.rounding.apply(total, shifted + cut.output_lsb)
            top = 1 << (program.limits[detail] if program.limits else schedule.word_bits) - 1
            clipped |= not -top <= rounded < top
            writes[clock + schedule.timing.store_clocks] = place, min(max(rounded, -top), top - 1)
            total = shifted = 0
    for place, word in writes.values():
        ram[place] = word
    return clipped


def check_program(plan, hardware, frames=None):
    """With the next frame's input already written, and the last frame's output not yet read."""
    schedule = schedule_sequencer(plan, hardware)
    ring, steps, words = schedule.ring, list(trace(schedule)), noise(plan, hardware.channels, frames)
    assert len(steps) + 1 + FETCH_CLOCKS == schedule.assembly.clocks
    ram, got, clipped = [0] * ring.words, [], False
    beats = words.reshape(-1, ring.frame_words * plan.input_parts).tolist()

    def port(side, frame):
        beat = frame * ring.frame_words + np.arange(ring.frame_words)
        return ((beat[:, None] + ring.origins[side]) % ring.words).ravel().tolist()

    for frame in range(-1, len(beats) + 1):
        for place, word in zip(
            port(0, frame + 1), beats[frame + 1] if frame + 1 < len(beats) else [], strict=False
        ):
            ram[place] = word
        for channel in range(ring.channels * (0 <= frame < len(beats))):
            clipped |= run_once(schedule, steps, ram, frame * ring.frame_words + channel)
        got += [ram[place] for place in port(-1, frame - 1)] * (frame > 0)
    answer, saturates = expected(plan, hardware.channels, words)
    assert (got, clipped) == (answer.tolist(), saturates)
    return schedule


def fewest_clocks(plan, hardware):
    with pytest.raises(TooSlow) as refusal:
        schedule_sequencer(plan, replace(hardware, clocks_per_sample=1))
    return int(re.fullmatch(r"needs (\d+) clocks a sample", str(refusal.value))[1])


@st.composite
def rates(draw, plan):
    """From the fewest clocks that will do, where products are whole, to plenty."""
    hardware = replace(SLOW, channels=draw(st.sampled_from([1, 2, 3])), target=draw(targets))
    clocks = fewest_clocks(plan, hardware) * draw(st.sampled_from([1, 1.5, 2, 50]))
    return replace(hardware, clocks_per_sample=int(clocks))


@settings(max_examples=examples(14))
@given(bank=banks, side=sides, bits=st.sampled_from([(21, 19), (12, 10), (40, 30)]), data=st.data())
def test_the_program_of_any_bank_computes_the_integer_model(bank, side, bits, data):
    plan = bank.plan(side, *bits)
    check_program(plan, data.draw(rates(plan)))


@settings(max_examples=examples(30))
@given(
    source=st.builds(replace, random_plans, rounding=roundings),
    side=sides,
    keeps_loops=st.booleans(),
    data=st.data(),
)
def test_so_does_that_of_any_legal_plan(source, side, keeps_loops, data):
    plan = source.plan(side)
    with pytest.MonkeyPatch.context() as patch:
        if keeps_loops:
            patch.setattr(fitting, "_LONGEST_UNROLLED", 0)
        check_program(plan, data.draw(rates(plan)))


COPY = reordering("copy", "frame", np.arange(8)[::-1])


@pytest.mark.parametrize(
    "step",
    [
        Step(Stage("nothing", "mask", 2, ((),)), Format(30, 3), Format(8, 2), saturates=False),
        Step(COPY, Format(2, 1), Format(2, 1), saturates=False),
        Step(COPY, Format(8, 1), Format(64, 50), saturates=False),
        Step(COPY, Format(8, 1), Format(8, 90), saturates=True),
        Step(COPY, Format(40, 100), Format(8, 1), saturates=True),
        Step(
            Stage("negation", "mask", 4, ((unit_tap(read(4, 0, 5, -1)),),)), Format(3, 1), Format(3, 1), True
        ),
    ],
    ids=["no term", "a copy", "zeros appended", "all clipped", "all rounded off", "the lowest word negated"],
)
def test_so_does_that_of_a_plan_that_hardly_computes(step):
    check_program(CorePlan("synthesis", (step,)), replace(SLOW, channels=2))


@pytest.mark.parametrize(
    ("side", "order", "modulation"),
    [("analysis", 16383, "standard"), ("synthesis", 16384, "mpeg"), ("synthesis", 13000, "standard")],
)
def test_a_thousand_bands_take_a_small_program_and_half_their_coefficients(side, order, modulation):
    plan = SymmetricBank(1024, "direct", mask_order=order, modulation=modulation, bits=17).plan(side, 18, 18)
    schedule = check_program(plan, SLOW, frames=3) if order == 13000 else schedule_sequencer(plan, SLOW)
    ring, program, table = (memory.depth * memory.width for memory in schedule.memories.values())
    assert program < ring / 6
    # The history; two frames for each port; and the scratch of two stages.
    assert schedule.ring.words <= order + 8 * 1024
    # Beside half the prototype, the transform's constants and its order.
    assert table <= (order / 2 + 7 * 1024) * 18


@settings(max_examples=examples(8))
@given(bank=banks, side=sides, channels=st.sampled_from([2, 3, 5, 24, 1024]), data=st.data())
def test_channels_take_no_more_multipliers_and_memory_in_proportion(bank, side, channels, data):
    plan = bank.plan(side, 21, 19)
    hardware = replace(data.draw(rates(plan)), channels=1)
    hardware = replace(
        hardware, clocks_per_sample=max(hardware.clocks_per_sample, fewest_clocks(plan, hardware))
    )
    one, many = (schedule_sequencer(plan, replace(hardware, channels=count)) for count in (1, channels))
    assert many.cost.multipliers == one.cost.multipliers
    assert many.cost.memory_bits <= 1.1 * channels * one.cost.memory_bits
    assert many.ring.words <= channels * one.ring.words
    assert len(many.program.table) <= len(one.program.table) + bank.bands


AUDIO = SymmetricBank(32, "direct", mask_order=511, bits=17).plan("synthesis", 21, 20)


@pytest.mark.parametrize(("target", "block"), [("ecp5", (18, 18)), ("ice40", (16, 16))])
def test_spare_clocks_do_a_wide_product_on_one_block_with_no_rows(target, block):
    plan = SymmetricBank(32, "direct", mask_order=255, bits=17).plan("synthesis", 21, 20)
    hardware = replace(SLOW, target=target)
    slow = schedule_sequencer(plan, hardware)
    fast = schedule_sequencer(plan, replace(hardware, clocks_per_sample=fewest_clocks(plan, hardware)))
    assert (slow.multiplier_widths, slow.product.is_one_block) == ([block], True)
    assert fast.multiplier_widths[0][0] == 21
    assert fast.latency_cycles < slow.latency_cycles <= 100 * plan.bands


def test_a_wider_multiplier_keeps_the_latency_within_a_hundred_clocks_a_word():
    plan = SymmetricBank(32, "direct", mask_order=1279, bits=20).plan("synthesis", 21, 20)
    schedule = schedule_sequencer(plan, SLOW)
    assert schedule.latency_cycles <= 100 * plan.bands
    assert schedule.multiplier_widths[0][0] == 21


def test_auto_takes_the_smaller_core_that_keeps_the_rate_and_says_why():
    fast, slow = (schedule_core(AUDIO, HardwareSpec(clocks_per_sample=clocks)) for clocks in (8, 250))
    assert (fast.name, slow.name) == ("pipeline", "sequencer")
    assert re.fullmatch(
        r"A sequencer would be too slow: it needs at least \d+ clocks a sample, and has 8\.", fast.reason
    )
    assert slow.reason.startswith("A pipeline would be ")
    assert (
        f"against about {slow.cost.luts} LUTs, 1 multiplier and {slow.cost.block_rams} block RAMs."
        in slow.reason
    )


def test_a_sequencer_that_is_asked_for_names_exactly_the_clocks_that_it_needs():
    clocks = fewest_clocks(AUDIO, SLOW)
    assert schedule_core(AUDIO, replace(SLOW, clocks_per_sample=clocks)).fastest_clocks_per_sample == clocks
    with pytest.raises(InputError, match=f"clocks_per_sample = {clocks - 1}: .* needs {clocks} clocks"):
        schedule_core(AUDIO, replace(SLOW, clocks_per_sample=clocks - 1))
