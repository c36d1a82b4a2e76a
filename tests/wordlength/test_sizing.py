from dataclasses import replace

import numpy as np
import pytest
from effort import examples
from hypothesis import given, settings
from hypothesis import strategies as st
from random_banks import banks_in_any_use, random_banks
from random_plans import RandomPlan
from window_banks import ifir_bank, kaiser_bank, spec_for
from worst_cases import dense_responses, hardest_words, saturations_by_step

from fbhw.fitting.words import realise
from fbhw.plan.model import IntegerModel
from fbhw.plan.rounding import FLOOR, TIES_TO_EVEN
from fbhw.plan.stage import Read, Stage
from fbhw.plan.taps import unit_tap
from fbhw.realisation.round_trip import RoundTrip
from fbhw.spec.tables import SIDES, FixedSpec
from fbhw.wordlength.chain import SUBBAND, Chain, UnsizedCore
from fbhw.wordlength.overflow import check_no_overflow
from fbhw.wordlength.peaks import peaks
from fbhw.wordlength.sizing import Sizer

WIDTHS = {"coefficient_bits": 16, "transform_bits": 16, "data_bits": 18, "subband_bits": 18}


def true_peaks(plan):
    return [np.abs(response).sum(axis=1) for response in dense_responses(plan)]


@settings(max_examples=examples(20))
@given(random_banks())
def test_the_peak_of_a_band_is_the_sum_of_its_filter(bank):
    found = peaks(UnsizedCore(bank.plan("analysis", transform_bits=48)))[-1]
    filters = bank.quantized()[0].filters("analysis")
    np.testing.assert_allclose(found, np.abs(filters).sum(axis=1), rtol=1e-9, atol=1e-9)


@settings(max_examples=examples(20))
@given(st.integers(0, 10**6), st.sampled_from(SIDES))
def test_peaks_hold_whatever_the_roles_say_and_where_bins_share_samples(seed, side):
    plan = RandomPlan(bands=3, stages=2, parts=(2, 1), seed=seed).plan(side)
    phase = np.arange(3)
    taps = tuple(unit_tap(Read(0 * phase, phase - word, 1 - 2 * (phase == word))) for word in range(3))
    mixing = replace(plan.steps[-1], stage=Stage("mixing", "mask", 3, (taps,)), input=plan.output)
    steps = (replace(step, stage=replace(step.stage, role="rotate")) for step in (*plan.steps, mixing))
    plan = replace(plan, steps=tuple(steps))
    for found, true in zip(peaks(UnsizedCore(plan)), true_peaks(plan), strict=True):
        assert (found >= true * (1 - 1e-12)).all()
        if side == "analysis":
            np.testing.assert_allclose(found, true, atol=1e-12)


@settings(max_examples=examples(45))
@given(
    banks_in_any_use(),
    st.sampled_from([2, 3, 12, 48]),
    st.sampled_from([TIES_TO_EVEN, TIES_TO_EVEN, FLOOR]),
    st.booleans(),
    st.integers(0, 1000),
)
def test_at_any_widths_only_synthesis_saturates_and_only_where_it_says(
    bank, transform_bits, rounding, lossless, seed
):
    rng, choices = np.random.default_rng(seed), [2, 3, 4, 6, 12, 17, 30, 64]
    ports, sends = rng.choice(choices, 2).tolist(), bank.use.is_transmultiplexer
    cores = {}
    for side in bank.use.sides:
        plan = bank.plan(side, transform_bits=transform_bits)
        cores[side] = UnsizedCore(
            replace(plan, steps=tuple(replace(it, rounding=rounding) for it in plan.steps))
        )
    widths = {stage.name: int(rng.choice(choices)) for core in cores.values() for stage in core.stages}
    widths[SUBBAND] = int(rng.choice(choices[:-1] if sends else choices))
    fixed = FixedSpec(*ports, subband_bits=widths[SUBBAND], lossless=lossless)
    chain = Chain(RoundTrip.of(bank.use).duties(fixed), bank.use, bank.recipe(2).kind, rounding)
    sized = Sizer(chain, list(cores.values())).sized(widths)
    analysis, synthesis = sorted(sized.plans, key=lambda plan: plan.side)

    assert [analysis.input.bits, synthesis.output.bits] == ports
    assert synthesis.input.bits == widths[SUBBAND]
    if sends:
        assert analysis.output.fraction_bits == synthesis.input.fraction_bits == synthesis.input.bits - 1
        assert not any(step.saturates for step in synthesis.steps[: cores["synthesis"].computing[-1]])
    else:
        assert analysis.output == synthesis.input
    assert not any(step.saturates for step in analysis.steps)
    for plan in (analysis, synthesis):
        check_no_overflow(plan)
        counts = saturations_by_step(
            plan, hardest_words(bank.quantized()[0], plan.side, plan.input, bank.use)
        )
        assert all(step.saturates for step, count in zip(plan.steps, counts, strict=True) if count)
        inner = (plan.steps[index] for index in cores[plan.side].computing[:-1])
        assert all(step.output.bits <= widths[step.stage.name] for step in inner)


@pytest.mark.parametrize(
    "design", [kaiser_bank(8, 95), kaiser_bank(16, 160), kaiser_bank(5, 54), ifir_bank(8, 4)]
)
def test_headroom_is_just_enough(design):
    analysis, synthesis = realise(design, spec_for(design, quantizer="round", **WIDTHS)).plans.values()
    subbands = IntegerModel(analysis).process(hardest_words(design, "analysis", analysis.input))
    assert np.abs(subbands).max() > analysis.output.highest // 2
    assert not any(saturations_by_step(synthesis, subbands)[:-1])
    for band in range(design.bands):
        alone = np.zeros((40, design.bands), np.int64)
        alone[:, band] = np.random.default_rng(band).choice([-1, 1], 40) * int(0.98 * synthesis.input.highest)
        assert not any(saturations_by_step(synthesis, alone)[:-1])


def test_a_narrow_word_gives_up_fraction_bits_and_no_headroom():
    design = kaiser_bank(8, 95)
    wide, narrow = (
        realise(
            design,
            spec_for(design, coefficient_bits=14, transform_bits=16, data_bits=bits, subband_bits=bits),
        )
        for bits in (20, 10)
    )
    for one, other in zip(wide.words, narrow.words, strict=True):
        assert other.format.full_scale >= one.format.full_scale
    assert narrow.plans["analysis"].output.fraction_bits == wide.plans["analysis"].output.fraction_bits - 10


def test_a_word_is_no_finer_than_its_exact_sum():
    design = kaiser_bank(8, 95)
    fixed = {"input_bits": 8, "coefficient_bits": 8, "transform_bits": 8, "data_bits": 64}
    analysis = realise(design, spec_for(design, **fixed)).plans["analysis"]
    assert [step.dropped_bits for step in analysis.steps[:-2]] == [0] * (len(analysis.steps) - 2)
    assert max(step.output.bits for step in analysis.steps) < 40
