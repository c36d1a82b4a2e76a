import json
from dataclasses import replace

import numpy as np
import pytest
from effort import examples, first, large
from hypothesis import given, settings
from hypothesis import strategies as st
from random_banks import random_banks
from sharing import once
from window_banks import ifir_bank, kaiser_bank, sine_bank, spec_for

from fbhw.bank.figures.limits import MAIN_FIGURES, misses
from fbhw.bank.prototype import Prototype
from fbhw.errors import InputError
from fbhw.fitting.words import realise, realiser_for
from fbhw.formats.design_file import design_text
from fbhw.modulation import merit
from fbhw.plan.model import IntegerModel
from fbhw.plan.storing import plan_to_data
from fbhw.realisation.round_trip import measure_round_trip
from fbhw.spec import HardwareSpec, check_spec
from fbhw.spec.tables import SIDES
from fbhw.wordlength.bounds import error_bound_lsb
from fbhw.wordlength.widths import NOISE_MARGIN

LIMITS = {"stopband_db": -65, "distortion": 0.005, "aliasing_db": -70}
SMALL = kaiser_bank(4, 47)
# With every width given there is nothing to search for, which is many times quicker.
WIDTHS = {"coefficient_bits": 16, "transform_bits": 16, "data_bits": 18, "subband_bits": 18}
BANKS = [kaiser_bank(8, 95), kaiser_bank(16, 192), kaiser_bank(5, 64), ifir_bank(8, 4)]


def plans_data(realised):
    return [plan_to_data(realised.plans[side]) for side in SIDES]


def round_trip(realised, words):
    for side in SIDES:
        words = IntegerModel(realised.plans[side]).process(words)
    return words


@once
def by_default(design, quantizer):
    spec = spec_for(design, LIMITS, quantizer=quantizer)
    return spec, realise(design, spec)


CHOSEN = [large(BANKS[0], "search"), (BANKS[1], "round"), (BANKS[2], "search"), (BANKS[3], "round")]


@pytest.mark.parametrize(("design", "quantizer"), CHOSEN)
def test_chosen_widths_keep_the_limits_and_the_noise_by_the_definitions(oracle, design, quantizer):
    spec, realised = by_default(design, quantizer)
    stored = json.loads(design_text(realised.quantized, {}))
    assert not misses(realised.figures, spec.limits)
    assert not misses(oracle.merit.design_figures(stored, 1.0), spec.limits)
    assert not realised.advice

    analysis, synthesis = oracle.bank.filters(stored)
    for seed in range(4):
        words = np.random.default_rng(seed).integers(-(2**14), 2**14, 8000)
        exact = oracle.bank.synthesise(synthesis, oracle.bank.analyse(analysis, words.astype(float)))
        assert 0.4 < np.std(round_trip(realised, words) - exact) <= 0.5


@pytest.mark.parametrize("design", [large(BANKS[1]), BANKS[3]])
def test_no_chosen_width_can_lose_a_bit(design):
    spec, realised = by_default(design, "round")
    fixed, realiser = realised.fixed, realiser_for(design, spec)
    changes = [{name: getattr(fixed, name) - 1} for name in ("subband_bits", "transform_bits")]
    changes += [{"data_bits": fixed.data_bits | {name: bits - 1}} for name, bits in fixed.data_bits.items()]
    for change in changes:
        narrower = realiser.realise(replace(fixed, **change), explain=False)
        noise = max(narrower.noise.predicted_lsb, narrower.noise.measured_lsb)
        assert noise > 0.5 * (1 - NOISE_MARGIN) or misses(narrower.figures, spec.limits), change


