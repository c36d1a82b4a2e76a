"""From a spec to a design."""

import logging
from collections.abc import Iterator
from dataclasses import dataclass, replace
from math import ceil, isfinite

from threadpoolctl import threadpool_limits

from fbhw.bank.cost import memory_words
from fbhw.bank.design import Design
from fbhw.bank.figures.limits import EXACT, misses, worst_ratio
from fbhw.bank.prototype import Prototype, Shape
from fbhw.bank.use import use_class
from fbhw.design.advice import advice
from fbhw.design.methods.aliasing import with_aliasing_held
from fbhw.design.methods.dispatch import optimise
from fbhw.design.methods.solve import can_polish, polish
from fbhw.design.optimiser.goal import WORST_DISTORTION, Goal
from fbhw.design.orders.search import AIMED_RATIO, Search, described
from fbhw.design.orders.shapes import ShapeFamily, given_shape, goal_for
from fbhw.errors import InputError
from fbhw.modulation.merit import figures
from fbhw.spec import Spec, check_spec
from fbhw.spec.tables import Architecture, Objective

log = logging.getLogger(__name__)

_MOST_REPEATS = 3
_MOST_TRIMS = 4
_NARROW_MISS = 1.05
_LEAST_MARGIN = (1 + AIMED_RATIO) / 2


@dataclass(frozen=True)
class Candidate:
    """The best shape that a search found in one family. `ratio` is its largest of figure to limit.

    `multiplications` (a sample, in one core) and `memory_words` (in both) are those of `architecture`.
    `measure` is its cost by `objective`, on which the candidates were compared.
    """

    shape: Shape
    multiplications: float
    coefficients: int
    delay: int
    ratio: float
    meets_limits: bool
    chosen: bool
    architecture: Architecture
    memory_words: int
    objective: Objective
    measure: float


@dataclass(frozen=True, eq=False)
class DesignResult:
    """A floating-point `design`, its `figures` of merit by name, and `advice` where a limit is missed.

    `candidates` are empty unless orders were searched for; the chosen one is first.
    """

    design: Design
    figures: dict[str, float]
    candidates: tuple[Candidate, ...] = ()
    advice: tuple[str, ...] = ()


@dataclass(frozen=True, eq=False)
class _Attempt:
    shape: Shape
    design: Design
    figures: dict[str, float]

    def ratio(self, spec: Spec) -> float:
        return worst_ratio(self.figures, spec.limits)


def design_bank(spec: Spec) -> DesignResult:
    """The best design of the orders given, or else the cheapest by `prototype.objective` within the limits.

    Where they cannot be met it is the best design found, and `advice` says what to change.
    """
    spec = check_spec(spec)
    if spec.prototype.taps is not None:
        raise InputError(
            "prototype.taps is a finished prototype: there is nothing for the optimiser to design"
        )
    # More threads slow the small matrices here down, and would make the last bits depend on the machine.
    with threadpool_limits(1):
        if spec.prototype.whole_order is None:
            best, candidates = _searched(spec)
        else:
            best, candidates = _improved(spec, _designed(spec, given_shape(spec))), ()
        sentences = advice(spec, Shape.of(best.design.prototype), best.figures)
        return DesignResult(best.design, best.figures, candidates, tuple(sentences))


def _judged(goal: Goal, prototype: Prototype) -> _Attempt:
    design = goal.design(prototype)
    return _Attempt(goal.shape, design, figures(design))


def _designed(spec: Spec, shape: Shape) -> _Attempt:
    log.info("Designing the prototype: %s", described(shape))
    goal = goal_for(spec, shape)
    attempt = _judged(goal, optimise(goal))
    if attempt.figures["distortion"] > 2 * max(WORST_DISTORTION, spec.limits.distortion or 1):
        # Limits far out of reach drag the distortion up with them, until it is no bank at all.
        return _judged(goal, optimise(replace(goal, guarded=True)))
    return attempt


def _improved(spec: Spec, best: _Attempt) -> _Attempt:
    """A narrow miss is polished. A transmultiplexer that still misses gives up a default stopband.

    A split bank's aliasing is held, if it has no limit.
    """
    goal = goal_for(spec, best.shape)
    if 1 < best.ratio(spec) <= _NARROW_MISS and can_polish(goal):
        log.info("That misses the limits by only %.2g%%: polishing it", 100 * (best.ratio(spec) - 1))
        best = min(best, _judged(goal, polish(goal, best.design.prototype)), key=lambda one: one.ratio(spec))
    if use_class(spec.bank.use).stopband_yields and "stopband_db" in spec.default_limits:
        others = replace(spec, limits=replace(spec.limits, stopband_db=None))
        if best.ratio(others) > 1:
            log.info("That misses the limits: holding the interference, at the cost of the default stopband")
            best = min(best, _designed(others, best.shape), key=lambda one: one.ratio(others))
    if "aliasing_db" in use_class(spec.bank.use).main_figures and spec.prototype.orders_given:
        held = with_aliasing_held(goal, best.design.prototype)
        best = best if held is best.design.prototype else _judged(goal, held)
    return best


