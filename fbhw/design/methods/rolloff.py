"""A minimax fit to a cosine roll-off, by a cone program: Yin 2008, equations (4) to (7).

With half the system delay removed the response should be cos(πν/2), where ν climbs from 0 to 1 across the
transition band. Any ν that is symmetric about the middle makes the bank flat. The paper's is a straight line;
its corner limits the stopband, so here it is rounded. Masks are windows, which leaves the rest linear.
"""

import clarabel
import numpy as np
from scipy import sparse
from scipy.optimize import minimize_scalar
from scipy.special import betainc

from fbhw.arrays import Complexes, Floats
from fbhw.bank.figures.limits import STOPBAND_FIGURES, amplitude
from fbhw.bank.prototype import Prototype
from fbhw.design.methods.scaling import model, resampled, smooth_space
from fbhw.design.methods.windows import Windows
from fbhw.design.optimiser.goal import HELD_RATE, HELD_SHARE, Draft, Goal
from fbhw.design.optimiser.parametrisation import ParameterSpace, flattened
from fbhw.errors import InputError

MOST_UNKNOWNS = 260
_FEW_UNKNOWNS = 130
_POINTS_PER_LOBE = 6
_USUAL_DISTORTION = 3e-3


def optimise(goal: Goal) -> Prototype:
    few = ParameterSpace.full(goal.shape).bases[0].size <= _FEW_UNKNOWNS
    draft = _designed(goal, goal if few else model(goal, 16))
    return resampled(draft.prototype, draft.goal, goal)


def probe(goal: Goal) -> Draft:
    return _designed(goal, model(goal, 4))


def _designed(final: Goal, goal: Goal) -> Draft:
    spaces = [ParameterSpace.full(goal.shape)] if goal is final else []
    spaces += [smooth_space(goal, widths) for widths in (4, goal.bank.rolloff / 2 + 1.5)]
    space = next((one for one in spaces if one.bases[0].size <= _FEW_UNKNOWNS), spaces[-1])
    if space.bases[0].size > MOST_UNKNOWNS:
        raise InputError(
            f'prototype.method = "cosine-rolloff": a prototype of order {final.shape.order} in {final.bands} '
            f'bands has {space.bases[0].size} unknowns, and it takes up to {MOST_UNKNOWNS}; use "minimax"'
        )
    program = _Program(goal, space)
    drafts: list[Draft] = []

    def score(rounding: float) -> float:
        prototype, cost = program.solve(float(np.exp(rounding)))
        drafts.append(Draft(goal, prototype, goal.measure(prototype) if goal.limits.distortion else cost))
        return float(np.log(drafts[-1].score + 1e-300))

    minimize_scalar(score, bounds=(0, 2.5), method="bounded", options={"xatol": 0.04, "maxiter": 8})
    work = len(drafts) * (0.02 + 3e-8 * program.rows.size * program.rows.shape[1])
    best = min(drafts, key=lambda draft: draft.score).prototype
    return Draft(goal, best, goal.measure(best), work)