@settings(max_examples=examples(10))
@given(
    random_banks(bands=(2, 3, 4, 5, 6, 8)),
    st.sampled_from([None, 2, 5, 12]),
    st.sampled_from([None, 3, 64]),
    st.booleans(),
)
def test_any_bank_realises_and_its_filled_in_spec_gives_the_same_plans(
    bank, coefficient_bits, data_bits, search
):
    design = bank.quantized()[0]
    fixed = {"coefficient_bits": coefficient_bits, "data_bits": data_bits, "input_bits": 8, "output_bits": 8}
    fixed["transform"] = bank.transform or "auto"
    spec = spec_for(design, quantizer="search" if search else "round", **fixed)
    realised = realise(design, spec)
    check_spec(replace(spec, fixed=realised.fixed))
    assert plans_data(realise(design, replace(spec, fixed=realised.fixed))) == plans_data(realised)


@pytest.mark.parametrize("change", [{"coefficient_bits": 9, "data_bits": 11}, {"output_bits": 8}], ids=str)
def test_a_point_of_a_study_is_its_build_less_the_explanations(change):
    design = SMALL
    spec = spec_for(design, quantizer="round")
    fixed = replace(spec.fixed, **change)
    point, built = (
        realiser_for(design, spec).realise(fixed, False),
        realise(design, replace(spec, fixed=fixed)),
    )
    assert plans_data(point) == plans_data(built)
    assert (point.noise, point.words, point.fixed) == (built.noise, built.words, built.fixed)
    assert point.figures == {name: built.figures[name] for name in MAIN_FIGURES}
    assert not point.advice
    assert point.round_trip == measure_round_trip(built.quantized, built.plans)


def test_the_rate_and_the_target_influence_no_width():
    design = BANKS[3]
    spec, realised = by_default(design, "round")
    shared = replace(spec, hardware=HardwareSpec("frm", clocks_per_sample=7, target="ice40"))
    assert plans_data(realise(design, shared)) == plans_data(realised)


def test_auto_takes_the_architecture_with_fewer_multiplications():
    design = ifir_bank(8, 4)
    realised = realise(design, spec_for(design, architecture="auto", quantizer="round", **WIDTHS))
    assert (realised.architecture, realised.quantized.prototype.structure) == ("polyphase", "direct")
    assert by_default(design, "round")[1].quantized.prototype.structure == "ifir"


@pytest.mark.parametrize(
    ("limits", "quantizer"),
    [
        ({}, "search"),
        ({"stopband_db": -150}, "round"),
        ({"isi_db": -150}, "search"),
        ({"overshoot": 0.5}, "round"),
    ],
)
def test_where_no_limit_binds_the_figures_stay_within_a_decibel(limits, quantizer):
    design = SMALL
    exact = merit.figures(design)
    realised = realise(design, spec_for(design, limits, quantizer=quantizer, output_bits=24))
    for figures in (realised.figures, realised.ideal_transform_figures):
        assert figures["stopband_db"] <= exact["stopband_db"] + 1
        assert figures["aliasing_db"] <= exact["aliasing_db"] + 1
        assert figures["distortion"] <= exact["distortion"] * 10 ** (1 / 20)
    assert realised.coefficient_bits < 20


def test_a_perfect_prototype_with_no_limits_stays_under_one_output_lsb():
    design = sine_bank(8)
    realised = realise(design, spec_for(design, output_bits=12))
    assert max(realised.figures["distortion"], 10 ** (realised.figures["aliasing_db"] / 20)) <= 2**-11
    assert realised.coefficient_bits <= 13


@pytest.mark.parametrize("quantizer", ["round", "search"])
def test_a_limit_on_one_figure_frees_no_other(quantizer):
    design = SMALL
    exact = merit.figures(design)
    figures = realise(design, spec_for(design, {"distortion": 0.02}, quantizer=quantizer)).figures
    for name in "stopband_db", "aliasing_db":
        assert figures[name] <= max(exact[name] + 1, 20 * np.log10(2**-15))


