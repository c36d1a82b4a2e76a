"""What is needed to pick, from a long signal, the few stretches in which a rare case arises inside a core."""

from dataclasses import replace
from itertools import zip_longest

import numpy as np

from fbhw.arrays import Ints
from fbhw.plan.core import CorePlan, Step
from fbhw.plan.format import Format
from fbhw.plan.model import StepModel

_MOST_QUICK_BITS = 36


def is_quick_to_model(plan: CorePlan) -> bool:
    """Whether a plan's words are narrow enough for a long signal. Wider ones need Python's own integers."""
    return all(step.input.bits <= _MOST_QUICK_BITS for step in plan.steps)


def unclipped_model(step: Step, more_fraction_bits: int = 0) -> StepModel:
    """The step with room for any result. With its `dropped_bits` more, it does not round either."""
    return StepModel(replace(step, output=Format(64, step.output.fraction_bits + more_fraction_bits)))


def in_turn(plan: CorePlan, stretches: list[list[Ints]], most_frames: int) -> Ints:
    """As many stretches as fit, one from every list before any list gets another."""
    chosen, room = [np.zeros((0, *plan.input_port.frame_shape), np.int64)], most_frames
    for turn in zip_longest(*stretches):
        for stretch in turn:
            if stretch is not None and len(stretch) <= room:
                chosen.append(stretch)
                room -= len(stretch)
    return np.concatenate(chosen)
