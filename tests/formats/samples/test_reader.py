import io
import re

import numpy as np
import pytest
import soundfile
from damage import damaged
from effort import examples
from hypothesis import given, settings
from hypothesis import strategies as st

from fbhw.errors import InputError
from fbhw.formats.samples import reader as samples
from fbhw.formats.samples.reader import open_samples
from fbhw.formats.samples.stream import BankInput, to_words
from fbhw.formats.samples.writer import Output, write_samples
from fbhw.plan.format import Format

PORT = Format(16, 15)
WORDS = np.random.default_rng(1).integers(-30000, 30000, (24, 2))
WORDS[:3] = 0
VALUES = WORDS / 32768


def text(pattern, rows):
    return "".join(pattern.format(*row, n=n, t=n / 44100) + "\n" for n, row in enumerate(rows.tolist()))


def npy(array):
    np.save(file := io.BytesIO(), array)
    return file.getvalue()


def sound(array, subtype="PCM_16", container="WAV"):
    soundfile.write(file := io.BytesIO(), array, 8000, subtype, format=container)
    return file.getvalue()


MONO = {
    "words.csv": text("{0}", WORDS),
    "words_by_savetxt.csv": text("{0:.18e}", WORDS),
    "values.txt": "# a comment\nTake 2\n\n" + text("{0}", VALUES).replace("0.0\n", "0\n"),
    "row.csv": ",".join(map(str, WORDS[:, 0])),
    "decimal_comma.csv": text("{0}", VALUES).replace(".", ","),
    "index.csv": text("{n},{0}", WORDS),
    "pandas.csv": ",0\n" + text("{n},{0}", VALUES),
    "time.csv": "Time (s);x\ns;V\n" + text("{t:.7f};{0}", VALUES).replace(".", ","),
    "words.npy": npy(WORDS[:, 0].astype(">i2")),
    "row.npy": npy(VALUES[:, :1].T.astype(np.float32)),
    "sound.wav": sound(WORDS[:, 0].astype(np.int16)),
}
STEREO = {
    "words.csv": text("{0},{1}", WORDS),
    "values.csv": '"left","right"\n' + text('"{0}", "{1}",', VALUES),
    "decimal_comma.txt": text("{0}\t{1}", VALUES).replace(".", ","),
    "fortran.npy": npy(np.asfortranarray(WORDS)),
    "float.wav": sound(VALUES, "FLOAT"),
    "sound.flac": sound(WORDS.astype(np.int16), container="FLAC"),
}


def read_words(path, port, bands=None):
    """Channels × words."""
    chunks = open_samples(path, BankInput(bands, port)).chunks(port)
    return np.concatenate([to_words(chunk, port)[0] for chunk in chunks]).T


@pytest.fixture(scope="module")
def read(tmp_path_factory):
    folder = tmp_path_factory.mktemp("samples")

    def read(name, content, **options):
        (folder / name).write_bytes(content.encode() if isinstance(content, str) else content)
        return np.array(read_words(folder / name, PORT, **options)).T.tolist()

    return read


@pytest.mark.parametrize(
    ("name", "channels"), [(name, 1) for name in MONO] + [(name, 2) for name in STEREO], ids=str
)
def test_every_file_gives_the_same_words(read, name, channels, monkeypatch):
    monkeypatch.setattr(samples, "CHUNK_WORDS", 10)
    content, expected = (MONO, STEREO)[channels - 1][name], WORDS[:, :channels].tolist()
    assert read(name, content) == expected
    if isinstance(content, str):
        assert read(name.upper(), content.upper().replace("\n", "\r\n").encode("utf-16")) == expected


def test_a_long_silence_does_not_decide_what_a_csv_holds(read):
    assert read("late.csv", "0\n" * 70_000 + "0,5000000\n")[-2:] == [[0], [16384]]


def test_a_fault_far_down_a_csv_is_given_its_line(read):
    with pytest.raises(InputError, match="line 50003 has 1 values, and line 3 has 2"):
        read("far.csv", "a,b\n\n" + "12,-34\n" * 50_000 + "56\n")


def test_values_round_to_even_and_clip_at_any_width():
    words, clipped = to_words(np.array([0.5, 1.5, 2.5, -0.5, 127.4, 127.5, -128.5, -129]) / 128, Format(8, 7))
    assert (words.tolist(), clipped) == ([0, 2, 2, 0, 127, 127, -128, -128], 2)
    assert to_words(np.array([1.0, -1.0]), Format(64, 63))[0].tolist() == [2**63 - 1, -(2**63)]


