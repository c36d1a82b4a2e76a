"""Builds that earlier versions wrote, which this one must still open. scripts/store_build.py makes them."""

import json
import os
import platform
import shutil
import subprocess
import sys

import numpy as np
import pyslang
import pytest
from builds import ROOT, fbhw_command
from effort import large
from sharing import new_folder, once

import fbhw
from fbhw.results.records import plain
from fbhw.spec.tables import SIDES
from fbhw.version import VARIANTS_FORMAT

STORED = ROOT / "tests/stored_builds"
NAMES = sorted(file.stem for file in STORED.glob("*.json"))

pytestmark = pytest.mark.usefixtures("no_plots")


@pytest.fixture(params=NAMES)
def folder(request, tmp_path):
    return shutil.copytree(STORED / request.param, tmp_path / request.param)


def test_every_format_is_stored():
    assert all((STORED / f"format-{number}").is_dir() for number in range(1, VARIANTS_FORMAT + 1))


def test_its_verilog_verifies_and_its_report_follows(folder, shortcuts):
    shortcuts("brief" if folder.name in ("format-1", "format-2") else "noise_only")
    result = fbhw_command("verify", folder, "--seed", "77")
    assert result.exit_code == 0, result.output
    assert "seed 77" in (folder / "report.html").read_text(encoding="utf-8")


def check_answers(name, folder):
    given, *expected = json.loads((STORED / f"{name}.json").read_text()).values()
    build = fbhw.open_build(folder)
    words = np.reshape(given, (-1, build.design.layout.sample_parts)).squeeze()
    for side, answer in zip(build.use.sides, expected, strict=True):
        words, _ = fbhw.run_array(folder, side, words)
        assert words.ravel().tolist() == answer


def test_its_model_gives_the_stored_words(folder):
    check_answers(folder.name, folder)


def test_its_coefficients_export(folder, tmp_path):
    stored = json.loads((folder / "quantized.json").read_text())["prototype"]
    name, key = ("prototype", "taps") if stored["structure"] == "direct" else ("base", "base")
    fbhw.export(folder, tmp_path / "filter.npy", filter=name)
    assert np.load(tmp_path / "filter.npy").tolist() == stored[key]


def check_same_words(name, rebuilt):
    check_answers(name, rebuilt)
    before, after = (fbhw.open_build(one).manifest for one in (STORED / name, rebuilt))
    assert after["reused_integers"]
    for key in ("format", "coefficients", "noise", "meets_limits"):
        assert after[key] == before[key]
    for side, core in after["cores"].items():
        assert core["schedule"] == before["cores"][side].get("schedule", "pipeline")
        assert core["channels"] == before["cores"][side].get("channels", 1)
        assert core["data_bits"] == before["cores"][side]["data_bits"]
        for way in "input", "output":
            assert core[way].items() >= before["cores"][side][way].items()
            # An earlier manifest lacks the words of a beat and their parts, and gains them on opening.
            assert core[way] == plain(getattr(fbhw.open_build(STORED / name).record.cores[side], way))


REBUILD = """
import sys, pathlib, fbhw.hdl.verilog, fbhw.report.plots.drawing
fbhw.hdl.verilog.scheduled_verilog = fbhw.report.plots.drawing.inline_svg = lambda *_: ""  # Never read.
for spec in pathlib.Path(sys.argv[1]).glob("*/spec.toml"):
    fbhw.build(spec, spec.parent, verify=False)
"""


@once
def rebuilt_without_avx2():
    """A folder with every stored build, built again over itself as on an older processor."""
    folder = shutil.copytree(STORED, new_folder(), dirs_exist_ok=True)
    older = {"OPENBLAS_CORETYPE": "Nehalem", "NPY_DISABLE_CPU_FEATURES": "X86_V3"}
    environment = os.environ | (older if platform.machine() == "x86_64" else {})
    subprocess.run([sys.executable, "-c", REBUILD, folder], env=environment, check=True)
    return folder


def ports(build, side):
    """The name, direction and bits of each port of a core, in order, as slang reads its Verilog."""
    compilation = pyslang.ast.Compilation()
    compilation.addSyntaxTree(pyslang.syntax.SyntaxTree.fromFile(str(build.rtl(side))))
    (top,) = compilation.getRoot().topInstances
    return top.name, [(port.name, port.direction, port.type.bitWidth) for port in top.body.portList]


@pytest.mark.parametrize("name", NAMES)
def test_its_spec_gives_the_same_words_on_any_processor(name):
    check_same_words(name, rebuilt_without_avx2() / name)


UNLIKE_PORTS = ("format-1", "format-2-complex", "format-2-hertz", "format-2-lanes", "format-3")


@pytest.mark.parametrize("name", [name if name in UNLIKE_PORTS else large(name) for name in NAMES])
def test_its_spec_gives_the_same_ports_and_words_again_and_again(name, tmp_path):
    second = fbhw.build(rebuilt_without_avx2() / name / "spec.toml", tmp_path, verify=False)
    check_same_words(name, second.folder)
    for side in SIDES:
        assert ports(second, side) == ports(fbhw.open_build(STORED / name), side)
