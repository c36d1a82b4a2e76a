"""From a spec to a design."""

from dataclasses import dataclass

from threadpoolctl import threadpool_limits

from fbhw.bank.cost import Shape
from fbhw.bank.design import Design
from fbhw.bank.merit import figures
from fbhw.design.goal import Goal
from fbhw.design.solve import optimise
from fbhw.errors import InputError
from fbhw.spec import Spec, check_spec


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
    spec = check_spec(spec)
    given, order = spec.prototype, spec.prototype.whole_order
    if order is None or given.method not in ("minimax", "least-squares"):
        raise InputError("prototype: give the orders, and the method minimax or least-squares")
    step, symmetric = given.interpolation or 1, spec.bank.delay in (None, order)
    structure = "frm" if given.structure == "auto" else given.structure
    masks = 2 if structure == "frm-nonlinear" or step >= 2 * spec.bank.bands else 1
    shape = Shape(structure, step, given.base_order or 0, given.mask_order or order, masks, symmetric)
    goal = Goal(spec.bank, spec.limits, given.method, shape)
    with threadpool_limits(1):
        design = goal.design(optimise(goal))
    return DesignResult(design, figures(design))
