"""What a core should give: the integer model of one channel, applied to each channel of a port in turn."""

from typing import TypeVar

import numpy as np
from numpy.typing import NDArray

from fbhw.arrays import Ints
from fbhw.plan.core import CorePlan
from fbhw.plan.model import IntegerModel

Scalar = TypeVar("Scalar", bound=np.generic)


def interleave(signals: NDArray[Scalar]) -> NDArray[Scalar]:
    """Channels × frames × bands × parts, flat and in the order of a port."""
    return signals.transpose(1, 2, 0, 3).ravel()


def separate(words: Ints, channels: int, bands: int, parts: int) -> Ints:
    """The inverse of `interleave`, less any part of a frame at the end."""
    whole = len(words) - len(words) % (bands * channels * parts)
    return words[:whole].reshape(-1, bands, channels, parts).transpose(2, 0, 1, 3)


class Reference:
    """What a core must put out, by the integer model.

    Signals are frames × words × parts, and several of them have a first axis of channels.
    """

    def __init__(self, plan: CorePlan) -> None:
        self.plan, self._model = plan, IntegerModel(plan)
        self._silence = np.zeros(plan.history_frames * plan.input_port.frame_fields, np.int64)

    def inputs(self, words: Ints, channels: int) -> Ints:
        """The whole frames of the words on an input port."""
        return separate(words, channels, *self.plan.input_port.frame_shape)

    def expected(self, inputs: Ints) -> tuple[Ints, Ints]:
        """As `from_rest`, for each channel."""
        outputs, clean_frames = zip(*map(self.from_rest, inputs), strict=True)
        return np.stack(outputs), np.array(clean_frames)

    def from_rest(self, signal: Ints) -> tuple[Ints, int]:
        """The integer model's output, and how many frames of it come before the first saturation."""
        model, clean_frames = self._model, len(signal)
        before = model.saturations
        output = model.process(signal.ravel()).reshape(len(signal), *self.plan.output_port.frame_shape)
        if model.saturations > before:
            model.process(self._silence)
            before, clean_frames = model.saturations, -1
            while model.saturations == before:
                clean_frames += 1
                model.process(signal[clean_frames].ravel())
        # Silence brings the model back to rest, far sooner than a new one is made.
        model.process(self._silence)
        return output, clean_frames
