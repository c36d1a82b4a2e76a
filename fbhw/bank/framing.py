"""Cutting a stream that arrives in any chunks into blocks of whole frames."""

from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import NDArray

# A block this size stays in the processor's cache through a whole model.
_BLOCK_WORDS = 1 << 14
_FEWEST_FRAMES = 16


class Framer:
    """Keeps the words of a partial frame until the rest arrive."""

    def __init__(self, bands: int, dtype: type[np.generic]) -> None:
        self._bands = bands
        self._partial: NDArray[Any] = np.zeros(0, dtype)

    def apply(self, run: Callable[[NDArray[Any]], NDArray[Any]], words: NDArray[Any]) -> NDArray[Any]:
        """What `run` makes of the frames that `words` completes. It takes and gives frames × bands."""
        words = np.concatenate([self._partial, words]) if len(self._partial) else words
        whole = len(words) - len(words) % self._bands
        self._partial = words[whole:].copy()
        frames = words[:whole].reshape(-1, self._bands)
        output, size = np.empty_like(frames), max(_BLOCK_WORDS // self._bands, _FEWEST_FRAMES)
        for start in range(0, len(frames), size):
            output[start : start + size] = run(frames[start : start + size])
        return output.ravel()
