"""The figures of merit of a bank, under the names of `Limits`. Lower is better for all."""

from collections.abc import Iterable
from dataclasses import fields

import numpy as np

from fbhw.bank.design import Design
from fbhw.bank.figures import inexact
from fbhw.bank.figures.band_filters import level_and_ripple
from fbhw.bank.figures.inexact import Transforms, only_bounded
from fbhw.bank.figures.spectrum import decibels, power_response
from fbhw.bank.figures.transfer import Cascade, distortion_and_aliasing, interference
from fbhw.spec.tables import Limits

__all__ = ["FIGURES", "MAIN_FIGURES", "Transforms", "figures", "only_bounded"]

FIGURES = tuple(field.name for field in fields(Limits))
MAIN_FIGURES = ("stopband_db", "distortion", "aliasing_db")
_OF_PROTOTYPE = {"stopband_db", "stopband_energy", "overshoot"}


def figures(
    design: Design, names: Iterable[str] | None = None, transforms: Transforms | None = None
) -> dict[str, float]:
    """The figures of merit in `names`, by default all; fewer are quicker.

    Those that end in `_db` are in decibels, and the others plain numbers. With `transforms` they are the
    realised bank's: exact, or upper bounds if `only_bounded(design)`. Phase error counts as distortion where
    the delay is not the prototype's order. The nonlinear-phase bank's `stopband_db` is that of its band
    filters, since some taps of its prototype reach no band.
    """
    sources = {name: name for name in (FIGURES if names is None else names)}
    if design.prototype.structure == "frm-nonlinear" and "stopband_db" in sources:
        sources["stopband_db"] = "band_stopband_db"
    wanted = set(sources.values())
    found = _prototype_figures(design) if wanted & _OF_PROTOTYPE else {}
    if wanted - _OF_PROTOTYPE:
        found |= _bank_figures(design, wanted, transforms)
    return {
        name: decibels(found[source]) if name.endswith("_db") else float(found[source])
        for name, source in sources.items()
    }


def _prototype_figures(design: Design) -> dict[str, float]:
    """The stopband's energy and peak are E₂ and E∞ of Furtado 2005, equation (22), with E∞ relative to DC."""
    taps, edge = design.prototype.taps, np.pi * (1 + design.rolloff) / (2 * design.bands)
    power = power_response(taps)
    step = np.pi / (len(power) - 1)
    first = int(edge / step) + 1
    stopband = power[first:]
    at_edge = abs(taps @ np.exp(-1j * edge * np.arange(len(taps)))) ** 2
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


def _bank_figures(design: Design, wanted: set[str], transforms: Transforms | None) -> dict[str, float]:
    count_phase = design.delay != design.prototype.order
    if transforms is not None and not only_bounded(design):
        return inexact.measure(design, transforms, wanted, count_phase)
    found: dict[str, float] = {}
    if wanted & {"distortion", "aliasing_db"}:
        found["distortion"], found["aliasing_db"] = distortion_and_aliasing(Cascade.of(design), count_phase)
    if wanted & {"isi_db", "ici_db"}:
        found["isi_db"], found["ici_db"] = interference(Cascade.of(design))
    if wanted & {"band_stopband_db", "band_ripple"}:
        found["band_stopband_db"], found["band_ripple"] = level_and_ripple(design)
    if transforms is not None:
        allowances = inexact.allowances(design, transforms)
        found = {name: value + allowances[name] for name, value in found.items()}
    return found
