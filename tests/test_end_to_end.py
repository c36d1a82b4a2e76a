"""From a spec to verified Verilog, judged by code that shares nothing with the product."""

import json
import shutil

import numpy as np
import pytest
from builds import ROOT, fbhw_command
from effort import large
from sharing import new_folder, remembered

import fbhw
from fbhw.spec.tables import SIDES
from fbhw.tools.fpga import run_yosys


def built(folder, *arguments):
    result = fbhw_command("build", *arguments, "-o", folder)
    assert result.exit_code == 0, result.output
    outcome = json.loads((folder / "verify.json").read_text())
    assert outcome["passed"]
    assert [outcome["cores"][side]["mismatches"] for side in SIDES] == [0, 0]
    return fbhw.open_build(folder)


def check_against_oracle(build, oracle):
    """The limits hold, and the models that the Verilog was found to equal compute the oracle's bank."""
    quantized = json.loads((build.folder / "quantized.json").read_text())
    figures = oracle.merit.design_figures(quantized, quantized["rolloff"])
    for name, limit in build.manifest["limits"].items():
        assert figures[name] <= limit

    analysis, synthesis = oracle.bank.filters(quantized)
    words = np.random.default_rng(0).integers(-(2**14), 2**14, 32 * 400)
    subbands = fbhw.IntegerModel(build.plans["analysis"]).process(words)
    output = fbhw.IntegerModel(build.plans["synthesis"]).process(subbands)
    ideal = oracle.bank.analyse(analysis, words / 2**15)
    assert np.abs(subbands * build.plans["analysis"].output.lsb - ideal.ravel()).max() < 2 / 2**15
    assert np.sqrt(np.mean((output - 2**15 * oracle.bank.synthesise(synthesis, ideal)) ** 2)) <= 0.5


@pytest.fixture(params=["shortened", large("whole")])
def sharp8(request):
    if request.param == "shortened":
        request.getfixturevalue("noise_only")
    return remembered(("sharp8", request.param), lambda: built(new_folder(), ROOT / "examples/sharp8.toml"))


def test_the_example_is_the_oracles_bank(sharp8, oracle):
    assert len(sharp8.manifest["limits"]) == 3
    check_against_oracle(sharp8, oracle)


def test_the_example_has_at_most_44_multipliers(sharp8, tmp_path):
    cores, script = sharp8.manifest["cores"], ""
    for side, core in cores.items():
        shutil.copy(sharp8.rtl(side), tmp_path / f"{side}.v")
        script += (
            f"design -reset; read_verilog {side}.v; hierarchy -top {core['module']}; proc -noopt; flatten; "
        )
        script += f"tee -o {side}.json stat -json; "
    run_yosys(script, tmp_path)
    for side in SIDES:
        cells = json.loads((tmp_path / f"{side}.json").read_text())["design"]["num_cells_by_type"]
        assert cells["$mul"] == cores[side]["multipliers"] <= 44
        assert cores[side]["clocks_per_sample"] == 1


@pytest.mark.parametrize(
    ("bands", "multiple", "masks", "base_order", "mask_order"),
    [
        large(4, 1, 1, 9, 12),
        pytest.param(4, 5, 2, 10, 47, marks=pytest.mark.large),
        pytest.param(16, 3, 2, 12, 127, marks=pytest.mark.large),
        pytest.param(32, 1, 1, 13, 96, marks=pytest.mark.large),
    ],
)
def test_other_frm_specs_verify_and_are_the_oracles_bank(
    brief, no_plots, tmp_path, oracle, bands, multiple, masks, base_order, mask_order
):
    settings = {
        "bank.bands": bands,
        "bank.rolloff": 0.7 / multiple,
        "limits.stopband_db": -30,
        "limits.distortion": 0.03,
        "limits.aliasing_db": -30,
        "prototype.structure": "frm",
        "prototype.interpolation": multiple * bands,
        "prototype.base_order": base_order,
        "prototype.mask_order": mask_order,
        "hardware.architecture": "frm",
    }
    build = built(tmp_path, *(f"--set={key}={value}" for key, value in settings.items()))
    assert len(build.quantized.prototype.masks) == masks
    assert build.manifest["cores"]["analysis"]["architecture"] == "frm"
    check_against_oracle(build, oracle)
