"""Damped Gauss–Newton steps that bend with the valley."""

from dataclasses import dataclass

import numpy as np
from scipy.linalg import LinAlgError, cho_factor, cho_solve

from fbhw.arrays import Floats
from fbhw.design.optimiser.loss import Iterate, Linearisation, Loss


@dataclass
class Damping:
    """Two kinds, for the two ways in which a step can be too long; they carry over from tier to tier.

    `residuals` holds back residuals that the Hessian cannot see yet. `taps` holds back changes so large that
    the residuals are no longer linear in them.
    """

    residuals: float = 1e-2
    taps: float = 1.0


def descend(
    loss: Loss, point: Iterate, damping: Damping, most_steps: int, tolerance: float
) -> tuple[Iterate, int]:
    """Steps until two in a row gain less than `tolerance`, which is relative. Also returns their number."""
    value = loss.value(point.residuals, point.errors)
    metric = None
    idle = 0
    for step in range(1, most_steps + 1):
        local = Linearisation(loss, point)
        if metric is None or step % 10 == 0:
            metric = local.metric()
        factor = _factorise(local, metric, damping)
        if factor is None:
            break
        straight = _newton_step(local, factor)
        slope = float(local.gradient @ straight)

        # The second-order part of the residuals' change is cancelled by a correction across the step.
        ahead, behind = (loss.at(point.parameters + sign * straight) for sign in (1, -1))
        triples = zip(ahead.residuals, behind.residuals, point.residuals, strict=True)
        bends = [(a + b) / 2 - c for a, b, c in triples]
        error_bends = (ahead.errors + behind.errors) / 2 - point.errors
        correction = -cho_solve(factor, local.pull(bends, error_bends, damping.residuals), check_finite=False)
        unbent = [a - bend for a, bend in zip(ahead.residuals, bends, strict=True)]
        linear = loss.value(unbent, ahead.errors - error_bends) - value
        del ahead, behind, triples, bends, unbent, local

        moved, reached, length, full = _along_curve(loss, point, value, slope, straight, correction)
        damping.residuals *= 1 / 3 if linear < 0.3 * slope else 1 if linear < 0.1 * slope else 4
        excess = full - value - linear
        damping.taps *= 1 / 4 if excess < -0.1 * slope else 1 if excess < max(-0.3 * slope, linear) else 4
        damping.residuals, damping.taps = max(damping.residuals, 1e-6), max(damping.taps, 1e-6)
        idle = idle + 1 if value - reached < tolerance else 0
        point, value = moved, reached
        if idle >= (2 if length >= 0.3 else 4) or -slope < tolerance / 10:
            break
    return point, step


def _factorise(local: Linearisation, metric: Floats, damping: Damping) -> tuple[Floats, bool] | None:
    matrix = local.hessian() + damping.residuals * metric
    # Each parameter is weighed by the change that it makes to the prototype, relative to the whole.
    reach = np.zeros(len(matrix))
    for one in local.contributions:
        reach[one.parameters] += one.cofactor @ one.cofactor / (local.point.taps @ local.point.taps)
    diagonal = matrix.diagonal().copy()
    for rounding in 10.0 ** np.arange(-14, -2):
        np.fill_diagonal(matrix, diagonal * (1 + rounding) + damping.taps * (reach + 1e-6 * reach.max()))
        try:
            return cho_factor(matrix, check_finite=False)
        except LinAlgError:
            continue
    return None


def _newton_step(local: Linearisation, factor: tuple[Floats, bool]) -> Floats:
    """A norm is straight along its own gradient, where a sum of powers is not: that is a rank-one update."""
    gradients = np.stack([local.gradient, local.free_gradient], axis=1)
    step, along = cho_solve(factor, gradients, check_finite=False).T
    curvature = local.loss.power - 1
    left = max(1 - curvature * (local.free_gradient @ along), 0.1)
    return np.asarray(-step - along * (curvature * (local.free_gradient @ step) / left))


def _along_curve(
    loss: Loss, start: Iterate, value: float, slope: float, straight: Floats, correction: Floats
) -> tuple[Iterate, float, float, float]:
    """The best point found on the curve, its value and its length, and the value at length 1."""

    def attempt(length: float) -> tuple[Iterate, float, float]:
        point = loss.at(start.parameters + length * straight + length**2 * correction)
        reached = loss.value(point.residuals, point.errors)
        return point, reached if np.isfinite(reached) else np.inf, length

    best = attempt(1.0)
    full = best[1]
    if full - value < 0.6 * slope:
        while best[2] < 8 and (further := attempt(2 * best[2]))[1] < best[1]:
            best = further
    while best[1] - value > 0.1 * best[2] * slope and best[2] > 1e-3:
        curvature = (best[1] - value - slope * best[2]) / best[2] ** 2
        best = attempt(float(np.clip(-slope / (2 * curvature), 0.3 * best[2], 0.6 * best[2])))
    return (*best, full) if best[1] < value else (start, value, 0.0, full)
