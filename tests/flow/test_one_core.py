"""A build of one core, and what a build says of its latency, its budgets and its gain block."""

import csv
import json
import subprocess

import numpy as np
import pytest
from builds import contents, copy_of, fbhw_command, shared_build, small_build, small_settings, small_spec
from tools import need
from use_builds import use_spec

import fbhw
from fbhw.errors import InputError
from fbhw.report.text.wording import milliseconds

pytestmark = pytest.mark.usefixtures("no_plots")
RATE = ["--set=hardware.sample_rate_hz=8000"]


def alone(side, spec=None):
    spec = spec or small_spec()
    return spec | {"hardware": spec["hardware"] | {"cores": side}}


def rebuilt(build, folder, *settings):
    options = [f"--set={setting}" for setting in settings]
    return fbhw_command("build", build.folder / "spec.toml", *options, "-o", folder, "--no-verify")


@pytest.mark.usefixtures("no_verilog")
@pytest.mark.parametrize(("side", "other"), [("analysis", "synthesis"), ("synthesis", "analysis")])
def test_one_core_leaves_no_file_or_word_of_the_other_but_in_the_models(side, other, tmp_path):
    both = small_build()
    copy_of(both, folder := tmp_path / "one")
    (folder / "verify.json").write_text("{}")
    summary = rebuilt(both, folder, f"hardware.cores={side}", "hardware.sample_rate_hz=8000").stdout
    one = fbhw.open_build(folder)
    assert list(one.manifest["cores"]) == [side] and not {"latency_ms", "gain_block"} & one.manifest.keys()
    files = {name: text for name, text in contents(folder).items() if text}
    assert sorted(files) == one.manifest["files"]
    gone = {f"rtl/small_{other}.v", "templates/small_gains.v", "templates/small_equaliser.v"}
    gone.add(f"templates/small_{other}_dma.v")
    assert set(both.manifest["files"]) - files.keys() == gone
    named = {name for name, text in files.items() if f"small_{other}".encode() in text}
    assert named == {"c/small.c", "c/small.h"}
    assert (
        f"{side}_mask".encode() in files["report.html"]
        and f"{other}_mask".encode() not in files["report.html"]
    )
    assert "The core is in" in summary and "leaves out gathering frames" in summary
    with pytest.raises(InputError, match="cores=both"):
        one.rtl(other)

    samples = np.random.default_rng(0).integers(-500, 500, (20, 4))
    for direction in "analysis", "synthesis", "roundtrip":
        words = samples if direction == "synthesis" else samples.ravel()
        got, wanted = (fbhw.run_array(build.folder, direction, words)[0] for build in (one, both))
        np.testing.assert_array_equal(got, wanted)
    rebuilt(one, again := tmp_path / "again", "hardware.cores=both")
    assert (again / "plan.json").read_bytes() == (both.folder / "plan.json").read_bytes()
    assert fbhw.open_build(again).manifest["files"] == both.manifest["files"]


@pytest.mark.usefixtures("brief", "shared_verilog")
@pytest.mark.parametrize(
    ("side", "use", "shapes"),
    [
        ("synthesis", "complex", [(64,), (16, 4, 2)]),
        pytest.param("analysis", "transmultiplexer", [(16, 4), (64,)], marks=pytest.mark.large),
        pytest.param("synthesis", "transmultiplexer", [(16, 4)], marks=pytest.mark.large),
        pytest.param("analysis", "lossless", [(64,)], marks=pytest.mark.large),
    ],
    ids=str,
)
def test_one_core_is_verified_alone_on_either_kind_of_input(side, use, shapes, tmp_path):
    need("icarus")
    build = copy_of(shared_build(alone(side, use_spec(use))), tmp_path / "build")
    words = set()
    for shape in shapes:
        np.save(file := tmp_path / "in.npy", np.random.default_rng(0).integers(-200, 200, shape))
        verification = fbhw.verify(build.folder, simulator="icarus", input=file)
        assert verification.passed and list(verification.cores) == [side]
        words.add(verification.cores[side].words)
    assert len(words) == 1  # each file is 16 frames of one channel
    assert build.checks().verification.cores == verification.cores
    sources = [file for part in ("tb", "rtl", "templates") for file in build.folder.glob(f"{part}/*.v")]
    subprocess.run(["iverilog", *sources], cwd=tmp_path, check=True, timeout=600)
    assert subprocess.check_output(["vvp", "a.out"], cwd=tmp_path, text=True, timeout=600).startswith("PASS")


