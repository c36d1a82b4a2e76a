"""The prototype for a spec: the cheapest within its limits, its budgets and its latency."""

from dataclasses import replace

from fbhw.design.designer import DesignResult
from fbhw.design.methods.sketchbook import Sketchbook
from fbhw.errors import InputError
from fbhw.fitting.cores import is_constrained
from fbhw.fitting.delay import cost_of_delay, within_latency
from fbhw.fitting.depth import deepest, leaves_depth_open
from fbhw.fitting.fit import Fit
from fbhw.fitting.yardstick import priced_spec
from fbhw.spec import HardwareSpec, Spec, check_spec
from fbhw.spec.assemble import default_fixed


def choose_prototype(spec: Spec, explain: bool = True) -> DesignResult:
    """Where a budget settles the stopband, the result's `spec` has that as its default limit.

    Without `explain` the design is the same, but it may lack the advice and notes that take a search.
    """
    spec, book = check_spec(spec), Sketchbook()
    if spec.prototype.taps is not None:
        raise InputError(
            "prototype.taps is a finished prototype: there is nothing for the optimiser to design"
        )
    choose = within_latency if _leaves_delay_open(spec) else Fit.cheapest
    if leaves_depth_open(spec):
        result = deepest(spec, lambda deeper: choose(deeper, book, False)).result
    else:
        # What a search tries only for its report counts against its budget, and so could change its choice.
        result = choose(spec, book, explain or spec.prototype.whole_order is None).result
    return replace(result, notes=(*result.notes, *cost_of_delay(result, book))) if explain else result


def design_basis(spec: Spec) -> Spec:
    """`spec` less what cannot change its floating-point design. Specs with one basis get one design."""
    given, hardware = spec.prototype, spec.hardware
    if given.imported or (given.whole_order is not None and not _leaves_delay_open(spec)):
        bare = HardwareSpec(hardware.architecture, cores=hardware.cores)
        return replace(spec, fixed=default_fixed(spec), hardware=bare)
    if is_constrained(spec):
        return spec
    return replace(spec, fixed=default_fixed(spec), hardware=priced_spec(spec).hardware)


def _leaves_delay_open(spec: Spec) -> bool:
    return bool(spec.limits.latency_ms) and spec.bank.delay is None
