"""Opening signals and subbands: in `.npy`, text, sound and raw files, or in an array."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path

import numpy as np

from fbhw.bank.framing import expected_shape
from fbhw.formats.array_files import NPY_MAGIC, OCTAVE, StoredArray, read_octave
from fbhw.formats.cells import Misread, note, noting, reading
from fbhw.formats.samples import sound
from fbhw.formats.samples.bit_patterns import open_words
from fbhw.formats.samples.columns import Column, ColumnNames, picked
from fbhw.formats.samples.lines import Lines
from fbhw.formats.samples.notation import RADIXES
from fbhw.formats.samples.raw import RawType, RawTypeName
from fbhw.formats.samples.shapes import are_channels, by_channel, chunk_scale, shaped_samples
from fbhw.formats.samples.stream import BankInput, Chunk, Samples, Stated
from fbhw.formats.samples.text import LARGEST_WHOLE_VALUE, open_table
from fbhw.formats.samples.writer import column_titles
from fbhw.spec.keys import MAX_CHANNELS, OneOf, Whole, checked
from fbhw.textfile import plain, read_text

CHUNK_WORDS = 1 << 16
_MOST_OCTAVE_BYTES = 1 << 28
_WIDEST_WORD = 64
_PARTS_IN_TURN = "took the numbers for real and imaginary parts in turn"


def stated_options(
    columns: str | int | Sequence[str | int] | None,
    radix: str | None,
    valid: int | str | None,
    raw: str | None,
    channels: int | None,
) -> Stated:
    """The arguments, checked. `fbhw.run` describes each."""
    return Stated(
        columns=None if columns is None else checked("columns", columns, ColumnNames()),
        radix=None if radix is None else RADIXES[checked("radix", radix, OneOf(tuple(RADIXES)))],
        valid=None if valid is None else checked("valid", [valid], ColumnNames())[0],
        raw=raw,
        channels=None if channels is None else checked("channels", channels, Whole(1, MAX_CHANNELS)),
    )


def open_samples(path: Path, expected: BankInput, stated: Stated | None = None) -> Samples:
    """The samples in a file, not yet read. The content says what kind of file it is."""
    with reading(path), noting(path.name) as notes:
        if path.exists() and not path.is_file():
            raise Misread("expected a file of samples, and this is a folder, a pipe or a device")
        samples = _open(path, expected, stated or Stated())
        if samples.words == 0:
            raise Misread("there are no samples")
        _compare(samples, expected)
    return replace(samples, name=str(path), notes=tuple(notes))


def array_samples(array: Chunk, expected: BankInput) -> Samples:
    """An array in memory, shaped as in a `.npy` file."""
    with reading("the array"), noting("the array") as notes:
        samples = shaped_samples(array, expected, CHUNK_WORDS)
        _compare(samples, expected)
    return replace(samples, name="the array", notes=tuple(notes))


def _compare(samples: Samples, expected: BankInput) -> None:
    """Neither difference changes a word, since every channel has the same bank, which knows no hertz."""
    if (built := expected.channels) not in (1, samples.channels):
        hint = f"; give --channels {built} if they are interleaved" if samples.channels == 1 else ""
        note(f"the build has {built} channels and this has {samples.channels}; each is run{hint}")
    if samples.sample_rate and expected.sample_rate and samples.sample_rate != expected.sample_rate:
        note(
            f"the rate is {samples.sample_rate} Hz and the build's is {expected.sample_rate} Hz; nothing is "
            f"resampled, so the bands lie at {samples.sample_rate / expected.sample_rate:.4g} times the "
            "report's frequencies"
        )


def _open(path: Path, expected: BankInput, stated: Stated) -> Samples:
    with path.open("rb") as file:
        magic = file.read(len(NPY_MAGIC))
    is_npy, is_sound = magic == NPY_MAGIC, magic.startswith(sound.MAGIC)
    if stated.raw is not None:
        if is_npy or is_sound:
            raise Misread("--raw is for a file with no header, and this one has one: leave it out")
        samples = _open_raw(path, checked("raw", stated.raw, RawTypeName()), expected, stated)
    elif is_npy or path.suffix.lower() == ".npy":
        samples = shaped_samples(StoredArray(path), expected, CHUNK_WORDS)
    elif is_sound or path.suffix.lower() in (".wav", ".mp3"):
        samples = _open_sound(path, expected)
    elif magic == b"MATLAB":
        raise Misread(
            "samples cannot be read from a binary .mat file; save them with writematrix or audiowrite"
        )
    elif OCTAVE.search((lines := Lines(path)).head):
        samples = _open_octave(path, expected)
    else:
        return _interleaved(_open_text(lines, expected, stated), expected, stated.channels)
    samples = _interleaved(samples, expected, stated.channels)
    if stated.radix is not None or stated.valid is not None:
        raise Misread("--radix and --valid are for a table in a text file, which this is not")
    if stated.columns is None:
        return samples
    places = [column.place for column in picked(list(map(Column, range(samples.channels))), stated.columns)]
    return samples.regrouped(samples.words, len(places), lambda: (c[:, places] for c in samples.source()))


def _interleaved(samples: Samples, expected: BankInput, channels: int | None) -> Samples:
    """One stream as `channels` that take turns word by word, as on the ports."""
    if channels is None or channels == samples.channels:
        return samples
    if samples.channels > 1:
        raise Misread(f"--channels is {channels}, but the file has {samples.channels}; --columns picks some")
    step = channels * expected.frame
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
            yield by_channel(words[:whole], channels, expected.parts)

    return samples.regrouped(samples.words // channels, channels, source)


def _stream(samples: Samples, expected: BankInput, channels: int | None) -> Samples:
    """Words that have no channels of their own, and so have the build's unless the user says otherwise."""
    if channels is None and expected.channels > 1:
        note(f"took the words for {expected.channels} channels in turn; --channels says otherwise")
    samples = _interleaved(samples, expected, channels or expected.channels)
    if samples.words % expected.frame:
        raise Misread(f"there are {samples.words} words: expected subbands, in frames of {expected.frame}")
    return samples


