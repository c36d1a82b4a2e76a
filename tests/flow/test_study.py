import csv
import json
import tomllib
from concurrent.futures import Executor, Future
from threading import Timer

import pytest
from builds import contents, fbhw_command, window_file

import fbhw
from fbhw.errors import InputError
from fbhw.flow.study import study

RANGES = {"coefficient_bits": [6, 12], "data_bits": [10, 15]}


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


class InOrder(Executor):
    """Runs each task when it is given, and is interrupted after `most` of them."""

    def __init__(self, most=None):
        self.most, self.points = most, []

    def submit(self, function, design, spec, keys):
        future = Future()
        if self.most is None or len(self.points) < self.most:
            self.points += keys
            future.set_result(function(design, spec, keys))
        else:
            Timer(0.5, lambda: future.cancelled() or future.set_exception(KeyboardInterrupt())).start()
        return future


@pytest.fixture(scope="module")
def finished(tmp_path_factory):
    return study(spec(), tmp_path_factory.mktemp("study"), **RANGES, executor=InOrder())


def rows(folder):
    with (folder / "study.csv").open(newline="") as file:
        return list(csv.DictReader(file))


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


def test_the_spec_lines_build_the_cheapest_passing_point(finished, tmp_path):
    best, fixed = finished.best, tomllib.loads(finished.spec_lines)["fixed"]
    assert (best.coefficient_bits, best.data_bits) == (12, 15)
    assert best.cost == min(point.cost for point in finished.points if point.passes)
    manifest = fbhw.build(spec(**fixed), tmp_path, verify=False).manifest
    assert manifest["meets_limits"]
    assert manifest["noise"]["measured_lsb"] == best.noise_lsb <= 0.5


def test_the_report_holds_its_plots_and_the_spec_lines(finished):
    report = (finished.folder / "report.html").read_text()
    assert report.count("<svg") == 8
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


def test_a_dask_cluster_gives_the_same_table(finished, tmp_path):
    from distributed import Client

    with Client(n_workers=1, threads_per_worker=2, host="127.0.0.1", dashboard_address=None) as client:
        study(spec(), tmp_path, **RANGES, executor=client.get_executor())
    assert rows(tmp_path) == rows(finished.folder)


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


def test_widths_left_out_span_failing_and_passing_points(tmp_path):
    result = study(spec(), tmp_path, quantizers=["round"], executor=InOrder())
    assert {(point.meets_limits, point.meets_noise) for point in result.points} >= {
        (False, False),
        (True, True),
    }


@pytest.mark.parametrize("text", ["20:8", "1:4", "8:49", "8-20", "", "8:", "4:5:6", "٨"])
def test_a_bad_range_is_refused(tmp_path, text):
    result = fbhw_command("study", *settings(), "-o", tmp_path / "out", "--coefficient-bits", text)
    assert result.exit_code == 2
    assert "--coefficient-bits" in result.stderr
    assert not (tmp_path / "out").exists()


@pytest.mark.parametrize(
    "options", [{"data_bits": []}, {"data_bits": [65]}, {"quantizers": ["best"]}, {"jobs": 0}]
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
