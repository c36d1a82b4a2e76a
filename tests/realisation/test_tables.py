"""A width for each coefficient table, and a limit on signed digits."""

import json
import logging
import tomllib
from dataclasses import replace
from functools import cache
from pathlib import Path

import numpy as np
import pytest
from effort import large

import fbhw
from fbhw.bank.figures.limits import misses
from fbhw.errors import InputError
from fbhw.fitting.cores import ScheduledCores
from fbhw.formats.design_file import design_text
from fbhw.quantize.quantizers import Quantizers
from fbhw.spec import read_spec

EXAMPLES = Path(__file__).resolve().parents[2] / "examples"
ONE_MASK = (
    "bank.bands=4 bank.rolloff=0.25 prototype.interpolation=4 prototype.base_order=30 "
    "prototype.mask_order=15 hardware.architecture=frm "
    "limits.stopband_db=-45 limits.distortion=0.02 limits.aliasing_db=-45"
)
WIDE = "fixed.coefficient_bits=10"
PERFECT = "bank.bands=2 bank.reconstruction=perfect prototype.order=7 fixed.input_bits=8 fixed.lossless=true"


def spec(*settings, base=ONE_MASK):
    return read_spec(None, [*base.split(), *settings])


@cache
def design(base=ONE_MASK):
    """One object, so that the tests share the work on it."""
    return fbhw.design_bank(spec(base=base)).design


def realised(*settings, base=ONE_MASK):
    return fbhw.realise(design() if base == ONE_MASK else design(base), spec(*settings, base=base))


def area(realisation):
    return ScheduledCores.of(spec(), design(), realisation.plans).area


def most_digits(tables):
    """The canonical form of n has a digit wherever 3n and n differ."""
    integers = np.concatenate([table.integers for table in tables.values()]).tolist()
    return max((3 * abs(integer) ^ abs(integer)).bit_count() for integer in integers)


def used_bits(tables):
    return {name: int(np.abs(table.integers).max()).bit_length() + 1 for name, table in tables.items()}


def same_tables(first, second):
    return all(
        np.array_equal(table.values, second.tables[name].values) for name, table in first.tables.items()
    )


@pytest.mark.parametrize("quantizer", ["search", "round"])
def test_each_table_gets_the_width_that_is_stated(quantizer):
    found = realised("fixed.coefficient_bits={base=13, mask=7}", f"fixed.quantizer={quantizer}")
    assert found.table_bits == used_bits(found.tables) == {"base": 13, "mask": 7}
    assert found.coefficient_bits == found.fixed.coefficient_bits == 13


def test_a_table_with_no_width_gets_the_fewest_bits_beside_the_stated_one():
    found = realised("fixed.coefficient_bits.base=16")
    bits = found.table_bits["mask"]
    assert found.table_bits["base"] == 16 and bits < realised().coefficient_bits
    assert not misses(found.figures, spec().limits)
    assert misses(realised(f"fixed.coefficient_bits={{base=16, mask={bits - 1}}}").figures, spec().limits)


def test_a_table_too_narrow_for_the_limits_does_not_make_the_others_huge():
    found, usual = realised("fixed.coefficient_bits.base=4"), realised().coefficient_bits
    assert found.table_bits["mask"] <= usual + 6
    assert "4 bits in base" in found.advice[0] and f"set fixed.coefficient_bits = {usual}" in found.advice[0]


def test_a_table_that_is_left_out_makes_up_for_the_one_that_is_quantised():
    quantizers = Quantizers(design(), spec().limits, "frm", 16)
    rounded = quantizers.quantize({"mask": 6}, "round", 2)
    np.testing.assert_allclose(rounded.tables["base"].values, design().prototype.base, atol=1e-13)
    assert most_digits({"mask": rounded.tables["mask"]}) == 2
    alone, both = (quantizers.quantize(bits, "search").figures for bits in ({"mask": 6}, 6))
    assert alone["stopband_db"] < both["stopband_db"] - 3


