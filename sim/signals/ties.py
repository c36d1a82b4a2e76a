"""Input that makes exact rounding ties inside a core.

A stage that drops 16 bits meets a tie once in 65,536 words, too seldom for a simulation of noise. The
integer model is fast enough to look for them; the simulation plays only the frames that lead up to each.
"""

from itertools import accumulate

import numpy as np

from fbhw.arrays import Ints
from fbhw.plan.core import CorePlan, Step
from fbhw.plan.model import StepModel
from fbhw.sim.reference import frame_shape
from fbhw.sim.signals.stretches import in_turn, is_quick_to_model, unclipped_model

_BLOCKS_A_LANE = 64
_MOST_LANES = 4
_BLOCK_WORDS = 1 << 15
# With fewer dropped bits, any noise has ties; with more, none would be found.
_DROPPED_BITS = range(6, 22)
# A tie changes a word by one LSB, which later roundings often hide.
_TIES_A_LANE = 12


def tie_frames(plan: CorePlan, peak: int, most_frames: int, rng: np.random.Generator, lanes: int = 1) -> Ints:
    """Stretches of noise of size `peak`, each ending in a frame where some stage must round a tie down."""
    histories = accumulate(step.stage.history_frames for step in plan.steps)
    finders = {
        number: _TieFinder(step, history, _TIES_A_LANE * lanes)
        for number, (step, history) in enumerate(zip(plan.steps, histories, strict=True))
        if step.dropped_bits in _DROPPED_BITS
    }
    if not finders or not is_quick_to_model(plan):
        return in_turn(plan, [], most_frames)
    models, shape = [StepModel(step) for step in plan.steps], frame_shape(plan.input_port)
    noises: list[Ints] = []
    most_blocks = _BLOCKS_A_LANE * min(lanes, _MOST_LANES)
    while len(noises) < most_blocks and not all(finder.is_done for finder in finders.values()):
        noises.append(rng.integers(-peak, peak, (_BLOCK_WORDS // shape[0], *shape), endpoint=True))
        block = plan.input_port.as_block(noises[-1])
        for number in range(max(n for n, finder in finders.items() if not finder.is_done) + 1):
            if number in finders and not finders[number].is_done:
                finders[number].look(block)
            block = models[number].process(block)

    noise = np.concatenate(noises)
    stretches = [
        [noise[at - finder.history_frames : at + 1] for at in finder.frames] for finder in finders.values()
    ]
    return in_turn(plan, stretches, most_frames)


class _TieFinder:
    """The first frames in which a step meets a tie just above an even word, which it must round down."""

    def __init__(self, step: Step, history_frames: int, wanted: int) -> None:
        self.frames: list[int] = []
        self.history_frames, self._wanted = history_frames, wanted
        self._seen, self._half = 0, 1 << step.dropped_bits - 1
        self._exact = unclipped_model(step, step.dropped_bits)

    @property
    def is_done(self) -> bool:
        return len(self.frames) >= self._wanted

    def look(self, block: Ints) -> None:
        ties = self._exact.process(block) & (4 * self._half - 1) == self._half
        frames = self._seen + np.flatnonzero(ties.any(axis=0))
        self.frames += frames[frames >= self.history_frames][: self._wanted - len(self.frames)].tolist()
        self._seen += block.shape[1]
