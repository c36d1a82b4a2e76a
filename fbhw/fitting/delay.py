"""Meeting a limit on latency at the least area, and saying what a short delay costs."""

import logging
from bisect import bisect_left
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace

from fbhw.bank.cost import direct_order
from fbhw.bank.design import Design
from fbhw.bank.prototype import Shape
from fbhw.design.designer import DesignResult
from fbhw.design.methods.sketchbook import Sketchbook
from fbhw.errors import InputError
from fbhw.fitting.cores import latency_of
from fbhw.fitting.fit import Fit
from fbhw.fitting.yardstick import CoreYardstick
from fbhw.spec import Spec, check_spec

logger = logging.getLogger(__name__)

# No prototype with linear phase is under this share of `direct_order`.
_SHORTEST_SHARE = 0.7
_MOST_DELAYS = 3
_NO_TIME_MS = 1e-9
# A smaller growth is within what orders and widths vary by.
_NOTABLE_GROWTH = 1.02


def within_latency(spec: Spec, book: Sketchbook, for_report: bool) -> Fit:
    """The least of: the bank with no such limit on faster cores, a shorter one, and a low-delay one."""
    unlimited = Fit.cheapest(with_latency(spec, None), book, for_report)
    same = Fit(replace(unlimited.result, spec=spec))
    if not same.meets_limits or not replace(unlimited.cores, spec=spec).lateness:
        return same

    logger.info("That takes %.3g ms: looking for a shorter delay", unlimited.cores.latency_ms)
    options = [same, *_shortened(spec, unlimited, unlimited.cores.cycles, book)]
    # Faster cores leave the filters more of the time. They pay only if they cost less than that saves.
    fastest = unlimited.cores.under(with_latency(spec, _NO_TIME_MS))
    if not any(one.fits and one.cores.area <= fastest.area for one in options):
        options += _shortened(spec, unlimited, fastest.cycles, book)

    best = min(
        (one for one in options if one.meets_limits), key=lambda one: (one.cores.excess, one.cores.area)
    )
    if best.cores.lateness:
        return Fit(replace(best.result, advice=(*best.result.advice, _obstacle(spec, options))))
    return Fit(replace(best.result, notes=(_cost_of_latency(best, unlimited),)))


def with_latency(spec: Spec, limit_ms: float | None) -> Spec:
    return replace(spec, limits=replace(spec.limits, latency_ms=limit_ms))


def _shortened(spec: Spec, unlimited: Fit, cycles: int, book: Sketchbook) -> Iterator[Fit]:
    """Banks with the longest delay that leaves the cores so many `cycles`, or more if they need more."""
    design, given = unlimited.result.design, spec.prototype
    delay = _longest_delay(spec, design, cycles)
    if delay and not given.orders_given and delay >= _SHORTEST_SHARE * direct_order(spec):
        yield from _tried(spec, replace(spec, prototype=replace(given, max_order=delay)), book)
    for _ in range(_MOST_DELAYS):
        if not delay or delay >= design.delay:
            return
        for fit in _tried(spec, replace(spec, bank=replace(spec.bank, delay=delay)), book):
            yield fit
            if fit.meets_limits:
                cycles = max(
                    cycles, fit.cores.cycles if fit.cores.lateness else _unhurried_cycles(fit, cycles)
                )
        if (shorter := _longest_delay(spec, design, cycles)) == delay:
            return
        delay = shorter


def _unhurried_cycles(fit: Fit, planned: int) -> int:
    """Those of its smallest cores, if the limit has made them larger and the plan was for the smallest."""
    smallest = fit.cores.under(with_latency(fit.result.spec, None))
    return smallest.cycles if fit.cores.area > _NOTABLE_GROWTH * smallest.area else planned


def _tried(spec: Spec, narrower: Spec, book: Sketchbook) -> Iterator[Fit]:
    """Nothing, where the method or the structure rules the `narrower` spec out."""
    with suppress(InputError):
        yield Fit(replace(Fit.cheapest(check_spec(narrower), book).result, spec=spec))


def _longest_delay(spec: Spec, design: Design, cycles: int) -> int | None:
    """Of the system delays that suit the bank, up to the design's own."""
    layout, limit_ms = design.layout, spec.limits.latency_ms
    first, step = max(layout.least_delay, layout.delay_step), layout.delay_step
    if step > 1:
        first += -first % step
    elif spec.bank.reconstruction == "perfect":
        first, step = layout.period - 1, layout.period
    elif layout.favours_odd_delays:
        step = 2
    delays = range(first, design.delay + 1, step)

    def is_late(delay: int) -> bool:
        latency = latency_of(spec, replace(design, delay=delay))
        assert latency and limit_ms
        return latency.spare_cycles(limit_ms) < cycles

    count = bisect_left(delays, True, key=is_late)
    return delays[count - 1] if count else None


def _cost_of_latency(fit: Fit, unlimited: Fit) -> str:
    design, free = fit.result.design, unlimited.result.design
    means = "faster cores" if design is free else f"a shorter prototype, of order {design.prototype.order}"
    if design.counts_phase:
        means = f"a low-delay prototype, of order {design.prototype.order} and bank.delay = {design.delay}"
    return (
        f"limits.latency_ms takes {means}: {fit.cores.area / unlimited.cores.area:.2f} times the area of the "
        f"bank with no such limit, whose order is {free.prototype.order} and whose latency is "
        f"{unlimited.cores.latency_ms:.3g} ms."
    )


def _obstacle(spec: Spec, options: list[Fit]) -> str:
    short = [one.result for one in options if not one.meets_limits]
    if not short:
        return "No shorter delay is open to this bank: fewer bands or a faster clock would lower the latency."
    nearest = max(short, key=lambda result: result.design.delay)
    reached = ", ".join(f"{name} = {nearest.figures[name]:.3g}" for name in spec.limits.given())
    return (
        f"That latency leaves a delay of {nearest.design.delay}, at which the best prototype found has "
        f"{reached}. Fewer bands, a wider bank.rolloff or looser limits would help."
    )


def cost_of_delay(result: DesignResult, book: Sketchbook) -> Iterator[str]:
    """What `bank.delay` costs against linear phase, where it has made a search lengthen the prototype."""
    spec, order = result.spec, result.design.prototype.order
    if not result.design.counts_phase or spec.bank.delay is None or spec.prototype.orders_given:
        return
    free = with_latency(replace(spec, bank=replace(spec.bank, delay=None)), None)
    for fit in _tried(free, free, book):
        linear = fit.result.design.prototype
        growth = result.candidates[0].price.area / CoreYardstick.of(free).estimate(Shape.of(linear)).area
        if fit.meets_limits and growth > _NOTABLE_GROWTH:
            yield (
                f"bank.delay = {spec.bank.delay} takes order {order}, and about {growth:.1f} times the area "
                f"of linear phase, which needs an order and a delay of {linear.order}."
            )
