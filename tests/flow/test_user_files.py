"""The files in tests/user_files, each made in the way that a real tool saves one."""

import io
from pathlib import Path

import numpy as np
import pytest
import soundfile
from builds import fbhw_command, small_build
from scipy.signal import firwin

from fbhw.errors import InputError
from fbhw.evaluation.prototype import import_prototype
from fbhw.flow.run import run_array
from fbhw.formats.gains import linear_gains
from fbhw.plan.model import IntegerModel
from fbhw.spec import read_spec

FILES = Path(__file__).parents[1] / "user_files"
TONE = soundfile.read(FILES / "tone_22050.wav", dtype="int16")[0]


def prototype(name, *settings):
    return import_prototype(
        read_spec(None, ["bank.bands=2", f"prototype.file={FILES / name}", *settings])
    ).design.prototype


def flac_words():
    """With the length, 400, put into the header."""
    content = (FILES / "length_unknown.flac").read_bytes()
    return soundfile.read(io.BytesIO(content[:24] + (400).to_bytes(2) + content[26:]), dtype="int16")[0]


def column(name, place, titles):
    return np.loadtxt(FILES / name, delimiter=",", usecols=place, skiprows=titles)


@pytest.mark.parametrize(
    ("name", "said"),
    [
        ("assign_hex.v", "two's complement"),
        ("octave_taps_then_scalar.mat", "left out 'ripple'"),
        ("half_table.h", "mirrored them to 23 taps"),
        ("hex_suffix.h", ""),
        ("hex_cast.h", ""),
        ("unsigned_words.h", "two's complement"),
        ("integer_array.vhd", ""),
        ("taps_object.json", "read the array 'taps'"),
        ("leading_silence.txt", "dropped 40 zeros from the start"),
        ("rew_taps.txt", "they are settings"),
        ("taps.wav", ""),
        ("pyfda_ba.csv", "a = 1, 0, 0"),
        ("pyfda_ba.npz", "a = 1, 0, 0"),
        ("pyfda_ba.mat", "a = 1, 0, 0"),
        ("complex_zero.txt", ""),
        ("modelsim_taps.mem", ""),
        ("intel_taps.hex", "two's complement"),
        ("ad9361.ftr", "equals the first"),
        ("reference_m2.txt", ""),
    ],
)
def test_prototypes(name, said, caplog):
    taps, words = prototype(name).taps, np.loadtxt(FILES / "reference_m2.txt")
    assert np.abs(taps / taps.max() * words.max() - words).max() < 1
    assert said in caplog.text


@pytest.mark.parametrize(
    ("name", "cause"),
    [
        ("two_widths_ifdef.h", "#ifdef NARROW"),
        ("two_sets.coe", "seem to be two sets of 23"),
        ("taps_raw_float32.pcm", 'prototype.raw = "float32"'),
    ],
)
def test_prototypes_that_are_refused(name, cause):
    with pytest.raises(InputError, match=cause):
        prototype(name)


def test_bare_taps_are_read_in_their_stated_type():
    taps = prototype("taps_raw_float32.pcm", "prototype.raw=float32", "prototype.scale=1").taps
    assert np.array_equal(taps, np.fromfile(FILES / "taps_raw_float32.pcm", "<f4"))
    with pytest.raises(InputError, match=r"prototype\.raw = 'float'.*float32"):
        prototype("taps_raw_float32.pcm", "prototype.raw=float")
    with pytest.raises(InputError, match=r"prototype\.raw.*prototype\.file"):
        read_spec(None, ["bank.bands=2", "prototype.raw=float32"])


def imported(taps, *settings):
    return import_prototype(
        read_spec(None, ["bank.bands=2", f"prototype.taps={list(map(float, taps))}", *settings])
    )


def test_only_long_and_unequal_runs_of_zeros_are_dropped():
    words = np.loadtxt(FILES / "reference_m2.txt")
    for before, after, settings, length in [
        (40, 0, [], 23),
        (40, 3, [], 23),
        (9, 30, [], 23),
        (40, 40, [], 103),
        (4, 0, [], 31),
        (40, 0, ["prototype.order=62"], 63),
        (40, 0, ["prototype.order=102"], 103),
        (40, 0, ["bank.delay=102"], 103),
        (40, 0, ["bank.delay=22"], 23),
    ]:
        assert len(imported(np.pad(words, (before, after)), *settings).design.prototype.taps) == length


def test_sets_are_told_from_one_filter_whatever_their_number_and_phase():
    words = np.loadtxt(FILES / "reference_m2.txt")
    for sets in ([words] * 3, [words, words * (-1) ** np.arange(23)], [words[4:], words[:-4] / 2]):
        with pytest.raises(InputError, match=f"sets of {len(sets[0])}"):
            imported(np.concatenate(sets))
    for length in range(10, 131, 3):
        for window in ("boxcar", "hann", ("kaiser", 9)):
            assert len(imported(firwin(length, 0.28, window=window)).design.prototype.taps) == length


