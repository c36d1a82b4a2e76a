from math import gcd

import numpy as np
import pytest
from effort import examples
from hypothesis import given, settings
from random_banks import RandomBank, banks_in_any_use, random_banks

from fbhw.bank.use import Split
from fbhw.modulation.cosine.bank import Cosine
from fbhw.modulation.model import FloatModel
from fbhw.spec.tables import SIDES


def run_exactly(stages, frames):
    for stage in stages:
        terms, output = stage.terms(), np.zeros((len(frames), len(stage.outputs) * stage.phases))
        assert terms.frames_ago.min(initial=0) >= 0
        for frame in range(len(frames)):
            known = terms.frames_ago <= frame
            values = frames[frame - terms.frames_ago[known], terms.input_word[known]]
            np.add.at(output[frame], terms.output_word[known], values * terms.weight[known])
        frames = output
    return frames


def as_json(design):
    prototype = design.prototype
    parts = {"structure": prototype.structure, "interpolation": prototype.interpolation}
    parts |= {"base": prototype.base, "masks": prototype.masks, "taps": prototype.taps}
    return {"bands": design.bands, "delay": design.delay, "modulation": design.modulation, "prototype": parts}


@settings(max_examples=examples(120))
@given(bank=banks_in_any_use(bands=(2, 3, 4, 5, 6, 7, 8, 9, 12, 15, 16, 18, 20, 32)))
def test_stages_and_the_floating_point_model_compute_the_bank(oracle, bank):
    design, use = bank.quantized()[0], bank.use
    size = design.prototype.order // bank.bands + 3, bank.bands
    samples, imaginary = np.random.default_rng(0).normal(size=(2, *size))
    late = np.r_[np.zeros(use.offset_samples), samples.ravel()][: samples.size]
    if use.parts == 1:
        (analysis, synthesis), frames = oracle.bank.filters(as_json(design)), samples
        sent = use.gain * oracle.bank.synthesise(synthesis, frames)
    else:
        (analysis, synthesis), frames = oracle.bank.complex_filters(as_json(design)), samples + 1j * imaginary
        sent = oracle.bank.synthesise_complex(synthesis, frames)
    received = oracle.bank.analyse(analysis, late) / use.gain

    def streams(values):
        return np.c_[values.real, values.imag] if np.iscomplexobj(values) else values

    for side, given_values, expected in ("analysis", samples, received), ("synthesis", frames, sent):
        got = run_exactly(bank.stages(side, 48), streams(given_values))
        np.testing.assert_allclose(
            got.ravel(), streams(expected).ravel(), rtol=0, atol=1e-8 / min(use.gain, 1)
        )
        model = FloatModel(design, side, use)
        pieces = [model.process(piece) for piece in np.array_split(given_values.ravel(), 5)]
        np.testing.assert_allclose(np.concatenate(pieces), expected.ravel(), rtol=0, atol=1e-8)


def test_complex_subbands_double_only_the_transform():
    bank = RandomBank(bands=32, structure="direct", mask_order=511, use=Split(subbands="complex"))
    for side in SIDES:
        stages = bank.stages(side)
        assert sum(stage.multiplications for stage in stages) == 16 + 2 * 6


@settings(max_examples=examples(120))
@given(bank=random_banks(bands=(2, 3, 4, 5, 8, 16, 32)))
def test_filters_waste_less_than_one_multiplier_a_mask(bank):
    phases = 1 if bank.structure == "direct" else bank.bands // gcd(bank.interpolation, bank.bands)
    base = bank.base_order // 2 + 1 if bank.symmetric else bank.base_order + 1
    passes = phases + bank.masks - 1
    if bank.structure == "frm-nonlinear":  # its even and its odd base taps each have a mask
        passes = 2 * (bank.bands // gcd(2 * bank.interpolation, bank.bands))
    floor = base * (bank.structure != "direct") + passes * (bank.mask_order + 1) / bank.bands
    for side in SIDES:
        stages = [stage for stage in bank.stages(side) if stage.role in ("mask", "base")]
        assert sum(stage.multiplications for stage in stages) < floor + bank.masks


def test_mirrored_foldings_keep_coefficients_within_their_width():
    bank = RandomBank(bands=4, interpolation=12, base_order=29, bits=18)
    base = next(stage for stage in bank.stages("synthesis") if stage.role == "base")
    assert base.multiplications == 15
    assert any(tap.integer is None for tap in base.taps)
    assert all(np.abs(tap.integer).max() < 2**17 for tap in base.taps if tap.integer is not None)


@pytest.mark.parametrize(
    ("bands", "asked"),
    [(bands, None) for bands in (*range(2, 37), 64, 81, 121, 169, 225, 256, 286, 450, 502, 1001, 1024, 4095)]
    + [(2, "fast"), (9, "matrix"), (16, "matrix")],
)
def test_the_estimate_of_a_transforms_terms_is_over_the_real_ones_but_under_twice(bands, asked):
    real = []
    for order in (2 * bands - 1, 2 * bands):  # the DCT-IV and the DCT-III
        bank = RandomBank(bands, "direct", mask_order=order, transform=asked)
        for side in SIDES:
            summing = [one for one in bank.stages(side) if one.role not in ("mask", "frame", "order")]
            real.append(sum(len(stage.terms().weight) for stage in summing) / bands)
    assert max(real) <= Cosine.transform_terms(bands, bank.recipe(18).kind) <= 2 * max(real) + 1
