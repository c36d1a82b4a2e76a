"""Holding an aliasing that has no limit, so that a partial spec still gives a working bank.

Left alone, the optimiser spends the aliasing on the stopband, until a round trip is mostly aliases.
"""

import logging
import math
from dataclasses import dataclass, replace

import numpy as np

from fbhw.bank.figures.limits import EXACT, STOPBAND_FIGURES, amplitude, misses, ratio, worst_ratio
from fbhw.bank.prototype import Prototype
from fbhw.design.methods.solve import can_polish, optimise, polish
from fbhw.design.optimiser.goal import HELD_SHARE, Goal
from fbhw.modulation import modulation_of
from fbhw.modulation.merit import figures

log = logging.getLogger(__name__)

# Hundreds of aliases that each keep the limit still add up. Together they may take this many times it.
_MOST_TOTAL = 6.0
# Of a limit that was met: quantising needs some margin.
_MOST_RATIO = 0.99
_NARROW_MISS = 1.05
_ATTEMPTS = 6
_NEAR_ENOUGH = 1.2


@dataclass(frozen=True, eq=False)
class _Found:
    """`excess` is how many times too large its aliasing is: the worst alias, or all of them together."""

    prototype: Prototype
    figures: dict[str, float]
    excess: float

    @property
    def peak(self) -> float:
        return amplitude("aliasing_db", self.figures["aliasing_db"])


def with_aliasing_held(goal: Goal, prototype: Prototype) -> Prototype:
    """A prototype for `goal` whose aliasing is within the distortion's limit, as far as the limits allow.

    `prototype` is the best with no regard to aliasing. It comes back itself if its aliasing is low enough or
    has a limit of its own, or if the limits leave no room. Each limit that it meets stays met.
    """
    limit = goal.limits.distortion
    if (
        goal.method not in ("minimax", "least-squares")
        or limit is None
        or goal.limits.aliasing_db is not None
    ):
        return prototype
    free = _found(goal, prototype, limit)
    stopband_is_limited = bool(STOPBAND_FIGURES & goal.limits.given().keys())
    if free.excess <= 1 or (stopband_is_limited and misses(free.figures, goal.limits)):
        return prototype
    log.info("Its aliasing is %.1f dB: holding that to the distortion's limit", free.figures["aliasing_db"])

    # The level is lowered until it is enough. Once one is too low for the limits, it is bisected.
    best, allowed, too_low = free, free.peak, None
    level = min(limit, free.peak / free.excess)
    for _ in range(_ATTEMPTS):
        found = _held_at(goal, level, limit)
        if _is_no_worse(goal, found, free) and found.excess < best.excess:
            best, allowed = found, min(level, found.peak)
        else:
            too_low = level
        if best.excess <= 1 or (too_low and allowed < _NEAR_ENOUGH * too_low):
            break
        level = math.sqrt(allowed * too_low) if too_low else HELD_SHARE * allowed / best.excess
    return best.prototype


def _held_at(goal: Goal, level: float, limit: float) -> _Found:
    held = replace(goal, held_aliasing=level)
    found = _found(goal, optimise(held), limit)
    if 1 < worst_ratio(found.figures, goal.limits) <= _NARROW_MISS and can_polish(held):
        return _found(goal, polish(held, found.prototype), limit)
    return found


def _found(goal: Goal, prototype: Prototype, limit: float) -> _Found:
    design = goal.design(prototype)
    found = figures(design, {"distortion", "aliasing_db", *goal.limits.given()})
    aliases = modulation_of(design).coarse_transfer(design)[:, 1:]
    total = float(np.linalg.norm(aliases) / np.sqrt(len(aliases)))
    peak = amplitude("aliasing_db", found["aliasing_db"])
    return _Found(prototype, found, max(peak, total / _MOST_TOTAL) / limit)


def _is_no_worse(goal: Goal, found: _Found, free: _Found) -> bool:
    """Whether each limit, and what `reconstruction` makes exact, is met, or as nearly as `free` meets it."""
    limits = [*goal.limits.given().items(), *EXACT[goal.bank.reconstruction].given().items()]
    return all(
        ratio(name, found.figures[name], limit) <= max(ratio(name, free.figures[name], limit), _MOST_RATIO)
        for name, limit in limits
    )
