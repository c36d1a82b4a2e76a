"""The curves behind the figures of merit, sampled as one real vector for the quantiser to linearise."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from fbhw.arrays import Floats, Ints
from fbhw.bank.design import Design
from fbhw.bank.figures.limits import amplitude
from fbhw.bank.figures.spectrum import Complexes
from fbhw.modulation import modulation_of
from fbhw.modulation.sampled import SUMMED, SampledCurves
from fbhw.spec.tables import Limits

_ROUND_OFF = 1e-9


@dataclass(frozen=True, eq=False)
class Group:
    """The rows of one figure: the samples `index` of its curve, each times a `weight`.

    As an amplitude the figure is their peak, or if `summed` their root sum of squares.
    """

    name: str
    rows: slice
    summed: bool
    index: Ints
    weight: Complexes


class Residuals:
    """Samples of each limited figure's curve, chosen on a design and then read off others close to it.

    Half of a curve's samples are its highest, and the rest are spread over it. Each is taken along the phase
    that it has in the first design, which is all that moves its size, to first order.
    """

    def __init__(self, design: Design, figures: Mapping[str, float], rows_each: int) -> None:
        self.groups: list[Group] = []
        self._origin = modulation_of(design)
        curves, start = SampledCurves(design, self._origin), 0
        for name, figure in figures.items():
            values, summed = curves.of(name), name in SUMMED
            if not len(values):
                continue
            index, count = _sampled(np.abs(values), rows_each)
            weight = np.exp(-1j * np.angle(values[index])) * (np.sqrt(count / len(values)) if summed else 1)
            # The figure's own definition sets the scale, unless there is too little of either to compare.
            level = float(np.linalg.norm(values[index] * weight, 2 if summed else np.inf))
            if min(level, amplitude(name, figure)) > _ROUND_OFF and name != "overshoot":
                weight *= amplitude(name, figure) / level
            self.groups.append(Group(name, slice(start, start + len(index)), summed, index, weight))
            start += len(index)

    def of(self, design: Design) -> Floats:
        curves = SampledCurves(design, self._origin)
        return np.concatenate([(curves.of(one.name)[one.index] * one.weight).real for one in self.groups])

    def scale(self, limits: Limits) -> Floats:
        """What puts each row in units of its limit."""
        given = limits.given()
        scales = [1 / amplitude(group.name, given[group.name]) for group in self.groups]
        return np.repeat(scales, [len(group.index) for group in self.groups])

    def worst(self, rows: Floats) -> Floats:
        """The largest figure in each column of rows."""
        norms = [np.linalg.norm(rows[one.rows], 2 if one.summed else np.inf, axis=0) for one in self.groups]
        return np.asarray(np.max(norms, axis=0))


def _sampled(sizes: Floats, count: int) -> tuple[Ints, Floats]:
    """Which samples to keep, and how many each stands for."""
    # The first sample is an edge, where a small shift of a steep slope makes a large error.
    order = np.r_[0, 1 + np.argsort(-sizes[1:], kind="stable")]
    if len(sizes) <= count:
        return order, np.ones(len(sizes))
    highest, rest = order[: count // 2], order[count // 2 :]
    spread = rest[np.linspace(0, len(rest) - 1, count // 2).astype(np.int64)]
    return np.r_[highest, spread], np.repeat([1, len(rest) / len(spread)], count // 2)
