"""Roundings that have a mean: what the noise model says of them, and the headroom that they need."""

import math
from dataclasses import replace

import numpy as np
import pytest
from effort import first
from random_banks import float_output
from random_plans import RandomPlan
from window_banks import ifir_bank, kaiser_bank, sine_bank, spec_for
from worst_cases import dense_responses, saturations_by_step

import fbhw
from fbhw.fitting.words import realise, realiser_for
from fbhw.modulation.model import FloatModel
from fbhw.plan.model import IntegerModel
from fbhw.plan.rounding import ROUNDINGS
from fbhw.wordlength.bounds import error_bound_lsb
from fbhw.wordlength.chain import UnsizedCore
from fbhw.wordlength.noise import NoiseModel
from fbhw.wordlength.stimulus import Stimulus

each_biased = pytest.mark.parametrize("rounding", ["up", "floor"])
NARROW = {"data_bits": 14, "subband_bits": 14}


def realised_with(design, rounding, bank=None, **fixed):
    spec = spec_for(design, quantizer="round", coefficient_bits=22, rounding=rounding, **fixed)
    spec = replace(spec, bank=replace(spec.bank, **bank or {}))
    return realiser_for(design, spec).realise(explain=False)


def check_prediction(predicted_lsb, predicted_bias, measured, most_db):
    """The bias may be out by as large a part of the round-off as that itself."""
    assert abs(20 * math.log10(predicted_lsb / measured.noise_lsb)) < most_db
    tolerance_lsb = (10 ** (most_db / 20) - 1) * measured.noise_lsb
    assert predicted_bias.mean_lsb == pytest.approx(measured.bias.mean_lsb, abs=tolerance_lsb)
    assert predicted_bias.rms_lsb == pytest.approx(measured.bias.rms_lsb, abs=tolerance_lsb)


def check_on_noise(plan, peak):
    """Against the plan's own stages, in exact arithmetic."""
    words = np.random.default_rng(0).integers(-peak, peak, (8000, plan.input_port.frame_fields))
    core, exact, port = UnsizedCore(plan), plan.input_port.as_block(words * plan.input.lsb), plan.output_port
    for linear in core.maps:
        exact = linear.respond(exact)
    in_port_order = exact[port.as_block(np.arange(port.frame_fields)).ravel().argsort()].T
    stimulus, lsb = Stimulus(words, plan.input.lsb, in_port_order, plan.history_frames), plan.output.lsb
    powers, bias = NoiseModel([core], stimulus).predict(list(plan.steps), 0, lsb)
    check_prediction(math.sqrt(sum(powers.values())), bias, stimulus.measure([plan], lsb), most_db=0.5)


def check_peaks(plan):
    """Drives each word of each stage to both its peaks. Only a port of a given format may saturate."""
    signs = np.concatenate([response.ravel() for response in dense_responses(plan)]) > 0
    words = np.where(np.r_[signs, ~signs], plan.input.highest, plan.input.lowest)
    inner = slice(None if plan.side == "analysis" else -1)
    assert not any(step.saturates for step in plan.steps[inner])
    assert not any(saturations_by_step(plan, words)[inner])


@pytest.mark.parametrize("seed", first(3, range(40)))
@pytest.mark.parametrize("rounding", ROUNDINGS)
def test_any_plan_has_the_bias_and_the_rms_that_the_model_says(rounding, seed):
    sizes = (4, 3, 6)[seed % 3], 1 + seed % 3, 20, (8, 14, 3, 8)[seed % 4]
    check_on_noise(
        RandomPlan(*sizes, seed=100 * seed, rounding=ROUNDINGS[rounding]).busy_plan("analysis"), 2**14
    )


@each_biased
@pytest.mark.parametrize(
    ("design", "keys"),
    first(
        4,
        [
            (kaiser_bank(8, 95), {}),
            (kaiser_bank(5, 54), NARROW),
            (sine_bank(8), {}),
            (kaiser_bank(4, 47), {"bank": {"use": "transmultiplexer"}, "data_bits": 13}),
            (kaiser_bank(4, 47), {"bank": {"subbands": "complex"}, **NARROW}),
            (kaiser_bank(16, 200), {"output_bits": 12}),
            (kaiser_bank(18, 180), {"output_bits": 24}),
            (ifir_bank(8, 4), NARROW),
        ],
    ),
)
def test_so_has_a_bank(design, keys, rounding):
    """To the decibel, as with ties to even: a bank's synthesis undoes some roundings of its analysis."""
    realised = realised_with(design, rounding, **keys)
    check_prediction(realised.noise.predicted_lsb, realised.predicted_bias, realised.round_trip, most_db=1)
    assert sum(realised.noise.shares.values()) == pytest.approx(1)


