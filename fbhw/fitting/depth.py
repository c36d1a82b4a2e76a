"""The deepest stopband that fits a budget."""

import logging
from bisect import bisect_left
from collections.abc import Callable
from dataclasses import replace
from functools import cache

from fbhw.design.orders.interpolations import families
from fbhw.fitting.delay import with_latency
from fbhw.fitting.fit import Fit
from fbhw.fitting.placeholder import DB_A_BIT
from fbhw.fitting.yardstick import CoreYardstick
from fbhw.spec.tables import Spec, with_default_limits
from fbhw.targets.budget import Budget

logger = logging.getLogger(__name__)

_SHALLOWEST_DB = 20
# Past this, the optimiser's arithmetic gives out.
_DEEPEST_DB = 170
# Where LUTs have no budget, logic can stand in for blocks and RAMs at any depth. The search then ends where
# the leakage of a tone is this many bits under the input's LSB.
_SPARE_BITS = 4
_GUESSED_FAMILIES = 2
_FIRST_STEP_DB = 3


def leaves_depth_open(spec: Spec) -> bool:
    is_default = "stopband_db" in spec.default_limits
    return bool(Budget.of(spec.hardware)) and is_default and not spec.prototype.orders_given


def deepest(spec: Spec, choose: Callable[[Spec], Fit]) -> Fit:
    """A bank that fits, where one a decibel deeper does not. If none fits, the shallowest."""
    most = _DEEPEST_DB
    if spec.hardware.max_luts is None:
        most = min(DB_A_BIT * (spec.fixed.input_bits + _SPARE_BITS), most)

    @cache
    def at(depth_db: int) -> Fit:
        logger.info("Trying a stopband of -%d dB", depth_db)
        return choose(_at_depth(spec, depth_db))

    depths = range(_SHALLOWEST_DB, most + 1)
    depth = depths[max(bisect_left(depths, True, key=lambda one: not _may_fit(_at_depth(spec, one))) - 1, 0)]
    fitting, failing, step = _SHALLOWEST_DB - 1, most + 1, _FIRST_STEP_DB
    while failing - fitting > 1:
        fitting, failing = (depth, failing) if at(depth).fits else (fitting, depth)
        # Steps double until the answer lies between two that were tried, and then halve.
        depth = min(depth + step, failing - 1) if depth == fitting else max(depth - step, fitting + 1)
        if fitting >= _SHALLOWEST_DB and failing <= most:
            depth = (fitting + failing) // 2
        step *= 2
    fit = at(max(fitting, _SHALLOWEST_DB))
    note = f"The stopband is the deepest that fits: limits.stopband_db = -{failing} does not."
    if fitting == most:
        note = (
            f"The budget fits a stopband of -{most} dB, and none deeper is tried. For smaller cores, set "
            "limits.stopband_db, or a tighter hardware.max_luts."
        )
    if fitting < _SHALLOWEST_DB:
        note = (
            f"No stopband fits the budget. This one, -{_SHALLOWEST_DB} dB, is the shallowest that is tried."
        )
    return Fit(replace(fit.result, notes=(*fit.result.notes, note)))


def _at_depth(spec: Spec, depth_db: int) -> Spec:
    """The default limit on aliasing follows the stopband's."""
    followers = [name for name in ("stopband_db", "aliasing_db") if name in spec.default_limits]
    return with_default_limits(spec, dict.fromkeys(followers, float(-depth_db)))


def _may_fit(spec: Spec) -> bool:
    """By guesses at the orders, with nothing designed."""
    yardstick = CoreYardstick.of(with_latency(spec, None))
    likeliest = families(spec, yardstick)[:_GUESSED_FAMILIES]
    return any(not yardstick.estimate(family.filled(family.first_shape)).excess for family in likeliest)
