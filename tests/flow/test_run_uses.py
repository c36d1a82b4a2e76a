"""`fbhw run` with gains, complex subbands, a transmultiplexer and a lossless bank."""

import json
import re

import numpy as np
import pytest
import soundfile
from builds import fbhw_command, small_build
from use_builds import use_build, use_spec

import fbhw
from fbhw.formats.gains import linear_gains, nearest_words, saturated_products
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
        scaled, _ = saturated_products(
            model(build, "analysis", words),
            nearest_words(linear_gains(GAINS, 4)),
            build.plans["analysis"].output,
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


def complex_words(build):
    """Frames × bands × channels × parts."""
    return np.stack([model(build, "analysis", words).reshape(-1, 4, 2) for words in WORDS.T], axis=2)


def test_complex_words_have_a_last_axis_of_two_and_values_are_complex(any_chunks):
    build = use_build("complex")
    words, lsb = complex_words(build), build.plans["analysis"].output.lsb
    values = (words[..., 0] + 1j * words[..., 1]) * lsb
    signal = np.stack([model(build, "synthesis", words[:, :, channel]) for channel in (0, 1)], axis=1)
    for pick in (slice(None), 0):
        given, subbands, complex_values = WORDS[:, pick], words[:, :, pick], values[:, :, pick]
        output, result = fbhw.run_array(build.folder, "analysis", given)
        assert np.array_equal(output, subbands)
        assert (result.input_words, result.output_words, result.unused_words) == (402, 400, 2)
        assert np.array_equal(fbhw.run_array(build.folder, "analysis", given / 2048)[0], complex_values)
        for array in (subbands, complex_values):
            output, result = fbhw.run_array(build.folder, "synthesis", array, numbers="words")
            assert np.array_equal(output, signal[:, pick]) and result.input_words == 400
    for flat in (words[:, :, 0].ravel(), values[:, :, 0].ravel()):
        assert np.array_equal(
            fbhw.run_array(build.folder, "synthesis", flat, numbers="words")[0], signal[:, 0]
        )


@pytest.mark.parametrize("channels", [1, 2])
@pytest.mark.parametrize("between", ["sub.npy", "sub.csv", "sub.wav"])
def test_complex_subbands_pass_through_every_kind_of_file(tmp_path, any_chunks, between, channels):
    folder, words = use_build("complex").folder, WORDS[:, :channels].squeeze()
    for given in (words, words / 2048):
        np.save(tmp_path / "in.npy", given)
        fbhw.run(folder, "analysis", tmp_path / "in.npy", tmp_path / between, sample_rate=8000)
        result = fbhw.run(folder, "synthesis", tmp_path / between, tmp_path / "out.npy", numbers="words")
        assert np.array_equal(np.load(tmp_path / "out.npy"), fbhw.run_array(folder, "roundtrip", words)[0])
        assert result.notes == () and result.sample_rate_hz == (8000 if between == "sub.wav" else None)
    with pytest.raises(fbhw.InputError, match=r"are complex, and this bank's are real|has real subbands"):
        fbhw.run(small_build().folder, "synthesis", tmp_path / between, tmp_path / "out.npy")


def test_raw_complex_subbands_are_in_the_order_of_the_ports(tmp_path, any_chunks):
    build = use_build("complex")
    words, files = complex_words(build), (tmp_path / "in.bin", tmp_path / "out.npy")
    lsb = build.plans["analysis"].output.lsb
    for kind, numbers in (("int32", words.astype("<i4")), ("complex64", (words * lsb).astype("<f4"))):
        numbers.tofile(files[0])
        fbhw.run(build.folder, "synthesis", *files, raw=kind, channels=2, numbers="words")
        assert np.array_equal(np.load(files[1]), fbhw.run_array(build.folder, "roundtrip", WORDS)[0])


@pytest.mark.parametrize(
    ("name", "cause"),
    [
        ("words.npy", r"words of shape \(100, 4\): expected complex subbands"),
        ("stereo.npy", r"real values of shape \(100, 4, 2\)"),
        ("words.csv", "4 columns: expected subbands, as frames x 8"),
        ("stereo.csv", "titles these subbands are real"),
        ("words.wav", "a real and an imaginary part for each of 4 bands"),
        ("words.hex", "cannot be read from vectors"),
    ],
)
def test_real_subbands_are_not_taken_for_complex_ones(tmp_path, name, cause):
    np.save(tmp_path / "in.npy", WORDS / 512 if name.startswith("stereo") else WORDS[:, 0])
    if name.endswith(".hex"):
        (tmp_path / name).write_text("001f\n" * 16)
    else:
        fbhw.run(small_build().folder, "analysis", tmp_path / "in.npy", tmp_path / name)
    with pytest.raises(fbhw.InputError, match=cause):
        fbhw.run(use_build("complex").folder, "synthesis", tmp_path / name, tmp_path / "out.npy")


def test_complex_subbands_take_gains_as_the_oracle_does_and_hardly_alias(reference, any_chunks):
    build, gains = use_build("complex"), np.array([1, 1, 0, 0.5])
    tone = 0.5 * np.cos(0.495 * np.pi * np.arange(2000))
    analysis, synthesis = reference.bank.complex_filters(
        json.loads((build.folder / "design.json").read_text())
    )
    subbands = reference.bank.analyse(analysis, tone)
    assert np.allclose(fbhw.run_array(build.folder, "analysis", tone, floating=True)[0], subbands, atol=1e-13)
    expected = reference.bank.synthesise_complex(synthesis, subbands * gains)
    assert np.allclose(
        fbhw.run_array(build.folder, "synthesis", subbands * gains, floating=True)[0], expected
    )
    assert np.allclose(
        fbhw.run_array(build.folder, "roundtrip", tone, gains=gains, floating=True)[0], expected
    )
    output, result = fbhw.run_array(build.folder, "roundtrip", tone, gains=gains)
    assert np.abs(output - expected).max() < 8 / 2048 and result.notes == ()
    assert tone_level(output, 0.505 * np.pi) < 1e-3


SYMBOLS = np.random.default_rng(1).choice([-0.75, 0.75], (300, 4, 2))


@pytest.mark.parametrize("floating", [False, True])
def test_a_transmultiplexer_sends_receives_and_gives_its_true_mer(any_chunks, floating):
    build = use_build("transmultiplexer")
    folder, late = build.folder, build.manifest["delay_frames"]
    signal = fbhw.run_array(folder, "synthesis", SYMBOLS, floating=floating)[0]
    output, result = fbhw.run_array(folder, "roundtrip", SYMBOLS, floating=floating)
    assert signal.shape == (1200, 2) and output.shape == SYMBOLS.shape
    assert np.allclose(fbhw.run_array(folder, "analysis", signal, floating=floating)[0], output, atol=1e-14)
    mer_db = 10 * np.log10(0.75**2 / np.mean((output[late:] - SYMBOLS[:-late]) ** 2))
    assert result.mer_db == pytest.approx(mer_db) and mer_db > 40
    assert (result.snr_db, result.delay_frames, result.delay_samples) == (None, late, 4 * late)

    aligned, result = fbhw.run_array(folder, "roundtrip", SYMBOLS, floating=floating, align=True)
    assert np.array_equal(aligned[:-late], output[late:])
    assert result.mer_db == pytest.approx(10 * np.log10(0.75**2 / np.mean((aligned - SYMBOLS) ** 2)))


def test_the_command_on_symbols(tmp_path):
    folder, files = use_build("transmultiplexer").folder, (tmp_path / "in.csv", tmp_path / "out.csv")
    np.savetxt(files[0], SYMBOLS[..., 0], delimiter=",")
    mer_db = json.loads(fbhw_command("run", folder, "roundtrip", *files, "--json").stdout)["mer_db"]
    text = fbhw_command("run", folder, "roundtrip", *files).stdout
    assert f"{mer_db:.2f} dB" in text and "SNR" not in text and text.count("300 frames x 4 bands") == 2
    assert fbhw_command("run", folder, "synthesis", files[0], tmp_path / "sent.wav").exit_code == 0
    assert soundfile.info(tmp_path / "sent.wav").frames == 1200
    assert "sends symbols" in fbhw_command("run", folder, "roundtrip", tmp_path / "sent.wav", files[1]).stderr
    np.savetxt(files[0], np.sign(SYMBOLS[..., 0]), "%d")
    assert "are integers, and so words" in fbhw_command("run", folder, "roundtrip", *files).stderr
    with pytest.raises(fbhw.InputError, match="scale the symbols"):
        fbhw.run_array(folder, "roundtrip", SYMBOLS, gains=GAINS)


@pytest.mark.parametrize(("name", "array"), [("complex", WORDS / 512), ("transmultiplexer", SYMBOLS)])
def test_a_design_runs_as_what_it_was_made_for(tmp_path, name, array):
    fbhw.design_bank(use_spec(name), tmp_path)
    direction = fbhw.open_build(folder := use_build(name).folder).use.sides[0]
    designed, built = (fbhw.run_array(one, direction, array, floating=True)[0] for one in (tmp_path, folder))
    assert np.array_equal(designed, built)


def test_a_lossless_round_trip_says_so_and_no_other_does(tmp_path, any_chunks):
    folder, files = use_build("lossless").folder, (tmp_path / "in.npy", tmp_path / "out.npy")
    output, result = fbhw.run_array(folder, "roundtrip", WORDS, align=True)
    assert np.array_equal(output, WORDS)
    assert (result.lossless, result.changed_samples, result.snr_db) == (True, 0, np.inf)
    np.save(files[0], (WORDS + 0.3) / 512)
    text = fbhw_command("run", folder, "roundtrip", *files).stdout
    assert "came back exactly" in text and "infinite" not in text
    for options in ({"floating": True}, {"gains": [0.5] * 4}):
        assert not fbhw.run_array(folder, "roundtrip", WORDS, **options)[1].lossless
    assert not fbhw.run_array(small_build().folder, "roundtrip", WORDS)[1].lossless
