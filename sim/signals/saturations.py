"""Input under which the saturation of an inner word shows at the ports.

Whatever saturates an inner word mostly saturates the output too, or is rounded away on the way there. The
integer model looks through a long signal for the exceptions; the simulation plays only those.
"""

from itertools import takewhile

import numpy as np

from fbhw.arrays import Ints
from fbhw.plan.core import CorePlan, Step
from fbhw.plan.model import StepModel
from fbhw.sim.signals.stretches import in_turn, is_quick_to_model, unclipped_model


def telling_saturations(plan: CorePlan, signal: Ints, most_frames: int) -> Ints:
    """Stretches of `signal`: for each inner stage, of either sign, just past its range and far past it."""
    history = plan.history_frames
    if history >= most_frames or not is_quick_to_model(plan):
        return signal[:0]
    block, stretches = plan.input_port.as_block(signal), []
    output = _through(plan.steps, block)
    for number, step in enumerate(plan.steps[:-1]):
        exact = unclipped_model(step).process(block)
        block = np.clip(exact, step.output.lowest, step.output.highest)
        sizes = np.where(exact < 0, ~exact, exact)
        far = sizes >> max(int(sizes.max()).bit_length() - 1, 0) > 0
        for kind in far & (exact < 0), far & (exact > 0), ~far & (exact < 0), ~far & (exact > 0):
            nudged = kind & (exact != block)
            if nudged.any():
                shows = np.any(_through(plan.steps[number + 1 :], block ^ nudged) != output, axis=0)
                ends = history + np.flatnonzero(shows[history:])[:1]
                stretches.append([signal[end - history : end + 1] for end in ends])
    return in_turn(plan, stretches, most_frames)


def lone_saturations(plan: CorePlan, frames: Ints) -> dict[str, Ints]:
    """For each stage ahead of the first with a history, one of `frames` that saturates it and no other.

    A stage has no entry if there is no such frame. Played alone, each shows that its stage raises `overflow`.
    """
    if not is_quick_to_model(plan):
        return {}
    block, saturated = plan.input_port.as_block(frames), {}
    for step in takewhile(lambda step: not step.stage.history_frames, plan.steps):
        exact = unclipped_model(step).process(block)
        block = np.clip(exact, step.output.lowest, step.output.highest)
        saturated[step.stage.name] = np.any(exact != block, axis=0)
    alone = sum(saturated.values()) == 1
    return {name: frames[np.argmax(it & alone)] for name, it in saturated.items() if np.any(it & alone)}


def _through(steps: tuple[Step, ...], block: Ints) -> Ints:
    for step in steps:
        block = StepModel(step).process(block)
    return block