def _searched(spec: Spec) -> tuple[_Attempt, tuple[Candidate, ...]]:
    search = Search(spec)
    ranked = search.ranked()
    if not ranked:
        sizes = vars(spec.prototype).items()
        given = [f"prototype.{key} = {size}" for key, size in sizes if isinstance(size, int)]
        if spec.bank.delay is not None:
            given.append(f"bank.delay = {spec.bank.delay}")
        raise InputError(
            f"{' with '.join(given) or 'prototype'}: no prototype of this kind for {spec.bank.bands} bands "
            "fits; raise or remove one of these"
        )

    # A probe works on a model, so the real design may come out a little short of it.
    family, shape = ranked[0]
    promised, attempts = search.meets(shape), []
    for _ in range(_MOST_REPEATS):
        attempts.append(_designed(spec, shape))
        ratio = attempts[-1].ratio(spec)
        longer = _lengthened(family, shape, ratio / AIMED_RATIO)
        if ratio <= _LEAST_MARGIN or not promised or longer == shape or not family.allows(longer):
            break
        shape = longer
    best = min(attempts, key=lambda one: one.ratio(spec))
    # Memory, delay and coefficients are paid for tap by tap, where multipliers come in whole numbers.
    paid_by_tap = family.yardstick.objective != "multiplications"
    if paid_by_tap and search.aimed_ratio and search.spent < search.budget / 2:
        best = _trimmed(family, best)
    best = _improved(spec, best)

    # With no limit on the stopband a probe's score is the stopband itself, and no ratio.
    others = [_candidate(*pair, search.scores[pair[1]], False) for pair in ranked[1:] if search.aimed_ratio]
    others = [other for other in others if isfinite(other.ratio)]
    return best, (_candidate(family, best.shape, best.ratio(spec), True), *others)


def _candidate(family: ShapeFamily, shape: Shape, ratio: float, chosen: bool) -> Candidate:
    architecture = family.yardstick.architecture(shape)
    return Candidate(
        shape,
        multiplications=family.yardstick.multiplications(shape)[architecture],
        coefficients=shape.coefficients,
        delay=family.spec.bank.delay or shape.order,
        ratio=ratio,
        meets_limits=ratio <= 1,
        chosen=chosen,
        architecture=architecture,
        memory_words=memory_words(shape, family.layout, architecture),
        objective=family.yardstick.objective,
        measure=family.cost(shape),
    )


def _trimmed(family: ShapeFamily, best: _Attempt) -> _Attempt:
    """A real design often beats its probe. This spends what it has to spare on shorter filters."""
    spec, failed = family.spec, set()
    for _ in range(_MOST_TRIMS):
        shorter = _shortened(family, best.shape, best.ratio(spec) / AIMED_RATIO)
        if (trial := next((one for one in shorter if one not in failed), None)) is None:
            break
        attempt = _designed(spec, trial)
        exact = not misses(attempt.figures, EXACT[spec.bank.reconstruction])
        if exact and attempt.ratio(spec) <= AIMED_RATIO:
            best = attempt
        else:
            failed.add(trial)
    return best


def _shortened(family: ShapeFamily, shape: Shape, share: float) -> Iterator[Shape]:
    """Cheaper shapes to try, boldest first, where a design takes only `share` of the error that it may."""
    if not 0 < share < 0.97:
        return
    for kept in (share**0.08, share**0.04):
        bases = family.base_orders[family.base_orders <= kept * shape.base_order]
        mask_order = max(1, min(int(kept * shape.mask_order), shape.mask_order - 2))
        for base, mask in ((int(bases.max(initial=0)), shape.mask_order), (shape.base_order, mask_order)):
            trial = family.shape(base, mask)
            allowed = base in family.base_orders and family.allows(trial)
            if allowed and family.cost(trial) < family.cost(shape):
                yield trial


def _lengthened(family: ShapeFamily, shape: Shape, excess: float) -> Shape:
    """Long enough to win back `excess`, at the usual rate of about 0.5 dB for each 1%."""
    growth = min(max(excess, 1.1) ** 0.17, 1.4)
    bases = family.base_orders
    base = bases[bases >= growth * shape.base_order].min(initial=bases[-1])
    return family.shape(int(base), ceil(growth * shape.mask_order))
