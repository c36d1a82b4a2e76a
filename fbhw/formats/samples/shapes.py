"""Which axes of an array are samples, frames, bands, channels and the parts of complex words."""

import math
from collections.abc import Iterator

import numpy as np

from fbhw.bank.framing import could_be_channels, expected_shape, is_one_line
from fbhw.formats.array_files import StoredArray
from fbhw.formats.cells import Misread
from fbhw.formats.samples.stream import BankInput, Chunk, Samples
from fbhw.spec.keys import MAX_CHANNELS


def shaped_samples(array: Chunk | StoredArray, expected: BankInput, chunk_words: int) -> Samples:
    """The samples of an array, in chunks of about `chunk_words` numbers."""
    shape, kind = array.shape, array.dtype.kind
    if kind == "c" and expected.parts == 1:
        remedy = "run the real and imaginary parts as two channels"
        if expected.bands:
            remedy = 'this bank has real subbands, and bank.subbands = "complex" builds the other kind'
        raise Misread(f"expected integers or real numbers, but the type is complex: {remedy}")
    if kind not in "iufc":
        raise Misread(f"expected integers or real numbers, but the type is {array.dtype}")
    if (size := math.prod(shape)) == 0:
        raise Misread("there are no samples")
    is_row = len(shape) == 2 and shape[0] == 1 and shape[1] > 2
    channel_axis = _channel_axis(shape, kind, is_row, expected)
    channels = shape[channel_axis] if channel_axis else 1
    has_parts_axis = expected.parts > 1 and kind != "c" and len(shape) > 2

    def source() -> Iterator[Chunk]:
        rows = shape[is_row]
        step = max(chunk_words * chunk_scale(channels) * rows // size, 1)
        for start in range(0, rows, step):
            part = slice(start, start + step)
            block = np.array(array[(0, part) if is_row else part])
            if kind == "c":
                block = np.stack([block.real, block.imag], axis=-1)
            yield by_channel(block, channels, 2 if kind == "c" or has_parts_axis else 1)

    words = size // channels * (2 if kind == "c" else 1)
    return Samples(words, channels, channel_axis is not None, kind in "iu", source)


def by_channel(numbers: Chunk, channels: int, parts: int) -> Chunk:
    """Numbers in the order of the ports, where channels take turns word by word, as a chunk."""
    return numbers.reshape(-1, channels, parts).swapaxes(1, 2).reshape(-1, channels)


def chunk_scale(channels: int) -> int:
    """With more channels a chunk grows, for the models are slow on a few words at a time."""
    return max(channels // 64, 1)


def are_channels(channels: int, samples: int, expected: BankInput) -> bool:
    return channels == expected.channels or could_be_channels(channels, samples)


def _channel_axis(shape: tuple[int, ...], kind: str, is_row: bool, expected: BankInput) -> int | None:
    bands, axes = expected.bands, shape
    if bands is None:
        if len(shape) == 1 or is_row:
            return None
        if len(shape) == 2 and are_channels(shape[1], shape[0], expected):
            return 1
        raise Misread(f"the shape is {shape}: expected {expected_shape(None)}")

    frame = bands
    if expected.parts > 1 and kind != "c":
        # Real values with a last axis of two are more likely a real bank's two channels.
        axes, frame = shape[:-1] if kind != "f" and shape[2:][-1:] == (2,) else (), 2 * bands
    if len(axes) in (2, 3) and axes[1] == bands and math.prod(axes[2:]) <= MAX_CHANNELS:
        return 2 if len(axes) == 3 else None
    is_flat = len(shape) < 3 and is_one_line(shape) and math.prod(shape) % frame == 0
    if is_flat and (kind != "f" or expected.parts == 1):
        return None
    if expected.parts == 1:
        raise expected.unlike(f"the shape is {shape}: expected {expected_shape(bands)}")
    found = {"c": "complex values", "f": "real values"}.get(kind, "words")
    raise Misread(
        f"these are {found} of shape {shape}: expected complex {expected_shape(bands)}, as complex values or "
        "as integer words with a further, last axis of two"
    )
