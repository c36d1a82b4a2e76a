"""What acts on a signal a chunk at a time. Blocks take and give flat streams, each real part first."""

import math

import numpy as np

from fbhw.arrays import Floats
from fbhw.bank.design import Design
from fbhw.bank.use import Use
from fbhw.formats.gains import nearest_words, saturated_products
from fbhw.formats.samples.stream import Chunk
from fbhw.modulation import modulation_of
from fbhw.modulation.model import FloatModel
from fbhw.plan.format import Format
from fbhw.plan.model import IntegerModel
from fbhw.spec.tables import Side


class FloatSide:
    """`FloatModel`, with complex words in parts."""

    saturations = 0

    def __init__(self, design: Design, side: Side, use: Use) -> None:
        self._model = FloatModel(design, side, use)
        self._takes_parts = modulation_of(design).parts(side, use)[0] > 1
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


Block = IntegerModel | FloatSide | Gains
"""Each has `process`, and counts its `saturations`."""


class Comparison:
    """Of a stream with the input of `delay` words before. `changed` counts the numbers that differ."""

    def __init__(self, delay: int, channels: int) -> None:
        self._waiting, self._early = np.zeros((0, channels)), delay
        self._signal = self._noise = 0.0
        self.changed = 0

    def add(self, inputs: Floats, outputs: Floats) -> None:
        late = outputs[self._early :]
        self._early -= len(outputs) - len(late)
        waiting = np.concatenate([self._waiting, inputs])
        due, self._waiting = waiting[: len(late)], waiting[len(late) :]
        error = late[: len(due)] - due
        self._signal += float(np.sum(due**2))
        self._noise += float(np.sum(error**2))
        self.changed += int(np.count_nonzero(error))

    @property
    def snr_db(self) -> float | None:
        if self._signal == 0:
            return None
        return 10 * (math.log10(self._signal) - math.log10(self._noise)) if self._noise else math.inf