def test_by_default_a_table_is_narrower_where_that_lowers_the_area():
    found = realised()
    assert min(found.table_bits.values()) < found.coefficient_bits
    assert area(found) < area(realised(f"fixed.coefficient_bits={found.coefficient_bits}"))
    assert not misses(found.figures, spec().limits) and found.noise.measured_lsb <= 0.5


def test_no_table_is_narrower_where_that_would_raise_the_area(monkeypatch):
    true_area = ScheduledCores.area.fget
    monkeypatch.setattr(ScheduledCores, "area", property(lambda cores: -true_area(cores)))
    assert len(set(realised().table_bits.values())) == 1


@pytest.mark.parametrize(
    "keys", ["target=ice40 cores=synthesis", "target=xc7 clocks_per_sample=400 channels=2"]
)
def test_the_target_the_cores_and_the_rate_change_no_width(keys):
    other, usual = realised(*(f"hardware.{key}" for key in keys.split())), realised()
    assert other.fixed == usual.fixed and same_tables(other, usual)


def test_a_name_selects_the_architecture_that_has_it():
    for name, architecture in ("taps", "polyphase"), ("mask", "frm"):
        settings = "hardware.architecture=auto", f"fixed.coefficient_bits={{{name}=12, others=13}}"
        assert realised(*settings).architecture == architecture


@pytest.mark.parametrize(
    ("settings", "cause"),
    [
        (
            "fixed.coefficient_bits.bypass_mask=9",
            "bypass_mask = 9: this bank has no such table; expected base or",
        ),
        (
            "fixed.coefficient_bits.base=9 hardware.architecture=polyphase",
            "expected taps. Only hardware.arch",
        ),
        ("fixed.coefficient_bits.masks=9", "masks = 9: no bank has such a table; expected taps, base, mask"),
        ("fixed.coefficient_bits.base=49", "from 2 to 48"),
        (
            "fixed.coefficient_bits=9 fixed.coefficient_bits.base=auto",
            "put --set fixed.coefficient_bits=auto",
        ),
        ("fixed.table_bits.base=9", "the key for that is fixed.coefficient_bits.base"),
        ("fixed.max_digits=0", "from 1 to 48"),
    ],
)
def test_bad_widths_are_refused(settings, cause):
    with pytest.raises(InputError, match=cause):
        realised(*settings.split())


def test_setting_one_table_keeps_the_width_that_the_others_had():
    found = realised("fixed.coefficient_bits=12", "fixed.coefficient_bits.mask=9")
    assert found.table_bits == {"base": 12, "mask": 9}


@pytest.fixture
def built(tmp_path, no_verilog):
    (tmp_path / "given.json").write_text(design_text(design(), {}))
    keys = f"prototype.file={tmp_path / 'given.json'}", "fixed.coefficient_bits={base=12, mask=9}"
    return fbhw.build(
        spec(*keys, "fixed.data_bits=17", "fixed.quantizer=round"), tmp_path / "first", verify=False
    )


def test_a_build_records_the_widest_and_its_own_spec_gives_the_same_words(built, tmp_path):
    file = built.folder / "spec.toml"
    for record in built.manifest, tomllib.loads(file.read_text())["fixed"], vars(built.spec.fixed):
        assert (record["coefficient_bits"], record["table_bits"]) == (12, {"base": 12, "mask": 9})
    for requantize in False, True:
        again = fbhw.build(file, tmp_path / "again", verify=False, requantize=requantize)
        assert again.manifest["reused_integers"] != requantize
        assert again.manifest["table_bits"] == built.manifest["table_bits"]
        assert (again.folder / "plan.json").read_bytes() == (built.folder / "plan.json").read_bytes()


