"""From a spec to a design."""

import logging
from dataclasses import dataclass, replace
from math import ceil, isfinite

from threadpoolctl import threadpool_limits

from fbhw.bank.cost import Shape
from fbhw.bank.design import Design
from fbhw.bank.figures.limits import worst_ratio
from fbhw.bank.figures.merit import figures
from fbhw.design.advice import advice
from fbhw.design.methods.dispatch import optimise
from fbhw.design.optimiser.goal import WORST_DISTORTION
from fbhw.design.orders.search import TARGET, Search, described
from fbhw.design.orders.shapes import Family, given_shape, goal_for
from fbhw.errors import InputError
from fbhw.spec import Spec, check_spec

log = logging.getLogger(__name__)

_MOST_REPEATS = 3
_LEAST_MARGIN = (1 + TARGET) / 2


@dataclass(frozen=True)
class Candidate:
    """The best shape that a search found in one family. `ratio` is its largest of figure to limit."""

    shape: Shape
    multiplications: float
    coefficients: int
    delay: int
    ratio: float
    meets_limits: bool
    chosen: bool


@dataclass(frozen=True, eq=False)
class DesignResult:
    design: Design
    figures: dict[str, float]
    candidates: tuple[Candidate, ...] = ()
    advice: tuple[str, ...] = ()


def design_bank(spec: Spec) -> DesignResult:
    """The best design of the orders given, or else the cheapest that meets the limits.

    Where they cannot be met it is the best design found, and `advice` says what to change.
    """
    spec = check_spec(spec)
    # More threads slow the small matrices here down, and would make the last bits depend on the machine.
    with threadpool_limits(1):
        candidates: tuple[Candidate, ...] = ()
        if spec.prototype.whole_order is None:
            design, found, candidates = _searched(spec)
        else:
            design, found = _designed(spec, given_shape(spec))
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


def _searched(spec: Spec) -> tuple[Design, dict[str, float], tuple[Candidate, ...]]:
    search = Search(spec)
    ranked = search.ranked()
    if not ranked:
        given = [
            f"prototype.{key} = {size}" for key, size in vars(spec.prototype).items() if isinstance(size, int)
        ]
        given += [f"bank.delay = {spec.bank.delay}"] * (spec.bank.delay is not None)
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
        longer = _lengthened(family, shape, attempts[-1][0] / TARGET)
        if attempts[-1][0] <= _LEAST_MARGIN or not promised or longer == shape or not family.allows(longer):
            break
        shape = longer
    ratio, shape, design, found = min(attempts, key=lambda attempt: attempt[0])

    def candidate(family: Family, shape: Shape, ratio: float, chosen: bool) -> Candidate:
        delay = spec.bank.delay or shape.order
        return Candidate(shape, family.cost(shape), shape.coefficients, delay, ratio, ratio <= 1, chosen)

    # With no limit on the stopband a probe's score is the stopband itself, and no ratio.
    others = [candidate(*pair, search.scores[pair[1]], False) for pair in ranked[1:] if search.target]
    others = [other for other in others if isfinite(other.ratio)]
    return design, found, (candidate(family, shape, ratio, True), *others)


def _lengthened(family: Family, shape: Shape, excess: float) -> Shape:
    """Long enough to win back `excess`, at the usual rate of about 0.5 dB for each 1%."""
    growth = min(max(excess, 1.1) ** 0.17, 1.4)
    bases = family.base_orders
    base = bases[bases >= growth * shape.base_order].min(initial=bases[-1])
    return family.shape(int(base), ceil(growth * shape.mask_order))
