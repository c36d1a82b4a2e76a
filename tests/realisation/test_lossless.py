import re
from dataclasses import replace

import numpy as np
import pytest
from effort import examples, large
from hypothesis import assume, given, settings
from random_banks import random_banks
from sharing import once
from window_banks import kaiser_bank, sine_bank, spec_for

from fbhw.errors import InputError
from fbhw.fitting.prototype import choose_prototype
from fbhw.fitting.words import realise, realiser_for
from fbhw.modulation.cosine.figures.transfer import Cascade, worst_case_error
from fbhw.modulation.model import analyse, synthesise
from fbhw.plan.model import IntegerModel
from fbhw.plan.rounding import FLOOR
from fbhw.plan.storing import plan_to_data
from fbhw.spec import spec_from_mapping
from fbhw.spec.tables import SIDES
from fbhw.wordlength.chain import UnsizedCore
from fbhw.wordlength.exactness import LIMIT_LSB, RoundTripError
from fbhw.wordlength.overflow import check_no_overflow
from fbhw.wordlength.worst_case import worst_case_words


@once
def low_delay_bank():
    bank = {"bands": 4, "delay": 15, "reconstruction": "perfect"}
    return choose_prototype(spec_from_mapping({"bank": bank, "prototype": {"order": 23}})).design


CASES = {
    "16 bits": (lambda: sine_bank(8), "real", {}),
    "24 bits": (lambda: sine_bank(6), "real", {"input_bits": 24, "output_bits": 24}),
    "64 bands": (lambda: sine_bank(64), "real", {"quantizer": "round"}),
    "low delay": (low_delay_bank, "real", {}),
    "complex": (low_delay_bank, "complex", {}),
    "wider output": (lambda: sine_bank(2), "real", {"input_bits": 8, "output_bits": 10}),
    "nearly perfect": (lambda: kaiser_bank(4, 47), "real", {"input_bits": 6, "output_bits": 6}),
}


@once
def realised_case(name):
    make, subbands, fixed = CASES[name]
    design = make()
    spec = spec_for(design, lossless=True, **fixed)
    spec = replace(spec, bank=replace(spec.bank, subbands=subbands))
    return design, spec, realise(design, spec)


@pytest.mark.parametrize("name", [large(name) if name in ("24 bits", "64 bands") else name for name in CASES])
def test_every_sample_returns_exactly(name):
    design, spec, realised = realised_case(name)
    port, late = realised.plans["analysis"].input, design.delay_samples
    patterns = np.concatenate(
        [worst_case_words(design, "analysis", port, band) for band in range(design.bands)]
    )
    rng = np.random.default_rng(0)
    noise = rng.choice([port.lowest, port.highest], 9600), rng.integers(port.lowest, port.highest + 1, 9600)
    words = np.r_[patterns, ~patterns, np.full(960, port.lowest), *noise]
    analysis, synthesis = (IntegerModel(realised.plans[side]) for side in SIDES)
    output = synthesis.process(analysis.process(words))
    assert realised.lossless
    for plan in realised.plans.values():
        check_no_overflow(plan)
    assert analysis.saturations == synthesis.saturations == 0
    np.testing.assert_array_equal(output[late:], words[:-late] << (spec.fixed.output_bits - port.bits))
    assert realised.fixed.subband_bits <= spec.fixed.output_bits + 8


@pytest.mark.parametrize("name", ["16 bits", "complex"])
def test_the_filled_in_table_gives_the_same_plans_and_has_no_bit_to_spare(name):
    design, spec, realised = realised_case(name)
    fixed = realised.fixed
    again = realise(design, replace(spec, fixed=fixed))
    assert all(plan_to_data(again.plans[side]) == plan_to_data(realised.plans[side]) for side in SIDES)
    realiser = realiser_for(design, spec)
    narrower = [replace(fixed, subband_bits=fixed.subband_bits - 1)]
    narrower += [
        replace(fixed, data_bits=fixed.data_bits | {stage: bits - 1})
        for stage, bits in fixed.data_bits.items()
    ]
    assert not any(realiser.realise(table, explain=False).lossless for table in narrower)


def test_the_proof_does_not_hold_where_the_last_rounding_is_not_to_nearest():
    design, _, realised = realised_case("wider output")
    plans = [realised.plans[side] for side in SIDES]
    proof = RoundTripError(*map(UnsizedCore, plans), design.delay_samples)
    steps = [step for plan in plans for step in plan.steps]
    assert proof.bound_lsb(steps) < LIMIT_LSB
    assert proof.bound_lsb([*steps[:-1], replace(steps[-1], rounding=FLOOR)]) > LIMIT_LSB


def test_nothing_is_called_lossless_unless_it_was_asked_for():
    assert not realise(sine_bank(2), spec_for(sine_bank(2), quantizer="round")).lossless


@pytest.mark.parametrize(
    ("design", "fixed", "message"),
    [
        (kaiser_bank(4, 47), {"data_bits": 12}, r'"near": .* set reconstruction = "perfect"'),
        (sine_bank(4), {"subband_bits": 17, "data_bits": 30}, r"with fixed.subband_bits = 17: .* raise it"),
        (
            sine_bank(4),
            {"transform_bits": 12, "coefficient_bits": 9},
            r"bits = 9 and fixed.transform_bits = 12: ",
        ),
        (sine_bank(4), {"data_bits": {"analysis_mask": 15}}, r"with fixed.data_bits.analysis_mask = 15: "),
        (sine_bank(4), {"input_bits": 56, "output_bits": 56}, r"output_bits = 56: .* at most 4\d bits"),
    ],
)
def test_what_rules_it_out_is_named(design, fixed, message):
    with pytest.raises(InputError, match=message):
        realise(design, spec_for(design, lossless=True, **fixed))


def test_the_widths_of_a_build_are_not_listed_but_freed():
    design = sine_bank(4)
    spec = spec_for(design, quantizer="round")
    spec = replace(spec, fixed=replace(realise(design, spec).fixed, lossless=True))
    with pytest.raises(InputError, match=r"--set fixed\.data_bits=auto") as refusal:
        realise(design, spec)
    assert "data_bits." not in str(refusal.value)
    freed = dict.fromkeys(re.findall(r"--set fixed\.(\w+)=auto", str(refusal.value)))
    assert realise(design, replace(spec, fixed=replace(spec.fixed, **freed))).lossless


@settings(max_examples=examples(15))
@given(random_banks(bands=(2, 3, 4, 6, 8)))
def test_the_proof_bounds_the_true_worst_case_of_any_bank(bank):
    design, bands = bank.quantized()[0], bank.bands
    assume(design.delay_samples >= 0)
    size = (2 * design.prototype.order // bands + 3) * bands
    trips = np.array([synthesise(design, analyse(design, impulse)) for impulse in np.eye(size)])
    worst = np.abs(trips - np.eye(size, k=design.delay_samples))[:, -bands:].sum(axis=0)
    plans = [bank.plan(side, 60, 48) for side in SIDES]
    proof = RoundTripError(*map(UnsizedCore, plans), design.delay_samples)
    np.testing.assert_allclose(proof.linear, worst, rtol=1e-6)
    assert worst.max() * (1 - 1e-9) <= worst_case_error(Cascade.of(design))
