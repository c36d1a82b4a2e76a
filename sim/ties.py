"""Input that makes exact rounding ties inside a core.

A stage that drops 16 bits meets a tie once in 65,536 words, too seldom for a simulation of noise. The
integer model is fast enough to search for them; the simulation plays only the frames that lead up to each.
"""

from dataclasses import replace
from itertools import chain, zip_longest

import numpy as np

from fbhw.arrays import Ints
from fbhw.plan.core import CorePlan, Step
from fbhw.plan.format import Format
from fbhw.plan.model import StepModel

_SEARCH_WORDS = 1 << 21
_BLOCK_WORDS = 1 << 15
# With fewer dropped bits, any noise has ties; with more, the search would find none.
_DROPPED_BITS = range(6, 22)
# Past this the model works in Python's own integers, and is too slow to search with.
MOST_SEARCH_BITS = 36
# A tie changes a word by one LSB, which later roundings often hide.
_TIES_A_STAGE = 12


def tie_words(plan: CorePlan, peak: int, most_words: int, rng: np.random.Generator) -> Ints:
    """Stretches of noise of size `peak`, each ending in a frame where some stage must round a tie down."""
    history = np.cumsum([step.stage.terms().frames_ago.max(initial=0) for step in plan.steps])
    searches = {
        number: _Search(step, int(history[number]))
        for number, step in enumerate(plan.steps)
        if step.dropped_bits in _DROPPED_BITS
    }
    if not searches or any(step.input.bits > MOST_SEARCH_BITS for step in plan.steps):
        return np.zeros(0, np.int64)
    models = [StepModel(step) for step in plan.steps]
    blocks: list[Ints] = []
    while len(blocks) < _SEARCH_WORDS // _BLOCK_WORDS and not all(s.is_done for s in searches.values()):
        blocks.append(rng.integers(-peak, peak, (_BLOCK_WORDS // plan.bands, plan.bands), endpoint=True))
        block = blocks[-1].T
        for number in range(max(n for n, search in searches.items() if not search.is_done) + 1):
            if number in searches and not searches[number].is_done:
                searches[number].look(block)
            block = models[number].process(block)

    frames = np.concatenate(blocks)
    stretches = [
        [frames[at - search.history_frames : at + 1].ravel() for at in search.frames[:_TIES_A_STAGE]]
        for search in searches.values()
    ]
    return in_turn(stretches, most_words)


def in_turn(stretches: list[list[Ints]], most_words: int) -> Ints:
    """As many stretches as fit, one from every list before any list gets another."""
    chosen, room = [np.zeros(0, np.int64)], most_words
    for stretch in chain.from_iterable(zip_longest(*stretches)):
        if stretch is not None and len(stretch) <= room:
            chosen.append(stretch)
            room -= len(stretch)
    return np.concatenate(chosen)


class _Search:
    """The frames in which a step meets a tie just above an even word, which it must round down."""

    def __init__(self, step: Step, history_frames: int) -> None:
        self.frames: list[int] = []
        self.history_frames = history_frames
        self._seen, self._half = 0, 1 << step.dropped_bits - 1
        self._exact = StepModel(
            replace(step, output=Format(64, step.output.fraction_bits + step.dropped_bits))
        )

    @property
    def is_done(self) -> bool:
        return len(self.frames) >= _TIES_A_STAGE

    def look(self, block: Ints) -> None:
        ties = self._exact.process(block) & (4 * self._half - 1) == self._half
        frames = self._seen + np.flatnonzero(ties.any(axis=0))
        self.frames += frames[frames >= self.history_frames].tolist()
        self._seen += block.shape[1]
