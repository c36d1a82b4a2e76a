"""What a core should give: the integer model of one channel, applied to each channel of a port in turn."""

from dataclasses import dataclass

import numpy as np

from fbhw.arrays import Ints
from fbhw.plan.core import CorePlan
from fbhw.plan.model import IntegerModel
from fbhw.plan.port import Port
from fbhw.sim.channels import interleave, separate


def frame_shape(port: Port) -> tuple[int, int]:
    return port.frame_words, port.parts


@dataclass(frozen=True, eq=False)
class ModelOutput:
    """`words` has a signal for each channel, and `clean_frames` its frames before the first saturation."""

    words: Ints
    clean_frames: Ints

    @property
    def on_port(self) -> Ints:
        return interleave(self.words)

    @property
    def first_saturating_frame(self) -> int | None:
        frame = int(self.clean_frames.min())
        return frame if frame < self.words.shape[1] else None


class Reference:
    """What a core must put out, by the integer model.

    Signals are frames × words × parts, and several of them have a first axis of channels.
    """

    def __init__(self, plan: CorePlan) -> None:
        self.plan, self._model = plan, IntegerModel(plan)
        self._silence = np.zeros(plan.history_frames * plan.input_port.frame_fields, np.int64)

    def inputs(self, words: Ints, channels: int) -> Ints:
        """The whole frames of the words on an input port."""
        return separate(words, channels, *frame_shape(self.plan.input_port))

    def expected(self, inputs: Ints) -> ModelOutput:
        outputs, clean_frames = zip(*map(self.from_rest, inputs), strict=True)
        return ModelOutput(np.stack(outputs), np.array(clean_frames))

    def from_rest(self, signal: Ints) -> tuple[Ints, int]:
        """The integer model's output, and how many frames of it come before the first saturation."""
        model, clean_frames = self._model, len(signal)
        before = model.saturations
        output = model.process(signal.ravel()).reshape(len(signal), *frame_shape(self.plan.output_port))
        if model.saturations > before:
            model.process(self._silence)
            before, clean_frames = model.saturations, -1
            while model.saturations == before:
                clean_frames += 1
                model.process(signal[clean_frames].ravel())
        # Silence brings the model back to rest, far sooner than a new one is made.
        model.process(self._silence)
        return output, clean_frames
