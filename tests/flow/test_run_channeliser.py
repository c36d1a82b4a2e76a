"""`fbhw run` on DFT banks: complex samples, rows of bands, and radio files."""

import json

import numpy as np
import pytest
import soundfile
from builds import fbhw_command, shared_build

from fbhw.errors import InputError
from fbhw.flow.run import run, run_array
from fbhw.formats.samples import reader
from fbhw.plan.model import IntegerModel
from fbhw.spec import read_spec

BANDS = 4
BYTES = np.random.default_rng(0).integers(-40, 40, (203, 2, 2))
SIGNALS = BYTES / 128 @ [1, 1j]
"""Samples × channels."""


def carriers(times):
    return np.exp(2j * np.pi * np.outer(np.arange(BANDS), times) / BANDS)


def analysed(taps, hop, signal):
    """Mixed down, filtered and decimated."""
    mixed = signal / carriers(np.arange(len(signal)))
    return np.array([np.convolve(taps, band)[hop - 1 : len(signal) : hop] for band in mixed]).T


def synthesised(taps, hop, rows):
    length = len(rows) * hop
    filtered = [np.convolve(taps, np.kron(band, np.eye(hop)[0]))[:length] for band in rows.T]
    return hop * np.sum(filtered * carriers(np.arange(length) - len(taps) + hop), axis=0)


def dft_build(*settings):
    common = ["bank.modulation=dft", f"bank.bands={BANDS}", "fixed.input_bits=12", "prototype.order=23"]
    common += ["fixed.quantizer=round", "fixed.coefficient_bits=14", "fixed.transform_bits=16"]
    return shared_build(read_spec(None, [*common, *settings]))


@pytest.fixture
def channeliser(no_verilog, no_plots):
    return dft_build("hardware.channels=2")


@pytest.fixture
def transmitter(no_verilog, no_plots):
    return dft_build("hardware.cores=synthesis", "bank.oversampling=2")


@pytest.fixture
def both(no_verilog, no_plots):
    return dft_build("hardware.cores=both", "bank.oversampling=2", "bank.rolloff=1")


@pytest.fixture(autouse=True)
def odd_chunks(monkeypatch):
    monkeypatch.setattr(reader, "CHUNK_WORDS", 74)


