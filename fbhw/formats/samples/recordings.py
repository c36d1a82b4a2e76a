"""Signals and subbands, written as radio files."""

from collections.abc import Iterable, Sequence
from pathlib import Path

from fbhw.formats.radio.types import ARCHIVE, BARE_TYPES, sample_type
from fbhw.formats.radio.writer import Recording, write_archive, write_bare, write_pair
from fbhw.formats.samples.stream import Chunk, to_values
from fbhw.formats.samples.writer import Output

_SINGLE_BITS = 25


def write_recording(target: Path, drafts: Sequence[Path], chunks: Iterable[Chunk], output: Output) -> int:
    """Writes a draft for each of the `recording_files` of `target`, and counts the numbers that it clips.

    A bare file has its words in the order of the ports. SigMF has a channel for each band, as WAV has.
    """
    values, suffix = (to_values(chunk, output.port) for chunk in chunks), target.suffix.lower()
    if suffix in BARE_TYPES:
        in_turn = (chunk.reshape(-1, 2, output.channels).swapaxes(1, 2) for chunk in values)
        with drafts[0].open("wb") as file:
            return write_bare(file, in_turn, sample_type(BARE_TYPES[suffix]))
    bits = 32 if output.port is None or output.port.bits <= _SINGLE_BITS else 64
    order = ", first those of channel 0" if output.channels > 1 else ""
    recording = Recording(
        name=target.stem,
        datatype=f"{'c' if output.parts > 1 else 'r'}f{bits}_le",
        channels=output.channels * (output.bands or 1),
        description=f"Bands 0 to {output.bands - 1} of a filter bank{order}"
        if output.bands
        else "A filter bank's output",
        rate=output.sample_rate and output.sample_rate / output.row_samples,
        centre_hz=None if output.bands else output.centre_hz,
    )
    if suffix == ARCHIVE:
        write_archive(drafts[0], map(output.rows, values), recording)
    else:
        write_pair(drafts[0], drafts[1], map(output.rows, values), recording)
    return 0
