"""From a spec to a design."""

import logging
from collections.abc import Iterator
from dataclasses import dataclass, replace
from math import ceil, isfinite

from threadpoolctl import threadpool_limits

from fbhw.bank.cost import memory_words
from fbhw.bank.design import Design
from fbhw.bank.figures.limits import EXACT, misses, worst_ratio
from fbhw.bank.prototype import Shape
from fbhw.bank.use import use_class
from fbhw.design.advice import advice
from fbhw.design.methods.dispatch import optimise
from fbhw.design.methods.solve import can_polish, polish
from fbhw.design.optimiser.goal import WORST_DISTORTION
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
        candidates: tuple[Candidate, ...] = ()
        if spec.prototype.whole_order is None:
            design, found, candidates = _searched(spec)
        else:
            shape = given_shape(spec)
            design, found = _symbols_first(spec, shape, *_rescued(spec, shape, *_designed(spec, shape)))
        shape = Shape.of(design.prototype)
        return DesignResult(design, found, candidates, tuple(advice(spec, shape, found)))


def _designed(spec: Spec, shape: Shape) -> tuple[Design, dict[str, float]]:
    log.info("Designing the prototype: %s", described(shape))
    goal = goal_for(spec, shape)
    design = goal.design(optimise(goal))
    found = figures(design)
    if found["distortion"] > 2 * max(WORST_DISTORTION, spec.limits.distortion or 1):
        # Limits far out of reach drag the distortion up with them, until it is no bank at all.
        design = goal.design(optimise(replace(goal, guarded=True)))
        found = figures(design)
    return design, found


def _rescued(
    spec: Spec, shape: Shape, design: Design, found: dict[str, float]
) -> tuple[Design, dict[str, float]]:
    """The same, unless it misses so narrowly that more work on it could meet the limits."""
    goal, ratio = goal_for(spec, shape), worst_ratio(found, spec.limits)
    if not 1 < ratio <= _NARROW_MISS or not can_polish(goal):
        return design, found
    log.info("That misses the limits by only %.2g%%: polishing it", 100 * (ratio - 1))
    polished = goal.design(polish(goal, design.prototype))
    after = figures(polished)
    return (polished, after) if worst_ratio(after, spec.limits) < ratio else (design, found)


def _symbols_first(
    spec: Spec, shape: Shape, design: Design, found: dict[str, float]
) -> tuple[Design, dict[str, float]]:
    """A transmultiplexer that cannot meet every limit gives up a default stopband before its interference."""
    if not use_class(spec.bank.use).stopband_yields or "stopband_db" not in spec.default_limits:
        return design, found
    others = replace(spec, limits=replace(spec.limits, stopband_db=None))
    if (ratio := worst_ratio(found, others.limits)) <= 1:
        return design, found
    log.info("That misses the limits: holding the interference, at the cost of the default stopband")
    held, after = _designed(others, shape)
    return (held, after) if worst_ratio(after, others.limits) < ratio else (design, found)


def _searched(spec: Spec) -> tuple[Design, dict[str, float], tuple[Candidate, ...]]:
    search = Search(spec)
    ranked = search.ranked()
    if not ranked:
        given = [
            f"prototype.{key} = {size}" for key, size in vars(spec.prototype).items() if isinstance(size, int)
        ]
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
        design, found = _designed(spec, shape)
        attempts.append((worst_ratio(found, spec.limits), shape, design, found))
        longer = _lengthened(family, shape, attempts[-1][0] / AIMED_RATIO)
        if attempts[-1][0] <= _LEAST_MARGIN or not promised or longer == shape or not family.allows(longer):
            break
        shape = longer
    _, shape, design, found = min(attempts, key=lambda attempt: attempt[0])
    # Memory, delay and coefficients are paid for tap by tap, where multipliers come in whole numbers.
    if (
        family.yardstick.objective != "multiplications"
        and search.aimed_ratio
        and search.spent < search.budget / 2
    ):
        shape, design, found = _trimmed(family, shape, design, found)
    design, found = _symbols_first(spec, shape, *_rescued(spec, shape, design, found))
    ratio = worst_ratio(found, spec.limits)

    def candidate(family: ShapeFamily, shape: Shape, ratio: float, chosen: bool) -> Candidate:
        architecture = family.yardstick.architecture(shape)
        return Candidate(
            shape,
            multiplications=family.yardstick.multiplications(shape)[architecture],
            coefficients=shape.coefficients,
            delay=spec.bank.delay or shape.order,
            ratio=ratio,
            meets_limits=ratio <= 1,
            chosen=chosen,
            architecture=architecture,
            memory_words=memory_words(shape, family.layout, architecture),
            objective=family.yardstick.objective,
            measure=family.cost(shape),
        )

    # With no limit on the stopband a probe's score is the stopband itself, and no ratio.
    others = [candidate(*pair, search.scores[pair[1]], False) for pair in ranked[1:] if search.aimed_ratio]
    others = [other for other in others if isfinite(other.ratio)]
    return design, found, (candidate(family, shape, ratio, True), *others)


def _trimmed(
    family: ShapeFamily, shape: Shape, design: Design, found: dict[str, float]
) -> tuple[Shape, Design, dict[str, float]]:
    """A real design often beats its probe. This spends what it has to spare on shorter filters."""
    limits, failed = family.spec.limits, set()
    for _ in range(_MOST_TRIMS):
        shorter = _shortened(family, shape, worst_ratio(found, limits) / AIMED_RATIO)
        if (trial := next((one for one in shorter if one not in failed), None)) is None:
            break
        attempt = _designed(family.spec, trial)
        exact = not misses(attempt[1], EXACT[family.spec.bank.reconstruction])
        if exact and worst_ratio(attempt[1], limits) <= AIMED_RATIO:
            shape, (design, found) = trial, attempt
        else:
            failed.add(trial)
    return shape, design, found


def _shortened(family: ShapeFamily, shape: Shape, share: float) -> Iterator[Shape]:
    """Cheaper shapes to try, boldest first, where a design takes only `share` of the error that it may."""
    if not 0 < share < 0.97:
        return
    for kept in (share**0.08, share**0.04):
        bases = family.base_orders[family.base_orders <= kept * shape.base_order]
        mask_order = max(1, min(int(kept * shape.mask_order), shape.mask_order - 2))
        for base, mask in ((int(bases.max(initial=0)), shape.mask_order), (shape.base_order, mask_order)):
            trial = family.shape(base, mask)
            if (
                base in family.base_orders
                and family.allows(trial)
                and family.cost(trial) < family.cost(shape)
            ):
                yield trial


def _lengthened(family: ShapeFamily, shape: Shape, excess: float) -> Shape:
    """Long enough to win back `excess`, at the usual rate of about 0.5 dB for each 1%."""
    growth = min(max(excess, 1.1) ** 0.17, 1.4)
    bases = family.base_orders
    base = bases[bases >= growth * shape.base_order].min(initial=bases[-1])
    return family.shape(int(base), ceil(growth * shape.mask_order))
