import numpy as np
from effort import examples
from hypothesis import given, settings
from hypothesis import strategies as st
from random_banks import RandomBank, random_banks
from random_plans import any_plans, random_plans
from streaming import expected, noise

from fbhw.plan.model import IntegerModel
from fbhw.plan.rewrites import interleaved, simplified, unfolded, without_copies
from fbhw.spec.tables import SIDES


@settings(max_examples=examples(60))
@given(any_plans | random_banks(), st.sampled_from(SIDES), st.integers(1, 5), st.data())
def test_no_rewrite_changes_a_word_of_any_channel(source, side, channels, data):
    plan, frame = source.plan(side), source.bands * channels
    lanes = data.draw(st.sampled_from([lanes for lanes in range(1, 17) if frame % lanes == 0]))
    rewritten = simplified(unfolded(interleaved(without_copies(plan), channels), lanes))
    assert (rewritten.bands, rewritten.phases) == (plan.bands, frame // lanes)
    words, model = noise(plan, channels), IntegerModel(rewritten)
    answer, saturates = expected(plan, channels, words)
    np.testing.assert_array_equal(model.process(words), answer)
    assert bool(model.saturations) == saturates


@settings(max_examples=examples(25))
@given(random_plans)
def test_a_simplified_tap_suits_a_multiplier_with_a_pre_adder(source):
    for step in simplified(source.plan("analysis")).steps:
        for tap in step.stage.taps:
            if tap.integer is None:
                assert len(tap.reads) == 1
            else:
                assert len(tap.reads) <= 2 and tap.reads[0].sign.min() >= 0


def test_a_flattened_synthesis_filter_reads_the_bins_themselves():
    plan = RandomBank(8, "direct", mask_order=63).plan("synthesis")
    assert "fold" in [step.stage.role for step in plan.steps]
    assert "fold" not in [step.stage.role for step in without_copies(plan).steps]
