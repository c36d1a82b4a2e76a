"""Searches, judged by the cores that are then built."""

import re

import pytest
from effort import large
from sharing import once

from fbhw.evaluation.evaluate import evaluate
from fbhw.evaluation.manifest import manifest_of
from fbhw.fitting.prototype import choose_prototype
from fbhw.spec import read_spec

LOOSE = "limits.stopband_db=-40 limits.distortion=0.02 limits.aliasing_db=-35"
SHARP = f"bank.bands=2 bank.rolloff=0.14 {LOOSE} hardware.target=ecp5 hardware.cores=analysis"
SMALL = "bank.bands=2 prototype.structure=direct limits.distortion=0.02 hardware.target=ecp5"
TIMED = f"bank.bands=2 prototype.structure=direct bank.rolloff=0.5 {LOOSE} hardware.sample_rate_hz=8000"
PIPELINED, SEQUENCED = f"{TIMED} hardware.clock_hz=32e3", f"{TIMED} hardware.clock_hz=8e6"


def spec_of(settings):
    return read_spec(None, settings.split())


@once
def built(settings):
    """The manifest, and the area of its cores."""
    evaluation = evaluate(spec_of(settings))
    return manifest_of(evaluation), evaluation.cores.area


def advised(manifest):
    """The settings with which it is said to fit."""
    (sentence,) = [line for line in manifest.advice if line.startswith("It would fit")]
    return " ".join(map("=".join, re.findall(r"([\w.]+) = ([\d.]*\d)", sentence)))


def test_a_sharp_bank_takes_the_interpolation_of_least_area():
    """Two masks at L = 6 take as few multiplications, but more of them need multipliers."""
    manifest, area = built(SHARP)
    assert manifest.meets_limits
    assert (manifest.prototype.interpolation, manifest.prototype.masks) == (2, 1)
    chosen, *others = manifest.candidates
    assert chosen.objective == "area" and chosen.measure == pytest.approx(area, rel=0.1)
    assert others and all(other.measure >= chosen.measure for other in others)


@pytest.mark.large
@pytest.mark.parametrize("forced", ["structure=direct", *(f"interpolation={step}" for step in (2, 3, 6, 10))])
def test_no_structure_that_is_asked_for_is_much_smaller(forced):
    assert built(SHARP)[1] <= 1.03 * built(f"{SHARP} prototype.{forced}")[1]


@pytest.mark.large
def test_a_prototype_that_only_just_needs_its_last_multiplier_does_without():
    limits = "bank.bands=12 bank.rolloff=0.3 limits.stopband_db=-60 limits.distortion=0.01"
    design = choose_prototype(spec_of(f"{limits} hardware.clocks_per_sample=16 hardware.target=ecp5")).design
    assert design.prototype.order == 27 * 12 - 1


def test_without_a_budget_the_fixed_table_does_not_change_the_prototype():
    fixed = "fixed.input_bits=8 fixed.coefficient_bits=30 fixed.noise_lsb=40 fixed.quantizer=round"
    plain, other = (choose_prototype(spec_of(f"{SMALL} {LOOSE} {more}")) for more in ("", fixed))
    assert plain.design.prototype.taps.tolist() == other.design.prototype.taps.tolist()
    assert plain.candidates == other.candidates


def test_a_budget_that_nothing_fits_is_missed_and_the_advised_one_is_met():
    settings = f"{SMALL} {LOOSE} hardware.cores=analysis hardware.max_dsp_blocks=0 hardware.max_luts=300"
    manifest, _ = built(settings)
    assert not manifest.meets_limits
    assert [(miss.name, miss.limit) for miss in manifest.misses] == [("max_luts", 300)]
    fitted, _ = built(f"{settings} {advised(manifest)}")
    assert fitted.meets_limits and fitted.cores["analysis"].multipliers == 0


def test_the_stopband_left_out_is_the_deepest_that_fits_to_the_decibel():
    settings = f"{SMALL} hardware.cores=analysis hardware.max_dsp_blocks=3 hardware.max_luts=900"
    settings += " fixed.input_bits=10 fixed.quantizer=round"
    manifest, _ = built(settings)
    level = manifest.limits["stopband_db"]
    assert manifest.meets_limits and level == round(level) == manifest.limits["aliasing_db"] != -80
    assert {"stopband_db", "aliasing_db"} <= set(manifest.default_limits)
    assert not built(f"{settings} limits.stopband_db={level - 1}")[0].meets_limits


@pytest.mark.parametrize("rates", [PIPELINED, large(SEQUENCED)])
def test_a_limit_on_latency_is_met_by_a_shorter_delay_and_its_cost_is_told(rates):
    free, free_area = built(rates)
    limit_ms = round(free.latency_ms - 0.6, 2)
    manifest, area = built(f"{rates} limits.latency_ms={limit_ms}")
    assert manifest.meets_limits and manifest.delay < manifest.prototype.order
    # The delay keeps its parity, so it falls two samples at a time.
    assert limit_ms - 2 / 8 < manifest.latency_ms <= limit_ms
    assert f"{area / free_area:.2f} times the area" in manifest.notes[0]
    assert f"bank.delay = {manifest.delay}" in manifest.notes[0]


def test_a_limit_on_latency_that_is_met_anyway_changes_nothing():
    (free, _), (manifest, _) = built(PIPELINED), built(f"{PIPELINED} limits.latency_ms=50")
    assert (manifest.coefficients, manifest.latency_ms) == (free.coefficients, free.latency_ms)
    assert manifest.meets_limits and not manifest.notes


def test_a_latency_under_that_of_a_frame_is_missed_and_the_advised_one_is_met():
    manifest, _ = built(f"{PIPELINED} limits.latency_ms=0.5")
    assert [miss.name for miss in manifest.misses] == ["latency_ms"]
    assert built(f"{PIPELINED} {advised(manifest)}")[0].meets_limits


def test_a_short_delay_says_what_it_costs_against_linear_phase():
    linear = choose_prototype(spec_of(TIMED)).design
    short = choose_prototype(spec_of(f"{TIMED} bank.delay={2 * linear.delay // 3 | 1}"))
    assert short.design.prototype.order > linear.prototype.order
    assert f"order {short.design.prototype.order}" in short.notes[0]
    assert f"an order and a delay of {linear.delay}" in short.notes[0]


def test_with_no_budget_of_luts_the_stopband_ends_under_the_inputs_lsb():
    result = choose_prototype(spec_of(f"{SMALL} fixed.input_bits=3 hardware.max_dsp_blocks=0"))
    assert result.spec.limits.stopband_db == -42
    assert "none deeper is tried" in result.notes[0]
