"""The minimax and least-squares design of one shape: from which start, at what size, in which tiers.

Budgets are of *work*, whose unit is about a second on one core of a recent processor. It is worked out from
sizes, so that no result depends on the clock.
"""

import logging
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from fbhw.bank.prototype import Prototype, Shape
from fbhw.design.methods.scaling import PROBE_BANDS, has_short_masks, model, resampled, smooth_space
from fbhw.design.methods.windows import Images, starting_points
from fbhw.design.optimiser.goal import Draft, Goal
from fbhw.design.optimiser.loss import Loss, most_rows
from fbhw.design.optimiser.newton import Damping, descend
from fbhw.design.optimiser.parametrisation import ParameterSpace
from fbhw.design.optimiser.reconstruction import inexactness, project, variants

log = logging.getLogger(__name__)


@dataclass(frozen=True)
class Tier:
    """The norm's power, the grid's density, and the error allowed in exact reconstruction's conditions."""

    power: int
    density: int
    slack: float


_OPENING = (Tier(2, 8, 1e-2), Tier(4, 8, 1e-3), Tier(8, 8, 1e-4))
_MIDDLE = (Tier(16, 16, 1e-5), Tier(48, 16, 1e-6))
_CLOSING = (Tier(128, 16, 1e-7), Tier(320, 32, 1e-7), Tier(1024, 32, 1e-8))
# At the last of these the norm is within 0.02% of the peak, which leaves an exchange step nothing to gain.
# Each comes with its budget of work.
_POLISHING = {Tier(128, 16, 1): 8, Tier(512, 16, 1): 14, Tier(2048, 32, 1): 8, Tier(8192, 32, 1): 3}
# The opening tiers read about this much too high, and hardly ever as much as the second.
_OPENING_EXCESS = 1.2
_HOPELESS = 1.7
_MOST_STEPS = 40
_QUICK_STEP_WORK = 0.03
_SLOW_STEP_WORK = 0.4
_POLISHING_STEP_WORK = 1.0
_MOST_STEP_WORK = 4.0
_BAND_WIDTHS = 6
_MOST_COSINES = 10_000_000
_PER_STEP = 3e-3
_PER_GRID_POINT = 4e-7
_PER_ELEMENT = 6e-9
_PER_PRODUCT = 3e-11


def optimise(goal: Goal, start: Prototype | None = None) -> Prototype:
    """The best prototype that a bounded amount of work finds."""
    budget = _budget(goal)
    if goal.bank.reconstruction != "near" and goal.shape.structure != "direct":
        return _most_exact(goal, list(_exact_with_masks(goal, budget)))
    ways = variants(goal)
    sketches = (_sketch(way, _opening_goal(way), min(budget / 2, 8) / len(ways), start) for way in ways)
    found = [_finished(way, draft, budget / len(ways)) for way, draft in zip(ways, sketches, strict=True)]
    return _most_exact(goal, found) if len(found) > 1 else found[0]


def finished(goal: Goal, draft: Draft) -> Prototype:
    """As `optimise`, but from the `draft` of a probe, where that is a good start."""
    if goal.bank.reconstruction != "near":
        return optimise(goal)
    if draft.is_rough:
        draft = _refine(draft, _space(draft.goal, goal, 4 * _QUICK_STEP_WORK), _MIDDLE, budget=15)
    return _finished(goal, draft, _budget(goal))


def _budget(goal: Goal) -> float:
    return 7.0 if goal.bands <= 64 else 100.0


