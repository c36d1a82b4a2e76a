import re
import runpy
import subprocess
import sys

import pytest
from builds import ROOT, small_spec

import fbhw

PROMISED = {
    *("build", "design_bank", "verify", "run", "run_array", "study", "synth", "export", "open_build"),
    *("Spec", "read_spec", "spec_from_mapping", "InputError"),
    *("realise", "IntegerModel", "FloatModel", "analyse", "synthesise", "Core", "AxiCore"),
}


def test_every_promised_name_is_there_and_documented():
    assert set(fbhw.__all__) >= PROMISED
    manual = (ROOT / "docs/python.md").read_text()
    for name in fbhw.__all__:
        assert getattr(fbhw, name).__name__ == name
        assert f"`{name}" in manual
    with pytest.raises(AttributeError):
        fbhw.nothing  # noqa: B018


def test_the_models_need_no_hardware_library():
    program = "import sys, fbhw; fbhw.design_bank, fbhw.realise, fbhw.IntegerModel; print(*sys.modules)"
    modules = subprocess.run(
        [sys.executable, "-c", program], capture_output=True, text=True, check=True
    ).stdout
    assert "fbhw.plan.model" in modules
    assert not {"amaranth", "cocotb", "matplotlib"} & set(modules.split())


def test_a_spec_is_a_path_a_mapping_or_a_spec(tmp_path):
    file = ROOT / "examples/pqmf4.toml"
    assert fbhw.design_bank(str(file)).figures == fbhw.design_bank(fbhw.read_spec(file)).figures
    assert fbhw.design_bank(small_spec(), str(tmp_path)).design.bands == 4
    with pytest.raises(fbhw.InputError, match=r"bank\.bands"):
        fbhw.build({"bank": {"bands": 1}}, tmp_path)


def test_the_array_example(capsys):
    runpy.run_path(str(ROOT / "examples/filter_array.py"), run_name="__main__")
    band, error = map(int, re.findall(r"\d+", capsys.readouterr().out))
    assert band == 2
    assert error < 20_000 * 0.003  # the distortion, and an alias from each neighbour


def test_the_amaranth_example(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    runpy.run_path(str(ROOT / "examples/equaliser.py"), run_name="__main__")
    low, high = map(float, re.findall(r"\d\.\d+", capsys.readouterr().out))
    assert low == pytest.approx(1, abs=0.002)
    assert high == pytest.approx(0, abs=0.001)
    assert "module equaliser(" in (tmp_path / "equaliser.v").read_text()
