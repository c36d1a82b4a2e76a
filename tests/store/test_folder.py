import json
import shutil

import numpy as np
import pytest
from builds import (
    ROOT,
    contents,
    copy_of_small_build,
    edit,
    fbhw_command,
    small_build,
    small_settings,
    small_spec,
)
from damage import damaged
from effort import examples
from hypothesis import given, settings
from hypothesis import strategies as st

import fbhw
from fbhw.flow.verify import core_under_test
from fbhw.report.text.summary import description
from fbhw.report.text.tables import cores, figures
from fbhw.store.ownership import replace_contents

STORED = ROOT / "tests/stored_builds"
pytestmark = pytest.mark.usefixtures("no_verilog", "no_plots")


def test_building_again_keeps_the_users_files_and_none_of_our_stale_ones(tmp_path):
    copy_of_small_build(tmp_path)
    theirs = {"notes.txt": b"a", "rtl/my_top.v": b"b", "rtl/mine_analysis.v": b"c", "waves/mine.gtkw": b"d"}
    (tmp_path / "waves").mkdir()
    for name in (*theirs, "verify.json", "synth-ecp5.json", "waves/analysis.fst"):
        (tmp_path / name).write_bytes(theirs.get(name, b"{}"))
    build = fbhw.build(small_spec(name="other"), tmp_path, verify=False)
    files = {name: data for name, data in contents(tmp_path).items() if data is not None}
    assert set(files) == {*theirs, *build.manifest["files"]}
    assert theirs.items() <= files.items()
    assert not [name for name in files if "small" in name]


def test_a_design_takes_the_place_of_a_build_and_a_build_of_a_design(tmp_path):
    copy_of_small_build(tmp_path)
    fbhw.design_bank(small_spec(order=31), tmp_path)
    assert set(contents(tmp_path)) == {"design.json", "report.html"}
    fbhw.build(small_spec(), tmp_path, verify=False)
    assert contents(tmp_path) == contents(small_build().folder)


@pytest.mark.parametrize("name", ["spec.toml", "report.html", "manifest.json", "rtl/small_analysis.v"])
def test_a_users_file_with_one_of_our_names_is_not_overwritten(tmp_path, name):
    (tmp_path / name).parent.mkdir(exist_ok=True)
    (tmp_path / name).write_text('{"mine": true}')
    before = contents(tmp_path)
    result = fbhw_command("build", *small_settings(), "-o", tmp_path, "--no-verify")
    assert result.exit_code == 2
    assert f"{name}: fbhw did not write this" in result.stderr
    assert contents(tmp_path) == before


def test_a_build_with_a_damaged_manifest_can_be_built_over(tmp_path):
    copy_of_small_build(tmp_path)
    (tmp_path / "manifest.json").write_text("{")
    (tmp_path / "verify.json").write_text('{"passed": true}')
    fbhw.build(small_spec(), tmp_path, verify=False)
    assert contents(tmp_path) == contents(small_build().folder)


def test_a_manifest_cannot_have_files_outside_its_folder_deleted(tmp_path):
    copy_of_small_build(tmp_path / "out")
    outside = tmp_path / "outside.txt"
    outside.write_text("precious")
    edit(
        tmp_path / "out/manifest.json",
        '"files": [',
        f'"files": ["../outside.txt", {json.dumps(str(outside))},',
    )
    fbhw.build(small_spec(), tmp_path / "out", verify=False)
    assert outside.read_text() == "precious"


