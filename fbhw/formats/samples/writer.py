"""Writing signals and subbands to `.npy`, CSV and WAV, from chunks of words × channels."""

import errno
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from numpy.lib import format as npy_format

from fbhw.errors import InputError
from fbhw.formats.containers.sound import COMPLEX_COMMENT, RATE_COMMENT, library_path
from fbhw.formats.radio.types import BARE_TYPES, SIGMF_SUFFIXES
from fbhw.formats.samples.stream import BankEnd, Chunk, to_values

SUFFIXES = (".npy", ".csv", ".txt", ".wav")
MAX_SAMPLE_RATE = (1 << 31) - 1
_DEFAULT_SAMPLE_RATE = 48000
_MOST_TRACKS = 1024
_MOST_WAV_BYTES = (1 << 32) - (1 << 16)


@dataclass(frozen=True, kw_only=True)
class Output(BankEnd):
    """What is to be written. `most_words` bounds the rows of all chunks, and `centre_hz` is the signal's."""

    has_channel_axis: bool
    as_words: bool
    most_words: int
    centre_hz: float | None = None

    def array(self, chunk: Chunk) -> Chunk:
        """As a `.npy` file has it: samples or frames × bands, then channels, then a complex word's parts."""
        axes = [len(chunk) // self.frame, *([self.bands] if self.bands else [])]
        axes += [self.channels] if self.has_channel_axis else []
        numbers = self.numbers(chunk).astype("<i8" if self.as_words else "<f8", copy=False)
        if self.parts == 1:
            return numbers.reshape(axes)
        pairs = np.ascontiguousarray(numbers.reshape(-1, 2, self.channels).swapaxes(1, 2))
        return pairs.reshape(*axes, 2) if self.as_words else pairs.view("<c16").reshape(axes)

    def numbers(self, chunk: Chunk) -> Chunk:
        return chunk if self.as_words else to_values(chunk, self.port)

    def rows(self, chunk: Chunk) -> Chunk:
        """A row for each sample or frame: all the bands of channel 0, then those of channel 1."""
        frames = chunk.reshape(-1, self.frame, self.channels)
        return frames.swapaxes(1, 2).reshape(-1, self.frame * self.channels)


def column_titles(bands: int, channels: int, parts: int) -> list[str]:
    """Of the subbands in a CSV file."""
    return [
        f"channel{channel}_band{band}{part}" if channels > 1 else f"band{band}{part}"
        for channel in range(channels)
        for band in range(bands)
        for part in (("_re", "_im") if parts > 1 else ("",))
    ]


def check_target(path: Path, output: Output) -> None:
    suffix = path.suffix.lower()
    if suffix not in (known := (*SUFFIXES, *SIGMF_SUFFIXES, *BARE_TYPES)):
        raise InputError(f"{path}: the output's name must end in one of {', '.join(known)}")
    if suffix in BARE_TYPES and output.parts == 1:
        raise InputError(f"{path}: a {suffix} file is complex, and this output is real; use .npy or SigMF")
    tracks = output.channels * output.frame
    if suffix == ".wav" and tracks > _MOST_TRACKS:
        raise InputError(f"{path}: a WAV file holds up to {_MOST_TRACKS} channels, not {tracks}; use .npy")


def write_samples(path: Path, chunks: Iterable[Chunk], output: Output) -> None:
    """The suffix chooses the format. Chunks of subbands hold whole frames."""
    {".npy": _write_npy, ".wav": _write_wav}.get(path.suffix.lower(), _write_csv)(path, chunks, output)


def _write_npy(path: Path, chunks: Iterable[Chunk], output: Output) -> None:
    empty, length = output.array(np.zeros((0, output.channels))), 0
    header = npy_format.header_data_from_array_1_0(empty)
    with path.open("wb") as file:
        npy_format.write_array_header_1_0(file, header)  # It leaves room for the first axis to grow.
        for array in map(output.array, chunks):
            file.write(array.tobytes())
            length += len(array)
        file.seek(0)
        npy_format.write_array_header_1_0(file, header | {"shape": (length, *empty.shape[1:])})


def _write_csv(path: Path, chunks: Iterable[Chunk], output: Output) -> None:
    with path.open("w", encoding="utf-8", newline="\n") as file:
        if output.bands is not None and output.channels * output.parts > 1:
            file.write(",".join(column_titles(output.bands, output.channels, output.parts)) + "\n")
        for chunk in chunks:
            rows = output.rows(output.numbers(chunk)).tolist()
            file.writelines(",".join(map(repr, row)) + "\n" for row in rows)


def _write_wav(path: Path, chunks: Iterable[Chunk], output: Output) -> None:
    """A signal is the narrowest PCM that holds its words. Subbands may pass 1, so they are floats."""
    import soundfile

    port, hop = output.port, output.row_samples
    signal_rate = min(output.sample_rate or _DEFAULT_SAMPLE_RATE, MAX_SAMPLE_RATE)
    pcm = port if port and output.bands is None and port.bits <= 32 else None
    float_bits = 32 if port is None or port.bits <= 24 else 64
    bits = max(16, pcm.bus_bits) if pcm else float_bits
    subtype = f"PCM_{bits}" if pcm else {32: "FLOAT", 64: "DOUBLE"}[bits]
    container = "RF64" if output.most_words * output.channels * bits // 8 > _MOST_WAV_BYTES else "WAV"
    rate, tracks = max(round(signal_rate / hop), 1), output.channels * output.frame
    path.touch()  # Python names the cause of a failure, where libsndfile does not.
    try:
        with soundfile.SoundFile(library_path(path), "w", rate, tracks, subtype, None, container) as sound:
            if rate * hop != signal_rate or output.parts > 1:
                kind = COMPLEX_COMMENT if output.parts > 1 else ""
                sound.comment = f"{kind}{RATE_COMMENT}{signal_rate}"
            for chunk in chunks:
                # libsndfile only shifts integers, where it would scale and round floats.
                numbers = (chunk << (32 - pcm.bits)).astype(np.int32) if pcm else to_values(chunk, port)
                sound.write(np.ascontiguousarray(output.rows(numbers)))
    except (soundfile.LibsndfileError, AssertionError) as error:  # soundfile asserts that all was written.
        raise OSError(errno.EIO, "the disk may be full") from error
