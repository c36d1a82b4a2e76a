from itertools import pairwise

import numpy as np
import pytest
from window_banks import kaiser_bank

from fbhw.bank.design import Design
from fbhw.bank.prototype import Prototype
from fbhw.errors import InputError
from fbhw.modulation.model import FloatModel, analyse, synthesise


def direct(bands, order, delay, modulation):
    taps = np.random.default_rng(order).normal(size=order + 1)
    parts = {"structure": "direct", "taps": taps}
    return Design(bands, 1.0, delay, modulation, Prototype.direct(taps)), parts


def nonlinear(bands, mask_order):
    rng = np.random.default_rng(bands)
    base, masks = rng.normal(size=6), tuple(rng.normal(size=(2, mask_order + 1)))
    prototype = Prototype("frm-nonlinear", 3 * bands, base, masks)
    parts = {"structure": "frm-nonlinear", "interpolation": 3 * bands, "base": base, "masks": masks}
    return Design(bands, 0.1, prototype.order, "standard", prototype), parts


BANKS = [
    direct(2, 2, 2, "standard"),
    direct(8, 47, 47, "standard"),
    direct(8, 46, 46, "standard"),
    direct(5, 40, 40, "standard"),
    direct(7, 33, 33, "standard"),
    direct(16, 95, 63, "standard"),
    direct(4, 40, 40, "mpeg"),
    direct(32, 512, 512, "mpeg"),
    nonlinear(5, 18),
    nonlinear(4, 15),
]


@pytest.mark.parametrize(("design", "parts"), BANKS)
def test_both_sides_equal_the_definitions(oracle, design, parts):
    described = {"bands": design.bands, "delay": design.delay, "modulation": design.modulation}
    analysis, synthesis = oracle.bank.filters(described | {"prototype": parts})
    samples = np.random.default_rng(0).normal(size=40 * design.bands)
    frames = samples.reshape(-1, design.bands)
    np.testing.assert_allclose(analyse(design, samples), oracle.bank.analyse(analysis, samples), atol=1e-9)
    np.testing.assert_allclose(
        synthesise(design, frames), oracle.bank.synthesise(synthesis, frames), atol=1e-8
    )


@pytest.mark.parametrize("side", ["analysis", "synthesis"])
def test_chunking_changes_nothing(side):
    design, _ = direct(8, 95, 95, "standard")
    values = np.random.default_rng(1).normal(size=40_003)
    model, cuts = FloatModel(design, side), [0, 0, 1, 7, 8, 30, 31, 20_000, len(values)]
    pieces = [model.process(values[start:stop]) for start, stop in pairwise(cuts)]
    np.testing.assert_allclose(np.concatenate(pieces), FloatModel(design, side).process(values), atol=1e-12)


def test_a_sine_window_at_4096_bands_gives_the_input_back():
    bands = 4096
    window = np.sin(np.pi * (np.arange(2 * bands) + 0.5) / (2 * bands)) / (np.sqrt(2) * bands)
    design = Design(bands, 1.0, 2 * bands - 1, "standard", Prototype.direct(window))
    samples = np.random.default_rng(2).normal(size=20 * bands)
    late = design.delay_samples
    np.testing.assert_allclose(
        synthesise(design, analyse(design, samples))[late:], samples[:-late], atol=1e-12
    )


@pytest.mark.parametrize("channels", [2, 4, 70])
def test_a_last_axis_is_channels(channels):
    design, signal = kaiser_bank(4, 31), np.random.default_rng(0).normal(size=(82, channels))
    subbands = analyse(design, signal)
    assert np.array_equal(subbands, np.stack([analyse(design, column) for column in signal.T], axis=2))
    apart = [synthesise(design, subbands[..., channel]) for channel in range(channels)]
    assert np.array_equal(synthesise(design, subbands), np.stack(apart, axis=1))
    model = FloatModel(design, "analysis")
    parts = [model.process(part) for part in (signal[:71], signal[71:72], signal[72:])]
    assert np.allclose(np.concatenate(parts), subbands, rtol=0, atol=1e-14)
    with pytest.raises(InputError, match="as many channels as before"):
        model.process(signal[:, 0])


def test_a_row_a_column_and_flat_subbands_are_one_channel():
    design, signal = kaiser_bank(4, 31), np.random.default_rng(0).normal(size=80)
    subbands = analyse(design, signal)
    for shape in ((80,), (1, 80), (80, 1)):
        assert np.array_equal(analyse(design, signal.reshape(shape).tolist()), subbands)
        assert np.array_equal(synthesise(design, subbands.reshape(shape)), synthesise(design, subbands))


@pytest.mark.parametrize(
    ("function", "values"),
    [(analyse, np.zeros(shape)) for shape in ((2, 100), (2, 40), (20, 4, 2))]
    + [(synthesise, np.zeros(shape)) for shape in ((4, 20), (20, 8), (20, 2, 4), (5, 4, 2, 2))]
    + [(analyse, wrong) for wrong in (None, "12", {}, [[1], [1, 2]], [1j] * 8, [None] * 8)],
)
def test_any_other_shape_or_type_is_refused(function, values):
    with pytest.raises(InputError, match="the input"):
        function(kaiser_bank(4, 31), values)


def test_a_wrong_design_or_side_is_refused():
    with pytest.raises(InputError, match="design = 'out': expected a Design"):
        analyse("out", [0.0])
    with pytest.raises(InputError, match="side = 'both'"):
        FloatModel(kaiser_bank(4, 31), "both")
