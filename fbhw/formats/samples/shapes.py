"""Which axes of an array are samples, frames, bands, channels and the parts of complex words."""

import math

import numpy as np

from fbhw.bank.framing import could_be_channels, expected_shape, is_one_line
from fbhw.formats.cells import Misread
from fbhw.formats.samples.stream import BankInput, Chunk, Samples
from fbhw.formats.table import Table
from fbhw.spec.keys import MAX_CHANNELS

IS_REAL = "a channeliser takes complex samples, as I and Q"


def shaped_samples(table: Table, expected: BankInput, chunk_words: int) -> Samples:
    """The samples of an array, in chunks of about `chunk_words` numbers."""
    shape, kind = table.shape, table.kind
    if kind == "c" and expected.parts == 1:
        remedy = 'run the real and imaginary parts as two channels, or build with bank.modulation = "dft"'
        if expected.bands:
            remedy = 'this bank has real subbands, and bank.subbands = "complex" builds the other kind'
        raise Misread(f"expected integers or real numbers, but the type is complex: {remedy}")
    has_parts_axis = expected.parts > 1 and kind == "i" and shape[2 if expected.bands else 1 :][-1:] == (2,)
    axis = _channel_axis(shape, kind, has_parts_axis, expected)
    channels = shape[axis] if axis else 1

    def chunk(block: Chunk) -> Chunk:
        block = np.stack([block.real, block.imag], axis=-1) if kind == "c" else block
        return by_channel(block, channels, 2 if kind == "c" or has_parts_axis else 1)

    words, size = table.size // channels * (2 if kind == "c" else 1), chunk_words * chunk_scale(channels)
    return Samples(words, channels, bool(axis), kind == "i", lambda: map(chunk, table.blocks(size)))


def by_channel(numbers: Chunk, channels: int, parts: int) -> Chunk:
    """Numbers in the order of the ports, where channels take turns word by word, as a chunk."""
    return numbers.reshape(-1, channels, parts).swapaxes(1, 2).reshape(-1, channels)


def chunk_scale(channels: int) -> int:
    """With more channels a chunk grows, for the models are slow on a few words at a time."""
    return max(channels // 64, 1)


def are_channels(channels: int, samples: int, expected: BankInput) -> bool:
    return channels == expected.channels or could_be_channels(channels, samples)


def _channel_axis(shape: tuple[int, ...], kind: str, has_parts_axis: bool, expected: BankInput) -> int | None:
    bands, axes = expected.bands, shape[:-1] if has_parts_axis else shape
    # Real values with a last axis of two are more likely a real bank's two channels.
    has_parts = expected.parts == 1 or kind == "c" or has_parts_axis
    is_signal = len(axes) == 1 or (len(axes) == 2 and are_channels(axes[1], axes[0], expected))
    if has_parts and bands is None and is_signal:
        return 1 if len(axes) == 2 else None
    if has_parts and len(axes) in (2, 3) and axes[1] == bands and math.prod(axes[2:]) <= MAX_CHANNELS:
        return 2 if len(axes) == 3 else None
    is_flat = bands and len(shape) < 3 and is_one_line(shape) and (has_parts or kind == "i")
    if is_flat and math.prod(shape) * (2 if kind == "c" else 1) % expected.frame == 0:
        return None
    if expected.parts == 1:
        raise expected.unlike(f"the shape is {shape}: expected {expected_shape(bands)}")
    found = {"c": "complex values", "f": "real values"}.get(kind, "words")
    wanted = f"expected complex {expected_shape(bands)}" if bands else IS_REAL
    forms = "as complex values or as integer words with a further, last axis of two"
    raise Misread(f"these are {found} of shape {shape}: {wanted}, {forms}")
