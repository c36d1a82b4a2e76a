import csv
import json
import shutil
import tomllib
from dataclasses import replace

import pytest
from builds import ROOT, contents, fbhw_command, window_file
from effort import large
from sharing import new_folder, remembered
from studies import InOrder, rows
from use_builds import use_spec

import fbhw
from fbhw.errors import InputError
from fbhw.flow.study import study
from fbhw.hdl.schedule import BACK_ENDS, BackEnd
from fbhw.hdl.sequencer.program.fitting import TooSlow
from fbhw.targets.cost import Cost, total
from fbhw.targets.families import GENERIC

RANGES = {"coefficient_bits": [6, 12], "data_bits": [10, 15]}
pytestmark = pytest.mark.usefixtures("no_verilog", "no_plots")


def spec(stopband_db=-55, **fixed):
    return {
        "name": "small",
        "bank": {"bands": 4},
        "limits": {"stopband_db": stopband_db, "distortion": 0.02},
        "prototype": {"file": str(window_file(4, 47))},
        "fixed": {"input_bits": 10, **fixed},
    }


def settings(**changes):
    tables = {name: keys for name, keys in spec(**changes).items() if name != "name"}
    return [
        word
        for table, keys in tables.items()
        for key, value in keys.items()
        for word in ("--set", f"{table}.{key}={value}")
    ]


@pytest.fixture
def finished():
    return remembered("a study", lambda: study(spec(), new_folder(), **RANGES, executor=InOrder()))


def test_each_row_is_what_building_that_point_gives(finished, tmp_path):
    table = rows(finished.folder)
    assert len(table) == 8
    assert {row["meets_limits"] for row in table} == {"true", "false"}
    for row in table[1::3]:
        point = {name: int(row[name]) for name in RANGES} | {"quantizer": row["quantizer"]}
        manifest = fbhw.build(spec(**point), tmp_path, verify=False).manifest
        for name in ("stopband_db", "distortion", "aliasing_db"):
            assert float(row[name]) == manifest["figures"][name]
        assert float(row["noise_lsb"]) == manifest["noise"]["measured_lsb"]
        assert row["meets_limits"] == json.dumps(manifest["meets_limits"])
        for name in ("multipliers", "memory_bits"):
            assert int(row[name]) == sum(core[name] for core in manifest["cores"].values())
        estimates = [dict(core["estimated"]) for core in manifest["cores"].values()]
        cores = [Cost(estimate.pop("dsp_blocks"), **estimate) for estimate in estimates]
        assert int(row["area"]) == round(total(cores).area(GENERIC))


def test_the_spec_lines_build_the_cheapest_passing_point(finished, tmp_path):
    best, fixed = finished.best, tomllib.loads(finished.spec_lines)["fixed"]
    assert (best.coefficient_bits, best.data_bits) == (12, 15)
    assert best.cost == min(point.cost for point in finished.points if point.passes)
    manifest = fbhw.build(spec(**fixed), tmp_path, verify=False).manifest
    assert manifest["meets_limits"]
    assert manifest["noise"]["measured_lsb"] == best.noise_lsb <= 0.5


def test_the_report_holds_its_plots_and_the_spec_lines(finished):
    report = (finished.folder / "report.html").read_text()
    assert report.count("<svg") == 9
    assert "cheapest passing" in report
    assert "coefficient_bits = 12" in report


def test_an_interrupted_study_resumes_to_the_same_files(finished, tmp_path):
    first, second = InOrder(most=3), InOrder()
    with pytest.raises(KeyboardInterrupt):
        study(spec(), tmp_path, **RANGES, executor=first)
    assert not (tmp_path / "study.csv").exists()
    assert study(spec(), tmp_path, **RANGES, executor=second).resumed == 3
    assert sorted(first.points + second.points) == [point.key for point in finished.points]
    assert contents(tmp_path) == contents(finished.folder)


def test_points_of_another_spec_or_a_damaged_journal_are_not_reused(tmp_path):
    def resumed(**changes):
        ranges = {"coefficient_bits": [12], "data_bits": [15], "quantizers": ["round"]}
        return study(spec(**changes), tmp_path, **ranges, executor=InOrder()).resumed

    assert [resumed(), resumed(), resumed(stopband_db=-50)] == [0, 1, 0]
    journal = tmp_path / ".fbhw-study" / "points.json"
    journal.write_text(journal.read_text().replace('"multipliers": ', '"multipliers": 9'))
    assert resumed(stopband_db=-50) == 0


def test_a_default_limit_that_is_then_stated_or_another_version_starts_afresh(tmp_path, monkeypatch):
    def resumed(**limits):
        tables = {
            "bank": {"bands": 2},
            "limits": limits,
            "prototype": {"order": 11},
            "fixed": {"input_bits": 8},
        }
        return study(tables, tmp_path, **ONE_POINT, executor=InOrder()).resumed

    assert [resumed(), resumed(), resumed(distortion=0.001), resumed(distortion=0.001)] == [0, 1, 0, 1]
    monkeypatch.setattr("fbhw.flow.studying.journal.GENERATOR", "fbhw 99.0")
    assert resumed(distortion=0.001) == 0


