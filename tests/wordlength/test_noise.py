from dataclasses import replace

import numpy as np
import pytest
from window_banks import ifir_bank, kaiser_bank, sine_bank, spec_for

from fbhw.fitting.words import realise, realiser_for
from fbhw.wordlength.noise import TRANSFORM

BANKS = {
    "two bands": kaiser_bank(2, 31),
    "matrix": kaiser_bank(17, 150),
    "radix 5": kaiser_bank(5, 54),
    "radices 3, 3 and 2": kaiser_bank(18, 180),
    "radices 7 and 4": kaiser_bank(28, 279),
    "DCT-III of four": kaiser_bank(4, 62),
    "DCT-IV": kaiser_bank(16, 191),
    "DCT-III": kaiser_bank(16, 200),
    "IFIR": ifir_bank(8, 4),
    "perfect": sine_bank(16),
}
WIDTHS = [
    {},
    {"data_bits": 12, "subband_bits": 24},
    {"data_bits": 14, "subband_bits": 14},
    {"data_bits": 26, "subband_bits": 26, "transform_bits": 8},
    {"output_bits": 12},
    {"output_bits": 24},
]


def quickly(design, spec):
    return realiser_for(design, spec).realise(explain=False)


def noise_of(design, **fixed):
    return quickly(design, spec_for(design, quantizer="round", coefficient_bits=22, **fixed)).noise


# Each bank gets two sets of widths, and each set three banks or four.
CASES = [
    (bank, WIDTHS[(number + turn) % len(WIDTHS)]) for number, bank in enumerate(BANKS) for turn in (0, 3)
]


@pytest.mark.parametrize(("bank", "fixed"), CASES, ids=str)
def test_the_prediction_is_within_a_decibel_of_the_measurement(bank, fixed):
    noise = noise_of(BANKS[bank], **fixed)
    assert abs(20 * np.log10(noise.predicted_lsb / noise.measured_lsb)) < 1
    assert sum(noise.shares.values()) == pytest.approx(1)


def test_the_share_of_a_stage_is_what_widening_it_removes():
    design = ifir_bank(8, 4)
    fixed = realise(
        design, spec_for(design, data_bits={"analysis_base": 14}, coefficient_bits=16, quantizer="round")
    ).fixed
    narrow, wide = (
        realise(
            design, replace(spec_for(design), fixed=replace(fixed, data_bits=fixed.data_bits | widths))
        ).noise
        for widths in ({}, {"analysis_base": 30})
    )
    removed = 1 - (wide.measured_lsb / narrow.measured_lsb) ** 2
    assert narrow.shares["analysis_base"] == pytest.approx(removed, abs=0.03)


def test_coarse_transform_constants_count_as_noise():
    noise = noise_of(kaiser_bank(8, 95), data_bits=30, subband_bits=30, transform_bits=8)
    assert noise.measured_lsb > 10
    assert noise.shares[TRANSFORM] > 0.99


def test_wide_words_leave_the_output_port_s_own_rounding():
    noise = noise_of(kaiser_bank(8, 95), data_bits=30, subband_bits=30, transform_bits=30)
    assert [noise.predicted_lsb, noise.measured_lsb] == pytest.approx([12**-0.5] * 2, rel=0.01)


def test_butterflies_that_drop_one_bit_undo_no_earlier_error():
    design = kaiser_bank(8, 95)
    analysis = {"mask": 24, "fold": 24, "rotate1": 14, "butterfly1": 15, "butterfly2": 16}
    synthesis = {"rotate1": 16, "butterfly1": 15, "butterfly2": 14, "rotate2": 24}
    widths = {f"analysis_{name}": bits for name, bits in analysis.items()}
    widths |= {f"synthesis_{name}": bits for name, bits in synthesis.items()}
    noise = noise_of(design, data_bits=widths, subband_bits=16, transform_bits=24)
    assert abs(20 * np.log10(noise.predicted_lsb / noise.measured_lsb)) < 0.5
