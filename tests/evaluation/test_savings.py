"""Advice on narrower words is true of the build that follows it, and is given only where that saves area."""

import re

import pytest
from scipy.signal import firwin

import fbhw
from fbhw.evaluation.designed import designed
from fbhw.evaluation.evaluate import evaluate
from fbhw.evaluation.manifest import manifest_of
from fbhw.evaluation.savings import savings
from fbhw.spec import read_spec
from fbhw.store.reuse import stored_realisation

# A window whose round trip is far poorer than 16 bits.
TAPS = firwin(32, 0.1505, window=("kaiser", 4)).tolist()
COARSE = ["bank.bands=4", f"prototype.taps={TAPS}", "limits.distortion=0.1", "fixed.quantizer=round"]
WIDE = [*COARSE, "fixed.data_bits=23", "fixed.subband_bits=23", "hardware.target=ecp5"]


@pytest.mark.parametrize(
    ("settings", "keys"), [(COARSE, ["noise_lsb"]), (WIDE, ["data_bits", "subband_bits"])]
)
def test_following_the_advice_gives_its_figures_and_no_more_advice(settings, keys):
    before = evaluate(read_spec(None, settings))
    (line,) = savings(before)
    advised = dict(re.findall(r"fixed\.(\w+) = ([\d.]+)", line))
    assert list(advised) == keys
    after = evaluate(read_spec(None, [*settings, *(f"fixed.{key}={one}" for key, one in advised.items())]))
    was, snr_db = (one.realisation.round_trip.snr_db for one in (before, after))
    assert f"{after.cores.cost.luts:,} LUTs instead of {before.cores.cost.luts:,}" in line
    assert f"from {was:.1f} to {snr_db:.1f} dB" in line
    assert after.cores.area < 0.95 * before.cores.area
    assert snr_db > was - 0.6
    assert not after.verdict.misses
    assert not savings(after)


@pytest.mark.parametrize(
    "setting",
    ["fixed.input_bits=8", "fixed.data_bits=16", "hardware.max_luts=90000", "limits.stopband_db=-150"],
)
def test_there_is_none_where_it_would_not_help(setting):
    assert not savings(evaluate(read_spec(None, [*COARSE, setting])))


def test_a_build_advises_noise_lsb_but_not_from_its_own_spec_whose_widths_are_fixed(tmp_path):
    first = fbhw.build(read_spec(None, COARSE), tmp_path, verify=False).manifest
    assert first["advice"] == first["advice_on_cores"]
    assert "fixed.noise_lsb" in first["advice"][0]
    again = designed(read_spec(tmp_path / "spec.toml"))
    advice = manifest_of(evaluate(again, stored_realisation(again)), reused=True).advice
    assert "fixed.noise_lsb" not in " ".join(advice)
