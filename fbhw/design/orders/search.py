"""The search for the cheapest shape, by the spec's objective, that meets the limits with some margin."""

import logging
from bisect import bisect_left
from collections.abc import Callable
from math import ceil, exp, inf, log

import numpy as np

from fbhw.bank.cost import depth_db
from fbhw.bank.figures.limits import STOPBAND_FIGURES
from fbhw.bank.prototype import Shape
from fbhw.design.methods.dispatch import probe
from fbhw.design.orders.shapes import ShapeFamily, families, goal_for
from fbhw.errors import InputError
from fbhw.modulation.objective import UNITS
from fbhw.spec.tables import Spec

logger = logging.getLogger(__name__)

# The largest ratio of figure to limit that a chosen design has: 1.4 dB is left for quantisation.
AIMED_RATIO = 0.85
_MOST_FAMILIES = 5
_TRADES = (0.8, 1.25, 0.9, 1.11, 0.96, 1.04, 0.999, 1.001)

Path = Callable[[int], Shape]


class Search:
    """The search for the cheapest structure and orders that meet a spec's limits. `ranked` gives the result.

    It probes shapes family by family. Once `budget` is spent it only finishes what it needs for an answer.
    """

    def __init__(self, spec: Spec, budget: float = 25.0) -> None:
        self.spec, self.budget, self.spent = spec, budget, 0.0
        self.aimed_ratio = AIMED_RATIO if STOPBAND_FIGURES & set(spec.limits.given()) else 0.0
        self.scores: dict[Shape, float] = {}
        self.found: dict[ShapeFamily, Shape] = {}

    def ranked(self) -> list[tuple[ShapeFamily, Shape]]:
        """The best shape of each family that was tried, best first."""
        optimism = inf
        for family in families(self.spec):
            if self._worth_trying(family, optimism):
                self._explore(family)
                shape = self.found.get(family)
                if shape is not None and self.meets(shape):
                    optimism = min(optimism, family.cost(shape) / family.cost(family.first_shape))
        return sorted(self.found.items(), key=lambda pair: self._rank(*pair))

    def meets(self, shape: Shape) -> bool:
        return self.scores[shape] <= self.aimed_ratio

    def _rank(self, family: ShapeFamily, shape: Shape) -> tuple[float, ...]:
        """Among shapes that miss, 0.2 dB more attenuation is not worth 10% more cost."""
        cost = family.cost(shape)
        merit = (0, cost) if self.meets(shape) else (1, self.scores[shape] * cost**0.25)
        return *merit, shape.coefficients, shape.order

    def _worth_trying(self, family: ShapeFamily, optimism: float) -> bool:
        if not self.found:
            return True
        if self.spent > self.budget or len(self.found) >= _MOST_FAMILIES:
            return False
        costs = [other.cost(shape) for other, shape in self.found.items() if self.meets(shape)]
        if not costs or 0.9 * optimism * family.cost(family.first_shape) < min(costs):
            return not costs or len(self.found) < 3
        # Even where it cannot win, one other structure shows the user what the choice is worth.
        other_structure = all(other.structure != family.structure for other in self.found)
        return other_structure and self.spent < self.budget / 3 and family.first_shape.coefficients < 4000

    def _score(self, family: ShapeFamily, shape: Shape) -> float:
        if shape not in self.scores:
            try:
                draft = probe(goal_for(self.spec, shape))
            except InputError:  # too large for the method
                if not self.scores:
                    raise
                self.scores[shape] = inf
                return inf
            self.scores[shape] = draft.score
            self.spent += draft.work
            logger.info(
                "Tried %s, at %.5g %s: %.3g times the limits",
                *(described(shape), family.cost(shape), UNITS[family.yardstick.objective], draft.score),
            )
        best = self.found.get(family)
        if best is None or self._rank(family, shape) < self._rank(family, best):
            self.found[family] = shape
        return self.scores[shape]

    def _explore(self, family: ShapeFamily) -> None:
        bases, masks = family.base_orders, family.mask_orders
        if not len(bases):
            return
        base, mask = family.guess
        if len(bases) == 1:
            only, start = int(bases[0]), int(np.searchsorted(masks, mask))
            self._least(family, lambda index: family.shape(only, int(masks[index])), len(masks), start)
            return

        def in_proportion(index: int) -> Shape:
            place = min(int(np.searchsorted(masks, mask * bases[index] / base)), len(masks) - 1)
            return family.shape(int(bases[index]), int(masks[place]))

        self._least(family, in_proportion, len(bases), int(np.searchsorted(bases, base)))
        if family not in self.found:
            self._trade(family, 0)
        for factor in _TRADES if len(masks) > 1 else ():
            while family in self.found and self.spent < self.budget and self._promising(family):
                before = self.found[family]
                here = min(int(np.searchsorted(masks, before.mask_order, side="right")), len(masks)) - 1
                there = int(np.abs(masks - factor * before.mask_order).argmin())
                there = min(there, here - 1) if factor < 1 else max(there, here + 1)
                if 0 <= there < len(masks):
                    self._trade(family, there)
                if self.found[family] == before:
                    break

    def _promising(self, family: ShapeFamily) -> bool:
        """Whether trading mask for base filter could make this family win, by enough to matter."""
        shape = self.found[family]
        rivals = [other.cost(own) for other, own in self.found.items() if self.meets(own)]
        if not self.meets(shape):
            return not rivals
        cost = family.cost(shape)
        share = 1 - family.cost(family.exactly(shape.base_order, 0)) / cost
        return share > 0.03 and cost * (1 - share / 2.5) < min(rivals)

    def _trade(self, family: ShapeFamily, mask_index: int) -> None:
        """Tries another mask under the longest base filter that would still be a gain."""
        bases, best = family.base_orders, self.found.get(family)
        ceiling = family.cost(best) if best else inf
        if best and not self.meets(best):
            given = self.spec.prototype
            ceiling *= inf if given.max_order or given.max_coefficients else 1.3

        def path(index: int) -> Shape:
            return family.shape(int(bases[index]), int(family.mask_orders[mask_index]))

        def too_much(index: int) -> bool:
            return not family.allows(path(index)) or family.cost(path(index)) >= ceiling

        count = bisect_left(range(len(bases)), True, key=too_much)
        if count and self._score(family, path(count - 1)) <= self.aimed_ratio:
            self._least(family, path, count, count - 1)

    def _least(self, family: ShapeFamily, path: Path, count: int, start: int) -> None:
        """Closes in on the first shape of a growing path that meets the target, by secants in logs."""
        count = bisect_left(range(count), True, key=lambda index: not family.allows(path(index)))
        failing, passing = -1, count
        index = min(start, count - 1)
        slope = -0.115 * max(depth_db(self.spec) - 8, 20)
        tried: dict[int, tuple[float, float]] = {}
        while failing < index < passing and len(tried) < 12:
            score = self._score(family, path(index))
            previous = next(reversed(tried.values()), None)
            size, level = tried[index] = log(path(index).order), log(np.clip(score, 1e-300, 1e300))
            failing, passing = (failing, index) if score <= self.aimed_ratio else (index, passing)
            if failing in tried and passing in tried:
                previous = tried[failing if index == passing else passing]
            if previous is not None and size != previous[0]:
                secant = (level - previous[1]) / (size - previous[0])
                if passing == count and size - previous[0] > 0.2 and secant > -0.3:
                    return  # length no longer helps
                slope = min(secant, slope / 4)
            if self.spent > self.budget * (1.3 if passing < count else 3):
                return
            change = np.clip((log(self.aimed_ratio or 1e-300) - level) / slope, -0.7, 0.5)
            wanted = exp(size + change)
            index = bisect_left(range(count), wanted, key=lambda index: path(index).order)
            if passing < count:
                # Stop once the next shape down is expected to miss clearly, or would save next to nothing.
                below = path(max(passing - 1, 0)).order
                if wanted > 0.995 * path(passing).order or wanted > below + (path(passing).order - below) / 3:
                    return
            else:
                index = bisect_left(range(count), ceil(1.003 * wanted), key=lambda index: path(index).order)
            index = max(failing + 1, min(index, passing - 1))


def described(shape: Shape) -> str:
    if shape.structure == "direct":
        return f"direct, order {shape.order}"
    return f"{shape.structure}, L = {shape.interpolation}, orders {shape.base_order} and {shape.mask_order}"