A = np.rint(12000 * np.sin(0.3 * np.arange(120)))
A_AND_B = np.stack([A, np.rint(9000 * np.cos(0.11 * np.arange(120)))], axis=1)

SIGNALS = [
    ("impulse.hex", [], 16384 * np.eye(16)[0], "hexadecimal"),
    ("tone.hex", [], column("ila_signed.csv", 3, 2), "two's complement"),
    ("scope_second_volt.csv", [], 32768 * column("scope_second_volt.csv", 1, 2), "left out column 1"),
    ("time_untitled.csv", [], 32768 * column("time_untitled.csv", 1, 0), "left out column 1"),
    ("time_untitled.csv", ["--columns", "1"], 32768 * column("time_untitled.csv", 0, 0), ""),
    ("scope_empty_ch2.csv", [], 32768 * column("scope_empty_ch2.csv", 1, 1), "left out column 1 ('TIME')"),
    ("ila_signed.csv", [], column("ila_signed.csv", 3, 2), "'TRIGGER'"),
    ("length_not_filled_in.wav", [], TONE, "does not give the length"),
    ("length_unknown.flac", [], flac_words(), "does not give the length"),
    ("raw_float32.bin", ["--raw", "float32"], 32768 * np.fromfile(FILES / "raw_float32.bin", "<f4"), ""),
    ("audacity_alternate.txt", [], A_AND_B, "2 channels that take turns"),
    ("audacity_left_first.txt", [], A_AND_B, "2 channels that follow one another"),
    ("audacity_time.txt", [], A, "left out column 1"),
    ("audacity_indexed_stereo.txt", [], A_AND_B, "left out column 3"),
    ("scope_mv_row.csv", [], A, "by 1000"),
    ("scope_mv_title.csv", [], A, "by 1000"),
    ("scope_two_times.csv", [], A_AND_B, "left out column 10"),
    ("rew_signal.txt", [], A, "they are settings"),
    ("modelsim_signal.mem", [], A, ""),
    ("intel_signal.hex", [], A, ""),
    ("signal.mif", [], A, ""),
    ("signal.mat", [], A, "left out 'fs'"),
    ("signal_array.c", [], A, ""),
    ("ila_stalled.csv", ["--columns", "s_axis_tdata", "--valid", "s_axis_tvalid"], A, ""),
    ("ila_two_windows.csv", [], A, "a break before sample 60"),
    ("signaltap_bits.csv", [], A, ""),
    ("signaltap_gaps.csv", [], A, "skipped 2 gap rows"),
]


@pytest.fixture(scope="module")
def built():
    return small_build(input_bits=16)


@pytest.mark.parametrize(("name", "options", "words", "said"), SIGNALS, ids=[case[0] for case in SIGNALS])
def test_signals(built, tmp_path, name, options, words, said):
    arguments = ["run", built.folder, "analysis", FILES / name, tmp_path / "out.npy", "--numbers", "words"]
    assert said in fbhw_command(*arguments, *options).stderr
    channels = np.rint(words).astype(int).reshape(len(words), -1).T
    expected = [IntegerModel(built.plans["analysis"]).process(channel).reshape(-1, 4) for channel in channels]
    assert np.array_equal(np.load(tmp_path / "out.npy"), np.stack(expected, axis=-1).squeeze())


def test_decibels_are_refused_where_they_would_be_taken_for_factors(built, tmp_path):
    result = fbhw_command("run", built.folder, "analysis", FILES / "audacity_db.txt", tmp_path / "out.npy")
    assert result.exit_code == 2 and "dB scale" in result.stderr
    with pytest.raises(InputError, match=r"'gain_dB'.*--gains-db"):
        linear_gains(FILES / "gains_titled_db.csv", 2)
    assert linear_gains(FILES / "gains_titled_db.csv", 2, decibels=True) == pytest.approx(
        [10**-0.3, 10**0.125]
    )


def test_a_signal_that_mostly_clips_is_said_to_be_misread(built):
    warned = [
        any("may be misread" in note for note in run_array(built.folder, "analysis", signal)[1].notes)
        for signal in (A / 32.768, A / 11990, np.sign(A))
    ]
    assert warned == [True, False, False]


def test_every_file_is_tried():
    text = Path(__file__).read_text(encoding="utf-8")
    assert [file.name for file in FILES.glob("[!.]*") if f'"{file.name}"' not in text] == []


def test_a_raw_file_is_refused_with_the_flag_that_reads_it(built, tmp_path):
    result = fbhw_command("run", built.folder, "analysis", FILES / "raw_float32.bin", tmp_path / "out.npy")
    assert result.exit_code == 2 and "--raw float32" in result.stderr


def test_the_sample_rate_comes_back_through_a_subband_wav(built, tmp_path):
    fbhw_command("run", built.folder, "analysis", FILES / "tone_22050.wav", tmp_path / "subbands.wav")
    fbhw_command("run", built.folder, "synthesis", tmp_path / "subbands.wav", tmp_path / "out.wav")
    assert soundfile.info(tmp_path / "out.wav").samplerate == 22050
