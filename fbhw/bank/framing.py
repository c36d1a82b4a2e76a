"""Cutting arrays into channels, and a stream that arrives in any chunks into blocks of whole frames."""

from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import NDArray

from fbhw.spec.keys import MAX_CHANNELS

# A block this size stays in the processor's cache through a whole model.
_BLOCK_WORDS = 1 << 14
_FEWEST_FRAMES = 16
FEW_CHANNELS = 64


def is_one_line(shape: tuple[int, ...]) -> bool:
    """Whether an array is flat, or a single row or column."""
    return sum(length != 1 for length in shape) <= 1


def could_be_channels(channels: int, samples: int) -> bool:
    """Whether an array of this size is plausible. Many channels of fewer samples lie the wrong way round."""
    return 0 < channels <= min(max(FEW_CHANNELS, samples), MAX_CHANNELS)


def expected_shape(bands: int | None) -> str:
    """For a message: the shapes accepted for a signal or, with `bands`, for subbands."""
    most = f"with up to {MAX_CHANNELS} channels"
    if bands is None:
        return f"a signal, as samples or samples x channels, {most}; is it transposed?"
    return f"subbands, as frames x {bands} or frames x {bands} x channels, {most}"


class Framer:
    """Keeps the words of a partial frame until the rest arrive. A frame is `bands` words in, and as many out
    unless `output_words` says otherwise.
    """

    def __init__(
        self,
        bands: int,
        dtype: type[np.generic],
        most_frames: int = _BLOCK_WORDS,
        output_words: int | None = None,
    ) -> None:
        self._bands, self._output_words = bands, output_words or bands
        self._block_frames = min(max(_BLOCK_WORDS // bands, _FEWEST_FRAMES), most_frames)
        self._partial: NDArray[Any] = np.zeros(0, dtype)

    def apply(self, step: Callable[[NDArray[Any]], NDArray[Any]], words: NDArray[Any]) -> NDArray[Any]:
        """What `step` makes of the frames that `words` completes. It takes and gives frames × bands."""
        words = np.concatenate([self._partial, words]) if len(self._partial) else words
        whole = len(words) - len(words) % self._bands
        self._partial = words[whole:].copy()
        frames = words[:whole].reshape(-1, self._bands)
        output, size = np.empty((len(frames), self._output_words), frames.dtype), self._block_frames
        for start in range(0, len(frames), size):
            output[start : start + size] = step(frames[start : start + size])
        return output.ravel()