@pytest.mark.parametrize(("reconstruction", "exact"), [("near", 0), ("zero-isi", 1), ("perfect", 2)])
def test_what_is_exact_stays_under_one_output_lsb_whatever_its_limit(reconstruction, exact):
    design = sine_bank(8)
    spec = spec_for(design, {"stopband_db": -5, "distortion": 0.01, "aliasing_db": -40}, quantizer="round")
    figures = realise(design, replace(spec, bank=replace(spec.bank, reconstruction=reconstruction))).figures
    levels = [figures["distortion"], 10 ** (figures["aliasing_db"] / 20)]
    assert all(level <= 2**-15 for level in levels[:exact])
    assert exact or max(levels) > 2**-15


def test_the_coefficients_leave_room_for_a_narrow_transform():
    design = kaiser_bank(8, 95)
    spec = spec_for(design, LIMITS | {"stopband_db": -60}, quantizer="round", transform_bits=13)
    assert not misses(realise(design, spec).figures, spec.limits)


def test_seventeen_bit_data_gives_operands_of_eighteen_at_most():
    design, fixed = (
        ifir_bank(8, 4),
        {
            "input_bits": 12,
            "subband_bits": 17,
            "transform_bits": 18,
            "coefficient_bits": 16,
            "quantizer": "round",
        },
    )
    fitting, crossing = (
        realise(design, spec_for(design, data_bits=bits, **fixed)).words for bits in (17, 18)
    )
    assert max(word.operand_bits or 0 for word in fitting) == 18
    assert not any(word.crosses_multiplier for word in fitting)
    assert any(word.crosses_multiplier and word.format.bits == 18 for word in crossing)


def test_allocation_stays_within_one_multiplier_where_it_can():
    design = kaiser_bank(8, 95)
    realised = realise(design, spec_for(design, input_bits=15, output_bits=15, quantizer="round"))
    assert max(word.operand_bits or 0 for word in realised.words) <= 18
    assert realised.noise.measured_lsb <= 0.5


@pytest.mark.parametrize(
    ("target", "input_bits", "coefficient_bits", "crosses"),
    [
        ("generic", 18, 18, False),
        ("generic", 12, 19, True),
        ("ice40", 17, 12, True),
        ("xc7", 25, 18, False),
        ("xc7", 18, 25, False),
        ("xc7", 19, 19, True),
    ],
)
def test_a_product_crosses_by_either_operand(target, input_bits, coefficient_bits, crosses):
    design, widths = SMALL, WIDTHS | {"coefficient_bits": coefficient_bits}
    spec = spec_for(design, input_bits=input_bits, quantizer="round", **widths)
    word = realise(design, replace(spec, hardware=HardwareSpec(target=target))).words[0]
    assert (word.operand_bits, word.factor_bits) == (input_bits, coefficient_bits)
    assert word.crosses_multiplier == crosses


def test_a_partial_table_fixes_its_stages_and_leaves_the_rest_to_choose():
    design = SMALL
    realised = realise(design, spec_for(design, data_bits={"synthesis_rotate1": 25}))
    assert realised.fixed.data_bits["synthesis_rotate1"] == 25
    assert realised.fixed.data_bits["analysis_mask"] < 22
    assert realised.noise.measured_lsb <= 0.5


def test_a_width_for_the_matrix_selects_it_and_the_filled_in_table_says_which():
    design = kaiser_bank(6, 59)
    for fixed, kind in ({}, "fast"), ({"data_bits": {"synthesis_matrix": 20}}, "matrix"):
        realised = realise(design, spec_for(design, quantizer="round", **fixed))
        assert realised.fixed.transform == kind
        assert (realised.plans["analysis"].steps[-1].stage.role == "matrix") == (kind == "matrix")


def test_an_unknown_stage_is_refused_with_the_nearest():
    design = kaiser_bank(8, 95)
    with pytest.raises(InputError, match=r"fixed\.data_bits\.analysis_msk.*nearest is analysis_mask"):
        realise(design, spec_for(design, quantizer="round", **WIDTHS | {"data_bits": {"analysis_msk": 18}}))


