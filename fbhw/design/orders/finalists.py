"""The end of a search: the shapes that could win are designed, and where it is close, priced in full."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from math import ceil

from fbhw.bank.figures.limits import EXACT, misses
from fbhw.bank.prototype import Shape
from fbhw.design.methods.sketchbook import Attempt, Sketchbook
from fbhw.design.orders.family_search import AIMED_RATIO, FamilySearch
from fbhw.design.orders.shapes import ShapeFamily, goal_for
from fbhw.design.orders.yardstick import Price, Yardstick

_MOST_REPEATS = 3
_MOST_TRIMS = 4
_LEAST_MARGIN = (1 + AIMED_RATIO) / 2
# Where nothing else fits, a design with less margin than that will do: it only takes wider coefficients.
_THINNEST_MARGIN = 0.99
_MOST_PRICED = 4
_LONG_BASE_ORDER = 40


@dataclass(frozen=True, eq=False)
class Finalist:
    search: FamilySearch
    attempt: Attempt
    price: Price

    @property
    def ratio(self) -> float:
        return self.attempt.ratio(self.search.family.spec)

    @property
    def is_thin(self) -> bool:
        return self.ratio > _LEAST_MARGIN

    @property
    def rank(self) -> tuple[bool, float, bool, Price]:
        return self.ratio > _THINNEST_MARGIN, max(self.price.excess, self.ratio - 1), self.is_thin, self.price


def finalists(searches: list[FamilySearch], yardstick: Yardstick, book: Sketchbook) -> list[Finalist]:
    """The winner first. `searches` are as `explored` gives them."""
    first = searches[0]
    if not first.succeeded:
        return [Finalist(first, book.design(goal_for(first.family.spec, first.best)), first.estimate)]

    rivals = [one for one in searches[1:] if one.succeeded and not one.is_rough]
    close = [first, *(one for one in rivals if one.estimate.at_best() <= first.estimate.at_worst())]
    priced: list[Finalist] = []

    def can_win(estimate: Price) -> bool:
        """Where one estimate has proved too high, the others may be so too."""
        bars = (max(one.price, yardstick.estimate(one.attempt.shape)) for one in priced if not one.is_thin)
        return all(estimate.at_best() < bar for bar in bars)

    # A family's best shape by the guide need not be its smallest.
    hopes = {search: yardstick.estimate(search.shortlist()[0]) for search in close}
    for search in sorted(close, key=hopes.__getitem__):
        designed = list(_designed(search, yardstick, book)) if can_win(hopes[search]) else []
        if len(close) == len(designed) == 1 and not yardstick.is_constrained:
            return designed
        for one in designed:
            if can_win(one.price):
                priced.append(replace(one, price=yardstick.price(one.attempt.design)))

    # Where none fits, a neighbour's words may be a bit narrower.
    others = [(shape, search) for search in close for shape in search.shortlist()]
    for shape, search in sorted(others, key=lambda other: yardstick.estimate(other[0])):
        if len(priced) >= _MOST_PRICED or not all(one.price.excess for one in priced):
            break
        is_new = all(one.attempt.shape != shape for one in priced)
        if is_new and not yardstick.estimate(shape).at_best().excess:
            attempt = book.design(goal_for(search.family.spec, shape), from_probe=True)
            priced.append(Finalist(search, attempt, yardstick.price(attempt.design)))
    return sorted(priced, key=lambda one: one.rank)


def _designed(search: FamilySearch, yardstick: Yardstick, book: Sketchbook) -> Iterator[Finalist]:
    """With their estimates. Where the cost turns on the very integers, the next best shape is tried too."""
    shapes = search.shortlist()
    attempts = [_with_margin(search, shapes, yardstick, book)]
    others = [shape for shape in shapes[1:] if shape != attempts[0].shape]
    has_many_constants = yardstick.objective == "area" and shapes[0].base_order >= _LONG_BASE_ORDER
    if others and (has_many_constants or yardstick.objective in ("multiplications", "memory")):
        attempts.append(book.design(goal_for(search.family.spec, others[0]), from_probe=True))
    return (Finalist(search, attempt, yardstick.estimate(attempt.shape)) for attempt in attempts)


def _with_margin(
    search: FamilySearch, shapes: list[Shape], yardstick: Yardstick, book: Sketchbook
) -> Attempt:
    """The first of `shapes` whose design has margin. A probe works on a model, so it can promise too much."""
    family, spec = search.family, search.family.spec
    attempts: list[Attempt] = []
    for shape in _trials(family, shapes, attempts):
        attempts.append(book.design(goal_for(spec, shape), from_probe=True))
        if attempts[-1].ratio(spec) <= _LEAST_MARGIN:
            break
    best = min(attempts, key=lambda one: one.ratio(spec))
    # Memory, delay and coefficients are paid for tap by tap, where multipliers come in whole numbers.
    is_by_tap = yardstick.objective not in ("area", "multiplications")
    return _trimmed(family, best, yardstick, book) if is_by_tap else best


def _trials(family: ShapeFamily, shapes: list[Shape], attempts: list[Attempt]) -> Iterator[Shape]:
    """The shapes, and then ones that are long enough to win back what the last attempt lacked."""
    yield from shapes
    for _ in range(_MOST_REPEATS - 1):
        shape, excess = attempts[-1].shape, attempts[-1].ratio(family.spec) / AIMED_RATIO
        growth, bases = min(max(excess, 1.1) ** 0.17, 1.4), family.base_orders  # about 0.5 dB for each 1%
        base = bases[bases >= growth * shape.base_order].min(initial=bases[-1])
        longer = family.shape(int(base), ceil(growth * shape.mask_order))
        if longer == shape or not family.allows(longer):
            return
        yield longer


def _trimmed(family: ShapeFamily, best: Attempt, yardstick: Yardstick, book: Sketchbook) -> Attempt:
    """A real design often beats its probe. This spends what it has to spare on shorter filters."""
    spec, failed = family.spec, set()
    for _ in range(_MOST_TRIMS):
        shorter = (one for one in _shortened(family, best) if one not in failed)
        price = yardstick.estimate(best.shape)
        if (trial := next((one for one in shorter if yardstick.estimate(one) < price), None)) is None:
            break
        attempt = book.design(goal_for(spec, trial), from_probe=True)
        exact = not misses(attempt.figures, EXACT[spec.bank.reconstruction])
        if exact and attempt.ratio(spec) <= AIMED_RATIO:
            best = attempt
        else:
            failed.add(trial)
    return best


def _shortened(family: ShapeFamily, attempt: Attempt) -> Iterator[Shape]:
    """Shorter shapes to try, boldest first, where a design takes only a share of the error that it may."""
    shape, share = attempt.shape, attempt.ratio(family.spec) / AIMED_RATIO
    if not 0 < share < 0.97:
        return
    for kept in (share**0.08, share**0.04):
        bases = family.base_orders[family.base_orders <= kept * shape.base_order]
        mask_order = max(1, min(int(kept * shape.mask_order), shape.mask_order - 2))
        for base, mask in ((int(bases.max(initial=0)), shape.mask_order), (shape.base_order, mask_order)):
            if base in family.base_orders and family.allows(trial := family.shape(base, mask)):
                yield trial