@pytest.mark.usefixtures("no_verilog")
def test_the_latency_and_the_budgets_stand_beside_their_limits(tmp_path):
    keys = "hardware.sample_rate_hz=8000", "limits.latency_ms=100", "hardware.max_luts=100000"
    met = rebuilt(small_build(), tmp_path, *keys)
    manifest = fbhw.open_build(tmp_path).manifest
    cycles = sum(core["latency_cycles"] for core in manifest["cores"].values())
    assert manifest["latency_ms"] == pytest.approx((20 + 2 * 3 + cycles) / 8) and manifest["delay_ms"] == 2.5
    assert manifest["limits"] == {"latency_ms": 100} and manifest["budgets"] == {"max_luts": 100000}
    assert met.exit_code == 0 and "Every limit is met. Every budget is kept." in met.stdout
    block = manifest["gain_block"]
    for text in met.stdout, (tmp_path / "report.html").read_text(encoding="utf-8"):
        assert f"Latency: {milliseconds(manifest['latency_ms'])} through both cores" in text
        assert "100,000" in text and f"{manifest['bound']['luts']:,}" in text
        assert f"adds {block['dsp_blocks']} DSP block" in text and (tmp_path / block["file"]).is_file()

    missed = rebuilt(small_build(), tmp_path, keys[0], "limits.latency_ms=3", "hardware.max_luts=10")
    build = fbhw.open_build(tmp_path)
    assert missed.exit_code == 1 and not build.meets_limits
    assert "A limit and a budget are missed." in missed.stdout and missed.stdout.count("MISSED") == 2
    assert f"misses its limit of 3 by {milliseconds(build.manifest['latency_ms'] - 3)}" in missed.stdout


def test_a_design_says_what_its_delay_leaves_out(tmp_path):
    summary = fbhw_command("design", *small_settings(), *RATE, "-o", tmp_path).stdout
    assert "is 2.5 ms. That leaves out gathering frames and computing" in summary


@pytest.mark.usefixtures("no_verilog")
def test_with_no_dsp_block_to_spare_the_gain_block_has_no_multiplier(tmp_path):
    rebuilt(small_build(), tmp_path, "hardware.max_dsp_blocks=0")
    assert fbhw.open_build(tmp_path).manifest["gain_block"]["multipliers"] == 0
    assert ") * $signed(" not in (tmp_path / "templates/small_gains.v").read_text()
    assert ") * $signed(" in (small_build().folder / "templates/small_gains.v").read_text()


@pytest.mark.parametrize(
    ("key", "column", "others"),
    [
        ("hardware.max_luts", "most_luts", ["--set=hardware.cores=analysis"]),
        ("limits.latency_ms", "latency_ms", RATE),
    ],
)
def test_a_studys_point_that_misses_a_budget_or_the_latency_does_not_pass(key, column, others, tmp_path):
    widths = "--coefficient-bits=14", "--data-bits=16", "--quantizer=round", "-j1"
    result = fbhw_command(
        "study", *small_settings(), *others, f"--set={key}=3", *widths, "-o", tmp_path, "--json"
    )
    (row,) = csv.DictReader((tmp_path / "study.csv").read_text().splitlines())
    study = json.loads(result.stdout)
    assert result.exit_code == 1 and float(row[column]) > 3
    assert (row["passes"], row["meets_limits"], row["meets_noise"]) == ("false", "false", "true")
    assert [(miss["name"], miss["figure"]) for miss in study["misses"]] == [
        (key.split(".")[1], float(row[column]))
    ]
    assert "finer coefficients" not in " ".join(study["advice"])
    assert fbhw_command("plot", tmp_path, "--view=cost", "-o", tmp_path / "cost.csv").exit_code == 0