def test_a_new_width_in_a_builds_own_spec_serves_every_table(built, caplog):
    def widths(one):
        return list(fbhw.realise(design(), one).table_bits.values())

    file, own = built.folder / "spec.toml", built.spec
    with caplog.at_level(logging.WARNING):
        assert widths(read_spec(file, ["fixed.coefficient_bits=12"])) == [12, 12]
        assert widths(read_spec(file, ["fixed.coefficient_bits.base=13"])) == [13, 9]
        assert not caplog.text
        assert widths(replace(own, fixed=replace(own.fixed, coefficient_bits=13))) == [13, 13]
    assert "fixed.table_bits is not used" in caplog.text


@pytest.mark.parametrize(
    ("digits", "quantizer"), [(1, "round"), (3, "round"), (1, "search"), large(2, "search")]
)
def test_no_coefficient_has_more_digits_or_bits_than_it_may(digits, quantizer):
    quantizers = Quantizers(design(), spec().limits, "frm", 16)
    for bits in 3, 9, 48:
        tables = quantizers.quantize(bits, quantizer, digits).tables
        assert most_digits(tables) <= digits and max(used_bits(tables).values()) <= bits
        assert all(np.array_equal(table.values, table.values[::-1]) for table in tables.values())


def test_a_limit_on_digits_that_no_word_can_reach_changes_nothing():
    assert same_tables(realised("fixed.max_digits=6"), realised())


@pytest.mark.parametrize(("limit", "quantizer"), [(2, "round"), large(1, "search")])
def test_too_few_digits_get_advice_that_works(limit, quantizer):
    found = realised(f"fixed.max_digits={limit}", f"fixed.quantizer={quantizer}")
    assert most_digits(found.tables) == limit and found.coefficient_bits <= realised().coefficient_bits + 6
    digits = found.advice[0].partition("set fixed.max_digits = ")[2][0]
    assert not misses(
        realised(f"fixed.max_digits={digits}", f"fixed.quantizer={quantizer}").figures, spec().limits
    )


@pytest.mark.parametrize(("name", "digits"), [(None, 3), large("furtado2003-1-frm", 4), large("sharp8", 4)])
def test_the_search_meets_the_limits_with_digits_at_which_rounding_does_not(oracle, name, digits):
    own = read_spec(EXAMPLES / f"{name}.toml", ["hardware.architecture=frm"]) if name else spec(WIDE)
    own = replace(own, fixed=replace(own.fixed, max_digits=digits))
    bank = fbhw.design_bank(own).design if name else design()
    found = fbhw.realise(bank, own)
    stored = json.loads(design_text(found.quantized, {}))
    assert most_digits(found.tables) <= digits
    assert not misses(oracle.merit.design_figures(stored, stored["rolloff"]), own.limits)
    assert not misses(found.figures, own.limits)
    rounded = Quantizers(bank, own.limits, "frm", 16).quantize(found.table_bits, "round", digits)
    assert misses(rounded.figures, own.limits)


@pytest.mark.parametrize("keys", ["hardware.cores=analysis", "hardware.cores=both bank.oversampling=2"])
@pytest.mark.large
def test_a_channeliser_takes_the_same_keys(keys):
    base = (
        f"bank.modulation=dft bank.bands=4 limits.stopband_db=-40 {keys} "
        "prototype.interpolation=2 prototype.base_order=20 prototype.mask_order=7"
    )
    found = realised("fixed.coefficient_bits={base=11, mask=9}", "fixed.max_digits=3", base=base)
    assert found.table_bits == used_bits(found.tables) == {"base": 11, "mask": 9}
    assert most_digits(found.tables) == 3 and not misses(found.figures, spec(base=base).limits)


def test_a_lossless_bank_keeps_to_its_digits_or_blames_them():
    found = realised("fixed.max_digits=5", base=PERFECT)
    assert found.lossless and most_digits(found.tables) <= 5
    with pytest.raises(InputError, match=r"with fixed\.max_digits = 1: a round trip can be out"):
        realised("fixed.max_digits=1", base=PERFECT)
