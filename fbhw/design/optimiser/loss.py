"""One smooth function that stands for the largest of all residuals, with its derivatives.

With ρ the residuals' magnitudes over their scales, and q a power that grows from tier to tier, it is

    log ‖ρ of the minimised bounds‖_q + K/q·log(1 + Σ (ρ of the held bounds)^q / K) + ½‖conditions / slack‖²

The second part is a wall at ρ = 1 whose slope stops at K, so that a bound that cannot be held is only traded
against the rest, at that rate.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np
from scipy import sparse

from fbhw.arrays import Complexes, Floats, Ints
from fbhw.bank.prototype import Prototype
from fbhw.design.optimiser.derivative import Derivative
from fbhw.design.optimiser.goal import HELD_RATE, Goal
from fbhw.design.optimiser.parametrisation import ParameterSpace, flattened
from fbhw.design.optimiser.reconstruction import Conditions
from fbhw.modulation.terms import Feature, Grid, Response, direction

_CHUNK_ENTRIES = 1 << 17


def most_rows(entries: int, lobes: float, parameters: int) -> float:
    """How many rows one term's Hessian uses: a few for each lobe, but not many more than parameters."""
    return min(3 * entries * (lobes + 1) + 16, 2 * parameters + 200)


@dataclass(frozen=True, eq=False)
class Iterate:
    parameters: Floats
    prototype: Prototype
    taps: Floats
    response: Response
    residuals: list[Complexes]
    errors: Floats


class Loss:
    """The goal's figures as one smooth function of the parameters in `space`, on a grid of this `density`."""

    def __init__(self, goal: Goal, space: ParameterSpace, density: int) -> None:
        self.goal, self.space, self.density = goal, space, density
        self.grid = Grid(goal.layout, goal.shape.order, density)
        scaled = [(goal.terms.term(bound.name, self.grid), bound.scale) for bound in goal.bounds]
        self.terms = [replace(term, weight=term.weight / scale) for term, scale in scaled]
        self.held = np.array([bound.held for bound in goal.bounds])
        self.conditions = None if goal.bank.reconstruction == "near" else Conditions(goal)
        self.power, self.slack = 2.0, 1.0
        self.shares = np.ones(len(self.terms))

    def at(self, parameters: Floats) -> Iterate:
        prototype = self.space.prototype(parameters)
        taps = flattened(prototype)
        response = Response(self.grid, self.goal.terms, taps)
        errors = self.conditions.errors(taps) if self.conditions else np.zeros(0)
        residuals = [term.residuals(response) for term in self.terms]
        return Iterate(parameters, prototype, taps, response, residuals, errors)

    def peaks(self, point: Iterate) -> Floats:
        """Each bound's figure over its scale."""
        pairs = zip(self.terms, point.residuals, strict=True)
        return np.sqrt([term.powers(own).max() for term, own in pairs])

    def tighten(self, point: Iterate, power: float, slack: float) -> None:
        """Begin a tier. Each term's norm is made to equal its peak, however many points come near that."""
        # A lone integral is its own norm at any power, and a high one would only stiffen the Hessian.
        lone = len(self.terms) == 1 and self.terms[0].integrated
        self.power, self.slack = 2 if lone else power, slack
        self.shares = 1 / self._sums(point.residuals)[1]

    def _sums(self, residuals: Sequence[Complexes]) -> tuple[Floats, Floats]:
        """For each term, the logarithm of its peak and Σ (ρ / peak)^q."""
        peaks, sums = [], []
        for term, own in zip(self.terms, residuals, strict=True):
            powers = term.powers(own)
            peak = max(float(powers.max()), 1e-200)
            near = powers[powers > peak * np.exp(-60 / self.power)]
            peaks.append(np.log(peak) / 2)
            sums.append(max(1.0, float(np.sum((near / peak) ** (self.power / 2)))))
        return np.array(peaks), np.array(sums)

    def log_norms(self, residuals: Sequence[Complexes]) -> tuple[float, float]:
        """The logarithms of the minimised norm and of the wall's."""
        peaks, sums = self._sums(residuals)
        logs = self.power * peaks + np.log(sums * self.shares)
        wall = np.logaddexp.reduce(logs[self.held] - np.log(HELD_RATE), initial=0.0)
        return float(np.logaddexp.reduce(logs[~self.held]) / self.power), float(wall / self.power)

    def value(self, residuals: Sequence[Complexes], errors: Floats) -> float:
        free, wall = self.log_norms(residuals)
        return free + HELD_RATE * wall + float(errors @ errors) / (2 * self.slack**2)


