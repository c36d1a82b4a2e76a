"""The lattice search: for the points that best keep the limits.

Near the design each limited curve is linear in the coefficients, so good points are those nearest to it in a
metric made from that Jacobian. Nearest-plane rounding finds them: it rounds one coefficient at a time, and
moves those still free to make up for the error. It works on many lattices at once, since the base filter and
the masks can trade any gain. After each round the metric is weighted towards the rows that the errors press
hardest.

Values with few signed digits are only some of a lattice's points. A beam search then rounds to those.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import partial

import numpy as np
from scipy.linalg import cho_solve

from fbhw.arrays import Floats, Ints
from fbhw.bank.design import Design
from fbhw.modulation.sampled import Residuals
from fbhw.quantize.digits import nearest_gaps, resolved_bits, typical_gap
from fbhw.quantize.geometry import nearest_beams, nearest_plane, sorted_cholesky
from fbhw.quantize.lattice import FreeCoefficients, Lattice, Precision
from fbhw.quantize.neighbourhood import Neighbourhood
from fbhw.spec.tables import Limits

# A round for each: the cost of any move, against that of a mean one. It keeps moves within the linear model.
_STIFFNESSES = (1e-3, 1e-4, 1e-4, 1e-5, 1e-4, 1e-5)
_CANDIDATES = 256
_FINALISTS = 3
# Each round takes time as the cube of the coefficients searched, and the Jacobian as their number times the
# taps.
_MOST_SEARCHED = 512
_MOST_WORK = 5e6
# Polishing works out the true curves some hundreds of times at each width.
_MOST_POLISHED_TAPS = 4096
_MOST_POLISHING_STEPS = 12
_TRIED_EACH_STEP = 6


@dataclass(frozen=True, eq=False)
class LatticePoint:
    lattice: Lattice
    point: Floats


def searched_entries(design: Design, free: FreeCoefficients) -> Ints:
    """As many as there is time for, the base filter's and the largest first; none if too few to matter.

    A coefficient that is zero stays so: it needs no multiplier.
    """
    in_base = np.isin(np.arange(len(free.values)), free.entries.get("base", []))
    ranked = np.lexsort((-np.abs(free.values), ~in_base))
    ranked, base_count = ranked[free.values[ranked] != 0], int(in_base.sum())
    # No exponents help the base filter, so it is worth more time than the masks.
    affordable = int(_MOST_WORK / len(design.prototype.taps))
    count = min(max(affordable, min(base_count, 4 * affordable)), _MOST_SEARCHED)
    return np.sort(ranked[: count if 4 * count >= (base_count or len(ranked)) else 0])


class LatticeSearch:
    """Looks for integer coefficients near a design that keep its `figures` better than rounding does.

    It serves any width. `searched` indexes the entries of `free` that may move; the others are rounded.
    """

    def __init__(
        self, design: Design, figures: dict[str, float], free: FreeCoefficients, searched: Ints
    ) -> None:
        self._design, self._free, self._searched = design, free, searched
        self._residuals = Residuals(design, figures, max(1024, 4 * len(searched)))
        self._latest: tuple[bytes, Neighbourhood] | None = None
        self._origin = self._rows(free.values)
        self._jacobian = np.empty((len(self._origin), len(searched)))
        step = 1e-8 * np.abs(free.values[searched]).max()
        for column, entry in enumerate(searched):
            moved = free.values.copy()
            moved[entry] += step
            self._jacobian[:, column] = (self._rows(moved) - self._origin) / step

    def finalists(self, precision: Precision, limits: Limits) -> list[LatticePoint]:
        """The best few by the sampled curves, for the true figures to choose from."""
        scale = self._residuals.scale(limits)

        def worst_ratio(candidate: LatticePoint) -> float:
            rows = scale * self._rows(candidate.point * candidate.lattice.steps)
            return float(self._residuals.worst(rows[:, None])[0])

        distinct = {(one.lattice.gain, one.point.tobytes()): one for one in self._leaders(precision, scale)}
        return sorted(distinct.values(), key=worst_ratio)[:_FINALISTS]

    def polished(self, candidate: LatticePoint, limits: Limits) -> LatticePoint:
        """The best point that a walk among its neighbours finds, where there is time for one.

        They are judged on the true curves. The Jacobian only says which are worth that look.
        """
        if len(self._design.prototype.taps) > _MOST_POLISHED_TAPS:
            return candidate
        lattice, scale, worst = candidate.lattice, self._residuals.scale(limits), self._residuals.worst
        tops, digits = lattice.tops[self._searched], lattice.digits[self._searched]
        strides = nearest_gaps(candidate.point[self._searched], digits)
        around = self._neighbourhood(scale, lattice.steps[self._searched] * strides)
        around = replace(around, moves=around.moves * strides)
        allowed = partial(around.keeping_digits, digits=digits) if digits.any() else around.keeping_tops
        point, rows = candidate.point, scale * self._rows(candidate.point * lattice.steps)
        for _ in range(_MOST_POLISHING_STEPS):
            moves = around.best(rows, allowed(point[self._searched], tops), _TRIED_EACH_STEP)
            tried = np.tile(point, (len(moves), 1))
            tried[:, self._searched] += moves
            found = np.array([rows, *(scale * self._rows(one * lattice.steps) for one in tried)])
            best = int(worst(found.T).argmin())
            if not best:
                break
            point, rows = tried[best - 1], found[best]
        return LatticePoint(lattice, point)

    def _neighbourhood(self, scale: Floats, steps: Floats) -> Neighbourhood:
        """Finalists often share a lattice, and the next width's is often the same at half the size."""
        size = math.ldexp(1, math.frexp(steps.max())[1])
        key = scale.tobytes() + (steps / size).tobytes()
        if self._latest is None or self._latest[0] != key:
            self._latest = (
                key,
                Neighbourhood.of(self._residuals, scale[:, None] * self._jacobian * (steps / size)),
            )
        return replace(self._latest[1], size=size)

    def _rows(self, values: Floats) -> Floats:
        return self._residuals.of(replace(self._design, prototype=self._free.prototype(values)))

    def _lattices(self, precision: Precision) -> tuple[list[Lattice], Floats]:
        """And as a column for each, what rounding the entries that are not searched does to the rows."""
        free, searched = self._free, self._searched
        whole = len(searched) == np.count_nonzero(free.values)
        gains = 1 if "base" not in free.entries else _CANDIDATES // (2 if whole else 16)
        lattices = [free.lattice(precision, 2 ** (index / gains), by_block=True) for index in range(gains)]
        offsets = np.zeros((len(self._origin), gains))
        for index, lattice in enumerate([] if whole else lattices):
            values = lattice.nearest(free.values) * lattice.steps
            values[searched] = free.values[searched]
            offsets[:, index] = self._rows(values) - self._origin
        return lattices, offsets

    def _leaders(self, precision: Precision, scale: Floats) -> Iterator[LatticePoint]:
        """The best of each round, by the linear model."""
        bits = self._free.of_entries([table.bits for table in precision])
        searched, worst, rng = self._searched, self._residuals.worst, np.random.default_rng(bits.max())
        lattices, offsets = self._lattices(precision)
        digits = lattices[0].digits[searched]
        steps = np.array([lattice.steps[searched] for lattice in lattices]).T
        tops = np.array([lattice.tops[searched] for lattice in lattices]).T
        # From here rows are in units of their limits, and each coefficient in units of its typical gap.
        unit = np.exp(np.log(steps).mean(axis=1, keepdims=True))
        gaps = typical_gap(np.abs(self._free.values[searched]) / unit[:, 0], digits)
        unit *= gaps[:, None]
        # A fine coefficient may move as far as the coarsest do, to make up for their errors.
        coarsest = min(bits.min(), (resolved_bits(digits[digits > 0]) + 2).min(initial=np.inf))
        reach = 2.0 ** (bits[searched] - coarsest) / gaps
        jacobian = scale[:, None] * self._jacobian * unit.T
        values, steps = self._free.values[searched, None] / unit, steps / unit
        origin, offsets = (scale * self._origin)[:, None], scale[:, None] * offsets

        errors = jacobian @ rng.uniform(-0.5, 0.5, (len(searched), 32))
        level, weights = float(worst(origin + errors).min()), None
        chosen = np.arange(_CANDIDATES) % len(lattices)
        is_offset = offsets.any()
        for stiffness in _STIFFNESSES:
            weights = self._weights(weights, origin[:, 0], errors.var(axis=1), level)
            weighted = jacobian * np.sqrt(weights)[:, None]
            gram = weighted.T @ weighted
            gram[np.diag_indices_from(gram)] += (
                stiffness * np.mean(np.diag(gram) * reach**2) or 1
            ) / reach**2
            order, upper = sorted_cholesky(gram)
            pull = jacobian.T @ (weights[:, None] * offsets) if is_offset else np.zeros(steps.shape)
            targets = (values[order] - cho_solve((upper, False), pull[order]))[:, chosen]
            points, entries = np.empty(targets.shape), np.ix_(order, chosen)
            nearest = partial(nearest_beams, digits=digits[order]) if digits.any() else nearest_plane
            points[order] = nearest(upper, targets, steps[entries], tops[entries], rng=rng)

            # A row for each candidate, so that the good ones are quick to pick out.
            rows = (points * steps[:, chosen] - values).T @ jacobian.T
            if is_offset:
                rows += offsets.T[chosen]
            rows += origin.T
            ratios = worst(rows.T)
            good = np.argsort(ratios, kind="stable")[: _CANDIDATES // 4]
            for index in good[:_FINALISTS]:
                lattice = lattices[chosen[index]]
                point = lattice.nearest(self._free.values)
                point[searched] = points[:, index]
                yield LatticePoint(lattice, point)
            errors, level = rows[good].T - origin, min(level, float(ratios[good[0]]))
            chosen = np.r_[chosen[good], chosen[good], rng.integers(len(lattices), size=_CANDIDATES // 2)]

    def _weights(self, earlier: Floats | None, origin: Floats, power: Floats, level: float) -> Floats:
        """For the rows: more where their errors' power is large for their room under `level`."""
        pressure, sizes = np.empty(len(power)), np.empty(len(power))
        power = power + 1e-12 * power.mean() + 1e-100
        for group in self._residuals.groups:
            rows, own = origin[group.rows], power[group.rows]
            sizes[group.rows] = len(rows)
            if group.summed:
                # A peak stands some three deviations out, where a sum of squares hardly scatters.
                pressure[group.rows] = own.sum() / (max(level**2 - rows @ rows, 0) + own.sum() / 10) / 9
            else:
                pressure[group.rows] = own / (np.maximum(level - np.abs(rows), 0) + np.sqrt(own)) ** 2
        if earlier is None:
            return np.asarray(pressure / power / sizes)
        relative = pressure / np.average(pressure, weights=earlier * power)
        return np.asarray(earlier * np.clip(relative, 1 / 16, 16) ** 0.7)