def _open_raw(path: Path, kind: RawType, expected: BankInput, stated: Stated) -> Samples:
    samples = kind.samples(path, CHUNK_WORDS * chunk_scale(expected.channels))
    if kind.parts < expected.parts:
        note(_PARTS_IN_TURN)
    if kind.parts > expected.parts and stated.channels is None:
        note("took the real and imaginary parts for two channels")
        return _stream(samples, expected, kind.parts)
    return _stream(samples, expected, stated.channels)


def _open_octave(path: Path, expected: BankInput) -> Samples:
    values, is_integer = read_octave(plain(read_text(path, _MOST_OCTAVE_BYTES)))
    largest = np.abs(values).max()
    is_whole = bool((values == np.rint(values)).all()) and largest < 2**53
    if is_integer and not is_whole:
        raise Misread("the array's type is an integer's: expected whole numbers, of up to 53 bits")
    are_words = is_integer or (is_whole and largest > LARGEST_WHOLE_VALUE)
    array = (values.astype(np.int64) if are_words else values).squeeze()
    return shaped_samples(array, expected, CHUNK_WORDS)


def _from_columns(table: Samples, expected: BankInput, noun: str) -> Samples:
    """`table` has a channel for each column. A row has channel 0's bands, then channel 1's."""
    frame, channels = expected.frame, table.channels // expected.frame
    if table.channels % frame or table.channels > frame * MAX_CHANNELS:
        each = "one" if expected.parts == 1 else "a real and an imaginary part"
        wanted = f"subbands, with {each} for each of {expected.bands} bands"
        raise expected.unlike(f"there are {table.channels} {noun}: expected {wanted}")
    return table.regrouped(
        table.words * frame, channels, lambda: (by_channel(rows, channels, frame) for rows in table.source())
    )


def _open_text(lines: Lines, expected: BankInput, stated: Stated) -> Samples:
    words = open_words(lines, expected.port.bits if expected.port else _WIDEST_WORD, stated)
    if words and expected.parts > 1:
        raise Misread(
            "complex subbands cannot be read from vectors or captures, which may pack two parts into a word; "
            "give .npy, or decimals with a column for each part"
        )
    table = words or open_table(lines, expected.frame if expected.bands else None, stated.columns)
    rows, columns = table.rows, table.columns
    samples = Samples(rows, columns, columns > 1, table.whole, table.chunks)
    if table.is_flat or (columns == 1 and (expected.bands or stated.channels)):
        if expected.parts > 1:
            note(_PARTS_IN_TURN)
        return _stream(samples, expected, stated.channels)
    if expected.bands:
        if stated.columns is None:
            _check_subband_columns(columns, table.titles, expected, stated.channels or expected.channels)
        return _from_columns(samples, expected, "columns")
    if rows == 1:
        return shaped_samples(next(table.chunks()).ravel(), expected, CHUNK_WORDS)
    if not are_channels(columns, rows, expected):
        raise Misread(f"there are {columns} columns of {rows} samples: expected {expected_shape(None)}")
    return samples


def _check_subband_columns(columns: int, titles: list[str], expected: BankInput, channels: int) -> None:
    """Under our own titles there may be any number of channels; otherwise one, or the build's."""
    frame = expected.frame
    first_titles = {column_titles(1, count, parts)[0]: parts for count in (1, 2) for parts in (1, 2)}
    titled_parts = first_titles.get(titles[0]) if titles else None
    if titled_parts not in (None, expected.parts):
        _refuse_other_kind("titles", expected)
    if titled_parts and titles[0].startswith("channel"):
        return
    if columns not in (frame, frame * channels):
        parts = ", a real and an imaginary part for each band" if expected.parts > 1 else ""
        raise expected.unlike(f"there are {columns} columns: expected subbands, as frames x {frame}{parts}")
    if expected.parts > 1 and not titled_parts:
        note(_PARTS_IN_TURN)
    if columns > frame:
        note(f"took the first {frame} columns for the bands of channel 0, and so on")


def _refuse_other_kind(witness: str, expected: BankInput) -> None:
    found, taken = ("real", "complex") if expected.parts > 1 else ("complex", "real")
    raise Misread(f"by the file's {witness} these subbands are {found}, and this bank's are {taken}")


def _open_sound(path: Path, expected: BankInput) -> Samples:
    file = sound.Sound(path)
    if expected.bands and file.is_complex and expected.parts == 1:
        _refuse_other_kind("comment", expected)
    if expected.parts > 1 and not file.is_complex:
        note(_PARTS_IN_TURN)
    words = CHUNK_WORDS * chunk_scale(file.tracks // expected.frame)
    rate = file.signal_rate(expected.bands, expected.sample_rate) if expected.bands else file.rate
    tracks = Samples(file.frames, file.tracks, file.tracks > 1, False, lambda: file.blocks(words), rate)
    return _from_columns(tracks, expected, "channels")
