"""Builds with another rounding than ties to even."""

import json

import numpy as np
import pytest
from builds import shared_build, small_build, small_spec
from effort import large
from window_banks import sine_bank, spec_for

import fbhw
from fbhw.fitting.words import realise
from fbhw.plan.model import IntegerModel
from fbhw.report.text.summary import description


@pytest.mark.parametrize(("rounding", "number"), [large("even", 1), large("up", 3), ("floor", 3)])
def test_a_build_records_its_rounding_and_its_own_spec_keeps_it(no_verilog, tmp_path, rounding, number):
    build = small_build(rounding=rounding)
    plans = (build.folder / "plan.json").read_text()
    assert build.manifest["format"] == json.loads(plans)["format"] == number
    assert build.record.rounding == build.spec.fixed.rounding == rounding
    assert {plan.rounding.name for plan in build.plans.values()} == {rounding}
    assert ("rounding" in (build.folder / "spec.toml").read_text()) == (number == 3)
    assert (f"{build.record.bias.mean_lsb:+.2f} LSB" in description(build.record)) == (number == 3)

    again = fbhw.build(build.folder / "spec.toml", tmp_path, verify=False)
    assert again.record.reused_integers and (tmp_path / "plan.json").read_text() == plans
    assert (again.record.bias, again.record.predicted_bias) == (
        build.record.bias,
        build.record.predicted_bias,
    )


@pytest.mark.parametrize(("rounding", "clocks"), [("floor", 1), large("up", 1), large("floor", 100)])
def test_the_verilog_passes_its_simulation(brief, rounding, clocks):
    build = shared_build(small_spec(rounding=rounding, clocks_per_sample=clocks), verify=True)
    assert build.verification.passed
    for core in build.verification.cores.values():
        assert core.rms_error_lsb == pytest.approx(core.predicted_rms_error_lsb, rel=0.25)


def test_lossless_is_refused_with_floor():
    with pytest.raises(fbhw.InputError, match=r'fixed.lossless = true.*fixed.rounding = "floor".*"up"'):
        fbhw.spec_from_mapping({"bank": {"bands": 4}, "fixed": {"lossless": True, "rounding": "floor"}})


def test_with_ties_up_a_lossless_bank_returns_every_input():
    design = sine_bank(4)
    realised = realise(design, spec_for(design, input_bits=8, output_bits=8, lossless=True, rounding="up"))
    rng = np.random.default_rng(0)
    words = np.r_[rng.integers(-128, 128, 40_000), rng.choice([-128, 127], 40_000)]
    analysis, synthesis = map(IntegerModel, realised.plans.values())
    output, delay = synthesis.process(analysis.process(words)), design.delay_samples
    assert realised.lossless and analysis.plan.rounding.name == "up"
    assert np.array_equal(output[delay:], words[:-delay])
