import hashlib
import io
import json
import re
import tarfile

import numpy as np
import pytest
import soundfile
from damage import damaged
from effort import examples
from hypothesis import given, settings
from hypothesis import strategies as st

from fbhw.errors import InputError
from fbhw.formats.radio.types import recording_files
from fbhw.formats.samples import reader
from fbhw.formats.samples.reader import open_samples
from fbhw.formats.samples.recordings import write_recording
from fbhw.formats.samples.stream import BankInput, to_values
from fbhw.formats.samples.writer import Output
from fbhw.formats.table import Stated
from fbhw.plan.format import Format

PORT = Format(12, 11)
COMPLEX = BankInput(None, PORT, parts=2)
BYTES = np.random.default_rng(0).integers(-128, 128, (20, 2, 2))
BYTES[0] = [[-128, 127], [127, -128]]
PAIRS = BYTES / 128
"""Samples × channels × parts."""
SIGNAL = PAIRS[:, :1]


def content(pairs, name):
    kind, bits, order = re.fullmatch(r"[rc]([fiu])(\d+)(_be)?(?:_le)?", name).groups()
    numbers = pairs if kind == "f" else (pairs + (kind == "u")) * 2 ** (int(bits) - 1)
    return numbers.astype(f"{'>' if order else '<'}{kind}{int(bits) // 8}").tobytes()


def read(path, expected=COMPLEX, **stated):
    samples = open_samples(path, expected, Stated(**stated))
    values = np.concatenate([to_values(chunk, PORT) for chunk in samples.chunks(PORT)])
    assert len(values) == samples.words
    return values.reshape(-1, expected.parts, samples.channels).swapaxes(1, 2)


def recording(folder, data, captures=(), annotations=(), **facts):
    def keyed(one):
        return {f"core:{key}": value for key, value in one.items()}

    facts = keyed({"datatype": "ci8", "version": "1.2.2"} | facts)
    meta = {
        "global": facts,
        "captures": list(map(keyed, captures)),
        "annotations": list(map(keyed, annotations)),
    }
    (folder / "a.b.sigmf-meta").write_text(json.dumps(meta))
    (folder / "a.b.sigmf-data").write_bytes(data)
    return folder / "a.b.sigmf-meta"


@pytest.fixture(autouse=True)
def small_chunks(monkeypatch):
    monkeypatch.setattr(reader, "CHUNK_WORDS", 6)


@pytest.mark.parametrize(
    ("suffix", "name"), [(".cf32", "cf32_le"), (".CS16", "ci16_le"), (".cs8", "ci8"), (".cu8", "cu8")]
)
def test_integers_span_full_scale_at_their_own_width(tmp_path, suffix, name):
    (path := tmp_path / f"a{suffix}").write_bytes(content(PAIRS, name))
    assert np.array_equal(read(path), PAIRS.reshape(-1, 1, 2))
    assert np.array_equal(read(path, channels=2), PAIRS)
    path.write_bytes(content(PAIRS, name)[:-1])
    with pytest.raises(InputError, match="cut short"):
        read(path)


def test_every_type_of_sigmf(tmp_path):
    wide = [
        f"{kind}_{order}" for kind in ("f32", "f64", "i32", "i16", "u32", "u16") for order in ("le", "be")
    ]
    for name in [*wide, "i8", "u8"]:
        path = recording(tmp_path, content(PAIRS, f"c{name}"), datatype=f"c{name}", num_channels=2)
        assert np.array_equal(read(path), PAIRS)
        path = recording(tmp_path, content(PAIRS[..., 0], f"r{name}"), datatype=f"r{name}", num_channels=2)
        assert np.array_equal(read(path.with_suffix(".sigmf-data"), BankInput(None, PORT)), PAIRS[..., :1])


def test_a_foreign_dataset_with_headers_and_a_trailer(tmp_path):
    data, captures = content(SIGNAL, "ci8"), [{"sample_start": n, "header_bytes": 3} for n in (0, 5)]
    (tmp_path / "other.dat").write_bytes(b"abc" + data[:10] + b"def" + data[10:] + b"end")
    assert np.array_equal(
        read(recording(tmp_path, b"", captures, dataset="other.dat", trailing_bytes=3)), SIGNAL
    )


