"""What the transform's constants do to the bands' stopband, measured on the impulse responses of a plan."""

from dataclasses import replace

import numpy as np
import pytest
from scipy.signal import firwin

from fbhw.bank.design import Design
from fbhw.bank.prototype import Prototype
from fbhw.bank.use import SPLIT
from fbhw.fitting.words import realise
from fbhw.modulation import base, merit, modulation_of
from fbhw.plan.core import TransformRecipe
from fbhw.plan.linear import linear_maps
from fbhw.spec import read_spec


def deep_bank(bands, order, rolloff=1.0):
    """Its stopband lies far under an LSB of 10 bits."""
    taps = firwin(order + 1, 0.58 / bands, window=("kaiser", 8.5))
    return Design(bands, rolloff, order, "standard", Prototype.direct(taps))


def realised(design, *settings):
    keys = [f"bank.bands={design.bands}", f"prototype.order={design.prototype.order}", "fixed.input_bits=10"]
    limits = ["limits.stopband_db=-80", "limits.distortion=0.5", "limits.aliasing_db=-40"]
    return realise(design, read_spec(None, [*keys, *limits, "fixed.quantizer=round", *settings]))


def built_stopbands_db(realisation):
    """Of each part of the analysis core's bands, at a roll-off of 1."""
    bands, frames = realisation.quantized.bands, 16
    maps = linear_maps([step.stage for step in realisation.plans["analysis"].steps])
    filters = np.zeros((maps[-1].outputs, frames * bands))
    for phase in range(bands):
        block = np.outer(np.arange(bands) == phase, np.arange(frames) == 0) * realisation.use.gain
        for linear in maps:
            block = linear.respond(block)
        filters[:, bands - 1 - phase :: bands] = block
    gains = np.abs(np.fft.rfft(filters, 1 << 14)).reshape(-1, bands, (1 << 13) + 1)
    stopped = np.abs(np.linspace(0, bands, gains.shape[2]) - np.arange(bands)[:, None] - 0.5) >= 1
    return 20 * np.log10(gains[:, stopped].max(axis=1))


@pytest.mark.parametrize(
    ("bands", "order", "use"),
    [(12, 167, "bank.use=split"), (8, 110, "bank.subbands=complex"), (6, 83, "bank.use=transmultiplexer")],
)
def test_default_constants_cost_the_bands_stopband_at_most_a_decibel(bands, order, use):
    design = deep_bank(bands, order)
    chosen, exact = realised(design, use), realised(design, use, "fixed.transform_bits=30")
    built = built_stopbands_db(chosen)
    assert np.all(built <= built_stopbands_db(exact) + 1)
    assert chosen.figures["band_stopband_db"] == pytest.approx(built[0], abs=0.02)
    assert not [line for line in chosen.advice if "band_stopband_db" in line]

    short = realised(design, use, f"fixed.transform_bits={chosen.transform_bits - 4}")
    assert built_stopbands_db(short)[0] > built[0] + 6
    assert [line for line in short.advice if "band_stopband_db" in line and "fixed.transform_bits" in line]


def test_a_bank_that_is_only_bounded_keeps_its_bound_within_the_decibel(monkeypatch):
    design = deep_bank(12, 167)
    measured = realised(design)
    monkeypatch.setattr(base, "MOST_EXACT_WORK", 0)
    bounded = realised(replace(design))  # a copy, of which nothing is remembered
    level, ideal = (one["band_stopband_db"] for one in (bounded.figures, bounded.ideal_transform_figures))
    assert built_stopbands_db(bounded)[0] <= level <= ideal + 1
    assert bounded.transform_bits <= measured.transform_bits + 3


@pytest.mark.parametrize(("bands", "order", "rolloff"), [(5, 70, 1.0), (16, 223, 1.0), (16, 160, 2.5)])
@pytest.mark.parametrize("kind", ["fast", "matrix"])
def test_the_bound_on_leakage_is_never_low_nor_far_too_high(monkeypatch, bands, order, rolloff, kind):
    design = deep_bank(bands, order, rolloff)
    transforms = modulation_of(design).transforms(TransformRecipe(kind, 9), SPLIT)
    measured = merit.figures(design, ["band_stopband_db"], transforms)["band_stopband_db"]
    monkeypatch.setattr(base, "MOST_EXACT_WORK", 0)
    assert 0 <= merit.figures(design, ["band_stopband_db"], transforms)["band_stopband_db"] - measured < 5
