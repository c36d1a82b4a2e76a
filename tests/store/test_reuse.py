"""When a build's own spec reuses its integers, for builds of this version and of the first release."""

import json
import shutil

import pytest
from builds import ROOT, copy_of_small_build, edit, fbhw_command, shared_build, small_build
from use_builds import use_build, use_spec

import fbhw
from fbhw.store.record import digests
from fbhw.store.reuse import changes
from fbhw.store.source import read_file

STORED = ROOT / "tests/stored_builds"
pytestmark = pytest.mark.usefixtures("no_verilog", "no_plots", "shared_designs")


@pytest.fixture(params=["new", "format-1", "format-1-six-bands-one-width"])
def folder(request, tmp_path):
    source = small_build().folder if request.param == "new" else STORED / request.param
    return shutil.copytree(source, tmp_path / "moved")


def changed(folder, *overrides):
    source = read_file(folder / "spec.toml", overrides)
    bank = fbhw.design_bank(source)
    return changes(fbhw.open_build(folder), bank)


def test_whatever_decides_the_integers_is_noticed_and_nothing_else(folder):
    fixed = fbhw.open_build(folder).spec.fixed
    harmless = ["name=other", "hardware.channels=3", "hardware.target=xc7", "hardware.clocks_per_sample=9"]
    harmless += ["bank.use=split", "bank.subbands=real", "fixed.lossless=false"]
    assert changed(folder, *harmless) == []
    widths = ("input_bits", "output_bits", "coefficient_bits", "subband_bits", "transform_bits", "noise_lsb")
    cases = {f"fixed.{key}={getattr(fixed, key) + 1}": "[fixed]" for key in widths} | {
        "fixed.data_bits=13": "[fixed]",
        "fixed.data_bits=auto": "[fixed]",
        "fixed.coefficient_bits=auto": "[fixed]",
        f"fixed.quantizer={'round' if fixed.quantizer == 'search' else 'search'}": "[fixed]",
        "limits.aliasing_db=-21": "[limits]",
        "bank.rolloff=0.77": "[bank]",
        "bank.subbands=complex": "[bank]",
        "fixed.lossless=true": "[fixed]",
        "bank.reconstruction=zero-isi": "[bank]",
        "hardware.architecture=auto": "hardware.architecture",
        "prototype.scale=1.0001": "design.json",
        "prototype.scale=-1": "design.json",
    }
    assert {setting: changed(folder, setting) for setting in cases} == {
        setting: [part] for setting, part in cases.items()
    }


def test_an_edit_of_the_files_is_noticed_but_not_their_layout(folder):
    design = json.loads((folder / "design.json").read_text())
    (folder / "design.json").write_text(json.dumps(design, indent=3), newline="\r\n")
    assert changed(folder) == []
    taps = design["prototype"].get("taps") or design["prototype"]["base"]
    taps[len(taps) // 2] += 1e-6
    (folder / "design.json").write_text(json.dumps(design))
    edit(folder / "spec.toml", "noise_lsb = 0.5", "noise_lsb = 0.6")
    assert set(changed(folder)) == {"design.json", "[fixed]"}


def test_the_digests_of_a_build_are_the_same_in_every_version():
    build = fbhw.open_build(STORED / "format-1")
    assert [digest[:8] for digest in digests(build.design, build.spec).values()] == [
        "f8af24d4",
        "051d9d29",
        "fa8578d6",
        "faf94750",
        "72de6275",
    ]


def test_reused_integers_are_described_as_fresh_ones_on_the_new_target(tmp_path):
    build = small_build(coefficient_bits=17)
    spec = fbhw.read_spec(build.folder / "spec.toml", ["hardware.target=ice40", "name=other"])
    reused, fresh = (
        fbhw.build(spec, tmp_path / str(afresh), verify=False, requantize=afresh) for afresh in (False, True)
    )
    assert (reused.manifest["reused_integers"], fresh.manifest["reused_integers"]) == (True, False)
    assert reused.manifest | {"reused_integers": False} == fresh.manifest
    assert any(word["crosses_multiplier"] for word in reused.manifest["words"])
    for name in set(fresh.manifest["files"]) - {"manifest.json", "report.html"}:
        assert (reused.folder / name).read_bytes() == (fresh.folder / name).read_bytes()


def test_the_summary_says_that_they_were_reused_and_how_not_to(tmp_path):
    build = fbhw.open_build(STORED / "format-1-six-bands")
    arguments = ["build", build.folder / "spec.toml", "-o", tmp_path, "--no-verify", "-q"]
    assert "were reused, so the words are the same. --requantize" in fbhw_command(*arguments).stdout
    assert "reused" not in fbhw_command(*arguments, "--requantize").stdout
    assert fbhw.build(build.spec, tmp_path, verify=False).manifest["reused_integers"]


@pytest.mark.parametrize("plan", [None, "{", "another"])
def test_a_plan_that_is_not_the_builds_is_not_reused_in_silence(tmp_path, caplog, plan):
    original = (copy_of_small_build(tmp_path).folder / "plan.json").read_text()
    (tmp_path / "plan.json").unlink()
    if plan:
        other = (small_build(coefficient_bits=17).folder / "plan.json").read_text()
        (tmp_path / "plan.json").write_text(other if plan == "another" else plan)
    assert not fbhw.build(tmp_path / "spec.toml", tmp_path, verify=False).manifest["reused_integers"]
    assert "may not be those of the earlier build" in caplog.text
    assert (tmp_path / "plan.json").read_text() == original


@pytest.mark.parametrize(("name", "number"), [("complex", 2), ("transmultiplexer", 2), ("lossless", 1)])
def test_every_use_has_its_format_and_reuses_its_integers(tmp_path, name, number):
    first = use_build(name)
    again = fbhw.build(read_file(first.folder / "spec.toml", ["hardware.channels=2"]), tmp_path, verify=False)
    assert again.manifest["reused_integers"] and again.use == first.use
    assert again.manifest["format"] == json.loads((tmp_path / "plan.json").read_text())["format"] == number
    assert again.manifest["lossless"] == (name == "lossless")
    for file in ("plan.json", "quantized.json", "design.json"):
        assert (tmp_path / file).read_bytes() == (first.folder / file).read_bytes()
    of_hardware = {"cores", "bound", "gain_block"}
    for key in (
        first.manifest.keys() - of_hardware - {"reused_integers", "notes", "advice", "advice_on_cores"}
    ):
        assert again.manifest[key] == first.manifest[key]
    assert again.record.advice == [
        line for line in first.record.advice if line not in first.record.advice_on_cores
    ]


def test_the_crest_decides_the_integers():
    assert changed(use_build("transmultiplexer").folder, "fixed.crest_db=12") == ["[fixed]"]


def test_stating_the_default_round_off_changes_the_integers_only_where_it_changes_the_target():
    for folder in use_build("transmultiplexer").folder, STORED / "format-2-transmultiplexer":
        assert (changed(folder), changed(folder, "fixed.noise_lsb=0.5")) == ([], ["[fixed]"])
    assert changed(small_build().folder, "fixed.noise_lsb=0.5") == []
    spec = use_spec("transmultiplexer")
    stated = shared_build(spec | {"fixed": spec["fixed"] | {"noise_lsb": 0.5}}).folder
    assert (changed(stated), changed(stated, "fixed.noise_lsb=auto")) == ([], ["[fixed]"])
