"""A stage without its rounding: a sparse linear map with memory, on blocks of words × frames."""

from collections.abc import Mapping, Sequence
from functools import cached_property
from typing import Any

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from numpy.typing import NDArray
from scipy.sparse import csr_array

from fbhw.arrays import Floats
from fbhw.plan.stage import Stage, Terms

_GATHERED_WORDS = 1 << 18
_FEWEST_FRAMES = 16


class LinearMap:
    """The terms of a stage as a matrix. Each column is a *source*: one input word at one age."""

    def __init__(self, terms: Terms, outputs: int, inputs: int) -> None:
        self.terms, self.outputs, self.inputs = terms, outputs, inputs
        self.depth = int(terms.frames_ago.max(initial=0))
        sources, self._column = np.unique(terms.frames_ago * inputs + terms.input_word, return_inverse=True)
        self.source_age, self.source_word = np.divmod(sources, inputs)
        self.block_frames = max(_GATHERED_WORDS // max(len(sources), 1), _FEWEST_FRAMES)
        """How many frames to take at a time: each source is copied for each of them."""

    def transposed(self) -> "LinearMap":
        """The map from outputs back to inputs, with time running backwards."""
        terms = self.terms
        swapped = Terms(terms.input_word, terms.output_word, terms.frames_ago, terms.weight)
        return LinearMap(swapped, self.inputs, self.outputs)

    def matrix_of(self, weights: NDArray[Any]) -> "csr_array[Any]":
        """Outputs × sources, with these weights in place of the terms' own."""
        shape = self.outputs, len(self.source_word)
        return csr_array((weights, (self.terms.output_word, self._column)), shape)

    @cached_property
    def matrix(self) -> "csr_array[Any]":
        return self.matrix_of(self.terms.weight)

    @cached_property
    def frame_matrix(self) -> "csr_array[Any]":
        """Outputs × inputs, summed over all ages: the whole map if it has no memory, and what means go by."""
        terms = self.terms
        return csr_array((terms.weight, (terms.output_word, terms.input_word)), (self.outputs, self.inputs))

    @cached_property
    def _magnitudes(self) -> "csr_array[Any]":
        return abs(self.matrix)

    def largest(self, inputs: Floats) -> Floats:
        """The most that each output can be, if each input word is at most that much at every age."""
        return np.asarray(self._magnitudes @ inputs[self.source_word])

    def respond(self, block: Floats) -> Floats:
        """The response to a whole signal, from rest."""
        if not self.depth:
            return np.asarray(self.matrix @ History(self).sources(block))
        history, size = History(self), self.block_frames
        pieces = [block[:, start : start + size] for start in range(0, block.shape[1], size)]
        return np.concatenate([self.matrix @ history.sources(piece) for piece in pieces], axis=1)


class History:
    """The memory of one map while a signal passes through it."""

    def __init__(self, linear: LinearMap) -> None:
        self._map = linear
        self._words: NDArray[Any] | None = None

    def sources(self, block: NDArray[Any]) -> NDArray[Any]:
        """Take the next block, and give a row for each source."""
        depth, word = self._map.depth, self._map.source_word
        if not depth:
            return block if len(word) == len(block) else block[word]
        if self._words is None:
            self._words = np.zeros((len(block), depth), block.dtype)
        line = np.concatenate([self._words, block], axis=1)
        self._words = line[:, -depth:]
        windows = sliding_window_view(line, block.shape[1], axis=1)
        return np.asarray(windows[word, depth - self._map.source_age])


def linear_maps(
    stages: Sequence[Stage], known: Mapping[str, LinearMap] | None = None, input_streams: int = 1
) -> list[LinearMap]:
    """The maps of stages that follow one another. Those `known` by name are not made again."""
    sizes = [stages[0].phases * max(input_streams, stages[0].streams_read)]
    sizes += [len(stage.outputs) * stage.phases for stage in stages]
    return [
        (known or {}).get(stage.name) or LinearMap(stage.terms(), sizes[index + 1], sizes[index])
        for index, stage in enumerate(stages)
    ]
