from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from random_banks import random_banks
from window_banks import kaiser_bank, spec_for

from fbhw.bank.design import SIDES
from fbhw.bank.model import FloatModel
from fbhw.plan.format import Format
from fbhw.plan.model import IntegerModel
from fbhw.realisation.realise import realise
from fbhw.wordlength.bounds import error_bound_lsb, worst_case_words


def largest_error_lsb(plan, design, words):
    model = IntegerModel(plan)
    exact = FloatModel(design, plan.side).process(words * plan.input.lsb) / plan.output.lsb
    error = np.abs(model.process(words) - exact).max()
    return None if model.saturations else error


@settings(max_examples=100)
@given(
    random_banks(), st.sampled_from(SIDES), st.sampled_from([2, 3, 4, 10, 30]), st.sampled_from([12, 24, 60])
)
def test_the_models_differ_by_no_more_than_the_bound(bank, side, transform_bits, data_bits):
    plan, (design, _) = bank.plan(side, data_bits, transform_bits), bank.quantized()
    peak, error = plan.input.highest, None
    while error is None:
        peak //= 2
        words = np.random.default_rng(0).choice([-peak, peak], 60 * bank.bands)
        error = largest_error_lsb(plan, design, words)
    assert error <= error_bound_lsb(plan, peak)


@pytest.mark.parametrize("side", SIDES)
def test_the_bound_is_tight_enough_to_catch_a_gain_error_of_a_hundredth(side):
    design = kaiser_bank(8, 95)
    realised = realise(design, spec_for(design, quantizer="round"))
    plan, prototype = realised.plans[side], realised.quantized.prototype
    peak = plan.input.highest // 32
    words = np.random.default_rng(0).choice([-peak, peak], 800)
    louder = replace(design, prototype=prototype.direct(1.01 * prototype.taps))
    bound = error_bound_lsb(plan, peak)
    assert (
        largest_error_lsb(plan, realised.quantized, words) <= bound < largest_error_lsb(plan, louder, words)
    )


@settings(max_examples=30)
@given(random_banks(), st.sampled_from(SIDES))
def test_the_worst_case_words_reach_the_peak(bank, side):
    design, port, bands = bank.quantized()[0], Format(40, 39), bank.bands
    sizes = np.abs(design.filters(side))
    for index in range(bands):
        output = FloatModel(design, side).process(worst_case_words(design, side, port, index) * port.lsb)
        peak = sizes[index].sum() if side == "analysis" else bands * sizes[:, index::bands].sum()
        assert output[index - bands] == pytest.approx(peak, rel=1e-9, abs=1e-9)
