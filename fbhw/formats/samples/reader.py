"""Opening signals and subbands: in `.npy`, text, sound and raw files, or in an array."""

import math
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np

from fbhw.arrays import Ints
from fbhw.bank.framing import could_be_channels, expected_shape, is_one_line
from fbhw.formats import npy
from fbhw.formats.cells import Misread, note, noting, plain
from fbhw.formats.octave import is_octave, read_octave
from fbhw.formats.samples import sound
from fbhw.formats.samples.bit_patterns import open_words
from fbhw.formats.samples.columns import Column, picked
from fbhw.formats.samples.lines import Lines
from fbhw.formats.samples.raw import RawType, RawTypeName
from fbhw.formats.samples.stream import Chunk, Expected, Samples, Stated, reading_samples, to_words
from fbhw.formats.samples.text import LARGEST_WHOLE_VALUE, open_table
from fbhw.plan.format import Format
from fbhw.spec.keys import MAX_CHANNELS, checked
from fbhw.textfile import read_text

CHUNK_WORDS = 1 << 16
FIRST_COLUMN_TITLE = "channel0_band0"
# With more channels a chunk grows, for the models are slow on a few words at a time.
_CHANNELS_A_CHUNK = 64
_MOST_OCTAVE_BYTES = 1 << 28
_WIDEST_WORD = 64


def open_samples(path: Path | str, expected: Expected | None = None, stated: Stated | None = None) -> Samples:
    """The samples in a file, not yet read. The content says what kind of file it is."""
    path, expected, stated = Path(path), expected or Expected(), stated or Stated()
    with reading_samples(str(path)), noting(path.name) as notes:
        if path.exists() and not path.is_file():
            raise Misread("expected a file of samples, and this is a folder, a pipe or a device")
        samples = _open(path, expected, stated)
        if samples.words == 0:
            raise Misread("there are no samples")
        _compare(samples, expected)
    return replace(samples, notes=tuple(notes))


def array_samples(array: Chunk, expected: Expected) -> Samples:
    """An array in memory, shaped as in a `.npy` file."""
    with reading_samples("the array"), noting("the array") as notes:
        samples = _array_samples("the array", array, expected)
        _compare(samples, expected)
    return replace(samples, notes=tuple(notes))


def read_words(
    path: Path | str, word: Format, bands: int | None = None, most_words: int | None = None
) -> list[Ints]:
    """The words of each channel, or the first `most_words` of them."""
    chunks, count, clipped = [], 0, 0
    for chunk in open_samples(path, Expected(bands, word)).chunks(word):
        words, clips = to_words(chunk if most_words is None else chunk[: most_words - count], word)
        chunks.append(words)
        count, clipped = count + len(words), clipped + clips
        if count == most_words:
            break
    with noting(Path(path).name):
        if clipped:
            note(f"{clipped} values lie outside the port's range, and are clipped")
    return list(np.ascontiguousarray(np.concatenate(chunks).T))


def _compare(samples: Samples, expected: Expected) -> None:
    """Neither difference changes a word, since every channel has the same bank, which knows no hertz."""
    if expected.channels not in (1, samples.channels):
        hint = f"; give --channels {expected.channels} if they are interleaved" * (samples.channels == 1)
        note(f"the build has {expected.channels} channels and this has {samples.channels}; each is run{hint}")
    if samples.sample_rate and expected.sample_rate and samples.sample_rate != expected.sample_rate:
        note(
            f"the rate is {samples.sample_rate} Hz and the build's is {expected.sample_rate} Hz; nothing is "
            f"resampled, so the bands lie at {samples.sample_rate / expected.sample_rate:.4g} times the "
            "report's frequencies"
        )


