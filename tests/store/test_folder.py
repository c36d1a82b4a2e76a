import json

import pytest
from builds import contents, copy_of_small_build, edit, fbhw_command, small_build, small_settings, small_spec
from damage import damaged
from hypothesis import given, settings
from hypothesis import strategies as st

import fbhw
from fbhw.flow.report import refreshed_report
from fbhw.flow.verify import core_under_test
from fbhw.store.folder import replace_contents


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
            '"format": 3',
            "format = 3, but this fbhw reads only formats 1 and 2",
        ),
        ("manifest.json", '"use": "split"', '"use": "transmultiplexer"', "damaged: gain is missing"),
        ("manifest.json", '"subbands": "real"', '"subbands": "complex"', "its use is not that of manifest"),
        ("manifest.json", "{", "", "not valid JSON"),
        ("manifest.json", '"module": "small_analysis"', '"module": "a; b"', "cores.analysis.module = 'a; b'"),
        ("manifest.json", '"file": "rtl/', '"file": "../rtl/', "a path within the folder"),
        ("manifest.json", '"file": "rtl/', '"file": "gone/', "small_analysis.v: no such file"),
        ("manifest.json", '"latency_cycles"', '"latency"', "latency_cycles is missing"),
        ("plan.json", '"steps"', '"stops"', "plan.json: the plan is damaged"),
        ("plan.json", '"side":"analysis"', '"side":"synthesis"', "not of one build"),
        ("quantized.json", '"format": 1', '"format": 7', "quantized.json"),
    ],
)
def test_a_damaged_build_is_refused_with_the_cause(tmp_path, file, old, new, message):
    copy_of_small_build(tmp_path)
    edit(tmp_path / file, old, new)
    before = contents(tmp_path)
    result = fbhw_command("verify", tmp_path)
    assert result.exit_code == 2
    assert message in result.stderr
    assert contents(tmp_path) == before


@pytest.fixture(scope="module")
def scratch_build(tmp_path_factory):
    return copy_of_small_build(tmp_path_factory.mktemp("fuzz"))


@settings(max_examples=150)
@given(data=st.data())
def test_a_fuzzed_manifest_opens_or_is_refused(scratch_build, data):
    sound = (small_build().folder / "manifest.json").read_bytes()
    (scratch_build.folder / "manifest.json").write_bytes(data.draw(damaged(sound)))
    try:
        build = fbhw.open_build(scratch_build.folder)
        assert core_under_test(build, "analysis").latency_cycles > 0
        assert set(refreshed_report(build)) <= {"report.html"}
    except fbhw.InputError as error:
        assert str(scratch_build.folder) in str(error)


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