@pytest.mark.parametrize(
    ("limits", "fixed", "advice"),
    [
        (LIMITS, {"coefficient_bits": 6}, "set fixed.coefficient_bits = "),
        (LIMITS, {"transform_bits": 6}, "raise fixed.transform_bits"),
        (LIMITS, {"subband_bits": 12}, "whose width is fixed.subband_bits"),
        (LIMITS, {"data_bits": 12}, "whose width is fixed.data_bits"),
        (LIMITS, {"noise_lsb": 0.1}, "the output's own word makes 0.29 LSB"),
        (LIMITS, {"input_bits": 64, "output_bits": 64}, "lower fixed.output_bits"),
        ({"distortion": 0.02}, {"coefficient_bits": 9}, "raise fixed.coefficient_bits"),
    ],
)
def test_advice_names_what_to_change(limits, fixed, advice):
    design = SMALL
    assert advice in " ".join(realise(design, spec_for(design, limits, quantizer="round", **fixed)).advice)


def test_a_bank_of_too_much_gain_is_told_so():
    loud = replace(kaiser_bank(8, 95), prototype=Prototype.direct(2 * kaiser_bank(8, 95).prototype.taps))
    assert "saturates the output" in " ".join(
        realise(loud, spec_for(loud, quantizer="round", **WIDTHS)).advice
    )


@pytest.mark.parametrize("design", first(2, BANKS[::-1]))
def test_zero_gives_zero_and_noise_leaves_no_bias_at_any_phase(design):
    realised = realise(
        design, spec_for(design, quantizer="round", **WIDTHS | {"data_bits": 12, "subband_bits": 12})
    )
    assert not round_trip(realised, np.zeros(40 * design.bands, np.int64)).any()
    # A core with no bias is an odd function, which is a sharper test than any average.
    words = np.random.default_rng(0).integers(-(2**14), 2**14, 400 * design.bands)
    assert np.array_equal(round_trip(realised, -words), -round_trip(realised, words))


@pytest.mark.parametrize(("design", "quantizer"), CHOSEN)
def test_an_impulse_at_each_phase_comes_out_at_the_stated_delay(design, quantizer):
    _, realised = by_default(design, quantizer)
    for phase in range(design.bands):
        words = np.zeros(40 * design.bands, np.int64)
        words[phase] = 20_000
        error = round_trip(realised, words) - np.roll(words, design.delay_samples)
        assert np.abs(error).max() <= 20_000 * realised.figures["distortion"] + 10


@pytest.mark.parametrize(
    ("design", "word_bits", "constant_bits"),
    [(BANKS[3], 2, 2), (BANKS[3], 16, 16), (BANKS[2], 2, 2), (BANKS[2], 64, 48)],
)
def test_the_most_negative_input_at_the_narrowest_and_widest_words(oracle, design, word_bits, constant_bits):
    fixed = dict.fromkeys(("input_bits", "output_bits", "data_bits", "subband_bits"), word_bits)
    spec = spec_for(
        design, coefficient_bits=constant_bits, transform_bits=constant_bits, quantizer="round", **fixed
    )
    realised = realise(design, spec)
    plan, filters = (
        realised.plans["analysis"],
        oracle.bank.filters(json.loads(design_text(realised.quantized, {}))),
    )
    model, size = IntegerModel(plan), 40 * design.bands
    exact = oracle.bank.analyse(filters[0], -np.ones(size)).ravel() / plan.output.lsb
    error = np.abs(model.process(np.full(size, plan.input.lowest)) - exact).max()
    assert error <= error_bound_lsb(plan, realised.quantized)
    assert not model.saturations


def test_wide_ports_get_the_noise_that_they_ask_for():
    design = SMALL
    realised = realise(
        design, spec_for(design, input_bits=40, output_bits=40, coefficient_bits=30, quantizer="round")
    )
    assert 0.4 < realised.noise.measured_lsb <= 0.5
