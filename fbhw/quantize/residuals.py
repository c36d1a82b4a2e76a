"""The curves behind the figures of merit, sampled as one real vector for the quantiser to linearise."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy import fft

from fbhw.arrays import Floats, Ints
from fbhw.bank.design import Design
from fbhw.bank.figures.limits import amplitude
from fbhw.bank.figures.spectrum import Complexes
from fbhw.bank.figures.transfer import Cascade
from fbhw.spec.tables import Limits

_POINTS_PER_TAP = 16
_MOST_BANDS = 4
_MOST_TURNS = 8
_ROUND_OFF = 1e-9

# The curve of each figure, and whether the figure is its root sum of squares and not its peak.
_CURVES = {
    "stopband_db": ("stopband", False),
    "stopband_energy": ("stopband", True),
    "distortion": ("distortion", False),
    "isi_db": ("distortion", True),
    "aliasing_db": ("aliasing", False),
    "ici_db": ("aliasing", True),
    "band_stopband_db": ("band_stopband", False),
    "band_ripple": ("band_ripple", False),
    "overshoot": ("overshoot", False),
}


@dataclass(frozen=True, eq=False)
class Group:
    """The rows of one figure. As an amplitude it is their peak, or if `summed` their root sum of squares."""

    name: str
    rows: slice
    summed: bool


class Residuals:
    """Samples of each limited figure's curve, chosen on a design and then read off others close to it.

    Half of a curve's samples are its highest, and the rest are spread over it. Each is taken along the phase
    that it has in the first design, which is all that moves its size, to first order.
    """

    def __init__(self, design: Design, figures: Mapping[str, float], rows_each: int) -> None:
        self.groups: list[Group] = []
        self._samples: list[tuple[str, Ints, Complexes]] = []
        # Rounding can make a nonlinear-phase prototype symmetric, and the rows must not depend on that.
        self._turns = _MOST_TURNS if Cascade.of(design).has_cross_term else 1
        curves, start = _Curves(design, self._turns), 0
        for name, figure in figures.items():
            curve, summed = _CURVES[name]
            if (name, design.prototype.structure) == ("stopband_db", "frm-nonlinear"):
                curve = "band_stopband"
            values = getattr(curves, curve)
            if not len(values):
                continue
            index, count = _sampled(np.abs(values), rows_each)
            weight = np.exp(-1j * np.angle(values[index])) * (np.sqrt(count / len(values)) if summed else 1)
            # The figure's own definition sets the scale, unless there is too little of either to compare.
            level = float(np.linalg.norm(values[index] * weight, 2 if summed else np.inf))
            if min(level, amplitude(name, figure)) > _ROUND_OFF and name != "overshoot":
                weight *= amplitude(name, figure) / level
            self._samples.append((curve, index, weight))
            self.groups.append(Group(name, slice(start, start + len(index)), summed))
            start += len(index)

    def of(self, design: Design) -> Floats:
        curves = _Curves(design, self._turns)
        return np.concatenate(
            [(getattr(curves, curve)[index] * weight).real for curve, index, weight in self._samples]
        )

    def scale(self, limits: Limits) -> Floats:
        """What puts each row in units of its limit."""
        given = limits.given()
        scales = [1 / amplitude(group.name, given[group.name]) for group in self.groups]
        return np.repeat(scales, [group.rows.stop - group.rows.start for group in self.groups])

    def worst(self, rows: Floats) -> Floats:
        """The largest figure in each column of rows."""
        norms = [
            np.linalg.norm(rows[group.rows], 2 if group.summed else np.inf, axis=0) for group in self.groups
        ]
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


class _Curves:
    """Of one design, each worked out when first needed. Aliases are sampled in up to `turns` bands."""

    def __init__(self, design: Design, turns: int) -> None:
        self._turns = np.unique(np.linspace(0, 2 * design.bands - 1, turns).astype(int))
        self._design, self._taps = design, design.prototype.taps
        self._size = fft.next_fast_len(_POINTS_PER_TAP * len(self._taps), real=True)
        self._centres = np.unique(np.linspace(0, design.bands - 1, _MOST_BANDS).astype(int))[:, None] + 0.5
        self._frequency = 2 * np.arange(self._size // 2 + 1) / self._size

    @cached_property
    def _response(self) -> Complexes:
        return np.asarray(fft.rfft(self._taps / (self._taps.sum() or 1), self._size))

    @cached_property
    def stopband(self) -> Complexes:
        edge = (1 + self._design.rolloff) / (2 * self._design.bands)
        at_edge = (
            self._taps @ np.exp(-1j * np.pi * edge * np.arange(len(self._taps))) / (self._taps.sum() or 1)
        )
        return np.asarray(np.r_[at_edge, self._response[self._frequency > edge]])

    @cached_property
    def overshoot(self) -> Floats:
        """Below the gain at DC it is zero, and the distortion holds the passband there."""
        passband = self._frequency <= 1 / (2 * self._design.bands)
        return np.asarray(np.maximum(np.abs(self._response[passband]) - 1, 0))

    @cached_property
    def _transfer(self) -> Complexes:
        """Rows of the distortion function and each alias."""
        bands, parts = self._design.bands, []
        for _, main, cross in Cascade.of(self._design).alias_terms(_POINTS_PER_TAP):
            parts += [
                main if cross is None else main + np.roll(cross, -turn, 1)[:, :bands] for turn in self._turns
            ]
        return np.concatenate(parts)

    @cached_property
    def distortion(self) -> Complexes | Floats:
        gain = self._transfer[:, 0]
        return (gain if self._design.delay != self._design.prototype.order else np.abs(gain)) - 1

    @cached_property
    def aliasing(self) -> Complexes:
        return self._transfer[:, 1:].ravel()

    @cached_property
    def _band_filters(self) -> Floats:
        """Of a few bands: they all shift one prototype."""
        return self._design.filters("analysis", self._centres[:, 0].astype(np.int64))

    @cached_property
    def _band_responses(self) -> Complexes:
        return np.asarray(fft.rfft(self._band_filters, self._size))

    def _band_region(self, edge: float, outside: bool) -> Complexes:
        """The responses on one side of `edge` band widths from each centre, and at one band's very edge."""
        bands, centre = self._design.bands, self._centres[0, 0]
        distance = np.abs(self._frequency * bands - self._centres)
        region = self._band_responses[distance >= edge if outside else distance <= edge]
        if not 0 <= edge <= bands - centre:
            return np.asarray(region)
        turns = np.exp(-1j * np.pi * (centre + edge) / bands * np.arange(len(self._taps)))
        return np.asarray(np.r_[self._band_filters[0] @ turns, region])

    @cached_property
    def band_stopband(self) -> Complexes:
        return self._band_region((1 + self._design.rolloff) / 2, outside=True)

    @cached_property
    def band_ripple(self) -> Floats:
        return np.abs(self._band_region((1 - self._design.rolloff) / 2, outside=False)) - 1
