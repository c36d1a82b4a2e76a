"""Holding the output of a round trip against its input, a chunk at a time."""

import math

import numpy as np

from fbhw.arrays import Floats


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
