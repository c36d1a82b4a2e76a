import json
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
from effort import examples
from hypothesis import given, settings
from hypothesis import strategies as st
from random_banks import RandomBank
from random_plans import RandomPlan
from worst_cases import dense_responses, saturations_by_step

from fbhw.errors import InputError
from fbhw.plan.core import CorePlan, Step
from fbhw.plan.format import Format
from fbhw.plan.rounding import FLOOR, TIES_TO_EVEN, TIES_UP
from fbhw.plan.stage import Read, Stage, Tap
from fbhw.plan.storing import plan_from_data
from fbhw.spec.tables import SIDES
from fbhw.wordlength import overflow
from fbhw.wordlength.overflow import check_no_overflow

STORED = Path(__file__).parents[1] / "stored_builds"


def stored_plan(name, side):
    return plan_from_data(json.loads((STORED / name / "plan.json").read_text())[side])


def changed(plan, number, **changes):
    steps = list(plan.steps)
    steps[number] = replace(steps[number], **changes)
    return replace(plan, steps=tuple(steps))


def is_accepted(plan):
    try:
        check_no_overflow(plan)
    except InputError:
        return False
    return True


@pytest.mark.parametrize("name", sorted(file.parent.name for file in STORED.glob("*/plan.json")))
def test_every_claim_of_a_release_is_proved_and_a_false_one_for_its_output_is_not(name):
    analysis, synthesis = (stored_plan(name, side) for side in SIDES)
    check_no_overflow(analysis)
    check_no_overflow(synthesis)
    if (port := synthesis.steps[-1]).saturates:
        with pytest.raises(InputError, match=f"stage '{port.stage.name}' has saturates = false"):
            check_no_overflow(changed(synthesis, -1, saturates=False))


def test_a_word_that_has_lost_a_bit_of_headroom_is_named():
    plan = stored_plan("format-2", "analysis")
    for number, step in enumerate(plan.steps[:-1]):
        narrow = replace(step.output, bits=step.output.bits - 1)
        steps = replace(step, output=narrow), replace(plan.steps[number + 1], input=narrow)
        with pytest.raises(InputError, match=f"stage '{step.stage.name}'"):
            check_no_overflow(replace(plan, steps=plan.steps[:number] + steps + plan.steps[number + 2 :]))


@settings(max_examples=examples(60))
@given(st.integers(0, 10**6), st.sampled_from([TIES_TO_EVEN, TIES_UP, FLOOR]), st.sampled_from(SIDES))
def test_no_step_of_any_plan_saturates_where_the_claim_is_accepted(seed, rounding, side):
    plan = RandomPlan(bands=3, stages=3, bits=4 + seed % 5, seed=seed).plan(side)
    steps = (replace(step, saturates=True, rounding=rounding) for step in plan.steps)
    plan, port = replace(plan, steps=tuple(steps)), plan.input
    signs = np.concatenate([response.ravel() for response in dense_responses(plan)]) > 0
    counts = saturations_by_step(plan, np.where(np.r_[signs, ~signs], port.highest, port.lowest))
    for number, count in enumerate(counts):
        assert not (count and is_accepted(changed(plan, number, saturates=False)))


def one_phase_plan(port, *steps, rounding=TIES_TO_EVEN):
    """Each step is its word, whether it saturates, and for each stream a sum of (stream, weight in 16ths)."""
    made, one = [], np.ones(1, np.int64)
    for number, (word, saturates, outputs) in enumerate(steps):
        taps = tuple(
            tuple(
                Tap((Read(stream * one, 0 * one, one),), weight * one, -4 * one) for stream, weight in terms
            )
            for terms in outputs
        )
        made.append(Step(Stage(f"stage{number}", "rotate", 1, taps), port, word, saturates, rounding))
        port = word
    return CorePlan("analysis", tuple(made))


def test_terms_that_cancel_prove_nothing_once_one_of_them_can_be_clipped():
    def plan(first_word):
        scaled = first_word, True, [[(0, 64)], [(0, 16)]]
        return one_phase_plan(Format(8, 7), scaled, (Format(6, 7), False, [[(0, 16), (1, -64)]]))

    assert is_accepted(plan(Format(20, 11)))
    assert saturations_by_step(plan(Format(13, 11)), np.array([127]))[1]
    assert not is_accepted(plan(Format(13, 11)))


def test_the_proof_allows_for_the_plan_s_own_rounding():
    """Each of three words can be out by a whole LSB when it is floored, but by only half otherwise."""
    parts = Format(8, 4), False, [[(0, 5)], [(0, 7)], [(0, -12)]]
    total = Format(2, 4), False, [[(0, -16), (1, -16), (2, -16)]]
    floored = one_phase_plan(Format(5, 4), parts, total, rounding=FLOOR)
    assert saturations_by_step(floored, np.arange(-16, 16))[1]
    assert not is_accepted(floored)
    roomier = Format(3, 4), *total[1:]
    assert is_accepted(one_phase_plan(Format(5, 4), parts, roomier))
    assert not is_accepted(one_phase_plan(Format(5, 4), parts, roomier, rounding=FLOOR))


def test_gains_past_the_largest_double_are_refused_like_any_other():
    plan = RandomBank(4, "direct").plan("analysis")
    steps = []
    for step in plan.steps:
        outputs = tuple(
            tuple(replace(tap, exponent=0 * tap.exponent + 400) for tap in taps)
            for taps in step.stage.outputs
        )
        steps.append(replace(step, stage=replace(step.stage, outputs=outputs), saturates=True))
    assert not is_accepted(changed(replace(plan, steps=tuple(steps)), -1, saturates=False))


def test_exact_peaks_are_worked_out_only_where_the_cheap_bound_fails(monkeypatch):
    monkeypatch.setattr(overflow, "peaks", lambda _: pytest.fail("the cheap bound should do"))
    check_no_overflow(stored_plan("format-2", "synthesis"))