def _open(path: Path, expected: Expected, stated: Stated) -> Samples:
    with path.open("rb") as file:
        magic = file.read(len(npy.MAGIC))
    is_npy, is_sound = magic == npy.MAGIC, magic.startswith(sound.MAGIC)
    if stated.raw is not None:
        if is_npy or is_sound:
            raise Misread("--raw is for a file with no header, and this one has one: leave it out")
        samples = _open_raw(path, checked("raw", stated.raw, RawTypeName()), expected, stated)
    elif is_npy or path.suffix.lower() == ".npy":
        samples = _interleaved(_open_npy(path, expected), expected, stated.channels)
    elif is_sound or path.suffix.lower() in (".wav", ".mp3"):
        samples = _interleaved(_open_sound(path, expected), expected, stated.channels)
    elif magic == b"MATLAB":
        raise Misread(
            "samples cannot be read from a binary .mat file; save them with writematrix or audiowrite"
        )
    elif is_octave((lines := Lines(path)).head):
        samples = _interleaved(_open_octave(path, expected), expected, stated.channels)
    else:
        return _open_text(lines, expected, stated)
    if stated.radix is not None or stated.valid is not None:
        raise Misread("--radix and --valid are for a table in a text file, which this is not")
    if stated.columns is None:
        return samples
    places = [column.place for column in picked(list(map(Column, range(samples.channels))), stated.columns)]
    return replace(
        samples,
        channels=len(places),
        has_channel_axis=len(places) > 1,
        source=lambda: (chunk[:, places] for chunk in samples.source()),
    )


def _interleaved(samples: Samples, expected: Expected, channels: int | None) -> Samples:
    """One stream as `channels` that take turns word by word, as on the ports."""
    if channels is None or channels == samples.channels:
        return samples
    if samples.channels > 1:
        raise Misread(f"--channels is {channels}, but the file has {samples.channels}; --columns picks some")
    step = channels * (expected.bands or 1)
    if samples.words % step:
        raise Misread(
            f"{samples.words} words are no whole number of {'frames' if expected.bands else 'samples'} "
            f"for each of {channels} channels; --channels says how many there are"
        )

    def source() -> Iterator[Chunk]:
        rest = None
        for chunk in samples.source():
            words = chunk if rest is None else np.concatenate([rest, chunk])
            whole = len(words) - len(words) % step
            rest = words[whole:]
            yield words[:whole].reshape(-1, channels)

    return replace(
        samples, words=samples.words // channels, channels=channels, has_channel_axis=True, source=source
    )


def _stream(samples: Samples, expected: Expected, channels: int | None) -> Samples:
    """Words that have no channels of their own, and so have the build's unless the user says otherwise."""
    if channels is None and expected.channels > 1:
        note(f"took the words for {expected.channels} channels in turn; --channels says otherwise")
    samples = _interleaved(samples, expected, channels or expected.channels)
    if samples.words % (expected.bands or 1):
        raise Misread(f"there are {samples.words} words: expected subbands, in frames of {expected.bands}")
    return samples


