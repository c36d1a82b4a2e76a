from dataclasses import replace

import numpy as np
import pytest
from effort import examples
from error_bound import round_trip_bound_lsb
from hypothesis import given, settings
from hypothesis import strategies as st
from random_banks import RandomBank, banks_in_any_use, float_output, model_values
from sharing import once
from window_banks import ifir_bank, kaiser_bank, spec_for

from fbhw.errors import InputError
from fbhw.fitting.words import realise
from fbhw.modulation.cosine.channel import part_scale
from fbhw.modulation.model import FloatModel
from fbhw.plan.core import TransformRecipe
from fbhw.plan.format import Format
from fbhw.plan.model import IntegerModel
from fbhw.plan.rounding import FLOOR, TIES_TO_EVEN, TIES_UP
from fbhw.spec.tables import SIDES
from fbhw.wordlength.bounds import (
    error_bound_lsb,
    predicted_error_lsb,
)
from fbhw.wordlength.worst_case import worst_case_words

BANKS = {
    "DCT-IV": (kaiser_bank(8, 95), {}),
    "DCT-III": (kaiser_bank(16, 160), {}),
    "odd radices": (kaiser_bank(18, 179), {}),
    "matrix": (kaiser_bank(5, 54), {"transform": "matrix"}),
    "IFIR": (ifir_bank(8, 4), {"coefficient_bits": 16}),
}


def largest_error_lsb(plan, design, words):
    model = IntegerModel(plan)
    error = np.abs(model.process(words) - float_output(design, plan, words)).max()
    return None if model.saturations else error


@settings(max_examples=examples(40))
@given(
    banks_in_any_use(),
    st.sampled_from(SIDES),
    st.sampled_from([2, 3, 4, 10, 30]),
    st.sampled_from([12, 24, 60]),
    st.sampled_from([TIES_TO_EVEN, TIES_UP, FLOOR]),
)
def test_the_models_differ_by_no_more_than_the_bound(bank, side, transform_bits, data_bits, rounding):
    plan, (design, _) = bank.plan(side, data_bits, transform_bits), bank.quantized()
    plan = replace(plan, steps=tuple(replace(step, rounding=rounding) for step in plan.steps))
    peak, error = plan.input.highest, None
    while error is None:
        peak //= 2
        words = np.random.default_rng(0).choice([-peak, peak], 60 * bank.bands)
        error = largest_error_lsb(plan, design, words)
    assert error <= error_bound_lsb(plan, design, peak)


@pytest.mark.parametrize("side", SIDES)
def test_errors_of_one_sign_have_a_bound_under_twice_that_of_rounding_to_nearest(side):
    realised = realised_bank("DCT-IV")
    design, nearest, words = realised.quantized, realised.plans[side], noise_for(realised, side)
    plan = replace(nearest, steps=tuple(replace(step, rounding=FLOOR) for step in nearest.steps))
    errors = IntegerModel(plan).process(words) - float_output(design, plan, words)
    assert np.abs(errors).max() <= error_bound_lsb(plan, design)
    assert 1 < error_bound_lsb(plan, design, 0) / error_bound_lsb(nearest, design, 0) < 1.8
    assert predicted_error_lsb(plan, design, words) == pytest.approx(np.sqrt(np.mean(errors**2)), rel=0.05)


@pytest.mark.parametrize("recipe", [None, TransformRecipe("fast", 10)])
def test_a_plan_must_name_a_transform_that_its_bands_have(recipe):
    bank = RandomBank(17, "direct")
    with pytest.raises(InputError, match="names no transform of 17 bands"):
        error_bound_lsb(replace(bank.plan("analysis"), transform=recipe), bank.quantized()[0])


@once
def realised_bank(name):
    design, fixed = BANKS[name]
    return realise(design, spec_for(design, quantizer="round", **fixed))


def noise_for(realised, side):
    words = np.random.default_rng(0).integers(-(2**14), 2**14, 1000 * realised.quantized.bands)
    return words if side == "analysis" else IntegerModel(realised.plans["analysis"]).process(words)