@pytest.mark.parametrize(
    ("file", "old", "new", "message"),
    [
        (
            "manifest.json",
            '"format": 1',
            '"format": 4',
            "format = 4, but this fbhw reads only formats 1 to 3",
        ),
        ("manifest.json", '"use": "split"', '"use": "transmultiplexer"', "damaged: gain is missing"),
        (
            "manifest.json",
            '"subbands": "real"',
            '"subbands": "complex"',
            "plan.json: damaged, or another build's",
        ),
        ("manifest.json", "{", "", "not valid JSON"),
        ("manifest.json", '"module": "small_analysis"', '"module": "a; b"', "cores.analysis.module = 'a; b'"),
        ("manifest.json", '"file": "rtl/', '"file": "../rtl/', "a path within the folder"),
        ("manifest.json", '"file": "rtl/', '"file": "gone/', "small_analysis.v: no such file"),
        ("manifest.json", '"latency_cycles"', '"latency"', "latency_cycles is missing"),
        ("manifest.json", '"files": [', '"files": 3, "was": [', "files = 3: expected array, got int"),
        ("manifest.json", '"distortion": ', '"was": ', "must each have every figure"),
        ("manifest.json", '"indices": [0', '"indices": [1', "must have each index once"),
        ("plan.json", '"saturates":true', '"saturates":false', "synthesis_"),
        ("plan.json", '"steps"', '"stops"', "plan.json: the plan is damaged"),
        ("plan.json", '"side":"analysis"', '"side":"synthesis"', "not of one build"),
        ("quantized.json", '"format": 1', '"format": 7', "quantized.json"),
    ],
)
def test_a_damaged_build_is_refused_with_the_cause(tmp_path, file, old, new, message):
    copy_of_small_build(tmp_path)
    edit(tmp_path / file, old, new)
    before = contents(tmp_path)
    result = fbhw_command(
        *(["plot", tmp_path, "-o", tmp_path / "a.csv"] if "index" in message else ["verify", tmp_path])
    )
    assert result.exit_code == 2
    assert message in result.stderr
    assert contents(tmp_path) == before


@pytest.fixture(scope="module")
def scratch_build(tmp_path_factory):
    return copy_of_small_build(tmp_path_factory.mktemp("fuzz"))


def assert_opens_or_is_refused(folder):
    try:
        build = fbhw.open_build(folder)
        assert core_under_test(build, "analysis").latency_cycles > 0
        assert build.quantized.bands == build.record.bands
        assert description(build.record) and cores(build.record) and figures(build.record) and repr(build)
    except fbhw.InputError as error:
        assert str(folder) in str(error)


@settings(max_examples=examples(100))
@given(data=st.data())
def test_a_fuzzed_manifest_opens_or_is_refused(scratch_build, data):
    sound = (small_build().folder / "manifest.json").read_bytes()
    (scratch_build.folder / "manifest.json").write_bytes(data.draw(damaged(sound)))
    assert_opens_or_is_refused(scratch_build.folder)


def places(value):
    """Each (container, key) of some JSON data, but only the first of a list."""
    for key in list(value) if isinstance(value, dict) else range(min(len(value), 1)):
        yield value, key
        if isinstance(value[key], dict | list):
            yield from places(value[key])


@pytest.mark.parametrize("wrong", [3, "x", None, [], {}])
def test_any_value_of_a_manifest_may_have_the_wrong_type(scratch_build, wrong):
    manifest = json.loads((small_build().folder / "manifest.json").read_text())
    for container, key in places(manifest):
        sound, container[key] = container[key], wrong
        (scratch_build.folder / "manifest.json").write_text(json.dumps(manifest))
        assert_opens_or_is_refused(scratch_build.folder)
        container[key] = sound


@pytest.mark.parametrize(
    ("own", "other"),
    [
        ("format-1-six-bands", "format-1-six-bands-one-width"),
        ("format-2-hertz", "format-2-lossless"),
        ({}, {"coefficient_bits": 17}),
        ({}, {"transform_bits": 17}),
    ],
)
def test_another_builds_plan_is_refused(tmp_path, own, other):
    own, other = (STORED / one if isinstance(one, str) else small_build(**one).folder for one in (own, other))
    shutil.copytree(own, tmp_path / "out")
    shutil.copy(other / "plan.json", tmp_path / "out")
    np.save(tmp_path / "in.npy", np.zeros(48))
    result = fbhw_command("run", tmp_path / "out", "analysis", tmp_path / "in.npy", tmp_path / "out.npy")
    assert result.exit_code == 2 and "plan.json: damaged, or another build's" in result.stderr


@pytest.mark.parametrize("name", ["format-1", "format-2-lanes"])
def test_an_old_plan_with_the_same_words_and_another_coefficient_is_refused(tmp_path, name):
    shutil.copytree(STORED / name, tmp_path, dirs_exist_ok=True)
    plans = json.loads((tmp_path / "plan.json").read_text())
    taps = plans["analysis"]["steps"][1]["outputs"][0]
    integers = next(tap["integer"] for tap in taps if isinstance(tap["integer"], list))
    integers[int(np.abs(integers).argmin())] += 1
    (tmp_path / "plan.json").write_text(json.dumps(plans))
    with pytest.raises(fbhw.InputError, match="another build's"):
        fbhw.run_array(tmp_path, "analysis", np.zeros(8))


