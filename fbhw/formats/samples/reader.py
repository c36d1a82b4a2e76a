"""Reading signals and subbands from `.npy`, CSV and sound files, in chunks.

Whatever the file, a chunk is words × channels, with subbands in band order as on the cores' ports.
Integers are the words on a port; floating-point numbers are values.
"""

import logging
import math
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from fbhw.arrays import Floats, Ints
from fbhw.formats import npy
from fbhw.formats.cells import Misread, reading
from fbhw.formats.samples.text import TextTable
from fbhw.plan.format import Format
from fbhw.textfile import unreadable

logger = logging.getLogger(__name__)

CHUNK_WORDS = 1 << 16
MAX_CHANNELS = 64
FIRST_COLUMN_TITLE = "channel0_band0"
_SOUND_MAGIC = (b"RIFF", b"RIFX", b"RF64", b"riff", b"fLaC", b"FORM", b"OggS")
_LARGEST_VALUE = 1e100  # So that powers stay finite.

Chunk = NDArray[Any]


@dataclass(frozen=True)
class Samples:
    """`words` counts those of one channel. A lone signal or set of subbands has no channel axis."""

    name: str
    words: int
    channels: int
    has_channel_axis: bool
    are_words: bool
    source: Callable[[], Iterable[Chunk]]
    sample_rate: int | None = None

    def chunks(self, port: Format | None) -> Iterator[Chunk]:
        """Checked: words fit `port`, and values are finite."""
        start = 0
        with _reading(self.name):
            for chunk in self.source():
                yield _checked(chunk, start, port)
                start += len(chunk)


@contextmanager
def _reading(name: str) -> Iterator[None]:
    with reading(Path(name)):
        try:
            yield
        except OSError as error:
            raise unreadable(Path(name), error) from None


def _checked(chunk: Chunk, start: int, port: Format | None) -> Chunk:
    if chunk.dtype.kind == "f":
        with np.errstate(all="ignore"):
            chunk = chunk.astype(float, copy=False)
        wrong, expected = ~(np.abs(chunk) <= _LARGEST_VALUE), f"a finite value, under {_LARGEST_VALUE:g}"
    elif port is None:
        raise Misread("integers are port words, and a design has no ports: give floating-point values")
    else:
        wrong = (chunk < port.lowest) | (chunk > port.highest)
        expected = (
            f"a word from {port.lowest} to {port.highest}, since integers are the {port.bits}-bit port's "
            "words as they are; floating-point numbers are scaled"
        )
    if wrong.any():
        row, channel = np.argwhere(wrong)[0]
        where = f" of channel {channel}" if chunk.shape[1] > 1 else ""
        raise Misread(
            f"the number at index {start + row}{where} is {chunk[row, channel]}: expected {expected}"
        )
    return chunk if chunk.dtype.kind == "f" else chunk.astype(np.int64, copy=False)


def to_words(chunk: Chunk, port: Format) -> tuple[Ints, int]:
    """The nearest words, ties to even, and how many had to be clipped."""
    if chunk.dtype.kind != "f":
        return chunk, 0
    scaled = np.rint(np.ldexp(chunk, port.fraction_bits))
    # The highest word of a wide port is not a double, but the power of two above it is.
    high, low = scaled >= -float(port.lowest), scaled < port.lowest
    words = np.where(high | low, port.lowest, scaled).astype(np.int64)
    words[high] = port.highest
    return words, int(np.count_nonzero(high | low))


def to_values(chunk: Chunk, port: Format | None) -> Floats:
    return chunk if port is None or chunk.dtype.kind == "f" else chunk * port.lsb


def open_samples(path: Path | str, bands: int | None = None) -> Samples:
    """A signal or, with `bands`, subbands. The content says what kind of file it is."""
    path = Path(path)
    with _reading(str(path)):
        if path.exists() and not path.is_file():
            raise Misread("expected a file of samples, and this is a folder, a pipe or a device")
        with path.open("rb") as file:
            magic = file.read(len(npy.MAGIC))
        if magic == npy.MAGIC or path.suffix.lower() == ".npy":
            return _open_npy(path, bands)
        if magic.startswith(_SOUND_MAGIC) or path.suffix.lower() in (".wav", ".mp3"):
            return _open_sound(path, bands)
        return _open_text(path, bands)


def array_samples(array: Chunk, bands: int | None = None) -> Samples:
    """An array in memory, laid out as in a `.npy` file."""
    with _reading("the array"):
        return _array_samples("the array", lambda: array, bands)


def read_words(
    path: Path | str, word: Format, bands: int | None = None, most_words: int | None = None
) -> list[Ints]:
    """The words of each channel, or the first `most_words` of them."""
    chunks, count, clipped = [], 0, 0
    for chunk in open_samples(path, bands).chunks(word):
        words, clips = to_words(chunk if most_words is None else chunk[: most_words - count], word)
        chunks.append(words)
        count, clipped = count + len(words), clipped + clips
        if count == most_words:
            break
    if clipped:
        logger.warning("%s: %d values lie outside the port's range, and are clipped", path, clipped)
    return list(np.ascontiguousarray(np.concatenate(chunks).T))