@pytest.mark.parametrize("floating", [False, True])
def test_analysis_gives_the_definitions_rows(channeliser, both, floating):
    for build, oversampling in (channeliser, 1), (both, 2):
        rows, result = run_array(build.folder, "analysis", SIGNALS, floating=floating)
        taps = (build.design if floating else build.quantized).prototype.taps
        expected = [analysed(taps, BANDS // oversampling, x[:200]) for x in SIGNALS.T]
        assert np.abs(rows - np.stack(expected, axis=-1)).max() < (1e-12 if floating else 2**-10)
        assert (result.input_words, result.output_words, result.unused_words) == (203, 200 * oversampling, 3)


def test_words_have_a_last_axis_of_two_and_are_the_models(channeliser):
    words, _ = run_array(channeliser.folder, "analysis", 16 * BYTES[:, 1])
    expected = IntegerModel(channeliser.plans["analysis"]).process(16 * BYTES[:, 1].ravel())
    assert np.array_equal(words, expected.reshape(50, BANDS, 2))
    assert np.array_equal(run_array(channeliser.folder, "analysis", 16 * BYTES)[0][:, :, 1], words)


@pytest.mark.parametrize("floating", [False, True])
def test_a_transmitter_has_its_gain_and_takes_whole_frames(transmitter, floating):
    rows = 2 * SIGNALS[: 21 * BANDS, 0].reshape(21, BANDS)
    signal, result = run_array(transmitter.folder, "synthesis", rows, floating=floating)
    taps = (transmitter.design if floating else transmitter.quantized).prototype.taps
    expected = transmitter.use.gain * synthesised(taps, BANDS // 2, rows[:20])
    assert np.abs(signal - expected).max() < (1e-12 if floating else 2**-9) and result.unused_words == BANDS
    with pytest.raises(InputError, match="4 words make no frame: expected at least 8"):
        run_array(transmitter.folder, "synthesis", rows[:1])


@pytest.mark.parametrize("floating", [False, True])
def test_a_round_trip_is_aligned_and_measured(both, floating):
    late, result = run_array(both.folder, "roundtrip", SIGNALS, floating=floating)
    error = late[result.delay_samples :] - SIGNALS[: 200 - result.delay_samples]
    snr_db = 20 * np.log10(np.linalg.norm(SIGNALS[: len(error)]) / np.linalg.norm(error))
    assert result.delay_samples == 24 - 2 and result.snr_db == pytest.approx(snr_db) and snr_db > 40
    aligned, result = run_array(both.folder, "roundtrip", SIGNALS, floating=floating, align=True)
    assert aligned.shape == SIGNALS.shape and np.array_equal(aligned[: len(error)], late[22:])
    assert result.unused_words == 0 and not result.notes


def test_a_gain_acts_on_its_own_band(both):
    tones = 0.4 * np.exp(2j * np.pi * np.outer([1, -1], np.arange(200)) / BANDS)
    output, _ = run_array(both.folder, "roundtrip", tones.sum(axis=0), gains=[0, 0, 0, 0.5], align=True)
    assert np.abs(output - 0.5 * tones[1])[30:-30].max() < 0.01


def test_a_lone_core_runs_every_way_and_says_that_it_has_no_round_trip(channeliser, transmitter):
    for build in channeliser, transmitter:
        signal = SIGNALS[:, 0] / 8
        rows, _ = run_array(build.folder, "analysis", signal)
        through, result = run_array(build.folder, "roundtrip", signal)
        assert np.array_equal(run_array(build.folder, "synthesis", rows)[0], through)
        assert np.abs(through - run_array(build.folder, "roundtrip", signal, floating=True)[0]).max() < 2**-9
        assert "not designed for a round trip" in result.notes[-1]


@pytest.mark.parametrize("suffix", [".sigmf-meta", ".sigmf", ".cf32", ".wav", ".csv", ".npy"])
def test_radio_files_go_in_and_come_out(both, tmp_path, suffix):
    (BYTES[:, 0] + 128).astype(np.uint8).tofile(source := tmp_path / "in.cu8")
    rows, again = tmp_path / f"rows{suffix}", tmp_path / f"again{suffix}"
    summary = fbhw_command("run", both.folder, "analysis", source, rows, "--sample-rate", 250_001).stdout
    assert "203 samples, as complex values" in summary and "100 rows x 4 bands" in summary
    result = run(both.folder, "synthesis", rows, again)
    assert result.sample_rate_hz == (250_001 if suffix in (".sigmf-meta", ".sigmf", ".wav") else None)
    run(both.folder, "analysis", again, tmp_path / "last.npy")
    through, _ = run_array(both.folder, "roundtrip", SIGNALS[:, 0])
    assert np.array_equal(np.load(tmp_path / "last.npy"), run_array(both.folder, "analysis", through)[0])


def test_other_programs_read_what_is_written(both, tmp_path):
    np.save(source := tmp_path / "in.npy", SIGNALS[:, 0])
    run(both.folder, "analysis", source, tmp_path / "rows.sigmf-data", sample_rate=1_000_000)
    facts = json.loads((tmp_path / "rows.sigmf-meta").read_text())["global"]
    assert [facts[f"core:{key}"] for key in ("datatype", "num_channels", "sample_rate")] == [
        "cf32_le",
        4,
        5e5,
    ]
    rows = np.fromfile(tmp_path / "rows.sigmf-data", "<c8").reshape(-1, BANDS)
    assert np.array_equal(rows, run_array(both.folder, "analysis", SIGNALS[:, 0])[0])
    through = run_array(both.folder, "roundtrip", SIGNALS[:, 0])[0]
    for name in "out.wav", "out.cs16":
        run(both.folder, "roundtrip", source, tmp_path / name)
    assert np.array_equal(soundfile.read(tmp_path / "out.wav")[0] @ [1, 1j], through)
    assert np.array_equal(np.fromfile(tmp_path / "out.cs16", "<i2").reshape(-1, 2) @ [1, 1j] / 32768, through)


def test_a_recording_is_never_written_over_its_own_other_file(both, tmp_path):
    np.save(source := tmp_path / "in.npy", SIGNALS[:, 0])
    run(both.folder, "roundtrip", source, tmp_path / "a.sigmf-meta")
    with pytest.raises(InputError, match="the output is the input file"):
        run(both.folder, "roundtrip", tmp_path / "a.sigmf-meta", tmp_path / "a.sigmf-data")
    with pytest.raises(InputError, match="a radio file holds values"):
        run(both.folder, "analysis", source, tmp_path / "a.cs16", numbers="words")
    (tmp_path / "bad.cf32").write_bytes(np.full(64, np.nan, "<c8").tobytes())
    with pytest.raises(InputError, match="is nan"):
        run(both.folder, "analysis", tmp_path / "bad.cf32", tmp_path / "b.sigmf-meta")
    assert {file.name for file in tmp_path.iterdir()} == {
        "in.npy",
        "a.sigmf-meta",
        "a.sigmf-data",
        "bad.cf32",
    }
