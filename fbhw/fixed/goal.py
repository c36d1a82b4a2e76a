"""What quantisation must keep, and the hunt for the fewest bits that keep it."""

import math
from collections.abc import Callable, Mapping

from fbhw.bank.limits import amplitude, misses
from fbhw.bank.merit import MAIN_FIGURES
from fbhw.spec.keys import MAX_COEFFICIENT_BITS
from fbhw.spec.tables import Limits

FEWEST_BITS = 2


def limits_bind(figures: Mapping[str, float], limits: Limits) -> bool:
    """Whether there are limits, and the floating-point design with these figures meets them."""
    return bool(limits.given()) and not misses(figures, limits)


def coefficient_goal(figures: Mapping[str, float], limits: Limits, output_bits: int) -> Limits:
    """The limits, if they bind.

    Otherwise the main figures may grow by 1 dB or up to one output LSB, and a limit that is met stays met.
    """
    if limits_bind(figures, limits):
        return limits
    goal = {name: limit for name, limit in limits.given().items() if figures[name] <= limit}
    for name in MAIN_FIGURES:
        level = max(amplitude(name, figures[name]) * 10 ** (1 / 20), 2.0 ** (1 - output_bits))
        goal[name] = min(_figure(name, level), goal.get(name, math.inf))
    return Limits(**goal)


def relaxed(goal: Limits, figures: Mapping[str, float]) -> Limits:
    """The goal, with each part that these figures already miss moved to 0.1 dB past them."""
    moved = {
        miss.name: _figure(miss.name, amplitude(miss.name, miss.figure) * 10 ** (0.1 / 20))
        for miss in misses(figures, goal)
    }
    return Limits(**goal.given() | moved)


def _figure(name: str, level: float) -> float:
    """The inverse of `amplitude`."""
    if name.endswith("_db"):
        return 20 * math.log10(level)
    return level**2 if name == "stopband_energy" else level


def margin_used(figures: Mapping[str, float], before: Mapping[str, float], goal: Limits) -> float:
    """How much of the room between `before` and the goal the figures take: over 1 only if they miss it.

    It tends to halve with each further bit.
    """
    used = 0.0
    for miss in misses(figures, goal):
        start, limit, figure = (
            amplitude(miss.name, one) for one in (before[miss.name], miss.limit, miss.figure)
        )
        used = max(used, (figure - start) / max(limit - start, 1e-6 * limit), 1 + 1e-9)
    return used


def fewest_bits(used: Callable[[int], float], start: int, luck: float) -> int:
    """The fewest bits at which `used` is at most 1; the most allowed, if there are none.

    Quality is not monotonic in the width, so a bisection could miss them. From the first width that passes
    this walks down, until `used` is over `luck`: too far out for a lucky rounding to come back from.
    """
    bits = min(max(start, FEWEST_BITS), MAX_COEFFICIENT_BITS)
    while (excess := used(bits)) > 1:
        if bits == MAX_COEFFICIENT_BITS:
            return bits
        bits = min(bits + max(int(math.log2(min(excess, 2.0**20))), 1), MAX_COEFFICIENT_BITS)
    for narrower in range(bits - 1, FEWEST_BITS - 1, -1):
        excess = used(narrower)
        if excess > luck:
            break
        if excess <= 1:
            bits = narrower
    return bits
