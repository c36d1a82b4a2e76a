from dataclasses import replace

import numpy as np
import pytest
from effort import examples
from hypothesis import given, settings
from hypothesis import strategies as st
from random_banks import RandomBank
from scipy.signal import group_delay
from window_banks import kaiser_bank, sine_bank

from fbhw.bank.prototype import Prototype
from fbhw.modulation import merit
from fbhw.report.plots.bank_views import BANK_VIEWS
from fbhw.report.plots.drawing import figure
from fbhw.report.plots.plotted import PlottedBank
from fbhw.results.bank import Heading

BANKS = [
    RandomBank(2, "direct", mask_order=3),
    RandomBank(5, "direct", mask_order=40, lateness=-11, symmetric=False),
    RandomBank(4, "direct", mask_order=32, modulation="mpeg"),
    RandomBank(3, "ifir", interpolation=2, base_order=6),
    RandomBank(4, "frm", masks=2, interpolation=6, base_order=4),
    RandomBank(4, "frm-nonlinear", masks=2, interpolation=5, base_order=6, mask_order=9),
]


def chart_of(view, design, sample_rate_hz=None, quantized=None, **limits):
    settings = Heading(name="", limits=limits, default_limits=[], sample_rate_hz=sample_rate_hz)
    return BANK_VIEWS[view](PlottedBank.of(design, quantized, settings))


def columns(view, design, sample_rate_hz=None):
    return chart_of(view, design, sample_rate_hz).columns


def with_taps(design, taps):
    return replace(design, prototype=Prototype.direct(taps))


def assert_peaks_are_the_figures(design):
    figures = merit.figures(design)
    _, error = columns("distortion", design).values()
    assert np.abs(error).max() == pytest.approx(figures["distortion"], rel=1e-6)
    _, alias_db = columns("aliasing", design).values()
    assert alias_db.max() == pytest.approx(figures["aliasing_db"], abs=0.01)
    found = columns("interference", design)
    assert found["floating_point_mean_isi_db"] == pytest.approx(figures["isi_db"], abs=0.01)
    # The figure is the root of a difference of squares, which has half the digits.
    ici, expected = 10 ** (np.array([found["floating_point_ici_db"].max(), figures["ici_db"]]) / 20)
    assert ici == pytest.approx(expected, rel=0.003, abs=1e-6)


@settings(max_examples=examples(30))
@given(st.sampled_from(BANKS), st.integers(0, 100))
def test_the_curves_of_every_family_peak_at_its_figures(bank, seed):
    assert_peaks_are_the_figures(replace(bank, seed=seed).quantized()[0])


def test_so_do_those_of_a_bank_too_large_to_draw_whole():
    design = kaiser_bank(1024, 10239)
    assert_peaks_are_the_figures(design)
    for view in "prototype", "transition":
        frequencies, gain_db = columns(view, design).values()
        assert len(frequencies) < 5000
        stopband_db = gain_db[frequencies >= 1 / 1024].max()
        assert stopband_db == pytest.approx(merit.figures(design, ["stopband_db"])["stopband_db"], abs=0.01)


def test_the_group_delay_is_scipys_and_in_milliseconds_at_a_sample_rate():
    taps = kaiser_bank(4, 47).prototype.taps * 0.95 ** np.arange(48)
    design = replace(kaiser_bank(4, 47), delay=39, prototype=Prototype.direct(taps))
    found = columns("group-delay", design, 8000)
    assert found["frequency_hz"][[0, -1]].tolist() == [0, 500]
    expected = group_delay((taps, 1), found["frequency_hz"], fs=8000)[1] / 8
    assert found["floating_point_group_delay_ms"] == pytest.approx(expected)


def test_each_band_passes_its_own_frequencies():
    frequencies, *gains_db = columns("bands", kaiser_bank(12, 143)).values()
    assert [int(12 * frequencies[gain_db.argmax()]) for gain_db in gains_db] == list(range(8))
    (panel,) = chart_of("bands", kaiser_bank(12, 143), 2400).panels
    assert {text: round(hertz) for hertz, _, text in panel.tags} == {
        f"band {n}": 100 * n + 50 for n in range(8)
    }


@pytest.mark.parametrize("rolloff", [0.01, 3])
def test_every_view_can_be_drawn_of_a_perfect_bank_with_limits_far_from_it(rolloff):
    design = replace(sine_bank(2), rolloff=rolloff)
    limits = dict.fromkeys(merit.FIGURES, 1e-3) | {name: -200 for name in merit.FIGURES if "_db" in name}
    for view in sorted(set(BANK_VIEWS) - {"masks"}):  # a direct prototype has none
        chart = chart_of(view, design, 1e9, design, **limits)
        assert np.isfinite(list(chart.columns.values())).all()
        for axes, panel in zip(figure(chart).axes, chart.panels, strict=True):
            assert all(axes.get_ylim()[0] < level.value < axes.get_ylim()[1] for level in panel.levels)


@pytest.mark.parametrize("view", ["aliasing", "interference", "distortion"])
def test_neither_an_exact_curve_nor_a_far_limit_flattens_the_quantised_one(view):
    exact = sine_bank(4)
    rounded = with_taps(exact, np.round(exact.prototype.taps * 2**20) / 2**20)
    axes = figure(chart_of(view, exact, None, rounded, distortion=0.01)).axes[0]
    assert [line.get_label() for line in axes.lines[:2]] == ["floating point (exact)", "quantised"]
    peak, (low, high) = axes.lines[1].get_ydata().max(), axes.get_ylim()
    if view == "distortion":
        assert axes.get_yscale() == "log"
        assert peak / 100 < low < peak / 10
    else:
        assert peak - 40 < low < peak < high < peak + 10


def test_the_captions_give_the_banks_own_numbers():
    design = with_taps(sine_bank(2), np.full(4, 0.25))
    assert "Its gain there is −3.7 dB" in chart_of("passband", design).caption  # 1 / (4 sin(π / 8))
    assert "a constant 1.5 samples (1.5 ms)" in chart_of("group-delay", design, 1000).caption


def test_the_passband_is_scaled_to_its_ripple_and_not_to_an_early_fall():
    chart = chart_of("passband", replace(kaiser_bank(4, 255), rolloff=0.2))
    frequencies, gain_db = chart.columns.values()
    assert frequencies[-1] >= 0.8 / 8
    assert gain_db.max() < chart.panels[0].y.span[1] < 0.05


def test_a_nonlinear_bank_is_not_passed_off_as_its_prototype():
    design = BANKS[-1].quantized()[0]
    assert "reach no band" in chart_of("prototype", design).caption
    assert columns("distortion", design)["floating_point_gain_error_linear"].min() >= 0


@pytest.mark.parametrize("rate_hz, unit", [(8e3, "ms"), (2.5e6, "µs"), (1e9, "ns")])
def test_time_has_a_unit_that_suits_it(rate_hz, unit):
    assert chart_of("impulse", sine_bank(4), rate_hz).x.label == f"Time ({unit})"
