"""The one type for what goes into a core, or comes out of it."""

from dataclasses import dataclass, replace
from typing import Any, Self

import numpy as np
from numpy.typing import NDArray

from fbhw.arrays import Ints
from fbhw.plan.format import Format


@dataclass(frozen=True)
class Port:
    """A word is `parts` numbers in the format `word`: two if it is complex, the real one first.

    A beat is `beat_words` consecutive words, and a frame `frame_words`. Inside a plan, part p of a beat's
    word w is the stream p·beat_words + w.
    """

    word: Format
    parts: int
    beat_words: int
    frame_words: int

    @property
    def fields(self) -> int:
        """How many numbers a beat holds."""
        return self.parts * self.beat_words

    @property
    def frame_fields(self) -> int:
        return self.parts * self.frame_words

    @property
    def frame_shape(self) -> tuple[int, int]:
        return self.frame_words, self.parts

    @property
    def frame_beats(self) -> int:
        return self.frame_words // self.beat_words

    @property
    def streams(self) -> Ints:
        """The stream of each field of a beat, where the parts of a word lie together."""
        return np.arange(self.fields).reshape(self.parts, self.beat_words).T.ravel()

    @property
    def bus_bits(self) -> int:
        """The width of `tdata`, on which each field is padded to whole bytes."""
        return self.fields * self.word.bus_bits

    def as_block(self, frames: NDArray[Any]) -> NDArray[Any]:
        """Whole frames in the order of the port, as the words × frames that a stage takes."""
        beats = frames.reshape(-1, self.frame_beats, self.beat_words, self.parts)
        return beats.transpose(3, 2, 1, 0).reshape(self.frame_fields, -1)

    def slowed(self, clocks: int) -> Self:
        """With the fewest words a beat that keep up, if each beat of this port has so many clocks."""
        return replace(self, beat_words=-(-self.beat_words // clocks))
