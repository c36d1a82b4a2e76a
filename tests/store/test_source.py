import shutil

import pytest
from builds import ROOT, copy_of_small_build

import fbhw
from fbhw.store.source import as_spec, read_file

RELEASED = ROOT / "tests/stored_builds/format-1-six-bands-one-width"
HERTZ = ["hardware.sample_rate_hz=48000", "hardware.clock_hz=48e6"]


def choices(spec):
    return spec.fixed.transform, spec.hardware.schedule


def test_a_released_spec_keeps_its_transform_and_the_pipeline_however_it_is_given(tmp_path):
    for name in ("spec.toml", "design.json"):
        shutil.copy(RELEASED / name, tmp_path)
    file = RELEASED / "spec.toml"
    sources = [file, tmp_path / "spec.toml", fbhw.read_spec(file), read_file(file, ["fixed.data_bits=14"])]
    for spec in (*map(as_spec, sources), fbhw.open_build(RELEASED).spec):
        assert choices(spec) == ("matrix", "pipeline")


def test_asking_for_auto_or_only_borrowing_the_design_frees_the_choice():
    freed = read_file(RELEASED / "spec.toml", ["fixed.transform=auto", "hardware.schedule=auto"])
    for source in freed, {"prototype": {"file": RELEASED / "design.json"}}:
        assert choices(as_spec(source)) == ("auto", "auto")


def test_a_new_rate_replaces_the_stored_one(tmp_path, caplog):
    assert read_file(RELEASED / "spec.toml", HERTZ).spec.hardware.clocks_per_sample == 1000
    file = copy_of_small_build(tmp_path).folder / "spec.toml"
    with file.open("a") as text:
        text.write("sample_rate_hz = 1e6\nclock_hz = 8e6\n")
    assert as_spec(file).hardware.clocks_per_sample == 8
    assert not caplog.text
    hardware = read_file(file, ["hardware.clocks_per_sample=3"]).spec.hardware
    assert (hardware.clocks_per_sample, hardware.clock_hz, hardware.schedule) == (3, None, "auto")
    assert "replaces hardware.clock_hz" in caplog.text
    with pytest.raises(fbhw.InputError, match="clocks_per_sample = 3 with"):
        read_file(file, [*HERTZ, "hardware.clocks_per_sample=3"])


@pytest.mark.parametrize("function", [fbhw.build, fbhw.design_bank, fbhw.study])
def test_arguments_of_a_wrong_type_are_refused(function, tmp_path):
    for arguments in (8, tmp_path), ({"bank": {"bands": 8}}, 8):
        with pytest.raises(fbhw.InputError, match=r"(spec|folder) .*: expected"):
            function(*arguments)
