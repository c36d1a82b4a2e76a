import re
import subprocess
import sys
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
from damage import damaged
from effort import examples
from hypothesis import given, settings
from hypothesis import strategies as st

from fbhw.errors import InputError
from fbhw.spec import BankSpec, Limits, Spec, check_spec, read_spec, spec_from_mapping
from fbhw.spec.keys import RULES, File, Flag, Name, OneOf

TEXT = "# Löwenborg\n[bank]\nbands = 8\nrolloff = 0.1\n\n[limits]\nstopband_db = -60\n"


def spec_of(*overrides):
    return read_spec(None, ["bank.bands=8", *overrides])


@pytest.fixture
def file(tmp_path):
    path = tmp_path / "sharp.toml"
    path.write_text(TEXT, encoding="utf-8")
    return path


@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"])
def test_any_encoding_and_line_ending_gives_the_same_spec(file, encoding, newline):
    clean = read_spec(file)
    file.write_bytes(TEXT.replace("\n", newline).encode(encoding))
    assert read_spec(file) == clean
    assert (clean.name, clean.bank, clean.limits.stopband_db) == ("sharp", BankSpec(8, 0.1), -60)


def test_text_pasted_from_a_document_is_read(file):
    file.write_text(TEXT.replace(" = -", "\u00a0= −"), encoding="utf-8")
    assert read_spec(file).limits.stopband_db == -60


@pytest.mark.parametrize(
    ("overrides", "limits"),
    [
        ("", Limits(-80, 0.001, -80)),
        ("limits.stopband_db=90", Limits(-90, 0.001, -90)),
        ("limits.aliasing_db=-50 limits.distortion=0.1", Limits(-80, 0.1, -50)),
        ("limits.band_stopband_db=-40", Limits(None, 0.001, -40, band_stopband_db=-40)),
        ("limits.stopband_energy=1e-8", Limits(None, 0.001, stopband_energy=1e-8)),
        ("prototype.order=63", Limits(None, 0.001)),
        ("prototype.order=63 limits.stopband_db=-70", Limits(-70, 0.001)),
        ("prototype.base_order=8 prototype.mask_order=31", Limits(None, 0.001)),
        ("prototype.base_order=8", Limits(-80, 0.001, -80)),
        ("prototype.method=kaiser", Limits(-80, None, -80)),
        ("prototype.method=cosine-rolloff prototype.order=63", Limits()),
    ],
)
def test_default_limits(overrides, limits):
    assert spec_of(*overrides.split()).limits == limits


def test_a_file_is_found_beside_the_spec_and_gets_no_default_limits(tmp_path):
    (tmp_path / "h.txt").touch()
    (tmp_path / "a.toml").write_text('bank.bands = 4\nprototype.file = "h.txt"')
    spec = read_spec(tmp_path / "a.toml")
    assert (spec.prototype.file, spec.limits) == (tmp_path / "h.txt", Limits())


def test_a_file_set_in_a_shell_is_also_found_from_there(file, tmp_path, monkeypatch):
    (tmp_path / "work").mkdir()
    (tmp_path / "work" / "2024").touch()
    monkeypatch.chdir(tmp_path / "work")
    assert read_spec(file, ["prototype.file=2024"]).prototype.file == tmp_path / "work" / "2024"


def test_a_design_file_gives_the_bank_its_defaults(tmp_path):
    (tmp_path / "design.json").write_text('{"bands": 4, "rolloff": 0.25, "modulation": "mpeg"}')
    spec = spec_from_mapping({"prototype": {"file": "design.json"}}, tmp_path)
    assert spec.bank == BankSpec(4, 0.25, modulation="mpeg")


def test_overrides(file):
    overrides = ["bank.stopband_edge=0.12", "fixed.input_bits = 12", "name=007", "limits.stopband_db=auto"]
    overrides += ["prototype.method=least-squares", 'fixed.quantizer="round"', "fixed.data_bits={a=9, b=9}"]
    spec = read_spec(file, [*overrides, "fixed.data_bits.c=20", "fixed.data_bits.b=auto"])
    assert (spec.bank.rolloff, spec.limits.stopband_db, spec.prototype.method) == (0.92, -80, "least-squares")
    assert (spec.fixed.output_bits, spec.fixed.quantizer) == (12, "round")
    assert spec.fixed.data_bits == {"a": 9, "c": 20}
    assert spec.name.startswith("bank_007_")


