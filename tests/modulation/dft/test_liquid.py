"""The models against liquid-dsp's channelisers, under the conventions that the manual gives."""

import ctypes
import os
from ctypes.util import find_library

import numpy as np
import pytest
from scipy.signal import firwin

import fbhw
from fbhw.evaluation.evaluate import evaluate

TAPS_A_BAND, FRAMES = 4, 12
# It computes in single precision.
TOLERANCE = 2e-6


@pytest.fixture(scope="module")
def liquid():
    if not (name := find_library("liquid")):
        (pytest.fail if os.environ.get("CI") else pytest.skip)("needs liquid-dsp: libliquid-dev")
    return ctypes.CDLL(name)


def by_liquid(liquid, design, side, values):
    """As our models have it, flat."""
    bands, rows, is_synthesis = design.bands, design.oversampling, side == "synthesis"
    kind, taps = ["firpfbch_crcf", "firpfbch2_crcf"][rows - 1], design.prototype.taps.astype(np.float32)
    create = getattr(liquid, f"{kind}_create")
    create.restype = ctypes.c_void_p
    bank = ctypes.c_void_p(create(int(is_synthesis), bands, TAPS_A_BAND // rows, taps.ctypes))
    step = "execute" if rows == 2 else "synthesizer_execute" if is_synthesis else "analyzer_execute"

    band = np.arange(bands)
    signs = (-1.0) ** (band * (rows - 1))
    taken = values.reshape(-1, bands) * signs if is_synthesis else values.reshape(-1, bands // rows)
    given = np.zeros((len(taken), bands // rows if is_synthesis else bands), np.complex64)
    for words, result in zip(taken.astype(np.complex64), given, strict=True):
        getattr(liquid, f"{kind}_{step}")(bank, words.ctypes, result.ctypes)
    getattr(liquid, f"{kind}_destroy")(bank)
    factors = bands if is_synthesis else 1 if rows == 1 else bands * signs * np.exp(2j * np.pi * band / bands)
    return (given.astype(complex) * factors).ravel()


@pytest.mark.parametrize("side", ["analysis", "synthesis"])
@pytest.mark.parametrize(("bands", "oversampling"), [(4, 1), (5, 1), (12, 1), (6, 2), (16, 2)])
def test_both_models_give_what_liquid_gives(bands, oversampling, side, liquid):
    taps = firwin(TAPS_A_BAND * bands, 1 / bands) * np.linspace(0.8, 1.2, TAPS_A_BAND * bands)
    spec = fbhw.spec_from_mapping(
        {
            "bank": {"modulation": "dft", "bands": bands, "oversampling": oversampling},
            "prototype": {"taps": taps},
            "fixed": {"coefficient_bits": 18, "transform_bits": 20, "data_bits": 26},
            "hardware": {"cores": side},
        }
    )
    realised = evaluate(spec).realisation
    plan, design = realised.plans[side], realised.quantized
    words = np.random.default_rng(bands).integers(-20_000, 20_000, FRAMES * plan.input_port.frame_fields)
    values = (words * plan.input.lsb).view(complex)
    theirs = realised.use.scale(side) * by_liquid(liquid, design, side, values)

    ours = fbhw.FloatModel(design, side, realised.use).process(values)
    assert np.abs(ours).max() > 0.1
    np.testing.assert_allclose(ours, theirs, rtol=0, atol=TOLERANCE)
    exact = fbhw.IntegerModel(plan).process(words) * plan.output.lsb
    np.testing.assert_allclose(exact, theirs.view(float), rtol=0, atol=plan.output.lsb + TOLERANCE)
