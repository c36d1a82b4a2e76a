"""What one channel passes through. Each block takes and gives flat streams, each real part first."""

from typing import Protocol

import numpy as np

from fbhw.arrays import Floats
from fbhw.bank.design import Design
from fbhw.bank.use import Use
from fbhw.formats.gains import nearest_words, saturated_products
from fbhw.formats.samples.stream import Chunk
from fbhw.modulation.model import FloatModel
from fbhw.plan.format import Format
from fbhw.spec.tables import Side


class Block(Protocol):
    """An `IntegerModel` is one."""

    @property
    def saturations(self) -> int: ...

    def process(self, stream: Chunk, /) -> Chunk: ...


class FloatSide:
    """`FloatModel`, with complex subbands in parts."""

    saturations = 0

    def __init__(self, design: Design, side: Side, use: Use) -> None:
        self._model = FloatModel(design, side, use)
        self._takes_parts = use.parts > 1 and side == "synthesis"
        self._unpaired = np.zeros(0)

    def process(self, stream: Chunk) -> Chunk:
        if self._takes_parts:
            parts = np.concatenate([self._unpaired, stream])
            paired, self._unpaired = np.split(parts, [len(parts) - len(parts) % 2])
            stream = paired.view(complex)
        return self._model.process(stream).view(float)


class Gains:
    """The gain block, on whole frames: of words in the format `subband`, or of values if that is None."""

    def __init__(self, linear: Floats, parts: int, subband: Format | None) -> None:
        self.saturations, self._subband = 0, subband
        self._factors = np.repeat(linear if subband is None else nearest_words(linear), parts)

    def process(self, stream: Chunk) -> Chunk:
        if self._subband is None:
            return np.ravel(stream.reshape(-1, len(self._factors)) * self._factors)
        words, saturations = saturated_products(stream, self._factors, self._subband)
        self.saturations += saturations
        return words