@pytest.mark.parametrize("key", RULES)
def test_every_key_refuses_wrong_types_and_ranges_by_name(key):
    wrong = ["nan", "inf", "-inf", "true", "[8]", "1979-05-27", "{a='b'}", "0", "1e99", "0x" + "f" * 5000]
    if isinstance(RULES[key], Name | File):
        wrong = ['""']
    else:
        wrong += ['"8"', "eight", ""] + ["8"] * isinstance(RULES[key], OneOf)
    if isinstance(RULES[key], Flag):
        wrong.remove("true")
    if key.startswith(("hardware.max_", "bank.passband_")):
        wrong[wrong.index("0")] = "-1"
    for value in wrong:
        with pytest.raises(InputError, match=rf"^--set: {key} = .*: expected ") as refusal:
            spec_of(f"{key}={value}")
        assert len(str(refusal.value)) < 250


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("[bank]\nbands = 1", "bank.bands = 1: expected a whole number from 2 to 4096"),
        ("[bank]\nbands = 8.0", "bank.bands = 8.0: expected a whole number"),
        ("[bank]\nband = 8", "unknown key 'bank.band': the nearest known one is bank.bands"),
        ("bands = 8", "the nearest known one is bank.bands"),
        ("[bank]\nbands = 8\norder = 63", "the nearest known one is prototype.order"),
        ("[limit]\nstopband_db = 8", "the nearest known one is limits"),
        ("[fixed]\nquantiser = 'round'", "the nearest known one is fixed.quantizer"),
        ("[[bank]]\nbands = 8", "expected a table"),
        ("name = 3", "name = 3: expected a string"),
        ("", "bank.bands is missing"),
        ("[bank]\nbands = eight", "line 2, column 9): 'bands = eight'"),
        ('{"format": 1}', "set prototype.file to it"),
        ("a = " + "[" * 5000, "nested too deeply"),
        ("a." * 100_000 + "b = 1", "over 8 dotted parts"),
        ("#\n" * 600_000, "too large"),
        ("bank.bands = 8\nprototype.file = 'gone.coe'", "there is no file"),
    ],
    ids=lambda text: text[:30],
)
def test_a_refusal_names_the_file_and_the_cause(file, text, message):
    file.write_text(text)
    with pytest.raises(InputError, match=f"^{re.escape(str(file))}: .*{re.escape(message)}"):
        read_spec(file)


@pytest.mark.parametrize(
    "override", ["bank.bands", "bank=8", "=8", "bank.bands.x=8", "bank.bands=8\nname='x'"]
)
def test_a_malformed_override_is_refused(override):
    with pytest.raises(InputError, match=r"^--set"):
        spec_of(override)


def test_a_missing_file_and_a_folder_are_refused(tmp_path):
    for path in (tmp_path, tmp_path / "gone.toml"):
        with pytest.raises(InputError, match="cannot be read"):
            read_spec(path)


FRM = "prototype.interpolation=24 prototype.base_order=28 prototype.mask_order=87"


