"""What an optimisation will cost, worked out from its sizes, so that no result depends on the clock.

The unit of *work* is about a second on one core of a recent processor.
"""

from fbhw.design.optimiser.goal import Goal
from fbhw.design.optimiser.loss import most_rows
from fbhw.design.optimiser.parametrisation import ParameterSpace

_PER_STEP = 3e-3
_PER_GRID_POINT = 4e-7
_PER_ELEMENT = 6e-9
_PER_PRODUCT = 3e-11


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