def _open_npy(path: Path, bands: int | None) -> Samples:
    with path.open("rb") as file:
        layout = npy.read_layout(file)

    # The pages of one lasting map would stay resident, so each chunk has a map of its own.
    def mapped() -> Chunk:
        order = "F" if layout.fortran_order else "C"
        return np.memmap(path, layout.dtype, "r", layout.offset, layout.shape or (1,), order)  # type: ignore

    return _array_samples(str(path), mapped, bands)


def _array_samples(name: str, load: Callable[[], Chunk], bands: int | None) -> Samples:
    shape, dtype = load().shape, load().dtype
    if dtype.kind not in "iuf":
        kind = "complex: run the real and imaginary parts as two channels" if dtype.kind == "c" else dtype
        raise Misread(f"expected integers or real numbers, but the type is {kind}")
    if math.prod(shape) == 0:
        raise Misread("there are no samples")
    is_row = bands is None and len(shape) == 2 and shape[0] == 1 and shape[1] > 2
    if bands is None:
        fits, expected = len(shape) in (1, 2), "a signal, as samples or samples x channels"
        has_channel_axis = len(shape) == 2 and not is_row
    else:
        fits = shape[1] == bands if len(shape) in (2, 3) else len(shape) == 1 and shape[0] % bands == 0
        expected = f"subbands, as frames x {bands} or frames x {bands} x channels"
        has_channel_axis = len(shape) == 3
    channels = shape[-1] if has_channel_axis else 1
    if not fits or channels > MAX_CHANNELS:
        raise Misread(f"the shape is {shape}: expected {expected}, with up to {MAX_CHANNELS} channels")

    def source() -> Iterator[Chunk]:
        rows = shape[is_row]
        step = max(CHUNK_WORDS * rows // math.prod(shape), 1)
        for start in range(0, rows, step):
            yield np.array((load()[0] if is_row else load())[start : start + step]).reshape(-1, channels)

    return Samples(name, math.prod(shape) // channels, channels, has_channel_axis, dtype.kind != "f", source)


def _from_columns(table: Chunk, bands: int | None) -> Chunk:
    """A table has all the bands of channel 0, then those of channel 1."""
    return table.reshape(len(table), -1, bands or 1).swapaxes(1, 2).reshape(len(table) * (bands or 1), -1)


def _channels_of(columns: int, bands: int | None, noun: str) -> int:
    if bands is None and columns > MAX_CHANNELS:
        raise Misread(f"there are {columns} {noun}: expected a signal, with up to {MAX_CHANNELS} channels")
    if bands is not None and (columns % bands or columns > bands * MAX_CHANNELS):
        raise Misread(f"there are {columns} {noun}: expected subbands, with one for each of {bands} bands")
    return columns // (bands or 1)


def _open_text(path: Path, bands: int | None) -> Samples:
    table = TextTable(path, bands)
    if bands is None and table.rows == 1:
        return _array_samples(str(path), next(table.chunks()).ravel, bands)
    if bands is not None and table.columns != bands and table.titles[:1] != [FIRST_COLUMN_TITLE]:
        raise Misread(f"there are {table.columns} columns: expected subbands, as frames x {bands}")
    channels = _channels_of(table.columns, bands, "columns")
    return Samples(
        str(path),
        table.rows * (bands or 1),
        channels,
        channels > 1,
        table.whole,
        lambda: (_from_columns(chunk, bands) for chunk in table.chunks()),
    )


def _open_sound(path: Path, bands: int | None) -> Samples:
    import soundfile

    @contextmanager
    def opened() -> Iterator[soundfile.SoundFile]:
        try:
            with path.open("rb") as file, soundfile.SoundFile(file.fileno(), closefd=False) as sound:
                yield sound
        except soundfile.LibsndfileError as error:
            raise Misread(f"not a sound file, or a damaged one: {error.error_string}") from None

    with opened() as sound:
        frames, tracks, rate = sound.frames, sound.channels, sound.samplerate
        if any(line.startswith("data") and "should be" in line for line in sound.extra_info.split("\n")):
            logger.warning(
                "%s: the file is shorter than its header says, so it may have been cut short", path
            )
    channels = _channels_of(tracks, bands, "channels")
    if frames == 0:
        raise Misread("there are no samples")

    def source() -> Iterator[Chunk]:
        with opened() as sound:
            while len(block := sound.read(CHUNK_WORDS // tracks, "float64", always_2d=True)):
                yield _from_columns(block, bands)

    return Samples(
        str(path), frames * (bands or 1), channels, channels > 1, False, source, rate * (bands or 1)
    )
