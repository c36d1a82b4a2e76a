import json
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
from effort import examples
from hypothesis import given, settings
from hypothesis import strategies as st
from random_banks import RandomBank, random_banks
from sharing import once
from window_banks import kaiser_bank

from fbhw.bank.figures.limits import worst_ratio
from fbhw.datapath.coefficients import join, split
from fbhw.fitting.prototype import choose_prototype
from fbhw.formats.design_file import design_text
from fbhw.modulation.cosine.figures.transfer import Cascade
from fbhw.modulation.sampled import Residuals
from fbhw.quantize import lattice_search as search
from fbhw.quantize.allowance import fewest_bits
from fbhw.quantize.lattice import MOST_EXPONENT_SPREAD, FreeCoefficients
from fbhw.quantize.quantizers import Quantizers
from fbhw.spec import Limits, read_spec

EXAMPLES = Path(__file__).resolve().parents[2] / "examples"


_MASKED = "bank.bands=3 bank.rolloff=0.3 prototype.interpolation=9 limits.distortion=0.05"
SMALL = {
    "two masks": f"{_MASKED} prototype.base_order=8 prototype.mask_order=20 limits.stopband_db=-25",
    "nonlinear": f"{_MASKED} prototype.base_order=7 prototype.mask_order=19 limits.band_stopband_db=-25 "
    "prototype.structure=frm-nonlinear",
    "interference": "bank.bands=4 prototype.order=31 limits.stopband_energy=1e-5 "
    "limits.isi_db=-50 limits.ici_db=-50",
    "low delay": "bank.bands=3 bank.delay=17 prototype.order=26 limits.stopband_db=-35 "
    "limits.distortion=0.01",
    "perfect": "bank.bands=4 bank.reconstruction=perfect prototype.order=23",
}


def large(*values):
    return pytest.param(*values, marks=pytest.mark.large)


@once
def example(name):
    spec = read_spec(None, SMALL[name].split()) if name in SMALL else read_spec(EXAMPLES / f"{name}.toml")
    return choose_prototype(spec).design, spec.limits


def quantizers(name, architecture="frm"):
    return Quantizers(*example(name), architecture, 16)


@pytest.mark.parametrize(
    ("name", "architecture", "saving"),
    [
        ("furtado2003-1-frm", "frm", 3),
        ("furtado2003-1-frm", "polyphase", 1),
        large("two masks", "frm", 1),
        large("nonlinear", "frm", 1),
        ("interference", "polyphase", 1),
        large("sharp8", "frm", 1),
        large("soni2010-2", "frm", 1),
        large("rosenbaum2007-1", "frm", 1),
        large("furtado2005-1-transmultiplexer", "frm", 1),
    ],
)
def test_the_search_keeps_the_limits_with_fewer_bits_than_rounding(oracle, name, architecture, saving):
    both = quantizers(name, architecture)
    bits = both.fewest_bits("search")
    assert bits <= both.fewest_bits("round") - saving
    stored = json.loads(design_text(both.quantize(bits, "search").design, {}))
    figures = oracle.merit.design_figures(stored, stored["rolloff"])
    assert all(figures[figure] <= limit for figure, limit in example(name)[1].given().items())


@pytest.mark.parametrize("quantizer", ["round", "search"])
def test_no_narrower_width_keeps_the_limits(quantizer):
    both, limits = quantizers("furtado2003-1-frm"), example("furtado2003-1-frm")[1]
    fewest = both.fewest_bits(quantizer)
    ratios = [worst_ratio(both.quantize(bits, quantizer).figures, limits) for bits in range(2, fewest + 1)]
    assert min(ratios[:-1]) > 1 >= ratios[-1]


@pytest.mark.parametrize(
    "name",
    ["furtado2003-1-frm", "low delay", "perfect", large("yin2008-1-low-delay"), large("yin2008-3-perfect")],
)
def test_the_search_is_never_worse_than_rounding(name):
    both, limits = quantizers(name), example(name)[1]

    def rank(figures):
        return max(worst_ratio(figures, limits), 1), worst_ratio(figures, both.allowance)

    for bits in (2, 3, 6, 9, 12, 15, 24, 48):
        searched, rounded = (both.quantize(bits, quantizer).figures for quantizer in ("search", "round"))
        assert rank(searched) <= rank(rounded)


def test_a_result_does_not_depend_on_what_was_asked_before():
    used, fresh = quantizers("furtado2003-1-frm"), quantizers("furtado2003-1-frm")
    bits = used.fewest_bits("search")
    first, second = (one.quantize(bits, "search").tables for one in (used, fresh))
    assert all(np.array_equal(first[name].values, second[name].values) for name in first)


