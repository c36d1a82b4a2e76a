"""The conditions for zero ISI and for perfect reconstruction, and the projection onto them."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import splu

from fbhw.arrays import Floats
from fbhw.bank.figures.limits import EXACT, worst_ratio
from fbhw.bank.prototype import Prototype
from fbhw.design.optimiser.goal import Goal
from fbhw.design.optimiser.parametrisation import ParameterSpace, flattened
from fbhw.modulation.merit import figures

_MOST_STEPS = 150
_MOST_PRODUCTS = 5e6
_ROUNDING = 1e-13
_LEAST_DAMPING = 1e-13


class Conditions:
    """Σ p[n]·p[D + Kl − n] is 1/K at lag l = 0 and zero at the others, where K is the layout's period.

    Zero ISI asks that of the sum over all n (Furtado 2005, equations (50) and (51)), and perfect
    reconstruction of its share in each phase of a hop. Conditions that mirror others are left out. One that
    is a lone product says that a tap is zero, and a pruned goal puts it that way: as a product its slope
    would vanish at the solution.
    """

    def __init__(self, goal: Goal) -> None:
        period, order, delay = goal.layout.period, goal.shape.order, goal.delay
        phases = goal.layout.hop if goal.bank.reconstruction == "perfect" else 1
        first = 0 if goal.shape.symmetric else -(delay // period)
        sums = delay + period * np.arange(first, (2 * order - delay) // period + 1)
        lag, taps = np.nonzero(np.abs(sums[:, None] - np.arange(order + 1) - order / 2) <= order / 2)
        partners = sums[lag] - taps
        keys = lag * phases + np.minimum(taps % phases, partners % phases)

        zero = np.zeros(order + 1, dtype=bool)
        while goal.pruned:
            outer = np.where(keys // phases > -first, taps >= partners, taps <= partners)
            lone = outer & (np.bincount(keys, outer)[keys] == 1) & (keys // phases != -first)
            if not lone.any():
                break
            zero[taps[lone]] = True
            zero |= zero[::-1] & goal.shape.symmetric
            live = ~zero[taps] & ~zero[partners]
            taps, partners, keys = taps[live], partners[live], keys[live]

        distinct, self.condition = np.unique(keys, return_inverse=True)
        self.taps, self.partners, self.zeros = taps, partners, np.flatnonzero(zero)
        self.targets = 1.0 * (distinct // phases == -first)
        self.gains = period / 2 * phases * np.where((2 * distinct - delay) % phases, 1.0, 2.0)
        self.zero_gain, self.length = 2.0 * phases, order + 1

    def errors(self, taps: Floats) -> Floats:
        sums = np.bincount(self.condition, taps[self.taps] * taps[self.partners])
        return np.concatenate([self.gains * sums - self.targets, self.zero_gain * taps[self.zeros]])

    def jacobian(self, taps: Floats) -> sparse.csr_array:
        count, zeros = len(self.gains), len(self.zeros)
        slopes = np.r_[2 * self.gains[self.condition] * taps[self.partners], np.full(zeros, self.zero_gain)]
        where = np.r_[self.condition, count + np.arange(zeros)], np.r_[self.taps, self.zeros]
        return sparse.csr_array((slopes, where), shape=(count + zeros, self.length))


def variants(goal: Goal) -> list[Goal]:
    """The goal, and for exact reconstruction also one in which some taps are forced to zero.

    Forced zeros make the conditions exact, but can cost 30 dB against meeting them to within rounding.
    """
    if goal.bank.reconstruction == "near":
        return [goal]
    pruned = replace(goal, pruned=True)
    return [goal, pruned] if len(Conditions(pruned).zeros) else [goal]


def inexactness(goal: Goal, prototype: Prototype) -> float:
    """How many times too large the errors are for the reconstruction asked for; 0 if they are not."""
    limits = EXACT[goal.bank.reconstruction]
    excess = worst_ratio(figures(goal.design(prototype), limits.given()), limits)
    return 0.0 if excess <= 1 else excess


def project(goal: Goal, prototype: Prototype) -> Prototype:
    """A nearby prototype that meets the conditions, or else the nearest to meeting them that was found.

    Each step is a damped Newton step of least norm, followed by two more on the same Jacobian, which bring it
    back into the narrow, bent valley that nearly dependent conditions make.
    """
    conditions, space = Conditions(goal), ParameterSpace.full(goal.shape)
    parameters, damping = space.parameters(prototype), 1e-6
    errors = conditions.errors(flattened(space.prototype(parameters)))
    for _ in range(int(np.clip(_MOST_PRODUCTS // len(conditions.taps), 12, _MOST_STEPS))):
        least_step = _solver(_jacobian(conditions, space, space.prototype(parameters)), damping)
        trial, trial_errors = parameters, errors
        for _ in range(3):
            trial = trial - least_step(trial_errors.clip(-1, 1))
            trial_errors = conditions.errors(flattened(space.prototype(trial)))
        gain = np.linalg.norm(errors) / max(float(np.linalg.norm(trial_errors)), 1e-300)
        if gain > 1:
            parameters, errors = trial, trial_errors
        damping = max(damping / (10 if gain > 2 else 2), _LEAST_DAMPING) if gain > 1 else 4 * damping
        if (np.abs(errors).max() < _ROUNDING and gain < 2) or damping > 10:
            break
    return space.prototype(parameters)


def _jacobian(conditions: Conditions, space: ParameterSpace, prototype: Prototype) -> sparse.csr_array:
    """By the parameters. It stays sparse for a direct prototype, and so scales to thousands of bands."""
    jacobian = conditions.jacobian(flattened(prototype))
    if space.shape.structure != "direct":
        return sparse.csr_array(space.pull_back(space.contributions(prototype), jacobian.toarray()))
    index = np.arange(prototype.order + 1)
    source = np.minimum(index, index[::-1]) if space.shape.symmetric else index
    return sparse.csr_array(jacobian @ sparse.csr_array((np.ones(len(index)), (index, source))))


def _solver(jacobian: sparse.csr_array, damping: float) -> Callable[[Floats], Floats]:
    """From errors to the least step that cancels them. Squaring the Jacobian would lose digits."""
    count, size = jacobian.shape
    slack = damping * float(np.sqrt((jacobian * jacobian).sum(axis=1).max()))
    entries, diagonal = jacobian.tocoo(), np.arange(size + count)
    values = np.r_[entries.data, entries.data, np.where(diagonal < size, slack, -slack)]
    rows, columns = size + entries.row, entries.col
    where = np.r_[rows, columns, diagonal], np.r_[columns, rows, diagonal]
    factors = splu(sparse.csc_array((values, where)))
    return lambda errors: np.asarray(factors.solve(np.r_[np.zeros(size), errors]))[:size]