def _open_raw(path: Path, kind: RawType, expected: Expected, stated: Stated) -> Samples:
    words = CHUNK_WORDS * max(expected.channels // _CHANNELS_A_CHUNK, 1)
    samples = Samples(
        str(path), kind.count(path), 1, False, kind.kind == "i", lambda: kind.blocks(path, words)
    )
    if kind.parts > 1 and stated.channels is None:
        note("took the real and imaginary parts for two channels")
        return _stream(samples, expected, kind.parts)
    return _stream(samples, expected, stated.channels)


class _MappedArray:
    """A `.npy` file's array. A lasting map's pages would stay resident, so each slice has its own."""

    def __init__(self, path: Path) -> None:
        with path.open("rb") as file:
            self._path, self._header = path, npy.read_header(file)
        self.shape, self.dtype = self._header.shape or (1,), self._header.dtype

    def __getitem__(self, index: Any) -> Chunk:
        order: Any = "F" if self._header.fortran_order else "C"
        return np.array(np.memmap(self._path, self.dtype, "r", self._header.offset, self.shape, order)[index])


def _open_octave(path: Path, expected: Expected) -> Samples:
    values, is_integer = read_octave(plain(read_text(path, _MOST_OCTAVE_BYTES)))
    largest = np.abs(values).max()
    is_whole = bool((values == np.rint(values)).all()) and largest < 2**53
    if is_integer and not is_whole:
        raise Misread("the array's type is an integer's: expected whole numbers, of up to 53 bits")
    are_words = is_integer or (is_whole and largest > LARGEST_WHOLE_VALUE)
    return _array_samples(str(path), (values.astype(np.int64) if are_words else values).squeeze(), expected)


def _open_npy(path: Path, expected: Expected) -> Samples:
    return _array_samples(str(path), _MappedArray(path), expected)


def _array_samples(name: str, array: Chunk | _MappedArray, expected: Expected) -> Samples:
    shape, dtype, bands = array.shape, array.dtype, expected.bands
    if dtype.kind not in "iuf":
        kind = "complex: run the real and imaginary parts as two channels" if dtype.kind == "c" else dtype
        raise Misread(f"expected integers or real numbers, but the type is {kind}")
    if (size := math.prod(shape)) == 0:
        raise Misread("there are no samples")
    is_row = len(shape) == 2 and shape[0] == 1 and shape[1] > 2
    if bands is None:
        has_channel_axis = len(shape) == 2 and not is_row
        fits = len(shape) == 1 or is_row or (has_channel_axis and _are_channels(shape[1], shape[0], expected))
    else:
        has_channel_axis = len(shape) == 3
        is_flat = len(shape) < 3 and is_one_line(shape) and size % bands == 0
        fits = is_flat or (
            len(shape) in (2, 3) and shape[1] == bands and math.prod(shape[2:]) <= MAX_CHANNELS
        )
    if not fits:
        raise Misread(f"the shape is {shape}: expected {expected_shape(bands)}")
    channels = shape[-1] if has_channel_axis else 1

    def source() -> Iterator[Chunk]:
        rows = shape[is_row]
        step = max(CHUNK_WORDS * max(channels // _CHANNELS_A_CHUNK, 1) * rows // size, 1)
        for start in range(0, rows, step):
            part = slice(start, start + step)
            yield np.array(array[(0, part) if is_row else part]).reshape(-1, channels)

    return Samples(name, size // channels, channels, has_channel_axis, dtype.kind != "f", source)


def _are_channels(channels: int, samples: int, expected: Expected) -> bool:
    return channels == expected.channels or could_be_channels(channels, samples)


def _from_columns(rows: Chunk, bands: int | None) -> Chunk:
    """A row has all the bands of channel 0, then those of channel 1."""
    return rows.reshape(len(rows), -1, bands or 1).swapaxes(1, 2).reshape(len(rows) * (bands or 1), -1)


def _channels_of(columns: int, rows: int, expected: Expected, noun: str) -> int:
    bands = expected.bands
    if bands is None and not _are_channels(columns, rows, expected):
        raise Misread(f"there are {columns} {noun} of {rows} samples: expected {expected_shape(None)}")
    if bands is not None and (columns % bands or columns > bands * MAX_CHANNELS):
        raise Misread(f"there are {columns} {noun}: expected subbands, with one for each of {bands} bands")
    return columns // (bands or 1)


def _open_text(lines: Lines, expected: Expected, stated: Stated) -> Samples:
    name, bands = str(lines.path), expected.bands
    bits = expected.port.bits if expected.port else _WIDEST_WORD
    table = open_words(lines, bits, stated) or open_table(lines, bands, stated.columns)
    if table.is_flat or (table.columns == 1 and (bands or stated.channels)):
        return _stream(
            Samples(name, table.rows, 1, False, table.whole, table.chunks), expected, stated.channels
        )
    if bands is None and table.rows == 1:
        row = _array_samples(name, next(table.chunks()).ravel(), expected)
        return _interleaved(row, expected, stated.channels)
    known = (1, stated.channels or expected.channels)
    is_titled = stated.columns is not None or table.titles[:1] == [FIRST_COLUMN_TITLE]
    if bands is not None and table.columns / bands not in known and not is_titled:
        raise Misread(f"there are {table.columns} columns: expected subbands, as frames x {bands}")
    channels = _channels_of(table.columns, table.rows, expected, "columns")
    if bands is not None and channels > 1 and not is_titled:
        note(f"took the first {bands} columns for the bands of channel 0, and so on")
    samples = Samples(
        name,
        table.rows * (bands or 1),
        channels,
        channels > 1,
        table.whole,
        lambda: (_from_columns(chunk, bands) for chunk in table.chunks()),
    )
    return _interleaved(samples, expected, stated.channels)


def _open_sound(path: Path, expected: Expected) -> Samples:
    file, bands = sound.Sound(path), expected.bands
    channels = _channels_of(file.tracks, MAX_CHANNELS, expected, "channels")
    words = CHUNK_WORDS * max(channels // _CHANNELS_A_CHUNK, 1)
    return Samples(
        str(path),
        file.frames * (bands or 1),
        channels,
        channels > 1,
        False,
        lambda: (_from_columns(block, bands) for block in file.blocks(words)),
        file.signal_rate(bands, expected.sample_rate) if bands else file.rate,
    )