def test_an_archive_is_read_in_place_with_its_rate_and_its_breaks(tmp_path):
    data = content(SIGNAL, "ci8")
    captures = [{"sample_start": 100, "global_index": 7}, {"sample_start": 108, "global_index": 99}]
    meta = recording(
        tmp_path, data, captures, sample_rate=2.4e6, offset=100, sha512=hashlib.sha512(data).hexdigest()
    )
    with tarfile.open(path := tmp_path / "a.sigmf", "w") as archive:
        for file in recording_files(meta):
            archive.add(file, f"a/{file.name}")
    samples = open_samples(path, COMPLEX)
    assert np.array_equal(read(path), SIGNAL) and samples.sample_rate == 2_400_000
    assert "samples were lost, or the tuning changed, before sample 8" in samples.notes[0]
    path.write_bytes(path.read_bytes()[: path.read_bytes().index(data) + 9])
    with pytest.raises(InputError, match="cut short"):
        read(path)


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"datatype": "cf16_le"}, "core:datatype is 'cf16_le', which is no type"),
        ({"datatype": "ci16"}, "no type of SigMF"),
        ({"datatype": "ri8"}, "real-valued recording"),
        ({"datatype": "ri8", "num_channels": 2}, "real-valued recording"),
        ({"num_channels": 3}, "40 bytes are no whole number of 6-byte samples: the file was cut short"),
        ({"num_channels": 0}, "core:num_channels is 0"),
        ({"sample_rate": "fast"}, "core:sample_rate is 'fast'"),
        ({"sha512": "0" * 128}, "cut short, or changed"),
        ({"annotations": [{"sample_start": 15, "sample_count": 10}]}, "reaches sample 25, of 20"),
        ({"captures": [{"sample_start": 0}, {"sample_start": 30}]}, "too few for its captures"),
        ({"captures": [{"sample_start": 5}, {"sample_start": 3}]}, "expected rising"),
        ({"dataset": "../a.dat"}, "a file beside the metadata"),
        ({"dataset": "gone.dat"}, "'gone.dat', are not beside"),
        ({"extensions": [{"name": "packed", "optional": False}]}, "the extension 'packed'"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_faulty_recording_is_refused_with_its_cause(tmp_path, changes, cause):
    with pytest.raises(InputError, match=f"sigmf-meta: .*{re.escape(cause)}"):
        read(recording(tmp_path, content(SIGNAL, "ci8"), **changes))


def test_other_files_of_i_and_q(tmp_path):
    words = (PAIRS * 2048).astype(int)
    soundfile.write(tmp_path / "iq.wav", SIGNAL[:, 0], 8000, "FLOAT")
    np.savetxt(tmp_path / "iq.csv", np.column_stack([np.arange(20) / 8, SIGNAL[:, 0]]), delimiter=",")
    np.save(tmp_path / "values.npy", SIGNAL[:, 0] @ [1, 1j])
    np.save(tmp_path / "words.npy", words[:, 0])
    np.save(tmp_path / "two.npy", words)
    np.save(tmp_path / "two_values.npy", PAIRS @ [1, 1j])
    words[:, 0].astype("<i2").tofile(tmp_path / "iq.bin")
    for path in tmp_path.iterdir():
        found = read(path, raw="int16" if path.suffix == ".bin" else None)
        assert np.array_equal(found, PAIRS if path.name.startswith("two") else SIGNAL), path


def test_what_is_not_i_and_q_is_refused(tmp_path):
    soundfile.write(tmp_path / "mono.wav", SIGNAL[:, 0, 0], 8000)
    np.savetxt(tmp_path / "column.txt", SIGNAL[:, 0, 0])
    np.save(tmp_path / "values.npy", SIGNAL[:, 0])
    np.save(tmp_path / "words.npy", BYTES[:, 0, 0])
    for path in tmp_path.iterdir():
        with pytest.raises(InputError, match="a channeliser takes complex samples"):
            read(path)
    for name, expected, cause in [
        ("a.cs12", COMPLEX, r"\.cs12 is an unknown type"),
        ("a.sigmf-data", COMPLEX, r"a\.sigmf-meta, which gives the type"),
        ("a.cs8", BankInput(None, PORT), "complex-valued recording"),
    ]:
        (tmp_path / name).write_bytes(bytes(24))
        with pytest.raises(InputError, match=cause):
            read(tmp_path / name, expected)


@pytest.mark.parametrize("suffix", [".sigmf-meta", ".sigmf", ".cf32", ".cs16", ".cs8", ".cu8"])
@pytest.mark.parametrize(("bands", "channels"), [(None, 1), (None, 2), (4, 1), (4, 2)])
def test_what_is_written_reads_back(tmp_path, suffix, bands, channels):
    pairs, target = PAIRS[:, :channels], tmp_path / f"out{suffix}"
    chunk = (2048 * pairs).astype(int).swapaxes(1, 2).reshape(-1, channels)
    output = Output(
        bands,
        PORT,
        channels,
        1001,
        2,
        hop=bands and 2,
        has_channel_axis=channels > 1,
        as_words=False,
        most_words=40,
        centre_hz=915e6,
    )
    assert write_recording(target, recording_files(target), [chunk[:16], chunk[:0], chunk[16:]], output) == 0
    expected = BankInput(bands, PORT, channels, parts=2, hop=bands and 2)
    assert np.array_equal(read(target, expected), pairs)
    samples, is_sigmf = open_samples(target, expected), "sigmf" in suffix
    assert samples.sample_rate == (1001 if is_sigmf else None)
    assert samples.centre_hz == (915e6 if is_sigmf and not bands else None)


def test_values_past_full_scale_are_clipped_and_counted(tmp_path):
    target, output = (
        tmp_path / "out.cu8",
        Output(parts=2, has_channel_axis=False, as_words=False, most_words=4),
    )
    assert write_recording(target, [target], [np.array([[1.0], [-1.0], [-1.5], [0.0]])], output) == 2
    assert list(target.read_bytes()) == [255, 0, 0, 128]


@settings(max_examples=examples(150))
@given(st.data())
def test_any_damage_gives_samples_or_one_line_of_message(tmp_path_factory, data):
    captures = [
        {"sample_start": 0, "frequency": 1e6},
        {"sample_start": 9, "header_bytes": 2, "global_index": 20},
    ]
    folder = tmp_path_factory.getbasetemp()
    path = recording(folder, content(SIGNAL, "ci8"), captures, [{"sample_start": 3}], sample_rate=8e3)
    if data.draw(st.booleans()):
        with tarfile.open(fileobj=(file := io.BytesIO()), mode="w", format=tarfile.USTAR_FORMAT) as archive:
            for member in recording_files(path):
                archive.add(member, member.name)
        (path := folder / "a.sigmf").write_bytes(file.getvalue()[:2560])
    path.write_bytes(data.draw(damaged(path.read_bytes())))
    try:
        assert np.abs(read(path)).max() <= 1
    except InputError as refusal:
        assert path.name in str(refusal) and str(refusal).isprintable() and len(str(refusal)) < 500
