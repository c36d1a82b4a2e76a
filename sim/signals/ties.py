"""Input that makes exact rounding ties inside a core.

A stage that drops 16 bits meets a tie once in 65,536 words, too seldom for a simulation of noise. The
integer model is fast enough to look for them; the simulation plays only the frames that lead up to each.
Where bits are only dropped, the case that takes a tie's place is a sum that lies exactly on a word.
"""

from itertools import accumulate

import numpy as np

from fbhw.arrays import Bools, Ints
from fbhw.plan.core import CorePlan, Step
from fbhw.plan.model import StepModel
from fbhw.sim.signals.stretches import in_turn, is_quick_to_model, unclipped_model

_BLOCKS_A_LANE = 64
_MOST_LANES = 4
_BLOCK_WORDS = 1 << 15
# With fewer dropped bits, any noise has ties; with more, none would be found.
_DROPPED_BITS = range(6, 22)
# A tie changes a word by one LSB, which later roundings often hide.
_TIES_A_LANE = 12


def tie_frames(plan: CorePlan, peak: int, most_frames: int, rng: np.random.Generator, lanes: int = 1) -> Ints:
    """Stretches of noise of size `peak`, each ending in a frame where a sum of some stage is a tie."""
    exact = {
        number: unclipped_model(step, step.dropped_bits)
        for number, step in enumerate(plan.steps)
        if step.dropped_bits in _DROPPED_BITS
    }
    if not exact or not is_quick_to_model(plan):
        return in_turn(plan, [], most_frames)
    histories = list(accumulate(step.stage.history_frames for step in plan.steps))
    models, port, wanted = [StepModel(step) for step in plan.steps], plan.input_port, _TIES_A_LANE * lanes
    shape = _BLOCK_WORDS // port.frame_words, *port.frame_shape
    most_blocks = _BLOCKS_A_LANE * min(lanes, _MOST_LANES)
    found: dict[int, list[int]] = {number: [] for number in exact}
    noises: list[Ints] = []
    while len(noises) < most_blocks and (lacking := [n for n in found if len(found[n]) < wanted]):
        first_frame = len(noises) * shape[0]
        noises.append(rng.integers(-peak, peak, shape, endpoint=True))
        block = port.as_block(noises[-1])
        for number in range(lacking[-1] + 1):
            if number in lacking:
                ties = _ties(plan.steps[number], exact[number].process(block))
                frames = first_frame + np.flatnonzero(ties.any(axis=0))
                found[number] += frames[frames >= histories[number]].tolist()
            block = models[number].process(block)

    noise = np.concatenate(noises)
    stretches = [[noise[at - histories[n] : at + 1] for at in ends[:wanted]] for n, ends in found.items()]
    return in_turn(plan, stretches, most_frames)


def _ties(step: Step, sums: Ints) -> Bools:
    """Of words × frames: the sums at which the result steps, at or just above an even word.

    Those are the ties that go down to the even word, and up otherwise. A word that is never rounded has none.
    """
    lsb = 1 << step.dropped_bits
    is_rounded = (sums & lsb - 1).any(axis=1, keepdims=True)
    return np.asarray(is_rounded & (sums & 2 * lsb - 1 == step.rounding.offset(step.dropped_bits)))
