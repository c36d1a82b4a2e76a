import json
import os
import signal
import subprocess
import sys

import pytest
from builds import ROOT, contents, copy_of_small_build, fbhw_command, fbhw_process, small_settings

from fbhw.cli.program import COMMANDS


@pytest.mark.parametrize("command", COMMANDS)
def test_every_command_has_help_and_json(command):
    result = fbhw_command(command, "--help")
    assert result.exit_code == 0
    assert "--json" in result.stdout
    assert command in fbhw_command("--help").stdout


@pytest.mark.parametrize("arguments", [["--help"], ["init"], ["build", "--set", "bank.bands=1", "-o", "out"]])
def test_help_and_refusals_wait_for_no_heavy_library(arguments, tmp_path):
    command = [sys.executable, "-X", "importtime", "-m", "fbhw", *arguments]
    lines = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True).stderr.splitlines()
    imported = {line.rpartition("|")[2].strip() for line in lines}
    assert "click" in imported
    assert not {"scipy", "matplotlib", "amaranth", "cocotb"} & imported


@pytest.mark.usefixtures("no_plots", "no_verilog")
def test_the_spec_that_init_prints_is_one_that_works(tmp_path):
    (tmp_path / "mine.toml").write_text(fbhw_command("init").stdout, encoding="utf-8")
    result = fbhw_command("design", tmp_path / "mine.toml", "-o", tmp_path / "out")
    assert result.exit_code == 0
    assert set(contents(tmp_path / "out")) == {"design.json", "report.html"}


@pytest.mark.usefixtures("noise_only", "shared_verilog")
def test_results_go_to_standard_output_and_progress_to_standard_error(tmp_path):
    result = fbhw_command("build", *small_settings(), "-o", tmp_path)
    assert result.exit_code == 0
    assert "Simulating" in result.stderr
    assert "Simulating" not in result.stdout
    for word in ("limit", "floating point", "quantised", "coefficient bits", "multipliers", "latency", "SNR"):
        assert word in result.stdout
    assert result.stdout.endswith("The Verilog matches the model bit for bit.\n")


@pytest.mark.usefixtures("no_verilog")
def test_json_is_one_object_and_quiet_is_quiet(tmp_path):
    result = fbhw_command("build", *small_settings(), "-o", tmp_path, "--no-verify", "--json", "--quiet")
    results = json.loads(result.stdout)
    assert (results["bands"], results["verification"], result.stderr) == (4, None, "")
    assert not (tmp_path / "verify.json").exists()
    assert "has not been simulated" in (tmp_path / "report.html").read_text()


def test_a_design_that_misses_a_limit_is_written_and_gets_status_1(tmp_path):
    arguments = ["design", ROOT / "examples/pqmf4.toml", "--set", "prototype.order=30", "-o", tmp_path]
    result = fbhw_command(*arguments)
    assert result.exit_code == 1
    last_lines = result.stdout.rpartition("\n\n")[2]
    assert "misses its limit of -100 by" in last_lines
    assert "order" in last_lines
    results = json.loads(fbhw_command(*arguments, "--json").stdout)
    assert not results["meets_limits"]
    assert results["figures"] == json.loads((tmp_path / "design.json").read_text())["figures"]


@pytest.mark.parametrize("command", ["build", "design"])
@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ([], "bank.bands"),
        (["gone.toml"], "gone.toml"),
        (["--set", "bank.bnads=8"], "bank.bands"),
        (["--set", "bank.bands=8", "--set", "bank.rolloff=nan"], "bank.rolloff"),
        (["--set", "bank.bands=8", "--set", "prototype.file=gone.coe"], "gone.coe"),
    ],
)
def test_bad_input_gets_one_message_and_changes_nothing(tmp_path, command, arguments, message):
    copy_of_small_build(tmp_path / "old")
    before = contents(tmp_path)
    for folder in ("old", "new"):
        result = fbhw_command(command, *arguments, "-o", tmp_path / folder)
        assert (result.exit_code, result.stdout) == (2, "")
        (line,) = result.stderr.splitlines()
        assert message in line
    assert contents(tmp_path) == before


def test_a_folder_that_is_not_a_build_is_refused(tmp_path):
    for folder, message in (tmp_path, "no manifest.json"), (tmp_path / "gone", "no such folder"):
        result = fbhw_command("verify", folder)
        assert result.exit_code == 2
        assert message in result.stderr


def test_an_output_that_is_a_file_is_refused_before_any_work(tmp_path):
    (tmp_path / "file").write_text("mine")
    result = fbhw_command("build", *small_settings(), "-o", tmp_path / "file")
    assert result.exit_code == 2
    assert (
        result.stderr == f"fbhw: {tmp_path}/file: this must be a folder, to hold the output, but is not one\n"
    )


def test_a_terminal_that_has_only_ascii_gets_no_traceback(tmp_path):
    environment = os.environ | {"PYTHONIOENCODING": "latin-1"}
    process = fbhw_process("design", *small_settings(), "-o", tmp_path / "滤波器", env=environment)
    assert "report.html" in process.communicate(timeout=100)[0]
    assert process.returncode == 0


def test_redirected_results_are_utf_8_with_lf_and_ctrl_break_ends_cleanly_as_on_windows():
    program = """
import signal, sys
import fbhw.spec
from fbhw.cli import main
sys.stdout.reconfigure(encoding="cp1252", newline="\\r\\n")
signal.SIGBREAK = signal.SIGUSR1
del signal.SIGHUP
fbhw.spec.spec_template = lambda: "# \\u03c0 \\u00d7"
try:
    main(["init"])
finally:
    signal.raise_signal(signal.SIGBREAK)
"""
    environment = {name: value for name, value in os.environ.items() if name != "PYTHONIOENCODING"}
    result = subprocess.run([sys.executable, "-c", program], capture_output=True, env=environment)
    assert (result.stdout, result.returncode) == ("# π ×\n".encode(), 128 + signal.SIGUSR1)


def test_a_stopband_of_no_use_is_said_first_though_every_limit_is_met(tmp_path):
    settings = [*small_settings(order=9), "--set", "limits.stopband_db=-6"]
    result = fbhw_command("design", *settings, "-o", tmp_path)
    assert result.exit_code == 0
    assert "too poor to be of use" in result.stdout.splitlines()[0]
    page = (tmp_path / "report.html").read_text(encoding="utf-8")
    assert page.index("too poor to be of use") < page.index("Every limit is met")


def test_a_limit_that_is_a_default_is_marked_so(tmp_path):
    settings = ["--set=bank.bands=2", "--set=prototype.order=15", "--set=limits.stopband_db=-30"]
    lines = fbhw_command("design", *settings, "-o", tmp_path).stdout.splitlines()
    assert [line.split()[0] for line in lines if "(default)" in line] == ["distortion"]
