"""From a spec to a design."""

import logging
from dataclasses import dataclass, replace

from threadpoolctl import threadpool_limits

from fbhw.bank.design import Design
from fbhw.bank.prototype import Shape
from fbhw.bank.use import use_class
from fbhw.design.advice import advice
from fbhw.design.methods.aliasing import with_aliasing_held
from fbhw.design.methods.sketchbook import Attempt, Sketchbook
from fbhw.design.methods.solve import can_polish, polish
from fbhw.design.orders.family_search import FamilySearch
from fbhw.design.orders.finalists import finalists
from fbhw.design.orders.search import explored
from fbhw.design.orders.shapes import given_shape, goal_for
from fbhw.design.orders.yardstick import Price, Yardstick
from fbhw.errors import InputError
from fbhw.spec import Spec

log = logging.getLogger(__name__)

_NARROW_MISS = 1.05


@dataclass(frozen=True)
class Candidate:
    """The best shape that a search found in one family. `ratio` is its largest of figure to limit."""

    shape: Shape
    delay: int
    ratio: float
    price: Price


@dataclass(frozen=True, eq=False)
class DesignResult:
    """A floating-point `design` for `spec`, its `figures` of merit, and `advice` where a limit is missed.

    `candidates` are empty unless orders were searched for; the chosen one is first.
    """

    spec: Spec
    design: Design
    figures: dict[str, float]
    candidates: tuple[Candidate, ...] = ()
    advice: tuple[str, ...] = ()
    notes: tuple[str, ...] = ()


def design_prototype(
    spec: Spec, yardstick: Yardstick, book: Sketchbook, for_report: bool = True
) -> DesignResult:
    """The best design of the orders given, or else the cheapest by the `yardstick` within the limits.

    Where they cannot be met it is the best design found. Only one that is `for_report` has `advice` on that,
    and candidates that were tried just to be shown.
    """
    # More threads slow the small matrices here down, and would make the last bits depend on the machine.
    with threadpool_limits(1):
        if spec.prototype.whole_order is None:
            best, candidates = _searched(spec, yardstick, book, for_report)
        else:
            best, candidates = _improved(spec, book.design(goal_for(spec, given_shape(spec))), book), ()
        sentences = advice(spec, Shape.of(best.design.prototype), best.figures, yardstick, book)
        return DesignResult(
            spec, best.design, best.figures, candidates, tuple(sentences) if for_report else ()
        )


def _improved(spec: Spec, best: Attempt, book: Sketchbook) -> Attempt:
    """A narrow miss is polished. A transmultiplexer that still misses gives up a default stopband.

    A split bank's aliasing is held, if it has no limit.
    """
    goal = goal_for(spec, best.shape)
    if 1 < best.ratio(spec) <= _NARROW_MISS and can_polish(goal):
        log.info("That misses the limits by only %.2g%%: polishing it", 100 * (best.ratio(spec) - 1))
        polished = Attempt.of(goal, polish(goal, best.design.prototype))
        best = min(best, polished, key=lambda one: one.ratio(spec))
    if use_class(spec.use_kind).stopband_yields and "stopband_db" in spec.default_limits:
        others = replace(spec, limits=replace(spec.limits, stopband_db=None))
        if best.ratio(others) > 1:
            log.info("That misses the limits: holding the interference, at the cost of the default stopband")
            best = min(best, book.design(goal_for(others, best.shape)), key=lambda one: one.ratio(others))
    if "aliasing_db" in use_class(spec.use_kind).main_figures and spec.prototype.orders_given:
        held = with_aliasing_held(goal, best.design.prototype)
        best = best if held is best.design.prototype else Attempt.of(goal, held)
    return best


def _searched(
    spec: Spec, yardstick: Yardstick, book: Sketchbook, for_report: bool
) -> tuple[Attempt, tuple[Candidate, ...]]:
    searches = explored(spec, yardstick, book, for_report)
    if not searches:
        sizes = vars(spec.prototype).items()
        given = [f"prototype.{key} = {size}" for key, size in sizes if isinstance(size, int)]
        if spec.bank.delay is not None:
            given.append(f"bank.delay = {spec.bank.delay}")
        raise InputError(
            f"{' with '.join(given) or 'prototype'}: no prototype of this kind for {spec.bank.bands} bands "
            "fits; raise or remove one of these"
        )

    def candidate(shape: Shape, ratio: float, price: Price) -> Candidate:
        return Candidate(shape, spec.bank.delay or shape.order, ratio, price)

    winner, *others = finalists(searches, yardstick, book)
    best = _improved(spec, winner.attempt, book)
    found: dict[FamilySearch, Candidate] = {
        winner.search: candidate(best.shape, best.ratio(spec), winner.price)
    }
    for other in others:
        found.setdefault(other.search, candidate(other.attempt.shape, other.attempt.ratio(spec), other.price))
    # With no limit on the stopband a probe's score is the stopband itself, and no ratio.
    for search in searches:
        if search.aimed_ratio and search not in found:
            found[search] = candidate(search.best, search.scores[search.best], search.estimate)
    return best, tuple(found.values())
