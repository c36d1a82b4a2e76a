"""What quantisation must keep, and the hunt for the fewest bits that keep it."""

import math
from collections.abc import Callable, Collection, Mapping

from fbhw.bank.figures.limits import EXACT, STOPBAND_FIGURES, amplitude, misses
from fbhw.spec.keys import MAX_COEFFICIENT_BITS
from fbhw.spec.tables import Limits, Reconstruction

FEWEST_BITS = 2

# The figures whose limit also holds each main one.
_KIN = {
    "stopband_db": STOPBAND_FIGURES,
    "distortion": {"distortion", "isi_db"},
    "aliasing_db": {"aliasing_db", "ici_db"},
}


def coefficient_allowance(
    figures: Mapping[str, float],
    limits: Limits,
    output_bits: int,
    reconstruction: Reconstruction,
    watched: Collection[str] = (),
) -> Limits:
    """What default widths keep, for a floating-point design with these `figures`.

    Each limit that it meets stays met. A figure may grow by 1 dB, or up to one output LSB, if it misses its
    limit, if it is a main figure that no met limit holds, if it is `watched` and has no limit, or if
    `reconstruction` makes it exact.
    """
    allowance = met_limits(figures, limits).given()
    unheld = {name for name, kin in _KIN.items() if not kin & allowance.keys()}
    unmet = {*limits.given(), *watched} - allowance.keys()
    for name in unheld | unmet | EXACT[reconstruction].given().keys():
        level = max(amplitude(name, figures[name]) * 10 ** (1 / 20), 2.0 ** (1 - output_bits))
        allowance[name] = min(_figure(name, level), allowance.get(name, math.inf))
    return Limits(**allowance)


def met_limits(figures: Mapping[str, float], limits: Limits) -> Limits:
    return Limits(**{name: limit for name, limit in limits.given().items() if figures[name] <= limit})


def relaxed(allowance: Limits, figures: Mapping[str, float]) -> Limits:
    """The allowance, with each part that these figures already miss moved to 0.1 dB past them."""
    moved = {
        miss.name: _figure(miss.name, amplitude(miss.name, miss.figure) * 10 ** (0.1 / 20))
        for miss in misses(figures, allowance)
    }
    return Limits(**allowance.given() | moved)


def guarded(
    limits: Limits, allowance: Limits, exact: Mapping[str, float], *rounded: Mapping[str, float]
) -> Limits:
    """The limits, and for each other figure of the allowance, 2 dB over the best of these roundings.

    It is what coefficients aim for when they are too narrow for the allowance. Without the guards, the
    lattice search would meet the limits by giving the other figures away.
    """
    guards = {}
    for name in allowance.given().keys() - limits.given():
        level = amplitude(name, max(exact[name], min(figures[name] for figures in rounded)))
        guards[name] = _figure(name, max(level, 1e-15) * 10 ** (2 / 20))
    return Limits(**limits.given() | guards)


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
        start = amplitude(miss.name, before[miss.name])
        limit, figure = amplitude(miss.name, miss.limit), amplitude(miss.name, miss.figure)
        used = max(used, (figure - start) / max(limit - start, 1e-6 * limit), 1 + 1e-9)
    return used


def fewest_bits(used: Callable[[int], float], start: int, most: float) -> int:
    """The fewest bits at which `used` is at most 1; the most allowed, if there are none.

    Quality is not monotonic in the width, so a bisection could miss them. From the first width that passes
    this walks down, until `used` is over `most`: so far out that no narrower width is likely to pass.
    """
    bits = min(max(start, FEWEST_BITS), MAX_COEFFICIENT_BITS)
    while (excess := used(bits)) > 1:
        if bits == MAX_COEFFICIENT_BITS:
            return bits
        bits = min(bits + max(int(math.log2(min(excess, 2.0**20))), 1), MAX_COEFFICIENT_BITS)
    for narrower in range(bits - 1, FEWEST_BITS - 1, -1):
        excess = used(narrower)
        if excess > most:
            break
        if excess <= 1:
            bits = narrower
    return bits
