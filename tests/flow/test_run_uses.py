"""`fbhw run` with gains, complex subbands, a transmultiplexer and a lossless bank."""

import re

import numpy as np
import pytest
from builds import fbhw_command, small_build

import fbhw
from fbhw.formats.gains import apply_gains, gain_words
from fbhw.formats.samples import reader

WORDS = np.random.default_rng(0).integers(-500, 500, (402, 2))
GAINS = [1, 0.3, -7.5, 0]


@pytest.fixture(params=[7, 1 << 16], ids=["small chunks", "one chunk"])
def any_chunks(request, monkeypatch):
    monkeypatch.setattr(reader, "CHUNK_WORDS", request.param)


def model(build, side, words):
    return fbhw.IntegerModel(build.plans[side]).process(words)


def tone_level(signal, frequency):
    window = np.blackman(len(signal))
    return 2 * abs((signal * window) @ np.exp(1j * frequency * np.arange(len(signal)))) / window.sum()


def test_gains_are_the_gain_blocks_on_every_channel(any_chunks):
    build = small_build()
    output, result = fbhw.run_array(build.folder, "roundtrip", WORDS, gains=GAINS)
    for channel, words in zip(output.T, WORDS.T, strict=True):
        scaled = apply_gains(
            model(build, "analysis", words), gain_words(GAINS, 4), build.plans["analysis"].output
        )
        assert np.array_equal(channel, model(build, "synthesis", scaled))
    assert result.gains == (1, 4915 / 16384, -7.5, 0)
    assert result.saturations > 0 and result.snr_db is None


def test_equal_gains_draw_no_warning_and_keep_their_snr():
    folder = small_build().folder
    plain, unit, half = (
        fbhw.run_array(folder, "roundtrip", WORDS, gains=g) for g in (None, [1] * 4, [0.5] * 4)
    )
    assert np.array_equal(plain[0], unit[0]) and plain[1].snr_db == unit[1].snr_db
    assert half[1].notes == () and abs(half[1].snr_db - plain[1].snr_db) < 6


@pytest.mark.parametrize("floating", [False, True])
def test_the_warning_gives_the_alias_that_a_tone_at_the_edge_meets(floating):
    tone = 0.5 * np.cos(0.495 * np.pi * np.arange(4000))
    gains_db = [0, 0, -6, -6]
    output, result = fbhw.run_array(
        small_build().folder, "roundtrip", tone, gains_db=gains_db, floating=floating
    )
    (warning,) = result.notes
    assert "between bands 1 and 2" in warning
    measured_db = 20 * np.log10(tone_level(output, 0.505 * np.pi) / 0.5)
    assert float(re.search(r"about (\S+) dB", warning)[1]) == pytest.approx(measured_db, abs=1)


def test_the_command_takes_gains_from_a_file(tmp_path):
    folder, files = small_build().folder, (tmp_path / "in.npy", tmp_path / "out.npy")
    np.save(files[0], WORDS)
    (gains := tmp_path / "gains.csv").write_text("0,-20,-inf,6\n")
    result = fbhw_command("run", folder, "roundtrip", *files, "--gains-db", gains, "-q")
    assert result.exit_code == 0 and "real subbands alias" in result.stderr and "no copy" in result.stdout
    expected = fbhw.run_array(folder, "roundtrip", WORDS, gains=[1, 0.1, 0, 10**0.3])[0]
    assert np.array_equal(np.load(files[1]), expected)
    for arguments, cause in (
        (["roundtrip", *files, "--gains", gains], "gains.csv: the gain of band 1 is -20"),
        (["roundtrip", *files, "--gains", gains, "--gains-db", gains], "one of them"),
        (["analysis", *files, "--gains-db", gains], "do not apply to analysis"),
        (["roundtrip", files[0], gains, "--gains-db", gains], "would be lost"),
        (["roundtrip", *files, "--gains", tmp_path / "none"], "none"),
    ):
        result = fbhw_command("run", folder, *arguments)
        assert result.exit_code == 2 and cause in result.stderr
    assert np.array_equal(np.load(files[1]), expected)
