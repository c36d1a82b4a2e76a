import tomllib

import pytest

from fbhw.errors import InputError
from fbhw.spec import read_spec, spec_from_mapping, spec_text

SENDS = "bank.use=transmultiplexer"


def spec_with(*settings):
    return read_spec(None, ["bank.bands=8", *settings])


def test_a_transmultiplexer_has_defaults_of_its_own():
    spec = spec_with(SENDS, "fixed.input_bits=14", "limits.ici_db=70")
    assert spec.limits.given() == {"stopband_db": -40, "isi_db": -60, "ici_db": -70}
    assert spec.default_limits == ("stopband_db", "isi_db")
    assert (spec.fixed.subband_bits, spec.fixed.crest_db) == (14, 15)
    assert spec_with(SENDS, "limits.stopband_energy=1e-6").limits.stopband_db is None
    assert not spec_with(SENDS, f"prototype.taps={[1] * 16}").limits.given()


@pytest.mark.parametrize(
    "settings",
    [
        (SENDS, "bank.subbands=complex"),
        (SENDS, "fixed.lossless=true"),
        (SENDS, "fixed.output_bits=12"),
        ("bank.use=split", "fixed.crest_db=12"),
        ("bank.subbands=complex", "prototype.structure=frm-nonlinear"),
        ("fixed.lossless=true", "fixed.output_bits=12"),
    ],
)
def test_what_cannot_work_is_refused_naming_both_keys(settings):
    with pytest.raises(InputError) as refusal:
        spec_with(*settings)
    assert all(f"{setting.partition('=')[0]} = " in str(refusal.value) for setting in settings)


def test_a_number_of_subbands_is_pointed_to_bands():
    with pytest.raises(InputError, match=r"their number is bank\.bands"):
        spec_with("bank.subbands=32")


@pytest.mark.parametrize("settings", [(), (SENDS,), ("bank.subbands=complex", "fixed.lossless=true")])
def test_only_the_keys_in_use_are_written(settings):
    spec = spec_with(*settings)
    tables = tomllib.loads(spec_text(spec))
    written = {f"{table}.{key}" for table in ("bank", "fixed") for key in tables[table]}
    assert spec_from_mapping(tables) == spec
    assert written & {"bank.use", "bank.subbands", "fixed.lossless"} == {
        one.partition("=")[0] for one in settings
    }
