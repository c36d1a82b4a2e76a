"""The files in tests/user_files, each made in the way that a real tool saves one."""

import io
from pathlib import Path

import numpy as np
import pytest
import soundfile
from builds import fbhw_command, small_build

from fbhw.errors import InputError
from fbhw.evaluation.prototype import import_prototype
from fbhw.plan.model import IntegerModel
from fbhw.spec import read_spec

FILES = Path(__file__).parents[1] / "user_files"
TONE = soundfile.read(FILES / "tone_22050.wav", dtype="int16")[0]


def prototype(name):
    return import_prototype(
        read_spec(None, ["bank.bands=2", f"prototype.file={FILES / name}"])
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
        ("taps_object.json", "read the list 'taps'"),
    ],
)
def test_prototypes(name, said, caplog):
    taps, words = prototype(name).taps, np.loadtxt(FILES / "reference_m2.txt")
    assert np.abs(taps / taps.max() * words.max() - words).max() < 1
    assert said in caplog.text


def test_two_branches_are_refused():
    with pytest.raises(InputError, match="#ifdef NARROW"):
        prototype("two_widths_ifdef.h")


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
]


@pytest.fixture(scope="module")
def built():
    return small_build(input_bits=16)


@pytest.mark.parametrize(("name", "options", "words", "said"), SIGNALS, ids=[case[0] for case in SIGNALS])
def test_signals(built, tmp_path, name, options, words, said):
    arguments = ["run", built.folder, "analysis", FILES / name, tmp_path / "out.npy", "--numbers", "words"]
    assert said in fbhw_command(*arguments, *options).stderr
    expected = IntegerModel(built.plans["analysis"]).process(np.rint(words).astype(int))
    assert np.array_equal(np.load(tmp_path / "out.npy"), expected.reshape(-1, 4))


def test_a_raw_file_is_refused_with_the_flag_that_reads_it(built, tmp_path):
    result = fbhw_command("run", built.folder, "analysis", FILES / "raw_float32.bin", tmp_path / "out.npy")
    assert result.exit_code == 2 and "--raw float32" in result.stderr


def test_the_sample_rate_comes_back_through_a_subband_wav(built, tmp_path):
    fbhw_command("run", built.folder, "analysis", FILES / "tone_22050.wav", tmp_path / "subbands.wav")
    fbhw_command("run", built.folder, "synthesis", tmp_path / "subbands.wav", tmp_path / "out.wav")
    assert soundfile.info(tmp_path / "out.wav").samplerate == 22050
