"""Small models of large banks.

As the bands grow in number a good prototype tends to one smooth function of time in frames. So a bank with
a few bands and the same overlap has nearly the same figures, and its filters resample to the large one's.
"""

from dataclasses import replace
from math import ceil, gcd, lcm

import numpy as np
from numpy.polynomial.chebyshev import chebval
from scipy import fft
from scipy.linalg import convolution_matrix

from fbhw.arrays import Floats
from fbhw.bank.figures.spectrum import polyphase
from fbhw.bank.layout import Layout
from fbhw.bank.prototype import Prototype, Shape
from fbhw.design.optimiser.goal import Goal
from fbhw.design.optimiser.parametrisation import Basis, ParameterSpace

PROBE_BANDS = 8
_LEAST_INTERPOLATION = 4
_MOST_RESAMPLING = 2e9


def model_bands(layout: Layout, shape: Shape, wanted: int, rough: bool = False) -> int:
    """About `wanted` from 0 to π, such that the base filter stays as it is; all, where that saves little.

    A `rough` model may get L/M slightly wrong, and is then only good to start from.
    """
    bands, wanted = layout.bands, 2 * wanted * layout.bands // layout.period
    if shape.structure != "direct":
        least = ceil(max(wanted, _LEAST_INTERPOLATION * bands / shape.interpolation))
        unit = lcm(bands // gcd(bands, shape.interpolation), layout.rows)
        wanted = unit * ceil(least / unit)
        if rough and shape.symmetric and wanted > 4 * least:
            counts = np.arange(least + least % layout.rows, 4 * least, layout.rows)
            steps = counts * shape.interpolation / bands
            wanted = int(counts[np.argmin(np.maximum(np.abs(np.rint(steps) / steps - 1), 1e-3))])
    return wanted if 2 * wanted <= bands else bands


def model(goal: Goal, wanted: int, rough: bool = False) -> Goal:
    """The same goal with about `wanted` bands, which is quicker to design; itself, if there is none smaller.

    The model's filters span no more frames than the goal's.
    """
    shape, bands = goal.shape, model_bands(goal.layout, goal.shape, wanted, rough)
    length, delay = (shape.mask_order + 1) * bands // goal.bands, None
    if not shape.symmetric:
        delay, late = divmod((goal.delay + 1) * bands - goal.bands, goal.bands)
        length = (2 * (shape.mask_order + 1) * bands - late) // (2 * goal.bands)
    if bands == goal.bands or length < 4:
        return goal
    step = 1 if shape.structure == "direct" else round(shape.interpolation * bands / goal.bands)
    shape = replace(shape, interpolation=step, mask_order=length - 1)
    delay = delay and min(delay, shape.order)
    bank = replace(goal.bank, bands=bands, delay=delay, modulation=goal.layout.any_delay_name)
    energy = goal.limits.stopband_energy
    limits = replace(goal.limits, stopband_energy=energy and energy * goal.bands / bands)
    return replace(goal, bank=bank, limits=limits, shape=shape)


def has_short_masks(goal: Goal) -> bool:
    """Whether the masks span only a few frames. Such masks step wherever the base filter's taps fall."""
    return goal.shape.structure in ("ifir", "frm") and goal.shape.mask_order < 2 * goal.layout.period


def resampled(prototype: Prototype, source: Goal, target: Goal) -> Prototype:
    """A prototype designed for the goal `source`, stretched to the bands and the shape of `target`."""
    if source.bands == target.bands:
        return prototype
    factor, shape = source.bands / target.bands, target.shape
    if has_short_masks(target) and source.shape.order * shape.order <= _MOST_RESAMPLING:
        places = (np.arange(shape.order + 1) - target.delay / 2) * factor + source.delay / 2
        masks = _fitted_masks(prototype, shape, _interpolated(prototype.taps, places, factor))
    else:
        old, new = ((one.delay - one.shape.order + one.shape.mask_order) / 2 for one in (source, target))
        places = (np.arange(shape.mask_order + 1) - new) * factor + old
        masks = [_interpolated(taps, places, factor) for taps in prototype.masks]
    masks = [(taps + taps[::-1]) / 2 if shape.symmetric else taps for taps in masks]
    return Prototype(prototype.structure, shape.interpolation, prototype.base, tuple(masks))


def _interpolated(taps: Floats, places: Floats, spacing: float) -> Floats:
    """The sum of their harmonics at other places, with the same gain."""
    harmonics = fft.dct(taps) / len(taps)
    harmonics[0] /= 2
    kept = np.flatnonzero(np.abs(harmonics) > 1e-15 * np.abs(harmonics).max()).max(initial=0) + 1
    values = chebval(np.cos(np.pi * (places + 0.5) / len(taps)), harmonics[:kept])
    # A tap that straddles the end of the span takes its share.
    inside = np.clip(np.minimum(places + 0.5, len(taps) - 0.5 - places) / spacing + 0.5, 0, 1)
    return np.asarray(spacing * values * inside)


def _fitted_masks(prototype: Prototype, shape: Shape, taps: Floats) -> list[Floats]:
    """The masks that come nearest to these taps under the same base filter. Each phase is its own problem."""
    wanted = polyphase(taps, shape.interpolation)
    whole, longer = divmod(shape.mask_order + 1, shape.interpolation)
    masks = np.zeros((shape.masks, whole + 1, shape.interpolation))
    for count, phases in ((whole + 1, slice(0, longer)), (whole, slice(longer, None))):
        if count and wanted[:, phases].size:
            branches = (prototype.base, prototype.complement)[: shape.masks]
            matrix = np.hstack([convolution_matrix(weights, count) for weights in branches])
            fit = np.linalg.lstsq(matrix, wanted[: len(matrix), phases], rcond=1e-6)[0]
            masks[:, :count, phases] = fit.reshape(shape.masks, count, -1)
    return [mask.ravel()[: shape.mask_order + 1] for mask in masks]


def smooth_space(goal: Goal, band_widths: float) -> ParameterSpace:
    """Each subfilter as its harmonics up to this many band widths, where that is fewer than its taps."""
    shape, bases = goal.shape, list(ParameterSpace.full(goal.shape).bases)
    for index, basis in enumerate(bases):
        is_base = index == 0 and shape.structure != "direct"
        span = 2 * basis.length * (shape.interpolation if is_base else 1) / goal.layout.period
        # A mask has to reach past the base filter's first image, however narrow the bank's own bands.
        count = max(ceil(band_widths * span), 20)
        if count < basis.length and not (is_base and shape.structure == "frm-nonlinear"):
            bases[index] = Basis(basis.length, basis.symmetric, np.arange(0, count, 1 + basis.symmetric))
    return ParameterSpace(shape, bases)
