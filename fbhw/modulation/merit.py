"""The figures of merit of a bank, under the names of `Limits`. Lower is better for all."""

from collections.abc import Iterable

import numpy as np

from fbhw.bank.design import Design
from fbhw.bank.figures.limits import FIGURES, measured_as
from fbhw.bank.figures.spectrum import decibels, power_response, response_at
from fbhw.modulation import modulation_of
from fbhw.modulation.base import Transforms

_OF_PROTOTYPE = {"stopband_db", "stopband_energy", "overshoot"}


def figures(
    design: Design, names: Iterable[str] | None = None, transforms: Transforms | None = None
) -> dict[str, float]:
    """The figures of merit in `names`, by default all; fewer are quicker.

    Those that end in `_db` are in decibels, and the others plain numbers. With `transforms` they are the
    realised bank's: exact, or upper bounds if `Modulation.only_bounded`.
    """
    structure = design.prototype.structure
    sources = {name: measured_as(name, structure) for name in (FIGURES if names is None else names)}
    wanted = set(sources.values())
    found = _prototype_figures(design) if wanted & _OF_PROTOTYPE else {}
    if wanted - _OF_PROTOTYPE:
        found |= modulation_of(design).amplitudes(wanted, transforms)
    return {
        name: decibels(found[source]) if name.endswith("_db") else float(found[source])
        for name, source in sources.items()
    }


def _prototype_figures(design: Design) -> dict[str, float]:
    """The stopband's energy and peak are E₂ and E∞ of Furtado 2005, equation (22), with E∞ relative to DC."""
    taps, edge = design.prototype.taps, design.layout.radians(design.layout.stopband_widths)
    power = power_response(taps)
    step = np.pi / (len(power) - 1)
    first = int(edge / step) + 1
    stopband = power[first:]
    at_edge = abs(response_at(taps, edge)) ** 2
    energy = 0.0
    if len(stopband):
        energy = step * (stopband.sum() - (stopband[0] + stopband[-1]) / 2)
        energy += (first * step - edge) * (at_edge + stopband[0]) / 2
    at_dc = max(power[0], 1e-40)
    return {
        "stopband_db": np.sqrt(stopband.max(initial=at_edge) / at_dc) if power[0] else 1e20,
        "stopband_energy": energy,
        "overshoot": np.sqrt(power.max(initial=at_dc) / at_dc) - 1,
    }
