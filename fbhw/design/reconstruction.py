"""The conditions for zero ISI and for perfect reconstruction, and the projection onto them."""

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import splu

from fbhw.arrays import Floats
from fbhw.bank.prototype import Prototype
from fbhw.design.goal import Goal
from fbhw.design.layout import Layout, flattened

_MOST_STEPS = 80
_ROUNDING = 3e-14
_LEAST_DAMPING = 1e-13


class Conditions:
    """Σ p[n]·p[D + 2Ml − n] is 1/2M at lag l = 0 and zero at the others.

    Zero ISI asks that of the sum over all n, and perfect reconstruction of its share in each phase n mod M.
    Conditions that mirror others are left out.
    """

    def __init__(self, goal: Goal) -> None:
        bands, order, delay = goal.bands, goal.shape.order, goal.delay
        phases = bands if goal.bank.reconstruction == "perfect" else 1
        first = 0 if goal.shape.symmetric else -(delay // (2 * bands))
        sums = delay + 2 * bands * np.arange(first, (2 * order - delay) // (2 * bands) + 1)
        lag, self.taps = np.nonzero(np.abs(sums[:, None] - np.arange(order + 1) - order / 2) <= order / 2)
        self.partners = sums[lag] - self.taps
        keys = lag * phases + np.minimum(self.taps % phases, self.partners % phases)
        distinct, self.condition = np.unique(keys, return_inverse=True)
        self.targets = 1.0 * (distinct // phases == -first)
        self.gains = bands * phases * np.where((2 * distinct - delay) % phases, 1.0, 2.0)
        self.length = order + 1

    def errors(self, taps: Floats) -> Floats:
        return self.gains * np.bincount(self.condition, taps[self.taps] * taps[self.partners]) - self.targets

    def jacobian(self, taps: Floats) -> sparse.csr_array:
        slopes = 2 * self.gains[self.condition] * taps[self.partners]
        return sparse.csr_array((slopes, (self.condition, self.taps)), shape=(len(self.gains), self.length))


def inexactness(goal: Goal, prototype: Prototype) -> float:
    """The largest error in the conditions, or 0 where that is only rounding."""
    error = float(np.abs(Conditions(goal).errors(flattened(prototype))).max())
    return error if not error <= _ROUNDING else 0.0


def project(goal: Goal, prototype: Prototype) -> Prototype:
    """A nearby prototype that meets the conditions, or else the nearest to meeting them that was found.

    Newton steps of least norm are damped so that each one gains. Where the conditions are nearly dependent that
    can stall, and undamped steps, which may stray far, take over.
    """
    conditions, layout = Conditions(goal), Layout.full(goal.shape)
    best = parameters = layout.parameters(prototype)
    errors = conditions.errors(flattened(layout.prototype(parameters)))
    least, damping = np.linalg.norm(errors), 1e-6
    for cautious in (True, False):
        for _ in range(_MOST_STEPS):
            if np.abs(errors).max() < _ROUNDING / 30 or not np.abs(errors).max() < 1e3:
                break
            prototype = layout.prototype(parameters)
            jacobian = _by_parameters(conditions.jacobian(flattened(prototype)), layout, prototype)
            trial = parameters - _least_step(jacobian, errors, damping if cautious else _LEAST_DAMPING)
            trial_errors = conditions.errors(flattened(layout.prototype(trial)))
            gains = np.linalg.norm(trial_errors) < least
            if gains:
                best, least = trial, np.linalg.norm(trial_errors)
            if gains or not cautious:
                parameters, errors, damping = trial, trial_errors, max(damping / 10, _LEAST_DAMPING)
            elif np.abs(errors).max() < _ROUNDING / 3 or damping > 10:
                break
            else:
                damping *= 30
        if np.abs(errors).max() <= _ROUNDING:
            break
    return layout.prototype(best)


def _by_parameters(jacobian: sparse.csr_array, layout: Layout, prototype: Prototype) -> sparse.csr_array:
    """Stays sparse for a direct prototype, whose phases do not meet: so it scales to thousands of bands."""
    if layout.shape.structure != "direct":
        return sparse.csr_array(layout.pull_back(layout.legs(prototype), jacobian.toarray()))
    index = np.arange(prototype.order + 1)
    source = np.minimum(index, index[::-1]) if layout.shape.symmetric else index
    return sparse.csr_array(jacobian @ sparse.csr_array((np.ones(len(index)), (index, source))))


def _least_step(jacobian: sparse.csr_array, errors: Floats, damping: float) -> Floats:
    """`damping` is relative to the largest row, and goes on the singular values, not on their squares."""
    count, size = jacobian.shape
    slack = damping * float(np.sqrt((jacobian * jacobian).sum(axis=1).max()))
    blocks = [[slack * sparse.eye_array(size), jacobian.T], [jacobian, -slack * sparse.eye_array(count)]]
    return np.asarray(splu(sparse.block_array(blocks, format="csc")).solve(np.r_[np.zeros(size), errors]))[
        :size
    ]