def test_another_builds_designs_are_not_taken_in_silence(tmp_path, caplog):
    copy_of_small_build(tmp_path)
    shutil.copy(small_build(coefficient_bits=17).folder / "quantized.json", tmp_path)
    with pytest.raises(fbhw.InputError, match=r"quantized\.json: damaged, or another build's"):
        fbhw.export(tmp_path, tmp_path / "taps.csv")
    shutil.copy(tmp_path / "quantized.json", tmp_path / "design.json")
    fbhw.run_array(tmp_path, "analysis", np.zeros(8), floating=True)
    assert "is not the design that the cores were built from" in caplog.text
    shutil.copy(STORED / "format-1/design.json", tmp_path)
    with pytest.raises(fbhw.InputError, match=r"design\.json: damaged, or another build's"):
        fbhw.run_array(tmp_path, "analysis", np.zeros(8), floating=True)


def test_a_manifest_may_have_one_core(tmp_path):
    manifest = copy_of_small_build(tmp_path).manifest
    del manifest["cores"]["synthesis"]
    (tmp_path / "manifest.json").write_text(json.dumps(manifest))
    assert cores(fbhw.open_build(tmp_path).record).header == ["core", "analysis"]
    assert not fbhw.run_array(tmp_path, "roundtrip", np.zeros(8))[0].any()
    with pytest.raises(fbhw.InputError, match="has no synthesis core"):
        fbhw.open_build(tmp_path).rtl("synthesis")


def test_a_manifest_with_an_unknown_figure_is_refused(tmp_path):
    manifest = copy_of_small_build(tmp_path).manifest
    miss = {"name": "other", "figure": 2, "limit": 1, "cause": "bank.reconstruction", "message": ""}
    more = {key: manifest[key] | {"other": 1} for key in ("figures", "floating_point_figures")}
    for change in more, {"misses": [miss]}:
        (tmp_path / "manifest.json").write_text(json.dumps(manifest | change))
        with pytest.raises(fbhw.InputError, match=r"damaged.*other"):
            fbhw.open_build(tmp_path)


def test_a_figure_that_the_first_release_did_not_measure_is_not_infinite():
    record = fbhw.open_build(STORED / "format-1").record
    assert record.unequal_gain_aliasing_db is record.snr_db is None
    assert "alias" not in description(record)


@pytest.mark.parametrize("edited", [False, True])
def test_a_design_never_deletes_the_spec_that_it_runs_from(edited, tmp_path):
    file = copy_of_small_build(tmp_path).folder / "spec.toml"
    if edited:
        edit(file, 'file = "design.json"', "")
    before = file.read_bytes()
    fbhw.design_bank(file, tmp_path)
    assert set(contents(tmp_path)) == {"design.json", "report.html", "spec.toml"}
    assert file.read_bytes() == before


def test_a_study_leaves_a_build_alone(tmp_path):
    copy_of_small_build(tmp_path)
    before = contents(tmp_path)
    with pytest.raises(fbhw.InputError, match="this build's report"):
        fbhw.study(small_spec(), tmp_path)
    assert contents(tmp_path) == before


def test_a_new_build_takes_away_the_synthesis_results_of_every_family(tmp_path):
    copy_of_small_build(tmp_path)
    for target in ("ecp5", "ice40", "gowin", "xc7", "ultrascale", "intel", "gatemate", "efinix"):
        (tmp_path / f"synth-{target}.json").write_text("{}")
    replace_contents(tmp_path, {"design.json": "{}"})
    assert set(contents(tmp_path)) == {"design.json"}


def test_our_own_file_under_a_name_in_another_case_may_be_replaced(tmp_path):
    copy_of_small_build(tmp_path)
    if not (tmp_path / "Small.core").exists():
        (tmp_path / "Small.core").hardlink_to(tmp_path / "small.core")  # as Windows and macOS would find it
    replace_contents(tmp_path, {"Small.core": "new"})
    assert contents(tmp_path) == {"Small.core": b"new"}


def test_a_side_that_is_none_is_bad_input():
    for method in (small_build().module, small_build().rtl):
        with pytest.raises(fbhw.InputError, match="side = 'x'"):
            method("x")
