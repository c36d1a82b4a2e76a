import dataclasses
import inspect
import subprocess
import sys

import numpy as np
import pytest
from builds import ROOT, copy_of_small_build, small_build, small_spec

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


WRONG = (1.5j, object(), np.array([["a", "b"]]), [object()], {1: object()}, b"\0")


@pytest.fixture(scope="module")
def good_arguments(tmp_path_factory):
    """For each promised name that takes any, the arguments that it requires."""
    scratch, spec = tmp_path_factory.mktemp("api"), fbhw.spec_from_mapping(small_spec())
    build = copy_of_small_build(scratch / "build")
    folder, design, plan = build.folder, build.design, build.plans["analysis"]
    np.save(scratch / "in.npy", np.zeros(8))
    return {
        "AxiCore": {"plan": plan},
        "Core": {"plan": plan},
        "FloatModel": {"design": design, "side": "analysis"},
        "IntegerModel": {"plan": plan},
        "analyse": {"design": design, "samples": np.zeros(8)},
        "synthesise": {"design": design, "frames": np.zeros((2, 4))},
        "build": {"spec": spec, "folder": scratch / "new"},
        "compare": {"folder": folder, "side": "analysis", "capture": scratch / "in.npy"},
        "design_bank": {"spec": spec},
        "export": {"folder": folder, "file": scratch / "out.csv"},
        "open_build": {"folder": folder},
        "plot": {"folder": folder, "view": "prototype", "file": scratch / "out.csv"},
        "read_spec": {"path": folder / "spec.toml"},
        "realise": {"design": design, "spec": spec},
        "run": {"folder": folder, "direction": "roundtrip"}
        | {"source": scratch / "in.npy", "target": scratch / "out.wav"},
        "run_array": {"folder": folder, "direction": "roundtrip", "array": np.zeros(8)},
        "spec_from_mapping": {"mapping": small_spec()},
        "study": {"spec": spec, "folder": scratch / "study"},
        "synth": {"folder": folder},
        "verify": {"folder": folder},
    }


@pytest.mark.parametrize("name", sorted(set(fbhw.__all__) - {"InputError", "Spec"}))
def test_a_wrong_type_in_any_argument_is_bad_input(good_arguments, name):
    function, faults = getattr(fbhw, name), {}
    parameters = inspect.signature(function).parameters.values()
    for argument in (one.name for one in parameters if one.kind != one.VAR_KEYWORD):
        for wrong in WRONG:
            try:
                function(**good_arguments[name] | {argument: wrong})
            except fbhw.InputError:
                continue
            except Exception as error:
                faults[argument] = f"{wrong!r}: {error!r}"
            else:
                faults[argument] = f"{wrong!r} is accepted"
            break
    assert faults == {}


@pytest.mark.parametrize("table", ["name", "bank", "limits", "prototype", "fixed", "hardware"])
def test_a_spec_with_a_wrong_type_in_it_is_bad_input(good_arguments, table):
    for name in ("design_bank", "build", "study"):
        for wrong in WRONG:
            spec = dataclasses.replace(good_arguments[name]["spec"], **{table: wrong})
            with pytest.raises(fbhw.InputError):
                getattr(fbhw, name)(**good_arguments[name] | {"spec": spec})


def test_a_wrong_argument_of_a_method_is_bad_input():
    build = small_build()
    models = fbhw.FloatModel(build.design, "analysis"), fbhw.IntegerModel(build.plans["analysis"])
    for method in (build.module, build.rtl, *(model.process for model in models)):
        for wrong in (*WRONG, "x", [[1], [1, 2]]):
            with pytest.raises(fbhw.InputError):
                method(wrong)