class Linearisation:
    """The gradient of a loss at a point, and its Gauss–Newton Hessian."""

    def __init__(self, loss: Loss, point: Iterate) -> None:
        self.loss, self.point = loss, point
        space, power = loss.space, loss.power
        self.contributions = space.contributions(point.prototype)
        self.derivative = Derivative(loss.grid, self.contributions, space.size)
        self.slopes = [term.slope(point.response) for term in loss.terms]
        self.dc_row = space.pull_back(self.contributions, np.full(len(point.taps), 1 / point.response.at_dc))
        self.condition_rows = np.zeros((0, space.size))
        if loss.conditions:
            by_taps = loss.conditions.jacobian(point.taps).toarray()
            self.condition_rows = space.pull_back(self.contributions, by_taps) / loss.slack

        # For each group: the gradient is Σ weight·ρ·dρ, and `radial` is the Hessian's extra weight on dρ².
        norms = np.exp(2 * np.array(loss.log_norms(point.residuals)))
        self.weights, self.radial, self.even, pulls = [], [], [], {}
        for index, term in enumerate(loss.terms):
            norm = norms[int(loss.held[index])]
            powers = term.powers(point.residuals[index])
            near = powers > norm * np.exp(-60 / power)
            weight, radial = np.zeros_like(powers), np.zeros_like(powers)
            weight[near] = loss.shares[index] / norm * (powers[near] / norm) ** (power / 2 - 1)
            radial[near] = (power - 2) * weight[near] / powers[near]
            self.weights.append(weight)
            self.radial.append(radial)
            self.even.append(np.full(weight.shape, 1 / (weight.size * norm)))
            pulls[index] = term.spread(weight) * point.residuals[index]

        self.free_gradient = self._adjoint({i: pull for i, pull in pulls.items() if not loss.held[i]})
        self.gradient = self.free_gradient + point.errors / loss.slack @ self.condition_rows
        self.gradient += self._adjoint({i: pull for i, pull in pulls.items() if loss.held[i]})

    def _adjoint(self, pulls: dict[int, Complexes]) -> Floats:
        """The derivative of Re Σ conj(pull)·residual over some terms."""
        loss, response = self.loss, self.point.response
        if not pulls:
            return np.zeros(loss.space.size)
        weights: dict[Feature, Complexes] = {}
        through_dc = 0.0
        for index, pull in pulls.items():
            term = loss.terms[index]
            weight = pull.conj() * self.slopes[index]
            if term.relative:
                through_dc += float((weight * term.mixture(response)).real.sum())
                weight /= response.at_dc
            for feature, part in term.unmixed(weight).items():
                weights[feature] = weights[feature] + part if feature in weights else part
        by_taps = loss.grid.to_taps(response.cotangent(weights), 0, len(self.point.taps) - 1)
        return loss.space.pull_back(self.contributions, by_taps) - through_dc * self.dc_row

    def pull(self, changes: Sequence[Complexes], error_changes: Floats, damping: float) -> Floats:
        """Jᵀ·W·changes, where Jᵀ·W·J is the Hessian plus `damping` times the metric."""
        pulls = {}
        for index, term in enumerate(self.loss.terms):
            own, change = self.point.residuals[index], changes[index]
            along = self.radial[index] * term.gathered(own.real * change.real + own.imag * change.imag)
            weight = self.weights[index] + damping * self.even[index]
            pulls[index] = term.spread(weight) * change + term.spread(along) * own
        return self._adjoint(pulls) + error_changes / self.loss.slack @ self.condition_rows

    def hessian(self) -> Floats:
        return self._normal_matrix(self.weights, self.radial) + self.condition_rows.T @ self.condition_rows

    def metric(self) -> Floats:
        """The mean square change of all residuals, which sees those that the Hessian's weights hide."""
        return self._normal_matrix(self.even, [np.zeros_like(weight) for weight in self.even])

    def _normal_matrix(self, weights: Sequence[Floats], radials: Sequence[Floats]) -> Floats:
        loss = self.loss
        real = loss.goal.has_linear_phase
        plain = np.zeros(loss.grid.stopped.shape)
        squared = None if real else np.zeros(plain.shape, dtype=complex)
        rows: list[Floats] = []
        for index, (term, weight, radial) in enumerate(zip(loss.terms, weights, radials, strict=True)):
            own = self.point.residuals[index]
            if term.mix is not None:
                rows += self._member_rows(index, weight, radial, real)
            elif not term.pointwise:
                plain += term.weight**2 * term.spread(weight)
            elif squared is None:
                plain += term.weight**2 * (weight + radial * term.powers(own))
            else:
                plain += term.weight**2 * (weight + radial * term.powers(own) / 2)
                squared += term.weight**2 * radial / 2 * own.conj() ** 2
            if not term.pointwise:
                rows += self._group_rows(index, radial)
            if term.mix is None and term.relative:
                powers = term.powers(own)
                rows.append(np.sqrt(np.sum((weight + radial * powers) * powers)) * self.dc_row[None])
        matrix = self.derivative.normal_matrix(plain, squared)
        if rows:
            jacobian = np.concatenate(rows)
            matrix += jacobian.T @ jacobian
        return matrix

    def _member_rows(self, index: int, weight: Floats, radial: Floats, real: bool) -> Iterator[Floats]:
        """Rows along each residual and, where it is complex, across it."""
        term, own = self.loss.terms[index], self.point.residuals[index]
        live = np.broadcast_to(term.weight > 0, own.shape)
        across = term.spread(weight) * live
        along = across + radial * term.powers(own) if term.pointwise else across
        turns: list[tuple[complex, Floats]] = [(1, along)]
        if term.form == "error" and (term.turning or not real or not term.pointwise):
            turns.append((1j, across))
        for turn, stiffness in turns:
            entries, columns, sums = self._representatives(stiffness)
            pulls = np.sqrt(sums) * turn * direction(own[entries, columns])
            yield from self._rows(index, entries[:, None], columns, pulls[:, None])

    def _group_rows(self, index: int, radial: Floats) -> Iterator[Floats]:
        """Rows along the norm of each group."""
        term, own = self.loss.terms[index], self.point.residuals[index]
        if term.integrated:
            for group in np.flatnonzero(radial > 1e-6 * radial.max()):
                alone = np.sqrt(radial) * (np.arange(len(radial)) == group)[:, None]
                yield self._adjoint({index: term.spread(alone) * own})[None]
            return
        powers = term.powers(own)
        groups, columns, sums = self._representatives(radial * powers)
        entries = groups[:, None] * term.members + np.arange(term.members)
        pulls = np.sqrt(sums / powers[groups, columns])[:, None] * own[entries, columns[:, None]]
        yield from self._rows(index, entries, columns, pulls)

    def _representatives(self, stiffness: Floats) -> tuple[Ints, Ints, Floats]:
        """The entries and columns of a few points, each with the weight of a group of its neighbours.

        Neighbours have nearly the same row, so this bounds the cost of a Hessian at any size of grid.
        """
        grid = self.loss.grid
        most = most_rows(len(stiffness), grid.order / grid.period, self.loss.space.size)
        flat = stiffness[:, grid.ascending].ravel()
        chosen = np.flatnonzero(flat > 1e-7 * flat.max())
        sums = flat[chosen]
        if len(chosen) > most:
            claims = sums**0.25
            groups = (np.cumsum(claims) * (most / claims.sum())).astype(int)
            starts = np.flatnonzero(np.diff(groups, prepend=-1))
            totals = np.add.reduceat(sums, starts)
            centres = np.rint(np.add.reduceat(sums * np.arange(len(sums)), starts) / totals).astype(int)
            chosen, sums = chosen[centres], totals
        entries, columns = np.divmod(chosen, stiffness.shape[1])
        return entries, grid.ascending[columns], sums

    def _rows(self, index: int, entries: Ints, columns: Ints, pulls: Complexes) -> Iterator[Floats]:
        """The derivative of Re Σ conj(pulls[row])·residual[entries[row], columns[row]] for each row."""
        loss, response = self.loss, self.point.response
        term, shape = loss.terms[index], self.point.residuals[index].shape
        weights = pulls.conj() * np.broadcast_to(self.slopes[index], shape)[entries, columns[:, None]]
        through_dc = np.zeros(len(columns))
        if term.relative:
            through_dc = (weights * term.mixture(response)[entries, columns[:, None]]).real.sum(axis=1)
            weights /= response.at_dc
        width = max(loss.grid.period, *(contribution.basis.length for contribution in self.contributions))
        step = max(8, _CHUNK_ENTRIES // width)
        for start in range(0, len(columns), step):
            part = slice(start, start + step)
            count = len(columns[part])
            compressed = weights[part].ravel(), entries[part].ravel(), np.arange(count + 1) * entries.shape[1]
            picks = sparse.csr_array(compressed, shape=(count, shape[0]))
            unmixed = {feature: (picks @ matrix).toarray().T for feature, matrix in (term.mix or {}).items()}
            rows = self.derivative.rows(columns[part], response.cotangent(unmixed, columns[part]))
            yield rows - np.outer(through_dc[part], self.dc_row) if term.relative else rows
