import inspect
import json
import shutil
import tracemalloc

import numpy as np
import pytest
import soundfile
from builds import fbhw_command
from ifir_build import ifir_build

from fbhw.errors import InputError
from fbhw.flow.run import run, run_array
from fbhw.formats.samples import reader as samples
from fbhw.plan.model import IntegerModel

WORDS = np.random.default_rng(0).integers(-16000, 16000, (1002, 2))
SIGNAL = WORDS[:, 0]


@pytest.fixture
def built(tmp_path_factory, no_verilog, no_plots):
    return ifir_build(tmp_path_factory.mktemp("run"))


def model(built, *sides_then_words):
    *sides, words = sides_then_words
    for side in sides:
        words = IntegerModel(built.plans[side]).process(words)
    return words


@pytest.mark.parametrize("chunk_words", [1, 7, 1 << 16])
def test_words_are_the_models_for_any_chunking_and_through_saturation(
    built, tmp_path, monkeypatch, chunk_words
):
    monkeypatch.setattr(samples, "CHUNK_WORDS", chunk_words)
    source, target = tmp_path / "in.npy", tmp_path / "out.npy"
    np.save(source, SIGNAL[:202].astype(np.int16))
    result = run(built.folder, "analysis", source, target)
    assert np.array_equal(np.load(target), model(built, "analysis", SIGNAL[:200]).reshape(50, 4))
    assert (result.saturations, result.unused_words, np.load(target).dtype.kind) == (0, 2, "i")

    synthesis = IntegerModel(built.plans["synthesis"])
    loud = np.random.default_rng(1).choice(
        [synthesis.plan.input.lowest, synthesis.plan.input.highest], (50, 4)
    )
    np.save(source, loud)
    result = run(built.folder, "synthesis", source, target)
    assert np.array_equal(np.load(target), synthesis.process(loud))
    assert result.saturations == synthesis.saturations > 0


@pytest.mark.parametrize("between", ["sub.npy", "sub.csv", "sub.wav"])
def test_each_channel_of_a_wav_file_runs_on_its_own(built, tmp_path, between):
    soundfile.write(tmp_path / "in.wav", WORDS.astype(np.int16), 44100)
    run(built.folder, "analysis", tmp_path / "in.wav", tmp_path / between)
    run(built.folder, "synthesis", tmp_path / between, tmp_path / "two.wav", sample_rate=44100)
    run(built.folder, "roundtrip", tmp_path / "in.wav", tmp_path / "one.wav")
    expected = [model(built, "analysis", "synthesis", channel) for channel in WORDS.T]
    for name in ("one.wav", "two.wav"):
        output, rate = soundfile.read(tmp_path / name, dtype="int16")
        assert np.array_equal(output.T, expected) and rate == 44100


@pytest.mark.parametrize("chunk_words", [10, 1 << 16])
def test_the_snr_and_the_delay_are_true(built, monkeypatch, chunk_words):
    monkeypatch.setattr(samples, "CHUNK_WORDS", chunk_words)
    output, result = run_array(built.folder, "roundtrip", SIGNAL)
    delay = int(np.correlate(output, SIGNAL[:500], "valid").argmax())
    due = SIGNAL[: len(output) - delay]
    assert result.delay_samples == delay
    assert result.snr_db == pytest.approx(10 * np.log10(np.sum(due**2) / np.sum((output[delay:] - due) ** 2)))

    aligned, result = run_array(built.folder, "roundtrip", SIGNAL, align=True)
    assert np.array_equal(aligned[: len(due)], output[delay:])
    assert result.snr_db == pytest.approx(10 * np.log10(np.sum(SIGNAL**2) / np.sum((aligned - SIGNAL) ** 2)))


def test_silence_has_no_snr(built):
    assert run_array(built.folder, "roundtrip", np.zeros(400))[1].snr_db is None


def test_values_are_scaled_and_clipping_is_counted(built):
    subband = built.plans["analysis"].output
    values, result = run_array(built.folder, "analysis", np.r_[SIGNAL[:998] / 32768, 1.0, -7.0])
    assert np.array_equal(
        values.ravel() / subband.lsb, model(built, "analysis", np.r_[SIGNAL[:998], 32767, -32768])
    )
    assert result.clipped_inputs == 2
    assert run_array(built.folder, "analysis", SIGNAL / 32768, numbers="words")[0].dtype == np.int64


def test_the_floating_point_model_is_the_oracles_and_needs_no_hardware(built, oracle, tmp_path):
    filters = oracle.bank.filters(json.loads((built.folder / "design.json").read_text()))
    expected = oracle.bank.analyse(filters[0], SIGNAL / 32768)
    assert np.allclose(
        run_array(built.folder, "analysis", SIGNAL, floating=True)[0], expected, rtol=0, atol=1e-13
    )
    shutil.copy(built.folder / "design.json", tmp_path)
    output = run_array(tmp_path, "synthesis", expected, floating=True)[0]
    assert np.allclose(output, oracle.bank.synthesise(filters[1], expected), rtol=0, atol=1e-13)
    with pytest.raises(InputError, match="use --float"):
        run_array(tmp_path, "synthesis", expected)


def test_a_fault_late_in_the_input_leaves_the_output_as_it_was(built, tmp_path, monkeypatch):
    monkeypatch.setattr(samples, "CHUNK_WORDS", 100)
    np.save(tmp_path / "in.npy", np.r_[SIGNAL, 40000])
    (tmp_path / "out.csv").write_text("earlier")
    with pytest.raises(InputError, match="index 1002 is 40000"):
        run(built.folder, "roundtrip", tmp_path / "in.npy", tmp_path / "out.csv")
    assert (tmp_path / "out.csv").read_text() == "earlier"
    assert sorted(path.name for path in tmp_path.iterdir()) == ["in.npy", "out.csv"]


