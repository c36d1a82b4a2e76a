"""What to change when a design misses its limits."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from math import ceil, floor, log10

from fbhw.bank.design import layout_of
from fbhw.bank.figures.limits import EXACT, Miss, misses
from fbhw.bank.prototype import Shape
from fbhw.design.methods.sketchbook import Sketchbook
from fbhw.design.orders.search import explored
from fbhw.design.orders.yardstick import Yardstick
from fbhw.errors import InputError
from fbhw.spec import PrototypeSpec, Spec, check_spec

_BUDGET = 4.0
_BEYOND_DOUBLES_DB = -180


def advice(
    spec: Spec, shape: Shape, figures: Mapping[str, float], yardstick: Yardstick, book: Sketchbook
) -> Iterator[str]:
    """Sentences on what to change, for a design of this `shape` and these `figures`; none if all is met.

    Sizes that they name have been tried.
    """
    exact = not misses(figures, EXACT[spec.bank.reconstruction])
    if not exact:
        yield (
            f'This shape has too little freedom for bank.reconstruction = "{spec.bank.reconstruction}": use '
            'prototype.structure = "direct" with an order one under a multiple of '
            f'{layout_of(spec.bank).period}, or reconstruction = "near".'
        )
    missed = misses(figures, spec.limits)
    if not missed:
        return
    remedy = None
    if any(miss.name.endswith("_db") and miss.limit < _BEYOND_DOUBLES_DB for miss in missed):
        yield f"The optimiser's arithmetic gives out near {_BEYOND_DOUBLES_DB} dB."
    elif exact and (remedy := _remedy(spec, shape, yardstick, book)):
        yield remedy
    yield from _levers(spec, shape, missed, remedy or "")
    yield "Or relax the limits to " + ", ".join(f"{miss.name} = {_relaxed(miss):g}" for miss in missed) + "."


def _remedy(spec: Spec, shape: Shape, yardstick: Yardstick, book: Sketchbook) -> str | None:
    """A short search with the sizes and the budgets set free."""
    given = spec.prototype
    structure = shape.structure if spec.bank.reconstruction == "near" else "direct"
    free = PrototypeSpec(structure=structure, method=given.method, objective=given.objective)
    if given.structure == "auto" and not given.orders_given:
        free = replace(free, structure="auto")
    # With no limit on the stopband, the defaults that come with a search would be limits that nobody set.
    if replace(given, structure=free.structure) == free or not spec.limits.holds_stopband:
        return None
    try:
        wider = replace(spec, prototype=free)
        check_spec(wider)
        searches = explored(wider, yardstick, book, for_report=False, budget=_BUDGET)
        found = [one.best for one in searches if one.scores[one.best] <= 0.97]
    except InputError:
        return None
    if not found:
        return None
    best = found[0]
    needs = {"max_order": best.order, "max_coefficients": best.coefficients}
    settings = {key: need for key, need in needs.items() if (getattr(given, key) or need) < need}
    if best.structure == "direct" and given.order is not None:
        settings["order"] = best.order
    elif any(size is not None for size in (given.interpolation, given.base_order, given.mask_order)):
        if best.structure == "direct":
            return f"A direct prototype of order {best.order} meets the limits."
        settings |= {key: getattr(best, key) for key in ("interpolation", "base_order", "mask_order")}
    listed = ", ".join(f"prototype.{key} = {size}" for key, size in settings.items())
    return f"To meet the limits, set {listed}." if settings else None


def _levers(spec: Spec, shape: Shape, missed: list[Miss], remedy: str) -> Iterator[str]:
    """What else helps: a budget to which `remedy` gives a value is not named again."""
    bank, given, levers = spec.bank, spec.prototype, []
    if given.orders_given:
        levers.append("raise the orders, or leave them out to have them chosen")
    if (given.max_order or given.max_coefficients) and "prototype.max_" not in remedy:
        levers.append("raise prototype.max_order" if given.max_order else "raise prototype.max_coefficients")
    if bank.delay is not None:
        levers.append(f"raise bank.delay from {bank.delay}")
    if bank.rolloff < 1:
        levers.append(f"widen bank.rolloff from {bank.rolloff:g}")
    if bank.rolloff > 1 and any(miss.name == "band_ripple" for miss in missed):
        levers.append(f"narrow bank.rolloff from {bank.rolloff:g}")
    if bank.reconstruction != "near":
        levers.append('accept bank.reconstruction = "near"')
    if given.method in ("kaiser", "cosine-rolloff"):
        levers.append('use prototype.method = "minimax"')
    if shape.structure != "direct" and given.structure != "auto":
        levers.append('try prototype.structure = "auto"')
    if levers:
        yield "What helps: " + "; ".join(levers) + "."


def _relaxed(miss: Miss) -> float:
    """A round number a little above the figure."""
    if miss.name.endswith("_db"):
        return min(ceil(2 * miss.figure + 0.5) / 2, -1)
    unit = 10.0 ** (floor(log10(miss.figure)) - 1)
    return float(f"{ceil(1.04 * miss.figure / unit) * unit:.2g}")
