import json
import os
import resource
import signal
import tomllib

import numpy as np
import pytest
from builds import (
    ROOT,
    contents,
    copy_of_small_build,
    edit,
    fbhw_command,
    fbhw_process,
    small_build,
    small_settings,
    small_spec,
)
from effort import large
from use_builds import use_build, use_spec

import fbhw
from fbhw.flow import build as build_module
from fbhw.hdl.schedule import BACK_ENDS
from fbhw.hdl.sequencer.program.fitting import TooSlow
from fbhw.report.text.wording import milliseconds

FRM = ["bank.bands=2", "bank.rolloff=0.3", "limits.stopband_db=-30", "limits.distortion=0.05"]
FRM += ["prototype.structure=frm", "prototype.interpolation=6", "prototype.base_order=6"]
FRM += ["prototype.mask_order=13", "fixed.input_bits=8", "hardware.architecture=frm"]
FRM = [f"--set={setting}" for setting in FRM]


def hardware(folder):
    files = contents(folder)
    return {
        name: files[name] for name in files if name not in ("report.html", "manifest.json", "verify.json")
    }


@pytest.mark.plots
def test_the_folder_holds_what_its_manifest_lists_and_no_path():
    build = small_build()
    files = {name: data for name, data in contents(build.folder).items() if data is not None}
    assert sorted(files) == build.manifest["files"]
    assert {"rtl/small_analysis.v", "rtl/small_synthesis.v", "spec.toml", "quantized.json"} <= set(files)
    for path in (ROOT, build.folder.parent):
        assert not [name for name, data in files.items() if str(path).encode() in data]


def test_the_manifest_describes_the_cores_and_their_coefficients():
    build = small_build()
    manifest = build.manifest
    assert (manifest["format"], manifest["bands"], manifest["delay_samples"]) == (1, 4, 23 - 3)
    analysis, synthesis = manifest["cores"]["analysis"], manifest["cores"]["synthesis"]
    assert (
        analysis["input"] == synthesis["output"] == {"bits": 10, "fraction_bits": 9, "words": 1, "parts": 1}
    )
    assert analysis["output"] == synthesis["input"]
    taps = np.full(24, np.nan)
    for group in manifest["coefficients"]:
        assert max(map(abs, group["integers"])) < 2 ** (manifest["coefficient_bits"] - 1)
        taps[group["indices"]] = np.ldexp(group["integers"], group["exponent"])
    assert taps.tolist() == build.quantized.prototype.taps.tolist()


def test_the_stored_spec_leaves_nothing_to_choose():
    spec = tomllib.loads((small_build().folder / "spec.toml").read_text())
    assert spec["prototype"]["file"] == "design.json"
    assert spec["hardware"]["architecture"] == "polyphase"
    assert {"coefficient_bits", "subband_bits", "data_bits", "transform_bits"} <= set(spec["fixed"])


@pytest.mark.plots
@pytest.mark.parametrize("settings", [small_settings(bands=2, order=7), large(FRM)], ids=["direct", "frm"])
def test_the_stored_spec_rebuilds_the_same_bytes_anywhere(settings, tmp_path):
    first, second = tmp_path / "first build", tmp_path / "second é $x"
    assert fbhw_command("build", *settings, "-o", first, "--no-verify").exit_code == 0
    original = hardware(first)

    environment = os.environ | {"PYTHONHASHSEED": "12345", "LC_ALL": "C"}
    elsewhere = fbhw_process("build", first / "spec.toml", "-o", second, "--no-verify", env=environment)
    assert fbhw_command("build", first / "spec.toml", "-o", first, "--no-verify").exit_code == 0
    assert "Traceback" not in elsewhere.communicate(timeout=200)[1]
    assert elsewhere.returncode == 0
    assert hardware(first) == original
    assert contents(second) == contents(first)


@pytest.mark.usefixtures("no_verilog", "no_plots")
def test_a_missed_limit_still_writes_the_build_and_says_what_to_change(tmp_path):
    result = fbhw_command("build", *FRM, "--set", "fixed.coefficient_bits=3", "-o", tmp_path, "--no-verify")
    assert result.exit_code == 1
    last_lines = result.stdout.rpartition("\n\n")[2]
    assert "misses its limit" in last_lines
    assert "coefficient_bits" in last_lines
    assert not fbhw.open_build(tmp_path).meets_limits


