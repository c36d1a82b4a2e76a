"""A core's integer model, started anywhere in a stream."""

import numpy as np

from fbhw.arrays import Ints
from fbhw.flow.comparing.words import PortWords, wrapped
from fbhw.formats.captures.beats import UNKNOWN
from fbhw.hdl.ports import Outline
from fbhw.plan.core import CorePlan
from fbhw.plan.model import IntegerModel
from fbhw.results.manifest import CoreRecord

# Beside its latency, a core may hold a frame that is coming in, one that is going out, and a few registers.
_HELD_FRAMES, _HELD_BEATS = 3, 8


class StreamModel:
    """Lengths count the words of all channels. `source` and `result` are the input and the output port.

    A frame's output depends on its own input and on `reach` words before it. The core can hold at most
    `capacity` output words whose input it has taken.
    """

    def __init__(self, outline: Outline, claims: CoreRecord) -> None:
        self.outline, self.source, self.result = outline, outline.input, outline.output
        self.channels = outline.channels
        self.reach = _reach(outline.plan) * self.channels
        self.warm_frames = -(-self.reach // self.source.frame_words)
        beats = -(-claims.latency_cycles // claims.fastest_clocks_per_sample) + _HELD_BEATS
        self.capacity = beats * claims.samples_per_clock * self.result.rows
        self.capacity += _HELD_FRAMES * self.result.frame_words
        self._model = IntegerModel(outline.plan)

    @property
    def memory(self) -> int:
        """The most output words that one input word can affect."""
        return (self.warm_frames + 1) * self.result.frame_words

    def given_for(self, taken: int) -> int:
        return taken * self.result.frame_words // self.source.frame_words

    def taken_for(self, given: int) -> int:
        return given * self.source.frame_words // self.result.frame_words

    def run(self, signals: Ints) -> Ints:
        """Signals × words × parts, each of one channel and whole frames. Their first `warm_frames` are void.

        They are played end to end, since each one's warm-up drives out the one before.
        """
        words = wrapped(np.where(signals == UNKNOWN, 0, signals), self.source.word.bits)
        return self._model.process(words.ravel()).reshape(len(signals), -1, self.result.parts)

    def output(self, inputs: PortWords, pad: int, start: int, stop: int) -> Ints:
        """The output words from `start` to `stop`, for `inputs` after `pad` words of silence."""
        taken, given = self.source.frame_words, self.result.frame_words
        first, last = start // given - self.warm_frames, -(-stop // given)
        words = inputs.read(first * taken - pad, last * taken - pad)
        outputs = self.run(words.reshape(-1, self.channels, self.source.parts).swapaxes(0, 1))
        return outputs.swapaxes(0, 1).reshape(-1, self.result.parts)[start - first * given :][: stop - start]


def _reach(plan: CorePlan) -> int:
    """How many words before a frame's first the oldest lies on which the frame depends."""
    port, never = plan.input_port, 1 << 40
    oldest = port.as_block(np.arange(port.frame_fields) // port.parts).ravel()
    for step in plan.steps:
        terms = step.stage.terms()
        sources = oldest[terms.input_word] - terms.frames_ago * port.frame_words
        oldest = np.full(len(step.stage.outputs) * step.stage.phases, never)
        np.minimum.at(oldest, terms.output_word, sources)
    return max(-int(oldest.min()), 0)