class _Program:
    """The response on a grid is offsets + rows·x, where x are the parameters of the first subfilter."""

    def __init__(self, goal: Goal, space: ParameterSpace) -> None:
        self.goal, self.space = goal, space
        windows = Windows.fitting(goal).centred(goal)
        self.parameters = space.parameters(windows.prototype(goal))
        start = space.prototype(self.parameters)
        contribution, period = space.contributions(start)[0], goal.layout.period

        # Frequencies are in band widths. Past its last harmonic a smooth filter only decays.
        self.edge, lobe = goal.layout.stopband_widths, period / (goal.shape.order + 1)
        reach, step = period / 2, lobe / _POINTS_PER_LOBE
        if contribution.basis.harmonics is not None and goal.shape.structure == "direct":
            reach = min(reach, contribution.basis.harmonics[-1] * lobe / 2 + 3 * lobe)
        beside_edge = self.edge + lobe * np.linspace(0, 1, 8, endpoint=False) ** 2
        self.grid = np.r_[np.arange(0, reach + step / 2, step), beside_edge]
        angles = goal.layout.radians(1) * self.grid
        advance = np.exp(0.5j * goal.delay * angles)

        def response(taps: Floats) -> Complexes:
            return np.asarray(advance * np.polyval(taps[::-1], np.exp(-1j * angles)))

        turns = np.outer(angles, contribution.positions)
        waves = contribution.basis.reduce(np.cos(turns)) - 1j * contribution.basis.reduce(np.sin(turns))
        self.rows = waves * response(contribution.cofactor)[:, None]
        self.offsets = response(flattened(start)) - self.rows @ self.parameters[contribution.parameters]

        limits = goal.limits.given()
        shares = {"stopband_db": 1, "band_stopband_db": 0.7, "aliasing_db": 0.5}
        levels = [share * amplitude(name, limits[name]) for name, share in shares.items() if name in limits]
        self.stopband = min(levels, default=amplitude("stopband_db", -windows.base_db))
        self.distortion = limits.get("distortion", _USUAL_DISTORTION)
        self.tied = "distortion" in limits and bool(STOPBAND_FIGURES & set(limits))
        self.rate = HELD_RATE if limits else 3.0

    def solve(self, rounding: float) -> tuple[Prototype, float]:
        """The best fit and its cost, where ν is the distribution function of Beta(rounding, rounding).

        The stopband's error is at most t times its scale. The other errors, over theirs, are at most t too
        where both have limits, and otherwise at most about 1 + u, where u costs `rate` times as much as t.
        """
        width, stopped = min(self.edge, 1.0) - 0.5, self.grid >= self.edge
        progress = betainc(rounding, rounding, np.clip((self.grid - 0.5 + width) / (2 * width), 0, 1))
        wanted = np.cos(np.pi / 2 * progress)
        # An error counts towards the distortion in proportion to the response that it adds to.
        passing = self.distortion / (2.5 * wanted + np.sqrt(self.distortion))
        allowed = np.where(stopped, self.stopband, passing)

        # In orthonormal unknowns, counted from the least-squares fit, the solver's numbers are all near 1.
        parts = (np.real,) if self.goal.shape.symmetric else (np.real, np.imag)
        rows = np.stack([part(self.rows) / allowed[:, None] for part in parts], axis=1)
        targets = np.stack([part(wanted - self.offsets) / allowed for part in parts], axis=1)
        left, singular, right = np.linalg.svd(rows.reshape(targets.size, -1), full_matrices=False)
        kept = singular > 1e-12 * singular[0]
        left, fit = left[:, kept], left[:, kept].T @ targets.ravel()
        errors = targets - (left @ fit).reshape(targets.shape)
        unit = float(np.abs(errors).max())

        by_t = stopped | self.tied
        limits = np.c_[np.zeros((len(by_t), len(fit))), -1.0 * by_t, -1.0 * ~by_t][:, None]
        slopes = np.pad(left.reshape(*targets.shape, -1), ((0, 0), (0, 0), (0, 2)))
        free = HELD_SHARE / unit * ~by_t[:, None]
        found = _cone_program(np.concatenate([limits, slopes], axis=1), np.c_[free, errors / unit], self.rate)
        parameters = self.parameters.copy()
        parameters[: right.shape[1]] = (fit + unit * found[:-2]) / singular[kept] @ right[kept]
        return self.space.prototype(parameters), unit * float(found[-2] + self.rate * found[-1])


def _cone_program(matrix: Floats, vector: Floats, rate: float) -> Floats:
    """Minimises t + rate·u, the last two unknowns, with u ≥ 0 and each vector[i] − matrix[i]·x in a cone."""
    count, size, unknowns = matrix.shape
    settings = clarabel.DefaultSettings()
    settings.verbose, settings.max_threads, settings.tol_gap_rel = False, 1, 1e-4
    solution = clarabel.DefaultSolver(
        sparse.csc_matrix((unknowns, unknowns)),
        np.r_[np.zeros(unknowns - 2), 1.0, rate],
        sparse.csc_matrix(np.r_[-np.eye(unknowns)[-1:], matrix.reshape(-1, unknowns)]),
        np.r_[0.0, vector.ravel()],
        [clarabel.NonnegativeConeT(1), *[clarabel.SecondOrderConeT(size)] * count],
        settings,
    ).solve()
    if solution.status not in (clarabel.SolverStatus.Solved, clarabel.SolverStatus.AlmostSolved):
        return np.append(np.zeros(unknowns - 2), [2.0, 2.0])  # the least-squares fit is always feasible
    return np.array(solution.x)
