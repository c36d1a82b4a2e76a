"""Input under which the last bit of a saturated inner word reaches the output.

Whatever saturates an inner word mostly saturates the output too, or is rounded away on the way there. The
integer model searches a long signal for the exceptions; the simulation plays only those.
"""

from dataclasses import replace

import numpy as np

from fbhw.arrays import Ints
from fbhw.plan.core import CorePlan, Step
from fbhw.plan.format import Format
from fbhw.plan.model import StepModel
from fbhw.sim.ties import MOST_SEARCH_BITS, in_turn


def telling_saturations(plan: CorePlan, frames: Ints, most_words: int) -> Ints:
    """Stretches of `frames`: for each inner stage, of either sign, just past its range and far past it."""
    history = sum(int(step.stage.terms().frames_ago.max(initial=0)) for step in plan.steps)
    if (history + 1) * plan.bands > most_words or any(s.input.bits > MOST_SEARCH_BITS for s in plan.steps):
        return np.zeros(0, np.int64)
    block, stretches = frames.T, []
    output = _through(plan.steps, block)
    for number, step in enumerate(plan.steps[:-1]):
        exact = StepModel(replace(step, output=Format(64, step.output.fraction_bits))).process(block)
        block = np.clip(exact, step.output.lowest, step.output.highest)
        sizes = np.where(exact < 0, ~exact, exact)
        far = sizes >> max(int(sizes.max()).bit_length() - 1, 0) > 0
        for kind in far & (exact < 0), far & (exact > 0), ~far & (exact < 0), ~far & (exact > 0):
            nudged = kind & (exact != block)
            if nudged.any():
                shows = np.any(_through(plan.steps[number + 1 :], block ^ nudged) != output, axis=0)
                ends = history + np.flatnonzero(shows[history:])[:1]
                stretches.append([frames[end - history : end + 1].ravel() for end in ends])
    return in_turn(stretches, most_words)


def _through(steps: tuple[Step, ...], block: Ints) -> Ints:
    for step in steps:
        block = StepModel(step).process(block)
    return block
