"""Writing signals and subbands to `.npy`, CSV and WAV, from chunks of words × channels."""

import errno
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from fbhw.errors import InputError
from fbhw.formats import npy
from fbhw.formats.samples.sound import RATE_COMMENT, library_path
from fbhw.formats.samples.stream import Chunk, to_values
from fbhw.plan.format import Format

SUFFIXES = (".npy", ".csv", ".txt", ".wav")
MAX_SAMPLE_RATE = (1 << 31) - 1
_MOST_WAV_TRACKS = 1024
_MOST_WAV_BYTES = (1 << 32) - (1 << 16)


@dataclass(frozen=True)
class Output:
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

    def rows(self, chunk: Chunk) -> Chunk:
        """A row for each sample or frame: all the bands of channel 0, then those of channel 1."""
        bands = self.bands or 1
        return chunk.reshape(-1, bands, self.channels).swapaxes(1, 2).reshape(-1, bands * self.channels)


def check_target(path: Path, output: Output) -> None:
    suffix = path.suffix.lower()
    if suffix not in SUFFIXES:
        raise InputError(f"{path}: the output's name must end in one of {', '.join(SUFFIXES)}")
    tracks = output.channels * (output.bands or 1)
    if suffix == ".wav" and tracks > _MOST_WAV_TRACKS:
        raise InputError(
            f"{path}: a WAV file holds up to {_MOST_WAV_TRACKS} channels, not {tracks}; use .npy"
        )


def write_samples(path: Path, chunks: Iterable[Chunk], output: Output) -> None:
    """The suffix chooses the format. Chunks of subbands hold whole frames."""
    {".npy": _write_npy, ".wav": _write_wav}.get(path.suffix.lower(), _write_csv)(path, chunks, output)


def _write_npy(path: Path, chunks: Iterable[Chunk], output: Output) -> None:
    dtype, words = np.dtype("<i8" if output.as_words else "<f8"), 0
    with path.open("wb") as file:
        file.write(npy.header_bytes(output.shape(0), dtype))
        for chunk in chunks:
            file.write(output.numbers(chunk).astype(dtype, copy=False).tobytes())
            words += len(chunk)
        file.seek(0)
        file.write(npy.header_bytes(output.shape(words), dtype))


def _write_csv(path: Path, chunks: Iterable[Chunk], output: Output) -> None:
    with path.open("w", encoding="utf-8", newline="\n") as file:
        if output.bands is not None and output.channels > 1:
            titles = (f"channel{c}_band{m}" for c in range(output.channels) for m in range(output.bands))
            file.write(",".join(titles) + "\n")
        for chunk in chunks:
            file.writelines(
                ",".join(map(repr, row)) + "\n" for row in output.rows(output.numbers(chunk)).tolist()
            )


def _write_wav(path: Path, chunks: Iterable[Chunk], output: Output) -> None:
    """A signal is the narrowest PCM that holds its words. Subbands may pass 1, so they are floats."""
    import soundfile

    port, bands = output.port, output.bands or 1
    is_pcm = port is not None and output.bands is None and port.bits <= 32
    bits = 32 if port is None or port.bits <= 24 else 64
    subtype = "FLOAT" if bits == 32 else "DOUBLE"
    if port is not None and is_pcm:
        bits = max(16, port.bus_bits)
        subtype = f"PCM_{bits}"
    container = "RF64" if output.most_words * output.channels * bits // 8 > _MOST_WAV_BYTES else "WAV"
    rate, tracks = max(round(output.sample_rate / bands), 1), output.channels * bands
    path.touch()  # Python names the cause of a failure, where libsndfile does not.
    try:
        with soundfile.SoundFile(library_path(path), "w", rate, tracks, subtype, None, container) as sound:
            if rate * bands != output.sample_rate:
                sound.comment = f"{RATE_COMMENT}{output.sample_rate}"
            for chunk in chunks:
                # libsndfile only shifts integers, where it would scale and round floats.
                numbers = (
                    (chunk << (32 - port.bits)).astype(np.int32)
                    if port and is_pcm
                    else to_values(chunk, port)
                )
                sound.write(np.ascontiguousarray(output.rows(numbers)))
    except (soundfile.LibsndfileError, AssertionError) as error:  # soundfile asserts that all was written.
        raise OSError(errno.EIO, "the disk may be full") from error