def test_a_study_of_the_second_release_can_be_run_again_in_its_folder(tmp_path):
    shutil.copytree(ROOT / "tests/released/91bcb1f-study", tmp_path, dirs_exist_ok=True)
    tables = {
        "bank": {"bands": 2},
        "limits": {"stopband_db": -30},
        "prototype": {"order": 11},
        "fixed": {"input_bits": 8},
        "hardware": {"sample_rate_hz": 48000},
    }
    before = rows(tmp_path)
    result = study(tables, tmp_path, coefficient_bits=[7, 8], data_bits=[10, 11], executor=InOrder())
    assert (result.resumed, len(result.points)) == (0, 8)
    assert list(rows(tmp_path)[0])[: len(before[0]) + 1] == [*before[0], "latency_ms"]


def test_a_dask_cluster_gives_the_same_table(finished, tmp_path):
    from distributed import Client

    with Client(n_workers=1, threads_per_worker=2, host="127.0.0.1", dashboard_address=None) as client:
        study(spec(), tmp_path, coefficient_bits=[12], data_bits=[15], executor=client.get_executor())
    assert rows(tmp_path) == rows(finished.folder)[6:]


def test_the_command_runs_on_processes_and_ends_with_the_spec_lines(finished, tmp_path):
    result = fbhw_command(
        "study", *settings(), "-o", tmp_path, "--coefficient-bits", "12", "--data-bits", "14:15"
    )
    assert result.exit_code == 0
    assert rows(tmp_path)[2:] == rows(finished.folder)[6:]
    assert tomllib.loads(result.stdout[result.stdout.index("[fixed]") :])["fixed"]["coefficient_bits"] == 12


def test_no_point_within_the_limits_is_status_1_and_says_what_to_change(tmp_path):
    options = ["--coefficient-bits", "4", "--data-bits", "15", "--quantizer", "round", "--json"]
    result = fbhw_command("study", *settings(), "-o", tmp_path, *options)
    assert result.exit_code == 1
    advice = " ".join(json.loads(result.stdout)["advice"])
    assert "misses its limit" in advice
    assert "--coefficient-bits" in advice


@pytest.mark.parametrize(
    ("left_out", "outcome"), [large("coefficient_bits", "meets_limits"), ("data_bits", "meets_noise")]
)
def test_widths_left_out_span_failing_and_passing_points(tmp_path, left_out, outcome):
    result = study(spec(), tmp_path, **ONE_POINT | {left_out: None}, executor=InOrder())
    assert {getattr(point, outcome) for point in result.points} == {False, True}


@pytest.mark.parametrize("text", ["20:8", "1:4", "8:49", "8-20", "", "8:", "4:5:6", "٨"])
def test_a_bad_range_is_refused(tmp_path, text):
    result = fbhw_command("study", *settings(), "-o", tmp_path / "out", "--coefficient-bits", text)
    assert result.exit_code == 2
    assert "--coefficient-bits" in result.stderr
    assert not (tmp_path / "out").exists()


@pytest.mark.parametrize(
    "options",
    [{"data_bits": []}, {"data_bits": [65]}, {"quantizers": ["best"]}, {"jobs": 0}, {"executor": 2}],
)
def test_bad_arguments_are_refused(tmp_path, options):
    with pytest.raises(InputError):
        study(spec(), tmp_path, **options)
    assert not contents(tmp_path)


def test_a_table_that_is_not_ours_is_left_alone(tmp_path):
    (tmp_path / "study.csv").write_text("my,own\n")
    with pytest.raises(InputError, match="did not write this"):
        study(spec(), tmp_path, **RANGES)
    assert contents(tmp_path) == {"study.csv": b"my,own\n"}


ONE_POINT = {"coefficient_bits": [12], "data_bits": [15], "quantizers": ["round"]}


def test_the_figure_in_a_row_is_the_one_that_is_judged(tmp_path):
    """The transform's rounding can make a figure better than that of quantized.json, which must hold too."""
    design = fbhw.design_bank(spec()).design
    for bits in range(9, 20):
        tables = spec(coefficient_bits=12, data_bits=15, transform_bits=bits, quantizer="round")
        realised = fbhw.realise(design, fbhw.spec_from_mapping(tables))
        name = "aliasing_db"
        better, worse = realised.figures[name], realised.ideal_transform_figures[name]
        if better < worse:
            break
    assert better < worse
    tables["limits"] = {name: (better + worse) / 2}
    (point,) = study(tables, tmp_path / "study", **ONE_POINT, executor=InOrder()).points
    manifest = fbhw.build(tables, tmp_path / "build", verify=False).manifest
    assert point.figures[name] == manifest["figures"][name] == worse
    assert not point.meets_limits
    assert not manifest["meets_limits"]