@pytest.mark.usefixtures("noise_only", "shared_verilog")
def test_verilog_that_fails_its_simulation_gives_status_3(tmp_path, monkeypatch):
    sound = build_module.scheduled_verilog
    monkeypatch.setattr(
        build_module, "scheduled_verilog", lambda *arguments: sound(*arguments).replace(" * ", " + ")
    )
    result = fbhw_command("build", *small_settings(), "-o", tmp_path, "--json")
    assert result.exit_code == 3
    assert json.loads(result.stdout)["verification"] == json.loads((tmp_path / "verify.json").read_text())
    assert "FAILED" in (tmp_path / "report.html").read_text()


def test_a_missing_simulator_is_known_before_any_work(tmp_path, monkeypatch):
    monkeypatch.setenv("PATH", str(tmp_path))
    monkeypatch.delenv("CXX", raising=False)
    monkeypatch.setattr(build_module, "designed", None)
    with pytest.raises(fbhw.InputError, match=r"Icarus.*not on the PATH.*C\+\+ compiler"):
        fbhw.build(small_spec(), tmp_path / "out")
    assert contents(tmp_path) == {}


@pytest.fixture
def earlier(tmp_path):
    """A folder with a build in it, and an environment with a scratch folder of its own."""
    (tmp_path / "tmp").mkdir()
    copy_of_small_build(tmp_path / "out")
    return tmp_path / "out", os.environ | {"TMPDIR": str(tmp_path / "tmp")}


@pytest.mark.parametrize(
    ("number", "step"), [(signal.SIGINT, "Simulating"), large(signal.SIGTERM, "Generating")]
)
def test_an_interrupted_build_leaves_the_previous_one_whole(tmp_path, earlier, number, step):
    folder, environment = earlier
    before = contents(tmp_path)

    def heed_control_c():
        signal.signal(signal.SIGINT, signal.SIG_DFL)  # a shell's background jobs ignore it

    settings = small_settings(bands=2, order=7, name="other", clocks_per_sample=20)
    process = fbhw_process("build", *settings, "-o", folder, env=environment, preexec_fn=heed_control_c)
    assert any(line.startswith(step) for line in process.stderr)
    process.send_signal(number)
    assert "Traceback" not in process.communicate(timeout=60)[1]
    assert process.returncode == 128 + number
    assert contents(tmp_path) == before


def test_a_full_disk_leaves_the_previous_build_whole(tmp_path, earlier):
    folder, environment = earlier
    before = contents(tmp_path)

    def shrink_the_disk():
        resource.setrlimit(resource.RLIMIT_FSIZE, (20_000, 20_000))

    settings = small_settings(bands=2, order=7, name="other")
    process = fbhw_process(
        "build", *settings, "-o", folder, "-q", env=environment, preexec_fn=shrink_the_disk
    )
    (message,) = process.communicate(timeout=200)[1].splitlines()
    assert process.returncode == 2
    assert "File too large" in message
    assert contents(tmp_path) == before


def test_a_refusal_that_only_scheduling_finds_changes_nothing(tmp_path, monkeypatch):
    def too_slow(plan, hardware):
        raise TooSlow("needs 35 clocks a sample")

    monkeypatch.setitem(BACK_ENDS, "sequencer", BACK_ENDS["sequencer"]._replace(usual=too_slow))
    copy_of_small_build(tmp_path)
    before = contents(tmp_path)
    options = ["--set", "hardware.schedule=sequencer", "-o", tmp_path, "--no-verify", "-q"]
    result = fbhw_command("build", tmp_path / "spec.toml", *options)
    assert (result.exit_code, result.stdout) == (2, "")
    assert "needs 35 clocks" in result.stderr
    assert contents(tmp_path) == before


@pytest.mark.usefixtures("no_verilog")
@pytest.mark.plots
def test_with_rates_and_a_target_it_speaks_in_hertz_and_dsp_blocks(tmp_path):
    keys = ["sample_rate_hz=48000", "clock_hz=96000", "channels=2", "target=ice40"]
    options = [f"--set=hardware.{key}" for key in keys]
    spec = small_build(coefficient_bits=17).folder / "spec.toml"
    summary = fbhw_command("build", spec, *options, "-o", tmp_path, "--no-verify").stdout
    page = (tmp_path / "report.html").read_text(encoding="utf-8")
    core = fbhw.open_build(tmp_path).manifest["cores"]["analysis"]
    assert core["dsp_blocks"] == core["multipliers"]
    assert "dsp_blocks" not in small_build().manifest["cores"]["analysis"]
    for text in (
        "each band is 6 kHz wide, and its stopband starts 6 kHz from its centre",
        "delay is 416.7 us of that",
        f"{core['latency_cycles']} ({milliseconds(core['latency_cycles'] / 96)})",
        "DSP blocks, 16 x 16",
        "Too wide for one DSP block",
    ):
        assert text in summary
        assert text in page
    assert page.count("Frequency (kHz)") == page.count("Frequency (") > 4


