"""Builds that earlier versions wrote, which this one must still open. scripts/store_build.py makes them."""

import json
import shutil

import numpy as np
import pytest
from builds import ROOT, fbhw_command

import fbhw
from fbhw.store.folder import FORMAT

STORED = ROOT / "tests/stored_builds"


@pytest.fixture(params=sorted(file.stem for file in STORED.glob("*.json")))
def folder(request, tmp_path):
    return shutil.copytree(STORED / request.param, tmp_path / request.param)


def test_every_format_is_stored():
    assert all((STORED / f"format-{number}").is_dir() for number in range(1, FORMAT + 1))


def test_its_verilog_verifies_and_its_report_follows(folder):
    result = fbhw_command("verify", folder, "--seed", "77")
    assert result.exit_code == 0, result.output
    assert "seed 77" in (folder / "report.html").read_text(encoding="utf-8")


def test_its_model_gives_the_stored_words(folder):
    answers = json.loads((STORED / f"{folder.name}.json").read_text())
    subbands, _ = fbhw.run_array(folder, "analysis", np.array(answers["samples"]))
    output, _ = fbhw.run_array(folder, "synthesis", subbands)
    assert subbands.ravel().tolist() == answers["subbands"]
    assert output.tolist() == answers["output"]


def test_its_coefficients_export(folder, tmp_path):
    stored = json.loads((folder / "quantized.json").read_text())["prototype"]
    name, key = ("prototype", "taps") if stored["structure"] == "direct" else ("base", "base")
    fbhw.export(folder, tmp_path / "filter.npy", filter=name)
    assert np.load(tmp_path / "filter.npy").tolist() == stored[key]


def test_its_spec_builds_again(folder):
    ports = [core["output"] for core in fbhw.open_build(folder).manifest["cores"].values()]
    rebuilt = fbhw.build(folder / "spec.toml", folder, verify=False)
    assert rebuilt.meets_limits
    assert [core["output"]["bits"] for core in rebuilt.manifest["cores"].values()] == [
        p["bits"] for p in ports
    ]
