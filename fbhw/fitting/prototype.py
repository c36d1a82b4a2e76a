"""The prototype for a spec: the cheapest within its limits, its budgets and its latency."""

from dataclasses import replace

from fbhw.design.designer import DesignResult
from fbhw.design.methods.sketchbook import Sketchbook
from fbhw.errors import InputError
from fbhw.fitting.delay import cost_of_delay, within_latency
from fbhw.fitting.depth import deepest, leaves_depth_open
from fbhw.fitting.fit import Fit
from fbhw.spec import Spec, check_spec


def choose_prototype(spec: Spec) -> DesignResult:
    """Where a budget settles the stopband, the result's `spec` has that as its default limit."""
    spec, book = check_spec(spec), Sketchbook()
    if spec.prototype.taps is not None:
        raise InputError(
            "prototype.taps is a finished prototype: there is nothing for the optimiser to design"
        )
    choose = within_latency if spec.limits.latency_ms and spec.bank.delay is None else Fit.cheapest
    if leaves_depth_open(spec):
        result = deepest(spec, lambda deeper: choose(deeper, book, False)).result
    else:
        result = choose(spec, book, True).result
    return replace(result, notes=(*result.notes, *cost_of_delay(result, book)))