@pytest.mark.parametrize(
    ("overrides", "cause"),
    [
        ("bank.rolloff=1 bank.stopband_edge=0.1", "give only one"),
        ("bank.stopband_edge=0.06", "above 0.0625"),
        ("bank.bands=2 bank.rolloff=3", "no stopband"),
        ("bank.bands=4096 bank.rolloff=0.001", "the limit is 1048576"),
        ("bank.delay=6", "at least 7"),
        ("bank.delay=64 prototype.order=63", "from 7 to the prototype's order, 63"),
        ("bank.modulation=mpeg prototype.order=63", "multiple of 16"),
        ("bank.modulation=mpeg bank.delay=40", "multiple of 16"),
        ("prototype.order=6", "from 7 to"),
        ("prototype.order=63 prototype.max_order=60", "over the budget"),
        ("prototype.max_order=3", "at least 7"),
        ("prototype.order=63 prototype.base_order=8", "only an order"),
        ("prototype.order=63 prototype.structure=frm", "base_order and mask_order"),
        ("prototype.structure=direct prototype.interpolation=4", "only an order"),
        (f"{FRM} prototype.base_order=100000", "order is 2400087"),
        (f"{FRM} prototype.structure=frm prototype.base_order=27", "even base_order"),
        (f"{FRM} prototype.structure=ifir", "under 16"),
        (f"{FRM} prototype.structure=frm-nonlinear bank.delay=400", "its order, 759"),
        ("prototype.structure=frm-nonlinear bank.modulation=mpeg", "modulation of its own"),
        ("prototype.structure=frm-nonlinear hardware.architecture=polyphase", "cannot be flattened"),
        ("prototype.order=63 hardware.architecture=frm", "no base filter"),
        ("prototype.method=kaiser bank.reconstruction=perfect", "cannot make reconstruction exact"),
        ("prototype.method=kaiser prototype.order=63 bank.delay=31", "linear phase"),
        (f"{FRM} prototype.base_order=27", "even base_order"),
        (f"{FRM} prototype.max_coefficients=102", "take 103 coefficients"),
        ("prototype.order=95 bank.delay=50 prototype.max_coefficients=95", "take 96 coefficients"),
        ("hardware.architecture=frm bank.reconstruction=perfect", '"perfect" with hardware.architecture'),
        ("prototype.scale=2", "prototype.file, which is not given"),
        ("prototype.file=h.txt prototype.structure=frm", "nothing is designed"),
        ("prototype.file=h.txt prototype.method=kaiser", "nothing is designed"),
        ("prototype.file=h.txt hardware.architecture=frm", "no base filter"),
    ],
)
def test_contradictions_are_refused(overrides, cause, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("h.txt").touch()
    with pytest.raises(InputError, match=re.escape(cause)):
        spec_of(*overrides.split())


def test_a_contradiction_names_both_of_its_sources(file):
    with pytest.raises(
        InputError, match=f"^--set and {re.escape(str(file))}: bank.delay = 3 with bank.bands = 8"
    ):
        read_spec(file, ["bank.delay=3"])


def test_a_spec_made_in_python_is_checked_and_completed():
    spec = check_spec(Spec("bank", BankSpec(np.int64(8))))
    assert spec == spec_of() == check_spec(spec)
    assert type(spec.bank.bands) is int
    with pytest.raises(InputError, match=r"bank\.rolloff = nan"):
        check_spec(replace(spec, bank=BankSpec(8, float("nan"))))
    with pytest.raises(InputError, match="expected a table"):
        check_spec(replace(spec, bank=8))


def test_reading_a_spec_imports_nothing_heavy():
    program = "import sys, fbhw.spec; sys.exit(any(m in sys.modules for m in ('numpy', 'scipy', 'amaranth')))"
    assert subprocess.run([sys.executable, "-c", program]).returncode == 0


VALUES = st.one_of(
    st.integers(-2, 100).map(str),
    st.floats().map(str),
    st.sampled_from([o for rule in RULES.values() if isinstance(rule, OneOf) for o in rule.options]),
    st.text(max_size=12),
)


@settings(max_examples=examples(200))
@given(st.lists(st.tuples(st.sampled_from(list(RULES)) | st.text(max_size=8), VALUES), max_size=4))
def test_any_overrides_give_a_sound_spec_or_a_message(settings):
    try:
        spec = spec_of(*map("=".join, settings))
    except InputError as refusal:
        assert "\n" not in str(refusal)
    else:
        assert check_spec(spec) == spec


@settings(max_examples=examples(150))
@given(damaged((TEXT + "[fixed]\ndata_bits = {a = 9}\n[prototype]\nstructure = 'frm'\n").encode()))
def test_any_damage_gives_a_sound_spec_or_a_message(tmp_path_factory, content):
    file = tmp_path_factory.getbasetemp() / "damaged.toml"
    file.write_bytes(content)
    try:
        spec = read_spec(file)
    except InputError as refusal:
        assert str(refusal).startswith(str(file))
    else:
        assert check_spec(spec) == spec
