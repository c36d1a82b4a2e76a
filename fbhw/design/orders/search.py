"""The search across structures and interpolations: which families are worth exploring, and in what order."""

from dataclasses import replace

from fbhw.bank.cost import architectures, filter_cost
from fbhw.bank.prototype import Shape
from fbhw.design.methods.sketchbook import Sketchbook
from fbhw.design.orders.family_search import FamilySearch
from fbhw.design.orders.interpolations import families
from fbhw.design.orders.shapes import ShapeFamily
from fbhw.design.orders.yardstick import Yardstick
from fbhw.spec.tables import Spec

_BUDGET = 25.0
_FAMILY_BUDGET = 15.0
_MOST_FAMILIES = 5
# For the same limits, a larger interpolation makes a longer prototype, but seldom by more than this.
_MASKED_LENGTH = 1.12
_GUIDE_DOUBT = 1.2
_MOST_SHOWN_COEFFICIENTS = 4000
_MOST_SHOWN_MULTIPLICATIONS = 200


def explored(
    spec: Spec, yardstick: Yardstick, book: Sketchbook, for_report: bool, budget: float = _BUDGET
) -> list[FamilySearch]:
    """A search of each family that might win, the most promising first.

    No family is begun once `budget` is spent. Raises `InputError` if every shape is too large for the method.
    """
    searches: list[FamilySearch] = []
    found: list[FamilySearch] = []
    for family in families(spec, yardstick):
        spent, winners = sum(one.spent for one in searches), [one for one in found if one.succeeded]
        if found and (spent > budget or len(found) >= _MOST_FAMILIES):
            break
        can_win = not winners or _can_win(family, winners, yardstick)
        # Even where it cannot win, one other structure shows the user what the choice is worth.
        is_new = all(one.family.structure != family.structure for one in found)
        if can_win or (for_report and is_new and spent < budget / 3 and _is_small(family)):
            searches.append(search := FamilySearch(family, yardstick, book, min(budget, _FAMILY_BUDGET)))
            search.explore(roughly=not can_win)
            found += [search] if search.has_result else []
    if not found and (refusal := next((one.refusal for one in searches if one.refusal), None)):
        raise refusal
    missing = sorted((one for one in found if not one.succeeded), key=lambda one: one.rank(one.best))
    return sorted((one for one in found if one.succeeded), key=lambda one: one.estimate) + missing


def _is_small(family: ShapeFamily) -> bool:
    """Whether it is quick to probe and to schedule."""
    shape = family.first_shape
    is_short = shape.coefficients < _MOST_SHOWN_COEFFICIENTS
    return is_short and _multiplications(family, shape) < _MOST_SHOWN_MULTIPLICATIONS


def _can_win(family: ShapeFamily, winners: list[FamilySearch], yardstick: Yardstick) -> bool:
    """Whether its cores could be the cheapest, were its prototype as short as any of its kind can be."""
    best = min(winners, key=lambda one: one.estimate)
    shortest = min((one.best for one in winners), key=lambda shape: shape.order)
    order = shortest.order / (_MASKED_LENGTH if family.interpolation < shortest.interpolation else 1)
    hoped = _scaled(family, order)
    # With clocks to spare, fewer multiplications can bring a smaller back end within reach.
    is_quicker = _multiplications(family, hoped) < _multiplications(family, best.best)
    may_change_back_end = is_quicker and yardstick.pays_by_tap
    if yardstick.guide(hoped) > _GUIDE_DOUBT * yardstick.guide(best.best) and not may_change_back_end:
        return False
    estimate = yardstick.estimate(hoped)
    return replace(estimate, excess=estimate.at_best().excess) < best.estimate


def _multiplications(family: ShapeFamily, shape: Shape) -> float:
    return min(filter_cost(shape, family.layout, one).multiplications for one in architectures(shape))


def _scaled(family: ShapeFamily, order: float) -> Shape:
    """Its first guess, in proportion, at about this order."""
    guess, bases, masks = family.first_shape, family.base_orders, family.whole_mask_orders
    share = order / guess.order
    base = bases[abs(bases - share * guess.base_order).argmin()] if len(bases) else guess.base_order
    return family.shape(int(base), int(masks[abs(masks - share * guess.mask_order).argmin()]))