def probe(goal: Goal, aimed_ratio: float) -> Draft:
    """A quick look at how well a shape can do, on a small model of it. It stops early at a clear miss."""
    small = model(goal, PROBE_BANDS, rough=True)
    if goal.bank.reconstruction == "near":
        starts_differ = goal.shape.masks == 2 and 2 * goal.shape.interpolation % goal.layout.period
        return _sketch(goal, small, budget=0.6 if starts_differ else 0, hopeless=_HOPELESS * aimed_ratio)
    drafts = []
    for way in variants(small):
        draft = _refine(_sketch(goal, way, budget=0), _space(way, goal, _MOST_STEP_WORK), _CLOSING[:1], 5)
        prototype = project(way, draft.prototype)
        score = way.measure(prototype)
        score = max(2 * score, 2) if inexactness(way, prototype) else score
        drafts.append(Draft(way, prototype, score, 2 * draft.work))
    return replace(min(drafts, key=lambda draft: draft.score), work=sum(draft.work for draft in drafts))


def can_polish(goal: Goal) -> bool:
    if goal.method not in ("minimax", "least-squares") or goal.bank.reconstruction != "near":
        return False
    return step_work(goal, _space(goal, goal, _POLISHING_STEP_WORK), 16) <= _POLISHING_STEP_WORK


def polish(goal: Goal, prototype: Prototype) -> Prototype:
    """The last per cent or two, at a few times the cost: at full size, and in higher norms."""
    space = _space(goal, goal, _POLISHING_STEP_WORK)
    draft = Draft(goal, prototype)
    for tier, budget in _POLISHING.items():  # one at a time, so that each starts with fresh damping
        draft = _refine(draft, space, [tier], budget)
    return draft.prototype


def step_work(goal: Goal, space: ParameterSpace, density: int) -> float:
    """An estimate of the work of one Gauss–Newton step, in the unit of the budgets."""
    period, taps, size = goal.layout.period, goal.shape.order + 1, space.size
    mixed = goal.terms.mixed_entries()
    entries = [mixed[bound.name] for bound in goal.bounds if mixed.get(bound.name)]
    points = (period + sum(entries)) * density * (taps / (2 * period) + 1)
    sides = 1 if goal.has_linear_phase else 2
    rows = sides * sum(most_rows(count, taps / period, size) for count in entries)
    lengths = sum(basis.length for basis in space.bases)
    cosines = sum(basis.length * basis.size for basis in space.bases if basis.harmonics is not None)
    elements = rows * (lengths + 6 * period * len(space.bases)) + sides * 2 * lengths * size + 5 * cosines
    if goal.bank.reconstruction != "near":
        conditions = sides * taps / 4 / (1 if goal.bank.reconstruction == "perfect" else goal.layout.hop / 2)
        rows += conditions
        elements += conditions * taps + 10 * sides * taps**2 / (2 * period)
    products = rows * (size**2 + 2 * cosines) + size**3 / 2
    return _PER_STEP + _PER_GRID_POINT * points + _PER_ELEMENT * elements + _PER_PRODUCT * products


def _most_exact(goal: Goal, prototypes: Sequence[Prototype]) -> Prototype:
    return min(prototypes, key=lambda prototype: (inexactness(goal, prototype), goal.measure(prototype)))


def _opening_goal(goal: Goal) -> Goal:
    if step_work(goal, ParameterSpace.full(goal.shape), 16) <= _QUICK_STEP_WORK:
        return goal
    small = model(goal, 16, rough=True)
    quick = step_work(small, _space(small, goal, 0), 16) <= 3 * _QUICK_STEP_WORK
    return small if quick else model(goal, PROBE_BANDS, rough=True)


def _spaces(goal: Goal, final: Goal) -> Iterator[ParameterSpace]:
    """From the richest down. A model's filters resample best if they are smooth, where they can be."""
    stepped = goal.bank.reconstruction == "perfect" or (has_short_masks(final) and goal.bands >= 64)
    if goal.bands == final.bands or stepped:
        yield ParameterSpace.full(goal.shape)
    # Near a model's own Nyquist frequency its filters would not resample faithfully.
    yield smooth_space(
        goal, _BAND_WIDTHS if goal is final else min(_BAND_WIDTHS, max(goal.layout.period / 4, 4))
    )
    yield smooth_space(goal, 2 * goal.layout.stopband_widths + 1)