@pytest.mark.parametrize(
    ("direction", "target", "options", "cause"),
    [
        ("roundtrip", "link.npy", {}, "the output is the input"),
        ("roundtrip", "out.mp3", {}, "must end in one of"),
        ("backwards", "out.npy", {}, "direction = 'backwards'"),
        ("analysis", "out.npy", {"align": True}, "does not apply"),
        ("analysis", "out.npy", {"floating": True, "numbers": "words"}, "has no words"),
        ("roundtrip", "out.wav", {"sample_rate": 0}, "sample_rate = 0"),
        ("synthesis", "out.npy", {}, "frames x 4"),
    ],
)
def test_refusals_lose_nothing(built, tmp_path, direction, target, options, cause):
    np.save(tmp_path / "in.npy", SIGNAL)
    (tmp_path / "link.npy").symlink_to("in.npy")
    with pytest.raises(InputError, match=cause):
        run(built.folder, direction, tmp_path / "in.npy", tmp_path / target, **options)
    assert np.array_equal(np.load(tmp_path / "in.npy"), SIGNAL) and len(list(tmp_path.iterdir())) == 2


@pytest.mark.parametrize("suffix", ["npy", "csv", "wav"])
def test_memory_does_not_grow_with_the_input(built, tmp_path, monkeypatch, suffix):
    monkeypatch.setattr(samples, "CHUNK_WORDS", 4096)
    peaks = []
    for repeats in (30, 90):
        signal, source = np.tile(SIGNAL, repeats).astype(np.int16), tmp_path / f"in.{suffix}"
        save = {"npy": np.save, "csv": lambda *given: np.savetxt(*given, "%d")}
        save.get(suffix, lambda *given: soundfile.write(*given, 8000))(source, signal)
        tracemalloc.start()
        run(built.folder, "roundtrip", source, tmp_path / f"out.{suffix}")
        peaks.append(tracemalloc.get_traced_memory()[1])
        tracemalloc.stop()
    # Keeping the extra samples would take 8 bytes each.
    assert peaks[1] - peaks[0] < 4 * 60 * len(SIGNAL)


def test_the_command(built, tmp_path):
    np.savetxt(tmp_path / "in.csv", SIGNAL, "%d")
    arguments = ["run", str(built.folder), "roundtrip", str(tmp_path / "in.csv"), str(tmp_path / "out.csv")]
    results = json.loads(fbhw_command(*arguments, "--json").stdout)
    text = fbhw_command(*arguments).stdout
    assert f"{results['snr_db']:.2f} dB" in text and f"{built.manifest['delay_samples']} samples" in text
    assert np.array_equal(np.loadtxt(tmp_path / "out.csv"), model(built, "analysis", "synthesis", SIGNAL))


@pytest.fixture
def stereo(tmp_path_factory, no_verilog, no_plots):
    return ifir_build(
        tmp_path_factory.mktemp("stereo"), "hardware.channels=2", "hardware.sample_rate_hz=22050"
    )


def test_a_builds_channels_and_rate_serve_where_a_file_has_none(stereo, tmp_path):
    WORDS.astype("<i2").tofile(tmp_path / "in.bin")
    result = run(stereo.folder, "roundtrip", tmp_path / "in.bin", tmp_path / "out.wav", raw="int16")
    output, rate = soundfile.read(tmp_path / "out.wav", dtype="int16")
    assert np.array_equal(output.T, [model(stereo, "analysis", "synthesis", channel) for channel in WORDS.T])
    assert rate == result.sample_rate_hz == 22050 and "2 channels in turn" in result.notes[0]
    subbands, result = run_array(stereo.folder, "analysis", WORDS)
    assert (subbands.shape, result.notes) == ((250, 4, 2), ())


def test_other_channels_or_another_rate_run_with_a_warning(stereo, tmp_path):
    soundfile.write(tmp_path / "in.wav", SIGNAL.astype(np.int16), 44100)
    result = fbhw_command("run", stereo.folder, "roundtrip", tmp_path / "in.wav", tmp_path / "out.wav", "-q")
    assert "has 2 channels and this has 1" in result.stderr and "the build's is 22050 Hz" in result.stderr
    output, rate = soundfile.read(tmp_path / "out.wav", dtype="int16")
    assert np.array_equal(output, model(stereo, "analysis", "synthesis", SIGNAL)) and rate == 44100
    assert f"{stereo.manifest['delay_samples'] / 44.1:.4g} ms" in result.stdout


def test_subbands_may_be_flat_a_row_or_a_column(built):
    subbands = run_array(built.folder, "analysis", SIGNAL)[0]
    for shape in (-1, (1, -1), (-1, 1)):
        output = run_array(built.folder, "synthesis", subbands.reshape(shape))[0]
        assert np.array_equal(output, model(built, "synthesis", subbands))


def test_a_wrong_type_is_bad_input(built, tmp_path):
    np.save(tmp_path / "in.npy", SIGNAL)
    common = {"folder": built.folder, "direction": "roundtrip"}
    files = {"source": tmp_path / "in.npy", "target": tmp_path / "out.wav"}
    for function, given in ((run, common | files), (run_array, common | {"array": SIGNAL})):
        for name in inspect.signature(function).parameters:
            for wrong in (1.5, {}, np.array(["a", "b"]), object()):
                with pytest.raises(InputError, match=name):
                    function(**given | {name: wrong})
