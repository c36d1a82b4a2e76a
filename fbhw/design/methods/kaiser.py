"""The window method: Kaiser windows, with the cutoff tuned for the least distortion.

Soni 2010 tunes it for the flatness of its equation (23). Here the measure is the bank's own distortion.
"""

from collections.abc import Callable
from dataclasses import replace

import numpy as np
from scipy.optimize import minimize_scalar

from fbhw.bank.prototype import Prototype
from fbhw.design.methods.scaling import PROBE_BANDS, model
from fbhw.design.methods.windows import MOST_ATTENUATION_DB, Windows, upright
from fbhw.design.optimiser.goal import Draft, Goal
from fbhw.modulation import modulation_of

_WORK_PER_TAP = 5e-4


def optimise(goal: Goal) -> Prototype:
    return _flattest(goal, _best_windows(model(goal, 32))[1])


def probe(goal: Goal) -> Draft:
    small = model(goal, PROBE_BANDS)
    score, windows = _best_windows(small)
    return Draft(small, windows.prototype(small), score, _WORK_PER_TAP * small.shape.order)


def _best_windows(goal: Goal) -> tuple[float, Windows]:
    """The windows' depths trade stopband against distortion. Each is tried deeper and shallower in turn."""

    def scored(windows: Windows) -> tuple[float, Windows]:
        return goal.measure(_flattest(goal, windows)), windows

    best = scored(upright(goal, Windows.fitting(goal)))
    filters = range(1 if goal.shape.structure == "direct" else 1 + goal.shape.masks)
    for step_db in (16, 6, 2, 0.6):
        for index in filters if step_db > 1 else filters[:1]:
            for sign in (1, -1):
                before = best
                while True:
                    depths = [best[1].base_db, *best[1].mask_db]
                    depths[index] = float(np.clip(depths[index] + sign * step_db, 21, MOST_ATTENUATION_DB))
                    trial = scored(replace(best[1], base_db=depths[0], mask_db=(depths[1], depths[2])))
                    if not trial[0] < 0.999 * best[0]:
                        break
                    best = trial
                if best is not before:
                    break
    return best


def _flattest(goal: Goal, windows: Windows) -> Prototype:
    """With the cutoff that gives the least distortion, and the gain that centres it.

    A plain low-pass gets the cutoff that best suits its limits.
    """
    if goal.is_plain_low_pass:
        shifted = _least(lambda shift: goal.measure(replace(windows, shift=shift).prototype(goal)), 0, 0.3)
        return replace(windows, shift=shifted).prototype(goal)

    def gains(shift: float) -> tuple[float, float]:
        return modulation_of(goal.design(replace(windows, shift=shift).prototype(goal))).gain_range()

    def ripple(shift: float) -> float:
        lowest, highest = gains(shift)
        return (highest - lowest) / (highest + lowest)

    shift = _least(ripple, windows.centred(goal).shift, 0.01)
    prototype, gain = replace(windows, shift=shift).prototype(goal), (sum(gains(shift)) / 2) ** -0.5
    return replace(prototype, masks=tuple(gain * mask for mask in prototype.masks))


def _least(fault: Callable[[float], float], centre: float, reach: float) -> float:
    bounds = centre - reach, centre + reach
    return float(minimize_scalar(fault, bounds=bounds, method="bounded", options={"xatol": reach / 100}).x)
