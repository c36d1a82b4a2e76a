"""Samples as a stream of chunks, whatever file they come from.

A chunk is words × channels, with subbands in band order as on the cores' ports. A complex word
takes two rows, its real part first.
Integers are the words on a port; floating-point numbers are values.
"""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from fbhw.arrays import Floats, Ints
from fbhw.formats.cells import Misread, reading
from fbhw.plan.format import Format

_LARGEST_VALUE = 1e100  # So that powers stay finite.
_LARGE_SHARE = 20  # One in so many.

Chunk = NDArray[Any]


@dataclass(frozen=True)
class BankEnd:
    """What a bank takes or gives: a signal or, with `bands`, subbands. A model with no words has no `port`.

    Complex words have two `parts`, and a transmultiplexer's `are_symbols`. A row of bands stands for `hop`
    samples, by default as many as there are bands. `sample_rate` is the signal's, where known. A beat on the
    core's port has `beat_words`.
    """

    bands: int | None = None
    port: Format | None = None
    channels: int = 1
    sample_rate: int | None = None
    parts: int = 1
    are_symbols: bool = False
    hop: int | None = None
    beat_words: int = 1

    @property
    def frame(self) -> int:
        """The numbers that one channel has in a sample or a frame."""
        return (self.bands or 1) * self.parts

    @property
    def row_samples(self) -> int:
        """How many of the signal's samples a row stands for."""
        return self.hop or self.bands or 1


@dataclass(frozen=True)
class BankInput(BankEnd):
    """If it `may_interleave`, the caller finds out itself whether one stream holds all channels in turn."""

    may_interleave: bool = False

    def unlike(self, text: str) -> Misread:
        """The refusal of what is not shaped as subbands."""
        hint = "; a transmultiplexer sends symbols, which are shaped so" if self.are_symbols else ""
        return Misread(text + hint * (self.parts == 1))


@dataclass(frozen=True)
class Samples:
    """`words` counts the rows of all chunks. A lone signal or set of subbands has no channel axis.

    `notes` say what the reader skipped or guessed.
    """

    words: int
    channels: int
    has_channel_axis: bool
    are_words: bool
    source: Callable[[], Iterable[Chunk]]
    sample_rate: int | None = None
    centre_hz: float | None = None
    name: str = ""
    notes: tuple[str, ...] = ()

    def regrouped(self, words: int, channels: int, source: Callable[[], Iterable[Chunk]]) -> "Samples":
        return replace(self, words=words, channels=channels, has_channel_axis=channels > 1, source=source)

    def chunks(self, port: Format | None) -> Iterator[Chunk]:
        """Checked: words fit `port`, and values are finite."""
        start = 0
        with reading(self.name):
            for chunk in self.source():
                yield _checked(chunk, start, port)
                start += len(chunk)
            if start == 0:
                raise Misread("there are no samples, though the header counts some: it was cut short")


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
        found = f"the number at index {start + row}{where} is {chunk[row, channel]!s:.40}"
        raise Misread(f"{found}: expected {expected}")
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


def clipping_warning(clipped: int, count: int) -> str | None:
    """If so many of the numbers lie past full scale, the reading is probably wrong."""
    share = f"{clipped / max(count, 1):.0%} of the input lies past full scale and is clipped"
    causes = "decibels, millivolts, words written with a point, a column of times, or a wrong --raw"
    return f"{share}, so it may be misread. Look for {causes}" if clipped * _LARGE_SHARE > count else None


def to_values(chunk: Chunk, port: Format | None) -> Floats:
    return chunk if port is None or chunk.dtype.kind == "f" else chunk * port.lsb
