"""Input that drives the words of a plan hardest, and what saturates under it."""

from itertools import product

import numpy as np

from fbhw.bank.use import SPLIT
from fbhw.plan.linear import linear_maps
from fbhw.plan.model import StepModel
from fbhw.wordlength.worst_case import worst_case_words


def dense_responses(plan):
    """For each step, words × input numbers: what each number of the last frames adds to each word."""
    port = plan.input_port
    size = (plan.history_frames + 1) * port.frame_fields
    # Each impulse has a stretch of the signal to itself, which its response is read at the end of.
    block, responses = port.as_block(np.eye(size, 2 * size, size)), []
    frames = 2 * size // port.frame_fields
    for linear in linear_maps([step.stage for step in plan.steps], None, plan.input_streams):
        block = linear.respond(block)
        responses.append(block[:, frames - 1 :: frames])
    return responses


def hardest_words(design, side, port, use=SPLIT):
    places = product(range(design.bands), range(use.parts))
    patterns = np.concatenate(
        [worst_case_words(design, side, port, index, use, part) for index, part in places]
    )
    loud = np.random.default_rng(0).choice([port.lowest, port.highest], 50 * design.bands)
    return np.r_[patterns, ~patterns, np.full(len(patterns), port.lowest), loud]


def saturations_by_step(plan, words):
    block, counts = plan.input_port.as_block(words), []
    for model in map(StepModel, plan.steps):
        block = model.process(block)
        counts.append(model.saturations)
    return counts