@each_biased
def test_the_round_off_counts_all_bias_but_the_half_lsb_that_floor_takes_from_the_output(rounding):
    realised = realised_with(kaiser_bank(5, 54), rounding, **NARROW)
    design, (analysis, synthesis) = realised.quantized, realised.plans.values()
    words = np.random.default_rng(5).integers(-(2**14), 2**14, 100_000)
    output = IntegerModel(synthesis).process(IntegerModel(analysis).process(words))
    errors = output - float_output(design, synthesis, float_output(design, analysis, words))
    counted = errors.reshape(-1, design.bands)[30:] + (rounding == "floor") / 2
    bias = realised.round_trip.bias
    assert realised.noise.measured_lsb == pytest.approx(np.sqrt(np.mean(counted**2)), rel=0.02)
    assert bias.mean_lsb == pytest.approx(errors.mean(), abs=0.2)
    assert bias.rms_lsb == pytest.approx(np.sqrt(np.mean(counted.mean(axis=0) ** 2)), rel=0.05)
    assert bias.rms_lsb > 1.2 * abs(bias.mean_lsb), "the transform makes tones of it"


def test_with_wide_words_floor_leaves_its_half_lsb_and_the_noise_of_any_rounding():
    realised = realised_with(kaiser_bank(4, 47), "floor", data_bits=30, subband_bits=30, transform_bits=30)
    assert realised.noise.measured_lsb == pytest.approx(12**-0.5, rel=0.01)
    assert realised.round_trip.bias.mean_lsb == pytest.approx(-0.5, abs=0.005)
    assert realised.predicted_bias.mean_lsb == pytest.approx(-0.5, abs=0.001)


def test_floor_makes_half_an_lsb_of_noise_in_a_perfect_bank_and_the_advice_says_why():
    design, widths = sine_bank(4), dict.fromkeys(("coefficient_bits", "transform_bits", "data_bits"), 30)
    realised = realise(design, spec_for(design, quantizer="round", rounding="floor", noise_lsb=0.4, **widths))
    assert [realised.noise.predicted_lsb, realised.noise.measured_lsb] == pytest.approx([0.5] * 2, rel=0.06)
    assert 'set fixed.rounding = "up"' in " ".join(realised.advice)


@each_biased
@pytest.mark.parametrize("bits", [3, 6, None])
@pytest.mark.parametrize("design", first(1, [kaiser_bank(4, 24), kaiser_bank(6, 35), ifir_bank(4, 2)]))
def test_no_word_of_analysis_overflows_when_it_is_driven_to_either_peak(design, bits, rounding):
    check_peaks(realised_with(design, rounding, data_bits=bits, subband_bits=bits).plans["analysis"])


@each_biased
@pytest.mark.parametrize("bits", first(1, [None, 14]))
@pytest.mark.parametrize(
    ("bands", "oversampling", "side"),
    first(2, [(8, 2, "analysis"), (8, 1, "synthesis"), (5, 1, "analysis"), (6, 2, "synthesis")]),
)
def test_a_channeliser_keeps_its_model_its_headroom_and_its_bound(bands, oversampling, side, bits, rounding):
    fixed = {"quantizer": "round", "coefficient_bits": 16, "rounding": rounding}
    spec = fbhw.spec_from_mapping(
        {
            "bank": {"modulation": "dft", "bands": bands, "oversampling": oversampling},
            "prototype": {"order": 4 * bands - 1, "method": "kaiser"},
            "fixed": fixed | ({"data_bits": bits} if bits else {}),
            "hardware": {"cores": side},
        }
    )
    realised = realiser_for(fbhw.design_bank(spec).design, spec).realise(explain=False)
    plan, design = realised.plans[side], realised.quantized
    assert bits or realised.noise.measured_lsb <= 0.5
    check_on_noise(plan, 2**14)
    check_peaks(plan)

    words = np.random.default_rng(0).integers(-(2**14), 2**14, 2000 * plan.input_port.frame_fields)
    ideal = FloatModel(design, side, plan.use).process((words * plan.input.lsb).view(complex))
    errors = IntegerModel(plan).process(words) - ideal.ravel().view(float) / plan.output.lsb
    assert np.abs(errors).max() <= error_bound_lsb(plan, design, 2**14)


def test_a_realiser_follows_the_rounding_of_each_table_that_it_is_given():
    design = kaiser_bank(4, 23)
    spec = spec_for(design, quantizer="round", coefficient_bits=16)
    realised = realiser_for(design, spec).realise(replace(spec.fixed, rounding="floor"), explain=False)
    assert {plan.rounding.name for plan in realised.plans.values()} == {"floor"}
