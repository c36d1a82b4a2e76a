"""Input that makes exact rounding ties inside a core.

A stage that drops 16 bits meets a tie once in 65,536 words, too seldom for a simulation of noise. The
integer model is fast enough to look for them; the simulation plays only the frames that lead up to each.
"""

from itertools import accumulate

import numpy as np

from fbhw.arrays import Ints
from fbhw.plan.core import CorePlan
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
    """Stretches of noise of size `peak`, each ending in a frame where some stage must round a tie down."""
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
                # The tie that must be rounded down lies just above an even word.
                half = 1 << plan.steps[number].dropped_bits - 1
                ties = exact[number].process(block) & (4 * half - 1) == half
                frames = first_frame + np.flatnonzero(ties.any(axis=0))
                found[number] += frames[frames >= histories[number]].tolist()
            block = models[number].process(block)

    noise = np.concatenate(noises)
    stretches = [[noise[at - histories[n] : at + 1] for at in ends[:wanted]] for n, ends in found.items()]
    return in_turn(plan, stretches, most_frames)
