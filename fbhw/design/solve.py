"""The minimax and least-squares design of one shape: where to start, at what size, and through which stages."""

import logging
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from fbhw.bank.prototype import Prototype
from fbhw.design.goal import Goal
from fbhw.design.layout import Layout
from fbhw.design.newton import Damping, descend
from fbhw.design.objective import Objective
from fbhw.design.reconstruction import project
from fbhw.design.scaling import model, resampled, smooth_layout
from fbhw.design.windows import Windows

log = logging.getLogger(__name__)


@dataclass(frozen=True)
class Stage:
    power: int
    density: int
    slack: float


OPENING = (Stage(2, 8, 1e-1), Stage(2, 8, 1e-2), Stage(4, 8, 1e-3), Stage(8, 8, 1e-4))
MIDDLE = (Stage(16, 16, 1e-5), Stage(64, 16, 1e-6))
CLOSING = (Stage(128, 32, 1e-7), Stage(256, 32, 1e-7), Stage(1024, 32, 1e-7))


@dataclass(frozen=True, eq=False)
class Draft:
    goal: Goal
    prototype: Prototype
    score: float = np.inf
    value: float = np.inf
    work: float = 0.0


def refine(draft: Draft, layout: Layout, stages: Sequence[Stage], most_steps: int = 30) -> Draft:
    goal, parameters, damping = draft.goal, layout.parameters(draft.prototype), Damping()
    objective = Objective(goal, layout, stages[0].density)
    for stage in stages:
        if stage.density != objective.density:
            objective = Objective(goal, layout, stage.density)
        point = objective.at(parameters)
        objective.tighten(point, stage.power, stage.slack)
        point, _ = descend(objective, point, damping, most_steps, 1e-3 * min(1, (16 / stage.power) ** 0.5))
        parameters = point.parameters
    peaks = objective.peaks(point)
    return Draft(goal, point.prototype, float(peaks[~objective.held].max()))


def optimise(goal: Goal) -> Prototype:
    small = model(goal, 16) if goal.bands > 64 else goal
    layout = Layout.full(goal.shape) if small is goal else smooth_layout(small, 6)
    windows = Windows.fitting(small)
    starts = [replace(windows, second_sign=sign) for sign in ((1, -1) if goal.modulator.mirrored else (1,))]
    drafts = [
        refine(Draft(small, start.centred(small).prototype(small)), layout, OPENING) for start in starts
    ]
    draft = refine(min(drafts, key=lambda draft: draft.score), layout, MIDDLE + CLOSING)
    prototype = resampled(draft.prototype, small, goal)
    return prototype if goal.bank.reconstruction == "near" else project(goal, prototype)
