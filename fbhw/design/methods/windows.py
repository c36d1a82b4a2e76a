"""Prototypes made of Kaiser windows: the optimiser's starting points, and a design method of their own."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np
from scipy.optimize import brentq
from scipy.signal import kaiser_beta
from scipy.special import i0e

from fbhw.arrays import Floats
from fbhw.bank.cost import window_transition
from fbhw.bank.layout import Layout
from fbhw.bank.prototype import Prototype
from fbhw.design.optimiser.goal import Goal
from fbhw.design.optimiser.parametrisation import flattened
from fbhw.modulation.merit import figures
from fbhw.spec import kaiser

MOST_ATTENUATION_DB = 180.0


@dataclass(frozen=True)
class Images:
    """Where the prototype's cutoff falls among the images of the base filter. Angles are in π."""

    cutoff: float
    mask_cutoffs: tuple[float, float]
    mask_transitions: tuple[float, float]

    @classmethod
    def of(cls, layout: Layout, interpolation: int) -> "Images":
        whole, part = divmod(interpolation * layout.bandwidth / layout.period, 1)
        by_complement = whole % 2 == 1
        cutoff = 1 - part if by_complement else part
        half = layout.rolloff * interpolation / layout.period
        low, high = whole / interpolation, (whole + 1) / interpolation
        transitions = 2 * (1 - cutoff - half) / interpolation, 2 * (cutoff - half) / interpolation
        return cls(cutoff, (low, high) if by_complement else (high, low), transitions)


def attenuation_db(order: float, transition: float) -> float:
    """Kaiser's estimate, for a transition band in π."""
    return float(np.clip(kaiser.attenuation_db(order, transition), 0, MOST_ATTENUATION_DB))


def lowpass(order: int, delay: float, cutoff: float, attenuation: float) -> Floats:
    """Unit gain at DC. It is symmetric about delay / 2, and zero where that takes no more taps."""
    beta = kaiser_beta(attenuation)
    time = np.abs(np.arange(order + 1) - delay / 2)
    reach = max(delay / 2, 0.5)
    height = beta * np.sqrt(np.maximum(1 - (time / reach) ** 2, 0))
    taps = np.sinc(cutoff * time) * i0e(height) * np.exp(height - beta) * (time <= reach + 0.5)
    return np.asarray(taps / taps.sum())


