"""The search among the shapes of one structure and one interpolation.

It learns nothing from other families, so it ends the same whether or not the spec names this one.
"""

import logging
from bisect import bisect_left
from collections.abc import Callable, Iterator
from dataclasses import replace
from math import ceil, exp, inf, log

import numpy as np

from fbhw.bank.cost import depth_db
from fbhw.bank.prototype import Shape
from fbhw.design.methods.sketchbook import Sketchbook
from fbhw.design.orders.shapes import ShapeFamily, goal_for
from fbhw.design.orders.yardstick import Price, Yardstick
from fbhw.errors import InputError

logger = logging.getLogger(__name__)

# The largest ratio of figure to limit that a chosen design has: 1.4 dB is left for quantisation.
AIMED_RATIO = 0.85
# A finished design is often this much better than its probe.
_HOPEFUL_RATIO = 0.96
_TRADES = (1.0, 0.8, 1.25, 0.9, 1.11, 0.96, 1.04, 0.999, 1.001)
# The guide is smooth, where the cores' cost has steps and dips of about this size.
_UNEVENNESS = 1.04
_THIN_COST = 1.015
_MOST_ESTIMATES = 3

Path = Callable[[int], Shape]


class FamilySearch:
    """`explore` finds the `best` shape by the guide, and `shortlist` then looks around it.

    Once `budget` is spent it only finishes what it needs for an answer.
    """

    def __init__(self, family: ShapeFamily, yardstick: Yardstick, book: Sketchbook, budget: float) -> None:
        self.family, self._yardstick, self._book, self._budget = family, yardstick, book, budget
        self.aimed_ratio = AIMED_RATIO if family.spec.limits.holds_stopband else 0.0
        self.scores: dict[Shape, float] = {}
        self.spent = 0.0
        self.is_rough = False
        self.refusal: InputError | None = None
        """Why a shape was too large for the method, if one was."""
        self._bases = family.base_orders
        # A base filter's steps are so coarse that only a count of coefficients or samples needs finer masks.
        is_fine = yardstick.pays_by_tap and (len(self._bases) == 1 or yardstick.objective != "area")
        self._masks = family.mask_orders if is_fine else family.whole_mask_orders

    @property
    def has_result(self) -> bool:
        return any(score < inf for score in self.scores.values())

    @property
    def best(self) -> Shape:
        """Only if it `has_result`."""
        return min((one for one in self.scores if self.scores[one] < inf), key=self.rank)

    @property
    def succeeded(self) -> bool:
        return any(score <= self.aimed_ratio for score in self.scores.values())

    def rank(self, shape: Shape) -> tuple[float, ...]:
        """Among shapes that miss, 0.2 dB more attenuation is not worth 10% more cost."""
        cost, score = self._yardstick.guide(shape), self.scores[shape]
        merit = (0, cost) if score <= self.aimed_ratio else (1, score * cost**0.25)
        return *merit, shape.coefficients, shape.order

    def explore(self, roughly: bool = False) -> None:
        """Scales both filters until they meet the limits; then, unless `roughly`, trades their lengths."""
        family, bases, masks, self.is_rough = self.family, self._bases, self._masks, roughly
        if not len(bases):
            return
        base, mask = family.guess
        if len(bases) == 1:
            only, start = int(bases[0]), int(np.searchsorted(masks, mask))
            self._least(lambda index: family.shape(only, int(masks[index])), len(masks), start)
            if self.succeeded and not roughly:
                self._try_one_multiplier_fewer()
            return

        def in_proportion(index: int) -> Shape:
            place = int(np.abs(masks - mask * bases[index] / base).argmin())
            return family.shape(int(bases[index]), int(masks[place]))

        self._least(in_proportion, len(bases), int(np.searchsorted(bases, base)))
        if not self.has_result:
            self._trade(0)
        for factor in () if roughly or len(masks) == 1 else _TRADES:
            while self.has_result and self.spent < self._budget:
                before = self.best
                here = min(int(np.searchsorted(masks, before.mask_order, side="right")), len(masks)) - 1
                there = int(np.abs(masks - factor * before.mask_order).argmin())
                there = min(there, here - 1) if factor < 1 else max(there, here + (factor > 1))
                if 0 <= there < len(masks):
                    self._trade(there)
                if self.best == before:
                    break

    @property
    def estimate(self) -> Price:
        """Of the best shape."""
        return self._yardstick.estimate(self.best)

    def shortlist(self) -> list[Shape]:
        """The best shape, and those near it that should meet the limits too: the least estimate first."""
        best, guide = self.best, self._yardstick.guide
        whole = self.family.filled(best)
        hopeful = [shape for shape, score in self.scores.items() if score <= _HOPEFUL_RATIO]
        near = {one for one in (*hopeful, *self._longer(whole)) if guide(one) <= _UNEVENNESS * guide(best)}
        others = sorted(near, key=lambda shape: (guide(shape), shape.base_order, shape.mask_order))
        shapes = list(dict.fromkeys([best, whole, *others]))[:_MOST_ESTIMATES]
        return sorted(shapes, key=self._expected)

    def _expected(self, shape: Shape) -> Price:
        """Less margin takes wider coefficients, which an estimate does not see."""
        price = self._yardstick.estimate(shape)
        is_thin = self._yardstick.objective == "area" and self.scores.get(shape, 0) > self.aimed_ratio
        return replace(price, measure=price.measure * _THIN_COST) if is_thin else price

    def _try_one_multiplier_fewer(self) -> None:
        """A mask that only just needs its last multiplier may do without, on less margin."""
        best, orders = self.best, self.family.whole_mask_orders
        for order in orders[(orders < best.mask_order) & (orders >= best.mask_order / _UNEVENNESS)][-1:]:
            self._score(self.family.shape(best.base_order, int(order)))

    def _longer(self, shape: Shape) -> Iterator[Shape]:
        family = self.family
        bases = [shape.base_order, *self._bases[self._bases > shape.base_order][:2]]
        masks = family.whole_mask_orders[family.whole_mask_orders > shape.mask_order][:2]
        for base, mask in [(one, shape.mask_order) for one in bases] + [(bases[0], one) for one in masks]:
            if family.allows(longer := family.shape(int(base), int(mask))):
                yield longer

    def _score(self, shape: Shape) -> float:
        if shape not in self.scores:
            try:
                draft = self._book.probe(goal_for(self.family.spec, shape), self.aimed_ratio)
            except InputError as error:  # too large for the method
                self.scores[shape], self.refusal = inf, self.refusal or error
                return inf
            self.scores[shape] = draft.score
            self.spent += draft.work
            logger.info("Tried %s: %.3g times the limits", shape, draft.score)
        return self.scores[shape]

    def _trade(self, mask_index: int) -> None:
        """Tries a mask under the longest base filter that would still be a gain."""
        family, bases, guide = self.family, self._bases, self._yardstick.guide
        ceiling = guide(self.best) if self.has_result else inf
        if self.has_result and not self.succeeded:
            given = family.spec.prototype
            ceiling *= inf if given.max_order or given.max_coefficients else 1.3

        def path(index: int) -> Shape:
            return family.shape(int(bases[index]), int(self._masks[mask_index]))

        def too_much(index: int) -> bool:
            return not family.allows(path(index)) or guide(path(index)) >= ceiling

        count = bisect_left(range(len(bases)), True, key=too_much)
        if (
            count
            and not self._must_miss(path(count - 1))
            and self._score(path(count - 1)) <= self.aimed_ratio
        ):
            self._least(path, count, count - 1)

    def _must_miss(self, shape: Shape) -> bool:
        """Whether a shape with no shorter filter has missed, where another has met the limits."""
        return self.succeeded and any(
            score > self.aimed_ratio
            and one.base_order >= shape.base_order
            and one.mask_order >= shape.mask_order
            for one, score in self.scores.items()
        )

    def _least(self, path: Path, count: int, start: int) -> None:
        """Closes in on the first shape of a growing path that meets the target, by secants in logs."""
        count = bisect_left(range(count), True, key=lambda index: not self.family.allows(path(index)))
        failing, passing = -1, count
        index = min(start, count - 1)
        slope = -0.115 * max(depth_db(self.family.spec) - 8, 20)
        tried: dict[int, tuple[float, float]] = {}
        while failing < index < passing and len(tried) < 12:
            score = self._score(path(index))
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
            if self.spent > self._budget * (1.3 if passing < count else 4):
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
                index = bisect_left(range(count), ceil(1.006 * wanted), key=lambda index: path(index).order)
            index = max(failing + 1, min(index, passing - 1))
