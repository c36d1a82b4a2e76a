"""Default limits, prototypes given as arrays, other tools' keys, and wrong types."""

import pickle
from copy import deepcopy
from dataclasses import replace

import numpy as np
import pytest

from fbhw.errors import InputError
from fbhw.spec import (
    BankSpec,
    FixedSpec,
    PrototypeSpec,
    Spec,
    check_spec,
    read_spec,
    spec_from_mapping,
    spec_text,
)
from fbhw.spec.keys import RULES

TAPS = (0.125, 0.5, 0.5, 0.125)


def with_prototype(**keys):
    return spec_from_mapping({"bank": {"bands": 2}, "prototype": keys})


def test_a_limit_is_a_default_until_it_is_changed():
    spec = check_spec(read_spec(None, ["bank.bands=8", "limits.stopband_db=-80"]))
    assert spec.default_limits == ("distortion", "aliasing_db")
    changed = replace(spec, limits=replace(spec.limits, distortion=0.01))
    assert changed.default_limits == check_spec(changed).default_limits == ("aliasing_db",)


def test_a_written_spec_knows_its_defaults_beside_a_prototype_that_gets_none(tmp_path):
    file, spec = tmp_path / "spec.toml", read_spec(None, ["bank.bands=2"])
    file.write_text(spec_text(replace(spec, prototype=PrototypeSpec(taps=TAPS))))
    assert (read_spec(file).limits, read_spec(file).prototype.taps) == (spec.limits, TAPS)
    assert read_spec(file).default_limits == ("stopband_db", "distortion", "aliasing_db")
    assert read_spec(file, ["limits.stopband_db=-80", "limits.distortion=auto"]).default_limits == (
        "aliasing_db",
    )
    file.write_text(file.read_text().replace("distortion = 0.001", "distortion = 0.002", 1))
    assert read_spec(file).default_limits == ("stopband_db", "aliasing_db")


@pytest.mark.parametrize("key", ["taps", "file"])
@pytest.mark.parametrize("form", [list, np.float32, np.atleast_2d, np.vstack])
def test_a_prototype_may_be_an_array(key, form):
    spec = with_prototype(**{key: form(TAPS)})
    assert (spec.prototype, spec.limits.given()) == (PrototypeSpec(taps=TAPS), {})
    assert check_spec(Spec("bank", BankSpec(2), prototype=PrototypeSpec(**{key: form(TAPS)}))) == spec


@pytest.mark.parametrize(
    "taps",
    [np.ones((2, 2)), np.ones(4, complex), [1, np.nan], [1, "2"], [], [[]], [1, [2]], np.array(3.0), b"12"],
)
def test_an_array_that_is_no_prototype_is_refused(taps):
    with pytest.raises(InputError, match=r"(?s)prototype\.taps = .*: expected one row or column"):
        with_prototype(taps=taps)


@pytest.mark.parametrize("other", [{"file": "h.txt"}, {"method": "kaiser"}, {"structure": "frm"}])
def test_an_array_is_a_finished_prototype(other):
    with pytest.raises(InputError, match=rf"prototype\.{next(iter(other))}.* prototype\.taps"):
        with_prototype(taps=TAPS, **other)


@pytest.mark.parametrize(
    ("key", "ours"),
    [
        ("prototype.taps", "prototype.order"),
        ("bank.taps", "prototype.order"),
        ("NumTaps", "prototype.order"),
        ("limits.attenuation", "limits.stopband_db"),
        ("fs", "hardware.sample_rate_hz"),
        ("bank.num_channels", "bank.bands"),
        ("hardware.num_channels", "hardware.channels"),
        ("bank.num_bands", "bank.bands"),
        ("hardware.SSR", "hardware.samples_per_clock"),
    ],
)
def test_other_tools_keys_point_to_ours(key, ours):
    assert ours in RULES
    with pytest.raises(InputError, match=ours):
        read_spec(None, ["bank.bands=8", f"{key}=64"])


@pytest.mark.parametrize("wrong", [3, b"a", [3], {3: 4}, np.ones(3), BankSpec, BankSpec(8)], ids=repr)
def test_a_wrong_type_is_an_input_error(wrong):
    good = read_spec(None, ["bank.bands=8", "hardware.clock_hz=8", "hardware.sample_rate_hz=1"])
    for call in (
        lambda: read_spec(wrong),
        lambda: read_spec(None, wrong),
        lambda: spec_from_mapping(wrong),
        lambda: spec_from_mapping({"bank": {"bands": 8}}, wrong),
        lambda: spec_from_mapping({"bank": {"bands": 8}, "default_limits": wrong}),
        lambda: check_spec(wrong),
        lambda: check_spec(replace(good, hardware=wrong)),
        lambda: check_spec(replace(good, hardware=replace(good.hardware, clocks_per_sample=wrong))),
    ):
        with pytest.raises(InputError):
            call()


@pytest.mark.parametrize("use", ["split", "transmultiplexer"])
@pytest.mark.parametrize(("table", "name"), [("fixed", "noise_lsb"), ("limits", "stopband_db")])
def test_a_stated_limit_is_no_default_even_at_the_default_value(tmp_path, use, table, name):
    file, keys = tmp_path / "spec.toml", ["bank.bands=2", f"bank.use={use}"]
    left_out = read_spec(None, keys)
    limit = float(getattr(getattr(left_out, table), name))
    setting = f"{table}.{name}={limit}"

    def written(spec, *overrides):
        file.write_text(spec_text(spec))
        return read_spec(file, overrides)

    def changed(spec, table, **keys):
        return replace(spec, **{table: replace(getattr(spec, table), **keys)})

    def is_default(spec):
        other = changed(changed(spec, "fixed", coefficient_bits=9), "limits", overshoot=1)
        copies = [spec, check_spec(spec), written(spec), other, check_spec(other), deepcopy(spec)]
        (answer,) = {name in one.default_build_limits for one in [*copies, pickle.loads(pickle.dumps(spec))]}
        return answer

    stated = read_spec(None, [*keys, setting])
    assert is_default(left_out)
    assert is_default(written(stated, f"{table}.{name}=auto"))
    assert not is_default(stated)
    assert not is_default(written(left_out, setting))
    assert not is_default(changed(left_out, table, **{name: limit}))


def test_a_spec_made_in_python_has_the_defaults_that_it_leaves_out():
    bank = BankSpec(2, use="transmultiplexer")
    assert "noise_lsb" in check_spec(Spec("bank", bank)).default_build_limits
    assert (
        "noise_lsb" not in check_spec(Spec("bank", bank, fixed=FixedSpec(noise_lsb=0.5))).default_build_limits
    )
    spec = check_spec(Spec("bank", bank))
    copied = replace(spec, limits=replace(spec.limits, aliasing_db=spec.limits.stopband_db))
    assert check_spec(copied).default_limits == spec.default_limits
