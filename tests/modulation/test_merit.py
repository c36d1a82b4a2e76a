import numpy as np
import pytest
from scipy.signal import firwin

from fbhw.bank.design import Design
from fbhw.bank.figures.limits import FIGURES, amplitude
from fbhw.bank.prototype import Prototype
from fbhw.modulation import base, modulation_of
from fbhw.modulation.merit import figures
from fbhw.spec.tables import SIDES


def lowpass(order, cutoff):
    return firwin(order + 1, cutoff, window=("kaiser", 5))


def direct(bands, order, delay=None, modulation="standard", rolloff=1.0):
    """A rough bank with lopsided noise on its taps, so that no term cancels by symmetry."""
    delay = order if delay is None else delay
    taps = np.pad(lowpass(delay, 0.58 / bands), (0, max(0, order - delay)))[: order + 1]
    taps = taps + np.random.default_rng(order).normal(size=order + 1) * 2e-3 / bands
    return Design(bands, rolloff, delay, modulation, Prototype.direct(taps))


def nonlinear(bands, interpolation, base_order, mask_order):
    masks = tuple(lowpass(mask_order, (0.5 / bands) * (1 + side / 4)) for side in (-1, 1))
    prototype = Prototype("frm-nonlinear", interpolation, lowpass(base_order, 0.55), masks)
    return Design(bands, 0.3, prototype.order, "standard", prototype)


def as_oracle(design):
    prototype = design.prototype
    parts = {"structure": prototype.structure, "taps": prototype.taps, "base": prototype.base}
    parts |= {"masks": prototype.masks, "interpolation": prototype.interpolation}
    return {"bands": design.bands, "delay": design.delay, "modulation": design.modulation, "prototype": parts}


def assert_agrees(found, expected, design, tolerance=1e-6):
    if design.delay != design.prototype.order:
        expected["distortion"] = expected["distortion_complex"]
    if design.prototype.structure == "frm-nonlinear":
        expected["stopband_db"] = expected["band_stopband_db"]
    names = set(found) & set(expected)
    assert names >= {"distortion", "aliasing_db"}
    for name in names:
        value, wanted = amplitude(name, found[name]), amplitude(name, expected[name])
        # ICI is a difference of powers, so rounding errors leave a floor some 150 dB under the distortion.
        floor = 1e-7 * expected["distortion"] if name == "ici_db" else 1e-13
        assert value == pytest.approx(wanted, rel=tolerance, abs=floor), name


BANKS = [
    direct(2, 15),
    direct(2, 14, rolloff=1.7),
    direct(3, 29),
    direct(3, 30, rolloff=0.4),
    direct(4, 62),
    direct(5, 49, 30),
    direct(6, 59, 41, rolloff=0.7),
    direct(8, 127, 63),
    direct(8, 95, 64, rolloff=0.3),
    direct(8, 7),
    direct(8, 80, modulation="mpeg"),
    direct(4, 63, 64, "mpeg"),
    direct(5, 60, 30, "mpeg"),
    direct(16, 95, rolloff=2.5),
    nonlinear(5, 15, 9, 38),
    nonlinear(4, 12, 11, 31),
    nonlinear(8, 24, 7, 50),
    nonlinear(3, 3, 9, 13),
]


@pytest.mark.parametrize("design", BANKS)
def test_every_figure_agrees_with_the_definitions(design, oracle):
    found = figures(design)
    assert tuple(found) == FIGURES
    assert_agrees(found, oracle.merit.design_figures(as_oracle(design), design.rolloff), design)


@pytest.mark.parametrize(
    "design", [direct(256, 2047), direct(300, 3599, 2399), nonlinear(192, 576, 5, 1100), direct(2048, 32767)]
)
def test_large_banks_agree_too(design, oracle):
    expected = oracle.merit.design_figures(as_oracle(design), design.rolloff)
    assert_agrees(figures(design), expected, design, tolerance=3e-3)


def rounded(design, bits):
    return {side: np.round(design.carrier(side).matrix() * 2**bits) / 2**bits for side in SIDES}


@pytest.mark.parametrize("design", BANKS)
def test_rounded_transforms_are_measured_exactly_and_bounded_truly(design, oracle, monkeypatch):
    transforms = rounded(design, 4)
    analysis, synthesis = (design.filters(side, transform=transforms[side]) for side in SIDES)
    expected = oracle.merit.bank_figures(analysis, synthesis)
    exact = figures(design, transforms=transforms)
    assert_agrees(exact, expected | oracle.merit.band_figures(analysis, design.rolloff), design)

    monkeypatch.setattr(base, "MOST_EXACT_WORK", 0)
    bound = figures(design, transforms=transforms)
    assert all(bound[name] >= exact[name] - 1e-9 or exact[name] < -250 for name in FIGURES)


def test_the_bound_closes_on_the_exact_bank():
    design = direct(512, 4095)
    assert modulation_of(design).only_bounded
    names = ["distortion", "aliasing_db"]
    exact, bound = figures(design, names), figures(design, names, rounded(design, 20))
    assert exact["distortion"] < bound["distortion"] < exact["distortion"] + 4e-6