def test_the_widest_words_keep_every_bit_in_csv(tmp_path):
    (tmp_path / "wide.csv").write_text(f"{2**63 - 1}\n{-(2**63)}\n{2**60 + 1}\n")
    assert read_words(tmp_path / "wide.csv", Format(64, 63))[0].tolist() == [2**63 - 1, -(2**63), 2**60 + 1]


@pytest.mark.parametrize("suffix", [".npy", ".csv", ".wav"])
@pytest.mark.parametrize("channels", [1, 2])
@pytest.mark.parametrize(
    ("bands", "port"), [(None, Format(12, 11)), (None, Format(32, 31)), (4, Format(30, 27))]
)
def test_what_is_written_reads_back_exactly(tmp_path, suffix, channels, bands, port):
    words = np.random.default_rng(2).integers(port.lowest, port.highest, (40, channels))
    words[:2] = [[port.lowest], [port.highest]]
    for as_words in (False, suffix != ".wav"):
        output = Output(
            bands, port, channels, 8000, has_channel_axis=channels > 1, as_words=as_words, most_words=40
        )
        write_samples(file := tmp_path / f"out{suffix}", [words[:8], words[8:8], words[8:]], output)
        assert np.array_equal(read_words(file, port, bands), words.T)
        assert open_samples(file, BankInput(bands)).sample_rate == (8000 if suffix == ".wav" else None)


REFUSED = [
    ("empty.csv", "x\n", None, "no numbers"),
    ("typo.csv", "0.1\n0.2\nO.3\n", None, "line 3: 'O.3' is not a number"),
    ("first.csv", "about 0.1\n0.2\n0.3\n", None, "line 1: 'about'"),
    ("nan.csv", "0.1\nnan\n", None, "line 2: 'nan' is not a finite number"),
    ("missing.csv", 'x\n0.1\n""\n0.2\n', None, "line 3: a value is missing"),
    ("missing_first.csv", 'x\n""\n0.2\n', None, "line 2: a value is missing"),
    ("ragged.csv", "0.1,0.2\n0.3\n", None, "line 2 has 1 values, and line 1 has 2"),
    ("thousands.csv", "950\n1,234\n-2,345\n", None, "thousands separator"),
    ("all_thousands.csv", 'value\n"6,778"\n"21,379"\n"-19,800"\n', None, "thousands separator"),
    ("either.csv", "0,5\n0,25\n0,75\n", None, "decimal comma, or two words"),
    ("range.csv", "1\n40000\n", None, "index 1 is 40000: expected a word from -32768 to 32767"),
    ("columns.csv", "1,2,3,4,5,6,7,8\n" * 2, 4, "8 columns: expected subbands, as frames x 4"),
    ("range.npy", npy(np.array([0, 2**64 - 1], np.uint64)), None, "expected a word from"),
    ("nan.npy", npy([[0, 0], [0, np.nan]]), None, "index 1 of channel 1 is nan"),
    ("complex.npy", npy([1j, 2j]), None, "complex"),
    ("empty.npy", npy([]), None, "empty"),
    ("transposed.npy", npy(np.zeros((2, 100))), None, "samples x channels"),
    ("bands.npy", npy(np.zeros((4, 100))), 4, "frames x 4"),
    ("cut.npy", npy(WORDS)[:-1], None, "cut short"),
    ("text.npy", "1\n2\n", None, "not a NumPy"),
    ("text.wav", "1\n2\n", None, "not a sound file"),
    ("empty.wav", sound(np.zeros(0)), None, "no samples"),
]


@pytest.mark.parametrize(("name", "content", "bands", "cause"), REFUSED, ids=[case[0] for case in REFUSED])
def test_what_could_be_misread_is_refused_with_its_cause(read, name, content, bands, cause):
    with pytest.raises(InputError, match=f"{name}: .*{re.escape(cause)}"):
        read(name, content, bands=bands)


def test_a_wav_file_that_was_cut_short_draws_a_warning(read, caplog):
    assert len(read("cut.wav", MONO["sound.wav"][:-8])) == 20
    assert "cut short" in caplog.text


SOUND = [(name, c if isinstance(c, bytes) else c.encode()) for name, c in [*MONO.items(), *STEREO.items()]]


@settings(max_examples=examples(200))
@given(st.data())
def test_any_damage_gives_words_or_one_line_of_message(read, data):
    name, content = data.draw(st.sampled_from(SOUND))
    try:
        words = read(name, data.draw(damaged(content)), bands=data.draw(st.sampled_from([None, None, 2])))
    except InputError as refusal:
        assert name in str(refusal) and str(refusal).isprintable() and len(str(refusal)) < 500
    else:
        assert PORT.lowest <= np.min(words) <= np.max(words) <= PORT.highest