def test_a_bank_too_large_to_search_whole_still_gains_from_its_base_filter(monkeypatch):
    monkeypatch.setattr(search, "_MOST_WORK", 300)
    both = quantizers("furtado2003-1-frm")
    assert both.fewest_bits("search") < both.fewest_bits("round")


def test_the_search_does_not_buy_bits_with_a_figure_that_has_no_limit():
    both = quantizers("yin2008-3-perfect")
    searched, rounded = (both.quantize(both.fewest_bits(one), one).figures for one in ("search", "round"))
    assert searched["stopband_db"] < rounded["stopband_db"] + 3
    assert searched["aliasing_db"] < rounded["aliasing_db"] + 6


def test_coefficients_too_narrow_for_the_allowance_still_meet_the_limits():
    both, limits = quantizers("yin2008-3-perfect"), example("yin2008-3-perfect")[1]
    assert both.fewest_bits("search") > 9
    assert worst_ratio(both.quantize(8, "search").figures, limits) <= 1


def test_polishing_finds_the_neighbours_that_the_linear_model_misses(tmp_path):
    file = tmp_path / "two.toml"
    file.write_text("[bank]\nbands = 2\n[prototype]\norder = 15\n[limits]\nstopband_db = -40\n")
    spec = read_spec(file)
    coarse = Quantizers(choose_prototype(spec).design, spec.limits, "polyphase", 16).quantize(9, "search")
    # The best of all 3^8 points within a step of the nearest one.
    assert worst_ratio(coarse.figures, spec.limits) <= 1.242


def test_a_prototype_with_no_limits_gets_its_nearest_values():
    design = kaiser_bank(8, 95)
    both = Quantizers(design, Limits(), "polyphase", 16)
    table = both.quantize(both.fewest_bits("search"), "search").tables["taps"]
    assert (np.abs(table.values - design.prototype.taps) <= 2.0 ** (table.exponents - 1)).all()


def test_rounding_is_plain():
    taps = kaiser_bank(8, 95).prototype.taps
    table = Quantizers(kaiser_bank(8, 95), Limits(), "polyphase", 16).quantize(10, "round").tables["taps"]
    assert len(set(table.exponents)) == 1
    assert 256 <= np.abs(table.integers).max() <= 511
    assert np.array_equal(table.integers, np.rint(np.ldexp(taps, -table.exponents)))


@pytest.mark.parametrize("architecture", ["frm", "polyphase"])
def test_searched_tables_stay_symmetric(architecture):
    for table in quantizers("furtado2003-1-frm", architecture).quantize(12, "search").tables.values():
        assert np.array_equal(table.values, table.values[::-1])


@settings(max_examples=examples(150))
@given(random_banks(), st.sampled_from([2, 3, 10, 48]), st.floats(1, 2), st.booleans())
def test_any_lattice_gives_tables_that_fit_and_are_exact_in_doubles(bank, bits, gain, by_block):
    prototype = bank.quantized()[0].prototype
    free = FreeCoefficients(prototype, "frm", bank.bands)
    lattice = free.lattice(free.precision(bits), gain, by_block)
    point = lattice.nearest(free.values)
    tables = free.tables(lattice, point)
    joined = join({name: table.values for name, table in tables.items()}, prototype)

    assert (np.abs(point * lattice.steps - free.values) <= lattice.steps).all()
    np.testing.assert_allclose(joined.taps, free.prototype(point * lattice.steps).taps, atol=1e-12)
    for name, values in split(joined, "frm").items():
        table = tables[name]
        assert np.array_equal(values, table.values)
        assert np.abs(table.integers).max() < 2 ** (bits - 1)
        assert np.ptp(table.exponents) <= (MOST_EXPONENT_SPREAD if by_block and name != "base" else 0)
        assert not np.diff(table.exponents)[np.arange(1, len(values)) % bank.bands != 0].any()


def test_the_hunt_finds_a_passing_width_below_one_that_fails():
    used = {bits: 2.0 ** (14 - bits) for bits in range(2, 49)} | {12: 0.9}
    assert fewest_bits(used.get, 8, most=8) == 12
    assert fewest_bits(lambda bits: 3, 8, most=8) == 48


def test_a_nonlinear_phase_prototype_that_rounds_to_a_symmetric_one_has_the_same_rows():
    design = RandomBank(4, "frm-nonlinear", masks=2, interpolation=4, base_order=3).quantized()[0]
    masks = (np.ones(8), np.zeros(8))
    symmetric = replace(design, prototype=replace(design.prototype, base=np.ones(4), masks=masks))
    assert Cascade.of(design).has_cross_term
    assert not Cascade.of(symmetric).has_cross_term
    residuals = Residuals(design, {"aliasing_db": -40.0}, 1024)
    assert residuals.of(symmetric).shape == residuals.of(design).shape
