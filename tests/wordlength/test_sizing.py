from itertools import product

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from random_banks import banks_in_any_use, random_banks
from window_banks import ifir_bank, kaiser_bank, spec_for

from fbhw.bank.use import SPLIT
from fbhw.datapath.stages import datapath
from fbhw.plan.model import IntegerModel, StepModel
from fbhw.realisation.realise import realise
from fbhw.spec.tables import SIDES
from fbhw.wordlength.bounds import worst_case_words
from fbhw.wordlength.cascade import UnsizedCore
from fbhw.wordlength.peaks import peaks
from fbhw.wordlength.sizing import size_cores


def unsized_of(bank, transform_bits):
    design, tables = bank.quantized()
    return design, {
        side: UnsizedCore(
            side, datapath(design, tables, side, transform_bits, bank.transform, bank.use), use=bank.use
        )
        for side in SIDES
    }


def hardest_words(design, side, port, use=SPLIT):
    places = product(range(design.bands), range(use.parts))
    patterns = np.concatenate(
        [worst_case_words(design, side, port, index, use, part) for index, part in places]
    )
    loud = np.random.default_rng(0).choice([port.lowest, port.highest], 50 * design.bands)
    return np.r_[patterns, ~patterns, np.full(len(patterns), port.lowest), loud]


def saturations_by_step(plan, words):
    block, counts = (
        words.reshape(-1, plan.bands, plan.input_parts).T.reshape(plan.bands * plan.input_parts, -1),
        [],
    )
    for model in map(StepModel, plan.steps):
        block = model.process(block)
        counts.append(model.saturations)
    return counts


@settings(max_examples=30)
@given(random_banks())
def test_the_peak_of_a_band_is_the_sum_of_its_filter(bank):
    design, unsized = unsized_of(bank, 48)
    found = peaks(unsized["analysis"], unsized["synthesis"]).analysis[-1]
    np.testing.assert_allclose(found, np.abs(design.filters("analysis")).sum(axis=1), rtol=1e-9, atol=1e-9)


@settings(max_examples=120)
@given(banks_in_any_use(), st.sampled_from([2, 3, 12, 48]), st.integers(0, 1000))
def test_at_any_widths_only_synthesis_saturates_and_only_where_it_says(bank, transform_bits, seed):
    design, unsized = unsized_of(bank, transform_bits)
    rng, choices = np.random.default_rng(seed), [2, 3, 4, 6, 12, 17, 30, 64]
    widths = {name: int(rng.choice(choices)) for side in SIDES for name in unsized[side].width_names.values()}
    ports, sends = rng.choice(choices, 2).tolist(), bank.use.is_transmultiplexer
    if sends:
        widths["subband_bits"] = min(widths["subband_bits"], 30)
    sized = size_cores(unsized, peaks(unsized["analysis"], unsized["synthesis"]), widths, *ports)
    analysis, synthesis = (sized[side].plan for side in SIDES)

    assert [analysis.input.bits, synthesis.output.bits] == ports
    assert synthesis.input.bits == widths["subband_bits"]
    if sends:
        assert analysis.output.fraction_bits == synthesis.input.fraction_bits == synthesis.input.bits - 1
        assert not any(step.saturates for step in synthesis.steps[: unsized["synthesis"].computing[-1]])
    else:
        assert analysis.output == synthesis.input
    assert not any(step.saturates for step in analysis.steps)
    for plan in (analysis, synthesis):
        counts = saturations_by_step(plan, hardest_words(design, plan.side, plan.input, bank.use))
        assert all(step.saturates for step, count in zip(plan.steps, counts, strict=True) if count)
        assert all(step.output.bits <= widths.get(step.stage.name, 64) for step in plan.steps)


@pytest.mark.parametrize(
    "design", [kaiser_bank(8, 95), kaiser_bank(16, 160), kaiser_bank(5, 54), ifir_bank(8, 4)]
)
def test_headroom_is_just_enough(design):
    analysis, synthesis = realise(design, spec_for(design, quantizer="round")).plans.values()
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