def test_the_round_trips_snr_is_what_a_user_measures():
    build = small_build()
    samples = np.random.default_rng(5).integers(-256, 257, 40_000)
    output = fbhw.run_array(build.folder, "roundtrip", samples)[0]
    error = output[20:40_000] - samples[:-20]
    measured_db = 10 * np.log10(np.mean(samples**2.0) / np.mean(error**2.0))
    assert build.manifest["round_trip_snr_db"] == pytest.approx(measured_db, abs=0.2)


def test_a_lossless_build_has_no_error_and_its_cores_say_so():
    assert use_build("lossless").manifest["round_trip_snr_db"] is None
    for side in ("analysis", "synthesis"):
        assert "// Lossless" in use_build("lossless").rtl(side).read_text()
        assert "// Lossless" not in small_build().rtl(side).read_text()


@pytest.mark.usefixtures("no_verilog")
def test_a_transmultiplexers_manifest_is_true_of_its_cores(monkeypatch, tmp_path):
    shown = []
    monkeypatch.setattr("fbhw.flow.report.bank_report", lambda *arguments: shown.extend(arguments[-1]) or "")
    built = fbhw.build(use_spec("transmultiplexer"), tmp_path, verify=False)
    manifest, late = built.manifest, built.manifest["delay_frames"]
    assert not {"round_trip_snr_db", "floating_point_snr_db", "constellation"} & manifest.keys()
    assert manifest["delay_samples"] + manifest["offset_samples"] == 4 * late

    symbols = np.random.default_rng(5).choice([-2047, 2047], (4000, 4))
    signal = fbhw.IntegerModel(built.plans["synthesis"]).process(symbols)
    received = fbhw.IntegerModel(built.plans["analysis"]).process(signal).reshape(-1, 4)
    mer_db = -10 * np.log10(np.mean((received[late:] - symbols[:-late]) ** 2) / 2047**2)
    assert manifest["mer_db"] == pytest.approx(mer_db, abs=0.3)
    assert manifest["crest_db"] == pytest.approx(20 * np.log10(2048 / signal.std()), abs=0.1)
    assert (
        np.abs(signal / 2048 - manifest["gain"] * fbhw.synthesise(built.quantized, symbols / 2048)).max()
        < 0.003
    )

    sent, back = np.transpose(shown)
    assert len(sent) > 2000 and -10 * np.log10(np.mean((back - sent) ** 2)) == pytest.approx(mer_db, abs=0.5)


def test_the_manifest_gives_the_alias_under_unequal_gains():
    real, twinned = small_build().manifest, use_build("complex").manifest
    assert (real["use"], real["subbands"], real["lossless"], twinned["subbands"]) == (
        "split",
        "real",
        False,
        "complex",
    )
    assert real["unequal_gain_aliasing_db"] == pytest.approx(-6, abs=0.2)
    assert twinned["unequal_gain_aliasing_db"] < twinned["figures"]["stopband_db"] + 10


@pytest.mark.parametrize("command", ["build", "design", "study"])
def test_a_later_versions_build_is_not_written_over(tmp_path, command):
    copy_of_small_build(tmp_path)
    edit(tmp_path / "manifest.json", '"format": 1', '"format": 4')
    before = contents(tmp_path)
    result = fbhw_command(command, *small_settings(), "-o", tmp_path)
    assert result.exit_code == 2 and "format = 4" in result.stderr and contents(tmp_path) == before


def test_every_file_of_data_says_which_version_wrote_it():
    for name in ("manifest.json", "plan.json", "design.json", "quantized.json"):
        assert (
            json.loads((small_build().folder / name).read_text())["generator"] == f"fbhw {fbhw.__version__}"
        )
    for name in ("spec.toml", "report.html"):
        assert fbhw.__version__ in (small_build().folder / name).read_text(encoding="utf-8")
