"""Cutting a stream that arrives in any chunks into blocks of whole frames."""

from collections.abc import Iterator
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

    def blocks(self, words: NDArray[Any]) -> Iterator[NDArray[Any]]:
        """The frames that `words` completes, each block as frames × bands."""
        words = np.concatenate([self._partial, words]) if len(self._partial) else words
        whole = len(words) - len(words) % self._bands
        self._partial = words[whole:].copy()
        frames = words[:whole].reshape(-1, self._bands)
        size = max(_BLOCK_WORDS // self._bands, _FEWEST_FRAMES)
        return (frames[start : start + size] for start in range(0, len(frames), size))