def _space(goal: Goal, final: Goal, affordable: float) -> ParameterSpace:
    """The richest whose steps are `affordable`, or else nearly the cheapest."""
    costs = {space: step_work(goal, space, 16) for space in _spaces(goal, final)}
    limit = max(affordable, min(2 * min(costs.values()), _MOST_STEP_WORK), min(costs.values()))
    return next(space for space, cost in costs.items() if cost <= limit)


def _space_near_cutoff(goal: Goal, start: Prototype) -> ParameterSpace:
    """For filters too long for anything else: only the harmonics round the cutoff move."""
    space = smooth_space(goal, 2 * goal.layout.stopband_widths + 1)
    cutoffs = [goal.layout.cutoff] * len(space.bases)
    if goal.shape.structure != "direct":
        images = Images.of(goal.layout, goal.shape.interpolation)
        cutoffs = [images.cutoff, *images.mask_cutoffs]
    bases, rests = [], []
    for basis, cutoff, taps in zip(space.bases, cutoffs, space.subfilters(start), strict=False):
        most = min(200, max(16, _MOST_COSINES // basis.length))
        if basis.size > most:
            every = np.arange(0, basis.length, 1 + basis.symmetric)
            nearest = np.argsort(np.abs(every - cutoff * basis.length), kind="stable")[:most]
            basis = replace(basis, harmonics=np.sort(every[nearest]))
        bases.append(basis)
        rests.append(taps - basis.expand(basis.fit(taps)))
    return ParameterSpace(goal.shape, bases, rests)


def _sketch(
    final: Goal, goal: Goal, budget: float, start: Prototype | None = None, hopeless: float = 0
) -> Draft:
    """Opens from as many starts as the budget allows, and takes the best through the middle tiers.

    With a `hopeless` score, an opening that is worse goes no further.
    """
    space = _space(goal, final, 4 * _QUICK_STEP_WORK)
    starts = starting_points(goal) if start is None else [resampled(start, final, goal)]
    drafts: list[Draft] = []
    for prototype in starts:
        drafts.append(_refine(Draft(goal, prototype), space, _OPENING, budget=20))
        spent = sum(draft.work for draft in drafts)
        # A design that is heading for a narrow miss is worth more starts.
        narrow_miss = budget > 1 and goal.shape.masks == 2 and 1.2 < min(one.score for one in drafts) < 2
        if spent * (1 + 1 / len(drafts)) > budget * (2 if narrow_miss else 1):
            break
    best = min(drafts, key=lambda draft: draft.score)
    if 0 < hopeless < best.score:
        return replace(best, score=best.score / _OPENING_EXCESS, work=spent, is_rough=True)
    return _refine(replace(best, work=spent), space, _MIDDLE, budget=15)


def _finished(goal: Goal, draft: Draft, budget: float) -> Prototype:
    """Takes a draft through the closing tiers, at the largest size that pays."""
    affordable = budget / 40 if goal.bands <= 64 else _SLOW_STEP_WORK
    true_to_scale = goal.shape.structure == "direct" or (
        draft.goal.shape.interpolation * goal.bands == goal.shape.interpolation * draft.goal.bands
    )
    last = draft.goal if true_to_scale else goal
    for larger in (goal, model(goal, 64), model(goal, 32), model(goal, 16)):
        space = _space(larger, goal, affordable)
        # Smooth filters gain nothing from more bands, and others about 1%.
        pays = larger.bands <= 128 or space.bases[-1].harmonics is None
        if larger.bands >= draft.goal.bands and pays and step_work(larger, space, 16) <= _SLOW_STEP_WORK:
            last = larger
            break
    draft = _closed(draft, last, _space(last, goal, affordable), budget)
    prototype = resampled(draft.prototype, last, goal)

    # A mask of a few taps in the model can say too little about the real one.
    if has_short_masks(goal) and last.bands < goal.bands and goal.measure(prototype) > 1.03 * draft.score:
        space = _space(goal, goal, budget / 40)
        prototype = min(prototype, _closed(draft, goal, space, budget).prototype, key=goal.measure)
    return prototype if goal.bank.reconstruction == "near" else project(goal, prototype)


def _closed(draft: Draft, goal: Goal, space: ParameterSpace, budget: float) -> Draft:
    """`goal` is the draft's own, or a larger one, which has new freedom to take up first."""
    if goal.bands == draft.goal.bands:
        return _refine(draft, space, _CLOSING, max(budget, 20))
    opening = _OPENING[1:] if has_short_masks(goal) and draft.goal.bands < 64 else ()
    tiers = opening + _MIDDLE + _CLOSING
    return _refine(Draft(goal, resampled(draft.prototype, draft.goal, goal)), space, tiers, max(budget, 20))


def _refine(draft: Draft, space: ParameterSpace, tiers: Sequence[Tier], budget: float) -> Draft:
    """Goes through the tiers, each on its share of what is left of the budget."""
    goal, damping, spent = draft.goal, Damping(), 0.0
    if step_work(goal, space, 8) > _MOST_STEP_WORK:
        space = _space_near_cutoff(goal, draft.prototype)
    if step_work(goal, space, 8) > _MOST_STEP_WORK:
        order = goal.shape.order
        log.warning("A prototype of order %d is too large to optimise; it stays a window design", order)
        return replace(draft, work=draft.work + budget)
    parameters, loss = space.parameters(draft.prototype), None
    for index, tier in enumerate(tiers):
        density = tier.density
        while density > 8 and step_work(goal, space, density) > _MOST_STEP_WORK:
            density //= 2
        if loss is None or loss.density != density:
            loss = Loss(goal, space, density)
        work = step_work(goal, space, density)
        steps = int(np.clip((budget - spent) / (len(tiers) - index) / work, 3, _MOST_STEPS))
        if loss.conditions:  # a tighter slack is a new problem, far from its optimum
            damping = Damping()
        point = loss.at(parameters)
        loss.tighten(point, tier.power, tier.slack)
        point, steps = descend(loss, point, damping, steps, 1e-3 * min(1, (16 / tier.power) ** 0.5))
        parameters, spent = point.parameters, spent + steps * work
        score = goal.score(loss.peaks(point))
        level = logging.INFO if steps * work > 2 else logging.DEBUG
        log.log(level, "Optimising order %d in the %d-norm: %.4g", goal.shape.order, tier.power, score)
    return Draft(goal, point.prototype, score, draft.work + spent)


def _exact_with_masks(goal: Goal, budget: float) -> Iterator[Prototype]:
    """Exact conditions drive a base filter's outer taps to zero, slowly: so start with them there.

    The last resort is a base filter that only delays, under masks designed as a direct prototype.
    """
    shape, spent = goal.shape, 0.0
    shares = (0, 0.25, 0.15, 0.35, 0.5, 0.08, 0.7) if shape.symmetric else (0,)
    for cut in dict.fromkeys(round(share * shape.base_order / 2) for share in shares):
        if spent < budget and 2 * cut < shape.base_order:
            shorter = replace(shape, base_order=shape.base_order - 2 * cut)
            inner = replace(goal, shape=shorter, bank=replace(goal.bank, delay=None)) if cut else goal
            draft = _sketch(inner, _opening_goal(inner), budget=0)
            prototype = _finished(inner, draft, budget)
            spent += 2.5 * draft.work
            yield replace(prototype, base=np.pad(prototype.base, cut))
    delay = goal.delay - shape.interpolation * shape.base_order
    if shape.base_order % 2 == 0 and delay >= goal.layout.least_delay:
        alone = Shape("direct", 1, 0, shape.mask_order, symmetric=shape.symmetric)
        bank = replace(goal.bank, delay=delay, modulation=goal.layout.any_delay_name)
        taps = optimise(replace(goal, shape=alone, bank=bank)).taps
        base = np.pad(np.ones(1), shape.base_order // 2)
        yield Prototype(shape.structure, shape.interpolation, base, (taps,) * shape.masks)
