"""Writing signals and subbands to `.npy`, CSV and WAV, from chunks of words × channels."""

import errno
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from fbhw.errors import InputError
from fbhw.formats import npy
from fbhw.formats.samples.reader import Chunk, to_values
from fbhw.plan.format import Format

SUFFIXES = (".npy", ".csv", ".txt", ".wav")
MAX_SAMPLE_RATE = (1 << 31) - 1
_MOST_WAV_TRACKS = 1024
_MOST_WAV_BYTES = (1 << 32) - (1 << 16)


@dataclass(frozen=True)
class Layout:
    """What is to be written. `bands` is None for a signal, and `port` is None for a model with no words.

    `most_words` bounds the length of a channel.
    """

    bands: int | None
    channels: int
    has_channel_axis: bool
    port: Format | None
    as_words: bool
    most_words: int
    sample_rate: int

    def shape(self, words: int) -> tuple[int, ...]:
        """Of an array with this many words to a channel."""
        frames = (words,) if self.bands is None else (words // self.bands, self.bands)
        return (*frames, self.channels) if self.has_channel_axis else frames

    def numbers(self, chunk: Chunk) -> Chunk:
        return chunk if self.as_words else to_values(chunk, self.port)

    def table(self, chunk: Chunk) -> Chunk:
        """A row for each sample or frame: all the bands of channel 0, then those of channel 1."""
        bands = self.bands or 1
        return chunk.reshape(-1, bands, self.channels).swapaxes(1, 2).reshape(-1, bands * self.channels)


def check_target(path: Path, layout: Layout) -> None:
    suffix = path.suffix.lower()
    if suffix not in SUFFIXES:
        raise InputError(f"{path}: the output's name must end in one of {', '.join(SUFFIXES)}")
    tracks = layout.channels * (layout.bands or 1)
    if suffix == ".wav" and tracks > _MOST_WAV_TRACKS:
        raise InputError(
            f"{path}: a WAV file holds up to {_MOST_WAV_TRACKS} channels, not {tracks}; use .npy"
        )


def write_samples(path: Path, chunks: Iterable[Chunk], layout: Layout) -> None:
    """The suffix chooses the format. Chunks of subbands hold whole frames."""
    {".npy": _write_npy, ".wav": _write_wav}.get(path.suffix.lower(), _write_csv)(path, chunks, layout)


def _write_npy(path: Path, chunks: Iterable[Chunk], layout: Layout) -> None:
    dtype, words = np.dtype("<i8" if layout.as_words else "<f8"), 0
    with path.open("wb") as file:
        file.write(npy.header(layout.shape(0), dtype))
        for chunk in chunks:
            file.write(layout.numbers(chunk).astype(dtype, copy=False).tobytes())
            words += len(chunk)
        file.seek(0)
        file.write(npy.header(layout.shape(words), dtype))


def _write_csv(path: Path, chunks: Iterable[Chunk], layout: Layout) -> None:
    with path.open("w", encoding="ascii", newline="\n") as file:
        if layout.bands is not None and layout.channels > 1:
            titles = (f"channel{c}_band{m}" for c in range(layout.channels) for m in range(layout.bands))
            file.write(",".join(titles) + "\n")
        for chunk in chunks:
            file.writelines(
                ",".join(map(repr, row)) + "\n" for row in layout.table(layout.numbers(chunk)).tolist()
            )


def _write_wav(path: Path, chunks: Iterable[Chunk], layout: Layout) -> None:
    """A signal is the narrowest PCM that holds its words. Subbands may pass 1, so they are floats."""
    import soundfile

    port, bands = layout.port, layout.bands or 1
    is_pcm = port is not None and layout.bands is None and port.bits <= 32
    bits = 32 if port is None or port.bits <= 24 else 64
    subtype = "FLOAT" if bits == 32 else "DOUBLE"
    if port is not None and is_pcm:
        bits = max(16, port.bus_bits)
        subtype = f"PCM_{bits}"
    container = "RF64" if layout.most_words * layout.channels * bits // 8 > _MOST_WAV_BYTES else "WAV"
    rate, tracks = max(round(layout.sample_rate / bands), 1), layout.channels * bands
    try:
        with (
            path.open("wb") as file,
            soundfile.SoundFile(file.fileno(), "w", rate, tracks, subtype, None, container, False) as sound,
        ):
            for chunk in chunks:
                # libsndfile only shifts integers, where it would scale and round floats.
                numbers = (
                    (chunk << (32 - port.bits)).astype(np.int32)
                    if port and is_pcm
                    else to_values(chunk, port)
                )
                sound.write(np.ascontiguousarray(layout.table(numbers)))
    except (soundfile.LibsndfileError, AssertionError) as error:  # soundfile asserts that all was written.
        raise OSError(errno.EIO, "the disk may be full") from error