@dataclass(frozen=True)
class Windows:
    """`base_db` and `mask_db` are attenuations.

    `shift` moves the base filter's cutoff by that share of its transition band, and `mask_shifts` move the
    masks' by that share of π/L. `second_sign` matters to the nonlinear-phase bank alone.
    """

    base_db: float
    mask_db: tuple[float, float]
    shift: float = 0.0
    second_sign: int = 1
    mask_shifts: tuple[float, float] = (0.0, 0.0)

    @classmethod
    def fitting(cls, goal: Goal) -> "Windows":
        """The deepest windows whose transition bands fit."""
        shape, share = goal.shape, goal.delay / goal.shape.order
        sharp = shape.order if shape.structure == "direct" else shape.interpolation * shape.base_order
        base = attenuation_db(share * sharp, window_transition(goal.layout, goal.limits))
        transitions = Images.of(goal.layout, shape.interpolation).mask_transitions
        first, second = (attenuation_db(share * shape.mask_order, width) for width in transitions)
        return cls(base, (first, second))

    def prototype(self, goal: Goal) -> Prototype:
        shape, share = goal.shape, goal.delay / goal.shape.order
        step = shape.interpolation
        images = Images.of(goal.layout, step)
        sharp = shape.order if shape.structure == "direct" else shape.base_order
        moved = self.shift * (self.base_db + 20) / (14.4 * share * sharp)
        cutoff = float(np.clip(images.cutoff + moved, 0.01 * images.cutoff + 1e-9, 0.999))
        if shape.structure == "direct":
            return Prototype.direct(lowpass(shape.order, goal.delay, cutoff, self.base_db))

        # The complement's delay is fixed, so with two masks they alone can shorten the delay.
        mask_delay = share * shape.mask_order
        if shape.masks == 2:
            mask_delay = max(goal.delay - step * shape.base_order, min(mask_delay, shape.mask_order / 4))
        if shape.symmetric:
            mask_delay = shape.mask_order
        base = lowpass(shape.base_order, (goal.delay - mask_delay) / step, cutoff, self.base_db)
        edges = images.mask_cutoffs[: shape.masks]
        masks = [
            lowpass(shape.mask_order, mask_delay, edge + shift / step, depth) * (edge > 0)
            for edge, shift, depth in zip(edges, self.mask_shifts, self.mask_db, strict=False)
        ]
        masks[-1] = self.second_sign * masks[-1]
        return Prototype(shape.structure, step, base, tuple(masks))

    def centred(self, goal: Goal) -> "Windows":
        """With the cutoff moved to put the −3 dB point at the layout's cutoff, or as near as it goes.

        A plain low-pass has its −6 dB point there, as any window has.
        """
        if goal.is_plain_low_pass:
            return self
        wave = np.exp(-1j * goal.layout.radians(0.5) * np.arange(goal.shape.order + 1))

        def excess(shift: float) -> float:
            taps = flattened(replace(self, shift=shift).prototype(goal))
            return float(abs(taps @ wave) ** 2 - 0.5)

        for reach in (0.5, 1.5):
            if excess(-reach) * excess(reach) < 0:
                return replace(self, shift=brentq(excess, -reach, reach, xtol=1e-5))
        return replace(self, shift=min((0.0, -0.5, 0.5), key=lambda shift: abs(excess(shift))))


def upright(goal: Goal, windows: Windows) -> Windows:
    """With the sign of the second mask that makes the nonlinear-phase bank flat."""
    if not goal.terms.mirrored:
        return windows
    signed = [replace(windows, second_sign=sign).centred(goal) for sign in (1, -1)]
    errors = [figures(goal.design(one.prototype(goal)), ["distortion"])["distortion"] for one in signed]
    return signed[int(np.argmin(errors))]


def starting_points(goal: Goal) -> Iterator[Prototype]:
    """Likeliest first. Masks and exact reconstruction bring local minima, so they get more than one."""
    fitting = upright(goal, Windows.fitting(goal))
    starts = [fitting]
    if goal.shape.masks == 2 and goal.shape.interpolation % goal.layout.period == goal.layout.period / 2:
        # With the cutoff midway between two images the masks' roles are plain, and starts differ little.
        starts.append(replace(fitting, mask_db=(45, 45), mask_shifts=(-0.3, -0.3)))
    elif goal.shape.structure != "direct":
        shifts = [(0, 0), (0, -0.3), (-0.3, 0), (0.3, 0.3), (0.3, 0), (-0.3, 0.3), (0.3, -0.3)]
        starts += [replace(fitting, mask_db=(30, 30)), replace(fitting, mask_db=(80, 80))]
        starts += [
            replace(fitting, mask_db=(45, 45), mask_shifts=shift)
            for shift in shifts
            if goal.shape.masks == 2 or shift[1] == 0
        ]
        for draw in np.random.default_rng(0).uniform(-1, 1, (14 if goal.shape.masks == 2 else 0, 4)):
            depth, moves = 55 + 30 * draw[0], (0.3 * draw[1], 0.3 * draw[2])
            starts.append(Windows(fitting.base_db * (1 + draw[3] / 4), (depth, depth), mask_shifts=moves))
    elif goal.bank.reconstruction != "near" or not goal.shape.symmetric:
        starts += [replace(fitting, base_db=share * fitting.base_db) for share in (0.7, 1.3, 0.45, 0.85, 1.7)]
    return (start.centred(goal).prototype(goal) for start in starts)