def with_largest_coefficient_off(plan, number):
    """By a hundredth, in one step."""
    step = plan.steps[number]
    taps = [tap for tap in step.stage.taps if tap.integer is not None]
    victim = max(taps, key=lambda tap: np.abs(np.ldexp(tap.integer, tap.exponent)).max())
    integer = victim.integer.copy()
    largest = np.abs(np.ldexp(integer, victim.exponent)).argmax()
    # A base filter's coefficient serves every phase.
    integer[largest if np.ptp(integer) else slice(None)] = round(0.99 * integer[largest])
    outputs = tuple(
        tuple(replace(tap, integer=integer) if tap is victim else tap for tap in output)
        for output in step.stage.outputs
    )
    wrong = replace(step, stage=replace(step.stage, outputs=outputs))
    return replace(plan, steps=(*plan.steps[:number], wrong, *plan.steps[number + 1 :]))


@pytest.mark.parametrize("side", SIDES)
@pytest.mark.parametrize("bank", BANKS)
def test_the_bound_is_tight_and_a_coefficient_that_is_a_hundredth_off_exceeds_it(bank, side):
    realised = realised_bank(bank)
    plan, words = realised.plans[side], noise_for(realised, side)
    bound, error = (
        error_bound_lsb(plan, realised.quantized),
        largest_error_lsb(plan, realised.quantized, words),
    )
    assert error <= bound < 10 * error
    for number, step in enumerate(plan.steps):
        if step.stage.multiplications:
            wrong = with_largest_coefficient_off(plan, number)
            error = largest_error_lsb(wrong, realised.quantized, words)
            assert error > error_bound_lsb(wrong, realised.quantized), step.stage.name


@pytest.mark.parametrize("side", SIDES)
@pytest.mark.parametrize("bank", BANKS)
def test_the_rms_error_is_as_predicted(bank, side):
    realised = realised_bank(bank)
    plan, words = realised.plans[side], noise_for(realised, side)
    exact = FloatModel(realised.quantized, side).process(words * plan.input.lsb) / plan.output.lsb
    measured = np.sqrt(np.mean((IntegerModel(plan).process(words) - exact) ** 2))
    assert abs(20 * np.log10(predicted_error_lsb(plan, realised.quantized, words) / measured)) < 0.5


@pytest.mark.parametrize(("bank", "transform_bits"), list(zip(BANKS, [7, 30, 7, 30, 7], strict=True)))
def test_a_round_trip_keeps_within_its_bound(bank, transform_bits):
    design, fixed = BANKS[bank]
    widths = {"coefficient_bits": 16, "data_bits": 20, "subband_bits": 20, "transform_bits": transform_bits}
    realised = realise(design, spec_for(design, quantizer="round", **widths | fixed))
    rng = np.random.default_rng(0)
    words = exact = rng.choice([-1, 1], 1000 * design.bands) * rng.integers(
        24_000, 25_001, 1000 * design.bands
    )
    for side in SIDES:
        words = IntegerModel(realised.plans[side]).process(words)
        exact = FloatModel(realised.quantized, side).process(exact)
    error = np.abs(words - exact).max()
    assert error <= round_trip_bound_lsb(realised.plans, realised.quantized, 25_000) < 10 * error


@settings(max_examples=examples(20))
@given(banks_in_any_use(), st.sampled_from(SIDES))
def test_the_worst_case_words_reach_the_peak(bank, side):
    design, port, bands, use = bank.quantized()[0], Format(40, 39), bank.bands, bank.use
    sizes = part_scale(use, side) * np.abs([design.filters(side, part=part) for part in range(use.parts)])
    for index in range(bands):
        part = index % use.parts * (side == "analysis")
        words = worst_case_words(design, side, port, index, use, part)
        output = FloatModel(design, side, use).process(model_values(words * port.lsb, use, side))[
            index - bands
        ]
        peak = sizes[part, index].sum() if side == "analysis" else bands * sizes[:, :, index::bands].sum()
        assert (output.imag if part else output.real) == pytest.approx(peak, rel=1e-9, abs=1e-9)
