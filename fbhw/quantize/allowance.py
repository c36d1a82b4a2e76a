"""What quantisation must keep, and the hunt for the fewest bits that keep it."""

import math
from collections.abc import Callable, Mapping

from fbhw.bank.figures.limits import amplitude, misses
from fbhw.bank.figures.merit import MAIN_FIGURES
from fbhw.spec.keys import MAX_COEFFICIENT_BITS
from fbhw.spec.tables import Limits

FEWEST_BITS = 2

# The figures whose limit also holds each main one.
_KIN = {
    "stopband_db": {"stopband_db", "stopband_energy", "band_stopband_db"},
    "distortion": {"distortion", "isi_db"},
    "aliasing_db": {"aliasing_db", "ici_db"},
}


def coefficient_allowance(figures: Mapping[str, float], limits: Limits, output_bits: int) -> Limits:
    """The limits, if there are any and the floating-point design with these figures meets them.

    Otherwise the main figures, and any that miss, may grow by 1 dB or up to one output LSB. A limit that is
    met stays met.
    """
    if limits.given() and not misses(figures, limits):
        return limits
    allowance = {name: limit for name, limit in limits.given().items() if figures[name] <= limit}
    for name in {*MAIN_FIGURES, *limits.given().keys() - allowance}:
        level = max(amplitude(name, figures[name]) * 10 ** (1 / 20), 2.0 ** (1 - output_bits))
        allowance[name] = min(_figure(name, level), allowance.get(name, math.inf))
    return Limits(**allowance)


def relaxed(allowance: Limits, figures: Mapping[str, float]) -> Limits:
    """The allowance, with each part that these figures already miss moved to 0.1 dB past them."""
    moved = {
        miss.name: _figure(miss.name, amplitude(miss.name, miss.figure) * 10 ** (0.1 / 20))
        for miss in misses(figures, allowance)
    }
    return Limits(**allowance.given() | moved)


def unheld(limits: Limits) -> list[str]:
    """The main figures that no limit holds."""
    return [name for name, kin in _KIN.items() if not kin & set(limits.given())]


def guarded(allowance: Limits, exact: Mapping[str, float], *rounded: Mapping[str, float]) -> Limits:
    """The allowance, and for each figure that it leaves free, 2 dB over the best of these roundings.

    Without that, the lattice search would save bits by giving the figure away.
    """
    guards = {}
    for name in unheld(allowance):
        level = amplitude(name, max(exact[name], min(figures[name] for figures in rounded)))
        guards[name] = _figure(name, max(level, 1e-15) * 10 ** (2 / 20))
    return Limits(**allowance.given() | guards)


def _figure(name: str, level: float) -> float:
    """The inverse of `amplitude`."""
    if name.endswith("_db"):
        return 20 * math.log10(level)
    return level**2 if name == "stopband_energy" else level


def margin_used(figures: Mapping[str, float], before: Mapping[str, float], allowance: Limits) -> float:
    """How much of the room between `before` and the allowance the figures take: over 1 only if they miss it.

    It tends to halve with each further bit.
    """
    used = 0.0
    for miss in misses(figures, allowance):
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