def test_a_prototype_that_is_not_perfect_misses_as_it_does_in_a_design(tmp_path):
    tables = spec() | {"bank": {"bands": 4, "reconstruction": "perfect"}}
    result = study(tables, tmp_path, **ONE_POINT, executor=InOrder())
    assert not result.meets_limits
    assert result.as_json()["misses"] == fbhw.design_bank(tables).as_json()["misses"] != []
    assert 'reconstruction = "near"' in result.advice[-1]


@pytest.mark.parametrize("fixed", ["", "[fixed]\ninput_bits = 10\n"])
def test_the_last_lines_parse_when_they_are_pasted(tmp_path, fixed):
    text = f"[bank]\nbands = 4\n[prototype]\nfile = '{window_file(4, 47)}'\n{fixed}"
    (file := tmp_path / "mine.toml").write_text(text)
    options = ["--coefficient-bits", "12", "--data-bits", "9", "--quantizer", "round"]
    lines = fbhw_command("study", file, "-o", tmp_path / "out", *options).stdout.partition("\n# ")[2]
    file.write_text(f"{text}# {lines}")
    pasted = fbhw.read_spec(file).fixed
    assert (pasted.coefficient_bits, pasted.data_bits, pasted.quantizer) == (12, 9, "round")


def test_new_hardware_keys_start_afresh_and_a_rate_out_of_reach_is_no_crash(tmp_path, monkeypatch):
    def too_slow(plan, hardware):
        raise TooSlow("needs 35 clocks a sample")

    def studied(**hardware):
        return study(spec() | {"hardware": hardware}, tmp_path, **ONE_POINT, executor=InOrder())

    monkeypatch.setitem(BACK_ENDS, "sequencer", BackEnd(too_slow, too_slow))
    assert studied().best.passes
    result = studied(schedule="sequencer", sample_rate_hz=48000)
    assert (result.resumed, result.meets_limits, result.best.passes) == (0, False, False)
    assert "needs 35 clocks" in " ".join(result.advice)
    assert "At 48 kHz" in (tmp_path / "report.html").read_text(encoding="utf-8")


def test_a_wider_coefficient_on_narrower_data_is_not_cheaper_if_it_overruns_the_block(finished):
    fitting = replace(finished.best, coefficient_bits=18, data_bits=17, multiplier_area=306, area=500)
    overrunning = replace(fitting, coefficient_bits=20, data_bits=15, multiplier_area=300, area=600)
    assert replace(finished, points=(overrunning, fitting)).best is fitting


@pytest.mark.parametrize("name", [large("complex"), "transmultiplexer", "lossless"])
def test_the_best_point_of_every_use_is_what_build_gives(tmp_path, name):
    given, widths = (
        use_spec(name),
        {"coefficient_bits": [6, 16], "data_bits": [9, 18], "quantizers": ["round"]},
    )
    result = study(given, tmp_path / "study", **widths, executor=InOrder())
    best, poorest = result.best, result.points[0]
    assert best.meets_limits and not best.refusal and not poorest.passes
    pasted = given | {"fixed": given["fixed"] | tomllib.loads(result.spec_lines)["fixed"]}
    manifest = fbhw.build(pasted, tmp_path / "build", verify=False).manifest
    assert manifest["noise"]["measured_lsb"] == best.noise_lsb
    assert best.meets_noise == (best.noise_lsb <= manifest["noise"]["target_lsb"])
    assert manifest.get("mer_db") == best.row().get("mer_db")
    if name == "lossless":
        assert manifest["lossless"] and best.row()["lossless"] and "lossless" in poorest.refusal
    assert study(given, tmp_path / "study", **widths, executor=InOrder()).points == result.points


def test_a_bank_that_cannot_be_lossless_is_refused_with_the_reason(tmp_path):
    with pytest.raises(InputError, match='reconstruction = "perfect"'):
        study(spec(lossless=True), tmp_path, **RANGES, executor=InOrder())
    assert contents(tmp_path) == {}


def test_cheaper_points_that_meet_the_limits_are_not_passed_over_in_silence(tmp_path):
    options = [
        "--coefficient-bits",
        "7:14",
        "--data-bits",
        "15",
        "--quantizer",
        "round",
        "-j1",
        "-o",
        tmp_path,
    ]
    text = fbhw_command("study", *settings(stopband_db=-40), *options).stdout
    with (tmp_path / "study.csv").open() as table:
        rows = list(csv.DictReader(table))
    best = min((int(row["area"]), int(row["coefficient_bits"])) for row in rows if row["passes"] == "true")
    cheaper = [row for row in rows if (int(row["area"]), int(row["coefficient_bits"])) < best]
    count = sum(row["meets_limits"] == row["meets_noise"] == "true" for row in cheaper)
    assert count > 0 and f"Passed over: {count} cheaper point" in text
